// Unfolding modulo the known equations. A call is unfolded only when that gets it past its case analysis, so unfolding a
// total function ends, and a stuck call keeps its name.
import type { Pattern } from "../../kernel/bare.js";
import { type Bodies, evaluate } from "./compute.js";
import type { Graph, Vertex } from "./graph.js";
import { applied, BOX, headOf, instantiate, type Node, spineOf, transform } from "./node.js";
import { red } from "./proof.js";

/** Weak-head steps, or a term in head position and the equal one that replaces it. */
type Move = number | readonly [Node, Node];

/** A `fix`, applied to `arity` arguments and then `boxes` proofs, is the call of `prefix` on those arguments. */
interface Fold {
  readonly prefix: Node;
  readonly arity: number;
  readonly boxes: number;
}

/** The class that a stuck term waits on, and its size at the time. */
interface Wait {
  readonly on: Vertex;
  readonly size: number;
}

/** A scrutinee of unknown value, and the patterns that wait for it. */
export interface Blocker {
  readonly scrutinee: Node;
  readonly patterns: readonly Pattern[];
}

/** How deep scrutinees are demanded within one another. What lies deeper is reached from the queue of new terms. */
const DEEPEST_DEMAND = 250;
const LONGEST_FOLD = 100;
/** Machine steps, and constructors in the value, that a unit of fuel buys for a closed subterm. */
const STEPS_PER_FUEL = 100;
const SIZE_PER_FUEL = 10;

export class Unfolder {
  /** Whether something was left folded for want of fuel. */
  exhausted = false;
  /** What each term unfolded to. */
  readonly results = new Map<Vertex, Node>();
  /** The terms among those that were unfolded though they are stuck. */
  readonly forced = new Set<Vertex>();
  /** In the order in which they were met, which for nested ones is from the inside out. */
  readonly blockers = new Map<Node, Blocker>();
  readonly #waits = new Map<Vertex, Wait>();
  readonly #active = new Set<Vertex>();
  readonly #folds = new Map<Node, Fold>();
  #computing = true;

  constructor(
    readonly graph: Graph,
    readonly bodyOf: Bodies,
    public fuel: number,
  ) {}

  /** Whether the head of `node` could take a step. */
  mayUnfold(node: Node): boolean {
    const head = headOf(node);
    if (head.former.kind === "case") return true;
    if (head.former.kind === "global" && head.atom === undefined) {
      const body = this.bodyOf(head.former.name);
      if (body !== undefined) return head !== node || (body.former.kind !== "lam" && body.former.kind !== "fix");
    }
    return head !== node;
  }

  isWaiting(vertex: Vertex): boolean {
    return this.#waits.has(vertex) && !this.results.has(vertex);
  }

  /** A rigid member of the class of `node` that `wanted` accepts, unfolding the class as far as it takes. */
  demand(node: Node, wanted: (rigid: Node) => boolean): Node | undefined {
    const vertex = this.graph.add(node);
    const found = () => vertex.root.rigid.find((member) => wanted(member.node))?.node;
    const chase = (start: Vertex) => {
      let progress = false;
      for (let next = start; found() === undefined && this.unfold(next); progress = true)
        next = this.graph.add(this.results.get(next)!);
      return progress;
    };
    chase(vertex);
    while (found() === undefined && vertex.root.members.slice().some(chase));
    return found();
  }

