export const EXIT = { clean: 0, errorsFound: 1, couldNotRun: 2 };

export function say(text: string): void {
  process.stdout.write(`${text}\n`);
}

export function warn(text: string): void {
  process.stderr.write(`${text}\n`);
}

/** A bar on standard error, drawn only on a terminal and once the work has taken a second. */
export function progressBar(): { update: (done: number, total: number) => void; end: () => void } {
  const WIDTH = 30;
  let next = performance.now() + 1000;
  let drawn = false;
  return {
    update(done, total) {
      if (!process.stderr.isTTY || performance.now() < next) return;
      const bar = "#".repeat(Math.round((WIDTH * done) / total)).padEnd(WIDTH, ".");
      process.stderr.write(`\r[${bar}] ${done} of ${total} rules`);
      next = performance.now() + 100;
      drawn = true;
    },
    end() {
      if (drawn) process.stderr.write("\r\x1b[K");
    },
  };
}
