// Creates or edits the YAML of an expectation, keeping the user's comments, and marks it as a draft.
// A draft proves nothing until someone has reviewed it.

import { Document, isMap, isSeq, Pair, Scalar, YAMLMap, YAMLSeq, type Node } from "yaml";
import type { Bbox } from "../../ir/result.js";
import type { Deck } from "../../ir/types.js";
import { oneLine } from "../../support/text.js";
import { GOLDEN_VERSION } from "./expectation.js";
import { placeTexts } from "./places.js";

/** Starts each comment on a disagreement of the engines, so that the next draft can replace it. */
const DISPUTE = " Engines disagree on ";

/** An expectation for one run, with nothing to expect yet. `set` is the run's `--set` arguments. */
export function blankFor(deck: Deck, set: readonly string[], only?: string): Document {
  const names = set.map((setting) => setting.split("=")[0]!.trim());
  const options = Object.entries(deck.options).filter(([name]) => names.includes(name));
  const fields = {
    version: String(GOLDEN_VERSION),
    technology: deck.technology,
    variants: deck.variant,
    ...(options.length > 0 && { options: Object.fromEntries(options) }),
    ...(only !== undefined && { only }),
    expect: "clean",
  };
  return new Document(fields, { schema: "failsafe" });
}

/** Edits a document in place, so that the user's comments and order stay. */
export class Draft {
  private readonly fields: YAMLMap<Scalar<string>>;
  private readonly expect: Pair<Scalar<string>>;
  private readonly rules: YAMLMap<Scalar<string>>;

  constructor(private readonly document: Document) {
    this.fields = document.contents as YAMLMap<Scalar<string>>;
    this.expect = this.fields.items.find(({ key }) => key.value === "expect")!;
    const { value } = this.expect;
    this.rules = isMap<Scalar<string>>(value) ? value : new YAMLMap(document.schema);
    if (!isMap(value)) this.keepComments(value);
    this.rules.flow = false;
  }

  /** Takes the places with these indices from a rule, and adds others. Gives the lines of a diff. */
  change(rule: string, removed: number[], added: Bbox[]): string[] {
    let pair = this.rules.items.find(({ key }) => key.value === rule);
    if (!pair) this.rules.items.push((pair = new Pair(new Scalar(rule), new YAMLSeq())));
    if (!isSeq(pair.value)) pair.value = Object.assign(new YAMLSeq(), { items: [pair.value] });
    const list = pair.value as YAMLSeq<Scalar<string>>;
    const gone = removed.map((index) => list.items[index]!);
    const texts = placeTexts(added);
    list.flow = false;
    const indices = new Set(removed);
    list.items = [
      ...list.items.filter((_, index) => !indices.has(index)),
      ...texts.map((text) => new Scalar(text)),
    ];
    if (list.items.length === 0) this.rules.delete(rule);
    for (const node of list.items.length === 0 ? [pair.key, list, ...gone] : gone)
      this.keepComments(node);
    return [
      ...gone.map(({ value }) => `- ${rule} ${value}`),
      ...texts.map((text) => `+ ${rule} ${text}`),
    ];
  }

  /** The file, marked as a draft. Each dispute is a rule id and what the engines said. */
  text(disputes: string[]): string {
    const { document, fields, expect, rules } = this;
    if (rules.items.length === 0) this.keepComments(rules);
    expect.value = rules.items.length > 0 ? rules : new Scalar("clean");
    const own = (expect.key.commentBefore?.split("\n") ?? []).filter(
      (line) => !line.startsWith(DISPUTE),
    );
    expect.key.commentBefore =
      [...own, ...disputes.map((text) => DISPUTE + oneLine(text))].join("\n") || null;
    if (!fields.has("draft")) {
      const mark = new Scalar("true");
      mark.comment = " Check this file against the manual, then remove this line.";
      const version = fields.items.findIndex(({ key }) => key.value === "version");
      fields.items.splice(version + 1, 0, new Pair(new Scalar("draft"), mark));
    }
    fields.set(new Scalar("draft"), "true");
    fields.flow = false;
    return document.toString({ lineWidth: 0, flowCollectionPadding: false });
  }

  /** Moves the comments of a node that is being removed to above `expect`. */
  private keepComments(node: unknown): void {
    const { commentBefore, comment } = node as Node;
    const { key } = this.expect;
    key.commentBefore =
      [key.commentBefore, commentBefore, comment].filter(Boolean).join("\n") || null;
  }
}
