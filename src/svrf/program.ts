// Turns the text of a run file into instructions, and checks their names and types.

import type Fraction from "fraction.js";
import { parse } from "./parse.js";
import { type Name, type Operation, type Place, refuse, type Statement } from "./syntax.js";
import { type LayerType, readsNets, typeOf } from "./types.js";

/** A layer's number, in the order of definition. */
export type Slot = number;

export type Instruction = { inputs: Slot[] } & (
  | { kind: "read"; slot: Slot; numbers: number[] }
  | { kind: "derive"; slot: Slot; operation: Operation }
  | { kind: "connect" }
  | { kind: "output"; check: number }
);

export interface Program {
  settings: Map<string, string>;
  maps: Extract<Statement, { kind: "map" }>[];
  /** Rectangles that the rule file adds to these layer numbers, by two corners in microns. */
  rectangles: { numbers: number[]; corners: Fraction[] }[];
  /** Texts on these layer numbers name the nets of a conductor. */
  labels: { numbers: number[]; conductor: Slot }[];
  checks: string[];
  instructions: Instruction[];
}

/** The words of the subset, and others that open decks use. No open list is complete. */
const RESERVED = new Set(
  `abut accumulate all also and angle area ascii attach auto backup by case coincident connect
  connected convex copy cut database datatype density drawn drc edge empty enc enclose enclosure expand
  ext extend extent extents external gdsii good group holes include incremental inside int interact
  internal intersecting keep layer layout length magnify map mask maximum measure name net no not notch
  of offgrid only opposite or orthogonal outside overunder parallel path perimeter polygon precision
  preserve primary projecting ratio rectangle region replace report resolution results sensitive
  singular size space square step summary system text texttype touch underover variable virtual width
  window with xor yes`.split(/\s+/),
);

const REQUIRED = ["LAYOUT SYSTEM", "LAYOUT PATH", "LAYOUT PRIMARY", "DRC RESULTS DATABASE"];

/** `files` has the text of the run file and of all that it includes, by name. */
export function loadProgram(files: ReadonlyMap<string, string>, main: string): Program {
  const resolver = new Resolver(files);
  const start = { file: main, text: "", offset: 0 };
  resolver.include(main, start);
  const missing = REQUIRED.find((key) => !resolver.program.settings.has(key));
  if (missing) refuse(start, `there is no ${missing} statement`);
  return resolver.finish();
}

type Scope = Map<string, Slot>;

class Resolver {
  readonly program: Program = {
    settings: new Map(),
    maps: [],
    rectangles: [],
    labels: [],
    checks: [],
    instructions: [],
  };
  private readonly included = new Set<string>();
  private readonly globals: Scope = new Map();
  private readonly checks = new Set<string>();
  private readonly types: LayerType[] = [];
  private readonly numbers = new Map<Slot, number[]>();
  private readonly textLayers = new Set<Slot>();
  private readonly attached: [Name, Name][] = [];
  private netsWereRead = false;
  private lateConnect?: Place;

  constructor(private readonly files: ReadonlyMap<string, string>) {}

  include(file: string, at: Place): void {
    const text = this.files.get(file) ?? refuse(at, `there is no file "${file}"`);
    if (this.included.has(file)) refuse(at, `"${file}" is included twice`);
    this.included.add(file);
    for (const statement of parse(text, file)) this.add(statement);
  }

  finish(): Program {
    const { program } = this;
    if (this.lateConnect && program.settings.get("DRC INCREMENTAL CONNECT") !== "YES") {
      refuse(this.lateConnect, "a CONNECT after a use of nets needs DRC INCREMENTAL CONNECT YES");
    }
    for (const [texts, layer] of this.attached) {
      const [source, conductor] = [this.find(texts), this.find(layer)];
      if (!this.textLayers.has(source)) refuse(texts.at, `"${texts.text}" is no TEXT LAYER`);
      if (!this.types[conductor]!.hasNets) refuse(layer.at, `"${layer.text}" is in no CONNECT`);
      program.labels.push({ numbers: this.numbers.get(source)!, conductor });
    }
    return program;
  }

