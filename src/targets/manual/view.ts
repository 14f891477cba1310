// The content of the manual, which both pages share.

import { groupsOf } from "../../ir/groups.js";
import type { Deck, Film, Layer, Rule } from "../../ir/types.js";
import { microns } from "../../ir/units.js";
import { groupBy } from "../../support/group.js";
import { countOf } from "../../support/text.js";
import { checkedBy, checksFully, gapsOf, isPermission, type Tool } from "./coverage.js";
import { Expressions, gdsNumbers } from "./expressions.js";
import type { Figures } from "./figures.js";
import type { Markup } from "./markup.js";
import { valuesOf } from "./values.js";

interface Table {
  anchor: string;
  title: string;
  caption: string;
  columns: string[];
  rows: string[][];
}

type Column<T> = [heading: string, cell: (item: T) => string];

const MICRONS_AFTER_LAMBDA = /(?<=lambda2?) \([\d.]+ um2?\)/g;

export function manualView(deck: Deck, tools: Tool[], markup: Markup, figures?: Figures): object {
  const tables = [
    optionsTable(deck, markup),
    layersTable(deck, markup),
    stackTable(deck, markup),
    ...graphTables(deck, markup),
    groupsTable(deck, markup),
    coverageTable(deck, tools, markup),
  ];
  const lambda = deck.lambda === undefined ? "" : String(deck.lambda / deck.unitsPerMicron);
  return {
    title: markup.text(deck.title),
    variant: markup.text(deck.variant),
    ruleCount: countOf(deck.rules.length, "rule"),
    lambda,
    noteSpan: lambda ? 6 : 5,
    grid: microns(deck, deck.grid),
    databaseUnit: microns(deck, 1),
    tables: tables.filter(({ rows }) => rows.length > 0),
    sections: sectionsOf(deck).map(([title, rules], index) => ({
      anchor: `section-${index + 1}`,
      title: markup.text(title),
      rules: rules.map((rule) => ({
        ...ruleView(deck, rule, tools, markup),
        figures: figures?.(rule) ?? [],
      })),
    })),
  };
}

/** Columns that are empty throughout are left out. */
function tableOf<T>(title: string, caption: string, items: T[], all: Column<T>[]): Table {
  const columns = all.filter(([, cell]) => items.some((item) => cell(item) !== ""));
  return {
    anchor: title.toLowerCase().replaceAll(" ", "-"),
    title,
    caption,
    columns: columns.map(([heading]) => heading),
    rows: items.map((item) => columns.map(([, cell]) => cell(item))),
  };
}

function optionsTable({ options }: Deck, { code, text }: Markup): Table {
  return tableOf(
    "Options",
    "The values that this manual was built with.",
    Object.entries(options),
    [
      ["Option", ([name]) => code(name)],
      ["Value", ([, value]) => text(value)],
    ],
  );
}

function layersTable({ layers }: Deck, { code, text }: Markup): Table {
  const caption =
    "The first GDS number and CIF name are the ones to write; the others are read too. " +
    "A number without a datatype takes all datatypes. A marker never becomes a mask.";
  return tableOf<Layer>("Layers", caption, layers, [
    ["Layer", ({ name }) => code(name)],
    ["GDS", gdsNumbers],
    ["Purpose", ({ purpose }) => text(purpose ? `${purpose.name} of ${purpose.of}` : "")],
    ["CIF", ({ cif }) => text(cif.join(", "))],
    ["DRC name", ({ drc }) => text(drc ?? "")],
    ["LVS name", ({ lvs }) => text(lvs ?? "")],
    ["LEF name", ({ lef }) => text(lef ?? "")],
    ["Kind", ({ mask }) => (mask ? "mask" : "marker")],
    ["Description", ({ description }) => text(description ?? "")],
    ["Note", ({ note }) => text(note ?? "")],
  ]);
}

