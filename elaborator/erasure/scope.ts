// The state of a walk over a declaration: the variables in scope, the position, and what shared nodes have given.
import type { Effect } from "../../kernel/bare.js";
import type { Coercion, Term } from "../../kernel/terms.js";
import type { Source } from "../core.js";
import type { Environment } from "./environment.js";
import { Eraser } from "./erase.js";
import { ANY, type Marked, PLAIN, shift } from "./marked.js";
import { ERASED, type Mark, type Marks } from "./marks.js";
import { Memo } from "./memo.js";

interface Variable {
  readonly name: string;
  /** Undefined for an irrelevant variable. */
  readonly mark: Mark | undefined;
  /** Most types are never asked for, so they may be given as an annotation, or as the way to compute them. */
  type: Marked | Term | (() => Marked);
}

/** What a walk over a shared node gave, and where that may be reused. */
interface Visit {
  readonly result: Term | Coercion;
  readonly type: Marked;
  readonly effect: Effect;
  readonly expected: Marked;
  readonly hasArrows: boolean;
  readonly irrelevant: boolean;
  readonly guard: Mark;
  /** Whether `guard` was made for this node alone, so that any position may imply it. */
  readonly ownGuard: boolean;
  /** The innermost variable at the time, unless the node is closed. */
  readonly scope: Variable | undefined;
  readonly open: number;
  readonly lowest: number;
}

/** A fault that no choice of marks can mend. */
export type Misuse =
  | { readonly kind: "irrelevant"; readonly name: string; readonly source: Source | undefined }
  | { readonly kind: "partial"; readonly source: Source | undefined };

export class Scope {
  readonly marks: Marks;
  readonly eraser: Eraser;
  readonly misuses: Misuse[] = [];
  /** The marks of the Πs that stay in the declaration's bare terms, where others can meet them. */
  readonly visible: Mark[] = [];

  // The position.
  /** Holds if the position is run. */
  guard: Mark = ERASED;
  irrelevant = false;
  /** Irrelevant variables may be used if their level is below this. */
  open = 0;
  /** The closest place in the source, for nodes that have none. */
  near: Source | undefined;

  // The last term's typing. Its type is `PLAIN` if it was not wanted.
  type: Marked = PLAIN;
  effect: Effect = "total";
  /** Grows whenever a walk meets a Π, so comparing it before and after tells whether a node may hold one. */
  arrows = 0;

  readonly #variables: Variable[] = [];
  /** The least level that the node being walked has mentioned. */
  #lowest = Infinity;
  readonly #visits = new Memo<Term | Coercion, Visit>();

  constructor(readonly environment: Environment) {
    this.marks = environment.marks;
    this.eraser = new Eraser(environment);
  }

  /** Starts on a new member, in an empty scope and an erased position, and with nothing remembered. */
  restart(source: Source | undefined): void {
    this.unbind(this.depth);
    this.#visits.forget();
    this.eraser.forget();
    this.guard = ERASED;
    this.open = 0;
    this.near = source;
  }

  get depth(): number {
    return this.#variables.length;
  }

  bind(name: string, mark: Mark | undefined, type: Variable["type"]): void {
    this.#variables.push({ name, mark, type });
  }

  unbind(count: number): void {
    for (let i = 0; i < count; i++) this.#variables.pop();
  }

  /** Var: the position implies the variable. */
  use(index: number, source: Source | undefined, wanted: boolean): void {
    const level = this.#variables.length - 1 - index;
    const variable = this.#variables[level];
    if (level < this.#lowest) this.#lowest = level;
    if (variable.mark !== undefined) this.marks.imply(this.guard, variable.mark, "use", source);
    else if (level >= this.open) this.misuses.push({ kind: "irrelevant", name: variable.name, source });
    this.effect = "total";
    this.type = wanted ? shift(this.typeAtBinder(index), index + 1) : PLAIN;
  }

  /** A variable's type, as seen from where it was bound. */
  typeAtBinder(index: number): Marked {
    const level = this.#variables.length - 1 - index;
    const variable = this.#variables[level];
    if (level < this.#lowest) this.#lowest = level;
    if (typeof variable.type === "function") variable.type = variable.type();
    else if ("kind" in variable.type) variable.type = this.eraser.erase(variable.type);
    return variable.type;
  }

  /** `walk(node, expected)`, unless a walk over the same node can be reused. */
  visit<Node extends Term | Coercion>(node: Node, expected: Marked, walk: (node: Node, expected: Marked) => Node): Node {
    const { guard, arrows } = this;
    const known = this.#visits.find(node);
    const again = known !== undefined && this.#applies(known, expected);
    if (again && this.#reuse(known)) return known.result as Node;
    if (again) {
      this.guard = this.marks.guard();
      this.marks.imply(guard, this.guard, "inside", undefined);
    }
    const start = this.#visits.work;
    const outer = this.#lowest;
    this.#lowest = Infinity;
    const result = walk(node, expected);
    if (again || this.#visits.isWorthKeeping(start)) {
      const { type, effect, irrelevant, open } = this;
      this.#visits.keep(node, start, {
        result, type, effect, expected, hasArrows: this.arrows !== arrows, irrelevant, guard: this.guard, ownGuard: again,
        scope: this.#lowest < this.depth ? this.#variables.at(-1) : undefined, open, lowest: this.#lowest,
      });
    }
    if (outer < this.#lowest) this.#lowest = outer;
    this.guard = guard;
    return result;
  }

  #applies(known: Visit, expected: Marked): boolean {
    return known.irrelevant === this.irrelevant
      && (!expected.arrows || known.expected === ANY || known.expected === expected)
      && (known.scope === undefined || (known.scope === this.#variables.at(-1) && known.open === this.open));
  }

  #reuse(known: Visit): boolean {
    if (known.ownGuard) this.marks.imply(this.guard, known.guard, "inside", undefined);
    else if (known.guard !== this.guard && this.guard !== ERASED && !this.marks.isKept(known.guard)) return false;
    this.type = known.type;
    this.effect = known.effect;
    if (known.hasArrows) this.arrows++;
    if (known.scope !== undefined) this.#lowest = Math.min(this.#lowest, known.lowest);
    return true;
  }
}
