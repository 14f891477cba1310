import type { Node } from "ohm-js";
import type { RulesActionDict } from "../../../grammar/rules.ohm-bundle.js";
import type { Contact } from "../../ir/types.js";
import type { Check, Expr } from "../ast.js";
import { present, Tree } from "./tree.js";

interface Partner {
  other: Expr;
  unrelated: boolean;
}

function oneLayer(this: Node, word: Node, layer: Node, limit: Node): Check {
  const t = new Tree(this);
  const check = word.sourceString as "width" | "area" | "size" | "length";
  return { kind: "check", check, layer: t.one(layer), limit: t.one(limit), at: t.at };
}

function twoLayers(this: Node, word: Node, layer: Node, _: Node, other: Node, limit: Node): Check {
  const t = new Tree(this);
  return {
    kind: "check",
    check: word.sourceString as "extension" | "overlap" | "antenna",
    layer: t.one(layer),
    other: t.one<Expr>(other),
    limit: t.one(limit),
    at: t.at,
  };
}

function noLimit(this: Node, word: Node, layer: Node): Check {
  const t = new Tree(this);
  const check = word.sourceString as "rectangle" | "forbid";
  return { kind: "check", check, layer: t.one(layer), at: t.at };
}

function inSteps(self: Node, check: "grid" | "angle", layer: Node, step: Node): Check {
  const t = new Tree(self);
  return { kind: "check", check, layer: t.one(layer), step: t.one(step), at: t.at };
}

export const checkActions: RulesActionDict<unknown> = {
  Check_width: oneLayer,
  Check_area: oneLayer,
  Check_size: oneLayer,
  Check_length: oneLayer,
  Check_extension: twoLayers,
  Check_overlap: twoLayers,
  Check_antenna: twoLayers,
  Check_rectangle: noLimit,
  Check_forbid: noLimit,
  Check_space(_space, layer, to, limit, nets, allow): Check {
    const t = new Tree(this);
    const partner = t.maybe<Partner>(to);
    return {
      kind: "check",
      check: "space",
      layer: t.one(layer),
      other: partner?.other,
      unrelated: partner?.unrelated ?? false,
      limit: t.one(limit),
      nets: t.maybe(nets),
      allow: t.maybe<Contact>(allow) ?? "nothing",
      at: t.at,
    };
  },
  Check_enclosure(_enclosure, layer, _by, other, limit, opposite): Check {
    const t = new Tree(this);
    return {
      kind: "check",
      check: "enclosure",
      layer: t.one(layer),
      other: t.one(other),
      limit: t.one(limit),
      opposite: present(opposite),
      at: t.at,
    };
  },
  Check_density(_density, layer, limit, _in, window, step, exclude): Check {
    const t = new Tree(this);
    return {
      kind: "check",
      check: "density",
      layer: t.one(layer),
      limit: t.one(limit),
      window: t.one(window),
      step: t.maybe(step),
      exclude: t.maybe(exclude),
      at: t.at,
    };
  },
  Check_grid(_grid, layer, _on, step): Check {
    return inSteps(this, "grid", layer, step);
  },
  Check_angle(_angle, layer, _in, _steps, _of, step): Check {
    return inSteps(this, "angle", layer, step);
  },
  Check_permitted(_): Check {
    return { kind: "check", check: "permitted", at: new Tree(this).at };
  },
  Check_unchecked(_unchecked, reason): Check {
    const t = new Tree(this);
    return { kind: "check", check: "unchecked", reason: t.one(reason), at: t.at };
  },
  Partner_other(_to, _other, layer): Partner {
    return { other: new Tree(this).one(layer), unrelated: true };
  },
  Partner_any(_to, layer): Partner {
    return { other: new Tree(this).one(layer), unrelated: false };
  },
  Nets_different: (_between, _nets) => "different",
  Nets_same: (_on, _one, _net) => "same",
  Allow: (_allow, contact) => contact.sourceString,
  Tail(_word, value): Expr {
    return new Tree(this).one(value);
  },
};
