import { writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import type { Result } from "../../ir/result.js";
import type { Deck } from "../../ir/types.js";
import { reasonOf, UserError } from "../../support/errors.js";
import { debianTool, inScratchFolder, runTool, type Finished } from "../process.js";
import type { RunOptions } from "../target.js";
import { emitScript } from "./emit.js";
import { readLyrdb } from "./lyrdb.js";

export interface KLayoutOptions extends RunOptions {
  mode?: "flat" | "deep" | "tiled";
}

const KLAYOUT = debianTool("KLayout", "klayout");

export async function run(
  deck: Deck,
  layout: string,
  options: KLayoutOptions = {},
): Promise<Result> {
  const rules = deck.rules.map(({ unchecked: _, ...rule }) => rule);
  return inScratchFolder(async (folder) => {
    const [script, report] = ["deck.drc", "report.lyrdb"];
    writeFileSync(join(folder, script), emitScript({ ...deck, rules }));
    // An absolute path, because KLayout takes a name that starts with "pipe:" for a command.
    const variables = { input: resolve(layout), report, top: options.top, mode: options.mode };
    const definitions = Object.entries(variables).flatMap(([name, value]) =>
      value === undefined ? [] : ["-rd", `${name}=${value}`],
    );
    const finished = await runTool(KLAYOUT, ["-b", "-r", script, ...definitions], folder);
    const done = /^DONE (\d+) markers/m.exec(finished.stdout);
    if (finished.failure || !done) throw new UserError(`KLayout failed: ${causeOf(finished)}`);

    const { top, categories, markers } = await readLyrdb(join(folder, report)).catch(
      (error: unknown) => {
        throw new UserError(`cannot read KLayout's report: ${reasonOf(error)}`);
      },
    );
    const severities = new Map(rules.map(({ id, severity }) => [id, severity]));
    const whole = markers.length === Number(done[1]) && rules.every(({ id }) => categories.has(id));
    if (!whole || markers.some(({ category }) => !severities.has(category))) {
      throw new UserError("KLayout's report does not match its run");
    }
    const printed = (pattern: RegExp): RegExpExecArray[] => [...finished.stdout.matchAll(pattern)];
    return {
      top,
      violations: markers.map(({ category: rule, bbox }) => {
        return { rule, severity: severities.get(rule)!, bbox };
      }),
      unchecked: printed(/^UNCHECKED (\S+): (.*)$/gm).map(([, rule, reason]) => {
        return { rule: rule!, reason: reason! };
      }),
      notes: printed(/^(?:NOTE|Warning:) (.*)$/gm).map(([, note]) => note!),
    };
  });
}

/** KLayout's first complaint, without the place in the deck and the Ruby backtrace. */
function causeOf({ failure, stderr }: Finished): string {
  const complaint = /^ERROR: (?:In .*?deck\.drc: )?(.*)$/m.exec(stderr)?.[1];
  if (complaint) return complaint.replace(/ in (Layout::read|Executable::execute)$/, "");
  const said = stderr.trim().split("\n").at(-1);
  return `it ${failure ?? "stopped before the end of the deck"}${said ? `: ${said}` : ""}`;
}
