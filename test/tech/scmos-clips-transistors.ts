// Clips for sections 1 to 6: wells, active, poly, select and contacts.

import { LAYERS, offers } from "./manuals-scmos.js";
import {
  type Box,
  type Clip,
  cut,
  doped,
  fails,
  type Figure,
  grown,
  type On,
  passes,
  type Pen,
  sheetOn,
  square,
  wired,
} from "./scmos-pen.js";

const ACTIVE: Box = ["active", -6, 0, 8, 10];
const GATE: Box = ["poly", 0, -3, 2, 13];

function wells(p: Pen): Clip[][] {
  const pair = (d: number): Box[] => [square("nwell", -20, 0, 20), square("nwell", d, 0, 20)];
  const strapped = (d: number, type: "n" | "p" = "n"): Box[] => [
    ...pair(d),
    ...[-12, d + 8].flatMap((x) => [...doped(type, x, 8, x + 4, 12), cut(x + 1, 9)]),
    ["metal1", -12, 8, d + 12, 12],
  ];
  const near = p.at("1.3");
  const throughGate: Box[] = [
    ...pair(near),
    ...[-12, near + 8].flatMap((x) => [...doped("n", x, 8, x + 4, 12), ...wired(x + 1, 9)]),
    ...doped("n", -12, -14, near + 12, -10),
    ["poly", 2, -17, 4, -7],
    ...[-12, near + 8].flatMap((x): Box[] => [cut(x + 1, -13), ["metal1", x, -14, x + 4, 12]]),
  ];
  /** The strap dips into a film between two cuts. */
  const through = (film: On): Box[] => [
    ...strapped(near).slice(0, -1),
    [film, -13, -15, near + 13, -9],
    ...(film === "active" ? [grown([film, -13, -15, near + 13, -9], 2, "nselect")] : []),
    ...[-12, near + 8].flatMap((x): Box[] => [cut(x + 1, -13), ["metal1", x, -14, x + 4, 12]]),
  ];
  const resistors = [
    ["poly", "silicide_block"],
    ["active", "silicide_block"],
    ["poly2", "hi_res"],
  ] as const;
  return [
    ...resistors
      .filter((layers) => layers.every((on) => offers(p.variant, on)))
      .flatMap(([film, cover]) => [
        p.passes("1.2", `a strap through plain ${film}`, ...through(film)),
        p.fails("1.2", `a strap through a resistor of ${film}`, ...through(film), [
          cover,
          -2,
          -17,
          6,
          -7,
        ]),
      ]),
    p.width("1.1", "nwell"),
    p.limit("1.2", "wells without taps", pair),
    p.passes("1.2", "strapped wells", ...strapped(near)),
    p.fails("1.2", "a strap that lacks its metal", ...strapped(near).slice(0, -1)),
    p.fails("1.2", "a strap between two drains", ...strapped(near, "p")),
    p.fails("1.2", "a strap through a transistor", ...throughGate),
    p.passes("1.2", "a notch", ...pair(near), ["nwell", -20, -12, near + 20, 0]),
    p.limit("1.3", "strapped wells", strapped),
    p.limit("1.3", "a notch", (d) => [...pair(d), ["nwell", -20, -12, d + 20, 0]]),
    p.space("1.4", "nwell", "pwell", 20),
    p.passes("1.1", "a thin p-well", ["pwell", 0, 0, 1, 20]),
  ];
}

function active(p: Pen): Clip[][] {
  const outside = (type: "n" | "p") => (d: number) => [
    square("nwell", -20, -8, 20),
    ...doped(type, d, 0, d + 4, 4),
  ];
  const inside = (type: "n" | "p") => (d: number) => [
    square("nwell", 0, -8, 20),
    ...doped(type, d, 0, d + 4, 4),
  ];
  const split = (d: number): Box[] => [
    ["active", -6, 0, 0, 4],
    ["nselect", -8, -2, 0, 6],
    ["active", d, 0, d + 6, 4],
    ["pselect", 0, -2, d + 8, 6],
  ];
  return [
    p.width("2.1", "active"),
    p.space("2.2", "active"),
    p.limit("2.3", "n+ outside the well", outside("n")),
    p.limit("2.3", "p+ inside the well", inside("p")),
    p.fails("2.3", "n+ across the edge", ...outside("n")(-2)),
    p.fails("2.3", "p+ across the edge", ...outside("p")(-2)),
    p.passes("2.3", "a substrate tap", ...outside("p")(3)),
    p.passes("2.3", "a well tap", ...inside("n")(3)),
    p.limit("2.4", "a substrate tap", outside("p")),
    p.limit("2.4", "a well tap", inside("n")),
    p.fails("2.4", "a substrate tap on the edge", ...outside("p")(0)),
    p.limit("2.5", "a tap beside a source", split),
    p.passes("2.5", "a butted tap", ...split(0)),
    passes("gate.tap", "an n transistor", ACTIVE, GATE, grown(ACTIVE, 2, "nselect")),
    fails("gate.tap", "a p transistor without its well", ACTIVE, GATE, grown(ACTIVE, 2, "pselect")),
    p.passes("4.2", "a butted tap", ...split(0)),
    p.passes("4.4", "a butted tap", ...split(0)),
    p.limit("channel.width", "straight", (d) => [["active", -6, 0, 8, d], GATE]),
    p.limit("channel.width", "between wide ends", (d) => [
      ["active", -6, 0, 8, d],
      ["active", -6, -3, -1, 13],
      ["active", 3, -3, 8, 13],
      GATE,
    ]),
  ];
}

