// A queue that keeps the engines from running more jobs at once than there are cores.

import { availableParallelism } from "node:os";
import { setImmediate } from "node:timers/promises";

/** Runs at most one job for each core at a time, in the order given. */
export class JobQueue {
  private free = availableParallelism();
  private readonly waiting: (() => void)[] = [];
  private stopped = false;
  private asked = 0;
  private done = 0;

  constructor(private readonly onProgress?: (done: number, total: number) => void) {}

  async run<T>(job: () => Promise<T>): Promise<T> {
    this.asked++;
    if (this.free > 0) this.free--;
    else await new Promise<void>((resolve) => this.waiting.push(resolve));
    try {
      // A job in this process blocks it, so tools that have ended are attended to first.
      await setImmediate();
      if (this.stopped) throw new Error("the run was stopped");
      this.onProgress?.(this.done, this.asked);
      return await job();
    } finally {
      this.done++;
      const next = this.waiting.shift();
      if (next) next();
      else this.free++;
    }
  }

  /** Jobs that have not begun will not. */
  stop(): void {
    this.stopped = true;
  }
}
