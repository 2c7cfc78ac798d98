// The equality prover. It is asked under some facts, and keeps the closure of the last ones, which the next mostly share.
import { type Bodies, Computer } from "./compute.js";
import { Graph, type Vertex } from "./graph.js";
import { build, isRigid, type Node } from "./node.js";
import { type Descent, type Fact, type Proof, refl } from "./proof.js";
import { Search } from "./search.js";
import type { Blocker } from "./unfold.js";

/** Why an equation was not proved: how far each side unfolds, and whether there was more to unfold. */
export interface Failure {
  readonly kind: "failure";
  readonly left: Node;
  readonly right: Node;
  readonly exhausted: boolean;
  /** Whether the sides are closed, and compute to different values. */
  readonly isFalse: boolean;
  readonly blockers: readonly Blocker[];
  /** The first of their scrutinees that stands in a side. */
  readonly stuckOn: Node | undefined;
}

/** Whether knowing an inhabitant of this type could be of any use. */
export const isInformative = (type: Node) => type.former.kind === "eq" || type.former.kind === "lt" || !isRigid(type);

type Facts = Fact | undefined;

export class Prover {
  readonly #graph = new Graph();
  readonly #assumed: { readonly fact: Fact; readonly mark: number }[] = [];
  readonly #dormant: Fact[] = [];
  readonly computer: Computer;

  constructor(bodyOf: Bodies, readonly fuel: number, isPartial: (name: string) => boolean) {
    this.computer = new Computer(bodyOf, fuel, isPartial);
  }

  prove(facts: Facts, a: Node, b: Node, fuel = this.fuel): Proof | Failure {
    if (a === b) return refl(a);
    return this.#ask(facts, fuel, (search) => search.prove(a, b) ?? this.#failure(search, a, b));
  }

  #failure(search: Search, a: Node, b: Node): Failure {
    const isFalse = !a.open && !b.open && this.computer.fully(a, b) === "different";
    const [left, right] = [a, b].map((side) => (isFalse ? this.computer.valueOf(side) : undefined) ?? reached(search, side));
    const blockers = this.#blockers(search);
    const parts = new Set([left, right]);
    for (const node of blockers.length > 0 ? parts : []) for (const part of node.parts) if (part.open) parts.add(part);
    const stuckOn = blockers.find(({ scrutinee }) => parts.has(scrutinee))?.scrutinee;
    return { kind: "failure", left, right, exhausted: search.unfolder.exhausted && !isFalse, isFalse, blockers, stuckOn };
  }

  #blockers({ unfolder }: Search): Blocker[] {
    return [...unfolder.blockers.values()].filter(({ scrutinee }) => this.#graph.add(scrutinee).root.rigid.length === 0);
  }

  /** What the unfolding of the facts is stuck on. */
  blockersOf(facts: Facts): Blocker[] {
    return this.#ask(facts, this.fuel, (search) => {
      search.saturate(() => false);
      return search.unfolder.exhausted ? [] : this.#blockers(search);
    });
  }

  /** A proof of a closed equation by a few unfoldings, with no long computation. */
  briefly(a: Node, b: Node): Proof | undefined {
    return this.#ask(undefined, this.fuel, (search) => search.briefly(a, b));
  }

  /** A proof that `type` equals something with a rigid head that `wanted` accepts. */
  expose(facts: Facts, type: Node, wanted: (rigid: Node) => boolean): Proof | undefined {
    if (isRigid(type) && wanted(type)) return refl(type);
    return this.#ask(facts, this.fuel, (search) => {
      const vertex = search.focus(type);
      const find = () => vertex.root.rigid.find(({ node }) => wanted(node))?.node;
      const head = search.unfolder.demand(type, wanted) ?? (search.saturate(() => find() !== undefined) ? find() : undefined);
      return head && this.#graph.explain(type, head);
    });
  }

  /** A proof that two different rigid heads are equal. */
  refute(facts: Facts): Proof | undefined {
    return this.#ask(facts, this.fuel, (search) => {
      search.saturate(() => this.#graph.clash !== undefined);
      return search.clash();
    });
  }

  /** The links of a proof of `small < large`. With no fuel, nothing is unfolded. */
  order(facts: Facts, small: Node, large: Node, fuel = this.fuel): Descent[] | undefined {
    return this.#ask(facts, fuel, (search) => {
      const direct = search.descent(small, large, this.#dormant);
      if (direct !== undefined || fuel === 0) return direct;
      search.focus(small);
      search.focus(large);
      search.saturate(() => false);
      return search.descent(small, large, this.#dormant);
    });
  }

  /** Those of `candidates` that are found equal to `node`. */
  among(facts: Facts, node: Node, candidates: readonly Node[], fuel: number): Set<Node> {
    return this.#ask(facts, fuel, (search) => {
      const vertex = search.focus(node);
      const vertices = candidates.map((candidate) => this.#graph.add(candidate));
      search.saturate(() => false);
      return new Set(vertices.filter(({ root }) => root === vertex.root).map((found) => found.node));
    });
  }

  #ask<T>(facts: Facts, fuel: number, question: (search: Search) => T): T {
    this.#enter(facts);
    const mark = this.#graph.mark();
    try {
      return question(new Search(this.#graph, this.#dormant, this.computer, fuel));
    } finally {
      this.#graph.undoTo(mark);
    }
  }

  /** Undoes the facts that `facts` does not share, and assumes the new ones. */
  #enter(facts: Facts): void {
    const graph = this.#graph;
    const fresh: Fact[] = [];
    let shared = facts;
    for (; shared !== undefined && this.#assumed[shared.index]?.fact !== shared; shared = shared.parent) fresh.push(shared);
    const [firstStale] = this.#assumed.splice(shared === undefined ? 0 : shared.index + 1);
    if (firstStale !== undefined) graph.undoTo(firstStale.mark);
    for (const fact of fresh.reverse()) {
      this.#assumed.push({ fact, mark: graph.mark() });
      const { type } = fact;
      if (type.former.kind === "eq") {
        const [left, right] = type.parts;
        graph.assume(left, right, { kind: "fact", left, right, fact, cast: refl(type) });
      } else {
        graph.add(type);
        this.#dormant.push(fact);
        graph.onUndo(() => this.#dormant.pop());
      }
    }
  }
}

const DEEPEST_SHOWN = 40;

/** `node` with what was unfolded put in, for an error message. */
function reached({ graph, unfolder }: Search, node: Node): Node {
  const known = new Map<Vertex, Node>();
  const visit = (term: Node, depth: number): Node => {
    let vertex = graph.find(term);
    if (vertex === undefined || depth > DEEPEST_SHOWN) return term;
    const start = vertex;
    if (known.has(start)) return known.get(start)!;
    known.set(start, term);
    const passed = new Set([vertex]);
    for (let next = unfolder.results.get(vertex); next !== undefined; next = unfolder.results.get(vertex)) {
      const further = graph.find(next);
      if (further === undefined || passed.has(further) || unfolder.forced.has(vertex)) break;
      passed.add((vertex = further));
    }
    const { former, parts, hint } = vertex.node;
    const result =
      parts.length === 0
        ? vertex.node
        : build(
            former,
            parts.map((part) => visit(part, depth + 1)),
            hint,
          );
    known.set(start, result);
    return result;
  };
  return visit(node, 0);
}
