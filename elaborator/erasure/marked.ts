// Bare terms whose Πs carry marks. A term knows whether it holds a Π, and one that holds none needs no work at all.
import { type Bare, binders, BOX, type Effect, type Former, type Mode } from "../../kernel/bare.js";
import type { Mark } from "./marks.js";
import { mapShared, Memo } from "./memo.js";

/** The former of a Π. Its mode is I or R until the marks are solved, so the kernel's `same` and `step` apply as they are. */
export interface Arrow {
  readonly kind: "pi";
  mode: Mode;
  readonly effect: Effect;
  readonly hint: string | undefined;
  /** `ERASED` for an irrelevant arrow. */
  readonly mark: Mark;
}

export type PiFormer = Extract<Former, { kind: "pi" }>;

/** A kernel term with no Π is a marked term as it stands. */
export interface Marked extends Bare {
  readonly parts: readonly Marked[];
  readonly arrows?: true;
}

/** Stands for a type that holds no Π, when nothing else about it matters. */
export const PLAIN: Marked = BOX;

/** As the expected type: the type is wanted, whatever it is. */
export const ANY: Marked = { ...BOX, arrows: true };

export function arrowOf({ former }: Marked): Arrow | undefined {
  return former.kind === "pi" ? (former as Arrow) : undefined;
}

export function make(former: Former, parts: readonly Marked[]): Marked {
  let loose = 0;
  let arrows = former.kind === "pi";
  for (let i = 0; i < parts.length; i++) {
    if (parts[i].loose > loose) loose = Math.max(loose, parts[i].loose - binders(former, i));
    if (parts[i].arrows) arrows = true;
  }
  return arrows ? { former, parts, loose, arrows } : { former, parts, loose };
}

export const NO_PARTS: readonly Marked[] = [];
const newVariable = (index: number): Marked => ({ former: { kind: "var", index }, parts: NO_PARTS, loose: index + 1 });
const VARIABLES = Array.from({ length: 64 }, (_, index) => newVariable(index));

export const variable = (index: number): Marked => VARIABLES[index] ?? newVariable(index);

function replaceFree(term: Marked, replace: (index: number, under: number) => Marked, under: number): Marked {
  const { former, parts, loose } = term;
  if (loose <= under) return term;
  if (former.kind === "var") return replace(former.index - under, under);
  return make(former, parts.map((part, i) => replaceFree(part, replace, under + binders(former, i))));
}

export function shift(term: Marked, count: number): Marked {
  if (count === 0 || term.loose === 0) return term;
  return replaceFree(term, (index, under) => variable(index + count + under), 0);
}

/** Removes the `count` binders around `term`. `value(0)` stands for the outermost. */
export function instantiate(term: Marked, count: number, value: (position: number) => Marked): Marked {
  if (count === 0 || term.loose === 0) return term;
  const replace = (index: number, under: number) =>
    index < count ? shift(value(count - 1 - index), under) : variable(index - count + under);
  return replaceFree(term, replace, 0);
}

/** Turns kernel terms into marked ones, with `arrow(former)` for each Π. */
export function marker(arrow: (former: PiFormer) => Former, memo = new Memo<Bare, Marked>()): (term: Bare) => Marked {
  const mark = (term: Bare): Marked => (term.parts.length === 0 ? term : memo.get(term, rebuild));
  const rebuild = (term: Bare): Marked => {
    const parts = mapShared(term.parts, mark);
    if (term.former.kind === "pi") return make(arrow(term.former), parts);
    return parts === term.parts ? term : make(term.former, parts);
  };
  return mark;
}

/** A test for whether a term holds a Π, or a global name that passes `inGlobal`. */
export function arrowSearch(inGlobal: (name: string) => boolean, memo = new Memo<Marked, boolean>()): (term: Marked) => boolean {
  const inParts = ({ parts }: Marked): boolean => parts.some(search);
  const search = (term: Marked): boolean => {
    if (term.arrows) return true;
    return term.former.kind === "global" ? inGlobal(term.former.name) : term.parts.length > 0 && memo.get(term, inParts);
  };
  return search;
}
