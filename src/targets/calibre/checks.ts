// Each primitive of docs/reference/checks.md as the statements of a check.

import type { Deck, NodeId, Primitive } from "../../ir/types.js";
import { microns } from "../../ir/units.js";
import type { Layers } from "./layers.js";
import { Names } from "./names.js";
import { ratioText, type Scale } from "./scale.js";

type Of<Kind extends Primitive["kind"]> = Extract<Primitive, { kind: Kind }>;

/** Without these, edges and corners that touch would pass. */
const TOUCHING = "ABUT<90 SINGULAR";

/** The body of one check. Outputs start with their keyword, so none reads as an operand before it. */
export class Body {
  readonly lines: string[] = [];
  /** For each density window, an operation that gives something if the layout is too small. */
  readonly tooSmall = new Map<number, string>();
  private readonly locals = new Names();

  constructor(
    private readonly deck: Deck,
    private readonly layers: Layers,
    private readonly scale: Scale,
  ) {}

  add(check: Primitive): void {
    const { layers, scale } = this;
    const layer = "layer" in check ? layers.of(check.layer) : "";
    switch (check.kind) {
      case "width":
      case "space": {
        const measure = check.kind === "width" ? "INT" : "EXT";
        if (check.min > 0) this.say(`${measure} ${layer} ${this.under(check.min)} ${TOUCHING}`);
        return;
      }
      case "maxWidth":
        return this.say(`SIZE ${layer} BY ${scale.length(check.max / 2)} UNDEROVER`);
      case "maxLength": {
        // Half a unit more, which allows for the growth of the joined layer.
        const most = `<= ${scale.length(check.max, 5)}`;
        return this.say(`NOT RECTANGLE ${layers.joined(layer)} ${most} BY ${most} MEASURE EXTENTS`);
      }
      case "separation":
        return this.separation(check);
      case "partSpace":
        return this.partSpace(check);
      case "netSpace":
        return this.netSpace(check);
      case "enclosure": {
        const [inner, outer] = this.named(check.inner, check.outer);
        if (check.min > 0) this.say(`ENC ${inner} ${outer} ${this.under(check.min)} ${TOUCHING}`);
        return this.say(`NOT ${inner} ${outer}`);
      }
      case "oppositeEnclosure":
        return this.oppositeEnclosure(check);
      case "extension":
        return this.extension(check);
      case "area": {
        const limit = `${check.bound === "min" ? "<" : ">"} ${microns(this.deck, check.area, 2)}`;
        return this.say(`NET AREA ${layers.grouped(layer)} ${limit}`);
      }
      case "size":
        return this.rectangle(
          layer,
          ` == ${scale.length(check.short)} BY == ${scale.length(check.long)}`,
        );
      case "rectangle":
        return this.rectangle(layer, "");
      case "density":
        return this.density(check);
      case "antenna": {
        const { network, gate } = check;
        const pair = [
          layers.onNets(network, check.layer),
          layers.onNets(network, gate, gate === check.layer),
        ];
        const most = ratioText(check.ratio.numerator, check.ratio.denominator, "max");
        return this.say(`NET AREA RATIO ${pair.join(" ")} > ${most}`);
      }
      case "grid":
        return this.say(`OFFGRID ${layer} ${scale.inSteps(check.step)}`);
      case "angle": {
        const ranges = check.degrees === 90 ? ["> 0 < 90"] : ["> 0 < 45", "> 45 < 90"];
        return this.say(...ranges.map((range) => `ANGLE ${layer} ${range}`));
      }
      case "empty":
        return this.say(`COPY ${layer}`);
      default:
        return check satisfies never;
    }
  }

  private separation({ allow, min, ...check }: Of<"separation">): void {
    const [a, b] = this.named(check.a, check.b);
    if (allow === "nothing") {
      return this.say(`EXT ${a} ${b} ${this.under(min)} ${TOUCHING}`, `AND ${a} ${b}`);
    }
    if (allow === "abutting") this.say(`AND ${a} ${b}`);
    if (min === 0 && allow !== "crossing") return;
    const measured = (own: string, other: string): string => {
      if (allow !== "crossing") return this.let("free", `${own} OUTSIDE EDGE ${other}`);
      const alone = this.let("alone", `${own} NOT ${other}`);
      return this.let("free", `${own} COINCIDENT EDGE ${alone}`);
    };
    this.say(`EXT ${measured(a, b)} ${measured(b, a)} ${this.under(min)} ABUT<90`);
    this.touchingCorners(`${a} ${b}`);
  }

  /** On edge layers, since Calibre may skip the edges of a polygon that lies within the other. */
  private partSpace(check: Of<"partSpace">): void {
    if (check.min === 0) return;
    const { scale } = this;
    const [part, layer] = this.named(check.part, check.layer);
    const limit = `${this.under(check.min)} ABUT<90`;
    this.say("// Only edges beside a narrow space count, so that solid material is no error:");
    const tight = this.let("tight", `EXT [${layer}] ${limit}`);
    this.say(`EXT ${this.edgesOf(part, "part")} ${tight} ${limit}`);
    this.say("// Opposed edges that meet end to end:");
    const outer = this.let("outer", `${part} COINCIDENT EDGE ${layer}`);
    const core = this.let("core", `SIZE ${layer} BY ${scale.steps(-1)}`);
    this.say(`EXT ${outer} ${this.edgesOf(core, "core")} < ${scale.steps(5)}`);
  }