  private add(statement: Statement): void {
    const { settings, maps, instructions } = this.program;
    switch (statement.kind) {
      case "include":
        return this.include(statement.file, statement.at);
      case "setting":
        if (settings.has(statement.key)) refuse(statement.at, `${statement.key} is given twice`);
        return void settings.set(statement.key, statement.value);
      case "map":
        return void maps.push(statement);
      case "layer": {
        const slot = this.types.push({ kind: "polygon", hasNets: false }) - 1;
        this.bind(statement.name, slot, this.globals);
        this.numbers.set(slot, statement.numbers);
        instructions.push({ kind: "read", slot, numbers: statement.numbers, inputs: [] });
        return;
      }
      case "polygon": {
        const { layer, corners } = statement;
        const numbers = this.numbers.get(this.find(layer));
        if (!numbers) refuse(layer.at, `"${layer.text}" is derived, and takes no POLYGON`);
        return void this.program.rectangles.push({ numbers, corners });
      }
      case "define":
        return this.bind(statement.name, this.derive(statement.operation), this.globals);
      case "check":
        return this.addCheck(statement);
      case "connect":
        return this.connect(statement.layers);
      case "texts":
        return void this.textLayers.add(this.withTexts(statement.layer));
      case "attach":
        return void this.attached.push(statement.layers);
    }
  }

  private addCheck({ name, steps }: Extract<Statement, { kind: "check" }>): void {
    if (this.checks.has(keyOf(name))) refuse(name.at, `check "${name.text}" is defined twice`);
    if (steps.every((step) => step.name)) refuse(name.at, `check "${name.text}" has no output`);
    this.checks.add(keyOf(name));
    const check = this.program.checks.push(name.text) - 1;
    const locals: Scope = new Map();
    for (const step of steps) {
      const slot = this.derive(step.operation, locals);
      if (step.name) this.bind(step.name, slot, locals);
      else this.program.instructions.push({ kind: "output", check, inputs: [slot] });
    }
  }

  private connect(layers: Name[]): void {
    if (this.netsWereRead) this.lateConnect ??= layers[0]!.at;
    refuseRepeat("CONNECT", layers);
    const inputs = layers.map((name) => {
      const slot = this.find(name);
      const type = this.types[slot]!;
      if (type.kind !== "polygon") {
        refuse(name.at, `CONNECT takes polygon layers, and "${name.text}" is of type ${type.kind}`);
      }
      type.hasNets = true;
      return slot;
    });
    this.program.instructions.push({ kind: "connect", inputs });
  }

  private derive(operation: Operation, locals?: Scope): Slot {
    const inputs = operation.operands.map((name) => this.find(name, locals));
    // The layer of INSIDE OF LAYER only bounds the windows, and that of WITH TEXT only has texts.
    const isLastApart = operation.op === "DENSITY" || operation.op === "WITH TEXT";
    refuseRepeat(operation.op, operation.operands.slice(0, isLastApart ? -1 : undefined));
    if (operation.op === "WITH TEXT") this.withTexts(operation.operands[1]!, locals);
    const types = inputs.map((slot) => this.types[slot]!);
    const slot = this.types.push(typeOf(operation, types)) - 1;
    this.netsWereRead ||= readsNets(operation);
    this.program.instructions.push({ kind: "derive", slot, operation, inputs });
    return slot;
  }

  private withTexts(name: Name, locals?: Scope): Slot {
    const slot = this.find(name, locals);
    if (!this.numbers.has(slot)) refuse(name.at, `"${name.text}" is derived, and has no texts`);
    return slot;
  }

  private bind(name: Name, slot: Slot, scope: Scope): void {
    const key = keyOf(name);
    if (scope.has(key) || this.globals.has(key)) {
      refuse(name.at, `layer "${name.text}" is defined twice`);
    }
    scope.set(key, slot);
  }

  private find(name: Name, locals?: Scope): Slot {
    const key = keyOf(name);
    const slot = locals?.get(key) ?? this.globals.get(key);
    return slot ?? refuse(name.at, `no layer "${name.text}" is defined before this`);
  }
}

function refuseRepeat(keyword: string, names: Name[]): void {
  const keys = names.map(keyOf);
  const again = names.find((_, index) => keys.indexOf(keys[index]!) < index);
  if (again) refuse(again.at, `${keyword} has the layer "${again.text}" as both of its operands`);
}

function keyOf({ text, quoted, at }: Name): string {
  const key = text.toLowerCase();
  if (!quoted && RESERVED.has(key)) refuse(at, `"${text}" is a keyword, and no bare name`);
  return key;
}
