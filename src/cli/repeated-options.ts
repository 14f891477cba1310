// Commander lets the last of two values win, so `--variant BAD --variant GOOD` would pass without BAD being checked.

import { InvalidArgumentError, type Command, type Option } from "commander";

/** These change no verdict and no file's name, so a later one may override that of a script or an alias. */
const HARMLESS = ["--format", "--jobs", "--max-markers", "--timeout"];

/** Refuses a second, different value for each of a command's options. Lists may still grow. */
export function refuseRepeatedOptions(command: Command): void {
  for (const option of command.options) {
    if (!option.required || HARMLESS.includes(option.long!)) continue;
    const given = new Map<string, string>();
    const parse = option.parseArg?.bind(option) ?? ((text: string): unknown => text);
    option.argParser((text, earlier: unknown) => {
      const parsed = parse(text, earlier);
      const [key, value] = Array.isArray(parsed) ? entryOf(option, text) : ["", text];
      const first = given.get(key) ?? value;
      if (first !== value) {
        throw new InvalidArgumentError(
          `${key || "It"} takes one value, and already has '${first}'.`,
        );
      }
      given.set(key, value);
      return parsed;
    });
  }
}

/** In a list of NAME=VALUE, each name takes one value. In any other list, each item stands alone. */
function entryOf({ flags }: Option, text: string): [key: string, value: string] {
  if (!flags.includes("=")) return [text, text];
  const [name, ...value] = text.split("=");
  return [name!.trim(), value.join("=").trim()];
}
