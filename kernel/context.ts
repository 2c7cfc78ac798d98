// Γ: the variables in scope, and the position, which says which of them may be used.
import { type Bare, type Effect, type Mode, shift } from "./bare.js";
import { Eraser } from "./erase.js";
import type { Globals } from "./globals.js";
import { COST, Memo, spend } from "./limits.js";
import { ensure } from "./refusal.js";
import type { Coercion, Term } from "./terms.js";

/** Γ ⊢ a : type ! effect */
export type Typing = Readonly<{ type: Bare; effect: Effect }>;

/** The typing of a variable or a constant. One that is being defined by induction has an `arity`, and is for `call` alone. */
export type Named = Typing & { readonly arity?: number };

/** Γ ⊢ γ : left ~ right */
export type Equality = Readonly<{ left: Bare; right: Bare }>;

/**
 * An entry of a persistent stack. `level` counts from the outermost, and `jump` makes a search logarithmic.
 * The `f` of an `ind f`, which only `call` may use, has an `arity`: the position of its decreasing argument.
 */
type Variable = Readonly<{ level: number; mode: Mode; type: Bare; arity?: number; outer?: Variable; jump?: Variable }>;

/** The level of the variable that calls of `callee` must stay below. `callee` is a level too, or the block being checked. */
type Measure = Readonly<{ callee: number | "block"; level: number; outer?: Measure }>;

/** Whether E variables and definitions may be used, and the level below which I variables may be. */
type Position = Readonly<{ erased: boolean; open: number }>;

export class Context {
  readonly typings = new Memo<Term, Typing>();
  readonly equalities = new Memo<Coercion, Equality>();
  #erased?: Context;
  #irrelevant?: Context;

  private constructor(
    readonly globals: Globals, private readonly eraser: Eraser,
    private readonly position: Position, private readonly last?: Variable, private readonly measures?: Measure,
    readonly depth = last === undefined ? 0 : last.level + 1,
  ) {}

  static empty(globals: Globals): Context {
    return new Context(globals, new Eraser(globals), { erased: false, open: 0 });
  }

  erase(term: Term): Bare {
    return this.eraser.erase(term);
  }

  bind(mode: Mode, type: Bare, arity?: number): Context {
    const outer = this.last;
    const far = outer?.jump?.jump;
    const evenly = outer?.jump && far && outer.level - outer.jump.level === outer.jump.level - far.level;
    return this.#with(this.position, { level: this.depth, mode, type, arity, outer, jump: evenly ? far : outer });
  }

  /** The context of a subterm in a position of this mode. It inherits the permissions of this one. */
  at(mode: Mode): Context {
    const { erased, open } = this.position;
    if (mode === "R" || (erased && (mode === "E" || open === this.depth))) return this;
    if (mode === "E") return (this.#erased ??= this.#with({ erased: true, open }));
    return (this.#irrelevant ??= this.#with({ erased: true, open: this.depth }));
  }

  /** From here on `callee` may be called, on something below the innermost variable. */
  measuring(callee: Measure["callee"]): Context {
    return this.#with(this.position, this.last, { callee, level: this.depth - 1, outer: this.measures });
  }

  /** The index of the variable that calls of `callee` must stay below, if it may be called here. */
  measureOf(callee: Measure["callee"]): number | undefined {
    let measure = this.measures;
    for (; measure !== undefined && measure.callee !== callee; measure = measure.outer) spend(COST.visit);
    return measure && this.depth - 1 - measure.level;
  }

  /** A variable that may be used in this position, with its type as seen from here. */
  variable(index: number): Named {
    const level = this.depth - 1 - index;
    let found = this.last;
    while (found && found.level > level) found = found.jump && found.jump.level >= level ? found.jump : found.outer;
    ensure(found !== undefined, "Var", "the variable is not in scope");
    ensure(found.mode !== "E" || this.position.erased, "Var", "an erased variable is used at run time");
    ensure(found.mode !== "I" || level < this.position.open, "Var", "an irrelevant variable is used where it matters");
    return { type: shift(found.type, index + 1), effect: "total", arity: found.arity };
  }

  /** A definition or axiom that may be used in this position. */
  constant(name: string): Named {
    const entry = this.globals.constant(name);
    ensure(entry.mode === "R" || this.position.erased, "Global", "an erased definition is used at run time");
    return entry;
  }

  #with(position: Position, last = this.last, measures = this.measures): Context {
    return new Context(this.globals, this.eraser, position, last, measures);
  }
}
