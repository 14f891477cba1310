import { describe, expect, it } from "vitest";
import type { Check, Deck, Rule } from "../../src/ir/types.js";
import { shippedDecks } from "../support/compile.js";
import * as saed from "./manuals-saed90.js";
import * as scmos from "./manuals-scmos.js";

const sorted = (items: Iterable<string>) => [...new Set(items)].sort();

/** The figures of a check as the tables write them. Lengths are divided by `unit` nanometres. */
function figuresIn(deck: Deck, check: Check, unit: number): string[] {
  const length = (value: number) => (value * 1000) / deck.unitsPerMicron / unit;
  if ("min" in check) {
    const part = check.kind === "partSpace" ? deck.nodes[check.part] : undefined;
    const wider = part?.op === "wider" ? [`wider:${length(part.than)}`] : [];
    return check.min === 0 ? [] : [`${length(check.min)}`, ...wider];
  }
  if ("max" in check) return [`${length(check.max)}`];
  if ("short" in check) return [`${length(check.short)}`, `${length(check.long)}`];
  if (check.kind === "grid") return [`${length(check.step)}`];
  if (check.kind === "angle") return [`${check.degrees}`];
  // The only area is that of a strip one lambda deep.
  if (check.kind === "area") return [`${length(check.area / deck.lambda!)}`];
  if (!("ratio" in check)) return [];
  const { numerator, denominator } = check.ratio;
  if (check.kind === "antenna") return [`${numerator / denominator}`];
  const share = (100 * numerator) / denominator;
  return [`${check.bound}:${share}%:${length(check.window)}:${length(check.step)}`];
}

const compiledFigures = (deck: Deck, unit: number) =>
  Object.fromEntries(
    deck.rules.map(({ id, checks }) => [
      id,
      sorted(checks.flatMap((check) => figuresIn(deck, check, unit))),
    ]),
  );

const idsWhere = ({ rules }: Deck, holds: (rule: Rule) => unknown) =>
  sorted(rules.filter(holds).map(({ id }) => id));
const isPermission = ({ checks, unchecked }: Rule) => checks.length === 0 && !unchecked;

describe("SCMOS", () => {
  const decksWith = (...set: string[]) => shippedDecks("scmos", { allVariants: true, set });
  const scnpc = (...set: string[]) =>
    shippedDecks("scmos", { variant: "SCNPC", set: ["lambda=0.6um", ...set] });
  const mapped = decksWith();
  const decks = {
    alternative: [...mapped, ...scnpc()],
    simple: [...decksWith("contacts=simple"), ...scnpc("contacts=simple")],
  };
  const deckOf = ({ name }: scmos.Variant, contacts: scmos.Contacts = "alternative") =>
    decks[contacts].find(({ variant }) => variant === name)!;

  const conductors = ({ metals }: scmos.Variant) => [
    "poly",
    ...Array.from({ length: metals }, (_, i) => `metal${i + 1}`),
  ];

  /** The rules that the manual states in prose, or that follow from its layer tables. */
  function unnumbered(variant: scmos.Variant): [string, ...(string | number)[]][] {
    const { lambda, process } = variant;
    const has = (layer: string) => scmos.offers(variant, layer);
    const masks = Object.keys(scmos.LAYERS).filter((name) => !/pwell|pads|comments/.test(name));
    const cuts = masks.filter((name) => /contact|via/.test(name) && has(name));
    const window = `${scmos.DENSITY_WINDOW}:${scmos.DENSITY_WINDOW / 2}`;
    const rows = [
      ...masks.map((name) => (has(name) ? [`grid.${name}`, lambda / 2] : [`layer.${name}`])),
      ...cuts.map((name) => [`angle.${name}`, 90]),
      ...conductors(variant).map((name) => [`antenna.${name}`]),
      ...[...scmos.densitiesOf(variant)].map(([name, share]) => [
        `density.${name}`,
        `min:${share}%:${window}`,
      ]),
      ["gate.tap"],
      ["pad.glass"],
      ["pad.metal"],
      ["pad.mark", 70_000],
      has("poly2") && process !== "ABN" && ["poly2.gate"],
      has("pbase") && ["pbase.contact", 2 * lambda],
      has("poly_cap1") && ["poly_cap1.contact", 2 * lambda],
      has("poly_cap1") && ["poly_cap1.well"],
    ];
    return rows.filter((row) => row !== false) as [string][];
  }

  it("has the 22 variants of tables 2a to 2c", () => {
    expect(scmos.MAPPED).toHaveLength(22);
    expect(mapped.map(({ variant }) => variant)).toEqual(scmos.MAPPED.map(({ name }) => name));
  });

  describe.each(scmos.VARIANTS)("$name", (variant) => {
    it("has its lambda, its grid and the layers of table 4", () => {
      const { lambda, grid, unitsPerMicron, layers } = deckOf(variant);
      expect([lambda, grid, unitsPerMicron]).toEqual([variant.lambda, variant.lambda / 2, 1000]);
      const map = layers.map(({ name, gds, cif }) => [name, [gds, cif.join(" ")]]);
      const table = Object.entries(scmos.LAYERS).map(([name, [numbers, cif]]) => [
        name,
        [numbers.map((layer) => ({ layer })), cif],
      ]);
      expect(Object.fromEntries(map)).toEqual(Object.fromEntries(table));
      const markers = layers.filter(({ mask }) => !mask).map(({ name }) => name);
      expect(markers).toEqual(["pads", "comments"]);
    });

    it.each(["alternative", "simple"] as const)("has the rules for %s contacts", (contacts) => {
      const numbered = [...scmos.figuresOf(variant, contacts)].map(([id, figure]) => [
        id,
        ...(figure === 0 ? [] : [figure]),
        ...(scmos.WIDE_RULES.includes(id) ? [`wider:${scmos.WIDE * variant.lambda}`] : []),
      ]);
      const table = [...numbered, ...unnumbered(variant)].map(([id, ...figures]) => [
        id,
        sorted(figures.map(String)),
      ]);
      expect(compiledFigures(deckOf(variant, contacts), 1)).toEqual(Object.fromEntries(table));
    });

    it("only warns of, permits or leaves unchecked what the manual does not settle", () => {
      const deck = deckOf(variant);
      const figures = scmos.figuresOf(variant, "alternative");
      const present = (...ids: string[]) => ids.filter((id) => figures.has(id));
      expect(idsWhere(deck, ({ severity }) => severity === "warning")).toEqual([
        ...present("5.7.b", "6.7.b", "channel.width"),
        "gate.tap",
        "pad.mark",
      ]);
      expect(idsWhere(deck, isPermission)).toEqual(present("14.5"));
      expect(idsWhere(deck, ({ unchecked }) => unchecked)).toEqual(
        sorted([...present("28.7"), ...conductors(variant).map((name) => `antenna.${name}`)]),
      );
    });
  });
});

