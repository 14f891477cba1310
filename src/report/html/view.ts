// What the page's template and script show. Nothing here is escaped.

import { layersUnder, operandsOf } from "../../ir/graph.js";
import { distanceOf, limitOf } from "../../ir/limits.js";
import type { Rule, Style } from "../../ir/types.js";
import { layerLabel } from "../../layout/model.js";
import type { Ownership } from "../../layout/ownership.js";
import { countOf } from "../../support/text.js";
import { measureOf } from "../measure.js";
import { type Finding, hasFailed, isClean, type ListedViolation, type Report } from "../report.js";
import { describeViolation, notesOf, summaryLine } from "../text.js";
import { isSame } from "../waivers/boxes.js";
import type { CheckedLayout } from "../waivers/judge.js";
import type { Offer } from "../waivers/offers.js";
import { scopeOf, type Waiver } from "../waivers/waiver.js";

/** The layout as rulec read it, with a style for each of the technology's layers. */
export interface StyledLayout extends CheckedLayout, Ownership {
  styles: Style[];
}

export interface ShownLayer extends Style {
  name: string;
  numbers: string;
  /** The technology does not know it. */
  foreign: boolean;
}

const FOREIGN: Omit<ShownLayer, "name"> = {
  numbers: "not checked",
  foreign: true,
  colour: "#8a8f98",
  pattern: "hollow",
};

/** The layers that are drawn, from the bottom, and which of them shows each of the layout's. */
export function layersOf(
  { deck }: Report,
  { layout, owners, counts, styles }: StyledLayout,
): { layers: ShownLayer[]; shownAs: number[] } {
  const drawn = [...owners.keys()].filter((index) => counts[index]! > 0);
  const labelOf = (index: number): string => layerLabel(layout.layers[index]!);
  const unknown = drawn
    .filter((index) => owners[index]! < 0)
    .map((index) => ({ members: [index], name: labelOf(index), ...FOREIGN }));
  const known = deck.layers.map(({ name }, id) => {
    const members = drawn.filter((index) => owners[index] === id);
    const numbers = members.map(labelOf).join(" ");
    return { members, name, numbers, foreign: false, ...styles[id]! };
  });
  const groups = [...unknown, ...known].filter(({ members }) => members.length > 0);
  const shownAs = owners.map(() => -1);
  groups.forEach(({ members }, shown) => members.forEach((index) => (shownAs[index] = shown)));
  return { layers: groups.map(({ members: _, ...layer }) => layer), shownAs };
}

function needsOf({ checks }: Rule): string {
  return checks.map(({ text }) => text).join("; ");
}

/** What the page's script knows of the findings and the waivers. The waived findings come last. */
export function markersOf(report: Report, offers: Map<Rule, Offer[]>): object {
  const { deck, findings, waived, waivers, top } = report;
  const scopes = new Map<Waiver, number>();
  const numberOf = (scope: Waiver): number =>
    scopes.get(scope) ?? scopes.set(scope, scopes.size).size - 1;
  const markerOf = (rule: Rule, violation: ListedViolation, offer: Offer | undefined): object => {
    const { bbox, cell = top, check, measured, waiver } = violation;
    const measure = measureOf(deck, rule, violation);
    const brief = describeViolation(deck, rule, violation) || undefined;
    const isLength = measure && limitOf(rule.checks[check!]!)!.dimension === 1;
    return {
      ...{ bbox, cell, check, brief, waiver: waiver?.index },
      ...(brief && { measure, length: isLength ? measured : undefined }),
      area: offer && !isSame(offer.area, bbox) ? offer.area : undefined,
      inCells: offer?.inCells.length ? offer.inCells.map(numberOf) : undefined,
    };
  };
  const groups = [...findings, ...waived].map(({ rule, count, violations }, index) => {
    const offered = index < findings.length ? offers.get(rule) : undefined;
    return {
      id: rule.id,
      description: rule.description,
      note: rule.note,
      kind: index < findings.length ? rule.severity : "waived",
      count,
      // The least that a view of one marker shows, in microns.
      surroundings: Math.max(4 * distanceOf(rule), 10 * deck.grid) / deck.unitsPerMicron,
      needs: needsOf(rule),
      checks: rule.checks.map(({ text }) => text),
      reads: layersUnder(deck, rule.checks.flatMap(operandsOf)).map((id) => deck.layers[id]!.name),
      canWaive: offered !== undefined,
      markers: Array.from(violations, (violation, k) => markerOf(rule, violation, offered?.[k])),
    };
  });
  return {
    top,
    groups,
    scopes: [...scopes.keys()].map(({ cell, area }) => ({ cell, area })),
    waivers: waivers.map(({ rule, cell, area, reason }) => ({ rule, cell, area, reason })),
  };
}