function poly(p: Pen): Clip[][] {
  const cap = p.at("3.3");
  const stacked = (gap: number): Box[] => [
    ["active", -6, -6, 14, 0],
    ["active", -6, gap, 14, gap + 6],
  ];
  const beside = 2 + p.at("3.2");
  return [
    p.width("3.1", "poly"),
    p.space("3.2", "poly"),
    p.limit("3.2.a", "two gates", (d) => [
      ["active", -6, 0, 16, 10],
      GATE,
      ["poly", 2 + d, -3, 4 + d, 13],
    ]),
    p.passes("3.2.a", "one line over two close actives", ...stacked(3), ["poly", 0, -9, 2, 12]),
    p.passes(
      "3.2.a",
      "end caps side by side between two close actives",
      ...stacked(cap + 1),
      ["poly", 0, -9, 2, cap],
      ["poly", beside, 1, beside + 2, 13],
    ),
    p.passes(
      "3.2.a",
      "fingers whose strap runs between two actives",
      ["active", -6, 0, 16, 6],
      ["active", 2, -12, 16, -4],
      ["poly", 0, -3, 2, 9],
      ["poly", 0, -3, 10, -1],
      ["poly", 8, -15, 10, 9],
    ),
    p.limit("3.3", "end cap", (d) => [ACTIVE, ["poly", 0, -3, 2, 10 + d]]),
    p.fails("3.3", "a flush end", ACTIVE, ["poly", 0, -3, 2, 10]),
    p.fails("3.3", "an end inside active", ACTIVE, ["poly", 0, -3, 2, 6]),
    p.fails("3.3", "poly wholly on active", ACTIVE, ["poly", 0, 3, 2, 7]),
    p.passes("3.3", "a bent gate", ACTIVE, ["poly", 0, -3, 2, 6], ["poly", 0, 4, 11, 6]),
    p.limit("3.4", "drain", (d) => [["active", -6, 0, 2 + d, 10], GATE]),
    p.fails("3.4", "a flush drain", ["active", -6, 0, 2, 10], GATE),
    p.fails("3.4", "active ending under poly", ["active", -6, 0, 1, 10], GATE),
    p.space("3.5", "poly", "active"),
    p.fails("3.5", "abutting", ACTIVE, ["poly", 8, 0, 10, 10]),
    p.limit("3.5", "a gate's own bend", (d) => [ACTIVE, GATE, ["poly", 0, 10 + d, 9, 13]]),
  ];
}

function select(p: Pen): Clip[][] {
  const butted = (gate: "poly" | "poly2", own: "nselect" | "pselect") => (d: number) => {
    const other = own === "nselect" ? "pselect" : "nselect";
    return [
      ["active", -6, 0, 12, 10],
      [gate, 0, -3, 2, 13],
      [own, -8, -2, 2 + d, 12],
      [other, 2 + d, -2, 14, 12],
    ] satisfies Box[];
  };
  const onTap = (on: "nselect" | "pselect", other: typeof on) => (d: number) =>
    [sheetOn("active"), cut(0, 0), [on, -9, -9, 2 + d, 9], [other, 2 + d, -9, 12, 9]] as Box[];
  return [
    p.limit("4.1", "p+ tap beside a gate", butted("poly", "nselect")),
    p.limit("4.1", "n+ tap beside a gate", butted("poly", "pselect")),
    p.fails("4.1", "selects meeting at the gate's edge", ...butted("poly", "nselect")(0)),
    p.fails("4.1", "selects meeting under the gate", ...butted("poly", "nselect")(-1)),
    p.variant.process === "ABN" ? p.limit("4.1", "a poly2 gate", butted("poly2", "nselect")) : [],
    p.passes("4.1", "the other select beside the end cap", ...doped("n", -6, 0, 8, 10), GATE, [
      "pselect",
      -8,
      12,
      10,
      20,
    ]),
    p.passes("4.1", "field poly over a select's edge", square("nselect", 1, 0, 8), GATE),
    ...(
      [
        ["nselect", "pselect"],
        ["pselect", "nselect"],
      ] as const
    ).flatMap(([own, other]) => [
      p.limit("4.1", `a tap of ${other} on the side of a source`, (d) => [
        ["active", -9, 0, 8, 10],
        ["active", -9, 10, -d, 16],
        GATE,
        [own, -11, -2, 10, 10],
        [own, -d, 10, 10, 18],
        [other, -11, 10, -d, 18],
      ]),
      p.limit("4.2", `${own} completed by the select of a distant tap`, (d) => [
        ACTIVE,
        [own, -8, -2, 8 + d, 12],
        [other, 8 + d, -2, 20, 12],
        ["active", 14, 0, 18, 10],
      ]),
      p.limit("4.2", `${own} at the far end from a butted tap`, (d) => [
        ACTIVE,
        [other, -8, -2, -2, 12],
        [own, -2, -2, 8 + d, 12],
        [other, 8 + d, -2, 20, 12],
      ]),
    ]),
    p.around("4.2", ACTIVE, "nselect"),
    p.around("4.2", ACTIVE, "pselect"),
    p.fails("4.2", "no select", ACTIVE),
    p.limit("4.3", "an n+ cut beside the butting line", onTap("nselect", "pselect")),
    p.limit("4.3", "a p+ cut beside the butting line", onTap("pselect", "nselect")),
    p.fails("4.3", "a cut on the butting line", ...onTap("nselect", "pselect")(-1)),
    p.passes("4.3", "a poly contact", sheetOn("poly"), cut(0, 0)),
    ...(["nselect", "pselect"] as const).flatMap((on) => [p.width("4.4", on), p.space("4.4", on)]),
    p.fails("4.4", "overlap", square("nselect", 0, 0, 8), square("pselect", 7.5, 0, 8)),
  ];
}

