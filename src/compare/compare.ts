// Runs `rulec compare`: checks each cell with the built-in checker and with a hand-written deck.

import { checkCell, type CheckRequest, reportOn, setUp } from "../driver/check-file.js";
import { selectCells, type TopChoice } from "../driver/select-cells.js";
import { openDeck, runnerOf, together } from "../handwritten/deck.js";
import { idMapOf } from "../handwritten/id-map.js";
import { savedReport } from "../handwritten/report.js";
import type { DeckRunner, Subject } from "../handwritten/runner.js";
import type { Deck } from "../ir/types.js";
import { NothingToCheck } from "../layout/ownership.js";
import { UserError } from "../support/errors.js";
import { countOf, listOf } from "../support/text.js";
import { type ComparedCell, Comparer, differs, type RuleComparison } from "./comparison.js";

export interface CompareRequest
  extends
    TopChoice,
    Pick<CheckRequest, "rules" | "group" | "skipGroup" | "set" | "jobs" | "strict"> {
  /** The paths of hand-written decks, or of reports that they wrote. */
  deck: readonly string[];
  define?: readonly string[];
  /** The path of a file that maps categories to rules. */
  map?: string;
  onCell?: (name: string) => void;
}

export interface Comparison {
  /** It has the rules that were compared. */
  deck: Deck;
  request: CompareRequest;
  cells: ComparedCell[];
  /** Every rule in the source's order, and then the categories that stand for none. */
  rules: RuleComparison[];
  notes: string[];
}

const isSaved = (path: string): boolean => path.endsWith(".lyrdb");

export async function compare(
  whole: Deck,
  paths: readonly string[],
  request: CompareRequest,
): Promise<Comparison> {
  const setup = await setUp(whole, request);
  const { deck, selection } = setup;
  const run = together(
    [...new Set(request.deck)].map((path): [string, DeckRunner] => [
      path,
      isSaved(path) ? savedReport(path) : runnerOf(whole, openDeck(path, request.define)),
    ]),
  );
  const comparer = new Comparer(
    deck,
    idMapOf(whole, request.map),
    !request.rules && !request.group,
  );
  const cells: ComparedCell[] = [];
  const notes = new Set<string>();
  if (selection.skipped > 0) notes.add(`${countOf(selection.skipped, "rule")} not selected`);

  for (const { layout, cells: chosen } of selectCells(paths, request)) {
    if (request.deck.some(isSaved) && cells.length + chosen.length > 1)
      throw new UserError("a saved report is of one cell, so compare one layout and one --top");
    let refused = 0;
    for (const { top, isNamed } of chosen) {
      request.onCell?.(layout.cells[top]!.name);
      const checked = await checkCell(setup, layout, top).catch((error: unknown) => {
        if (!(error instanceof NothingToCheck) || isNamed || ++refused === chosen.length)
          throw error;
        notes.add(`not compared: ${error.message}`);
      });
      if (!checked) continue;
      const cell = { layout, top, owners: checked.subject.owners };
      const findings = await run(subjectOf(whole, cell));
      cells.push(cell);
      comparer.add(cell, checked.result, findings);
      const unread = [...new Set(findings.unread)].join(", ");
      for (const note of [
        ...reportOn(setup, checked).warnings,
        ...checked.result.notes,
        ...findings.notes,
        ...findings.unchecked.map(
          ({ rule, reason }) => `the deck leaves ${rule} unchecked: ${reason}`,
        ),
        ...(unread ? [`the deck does not read these GDS layers: ${unread}`] : []),
      ])
        notes.add(note);
    }
  }

  if (comparer.leftOut.size > 0)
    notes.add(
      `left out, though the deck has markers for them: ${listOf([...comparer.leftOut], "and")}`,
    );
  for (const [category, id] of comparer.lookalikes)
    notes.add(
      `the markers of "${category}" lie where those of ${id} do: if it is that rule, say so in a --map file`,
    );
  const unknown = [...comparer.unknown.values()].sort((a, b) => (a.id < b.id ? -1 : 1));
  return {
    deck,
    request,
    cells,
    rules: [...comparer.rules.values(), ...unknown],
    notes: [...notes],
  };
}

/** A deck knows layers by number, so a CIF layer gets the first number of its layer in the source. */
function subjectOf({ layers }: Deck, { layout, top, owners }: ComparedCell): Subject {
  if (!layout.isCif) return { layout, top, path: layout.name };
  const numbered = layout.layers.map((layer, index) => {
    const first = layers[owners[index]!]?.gds[0];
    return layer.gds || !first ? layer : { gds: { datatype: 0, ...first } };
  });
  const cells = layout.cells.map((cell) => ({
    ...cell,
    shapes: new Map([...cell.shapes].filter(([layer]) => numbered[layer]!.gds)),
    texts: cell.texts.filter(({ layer }) => numbered[layer]!.gds),
  }));
  return { layout: { ...layout, layers: numbered, cells }, top };
}

/** The rules that rulec checks and the deck has no category for, and the other way round. */
export function lackedIn({ rules }: Comparison): Record<"notInDeck" | "notInRulec", string[]> {
  const isChecked = ({ rule }: RuleComparison): boolean => (rule?.checks.length ?? 0) > 0;
  const idsOf = (inRulec: boolean): string[] =>
    rules.flatMap((entry) =>
      isChecked(entry) === inRulec && entry.categories.size > 0 !== inRulec ? entry.id : [],
    );
  return { notInDeck: idsOf(true), notInRulec: idsOf(false) };
}

export function hasFailed(comparison: Comparison): boolean {
  const lacks = Object.values(lackedIn(comparison)).flat().length > 0;
  return comparison.rules.some(differs) || (lacks && comparison.request.strict === true);
}
