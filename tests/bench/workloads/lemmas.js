// Many lemmas: the same units in one module, or dealt out over many.
import { BASE } from "./base.js";
import { countLines, makeModule, range } from "./text.js";
import { UNITS } from "./units.js";

const LINES = 50_000;
const MODULES = 100;

/** Enough units to fill the lines of Joinery that the scale asks for, and at least one of each kind. */
function units(scale) {
  const made = [];
  for (let lines = 0; lines < LINES * scale || made.length < UNITS.length; ) {
    const unit = UNITS[made.length % UNITS.length](made.length, 1 + (made.length % 4));
    made.push(unit);
    lines += countLines(unit.joinery) + 1;
  }
  return made;
}

export const lemmas = (scale) => [makeModule("Lemmas", [...BASE, ...units(scale)])];

/** One base module, and parts that import only it. */
export function modules(scale) {
  const all = units(scale);
  const parts = Math.max(2, Math.round(MODULES * scale) - 1);
  const start = (part) => Math.floor((all.length * part) / parts);
  return [
    makeModule("Base", BASE),
    ...range(parts).map((part) => makeModule(`Part${part + 1}`, all.slice(start(part), start(part + 1)), ["Base"])),
  ];
}
