// Shares a deck's rules among worker threads. Each thread goes through the rules in its own order,
// and claims those that no other thread has taken.

import {
  MessageChannel,
  type MessagePort,
  receiveMessageOnPort,
  Worker,
} from "node:worker_threads";
import type { NotChecked, Outcome } from "./context.js";
import { MarkerList, type PackedMarkers } from "./markers.js";
import type { Job } from "./runner.js";

export interface Assignment extends Job {
  /** The worker's number, counted from 1. The main thread is number 0. */
  thread: number;
  threads: number;
  /** Shared memory: a flag for each rule that is claimed, then a count of the messages sent. */
  claims: Int32Array;
  port: MessagePort;
}

/** A worker's result for one rule. If `outcomes` is missing, the worker failed at it. */
interface Message {
  rule: number;
  outcomes?: (PackedMarkers | NotChecked)[];
}

type Receiver = (rule: number, outcomes: Outcome[]) => void;

/** The least time to wait for a worker's next message, in milliseconds. */
const TIMEOUT = 30_000;

/** The main thread's side of the pool. The caller must itself run any rule that never arrives. */
export class WorkerPool {
  private readonly claims: Int32Array;
  private readonly workers: Worker[] = [];
  private readonly ports: MessagePort[] = [];
  /** The number of rules that the main thread has neither claimed nor received. */
  private pending: number;
  private readonly started = performance.now();

  constructor(job: Job, threads: number) {
    this.pending = job.deck.rules.length;
    const claims = (this.claims = new Int32Array(new SharedArrayBuffer(4 * this.pending + 4)));
    for (let thread = 1; thread < threads; thread++) {
      const { port1, port2: port } = new MessageChannel();
      const workerData: Assignment = { ...job, thread, threads, claims, port };
      const script = new URL("../../dist/cli/worker.js", import.meta.url);
      const worker = new Worker(script, { workerData, transferList: [port], execArgv: [] });
      worker.on("error", () => {}).unref();
      this.workers.push(worker);
      this.ports.push(port1);
    }
  }

  claim(rule: number): boolean {
    const isFree = claim(this.claims, rule);
    if (isFree) this.pending--;
    return isFree;
  }

  /** Passes on the results that have arrived so far, without waiting. */
  receive(receiver: Receiver): void {
    for (const port of this.ports) {
      for (let entry; (entry = receiveMessageOnPort(port));) {
        const { rule, outcomes } = entry.message as Message;
        this.pending--;
        if (outcomes)
          receiver(
            rule,
            outcomes.map((each) => ("unchecked" in each ? each : MarkerList.unpack(each))),
          );
      }
    }
  }

  /** Waits for the other rules. It times out, because a worker that ran out of memory is silent. */
  wait(receiver: Receiver): void {
    const { claims } = this;
    const timeout = Math.max(TIMEOUT, 2 * (performance.now() - this.started));
    for (let outcome = "ok"; outcome !== "timed-out";) {
      const sent = Atomics.load(claims, claims.length - 1);
      this.receive(receiver);
      if (this.pending === 0) return;
      outcome = Atomics.wait(claims, claims.length - 1, sent, timeout);
    }
  }

  close(): void {
    for (const port of this.ports) port.close();
    for (const worker of this.workers) void worker.terminate();
  }
}

export function claim(claims: Int32Array, rule: number): boolean {
  return Atomics.exchange(claims, rule, 1) === 0;
}

export function send({ port, claims }: Assignment, rule: number, outcomes?: Outcome[]): void {
  const packed = outcomes?.map((each) => ("unchecked" in each ? each : each.pack()));
  port.postMessage({ rule, outcomes: packed } satisfies Message);
  Atomics.add(claims, claims.length - 1, 1);
  Atomics.notify(claims, claims.length - 1);
}
