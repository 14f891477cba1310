import type { GdsNumber, Layer } from "../../ir/types.js";
import type { Expr, StatementOf, Text } from "../ast.js";
import { placeOf, positionOf, type Span } from "../source.js";
import { NAME, type Definitions } from "./define.js";
import { evaluate, interpolate, readLayer } from "./evaluate.js";
import { Operands } from "./operands.js";
import type { Scope } from "./scope.js";

const LARGEST_GDS_NUMBER = 65535;

interface Claim {
  owner: string;
  datatype?: number | undefined;
  at: Span;
}

/** The lines of notes as one paragraph. */
export function noteOf(lines: Text[], scope: Scope): string {
  return lines.map((line) => interpolate(line, scope) ?? "").join(" ");
}

function purposeOf(
  { purpose }: StatementOf<"layer">,
  scope: Scope,
  declared: Definitions["layers"],
): Layer["purpose"] {
  if (!purpose) return undefined;
  const read = new Operands(scope);
  const name = interpolate(purpose.name, scope);
  const { node } = readLayer(read, purpose.of);
  if (!read.require(purpose.of.at) || name === undefined) return undefined;
  const drawn = scope.resolution.graph.nodes[node]!;
  const of = drawn.op === "drawn" ? [...declared.keys()][drawn.layer] : undefined;
  if (of === undefined || declared.get(of)!.statement.purpose) {
    read.fail("wrong-type", purpose.of.at, "a drawn layer without a purpose is needed here");
  } else if (name === "drawing") {
    read.fail("layer-clash", purpose.name.at, `the purpose drawing is "${of}" itself`);
  } else if (!NAME.test(name)) {
    read.fail("bad-value", purpose.name.at, `"${name}" is no purpose`);
  } else return { name, of };
  return undefined;
}

/** The layer map. No number or name may stand for two layers. */
export function resolveLayers(declared: Definitions["layers"]): Layer[] {
  const claims = new Map<string, Claim[]>();

  return [...declared].map(([name, { statement, scope }]) => {
    const claim = (what: string, mine: Claim): void => {
      const earlier = claims.get(what) ?? [];
      claims.set(what, [...earlier, mine]);
      const { datatype } = mine;
      const rival = earlier.find(
        (other) => (other.datatype ?? datatype) === (datatype ?? other.datatype),
      );
      if (!rival) return;
      const shown = datatype === undefined ? what : `${what}/${datatype}`;
      const message = `${shown} already belongs to "${rival.owner}", at ${placeOf(rival.at)}`;
      const hint = datatype === rival.datatype ? undefined : "a bare number takes all datatypes";
      scope.resolution.diagnostics.error("layer-clash", mine.at, message, hint);
    };

    const gds = statement.gds.map(({ layer, datatype, at }): GdsNumber => {
      const read = new Operands(scope);
      const part = (expr: Expr): number =>
        read.integer(evaluate(expr, scope), expr, 0, LARGEST_GDS_NUMBER);
      const number = { layer: part(layer), ...(datatype && { datatype: part(datatype) }) };
      if (read.require(at))
        claim(`GDS ${number.layer}`, { owner: name, datatype: number.datatype, at });
      return number;
    });
    const alias = (what: string, text: Text | undefined, form: RegExp): string | undefined => {
      const word = text && interpolate(text, scope);
      if (!text || word === undefined) return undefined;
      if (form.test(word)) claim(`${what} ${word}`, { owner: name, at: text.at });
      else scope.resolution.diagnostics.error("bad-value", text.at, `"${word}" is no ${what}`);
      return word;
    };
    const cif = statement.cif.flatMap((text) => alias("CIF name", text, /^\w+$/) ?? []);
    for (const [index, word] of cif.entries()) {
      const [, layer, datatype = 0] = /^L?(\d+)(?:D(\d+)(?:_\w*)?)?$/.exec(word) ?? [];
      const isOwn = gds.some(
        (own) => own.layer === Number(layer) && (own.datatype ?? +datatype) === +datatype,
      );
      if (layer === undefined || isOwn) continue;
      const message = `a CIF file's layer ${word} is read as GDS ${layer}/${datatype}, which is not this layer's`;
      scope.resolution.diagnostics.error("layer-clash", statement.cif[index]!.at, message);
    }
    const purpose = purposeOf(statement, scope, declared);
    if (purpose) {
      claim(`purpose ${purpose.name} of ${purpose.of}`, {
        owner: name,
        at: statement.purpose!.name.at,
      });
    }
    const drc = alias("DRC name", statement.drc, NAME);
    const lvs = alias("LVS name", statement.lvs, NAME);
    const lef = alias("LEF name", statement.lef, NAME);
    // A layer without a LEF name goes by its own, which no other layer may then take.
    if (!statement.lef) claim(`LEF name ${name}`, { owner: name, at: statement.at });
    if (statement.gds.length + statement.cif.length === 0) {
      const message = `layer "${name}" has neither a GDS number nor a CIF name`;
      scope.resolution.diagnostics.error(
        "no-value",
        statement.at,
        message,
        'add one, as in "gds 1/0"',
      );
    }

    const description = statement.description && interpolate(statement.description, scope);
    const note = noteOf(statement.notes, scope);
    return {
      name,
      ...(description && { description }),
      ...(note && { note }),
      gds,
      ...(purpose && { purpose }),
      cif,
      ...(drc && { drc }),
      ...(lvs && { lvs }),
      ...(lef && { lef }),
      ...(statement.style && { style: statement.style }),
      mask: !statement.marker,
      source: positionOf(statement.at),
    };
  });
}
