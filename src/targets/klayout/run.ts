import { writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import type { Result } from "../../ir/result.js";
import type { Deck } from "../../ir/types.js";
import { readLayout } from "../../layout/read.js";
import { chooseTop } from "../../layout/top.js";
import { reasonOf, UserError } from "../../support/errors.js";
import { debianTool, inScratchFolder, runTool, type Finished } from "../process.js";
import type { RunOptions } from "../target.js";
import { causeOf } from "./complaint.js";
import { copyOf } from "./copy.js";
import { emitScript } from "./emit.js";
import { readLyrdb } from "./lyrdb.js";

export interface KLayoutOptions extends RunOptions {
  mode?: "flat" | "deep" | "tiled";
}

const KLAYOUT = debianTool("KLayout", "klayout");

/** KLayout stopped at the layout file, before it ran any rule. */
class Unreadable extends UserError {}

/**
 * KLayout reads GDSII and OASIS itself, which makes its verdict independent of rulec's readers. It
 * gets a copy of a file that it refuses, and of any CIF file, since it skips some CIF in silence.
 */
export async function run(deck: Deck, path: string, options: KLayoutOptions = {}): Promise<Result> {
  const layout = options.read ?? readLayout(path);
  const top = chooseTop(layout, options.top);
  const { name } = layout.cells[top]!;
  return inScratchFolder(async (folder) => {
    const remarks: string[] = [];
    try {
      if (!layout.isCif) {
        // An absolute path, because KLayout takes a name that starts with "pipe:" for a command.
        const result = await runDeck(deck, resolve(path), options, folder);
        // The report spells a name otherwise if XML cannot hold it.
        const isKnown = layout.cells.some((cell) => cell.name === result.top);
        return isKnown ? result : { ...result, top: name };
      }
    } catch (error) {
      if (!(error instanceof Unreadable)) throw error;
      remarks.push(`${error.message}. It checked a copy that rulec wrote instead`);
    }
    const copy = copyOf(deck, layout, top);
    writeFileSync(join(folder, "copy.gds"), copy.gds);
    const result = await runDeck(copy.deck, "copy.gds", { ...options, top: copy.top }, folder);
    return { ...result, top: name, notes: [...copy.notes, ...remarks] };
  });
}

async function runDeck(
  deck: Deck,
  input: string,
  options: KLayoutOptions,
  folder: string,
): Promise<Result> {
  const rules = deck.rules.map(({ unchecked: _, ...rule }) => rule);
  const [script, report] = ["deck.drc", "report.lyrdb"];
  writeFileSync(join(folder, script), emitScript({ ...deck, rules }));
  const variables = { input, report, top: options.top, mode: options.mode };
  const definitions = Object.entries(variables).flatMap(([name, value]) =>
    value === undefined ? [] : ["-rd", `${name}=${value}`],
  );
  const finished = await runTool(KLAYOUT, ["-b", "-r", script, ...definitions], folder);
  const done = /^DONE (\d+) markers/m.exec(finished.stdout);
  if (finished.failure || !done) throw failureOf(finished);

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
}

function failureOf(finished: Finished): UserError {
  const cause = causeOf(finished);
  return / in Layout::read\b/.test(finished.stderr)
    ? new Unreadable(`KLayout cannot read the layout: ${cause}`)
    : new UserError(`KLayout failed: ${cause}`);
}
