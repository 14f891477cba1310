// Shares a deck's rules among threads. Each claims the next rule that is free, in an order of its own.

import {
  MessageChannel,
  type MessagePort,
  receiveMessageOnPort,
  Worker,
} from "node:worker_threads";
import type { Deck } from "../ir/types.js";
import type { CellIndex, Layout } from "../layout/model.js";
import type { NotChecked, Outcome } from "./context.js";
import { MarkerList, type PackedMarkers } from "./markers.js";
import type { Tiles } from "./tiles/plan.js";

export interface Job {
  deck: Deck;
  layout: Layout;
  top: CellIndex;
  tiles: Tiles | undefined;
}

export interface Assignment extends Job {
  /** From 1. The main thread is number 0. */
  thread: number;
  threads: number;
  /** For each rule, whether it is claimed. Then the number of messages sent. */
  claims: Int32Array;
  port: MessagePort;
}

/** A rule's outcomes. Without them, the thread has given up. */
export interface Message {
  rule: number;
  outcomes?: (PackedMarkers | NotChecked)[];
}

type Receiver = (rule: number, outcomes: Outcome[]) => void;

/** The least time, in milliseconds, to wait for a word from a thread. */
const PATIENCE = 30_000;

/** The main thread's side. It depends on no other: a rule that is not received is the caller's to run. */
export class WorkerPool {
  private readonly claims: Int32Array;
  private readonly workers: Worker[] = [];
  private readonly ports: MessagePort[] = [];
  /** Rules that this thread has neither claimed nor heard of. */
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

  /** Takes what has arrived. */
  receive(receiver: Receiver): void {
    for (const port of this.ports) {
      for (let entry; (entry = receiveMessageOnPort(port));) {
        const { rule, outcomes } = entry.message as Message;
        this.pending--;
        if (outcomes) receiver(rule, outcomes.map(unpacked));
      }
    }
  }

  /** Waits for the other rules. A thread that ran out of memory says nothing, so this gives up in the end. */
  wait(receiver: Receiver): void {
    const { claims } = this;
    const patience = Math.max(PATIENCE, 2 * (performance.now() - this.started));
    for (let outcome = "ok"; outcome !== "timed-out";) {
      const sent = Atomics.load(claims, claims.length - 1);
      this.receive(receiver);
      if (this.pending === 0) return;
      outcome = Atomics.wait(claims, claims.length - 1, sent, patience);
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
  port.postMessage({ rule, ...(outcomes && { outcomes: outcomes.map(packed) }) } satisfies Message);
  Atomics.add(claims, claims.length - 1, 1);
  Atomics.notify(claims, claims.length - 1);
}

function packed(outcome: Outcome): PackedMarkers | NotChecked {
  return "unchecked" in outcome ? outcome : outcome.pack();
}

function unpacked(outcome: PackedMarkers | NotChecked): Outcome {
  return "unchecked" in outcome ? outcome : MarkerList.unpack(outcome);
}
