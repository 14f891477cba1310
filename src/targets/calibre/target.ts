import type { Target } from "../target.js";
import { emit } from "./emit.js";

export const target: Target = { emit, unsupported: () => [] };
