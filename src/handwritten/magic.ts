// Runs a hand-written Magic tech file on a layout, or the script that rulec builds beside its own tech
// file, and reads the markers.

import { writeFileSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { grownBox } from "../geometry/boxes.js";
import type { Bbox } from "../ir/result.js";
import type { Deck } from "../ir/types.js";
import { microns } from "../ir/units.js";
import { flatten } from "../layout/flatten.js";
import { writeGds } from "../layout/gds-writer.js";
import { UserError } from "../support/errors.js";
import { didYouMean } from "../support/suggest.js";
import { listOf } from "../support/text.js";
import { tclWord } from "../targets/magic/text.js";
import { debianTool, inScratchFolder, runTool, type Finished } from "../targets/process.js";
import { readTemplate } from "../support/templates.js";
import { extentOf } from "./report.js";
import {
  type Subject,
  uncheckedIn,
  type DeckRunner,
  type Definitions,
  type Findings,
} from "./runner.js";

const MAGIC = debianTool("Magic", "magic");
const SETTINGS = ["istyle", "drcstyle", "euclidean"];
/** The live rules on derived layers in a tech file of rulec's. They only approximate the script's checks. */
const APPROXIMATE = /^ *(cifmaxwidth live:|width rulec:unit ).*/gm;

export function techRunner(
  deck: Deck,
  path: string,
  file: string,
  definitions: Definitions,
): DeckRunner {
  const text = file.replace(APPROXIMATE, "");
  for (const [name, value] of definitions) {
    if (!SETTINGS.includes(name)) {
      const hint = didYouMean(name, SETTINGS) ?? `it takes ${listOf(SETTINGS, "and")}`;
      throw new UserError(`--define ${name} means nothing to a tech file; ${hint}`);
    }
    if (name === "euclidean" && !["on", "off"].includes(value)) {
      throw new UserError(`--define euclidean must be on or off, not "${value}"`);
    }
  }
  return async (subject) => {
    const box = grownBox(extentOf(subject), (100 * deck.grid) / deck.unitsPerMicron);
    const finished = await runMagic(subject, (folder) => {
      // It gets a copy, as Magic allows few characters in a path and drops a last line without a
      // line end.
      writeFileSync(join(folder, "audited.tech"), `${text}\n`);
      const settings = {
        folder,
        home: dirname(resolve(path)),
        tech: join(folder, "audited.tech"),
        lambda: deck.lambda === undefined ? "" : microns(deck, deck.lambda),
        box: box.join(" "),
        euclidean: "on",
        ...Object.fromEntries(definitions),
      };
      const words = Object.entries(settings).flat().map(tclWord);
      return `array set audit [list ${words.join(" ")}]\n${readTemplate("handwritten/magic.tcl")}`;
    });
    const markers: Findings["markers"] = [];
    let category = "";
    for (const [, kind, rest] of finished.stdout.matchAll(/^(CATEGORY|AT) (.*)$/gm)) {
      if (kind === "CATEGORY") category = rest!.trim();
      else markers.push({ category, bbox: boxIn(rest!) });
    }
    const notes = [...finished.stdout.matchAll(/^NOTE (.*)$/gm)].map(([, note]) => note!);
    const unknown = finished.stderr.matchAll(
      /Unknown layer\/datatype in \w+, layer=(\d+) type=(\d+)/g,
    );
    return {
      markers,
      categories: messagesIn(text),
      unchecked: [],
      notes: [...notes, ...complaintsOf(finished.stderr)],
      unread: [...unknown].map(([, layer, datatype]) => `${layer}/${datatype}`),
    };
  };
}

export function scriptRunner(path: string): DeckRunner {
  return async (subject) => {
    const { stdout } = await runMagic(subject, (folder) => {
      const variables = {
        RULEC_INPUT: join(folder, "sheet.gds"),
        RULEC_TOP: "sheet",
        TMPDIR: folder,
      };
      const words = Object.entries(variables).flat().map(tclWord);
      return `array set env [list ${words.join(" ")}]\nsource ${tclWord(resolve(path))}\n`;
    });
    const lines = [...stdout.matchAll(/^VIOLATION (\S+) (.*)$/gm)];
    const markers = lines.map(([, id, box]) => ({ category: id!, bbox: boxIn(box!) }));
    return { markers, categories: [], unchecked: uncheckedIn(stdout), notes: [] };
  };
}

/**
 * The script finds the layout in sheet.gds, as the one cell "sheet". It is flat because a tech file
 * makes its devices and contacts cell by cell.
 */
async function runMagic(
  { layout, top }: Subject,
  scriptIn: (folder: string) => string,
): Promise<Finished> {
  const drawn = new Set(layout.cells.flatMap(({ shapes }) => [...shapes.keys()]));
  const shapes = new Map([...drawn].map((layer) => [layer, flatten(layout, top, [layer])]));
  const cells = [{ name: "sheet", shapes, texts: layout.cells[top]!.texts, instances: [] }];
  const finished = await inScratchFolder((folder) => {
    const start = join(folder, "start.tcl");
    writeFileSync(join(folder, "sheet.gds"), writeGds({ ...layout, cells }));
    writeFileSync(start, scriptIn(folder));
    return runTool(MAGIC, ["-dnull", "-noconsole", "-norcfile", "-T", "minimum", start]);
  });
  if (/^DONE\b/m.test(finished.stdout)) return finished;
  const { failure, stderr } = finished;
  const cause = /^ERROR (.*)$/m.exec(stderr)?.[1] ?? `it ${failure ?? "stopped early"}`;
  throw new UserError(`Magic failed: ${[cause, ...loadFaults(stderr).slice(0, 1)].join(": ")}`);
}

/** The messages of the file's rules. Dots stand for the values that Magic fills in. */
function messagesIn(text: string): string[] {
  const section = /^drc\s*$([^]*?)^end\s*$/m.exec(text)?.[1] ?? "";
  const messages = [...section.replace(/^\s*#.*/gm, "").matchAll(/"([^"\n]*)"/g)];
  return messages.map(([, message]) => message!.replace(/%[dac]/g, "...").trim());
}

function boxIn(text: string): Bbox {
  return text.split(" ").map((value) => Number(Number(value).toFixed(6)) + 0) as Bbox;
}

/** Magic skips a line of a tech file that it cannot use, with only a message. */
function loadFaults(stderr: string): string[] {
  return stderr
    .split("\nLOADED")[0]!
    .replace(/\S*audited\.tech: line (\d+): section \S+:\s+/g, "line $1: ")
    .split("\n")
    .map((line) => line.trim())
    .filter((line) => line !== "" && !line.startsWith("ERROR "));
}

function complaintsOf(stderr: string): string[] {
  const faults = loadFaults(stderr);
  const more = faults.length > 3 ? [`Magic has ${faults.length - 3} more remarks on the file`] : [];
  return [...faults.slice(0, 3).map((fault) => `Magic says of the file: ${fault}`), ...more];
}
