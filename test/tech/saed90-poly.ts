// Clips for tables 8, 9 and 14: silicide block, poly and contacts.

import { box, polygon, type Gds } from "../support/cases/shapes.js";
import {
  broken,
  clipsOf,
  edge,
  legal,
  space,
  width,
  around,
  channel,
  contact,
  cutAt,
  doped,
  fillOf,
  gate,
  moved,
  CO,
  DIFF,
  DIFF_25,
  M1,
  NIMP,
  NWELL,
  PIMP,
  PO,
  SBLK,
} from "./saed90-draw.js";

const block = box(SBLK, 0, -240, 1000, 640);
const body = box(PO, -500, 0, 1500, 400);
const drain = doped(NIMP, [-1000, 0, 1500, 400]);

const SBLK_CLIPS = [
  clipsOf("SBLK.W.1", width(SBLK, 440)),
  clipsOf("SBLK.S.1", space(SBLK, 440)),
  clipsOf(
    "SBLK.S.2",
    edge("on a head", (past) => [block, body, contact(1240 - past, 135)]),
    broken("inside", [block, body, contact(400, 135)]),
  ),
  clipsOf(
    "SBLK.S.3",
    edge("beside", (past) => [block, doped(NIMP, [1240 - past, 0, 2000, 400])]),
    broken("abutting", [block, doped(NIMP, [1000, 0, 2000, 400])]),
    edge("under another block", (past) => [box(SBLK, -2000, 0, -1240 + past, 500), [block, drain]]),
  ),
  clipsOf(
    "SBLK.S.4",
    edge("beside a resistor", (past) => [block, body, box(PO, 0, 940 - past, 1000, 1100)]),
    broken("abutting", [block, box(PO, 1000, 0, 1500, 400)]),
    edge("another block's resistor", (past) => [box(SBLK, 1800 - past, 0, 2500, 500), block, body]),
    edge("poly that shares a further block with its resistor", (past) => [
      [block, box(PO, -500, 0, 3500, 400), box(SBLK, 2000, -240, 3000, 2140)],
      [box(PO, 0, 1500, 3500, 1900), box(PO, 0, 940 - past, 400, 1900)],
    ]),
    legal("the resistor's own wide head", block, body, box(PO, 1240, -300, 1700, 700)),
  ),
  clipsOf(
    "SBLK.S.5",
    edge("two resistors", (past) => [
      box(SBLK, 0, -240, 1000, 1340),
      [body, moved(0, 700 - past, body)],
    ]),
    edge("the legs of a U", (past) => [
      box(SBLK, 0, -240, 1740, 1340),
      [body, moved(0, 700 - past, body), box(PO, 1100, 0, 1500, 1000)],
    ]),
  ),
  clipsOf(
    "SBLK.S.6",
    edge("on a drain", (past) => [block, drain, moved(-500 + past, 0, gate(100, 400))]),
    legal("a gate on other diffusion", block, drain, moved(400, 1120, channel(NIMP))),
  ),
  clipsOf(
    "SBLK.C.1",
    edge("beside a well", (past) => [block, body, box(NWELL, 0, 400 - past, 1000, 1400)]),
    broken("one end inside", [block, box(PO, -500, 0, 700, 400)], "SBLK.O.2"),
    broken("both ends inside", [block, box(PO, 250, 0, 750, 400)], "SBLK.O.2"),
    broken("over diffusion", [box(SBLK, -400, -420, 800, 820), crossing()], "SBLK.S.6"),
  ),
  clipsOf(
    "SBLK.W.2",
    edge("width", (past) => [block, box(PO, -500, 0, 1500, 400 - past)]),
    legal("a narrow lead", block, body, box(PO, 1500, 0, 2500, 100)),
  ),
  clipsOf(
    "SBLK.O.1",
    edge("past poly", (past) => [box(SBLK, 0, -240, 1000, 640 - past), body]),
    edge("past diffusion", (past) => [box(SBLK, 0, -240, 1000, 640 - past), drain]),
    broken("flush", [box(SBLK, 0, -240, 1000, 400), body], "SBLK.O.2"),
  ),
  clipsOf(
    "SBLK.O.2",
    edge("one end", (past) => [block, box(PO, -240 + past, 0, 1240, 400)]),
  ),
];

