import type { Target } from "../target.js";
import { emit } from "./emit.js";
import { unsupported } from "./support.js";

export const target: Target = { emit: (deck) => emit(deck), unsupported };
