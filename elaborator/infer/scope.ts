// What inference knows at a place in the source, and the state that it keeps for one declaration.
import { Map as PersistentMap, Set as PersistentSet } from "immutable";
import type { Diagnostic, Span } from "../../surface/diagnostic.js";
import type { Fragment } from "../../surface/syntax.js";
import { type Draft, type EffectCell, equated, type Meta, reference, TYPE, type Variable } from "../draft.js";
import type { Node } from "../equality/node.js";
import type { Fact } from "../equality/proof.js";
import type { Prover } from "../equality/prover.js";
import type { Namespace } from "../namespace.js";
import type { Demand } from "./mismatch.js";

export interface Typed {
  readonly draft: Draft;
  readonly type: Draft;
}

/** What a local name stands for. A weak one was not written in a pattern, and yields to a global name. */
export interface Local extends Typed {
  readonly weak?: boolean;
}

/** The types of the variables in scope and the equations from `case` and `let`, the latest first. */
export interface Premise {
  readonly type: Draft;
  readonly variable?: Variable;
  readonly previous: Premise | undefined;
  /**
   * The prover's view of this premise and those before it. It is `settled` if it has no metas, which a solution would
   * outdate.
   */
  view?: { readonly facts: Fact | undefined; readonly settled: boolean; readonly solved: number };
}

/** Work that waits for metas to be solved. With `insist`, it is to guess rather than wait. True once it is done. */
export interface Task {
  readonly run: (insist: boolean) => boolean;
  /** What to report if it is never done and metas are left over. */
  readonly demand?: Demand;
}

/** A meta, with what the error says if nothing solves it. */
export interface Unknown {
  readonly meta: Meta;
  readonly scope: Scope;
  readonly span: Span;
  readonly what: string;
  /** Whether a variable in scope may fill it. */
  readonly inferable: boolean;
}

export class Session {
  readonly unknowns: Unknown[] = [];
  /** The metas solved so far, in order, so that a failed attempt can be taken back. */
  readonly solved: Meta[] = [];
  readonly tasks: Task[] = [];
  /** Work for when all else is done. */
  readonly closing: (() => void)[] = [];
  /** Pairs of effects, the first at most the second. */
  readonly effects: (readonly [EffectCell, EffectCell])[] = [];
  hasFlexibleEffects = false;
  leastFuel = 0;
  /** Whether a definition with an error was wanted unfolded. */
  metFailure = false;
  /** The name being defined, if it has no signature and so is not in scope. */
  defining: string | undefined;
  inSignature = false;
  /** Whether errors are never shown, and so need no advice. */
  silent = false;
  /** The names of the `let`s whose values are being read. */
  readonly unbound: string[] = [];
  /** Whether a match is to take an import's inferable fields from the indices, and not from the value. */
  recovering = false;
  /** Those made while there were metas. If some are left over, one that cannot be met is the likely cause. */
  readonly demands: Demand[] = [];
  readonly holes: (() => Diagnostic)[] = [];
  /** The global names that the source mentions, and the variables that it writes as `a@prog`. */
  readonly references = new Set<string>();
  readonly progVariables = new Set<Variable>();
  /** For functions being defined with `ind`, by variable or name: the position of the argument that an order proof follows. */
  readonly orders = new Map<Variable | string, number>();
  readonly atoms = new Map<Variable | Meta, Node>();

  constructor(
    readonly namespace: Namespace,
    readonly prover: Prover,
    readonly usually: Fragment,
    readonly warnings: Diagnostic[],
  ) {}

  get hasUnsolved(): boolean {
    return this.solved.length < this.unknowns.length;
  }

  solve(meta: Meta, solution: Draft): void {
    meta.solution = solution;
    this.solved.push(meta);
  }

  /** Runs `work`, and takes back its solutions if it returns false. */
  attempt(work: () => boolean): boolean {
    const before = this.solved.length;
    if (work()) return true;
    for (const meta of this.solved.splice(before)) meta.solution = undefined;
    return false;
  }

  /** Runs `work`, and unless its result `isKept`, forgets all that it added. */
  speculate<T>(work: () => T, isKept: (result: T) => boolean): T | undefined {
    const lists = [this.unknowns, this.tasks, this.closing, this.effects, this.holes, this.demands, this.warnings];
    const lengths = lists.map(({ length }) => length);
    const tasks = this.tasks.slice();
    let result: T | undefined;
    if (this.attempt(() => isKept((result = work())))) return result;
    lists.forEach((list, i) => (list.length = lengths[i]));
    tasks.forEach((task, i) => (this.tasks[i] = task));
    return undefined;
  }

  /** Runs the tasks from number `first` on, until none gets any further. */
  retry(first = 0): void {
    for (let solved = -1; this.tasks.length > first && solved !== this.solved.length;) {
      solved = this.solved.length;
      for (const task of this.tasks.splice(first)) if (!task.run(false)) this.tasks.push(task);
    }
  }

  flexibleEffect(): EffectCell {
    this.hasFlexibleEffects = true;
    return { partial: false, flexible: true };
  }
}

export class Scope {
  private constructor(
    readonly session: Session,
    readonly names: PersistentMap<string, Local>,
    readonly variables: PersistentSet<Variable>,
    readonly premises: Premise | undefined,
  ) {}

  static empty(session: Session): Scope {
    return new Scope(session, PersistentMap(), PersistentSet(), undefined);
  }

  /** Brings a variable into scope without a name. */
  introduce(variable: Variable): Scope {
    const inner = new Scope(this.session, this.names, this.variables.add(variable), {
      type: variable.type,
      variable,
      previous: this.premises,
    });
    return variable.value === undefined ? inner : inner.assume(equated(reference(variable), variable.value));
  }

  bind(variable: Variable): Scope {
    return this.introduce(variable).name(variable.name, { draft: reference(variable), type: variable.type });
  }

  name(text: string, local: Local): Scope {
    return text === "_" ? this : new Scope(this.session, this.names.set(text, local), this.variables, this.premises);
  }

  assume(type: Draft): Scope {
    return new Scope(this.session, this.names, this.variables, { type, previous: this.premises });
  }

  /** A new meta. `what` completes "cannot infer …". */
  unknown(
    type: Draft,
    span: Span,
    what: string,
    options: { name?: string; inferable?: boolean; opaque?: boolean } = {},
  ): Draft<"meta"> {
    const meta: Meta = { type, visible: this.variables, opaque: options.opaque ?? false, name: options.name ?? "_" };
    this.session.unknowns.push({ meta, scope: this, span, what, inferable: options.inferable ?? false });
    return { kind: "meta", meta, pending: [], span };
  }

  unknownType(span: Span, what = "the type of this expression"): Draft<"meta"> {
    return this.unknown(TYPE, span, what);
  }
}
