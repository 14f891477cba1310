import { coloursFor } from "../support/colour.js";
import { printable } from "../support/text.js";

export const EXIT = { clean: 0, errorsFound: 1, couldNotRun: 2 };

/** Prints plain text: control characters, colour codes among them, are spelt out. */
export function say(text: string): void {
  process.stdout.write(`${printable(text)}\n`);
}

/** Prints chunks of text as they are, no faster than the reader takes them, and none once it has left. */
export async function print(chunks: Iterable<string> | AsyncIterable<Buffer>): Promise<void> {
  for await (const chunk of chunks) {
    if (await new Promise((resolve) => process.stdout.write(chunk, resolve))) return;
  }
}

/** Like `say`, on standard error, where a message's heading and a diagnostic's marks get colour. */
export function warn(text: string): void {
  const { bold, red, yellow } = coloursFor(process.stderr);
  const plain = printable(text);
  const heading = /^(?:(rulec:)|(warning:)|(.+?:) ((error|warning) [a-z-]+:))(?= )/.exec(plain);
  if (!heading) return void process.stderr.write(`${plain}\n`);
  const [whole, failure, warning, place, code, severity] = heading;
  const paint = failure || severity === "error" ? red : yellow;
  const start = place ? `${bold(place)} ${bold(paint(code!))}` : bold(paint(failure ?? warning!));
  const rest = plain.slice(whole.length).replace(/(?<=^ +\| +)\^+/gm, paint);
  process.stderr.write(`${start}${rest}\n`);
}

/** Replaces the line of progress on standard error, if that is a terminal. Empty text clears it. */
export function showStatus(text: string): void {
  if (process.stderr.isTTY && process.env.TERM !== "dumb") process.stderr.write(`\r\x1b[K${text}`);
}

/** A bar that appears once the work has taken a second. */
export function progressBar(): {
  update: (done: number, total: number, what?: string) => void;
  end: () => void;
} {
  const WIDTH = 30;
  let next = performance.now() + 1000;
  let drawn = false;
  return {
    update(done, total, what = "rules") {
      if (performance.now() < next) return;
      const bar = "#".repeat(Math.round((WIDTH * done) / total)).padEnd(WIDTH, ".");
      showStatus(`[${bar}] ${done} of ${total} ${what}`);
      next = performance.now() + 100;
      drawn = true;
    },
    end() {
      if (drawn) showStatus("");
    },
  };
}
