// Γ: the variables in scope, and the position, which says which of them may be used.
import { type Bare, type Effect, type Mode, shift } from "./bare.js";
import { Eraser } from "./erase.js";
import type { Globals } from "./globals.js";
import { Memo } from "./limits.js";
import { ensure } from "./refusal.js";
import type { Coercion, Term } from "./terms.js";

/** Γ ⊢ a : type ! effect */
export interface Typing {
  readonly type: Bare;
  readonly effect: Effect;
}

/** Γ ⊢ γ : left ~ right */
export interface Equality {
  readonly left: Bare;
  readonly right: Bare;
}

/** An entry of a persistent stack. `level` counts from the outermost, and `jump` makes a search logarithmic. */
interface Variable {
  readonly level: number;
  readonly mode: Mode;
  readonly type: Bare;
  /** For the `f` of an `ind f`, which only `call` may use: the position of its decreasing argument. */
  readonly arity?: number;
  readonly outer?: Variable;
  readonly jump?: Variable;
}

/** The level of the variable that calls of `callee` must stay below. `callee` is a level too, or the block being checked. */
interface Measure {
  readonly callee: number | "block";
  readonly level: number;
  readonly outer?: Measure;
}

interface Scope {
  readonly last: Variable | undefined;
  readonly measures: Measure | undefined;
  /** Whether E variables and definitions may be used. */
  readonly erased: boolean;
  /** I variables may be used if their level is below this. */
  readonly open: number;
}

export class Context {
  readonly typings = new Memo<Term, Typing>();
  readonly equalities = new Memo<Coercion, Equality>();
  #erased?: Context;
  #irrelevant?: Context;

  private constructor(readonly globals: Globals, readonly eraser: Eraser, private readonly scope: Scope) {}

  static empty(globals: Globals): Context {
    return new Context(globals, new Eraser(globals), { last: undefined, measures: undefined, erased: false, open: 0 });
  }

  get depth(): number {
    return this.scope.last === undefined ? 0 : this.scope.last.level + 1;
  }

  erase(term: Term): Bare {
    return this.eraser.erase(term);
  }

  bind(mode: Mode, type: Bare, arity?: number): Context {
    const outer = this.scope.last;
    const far = outer?.jump?.jump;
    const evenly = outer?.jump && far && outer.level - outer.jump.level === outer.jump.level - far.level;
    return this.#with({ ...this.scope, last: { level: this.depth, mode, type, arity, outer, jump: evenly ? far : outer } });
  }

  /** The context of a subterm in a position of this mode. It inherits the permissions of this one. */
  at(mode: Mode): Context {
    const { erased, open } = this.scope;
    if (mode === "R" || (erased && (mode === "E" || open === this.depth))) return this;
    if (mode === "E") return (this.#erased ??= this.#with({ ...this.scope, erased: true }));
    return (this.#irrelevant ??= this.#with({ ...this.scope, erased: true, open: this.depth }));
  }

  /** From here on `callee` may be called, on something below the innermost variable. */
  measuring(callee: Measure["callee"]): Context {
    return this.#with({ ...this.scope, measures: { callee, level: this.depth - 1, outer: this.scope.measures } });
  }

  /** The index of the variable that calls of `callee` must stay below, if it may be called here. */
  measureOf(callee: Measure["callee"]): number | undefined {
    let measure = this.scope.measures;
    while (measure !== undefined && measure.callee !== callee) measure = measure.outer;
    return measure && this.depth - 1 - measure.level;
  }

  /** A variable that may be used in this position, with its type as seen from here. */
  variable(index: number): { type: Bare; level: number; arity?: number } {
    const level = this.depth - 1 - index;
    let found = this.scope.last;
    while (found !== undefined && found.level > level) found = found.jump && found.jump.level >= level ? found.jump : found.outer;
    ensure(found !== undefined, "Var", "the variable is not in scope");
    ensure(found.mode !== "E" || this.scope.erased, "Var", "an erased variable is used at run time");
    ensure(found.mode !== "I" || level < this.scope.open, "Var", "an irrelevant variable is used where it matters");
    return { type: shift(found.type, index + 1), level, arity: found.arity };
  }

  /** A definition or axiom that may be used in this position. */
  constant(name: string): Typing & { arity?: number } {
    const entry = this.globals.constant(name);
    ensure(entry.mode === "R" || this.scope.erased, "Global", "an erased definition is used at run time");
    return entry;
  }

  #with(scope: Scope): Context {
    return new Context(this.globals, this.eraser, scope);
  }
}
