// The built files, used as a user without rulec would use them.

import { spawnSync } from "node:child_process";
import { dirname } from "node:path";
import type { Deck } from "../../../src/ir/types.js";
import { emit } from "../../../src/targets/magic/emit.js";
import type { scratchFolder } from "../../support/scratch.js";

let count = 0;

/** Commands after which every version of Magic takes and gives lengths in its internal unit. */
export const INTERNAL_UNITS = "catch {magic::units internal noprint}; snap internal";

export function built(deck: Deck, scratch: ReturnType<typeof scratchFolder>) {
  const folder = `build${count++}`;
  const [tech, script] = emit(deck).map(({ name, text }) =>
    scratch.write(`${folder}/${name}`, text),
  );
  const magic = (args: string[], env = {}) => {
    const { status, stdout, stderr } = spawnSync(
      "magic",
      ["-dnull", "-noconsole", "-norcfile", ...args],
      { cwd: dirname(tech), env: { ...process.env, ...env }, encoding: "utf8", input: "" },
    );
    return { status, stdout, stderr };
  };
  return {
    tech,
    script,

    /** `before` is Tcl that runs ahead of the script. */
    batch(layout?: string, top?: string, before?: string) {
      const name = `${deck.technology}.tcl`;
      const start = before && scratch.write(`${folder}/start.tcl`, `${before}\nsource ${name}\n`);
      // The least of Magic's own technologies is the quickest to start with.
      const ran = magic(["-T", "minimum", start ?? name], {
        RULEC_INPUT: layout,
        RULEC_TOP: top,
      });
      const lines = ran.stdout.match(/^(VIOLATION|UNCHECKED|NOTE|DONE) .*/gm) ?? [];
      return { ...ran, lines };
    },

    /** Tcl commands, typed into Magic with the tech file loaded. Gives what they print. */
    typed(commands: string) {
      const lines = ["puts BEGIN", commands, "puts END", "exit"];
      scratch.write(`${folder}/typed.tcl`, lines.join("\n"));
      const { stdout, stderr } = magic(["-T", `${deck.technology}.tech`, "typed.tcl"]);
      return { printed: /^BEGIN\n([^]*)^END$/m.exec(stdout)?.[1], stdout, stderr };
    },
  };
}