function crossing() {
  return [box(PO, 0, -700, 400, 1100), doped(NIMP, [-1000, 0, 1400, 400])];
}

const butted = (source: Gds, tap: Gds) => [
  box(DIFF, -500, -100, 500, 300),
  box(source, 0, -240, 640, 440),
  box(tap, -540, -140, 0, 340),
];
const oxide = box(DIFF_25, -1000, -1000, 1500, 1500);
const active = doped(NIMP, [-500, 0, 1000, 400]);
const plate = doped(NIMP, [-500, 0, 1000, 1000]);

const PO_CLIPS = [
  clipsOf("PO.W.1", width(PO, 100), width(fillOf(PO), 100)),
  clipsOf(
    "PO.W.2",
    edge("length", (past) => [oxide, channel(NIMP, 300 - past)]),
    edge("on the narrowest channel", (past) => [oxide, channel(NIMP, 300 - past, 120)]),
    legal("thin poly that turns beside the channel", oxide, channel(NIMP, 300, 120), [
      box(PO, 0, 170, 900, 270),
    ]),
  ),
  clipsOf("PO.S.1", space(PO, 180), space(PO, 180, 200, fillOf(PO))),
  clipsOf(
    "PO.S.2",
    edge("two gates", (past) => [active, gate(100, 400), moved(300 - past, 0, gate(100, 400))]),
    edge("two fingers of one gate", (past) => [
      [active, gate(100, 400), moved(300 - past, 0, gate(100, 400))],
      box(PO, 0, 480, 395, 580),
    ]),
    ...[140, 195, 200].map((gap) =>
      legal(
        `a line across diffusions ${gap} nm apart`,
        channel(NIMP),
        moved(0, 400 + gap, channel(NIMP)),
      ),
    ),
  ),
  clipsOf(
    "PO.EX.1",
    edge("end cap", (past) => [active, box(PO, 0, -180, 100, 580 - past)]),
    broken("flush", [active, box(PO, 0, -180, 100, 400)], "PO.EX.2"),
    broken("ending inside", [active, box(PO, 0, -180, 100, 200)]),
  ),
  clipsOf(
    "PO.EX.2",
    edge("source", (past) => [gate(100, 400), doped(NIMP, [-160 + past, 0, 260, 400])]),
    broken("flush", [gate(200, 400), doped(NIMP, [0, 0, 500, 400])], "PO.EX.1"),
    edge("to a butted tap", (past) => [butted(NIMP, PIMP), box(PO, 160 - past, -280, 260, 480)]),
    broken(
      "a gate on the line",
      [butted(NIMP, PIMP), box(PO, -50, -280, 50, 480)],
      "NIMP.E.3",
      "gate.tap",
    ),
  ),
  clipsOf(
    "PO.S.3",
    edge("beside", (past) => [active, box(PO, 0, 450 - past, 500, 600)]),
    edge("a gate's own bend", (past) => [active, gate(100, 400), box(PO, 0, 450 - past, 500, 580)]),
    edge("fill", (past) => [active, box(fillOf(PO), 0, 450 - past, 500, 600)]),
    broken("abutting", [active, box(PO, 0, 400, 500, 600)]),
    broken("fill across diffusion", [active, box(fillOf(PO), 0, -180, 100, 580)]),
    broken("across diffusion fill", [gate(100, 400), box(fillOf(DIFF), -500, 0, 500, 400)]),
  ),
  clipsOf(
    "gate.tap",
    legal("an n transistor", channel(NIMP)),
    broken("a p transistor without its well", channel(PIMP)),
    broken("an n transistor in a well", [channel(NIMP), box(NWELL, -900, -900, 1000, 1300)]),
  ),
  clipsOf(
    "PO.G.1",
    edge("a jog", (past) => [plate, box(PO, 0, -180, 200, 500), box(PO, past, 500, 200, 1180)]),
    broken("90 degrees", [plate, box(PO, 0, -180, 100, 500), box(PO, 0, 400, 1180, 500)]),
    broken("45 degrees", [
      plate,
      polygon(PO, 0, -180, 200, -180, 200, 300, 400, 500, 400, 1180, 200, 1180, 200, 600, 0, 400),
    ]),
  ),
];

