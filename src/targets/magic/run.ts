import { writeFileSync } from "node:fs";
import { join } from "node:path";
import type { Bbox, Result } from "../../ir/result.js";
import type { Deck } from "../../ir/types.js";
import { readLayout } from "../../layout/read.js";
import { chooseTop } from "../../layout/top.js";
import { UserError } from "../../support/errors.js";
import { debianTool, inScratchFolder, runTool, type Finished } from "../process.js";
import type { RunOptions } from "../target.js";
import { convert } from "./convert.js";
import { emit } from "./emit.js";

const MAGIC = debianTool("Magic", "magic");

export async function run(deck: Deck, path: string, options: RunOptions = {}): Promise<Result> {
  const layout = options.read ?? readLayout(path);
  const top = chooseTop(layout, options.top);
  const rules = deck.rules.map(({ unchecked: _, ...rule }) => rule);
  const copy = convert({ ...deck, rules }, layout, top);
  const finished = await inScratchFolder((folder) => {
    for (const { name, text } of emit({ ...copy.deck, technology: "deck" }, copy.grid)) {
      writeFileSync(join(folder, name), text);
    }
    writeFileSync(join(folder, "layout.gds"), copy.gds);
    const commands = "array set env {RULEC_INPUT layout.gds RULEC_TOP layout}\nsource deck.tcl\n";
    writeFileSync(join(folder, "start.tcl"), commands);
    return runTool(
      MAGIC,
      ["-dnull", "-noconsole", "-norcfile", "-T", "minimum", "start.tcl"],
      folder,
    );
  });
  return { top: layout.cells[top]!.name, ...findingsOf(deck, finished), notes: copy.notes };
}

/** Magic's exit status proves nothing, so a run counts only if it printed all that it says it did. */
function findingsOf(deck: Deck, finished: Finished): Pick<Result, "violations" | "unchecked"> {
  const printed = (pattern: RegExp): RegExpExecArray[] => [...finished.stdout.matchAll(pattern)];
  const [done] = printed(/^DONE (\d+) markers/gm);
  if (!done) throw new UserError(`Magic failed: ${causeOf(finished)}`);

  const severities = new Map(deck.rules.map(({ id, severity }) => [id, severity]));
  const violations = printed(/^VIOLATION (\S+) (\S+ \S+ \S+ \S+)$/gm).flatMap(([, rule, box]) => {
    const severity = severities.get(rule!);
    const bbox = box!.split(" ").map(Number) as Bbox;
    return severity && bbox.every(Number.isFinite) ? { rule: rule!, severity, bbox } : [];
  });
  if (violations.length !== Number(done[1])) {
    throw new UserError("Magic's report does not match its run");
  }
  const unchecked = printed(/^UNCHECKED (\S+): (.*)$/gm).map(([, rule, reason]) => {
    return { rule: rule!, reason: reason! };
  });
  return { violations, unchecked };
}

function causeOf({ failure, stderr }: Finished): string {
  const said = stderr.trim();
  const complaint = /^ERROR ([^]*)/m.exec(said)?.[1];
  return complaint ?? `it ${failure ?? "stopped before the last rule"}${said ? `: ${said}` : ""}`;
}
