import { cpus, totalmem } from "node:os";
import { InvalidArgumentError, Option, program } from "commander";
import { UserError } from "../src/support/errors.js";
import { inScratchFolder } from "../src/targets/process.js";
import { Bench, ENGINES, type Settings } from "./bench.js";
import { SAMPLE_NAMES } from "./layouts/samples.js";
import { build, small } from "./parts/commands.js";
import { engines, plain } from "./parts/engines.js";
import { array, large, scaling, violations } from "./parts/sizes.js";

const PARTS = { engines, plain, scaling, large, array, violations, small, build };
const LAYOUTS = SAMPLE_NAMES.filter((name) => name !== "violations");

function positive(text: string): number {
  if (!(Number(text) > 0)) throw new InvalidArgumentError("It must be a number above 0.");
  return Number(text);
}

const several = (flags: string, help: string, choices: readonly string[], all = choices): Option =>
  new Option(flags, help).choices(choices).default(all, "all");

program
  .name("npm run bench --")
  .description("Times whole processes side by side, and prints Markdown tables.")
  .argument("[files...]", "layouts of your own, for the parts engines and plain")
  .option("--rules <rules>", "the rules for those files", "scmos")
  .option("--variant <name>", "their variant")
  .addOption(several("--parts <names...>", "what to measure", Object.keys(PARTS)))
  .addOption(several("--layouts <names...>", "generated layouts", [...LAYOUTS, "none"], LAYOUTS))
  .addOption(several("--engines <names...>", "engines to compare", ENGINES))
  .option("--scale <factor>", "the area of all generated layouts", positive, 1)
  .option("--limit <seconds>", "the time after which a run is ended", positive, 240)
  .option("--keep <folder>", "write the generated layouts here")
  .addHelpText(
    "after",
    "\nExample:\n  npm run bench -- chip.gds --layouts none --parts engines plain",
  )
  .exitOverride(({ exitCode }) => process.exit(exitCode && 2))
  .parse();

const { parts, layouts, ...options } = program.opts<
  Omit<Settings, "files" | "layouts"> & { parts: (keyof typeof PARTS)[]; layouts: string[] }
>();
const settings = {
  ...options,
  files: program.args,
  layouts: LAYOUTS.filter((name) => layouts.includes(name)),
};

try {
  const faults = await inScratchFolder(async (folder) => {
    const bench = new Bench(settings, folder);
    const machine = `${cpus().length} x ${cpus()[0]?.model}, ${Math.round(totalmem() / 2 ** 30)} GB`;
    console.log(`${machine}, ${await bench.versions()}, scale ${settings.scale}.\n`);
    for (const name of parts) console.log(await PARTS[name](bench));
    return bench.faults;
  });
  for (const fault of faults) console.error(`FAILED ${fault}`);
  process.exitCode = faults.length > 0 ? 1 : 0;
} catch (error) {
  if (!(error instanceof UserError)) throw error;
  console.error(`bench: ${error.message}`);
  process.exitCode = 2;
}