  private netSpace({ a, b, min, network }: Of<"netSpace">): void {
    const { layers } = this;
    const limit = `${this.under(min)} ABUT<90 NOT CONNECTED`;
    // Polygons of one layer that touch are on one net, and so are those of two that are linked.
    if (a === b) return this.say(`EXT ${layers.onNets(network, a)} ${limit}`);
    const [first, second] = [a, b].map((id) => this.edgesOf(layers.onNets(network, id), "net"));
    this.say(`EXT ${first} ${second} ${limit}`);
    const { links } = this.deck.networks[network]!;
    if (links.some((link) => link.includes(a) && link.includes(b))) return;
    this.say(`AND ${layers.carrier(network, a)} ${layers.carrier(network, b)} NOT CONNECTED`);
  }

  private oppositeEnclosure(check: Of<"oppositeEnclosure">): void {
    const [inner, outer] = this.named(check.inner, check.outer);
    this.say(`NOT ${inner} ${outer}`);
    if (check.min === 0) return;
    const shortOn = (axis: string, angles: string): string => {
      const sides = this.let(`sides_${axis}`, `ANGLE ${inner} ${angles}`);
      const measured = `ENC [${sides}] ${outer} ${this.under(check.min)} OPPOSITE ABUT<90`;
      const short = this.let(`short_${axis}`, measured);
      return this.let(`marks_${axis}`, `EXPAND EDGE ${short} INSIDE BY ${this.scale.steps(1)}`);
    };
    const [x, y] = [shortOn("x", "> 0"), shortOn("y", "< 90")];
    const failing = this.let("fails_x", `${this.layers.joined(inner)} INTERACT ${x}`);
    this.say(`INTERACT ${failing} ${y}`);
  }

  private extension(check: Of<"extension">): void {
    const [a, b] = this.named(check.layer, check.past);
    const steps = (count: number): string => this.scale.steps(count);
    const overlap = this.let("overlap", `${a} AND ${b}`);
    if (check.min > 0) {
      const exits = this.let("exits", `${overlap} COINCIDENT EDGE ${b}`);
      this.say(`ENC ${exits} ${a} ${this.under(check.min)} OPPOSITE ABUT<90`);
    }
    this.say("// An overlap that has a corner inside the second layer, and does not divide it:");
    const grown = this.let("grown", `SIZE ${overlap} BY ${steps(3)}`);
    const flanks = this.let("flanks", `${this.let("near", `${grown} AND ${b}`)} NOT ${a}`);
    const strips = this.let("strips", `EXPAND EDGE ${overlap} OUTSIDE BY ${steps(4)}`);
    const corners = this.let("corners", `${flanks} NOT ${strips}`);
    const core = this.let("core", `SIZE ${b} BY ${steps(-1)}`);
    const ends = this.let("ends", `${corners} INSIDE ${core}`);
    const ending = this.let("ending", `${grown} INTERACT ${ends}`);
    const sides = this.let("sides", `SIZE ${flanks} BY ${steps(1)}`);
    this.say(`INTERACT ${ending} ${sides} == 1`);
  }

  private rectangle(layer: string, sides: string): void {
    this.say(`NOT RECTANGLE ${layer}${sides} ORTHOGONAL ONLY`);
    this.touchingCorners(layer);
  }

  private density({ bound, ratio, window, step, exclude, ...check }: Of<"density">): void {
    const { layers, scale } = this;
    const [layer, boundary] = [layers.of(check.layer), layers.boundary()];
    // This leaves the box as it is if a window fits into it, and otherwise nothing.
    const fitting = `SIZE ${boundary} BY ${scale.length(window / 2, -1)} UNDEROVER`;
    const box = layers.shared(`D_fits_${scale.length(window).replace(".", "_")}`, fitting);
    this.tooSmall.set(window, `NOT ${boundary} ${box}`);
    const windows = `WINDOW ${scale.length(window)} STEP ${scale.length(step)} BACKUP INSIDE OF LAYER ${box}`;
    if (exclude === undefined) {
      const limit = ratioText(ratio.numerator, ratio.denominator, bound);
      return this.say(`DENSITY ${layer} ${bound === "min" ? "<" : ">"} ${limit} ${windows}`);
    }
    const covered = this.let(
      "covered",
      `${layer} NOT ${layers.besides(layer, layers.of(exclude))}`,
    );
    const counted = this.let("counted", `${box} NOT ${layers.of(exclude)}`);
    // A difference, since a window that is all excluded would make a ratio divide by 0.
    const terms = [`${ratio.denominator}*AREA(${covered})`, `${ratio.numerator}*AREA(${counted})`];
    if (bound === "min") terms.reverse();
    this.say(`DENSITY ${covered} ${counted} [${terms.join(" - ")}] > 0 ${windows}`);
  }

  private touchingCorners(operands: string): void {
    this.say(`EXT ${operands} < ${this.scale.steps(1)} SINGULAR`);
  }

  private edgesOf(layer: string, stem: string): string {
    return this.let(`${stem}_edges`, `LENGTH ${layer} > 0`);
  }

  /** With a limit of 0, what touches is still to be found. */
  private under(min: number): string {
    return `< ${min > 0 ? this.scale.length(min) : this.scale.steps(1)}`;
  }

  private named(a: NodeId, b: NodeId): [string, string] {
    const first = this.layers.of(a);
    return [first, this.layers.besides(first, this.layers.of(b))];
  }

  /** No layer outside a check has this prefix. */
  private let(stem: string, operation: string): string {
    const name = this.locals.claim(`t_${stem}`);
    this.say(`${name} = ${operation}`);
    return name;
  }

  private say(...lines: string[]): void {
    this.lines.push(...lines);
  }
}
