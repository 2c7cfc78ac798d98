// Marks in coercions. Each written Π gets an evar, and wherever the kernel compares two sides, their marks are equated.
// A side is computed only if it is wanted, or may hold a Π.
import { type Bare, binders, type Former, same } from "../../kernel/bare.js";
import { rewriteHead, step } from "../../kernel/reduce.js";
import type { Coercion, Term } from "../../kernel/terms.js";
import { equate, equateHeads, equateJoined } from "./fitting.js";
import { arrowSearch, instantiate, make, type Marked, marker, type PiFormer, PLAIN, shift } from "./marked.js";
import { ERASED } from "./marks.js";
import { mapShared, Memo } from "./memo.js";
import type { Scope } from "./scope.js";

/** A `use` that has been walked, with the equation that it proves once it is moved under `distance` binders. */
type Use = Coercion<"use"> & { readonly equation: Marked; readonly distance: number };

export type Side = 0 | 1;
export const LEFT = 0;
export const RIGHT = 1;

export class Coercions {
  readonly #memos = {
    written: new Memo<Bare, Marked>(), restored: new Memo<Bare, Marked>(), yields: new Memo<Marked, boolean>(),
  };
  readonly #written = marker((former) => this.#freshArrow(former), this.#memos.written);
  /** Finds again the Πs of a marked term that the kernel's functions have rebuilt. */
  readonly #restore = marker((former) => former, this.#memos.restored);
  /** False only if no reduct of a term holds a Π. */
  readonly #mayYieldArrow = arrowSearch((name) => this.scope.environment.mayYieldArrow(name), this.#memos.yields);
  readonly #sides = [LEFT, RIGHT].map(() => new Memo<Coercion, { readonly bound: number; readonly term: Marked }>());

  /** `inferProof` walks the term in a `use`, and leaves its type in the scope. */
  constructor(readonly scope: Scope, readonly inferProof: (proof: Term) => Term) {}

  forget(): void {
    this.#memos.written.forget();
    this.#memos.restored.forget();
    this.#memos.yields.forget();
    for (const memo of this.#sides) memo.forget();
  }

  /** The coercion with its marks. `scope.arrows` grows if one of its sides may hold a Π. */
  walk(coercion: Coercion, bound = 0): Coercion {
    if (coercion.kind === "refl" || bound > 0) return this.#rule(coercion, bound);
    return this.scope.visit(coercion, PLAIN, this.#outermost);
  }

  readonly #outermost = (coercion: Coercion) => this.#rule(coercion, 0);

  #rule(coercion: Coercion, bound: number): Coercion {
    switch (coercion.kind) {
      case "refl": {
        const term = this.#term(coercion.term);
        return term === coercion.term ? coercion : { kind: "refl", term };
      }
      case "sym": {
        const inner = this.walk(coercion.coercion, bound);
        return inner === coercion.coercion ? coercion : { kind: "sym", coercion: inner };
      }
      case "trans": return this.#trans(coercion, bound);
      case "use": return this.#use(coercion);
      case "red": return this.#red(coercion, bound);
      case "join": return this.#join(coercion);
      case "cong": return this.#cong(coercion, bound);
      case "nth": {
        const inner = this.#injective(coercion.coercion, bound);
        return inner === coercion.coercion ? coercion : { kind: "nth", index: coercion.index, coercion: inner };
      }
      case "inst":
        return { kind: "inst", coercion: this.#injective(coercion.coercion, bound), argument: this.#term(coercion.argument) };
    }
  }

  #freshArrow({ mode, effect, hint }: PiFormer): Former {
    const { environment, marks } = this.scope;
    return environment.arrow(mode, effect, hint, mode === "I" ? ERASED : marks.fresh("arrow", hint ?? "_", undefined));
  }

  #term(written: Bare): Marked {
    const term = this.#written(written);
    if (term.arrows) this.scope.arrows++;
    return term;
  }

  #trans(coercion: Coercion<"trans">, bound: number): Coercion {
    const { scope } = this;
    let previous: Coercion | undefined;
    const steps = mapShared(coercion.steps, (written) => {
      const before = scope.arrows;
      const next = this.walk(written, bound);
      const hasArrows = scope.arrows !== before;
      if (hasArrows && previous) equate(scope.marks, this.side(previous, RIGHT, bound), this.side(next, LEFT, bound), scope.near);
      previous = hasArrows ? next : undefined;
      return next;
    });
    return steps === coercion.steps ? coercion : { kind: "trans", steps };
  }

  #use(coercion: Coercion<"use">): Use {
    const { scope } = this;
    const before = scope.arrows;
    const written = coercion.proof;
    // An I position may use any variable in scope, so a hypothesis needs no walk.
    const proof = written.kind === "var" ? written : this.inferProof(written);
    const equation = written.kind === "var" ? scope.typeAtBinder(written.index) : scope.type;
    scope.arrows = equation.arrows ? before + 1 : before;
    return { kind: "use", proof, equation, distance: written.kind === "var" ? written.index + 1 : 0 };
  }

  #red(coercion: Coercion<"red">, bound: number): Coercion {
    const { scope } = this;
    const term = this.#term(coercion.term);
    const before = scope.arrows;
    const moves = mapShared(coercion.moves, (move) => (typeof move === "number" ? move : this.walk(move, bound)));
    const result = term === coercion.term && moves === coercion.moves ? coercion : { kind: "red" as const, term, moves };
    if (scope.arrows !== before) this.#replay(result, bound, true);
    const mayYield = (move: number | Coercion) =>
      typeof move !== "number" && this.#mayYieldArrow(this.side(move, RIGHT, bound));
    if (scope.arrows === before && (this.#mayYieldArrow(term) || moves.some(mayYield))) scope.arrows++;
    return result;
  }

  /** The common form of a join is a reduct of both sides, so if either can yield no Π there is nothing to replay. */
  #join(coercion: Coercion<"join">): Coercion {
    const { environment, marks, near } = this.scope;
    const left = this.#term(coercion.left);
    const right = this.#term(coercion.right);
    if (this.#mayYieldArrow(right) && this.#mayYieldArrow(left)) {
      equateJoined(marks, environment.bodyOf, coercion.steps, left, right, near);
    }
    return left === coercion.left && right === coercion.right ? coercion : { kind: "join", steps: coercion.steps, left, right };
  }

  #cong(coercion: Coercion<"cong">, bound: number): Coercion {
    let { former } = coercion;
    if (former.kind === "pi") {
      former = this.#freshArrow(former);
      this.scope.arrows++;
    }
    const parts = mapShared(coercion.parts, (part, i) => this.walk(part, bound + binders(former, i)));
    return former === coercion.former && parts === coercion.parts ? coercion : { kind: "cong", former, parts };
  }

  /** The premise of `nth` and `inst`, whose sides have the same former. */
  #injective(written: Coercion, bound: number): Coercion {
    const { scope } = this;
    const before = scope.arrows;
    const coercion = this.walk(written, bound);
    if (scope.arrows !== before) {
      equateHeads(scope.marks, this.side(coercion, LEFT, bound), this.side(coercion, RIGHT, bound), scope.near);
    }
    return coercion;
  }

  /** One side of a coercion that has been walked. */
  side(coercion: Coercion, side: Side, bound = 0): Marked {
    if (coercion.kind === "refl") return coercion.term;
    const memo = this.#sides[side];
    const known = memo.find(coercion);
    if (known?.bound === bound) return known.term;
    const start = memo.work;
    const term = this.#side(coercion, side, bound);
    if (memo.isWorthKeeping(start)) memo.keep(coercion, start, { bound, term });
    return term;
  }

  #side(coercion: Coercion, side: Side, bound: number): Marked {
    switch (coercion.kind) {
      case "refl": return coercion.term;
      case "sym": return this.side(coercion.coercion, side === LEFT ? RIGHT : LEFT, bound);
      case "trans": return this.side(coercion.steps[side === LEFT ? 0 : coercion.steps.length - 1], side, bound);
      case "use": return shift((coercion as Use).equation.parts[side], (coercion as Use).distance + bound);
      case "red": return side === LEFT ? coercion.term : this.#replay(coercion, bound, false);
      case "join": return side === LEFT ? coercion.left : coercion.right;
      case "cong":
        return make(coercion.former, coercion.parts.map((part, i) => this.side(part, side, bound + binders(coercion.former, i))));
      case "nth": return this.side(coercion.coercion, side, bound).parts[coercion.index];
      case "inst": return instantiate(this.side(coercion.coercion, side, bound).parts[1], 1, () => coercion.argument);
    }
  }

  /** Where the moves lead. With `constrain`, each term that a move replaces is equated with the move's left side. */
  #replay({ term, moves }: Coercion<"red">, bound: number, constrain: boolean): Marked {
    const { environment, marks, near } = this.scope;
    let reached: Bare = term;
    for (const move of moves) {
      if (typeof move === "number") {
        for (let i = 0; i < move; i++) reached = stepped(step(reached, environment.bodyOf));
        this.#sides[RIGHT].work += move;
        continue;
      }
      const left = this.side(move, LEFT, bound);
      if (constrain && left.arrows) {
        let head = reached;
        while (!same(head, left)) head = stepped(head.parts.at(0));
        equate(marks, this.#restore(head), left, near);
      }
      reached = stepped(rewriteHead(reached, left, this.side(move, RIGHT, bound)));
    }
    return this.#restore(reached);
  }
}

function stepped(next: Bare | undefined): Bare {
  if (next === undefined) throw new Error("erasure inference met a `red` that makes an impossible move");
  return next;
}