function contacts(p: Pen): Clip[][] {
  const b = p.contacts === "simple" ? "" : ".b";
  const landed = (on: "poly" | "active", x = 0): Box[] => [cut(x, 0), grown(cut(x, 0), 1, on)];
  const row = (on: "poly" | "active"): Box[] => [
    ...landed(on),
    ...landed(on, 2 + p.at("6.3")),
    [on, 0, -1, 6, 3],
  ];
  const above = (on: "poly" | "active", d: number): Box => [on, -4, 2 + d, 12, 6 + d];
  const right = (on: "poly" | "active", d: number): Box => [on, 2 + d, -4, 6 + d, 6];
  const gateAbove = (d: number): Figure[] => [["poly", -1, -1, 3, 16], above("active", d)];
  return [
    p.size("5.1", "contact", sheetOn("poly")),
    p.size("6.1", "contact", sheetOn("active")),
    ...LAYERS.contact[0].flatMap((number) => [
      p.around(`5.2${b}`, square(number, 0, 0, 2), "poly"),
      p.around(`6.2${b}`, square(number, 0, 0, 2), "active"),
      p.passes(`6.2${b}`, `${number} on poly`, square(number, 0, 0, 2), sheetOn("poly")),
      p.around("7.3", square(number, 0, 0, 2), "metal1"),
    ]),
    p.fails(`6.2${b}`, "a cut over nothing", ...wired(0, 0)),
    p.fails(`5.2${b}`, "a cut half off poly", cut(0, 0), ["poly", -9, -9, 1, 9]),
    p.space("5.3", "contact", "contact", 2, sheetOn("poly")),
    p.space("5.3", 25, 47, 2, sheetOn("poly")),
    p.space("6.3", "contact", "contact", 2, sheetOn("active")),
    p.limit("5.4", "on the gate's line", (d) => [cut(0, 0), ...gateAbove(d)]),
    p.fails("5.4", "on the gate", cut(0, 0), ...gateAbove(-3)),
    p.limit("6.4", "beside the gate", (d) => [cut(0, 0), sheetOn("active"), right("poly", d)]),
    p.limit("5.5.b", "another line", (d) => [...landed("poly"), right("poly", d)]),
    p.passes("5.5.b", "its own line", ...landed("poly"), right("poly", 4), ["poly", 0, 0, 8, 2]),
    p.limit("5.5.b", "another contact's poly", (d) => [
      ...landed("poly"),
      ...landed("poly", 3 + d),
    ]),
    p.limit("5.6.b", "one cut", (d) => [...landed("poly"), above("active", d)]),
    p.limit("5.7.b", "along a row", (d) => [...row("poly"), above("active", d)]),
    p.passes("5.7.b", "one cut", ...landed("poly"), above("active", 2)),
    p.limit("6.5.b", "another active", (d) => [...landed("active"), right("active", d)]),
    p.limit("6.6.b", "one cut", (d) => [...landed("active"), above("poly", d)]),
    p.limit("6.7.b", "along a row", (d) => [...row("active"), above("poly", d)]),
    p.passes("6.7.b", "one cut", ...landed("active"), above("poly", 2)),
    p.passes("6.7.b", "at the end of a row", ...row("active"), ["poly", -4, -4, -2, 6]),
    p.limit("6.8.b", "cut to cut", (d) => [...landed("active"), ...landed("poly", 2 + d)]),
  ];
}

export const transistorClips = (p: Pen): Clip[] =>
  [wells, active, poly, select, contacts].flatMap((section) => section(p).flat());
