// Parses a YAML file that a user wrote, and reports its faults by line.

import type { ErrorObject } from "ajv";
import { isMap, isNode, isScalar, isSeq, LineCounter, parseDocument, type Document } from "yaml";
import { UserError } from "./errors.js";
import { yamlDisguise } from "./hidden-text.js";

/** The keys and indices that lead to a value of the file. */
export type YamlPath = (string | number)[];

export class YamlFile {
  /** Every scalar in it is text, so that rule 7.10 is not the number 7.1. */
  readonly document: Document;
  readonly text: string;
  private readonly lineCounter = new LineCounter();

  /** `onSecondDocument` is the message for a file that holds several documents. */
  constructor(
    text: string,
    readonly path: string,
    onSecondDocument: string,
  ) {
    // YAML takes a no-break space for a letter.
    this.text = text.replace(/\p{Zs}/gu, " ");
    const options = { schema: "failsafe", lineCounter: this.lineCounter, prettyErrors: false };
    this.document = parseDocument(this.text, { ...options, logLevel: "error" });
    const disguise = yamlDisguise(this.text);
    if (disguise) throw this.fault(disguise.index, `${disguise.message}: ${disguise.hint}`);
    const [error] = [...this.document.errors, ...this.document.warnings];
    if (error?.code === "MULTIPLE_DOCS") throw this.fault(error.pos[0], onSecondDocument);
    if (error) throw this.fault(error.pos[0], `this is not valid YAML: ${error.message}`);
  }

  /** An error that names the file, and the line of a value or of an offset into the text. */
  fault(at: YamlPath | number, cause: string): UserError {
    return new UserError(`${this.path}:${this.lineOf(at)}: ${cause}`);
  }

  lineOf(at: YamlPath | number): number {
    return this.lineCounter.linePos(typeof at === "number" ? at : this.offsetOf(at)).line;
  }

  /** Where a value is written or, if it is absent, where the nearest thing that would hold it is. */
  private offsetOf(at: YamlPath): number {
    let node: unknown = this.document.contents;
    let offset = this.document.contents?.range?.[0] ?? 0;
    for (const step of at) {
      const pair = isMap(node)
        ? node.items.find(({ key }) => isScalar(key) && key.value === step)
        : undefined;
      node = isSeq(node) ? node.items[Number(step)] : pair?.value;
      const start = pair?.key ?? node;
      if (isNode(start)) offset = start.range?.[0] ?? offset;
    }
    return offset;
  }
}

/** The path of the value that breaks a JSON Schema. */
export function pathOf({ instancePath }: ErrorObject): string[] {
  const steps = instancePath.split("/").slice(1);
  return steps.map((step) => step.replaceAll("~1", "/").replaceAll("~0", "~"));
}
