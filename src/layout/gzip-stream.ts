// Node unpacks in pieces only asynchronously, and the readers never yield. So a thread unpacks,
// and hands over one piece at a time in shared memory.

import { Worker } from "node:worker_threads";
import { UserError } from "../support/errors.js";
import { gzipFault, pastLimit } from "./gzip.js";
import type { Inflation } from "./limits.js";

const PIECE = 1 << 20;
/** The seconds to wait for a piece. A thread that dies, as for lack of memory, cannot say so. */
const TIMEOUT = 120;
/** The shared state is either the number of bytes in the piece, or one of these. */
const [NOTHING, END, FAULT] = [0, -1, -2];

const THREAD = `
const { file, state, piece } = require("node:worker_threads").workerData;
const tell = (value) => {
  Atomics.store(state, 0, value);
  Atomics.notify(state, 0);
};
const awaitRoom = () => {
  for (let held; (held = Atomics.load(state, 0)) !== ${NOTHING}; ) Atomics.wait(state, 0, held);
};
const fail = ({ code, message }) => {
  awaitRoom();
  piece.fill(32).set(Buffer.from(JSON.stringify({ code, message })));
  tell(${FAULT});
};
const gunzip = require("node:zlib").createGunzip({ chunkSize: piece.length });
gunzip.on("error", fail).on("end", () => (awaitRoom(), tell(${END})));
gunzip.on("data", (bytes) => (awaitRoom(), piece.set(bytes), tell(bytes.length)));
const source = { fd: file, start: 0, autoClose: false, highWaterMark: piece.length / 4 };
require("node:fs").createReadStream("", source).on("error", fail).pipe(gunzip);
`;

/** Gives `use` a function that reads on in an open gzip file. It returns how many bytes, and 0 at the end. */
export function withGunzipped<T>(
  { file, size, name }: { file: number; size: number; name: string },
  { most, limit }: Inflation,
  use: (read: (into: Buffer) => number) => T,
): T {
  const state = new Int32Array(new SharedArrayBuffer(4));
  const piece = Buffer.from(new SharedArrayBuffer(PIECE));
  let [taken, total] = [0, 0];
  let hasStalled = false;

  const read = (into: Buffer): number => {
    let held: number;
    for (let seconds = 0; (held = Atomics.load(state, 0)) === NOTHING; seconds++) {
      hasStalled = seconds > TIMEOUT;
      if (hasStalled) throw new UserError(`cannot read ${name}: unpacking has stalled`);
      Atomics.wait(state, 0, NOTHING, 1000);
    }
    if (held === END) return 0;
    if (held === FAULT) {
      throw gzipFault(Object.assign(new Error(), JSON.parse(piece.toString())), name, size);
    }
    const count = piece.copy(into, 0, taken, held);
    if ((total += count) > most) throw pastLimit(name, limit);
    if ((taken += count) === held) {
      taken = 0;
      Atomics.store(state, 0, NOTHING);
      Atomics.notify(state, 0);
    }
    return count;
  };
  // Only the checksum at the end shows damage, which is then the cause of any other fault too.
  const drain = (): void => {
    for (const rest = Buffer.alloc(PIECE); read(rest) > 0;);
  };

  const thread = new Worker(THREAD, {
    eval: true,
    execArgv: [],
    workerData: { file, state, piece },
  });
  try {
    const result = use(read);
    drain();
    return result;
  } catch (error) {
    if (!hasStalled) drain();
    throw error;
  } finally {
    void thread.terminate();
  }
}
