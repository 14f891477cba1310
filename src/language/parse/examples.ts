import type { RulesActionDict } from "../../../grammar/rules.ohm-bundle.js";
import type { Example, Point, Statement } from "../ast.js";
import { Tree } from "./tree.js";

export const exampleActions: RulesActionDict<unknown> = {
  Example(_example, name, _for, id, verdict, body): Example {
    const t = new Tree(this);
    return {
      kind: "example",
      name: t.one(name),
      rule: t.maybe(id),
      verdict: t.one(verdict),
      body: t.one(body),
      at: t.at,
    };
  },
  Verdict_limit: (_at, _limit) => "at limit",
  Verdict_stated: (word) => word.sourceString,
  Draw_rectangle(_draw, layer, first, _to, _wrap, second): Statement {
    const t = new Tree(this);
    return { kind: "draw", layer: t.one(layer), points: [t.one(first), t.one(second)], at: t.at };
  },
  Draw_polygon(_draw, layer, first, _comma, second, _commas, rest): Statement {
    const t = new Tree(this);
    const points = [t.one<Point>(first), t.one<Point>(second), ...t.many<Point>(rest)];
    return { kind: "draw", layer: t.one(layer), points, at: t.at };
  },
  Draw_text(_draw, layer, text, _at, point): Statement {
    const t = new Tree(this);
    return {
      kind: "draw",
      layer: t.one(layer),
      text: t.one(text),
      points: [t.one(point)],
      at: t.at,
    };
  },
  Point(_open, x, _comma, y, _close): Point {
    const t = new Tree(this);
    return { x: t.one(x), y: t.one(y), at: t.at };
  },
};
