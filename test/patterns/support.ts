import { checkLayout } from "../../src/checker/check.js";
import type { Deck, Shape } from "../../src/ir/types.js";
import type { Pattern } from "../../src/patterns/pattern.js";
import { layoutOf } from "../../src/verify/draw.js";

function markersOn(deck: Deck, shapes: Shape[]) {
  const layers = deck.layers.map((each, at) => ({ ...each, gds: [{ layer: at + 1 }] }));
  const numbered = { ...deck, layers };
  const layout = layoutOf(numbered, { name: "top", trials: [], rules: [], scene: shapes });
  return checkLayout(numbered, layout, 0).violations;
}

/** One line for each pattern on which the checker, with all rules, finds other than it promises. */
export function brokenPromises(deck: Deck, patterns: Pattern[]) {
  const scenes = new Map(
    [...new Set(patterns.flatMap((p) => (p.scene ? [p.scene] : [])))].map((s) => [
      s,
      markersOn(deck, s),
    ]),
  );
  return patterns.flatMap(({ rule, name, fires, also, shapes, scene, spot }) => {
    const [left, bottom, right, top] = spot.map((units) => units / deck.unitsPerMicron);
    const markers = scene
      ? scenes
          .get(scene)!
          .filter(({ bbox: [l, b, r, t] }) => l < right && r > left && b < top && t > bottom)
      : markersOn(deck, shapes);
    const fired = new Set(markers.map((marker) => marker.rule));
    const isGlobal = (id: string) =>
      deck.rules.find((r) => r.id === id)!.checks.some((c) => c.kind === "density");
    // A scene for one rule has no fill.
    const others = [...fired].filter(
      (id) => id !== rule && !also.includes(id) && (!scene || isGlobal(rule) || !isGlobal(id)),
    );
    if (fired.has(rule) === fires && others.length === 0) return [];
    return `${rule}: ${name}: ${[...fired].join() || "clean"}`;
  });
}
