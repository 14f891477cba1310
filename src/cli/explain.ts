import type { Command } from "commander";
import { nodesUnder, operandsOf } from "../ir/graph.js";
import type { Deck, Rule } from "../ir/types.js";
import type { Selection } from "../language/compile.js";
import { UserError } from "../support/errors.js";
import { didYouMean } from "../support/suggest.js";
import { listOf, oneLine, table } from "../support/text.js";
import { checkedBy, gapsOf, isPermission, toolsFor } from "../targets/manual/coverage.js";
import { say } from "./console.js";
import { loadRules, withRules } from "./options.js";

export function addExplain(program: Command): void {
  withRules(program.command("explain"))
    .description("show one rule, the layers that it uses and the tools that check it")
    .argument("<id>", "the rule's id")
    .addHelpText("after", "\nExample:\n  rulec explain house.rules ID --variant NAME")
    .action(explain);
}

async function explain(rules: string, id: string, options: Selection): Promise<void> {
  const deck = (await loadRules(rules, options)).decks[0]!;
  const rule = deck.rules.find((rule) => rule.id === id);
  if (!rule)
    throw new UserError(`variant ${deck.variant} has no rule "${oneLine(id)}"${advice(deck, id)}`);

  const tools = await toolsFor(deck);
  const { file, line, column } = rule.source;
  const fields: Record<string, string[]> = {
    Technology: [`${deck.title}, variant ${deck.variant}`],
    Section: rule.section ? [rule.section] : [],
    Groups: rule.groups ? [rule.groups.join(", ")] : [],
    Severity: isPermission(rule) ? [] : [rule.severity],
    Checks: isPermission(rule)
      ? ["none: the rule only permits"]
      : rule.checks.map(({ text }) => text),
    ...(await layersOf(deck, rule)),
    Note: rule.note ? [rule.note] : [],
    "Checked by": isPermission(rule) ? [] : [checkedBy(tools, rule), ...gapsOf(tools, rule)],
    Source: [`${file}:${line}:${column}`],
  };
  const rows = Object.entries(fields).flatMap(([name, lines]) =>
    lines.map((text, index) => [index === 0 ? name : "", text]),
  );
  say(`${oneLine(`${rule.id}  ${rule.description}`)}\n\n${table(rows)}`);
}

function advice({ rules }: Deck, id: string): string {
  const ids = rules.map((rule) => rule.id);
  const isSection = (other: string): boolean =>
    other.toLowerCase().startsWith(`${id.toLowerCase()}.`);
  const meant = [ids.filter(isSection), numberedLike(id, ids)].find(({ length }) => length > 0);
  if (!meant) return `; ${didYouMean(id, ids) ?? '"rulec build --target manual" lists its rules'}`;
  const quoted = meant.map((id) => `"${id}"`);
  return `; did you mean ${listOf(quoted, "or")}?`;
}

/** A manual writes X or N for a level's number, and T for the top one, where ids have the number. */
function numberedLike(id: string, ids: string[]): string[] {
  const [, before, letter, after] = /^(.*?)([XNT])((?:[^A-Z\d].*)?)$/.exec(id.toUpperCase()) ?? [];
  if (before === undefined || after === undefined) return [];
  const levelOf = (other: string): number => {
    const upper = other.toUpperCase();
    const middle = upper.slice(before.length, upper.length - after.length);
    return upper === before + middle + after && /^\d+$/.test(middle) ? Number(middle) : -1;
  };
  const numbered = ids
    .filter((other) => levelOf(other) >= 0)
    .sort((a, b) => levelOf(a) - levelOf(b));
  return letter === "T" ? numbered.slice(-1) : numbered;
}

/** The named and the drawn layers behind a rule's checks, operands first. */
async function layersOf(deck: Deck, rule: Rule): Promise<Record<string, string[]>> {
  const { Expressions, gdsNumbers } = await import("../targets/manual/expressions.js");
  const ids = nodesUnder(deck, rule.checks.flatMap(operandsOf));
  const expressions = new Expressions(deck);

  const mentioned = new Set(rule.checks.flatMap(({ text }) => text.split(/\W+/)));
  const definitions = ids.flatMap((id) =>
    expressions
      .named(id)
      .filter(({ name }) => name === deck.nodes[id]!.name || mentioned.has(name)),
  );
  const drawn = ids.flatMap((id) => {
    const node = deck.nodes[id]!;
    if (node.op !== "drawn") return [];
    const layer = deck.layers[node.layer]!;
    const numbers =
      layer.gds.length > 0 ? `GDS ${gdsNumbers(layer)}` : `CIF ${layer.cif.join(", ")}`;
    return [[layer.name, numbers, layer.description ?? ""]];
  });
  const linesOf = (rows: string[][]): string[] => (rows.length > 0 ? table(rows).split("\n") : []);
  return {
    Where: definitions.map(({ name, expression }) => `${name} = ${expression}`),
    Layers: linesOf(drawn),
  };
}
