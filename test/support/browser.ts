import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { pathToFileURL } from "node:url";
import { type Browser, type BrowserContextOptions, chromium, type Page } from "playwright-core";
import { afterAll, expect } from "vitest";

const QUIET = ["--disable-gpu", "--disable-quic", "--disable-background-networking"];

function launch() {
  const executablePath = (process.env.PATH ?? "")
    .split(delimiter)
    .map((folder) => join(folder, "chromium"))
    .find(existsSync);
  return chromium.launch({ executablePath, args: QUIET });
}

/**
 * One Chromium for a suite, started at first use. Call it inside `describeWithChromium`:
 *
 *     const visit = browser();
 *     it("has a title", () => visit({ html }, async (page) => expect(await page.title())...));
 *
 * A visit refuses every request but that for the file itself. It fails if the page made one,
 * threw, logged an error or opened a dialog.
 */
export function browser() {
  let started: Promise<Browser> | undefined;
  afterAll(async () => (await started)?.close());

  return async <T>(
    source: { file: string } | { html: string },
    use: (page: Page) => Promise<T>,
    options: BrowserContextOptions = {},
  ) => {
    const running = await (started ??= launch());
    const context = await running.newContext({
      viewport: { width: 1280, height: 800 },
      ...options,
    });
    const url = "file" in source ? pathToFileURL(source.file).href : undefined;
    const faults: string[] = [];
    await context.route(
      ({ href }) => href.split("#")[0] !== url,
      (route) => {
        faults.push(`request: ${route.request().url()}`);
        return route.abort();
      },
    );
    const page = await context.newPage();
    page.setDefaultTimeout(120_000);
    page.on("pageerror", (error) => faults.push(`error: ${error.stack}`));
    page.on("console", (line) => line.type() === "error" && faults.push(`console: ${line.text()}`));
    page.on("dialog", (dialog) => {
      faults.push(`dialog: ${dialog.message()}`);
      return dialog.dismiss();
    });
    try {
      await ("file" in source ? page.goto(url!) : page.setContent(source.html));
      return await use(page);
    } finally {
      await context.close();
      // A fault of the page is the likelier cause of a failed step, so it takes that one's place.
      expect(faults).toEqual([]);
    }
  };
}