/** The page's HTML holds everything but the markers, so the verdict shows without the script. */
export function viewOf(report: Report): object {
  const { deck, findings, waived, unchecked, skipped, groups } = report;
  const unmatched = skipped - (groups?.skippedRules.length ?? 0);
  const rowOf = ({ rule, count }: Finding, kind: string): object => {
    const tally = kind === "waived" ? `${count} waived` : countOf(count, kind);
    return { kind, tally, id: rule.id, description: rule.description, needs: needsOf(rule) };
  };
  const troubled = new Set([...findings, ...waived].map(({ rule }) => rule.id));
  for (const { rule } of unchecked) troubled.add(rule);
  const descriptions = new Map(deck.rules.map(({ id, description }) => [id, description]));
  const [verdict, mood] = hasFailed(report)
    ? ["Failed", "error"]
    : isClean(report)
      ? ["Clean", "clean"]
      : ["Passed with reservations", "warning"];
  return {
    top: report.top,
    layout: report.layout,
    rules: [deck.technology, deck.variant, ...report.set].join(" "),
    tool: report.tool,
    summary: summaryLine(report),
    verdict,
    mood,
    tallies: talliesOf(report),
    findings: findings.map((finding) => rowOf(finding, finding.rule.severity)),
    waived: waived.map((finding) => rowOf(finding, "waived")),
    waivers: report.waivers.map((use) => ({ ...use, scope: scopeOf(use) })),
    unchecked: unchecked.map((each) => ({ ...each, description: descriptions.get(each.rule) })),
    remarksTitle: report.errors.length ? "Errors, warnings and notes" : "Warnings and notes",
    remarks: [
      ...report.errors.map((text) => ({ kind: "error", text })),
      ...report.warnings.map((text) => ({ kind: "warning", text })),
      ...[
        ...(unmatched > 0 ? [`--rules left out ${countOf(unmatched, "rule")}`] : []),
        ...notesOf(report),
      ].map((text) => ({ kind: "note", text })),
    ],
    passed: deck.rules.filter(({ id }) => !troubled.has(id)),
  };
}

/** The counts at the top of the page, each with the section that it links to. Errors show even if none. */
function talliesOf({ deck, summary, findings, errors: unmarked, skipped }: Report): object[] {
  const { errors, warnings, waived, unchecked, unlisted } = summary;
  const errorsAt = errors > 0 && unmarked.length === errors ? "remarks" : "findings";
  const warningsAt = findings.some(({ rule }) => rule.severity === "warning")
    ? "findings"
    : "remarks";
  const rules = countOf(deck.rules.length, "rule");
  const tally = (kind: string, count: number, text: string, section = kind): object[] =>
    count > 0 ? [{ kind, text, section }] : [];
  return [
    { kind: errors > 0 ? "error" : "none", text: countOf(errors, "error"), section: errorsAt },
    ...tally("warning", warnings, countOf(warnings, "warning"), warningsAt),
    ...tally("waived", waived, `${waived} waived`),
    ...tally("unchecked", unchecked, `${unchecked} of ${rules} unchecked`),
    ...tally("unchecked", skipped, `${countOf(skipped, "rule")} not selected`, "remarks"),
    ...tally("unchecked", unlisted, `${countOf(unlisted, "marker")} not shown`, "remarks"),
  ];
}