  /**
   * Unfolds one term, and tells the graph. False if there was nothing to do. With `force`, a term is unfolded even to a λ or a
   * stuck case, which only a comparison under binders has a use for.
   */
  unfold(vertex: Vertex, force = false): boolean {
    if (this.results.has(vertex) || this.#active.has(vertex) || !(force || this.mayUnfold(vertex.node))) return false;
    const wait = this.#waits.get(vertex);
    if (!force && wait !== undefined && wait.on.root.members.length === wait.size && !this.#mayMove(wait.on)) return false;
    const twin = this.graph.twin(vertex);
    // What a congruent term unfolded to will do, unless that only gave its function another name.
    const shared = force ? undefined : this.results.get(twin);
    if (shared !== undefined && this.graph.twin(this.graph.add(shared)) !== twin) {
      this.results.set(vertex, shared);
      return false;
    }
    if (this.fuel <= 0 || this.#active.size >= DEEPEST_DEMAND) {
      this.exhausted = true;
      return false;
    }
    this.#active.add(vertex);
    const result = (force ? undefined : this.#compute(vertex.node)) ?? this.#reduce(vertex, force);
    this.#active.delete(vertex);
    if (result === undefined) return false;
    this.fuel--;
    this.results.set(vertex, result);
    if (force) this.forced.add(vertex);
    else if (!this.results.has(twin)) this.results.set(twin, result);
    return true;
  }

  /** Whether a scrutinee that was stuck may have been freed by a change further in. */
  #mayMove(vertex: Vertex): boolean {
    for (let wait = this.#waits.get(vertex), depth = 0; wait !== undefined && depth < DEEPEST_DEMAND; depth++) {
      if (wait.on.root.members.length !== wait.size) return true;
      wait = this.#waits.get(wait.on);
    }
    return false;
  }

  #compute(node: Node): Node | undefined {
    if (node.open || !this.#computing) return undefined;
    const proof = evaluate(node, this.bodyOf, this.fuel * STEPS_PER_FUEL, this.fuel * SIZE_PER_FUEL);
    // The terms that a long computation unfolds to would be as long.
    if (proof === "too long") this.#computing = false;
    if (typeof proof === "string") return undefined;
    this.graph.merge(node, proof.right, () => proof);
    return proof.right;
  }

  #reduce(vertex: Vertex, force: boolean): Node | undefined {
    const { node } = vertex;
    const start = spineOf(node);
    let { head, args } = start;
    const moves: Move[] = [];
    const unrolled: Node[] = [];
    let matched = false;
    let stuck: Node | undefined;
    const continueWith = (term: Node, consumed: number, move: Move) => {
      const spine = spineOf(term);
      head = spine.head;
      args = spine.args.concat(args.slice(consumed));
      moves.push(move);
    };
    // The bound stops a term such as (λx. x x) (λx. x x), which reaches no call.
    for (let rounds = 0; rounds < 100 && stuck === undefined; rounds++) {
      const { former } = head;
      const body = former.kind === "global" && head.atom === undefined ? this.bodyOf(former.name) : undefined;
      if (body !== undefined) {
        if (moves.length > 0) break;
        continueWith(body, 0, 1);
      } else if (former.kind === "case") {
        const [scrutinee] = head.parts;
        const branchFor = (term: Node) =>
          former.patterns.findIndex(({ name }) => term.former.kind === "con" && name === term.former.name);
        const value = branchFor(scrutinee) >= 0 ? scrutinee : this.demand(scrutinee, (rigid) => branchFor(rigid) >= 0);
        if (value === undefined) {
          stuck = scrutinee;
          if (!force) this.blockers.set(scrutinee, { scrutinee, patterns: former.patterns });
          break;
        }
        if (value !== scrutinee) moves.push([scrutinee, value]);
        continueWith(instantiate(head.parts[branchFor(value) + 1], value.parts), 0, 1);
        matched = true;
      } else if (args.length === 0) {
        break;
      } else if (former.kind === "lam") {
        let count = 0;
        let inner = head;
        for (; inner.former.kind === "lam" && count < args.length; count++) inner = inner.parts[0];
        continueWith(instantiate(inner, args.slice(0, count)), count, count);
      } else if (former.kind === "fix") {
        if (matched || unrolled.includes(head)) break;
        unrolled.push(head);
        this.#noteFold(start, head, args, moves);
        continueWith(instantiate(head.parts[0], [head]), 0, 1);
      } else {
        if (moves.length > 0) break;
        const known = this.#functionFor(node);
        if (known === undefined) stuck = head;
        else continueWith(known[1], spineOf(known[0]).args.length, known);
        if (known !== undefined && headOf(known[1]).former.kind === "global") break;
      }
    }
    if (stuck !== undefined) {
      const on = this.graph.add(stuck);
      this.#waits.set(vertex, { on, size: on.root.members.length });
    }
    const unsaturated = args.length === 0 && !matched && (head.former.kind === "lam" || head.former.kind === "fix");
    if (moves.length === 0 || (!force && (stuck !== undefined || unsaturated))) return undefined;
    const result = applied(head, args);
    const folded = this.#fold(result);
    this.graph.merge(node, result, () =>
      red(
        node,
        result,
        moves.map((move) => (typeof move === "number" ? move : this.graph.explain(...move))),
      ),
    );
    return folded;
  }

  /** For an application of an unknown function: a prefix of it, and an equal term that can be applied. */
  #functionFor(node: Node): readonly [Node, Node] | undefined {
    const isDefined = ({ former, atom }: Node) =>
      former.kind === "lam" ||
      former.kind === "fix" ||
      (former.kind === "global" && !atom && this.bodyOf(former.name) !== undefined);
    for (let prefix = node; prefix.former.kind === "app";) {
      prefix = prefix.parts[0];
      const { members } = this.graph.add(prefix).root;
      const known =
        members.find((member) => member.node.former.kind === "lam") ?? members.find((member) => isDefined(headOf(member.node)));
      if (known !== undefined) return [prefix, known.node];
    }
    return undefined;
  }

