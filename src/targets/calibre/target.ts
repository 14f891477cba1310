import type { Target } from "../target.js";
import { emit } from "./emit.js";
import { unsupportedRules } from "./support.js";

export const target: Target = { emit, unsupported: unsupportedRules };