const cut = cutAt(0, 0);
const poly = box(PO, -300, -300, 700, 500);
const lid = box(M1, -300, -300, 700, 500);
const onPoly = (dx: number, dy: number) => [contact(0, 0), around(PO, cut, dx, dy)];
const onDiff = (dx: number, dy: number) => [
  contact(0, 0),
  around(DIFF, cut, dx, dy),
  around(NIMP, cut, 300),
];
const underMetal = (dx: number, dy: number) => [poly, around(CO, cut), around(M1, cut, dx, dy)];

const CO_CLIPS = [
  clipsOf(
    "CO.W.1",
    edge("smaller", (past) => [poly, lid, box(CO, 0, 0, 130 - past, 130)]),
    broken("5 nm larger", [poly, lid, box(CO, 0, 0, 135, 135)]),
    broken("two abutting cuts", [poly, lid, box(CO, 0, 0, 130, 130), box(CO, 130, 0, 260, 130)]),
  ),
  clipsOf(
    "CO.S.1",
    edge("space", (past) => [poly, lid, contact(0, 0), contact(260 - past, 0)]),
  ),
  clipsOf(
    "CO.S.2",
    edge("beside", (past) => [active, gate(100, 400), contact(220 - past, 100)]),
    broken("partly on the gate", [active, gate(100, 400), contact(50, 100)]),
  ),
  clipsOf(
    "CO.S.3",
    edge("beside", (past) => [active, moved(0, 520 - past, onPoly(50, 40))]),
    broken("on a long gate", [active, gate(400, 400), contact(135, 135)], "CO.S.2"),
  ),
  clipsOf(
    "CO.E.1",
    edge("sides", (past) => onPoly(50, 40 - past)),
    broken("sticking out", [poly, contact(650, 0)], "CO.E.3"),
  ),
  clipsOf(
    "CO.E.2",
    edge("sides", (past) => onDiff(50, 40 - past)),
    broken("over nothing", contact(0, 0), "CO.E.4"),
    broken("over fill", [contact(0, 0), around(fillOf(DIFF), cut, 100)], "CO.E.4"),
  ),
  clipsOf(
    "CO.E.3",
    edge("ends", (past) => onPoly(50 - past, 40)),
    broken("two adjacent sides", [contact(0, 0), box(PO, -40, -40, 300, 300)]),
  ),
  clipsOf(
    "CO.E.4",
    edge("ends", (past) => onDiff(40, 50 - past)),
    broken("two adjacent sides", [contact(0, 0), doped(NIMP, [-40, -40, 300, 300])]),
  ),
  clipsOf(
    "CO.E.5",
    edge("an n+ source", (past) => [butted(NIMP, PIMP), contact(60 - past, 0)]),
    edge("a p+ source", (past) => [
      [butted(PIMP, NIMP), contact(60 - past, 0)],
      box(NWELL, -1000, -1000, 1000, 1000),
    ]),
    edge("a tap", (past) => [butted(NIMP, PIMP), contact(-190 + past, 0)]),
    broken("across the line", [butted(NIMP, PIMP), contact(-65, 0)]),
  ),
  clipsOf(
    "CO.E.6",
    edge("one side", (past) => [poly, around(CO, cut), box(M1, -5 + past, -50, 200, 180)]),
    broken("no metal", [poly, around(CO, cut)], "CO.E.7"),
    broken("fill", [poly, around(CO, cut), around(fillOf(M1), cut, 50)], "CO.E.7"),
  ),
  clipsOf(
    "CO.E.7",
    edge("both ends", (past) => underMetal(5, 50 - past)),
    edge("the end of a line", (past) => [poly, around(CO, cut), box(M1, -50 + past, -5, 900, 135)]),
  ),
];

export const POLY_CLIPS = [...SBLK_CLIPS, ...PO_CLIPS, ...CO_CLIPS].flat();
