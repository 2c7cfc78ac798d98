// The kernel's context as certification follows it, and the state that it keeps for one declaration.
import { Map as PersistentMap } from "immutable";
import { Eraser } from "../../kernel/erase.js";
import type { Term } from "../../kernel/terms.js";
import type { SourceError, Span } from "../../surface/diagnostic.js";
import type { Source } from "../core.js";
import { Display, listed } from "../display.js";
import type { Draft, Variable } from "../draft.js";
import { freeVariable, intern, type Node } from "../equality/node.js";
import type { Fact, Proof } from "../equality/proof.js";
import { isInformative, type Prover } from "../equality/prover.js";
import type { Namespace } from "../namespace.js";
import type { Numerals } from "../numerals.js";
import type { Known } from "./known.js";

/** A kernel term with its type. If it is partial, `partial` is a place that makes it so. */
export interface Certified {
  readonly term: Term;
  readonly type: Node;
  readonly partial: Span | undefined;
}

/** A fact, with the way to write its proof in a context of a given depth. */
export interface Evidence extends Fact {
  readonly parent: Evidence | undefined;
  readonly proof: (depth: number) => Term;
}

/** A use of a function that is being defined. Its `term` is an application until the decreasing argument is known. */
export interface Call {
  readonly context: Context;
  readonly callee: string | Variable;
  readonly site: Draft;
  readonly term: Term;
  /** How many of the first arguments are total. */
  readonly totalArguments: number;
  readonly span: Span;
}

/** Starts the declaration again, as a flexible arrow has had to become partial. */
export class Restart extends Error {}

export interface Permissions {
  readonly typeInType: boolean;
  readonly assumeTermination: boolean;
  /** Whether the declaration is `prog`, and so may say `rec` even where a total function is expected. */
  readonly program: boolean;
}

export class Job {
  readonly eraser: Eraser;
  /** The members of the recursive block, if their calls have to decrease, and the uses of them found so far. */
  block: ReadonlySet<string> = new Set();
  calls: Call[] = [];
  /** Errors that do not stop the declaration from being used. */
  readonly errors: SourceError[] = [];
  /** The opt-outs that were really needed. */
  readonly used = { typeInType: false, assumeTermination: false };
  readonly equations = new Map<Node, Proof | undefined>();
  readonly splitting = { depth: 0, count: 0 };
  /** For each successor, the numerals built so far. */
  readonly numerals = new Map<string, Numerals>();

  constructor(
    readonly known: Known,
    readonly namespace: Namespace,
    readonly prover: Prover,
    readonly permissions: Permissions,
    readonly redraft: (context: Context, node: Node, scrutinee?: Node) => Draft | undefined,
  ) {
    this.eraser = new Eraser(known);
  }

  levelFits(level: number, bound: number): boolean {
    return level <= bound || (this.permissions.typeInType && (this.used.typeInType = true));
  }
}

export interface Local {
  readonly atom: Node;
  readonly type: Node;
  /** For the function of an `ind`: the position of its decreasing argument. */
  readonly arity?: number;
}

interface Names {
  readonly names: readonly (readonly [Variable, string])[];
  readonly outer: Names | undefined;
}

export class Context {
  private constructor(
    readonly job: Job,
    readonly depth: number,
    readonly locals: PersistentMap<Variable, Local>,
    /** By level. Equations from `let` and `case` have no atom, as they erase to □. */
    readonly atoms: PersistentMap<number, Node>,
    readonly facts: Evidence | undefined,
    readonly names: Names | undefined,
    /** Whether the result will be thrown away, so that its recursive calls need not decrease. */
    readonly discarded: boolean,
  ) {}

  static empty(job: Job): Context {
    return new Context(job, 0, PersistentMap(), PersistentMap(), undefined, undefined, false);
  }

  bind(variable: Variable, type: Node, arity?: number): Context {
    const { depth } = this;
    const atom = freeVariable(variable.name, depth);
    const locals = this.locals.set(variable, { atom, type, arity });
    const facts = isInformative(type) ? this.#variableFact(type) : this.facts;
    return new Context(this.job, depth + 1, locals, this.atoms.set(depth, atom), facts, this.names, this.discarded);
  }

  /** Binds the equation of a `let` or `case`. With no type, it tells the prover nothing. */
  bindEquation(type: Node | undefined): Context {
    const facts = type === undefined ? this.facts : this.#variableFact(type);
    return new Context(this.job, this.depth + 1, this.locals, this.atoms, facts, this.names, this.discarded);
  }

  /** Lets the prover use a term that is not a variable. */
  assume(type: Node, proof: Evidence["proof"]): Context {
    return new Context(this.job, this.depth, this.locals, this.atoms, this.#fact(type, proof), this.names, this.discarded);
  }

  /** The same context under more binders, of which it knows nothing. */
  deepened(depth: number): Context {
    return new Context(this.job, depth, this.locals, this.atoms, this.facts, this.names, this.discarded);
  }

  discarding(): Context {
    return new Context(this.job, this.depth, this.locals, this.atoms, this.facts, this.names, true);
  }

  naming(names: Names["names"]): Context {
    return new Context(this.job, this.depth, this.locals, this.atoms, this.facts, { names, outer: this.names }, this.discarded);
  }

  #fact(type: Node, proof: Evidence["proof"]): Evidence {
    return { type, parent: this.facts, index: this.facts === undefined ? 0 : this.facts.index + 1, proof };
  }

  #variableFact(type: Node): Evidence {
    const level = this.depth;
    return this.#fact(type, (depth) => ({ kind: "var", index: depth - 1 - level }));
  }

  /** The innermost variable. */
  get last(): Node {
    return this.atoms.get(this.depth - 1)!;
  }

  nodeOf(term: Term): Node {
    const atomAt = (index: number) => this.atoms.get(this.depth - 1 - index)!;
    return term.kind === "var" ? atomAt(term.index) : intern(this.job.eraser.erase(term), atomAt);
  }

  /** Prints with the names that the source has here. The innermost variable of a name keeps it. `known` lists the equations. */
  printer(): { show: (node: Node) => string; known: () => string[] } {
    const written = new Map<Node, string>();
    for (let layer = this.names; layer !== undefined; layer = layer.outer) {
      for (const [variable, name] of layer.names) {
        const atom = this.locals.get(variable)?.atom;
        if (atom !== undefined && !written.has(atom)) written.set(atom, name);
      }
    }
    for (let level = this.depth - 1; level >= 0; level--) {
      const atom = this.atoms.get(level);
      if (atom !== undefined && !written.has(atom) && atom.atom!.name !== "_") written.set(atom, atom.atom!.name);
    }
    const display = new Display(this.job.namespace, written);
    const show = (node: Node) => display.show(node);
    const types: Node[] = [];
    for (let fact = this.facts; fact !== undefined; fact = fact.parent) types.push(fact.type);
    const isRelation = (type: Node) => type.former.kind === "eq" || type.former.kind === "lt" || this.job.equations.get(type);
    const equations = display.absorb([...new Set(types.reverse())].filter(isRelation));
    return { show, known: () => listed("known equations", equations, show) };
  }
}

/** Adds what the source says about a node, for erasure inference. */
export function sourced<T extends object>(node: T, source: Source): T {
  (node as T & { source?: Source }).source = source;
  return node;
}