describe("SAED 90 nm", () => {
  const decks = shippedDecks("saed90");

  it("has a variant for each top metal, and nine metals by default", () => {
    expect(decks.map(({ variant }) => variant)).toEqual(saed.TOP_METALS.map((top) => `1P${top}M`));
    expect(shippedDecks("saed90", {})[0]!.variant).toBe("1P9M");
  });

  it("takes the value of the two blank rules from an option", () => {
    const [deck] = shippedDecks("saed90", { set: ["poly_enclosure=0.2um"] });
    expect(compiledFigures(deck!, 1000)).toMatchObject({
      "PIMP.E.3": ["0.2"],
      "NIMP.E.3": ["0.2"],
    });
    expect(idsWhere(deck!, ({ unchecked }) => unchecked)).toEqual([]);
  });

  describe.each(saed.TOP_METALS)("with %i metals", (top) => {
    const deck = decks.find(({ variant }) => variant === `1P${top}M`)!;

    it("has the layer map", () => {
      const rows = deck.layers.map(({ name, gds, mask, drc, lvs }) => {
        const numbers = gds.flatMap(({ layer, datatype }) => [layer, datatype]);
        return [name, ...numbers, mask ? "YES" : "NO", drc, lvs].join(" ").trim();
      });
      expect(rows.sort()).toEqual(saed.LAYERS.map((row) => row.join(" ")).sort());
    });

    it("has the rules of tables 1 to 18, and a grid for each mask that it offers", () => {
      const masks = saed.LAYERS.filter((row) => row[3] === "YES").map(([name]) => {
        const [, kind, level] = /^(M|VIA)(\d)/.exec(name) ?? [];
        const above = Number(level) > (kind === "VIA" ? top - 1 : top);
        return above ? [`layer.${name}`, []] : [`grid.${name}`, ["0.005"]];
      });
      const table = [...saed.figuresOf(top)].map(([id, figures]) => [id, sorted(figures)]);
      expect(compiledFigures(deck, 1000)).toEqual(
        Object.fromEntries([...table, ...masks, ["gate.tap", []]]),
      );
    });

    it("checks all but the two blank rules, and the manual's as errors", () => {
      expect(idsWhere(deck, ({ unchecked }) => unchecked)).toEqual(["NIMP.E.3", "PIMP.E.3"]);
      expect(idsWhere(deck, (rule) => isPermission(rule) || rule.severity !== "error")).toEqual([
        "gate.tap",
      ]);
    });

    it("has the films of figure 22, with the thick metal on top", () => {
      const films = (kind: string) =>
        deck.stack
          .filter((film) => film.kind === kind)
          .map((film) => [
            ...(film.kind === "conductor"
              ? [deck.layers[film.layer]!.name, film.resistance]
              : [film.name, film.permittivity]),
            Math.round(film.thickness * 1000),
          ]);
      const [, ...thick] = saed.CONDUCTORS.at(-1)!;
      expect(films("conductor")).toEqual([
        ...saed.CONDUCTORS.slice(0, top - 1),
        [`M${top}`, ...thick],
      ]);
      const below = saed.DIELECTRICS.filter(([name]) => !(Number(String(name).slice(1)) > top));
      expect(films("dielectric").sort()).toEqual(below.sort());
    });
  });
});