function stackTable({ stack, layers }: Deck, { code }: Markup): Table {
  return tableOf<Film>("Stack", "The films of the process, from the top.", stack.toReversed(), [
    ["Film", (film) => code(film.kind === "conductor" ? layers[film.layer]!.name : film.name)],
    ["Kind", ({ kind }) => kind],
    ["Thickness (µm)", ({ thickness }) => String(thickness)],
    ["Resistance (Ω/sq)", (film) => String((film.kind === "conductor" && film.resistance) || "")],
    ["Permittivity", (film) => String((film.kind === "dielectric" && film.permittivity) || "")],
  ]);
}

function graphTables(deck: Deck, { code, text }: Markup): Table[] {
  const expressions = new Expressions(deck);
  const layer = (id: number | undefined): string =>
    id === undefined ? "" : code(expressions.label(id));
  const derived = deck.nodes.flatMap((_, id) => expressions.named(id));
  // A name may be local to a section or a rule, and then stand for several layers.
  const isShared = (name: string): boolean => derived.filter((d) => d.name === name).length > 1;
  const operators = "In a definition, & is and, + is or, - is not, and ^ is exclusive or.";
  return [
    tableOf("Derived layers", text(operators), derived, [
      ["Layer", ({ name }) => code(name)],
      ["Definition", ({ expression }) => code(expression)],
      ["Source", (d) => (isShared(d.name) ? text(`${d.source.file}:${d.source.line}`) : "")],
    ]),
    tableOf("Connections", "Shapes join where they overlap or touch.", deck.connections, [
      ["Lower", ({ lower }) => layer(lower)],
      ["Upper", ({ upper }) => layer(upper)],
      ["Through", ({ cut }) => layer(cut)],
    ]),
    tableOf("Labels", "A text names the net that it lies on.", deck.labels, [
      ["Conductor", ({ conductor }) => layer(conductor)],
      ["Texts on", ({ texts }) => code(deck.layers[texts]!.name)],
    ]),
  ];
}

function groupsTable({ rules }: Deck, { code, text }: Markup): Table {
  const idsIn = (name: string): string[] =>
    rules.flatMap(({ id, groups }) => (groups?.includes(name) ? id : []));
  return tableOf("Groups", "A run of rulec can choose or skip each group.", groupsOf(rules), [
    ["Group", (name) => code(name)],
    ["Rules", (name) => text(idsIn(name).join(", "))],
  ]);
}

function coverageTable({ rules }: Deck, tools: Tool[], { code, text }: Markup): Table {
  const binding = rules.filter((rule) => !isPermission(rule));
  const missed = (tool: Tool): string[] =>
    binding.flatMap((rule) => (checksFully(tool, rule) ? [] : rule.id));
  const caption =
    "The tool builtin is rulec's own checker; the others run generated decks. " +
    "Rules that only permit something are not counted. Each gap has its reason under the rule.";
  return tableOf("Which tool checks what", caption, tools, [
    ["Tool", ({ name }) => code(name)],
    ["Checked in full", (tool) => `${binding.length - missed(tool).length} of ${binding.length}`],
    ["Unchecked, or checked in part", (tool) => text(missed(tool).join(", ") || "none")],
  ]);
}

function sectionsOf({ rules }: Deck): [string, Rule[]][] {
  const fallback = rules.some(({ section }) => section) ? "Other rules" : "All rules";
  return [...groupBy(rules, ({ section }) => section || fallback)];
}

function ruleView(deck: Deck, rule: Rule, tools: Tool[], { code, text }: Markup): object {
  const checks = rule.checks.map((check) => {
    const values = valuesOf(deck, check);
    // The microns have a column of their own.
    const shown = values.microns ? check.text.replace(MICRONS_AFTER_LAMBDA, "") : check.text;
    return { check: code(shown), ...values };
  });
  const [
    first = { check: isPermission(rule) ? "permitted" : "unchecked", lambda: "", microns: "" },
    ...others
  ] = checks;
  return {
    anchor: `rule-${rule.id}`,
    id: text(rule.id),
    // Where a long id may be broken.
    idParts: rule.id.split(/(?<=[._])/).map(text),
    description: text(rule.description),
    severity: isPermission(rule) ? "" : rule.severity,
    first,
    others,
    rowCount: others.length + 1,
    checkedBy: checkedBy(tools, rule),
    note: text(rule.note ?? ""),
    gaps: gapsOf(tools, rule).map(text),
  };
}
