import fc from "fast-check";
import * as g from "./gds-bytes.js";

// Each case has a layer of its own, so that no shape hides a difference in another.

const int = (min: number, max: number) => fc.integer({ min, max });
const sample = <T>(arbitrary: fc.Arbitrary<T>, seed: number, numRuns: number) =>
  fc.sample(arbitrary, { seed, numRuns, unbiased: true });

/** Coarse steps give repeated points, straight runs, reversals and 45-degree bends. */
const spine = fc
  .tuple(fc.constantFrom(1, 3, 40), fc.constantFrom(2, 2, 30), int(1, 6))
  .chain(([step, range, count]) =>
    fc.array(
      int(-range, range).map((value) => value * step),
      { minLength: 2 * count, maxLength: 2 * count },
    ),
  );

/**
 * Whether a path has a bend so slight that rounding the widths of its two segments outweighs it.
 * The wider segment's side then passes the corner of the other, and KLayout before 0.30 draws a step.
 */
function hasStep(width: number, points: number[]) {
  const half = Math.abs(width) / 2;
  const segments = points.flatMap((x, i) => {
    const [dx, dy] = [points[i + 2] - x, points[i + 3] - points[i + 1]];
    if (i % 2 === 1 || !(Math.hypot(dx, dy) > 0)) return [];
    const unit = Math.abs(dx) === Math.abs(dy) ? Math.SQRT2 : 1;
    const side = dx * dy === 0 || unit > 1 ? unit * Math.round(half / unit) : half;
    return { angle: Math.atan2(dy, dx), side };
  });
  return segments.slice(1).some((b, i) => {
    const a = segments[i];
    return Math.max(a.side, b.side) * Math.cos(a.angle - b.angle) > Math.min(a.side, b.side);
  });
}

/** `steps` says whether to keep the paths on which the generations of KLayout differ. */
export function randomPaths(seed: number, count: number, steps: boolean) {
  const ends = fc.tuple(int(-20, 60), int(-20, 60));
  const paths = fc.tuple(fc.constantFrom(0, 1, 2, 4), int(-10, 70), spine, ends);
  const elements = sample(paths, seed, count)
    .filter(([, width, points]) => steps || !hasStep(width, points))
    .map(([type, width, points, ends], layer) =>
      g.path(layer, type, width, points, type === 4 ? ends : undefined),
    );
  return g.library(g.cell("top", elements));
}

/** A box and a triangle under an array under two more placements. */
export function randomPlacements(seed: number, count: number) {
  const turn = fc.record({
    flags: fc.constantFrom(0, 0x8000),
    magnification: fc.constantFrom(1, 1, 1, 0.5, 1.5, 2, 0.3),
    angle: fc.constantFrom(0, 0, 90, 180, 270, -90, 45, 135, 30, 60, 210, -17.5),
  });
  const place = fc.tuple(int(-999, 999), int(-999, 999), turn);
  const corners = fc.array(int(-3000, 3000), { minLength: 6, maxLength: 6 });
  const chains = fc.tuple(place, place, turn, fc.tuple(int(1, 9), int(1, 4)), corners);
  const cells = sample(chains, seed, count).map(([, inner, turn, counts, corners], i) => [
    g.cell(`a${i}`, g.square(i, 51), g.boundary(i, [-5, 1, -70, 33, -41, -59])),
    g.cell(`b${i}`, g.aref(`a${i}`, counts, corners, turn)),
    g.cell(`c${i}`, g.sref(`b${i}`, ...inner)),
  ]);
  const tops = sample(chains, seed, count).map(([outer], i) => g.sref(`c${i}`, ...outer));
  return g.library(cells, g.cell("top", tops));
}

export function randomCif(seed: number, count: number) {
  const point = fc.tuple(int(-99, 99), int(-99, 99)).map((xy) => xy.join(" "));
  const direction = fc.tuple(int(-3, 3), int(-3, 3)).map((xy) => xy.join(" "));
  const words = (...parts: (string | fc.Arbitrary<unknown>)[]) =>
    fc
      .tuple(...parts.map((part) => (typeof part === "string" ? fc.constant(part) : part)))
      .map((values) => values.flat().join(" "));
  const shape = fc.oneof(
    words("B", int(1, 60), int(1, 60), point),
    words("B", int(1, 60), int(1, 60), point, direction),
    words("P", point, point, point, point),
    words("R", int(1, 99), point),
    words("98", int(0, 2), "; W", int(1, 30), spine),
  );
  const step = fc.oneof(words("T", point), words("R", direction), fc.constantFrom("MX", "MY"));
  const scale = fc.constantFrom("", "1 10", "1 4", "2 3", "7 1");
  const cases = fc.tuple(scale, shape, scale, fc.array(step, { maxLength: 4 }));
  const symbols = sample(cases, seed, count).map(
    ([inner, shape, outer, steps], i) =>
      `DS ${2 * i + 1} ${inner}; L N${i}; ${shape}; DF;\n` +
      `DS ${2 * i + 2} ${outer}; C ${2 * i + 1} ${steps.join(" ")}; DF; C ${2 * i + 2};\n`,
  );
  return `${symbols.join("")}E\n`;
}
