import type { Bbox, Result } from "../../ir/result.js";
import type { Results } from "../../svrf/results.js";
import { UserError } from "../../support/errors.js";
import type { RuleFile } from "./emit.js";
import type { Subject } from "./subject.js";

/** A run's results by rule id. They must answer exactly this rule file on this cell, and in full. */
export function verdictOf(
  results: Results,
  { checks, unsupported }: RuleFile,
  subject: Subject,
): Result {
  const fail = (cause: string): never => {
    throw new UserError(`the results do not match the run: ${cause}`);
  };
  if (results.top !== subject.primary) fail(`they are for a cell "${results.top}"`);
  const byName = new Map(results.checks.map((check) => [check.name.toLowerCase(), check]));
  if (byName.size < results.checks.length) fail("a check appears twice");

  const result: Result = {
    top: subject.top,
    violations: [],
    unchecked: [...unsupported],
    notes: subject.notes,
  };
  for (const [name, { rule, unchecked }] of checks) {
    const { boxes, found } = byName.get(name.toLowerCase()) ?? fail(`check ${name} is missing`);
    byName.delete(name.toLowerCase());
    if (boxes.length !== found) fail(`check ${name} has ${boxes.length} of its ${found} results`);
    if (unchecked) {
      if (found > 0) result.unchecked.push({ rule: rule.id, reason: unchecked });
      continue;
    }
    // Adding 0 turns -0 into 0.
    const places = boxes.map((box) => box.map((value) => value / results.precision + 0) as Bbox);
    const distinct = [...new Map(places.map((bbox) => [bbox.join(), bbox])).values()];
    distinct.sort((a, b) => a[0] - b[0] || a[1] - b[1] || a[2] - b[2] || a[3] - b[3]);
    for (const bbox of distinct)
      result.violations.push({ rule: rule.id, severity: rule.severity, bbox });
  }
  for (const { name, found } of byName.values()) {
    if (found > 0) fail(`${name} has results, and is no check of the rule file`);
  }
  return result;
}
