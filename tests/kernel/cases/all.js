import { ATTEMPTS } from "./attempts.js";
import { COERCIONS } from "./coercions.js";
import { DECLARATIONS } from "./declarations.js";
import { SOUNDNESS } from "./soundness.js";
import { TYPING } from "./typing.js";

export const TWINS = [...TYPING, ...COERCIONS, ...DECLARATIONS, ...SOUNDNESS, ...ATTEMPTS];
