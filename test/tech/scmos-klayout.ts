// Runs many decks in one KLayout process, since each start takes seconds.

import { writeFileSync } from "node:fs";
import { join } from "node:path";
import type { Result } from "../../src/ir/result.js";
import type { Deck } from "../../src/ir/types.js";
import { writeGds } from "../../src/layout/gds-writer.js";
import type { Layout } from "../../src/layout/model.js";
import { emitScript } from "../../src/targets/klayout/emit.js";
import { readLyrdb } from "../../src/targets/klayout/lyrdb.js";
import { inScratchFolder, runProgram } from "../../src/targets/process.js";

export interface Job {
  deck: Deck;
  layout: Layout;
}

const DRIVER = `
$mode = "flat"
$threads = 1
$count.to_i.times do |index|
  job = File.join($folder, index.to_s)
  $input, $report = job + ".gds", job + ".lyrdb"
  RBA::Macro.new(job + ".drc").run
end
`;

/** The result of each job in flat mode. Throws unless every deck ran to its end. */
export function runAll(jobs: Job[]): Promise<Result[]> {
  return inScratchFolder(async (folder) => {
    for (const [index, { deck, layout }] of jobs.entries()) {
      writeFileSync(join(folder, `${index}.drc`), emitScript(deck));
      writeFileSync(join(folder, `${index}.gds`), writeGds(layout));
    }
    const driver = join(folder, "driver.rb");
    writeFileSync(driver, DRIVER);
    const args = ["-b", "-r", driver, "-rd", `folder=${folder}`, "-rd", `count=${jobs.length}`];
    const { failure, stdout, stderr } = await runProgram("klayout", args);
    const logs = stdout.split(/^DONE .*$/m).slice(0, -1);
    if (failure || logs.length !== jobs.length) {
      throw new Error(`KLayout stopped in ${jobs[logs.length]?.deck.variant}: ${stderr}`);
    }
    return Promise.all(
      jobs.map(async ({ deck }, index) => {
        const { top, markers } = await readLyrdb(join(folder, `${index}.lyrdb`));
        const severities = new Map(deck.rules.map(({ id, severity }) => [id, severity]));
        const gaps = [...logs[index]!.matchAll(/^UNCHECKED (\S+): (.*)$/gm)];
        return {
          top,
          violations: markers.map(({ category: rule, bbox }) => {
            return { rule, severity: severities.get(rule)!, bbox };
          }),
          unchecked: gaps.map(([, rule, reason]) => ({ rule: rule!, reason: reason! })),
          notes: [],
        };
      }),
    );
  });
}