  /** Notes that the call `start` has reached `fix args`, so that other applications of the `fix` can get that name back. */
  #noteFold(start: { head: Node; args: Node[] }, fix: Node, args: readonly Node[], moves: readonly Move[]): void {
    if (start.head.former.kind !== "global" || !moves.every((move) => typeof move === "number")) return;
    const isSuffix = (count: number) =>
      count <= start.args.length && start.args.slice(start.args.length - count).every((a, i) => a === args[i]);
    if (isSuffix(args.length)) {
      this.#folds.set(fix, {
        prefix: applied(start.head, start.args.slice(0, start.args.length - args.length)),
        arity: 0,
        boxes: 0,
      });
      return;
    }
    // A lexicographic recursion passes all its arguments on, and then some proofs.
    const arity = start.args.length;
    if (!fix.open && isSuffix(arity) && args.slice(arity).every((argument) => argument === BOX)) {
      this.#folds.set(fix, { prefix: start.head, arity, boxes: args.length - arity });
    }
  }

  /** Adds `term` with its recursive calls folded back to their names, and returns that. */
  #fold(term: Node): Node {
    if (this.#folds.size === 0) return term;
    const pairs: [Node, Node, number][] = [];
    const folded = transform(term, (node) => {
      const fold = node.loose === 0 ? this.#folds.get(headOf(node)) : undefined;
      const args = fold && spineOf(node).args;
      if (fold === undefined || args?.length !== fold.arity + fold.boxes) return undefined;
      const call = applied(fold.prefix, args.slice(0, fold.arity));
      const steps = this.#stepsBetween(call, node);
      if (steps === undefined) return undefined;
      pairs.push([call, node, steps]);
      return call;
    });
    this.graph.add(folded);
    for (const [call, node, steps] of pairs) this.graph.merge(call, node, () => red(call, node, [steps]));
    return folded;
  }

  /** How many weak-head steps take `from` to `to`, if a few do. */
  #stepsBetween(from: Node, to: Node): number | undefined {
    let term: Node | undefined = from;
    for (let steps = 0; term !== undefined && steps < LONGEST_FOLD; steps++, term = step(term, this.bodyOf))
      if (term === to) return steps;
    return undefined;
  }
}

/** One weak-head step that needs no case analysis and no equation. */
export function step(node: Node, bodyOf: Bodies): Node | undefined {
  const { head, args } = spineOf(node);
  const { former } = head;
  if (former.kind === "global") {
    const body = head.atom === undefined ? bodyOf(former.name) : undefined;
    return body && applied(body, args);
  }
  if (args.length === 0) return undefined;
  if (former.kind === "lam") return applied(instantiate(head.parts[0], [args[0]]), args.slice(1));
  return former.kind === "fix" ? applied(instantiate(head.parts[0], [head]), args) : undefined;
}
