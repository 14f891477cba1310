import type { Comparison, LengthUnit, Severity, Style } from "../ir/types.js";
import type { Span } from "./source.js";

export interface Word {
  text: string;
  at: Span;
}

/** A name, id or string: literal parts and the expressions of its `{holes}`. */
export interface Text {
  parts: (string | Expr)[];
  at: Span;
}

export type Relation = Comparison | "!=";
export type Operator = "&" | "+" | "-" | "^" | "*" | "/" | "x";

export type Unit =
  | { kind: "length" | "area"; name: LengthUnit }
  | { kind: "percent" }
  | { kind: "unknown"; name: string };

export interface Limit {
  relation: Relation;
  value: Expr;
  /** The relation's place. */
  at: Span;
}

export type Expr = { at: Span } & (
  | { kind: "quantity"; digits: string; unit: Unit | undefined }
  | { kind: "name"; name: Text }
  /** A string, or an id as an argument. */
  | { kind: "text"; text: Text }
  | { kind: "call"; name: Text; arguments: Expr[] }
  | { kind: "absent" }
  | { kind: "group"; inner: Expr }
  | { kind: "columns"; cells: Expr[] }
  | { kind: "not"; operand: Expr }
  | { kind: "negative"; operand: Expr }
  | { kind: "logic"; operator: "and" | "or"; left: Expr; right: Expr }
  | { kind: "compare"; relation: Relation; left: Expr; right: Expr }
  | { kind: "binary"; operator: Operator; left: Expr; right: Expr }
  /** A layer from a filter, which has `layer` on its left, or from words such as "edges of". */
  | { kind: "derived"; layer: Expr | undefined; clauses: Clause[] }
);

/** A part of a check or a derived layer: words such as "by" or "between nets", and what follows them. */
export interface Clause {
  words: string;
  relation?: Relation | undefined;
  value: Expr | undefined;
  text?: Text | undefined;
}

export type Check = { kind: "check"; at: Span } & (
  | {
      form: "measured";
      keyword: string; /** The words between the keyword and the layer. */
      before: string;
      layer: Expr;
      limit: Limit | undefined;
      clauses: Clause[];
    }
  | { form: "permitted" }
  | { form: "unchecked"; reason: Text }
);

export type Measured = Extract<Check, { form: "measured" }>;

export interface Routing {
  direction: "horizontal" | "vertical" | undefined;
  pitch: Expr | undefined;
  offset: Expr | undefined;
  window: Expr | undefined;
}

export interface GdsNumber {
  layer: Expr;
  datatype: Expr | undefined;
  at: Span;
}

export type OptionType =
  | { kind: "length" | "number" | "flag" }
  | { kind: "range"; from: number; to: number }
  | { kind: "choice"; choices: Word[] };

export type SettingName = "database unit" | "manufacturing grid" | "boundary layer";

export interface Variant {
  name: Word;
  values: Expr[];
}

export interface Point {
  x: Expr;
  y: Expr;
  at: Span;
}

export interface Example {
  kind: "example";
  name: Text;
  /** The id after `for`. Without one, the example is among the `examples` of the rule before it. */
  rule: Text | undefined;
  verdict: "at limit" | "passes" | "fails";
  body: Statement[];
  at: Span;
}

/** A statement that `override` can replace. */
export type Definition = { at: Span; override?: true } & (
  | {
      kind: "rule";
      id: Text;
      description: Text;
      body: Statement[];
      severity: Severity | undefined;
      groups: Text[];
      when: Expr | undefined;
      notes: Text[];
      examples: Example[];
    }
  | { kind: "let"; name: Text; parameters: Word[] | undefined; value: Expr }
  | {
      kind: "layer";
      name: Text;
      gds: GdsNumber[];
      purpose: { name: Text; of: Expr } | undefined;
      cif: Text[];
      drc: Text | undefined;
      lvs: Text | undefined;
      lef: Text | undefined;
      marker: boolean;
      style: Style | undefined;
      description: Text | undefined;
      notes: Text[];
    }
  | {
      kind: "option";
      name: Word;
      type: OptionType;
      initial: Expr | undefined;
      description: Text | undefined;
    }
  | { kind: "setting"; name: SettingName; value: Expr }
  | { kind: "template"; name: Word; parameters: Word[]; body: Statement[] }
);

export type Statement =
  | Check
  | Definition
  | Example
  | ({ at: Span } & (
      | { kind: "note"; lines: Text[] }
      | {
          kind: "section";
          title: Text | undefined;
          unit: LengthUnit | undefined;
          columns: Expr[] | undefined;
          /** Set if all the columns apply. It stands for each head in turn. */
          variable: Word | undefined;
          groups: Text[];
          body: Statement[];
        }
      | { kind: "if"; condition: Expr; then: Statement[]; otherwise: Statement[] }
      | { kind: "forRange"; variable: Word; from: Expr; to: Expr; body: Statement[] }
      | { kind: "forList"; variable: Word; items: Expr[]; body: Statement[] }
      | { kind: "use"; name: Word; arguments: Expr[] }
      | {
          kind: "amend";
          id: Text;
          limit?: Limit;
          severity?: Severity | undefined;
          groups: Text[];
          /** The reason that `disable` gives. */
          disabled?: Text;
          notes: Text[];
          examples: Example[];
        }
      /** Two points are opposite corners of a rectangle, and a text has one. */
      | { kind: "draw"; layer: Expr; points: Point[]; text?: Text }
      | { kind: "connect"; lower: Expr; upper: Expr; cut: Expr | undefined }
      | { kind: "disconnect"; conductor: Expr; cover: Expr }
      | { kind: "label"; conductor: Expr; texts: Expr | undefined }
      | { kind: "join"; when: Expr | undefined }
      | {
          kind: "conductor";
          layer: Expr;
          thickness: Expr;
          resistance: Expr | undefined;
          routing: Routing;
        }
      | { kind: "dielectric"; name: Text; thickness: Expr; permittivity: Expr | undefined }
      | { kind: "parameter"; name: Word; value: Expr }
      | { kind: "require"; condition: Expr; message: Text }
      | { kind: "variants"; options: Word[]; rows: Variant[] }
      /** What a variant's name means if it starts with `prefix`: another start, or a refusal. */
      | { kind: "prefix"; prefix: Word; means?: Word; refusal?: Word }
      | { kind: "default"; name: Word }
      | { kind: "technology"; name: Word; title: Text | undefined }
      | { kind: "import"; path: Word; shipped: boolean }
      | { kind: "language"; version: number }
    ));

export type StatementOf<K extends Statement["kind"]> = Extract<Statement, { kind: K }>;
export type ExprOf<K extends Expr["kind"]> = Extract<Expr, { kind: K }>;
