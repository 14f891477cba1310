// Runs an SVRF rule file on the built-in geometry. It sees only the file's text, and never the rule
// source that the file was generated from.

import { MAX_COORDINATE, OutOfRange } from "../geometry/edges.js";
import { locate } from "../geometry/relations.js";
import type { Layout, Text } from "../layout/model.js";
import { UserError } from "../support/errors.js";
import { Input } from "./input.js";
import { Nets } from "./nets.js";
import { evaluate } from "./operations.js";
import { piecesOf } from "./pieces.js";
import type { Instruction, Program, Slot } from "./program.js";
import type { CheckResults, Results } from "./results.js";
import { boxesOf, type Outline, type PlacedText, type PolygonLayer, type Value } from "./values.js";

const DEFAULT_MOST_RESULTS = "1000";

/** `layout` stands for the file of LAYOUT PATH. */
export function simulate(program: Program, layout: Layout): Results {
  const input = new Input(program, layout);
  const { precision } = input;
  const run = new Run(program, input);
  try {
    run.finish();
  } catch (error) {
    if (!(error instanceof OutOfRange)) throw error;
    const reach = `over ${Math.floor(MAX_COORDINATE / precision)} um from the origin`;
    throw new UserError(
      `${layout.name}: a layer reaches ${reach}, too far for PRECISION ${precision}`,
    );
  }
  const most = program.settings.get("DRC MAXIMUM RESULTS") ?? DEFAULT_MOST_RESULTS;
  const keepsEmpty = program.settings.get("DRC KEEP EMPTY") !== "NO";
  const checks = run.checks
    .filter(({ boxes }) => keepsEmpty || boxes.length > 0)
    .map(({ name, boxes }) => {
      const kept = most === "ALL" ? boxes : boxes.slice(0, Number(most));
      return { name, found: boxes.length, boxes: kept };
    });
  return { top: layout.cells[input.top]!.name, precision, checks };
}

class Run {
  readonly checks: Omit<CheckResults, "found">[];
  private readonly values = new Map<Slot, Value>();
  /** Drawn layers are read at their first use. */
  private readonly unread = new Map<Slot, number[]>();
  private readonly nets = new Nets();
  private readonly attached = new Set<Text>();

  constructor(
    private readonly program: Program,
    private readonly input: Input,
  ) {
    this.checks = program.checks.map((name) => ({ name, boxes: [] }));
  }

  finish(): void {
    const { instructions } = this.program;
    const lastUse = new Map<Slot, Instruction>();
    for (const each of instructions) for (const slot of each.inputs) lastUse.set(slot, each);
    for (const each of instructions) {
      this.execute(each);
      for (const slot of each.inputs) if (lastUse.get(slot) === each) this.values.delete(slot);
    }
  }

  private execute(instruction: Instruction): void {
    const inputs = instruction.inputs.map((slot) => this.get(slot));
    switch (instruction.kind) {
      case "read":
        return void this.unread.set(instruction.slot, instruction.numbers);
      case "derive": {
        const { slot, operation } = instruction;
        const value = evaluate(operation, inputs as Outline[], this.input.precision, this.nets);
        return void this.values.set(slot, value);
      }
      case "connect":
        this.nets.connect(...(inputs as [PolygonLayer, PolygonLayer]));
        return instruction.inputs.forEach((slot) => this.label(slot));
      case "output": {
        const check = this.checks[instruction.check]!;
        check.boxes = check.boxes.concat(boxesOf(inputs[0]!));
      }
    }
  }

  private get(slot: Slot): Value {
    let value = this.values.get(slot);
    if (!value) {
      const numbers = this.unread.get(slot)!;
      const texts = (): PlacedText[] => this.input.allTexts(numbers);
      value = { kind: "polygon", edges: this.input.region(numbers), texts };
      this.values.set(slot, value);
    }
    return value;
  }

  /** A text names one net: that of the first conductor that it is found on. */
  private label(slot: Slot): void {
    const { settings, labels } = this.program;
    if (!settings.has("VIRTUAL CONNECT NAME")) return;
    const { edges, firstNode } = this.get(slot) as PolygonLayer;
    const keepsCase = settings.get("LAYOUT PRESERVE CASE") === "YES";
    const texts = labels
      .flatMap(({ conductor, numbers }) => (conductor === slot ? this.input.texts(numbers) : []))
      .filter((text) => !this.attached.has(text))
      .filter((text) => this.input.positionOf(text).every((c) => Math.abs(c) <= MAX_COORDINATE));
    const points = Int32Array.from(texts.flatMap((text) => this.input.positionOf(text)));
    const { polygons } = locate(piecesOf(edges), points);
    for (const [k, text] of texts.entries()) {
      if (polygons[k]! < 0) continue;
      this.attached.add(text);
      this.nets.label(firstNode! + polygons[k]!, keepsCase ? text.text : text.text.toLowerCase());
    }
  }
}
