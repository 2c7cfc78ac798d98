// One question to the prover: congruence closure interleaved with unfolding, within a fuel.
import { binders } from "../../kernel/bare.js";
import type { Computer } from "./compute.js";
import type { Graph, Vertex } from "./graph.js";
import { below, freeVariable, instantiate, type Node } from "./node.js";
import { cong, type Descent, type Fact, type Proof, refl } from "./proof.js";
import { Unfolder } from "./unfold.js";

/** Unfoldings of the goal before the hypotheses get their turn. */
const HEAD_START = 64;
/** How many stuck calls, one inside the other, are opened up to compare their branches. */
const DEEPEST_FORCING = 3;
/** How many members of a class are tried in a comparison under binders. */
const WIDEST_COMPARISON = 12;

export class Search {
  readonly unfolder: Unfolder;
  readonly #queue: Vertex[] = [];
  readonly #queued = new Set<Vertex>();
  #next = 0;
  #waiting: Vertex[] = [];
  /** The vertices below `#hypotheses` were there before the question; those from `#seen` on are yet to be queued. */
  #hypotheses: number;
  #seen: number;
  readonly #failed = new Map<Vertex, Set<Vertex>>();

  /** `dormant` are the facts whose types are not equations as they stand. */
  constructor(
    readonly graph: Graph,
    readonly dormant: readonly Fact[],
    readonly computer: Computer,
    readonly fuel: number,
  ) {
    this.unfolder = new Unfolder(graph, computer.bodyOf, fuel);
    this.#hypotheses = this.#seen = graph.vertices.length;
  }

  /** Adds a term, and puts it and its subterms first in line for unfolding. */
  focus(node: Node): Vertex {
    const start = this.graph.add(node);
    const pending = [start];
    for (let i = 0; i < pending.length; i++)
      if (this.#enqueue(pending[i])) for (const child of pending[i].children) pending.push(child);
    return start;
  }

  #enqueue(vertex: Vertex): boolean {
    if (this.#queued.has(vertex)) return false;
    this.#queued.add(vertex);
    if (this.unfolder.mayUnfold(vertex.node)) this.#queue.push(vertex);
    return true;
  }

  /** Unfolds, breadth first, until `done` or until nothing is left to unfold. Returns `done()`. */
  saturate(done: () => boolean): boolean {
    const { graph, unfolder } = this;
    for (let turn = 1, pause = HEAD_START; !done(); turn++) {
      if (unfolder.fuel <= 0) unfolder.exhausted = true;
      if (unfolder.fuel <= 0) return false;
      for (let i = graph.vertices.length - 1; i >= this.#seen; i--) this.#enqueue(graph.vertices[i]);
      this.#seen = graph.vertices.length;
      const idle = this.#next === this.#queue.length;
      if (!idle) {
        const vertex = this.#queue[this.#next++];
        if (!unfolder.unfold(vertex) && unfolder.isWaiting(vertex)) this.#waiting.push(vertex);
        if (turn < pause) continue;
      }
      pause = turn * 2;
      const progress = [this.#retry(), this.#wakeFacts(), this.#admitHypotheses(Math.max(turn, HEAD_START))];
      if (idle && !progress.includes(true) && this.#seen === graph.vertices.length) return done();
    }
    return true;
  }

  #retry(): boolean {
    const before = this.unfolder.fuel;
    this.#waiting = this.#waiting.filter((vertex) => !this.unfolder.unfold(vertex) && this.unfolder.isWaiting(vertex));
    return this.unfolder.fuel < before;
  }

  /** Queues some more terms of the hypotheses, the latest first. */
  #admitHypotheses(count: number): boolean {
    const before = this.#hypotheses;
    for (let i = 0; i < count && this.#hypotheses > 0; i++) this.#enqueue(this.graph.vertices[--this.#hypotheses]);
    return this.#hypotheses < before;
  }

  /** Assumes each fact whose type has turned out to be an equation. */
  #wakeFacts(): boolean {
    let woke = false;
    for (const fact of this.dormant) {
      const equation = this.graph.add(fact.type).root.rigid.find(({ node }) => node.former.kind === "eq")?.node;
      if (equation === undefined || this.graph.equal(equation.parts[0], equation.parts[1])) continue;
      const [left, right] = equation.parts;
      this.graph.merge(left, right, () => ({ kind: "fact", left, right, fact, cast: this.graph.explain(fact.type, equation) }));
      woke = true;
    }
    return woke;
  }

  /** A proof of a ~ b, if need be from a contradiction among the facts. */
  prove(a: Node, b: Node): Proof | undefined {
    const { graph, unfolder } = this;
    let computed = graph.vertices.length === 0 && !a.open && !b.open ? this.computer.quickly(a, b) : undefined;
    if (computed === "too long") computed = this.briefly(a, b) ?? this.computer.fully(a, b);
    if (typeof computed === "object") return computed;
    if (computed === "different") return undefined;
    if (computed === "too long") {
      unfolder.exhausted = true;
      unfolder.fuel = Math.min(unfolder.fuel, HEAD_START);
    }
    if (graph.equal(a, b)) return graph.explain(a, b);
    const long = computed === undefined ? this.#compareClosedParts(a, b, "quickly") : [];
    const [left, right] = [this.focus(a), this.focus(b)];
    const done = () => left.root === right.root || graph.clash !== undefined;
    if (!this.saturate(done)) {
      for (const [x, y] of long) if (this.#compareClosedParts(x, y, "fully").length > 0) unfolder.exhausted = true;
      unfolder.fuel = Math.max(unfolder.fuel, Math.ceil(this.fuel / 10));
      if (!this.#descend(left, right, 0)) this.#instantiateRanges(a, b, done);
    }
    if (left.root === right.root) return graph.explain(a, b);
    const clash = this.clash();
    return clash && { kind: "explosion", left: a, right: b, clash };
  }

  /** Two long computations may meet after a few unfoldings. */
  briefly(a: Node, b: Node): Proof | undefined {
    this.unfolder.fuel = Math.min(this.unfolder.fuel, HEAD_START);
    const [left, right] = [this.focus(a), this.focus(b)];
    const met = this.saturate(() => left.root === right.root);
    this.unfolder.fuel = this.fuel;
    this.unfolder.exhausted = false;
    return met ? this.graph.explain(a, b) : undefined;
  }

  clash(): Proof | undefined {
    const { clash } = this.graph;
    return clash && this.graph.explain(clash[0].node, clash[1].node);
  }

  /** Where two terms differ only in closed parts, computes those. Returns the pairs that took too long. */
  #compareClosedParts(a: Node, b: Node, how: "quickly" | "fully"): (readonly [Node, Node])[] {
    const long: (readonly [Node, Node])[] = [];
    const visited = new Set<Node>();
    const visit = (x: Node, y: Node): void => {
      if (x.loose > 0 || y.loose > 0 || visited.has(x) || this.graph.equal(x, y)) return;
      visited.add(x);
      if (x.open || y.open) {
        if (x.former === y.former) x.parts.forEach((part, i) => visit(part, y.parts[i]));
        return;
      }
      const proof = this.computer[how](x, y);
      if (proof === "too long") long.push([x, y]);
      else if (typeof proof !== "string") this.graph.merge(x, y, () => proof);
    };
    visit(a, b);
    return long;
  }

  /** Compares two classes member by member, going under binders, and opening up stuck calls if that is not enough. */
  #descend(a: Vertex, b: Vertex, forcings: number): boolean {
    if (a.root === b.root) return true;
    const { unfolder } = this;
    const failed = this.#failed.get(a.root) ?? new Set();
    if (failed.has(b.root) || unfolder.fuel-- <= 0) return false;
    this.#failed.set(a.root, failed.add(b.root));
    const candidates = (vertex: Vertex) => {
      const { rigid, members } = vertex.root;
      return [...new Set([vertex, ...rigid, ...members.slice(0, WIDEST_COMPARISON)])].filter(({ node }) => node.parts.length > 0);
    };
    const tryPairs = (depth: number) =>
      candidates(a).some((x) =>
        candidates(b).some(
          (y) => a.root === b.root || (x.node.former === y.node.former && this.#compareParts(x.node, y.node, depth)),
        ),
      );
    if (tryPairs(forcings)) return true;
    if (forcings >= DEEPEST_FORCING) return false;
    const members = [a, b].flatMap((vertex) => [vertex, ...vertex.root.members.slice(0, WIDEST_COMPARISON)]);
    const forced = members.filter((member) => unfolder.unfold(member, true));
    return a.root === b.root || (forced.length > 0 && tryPairs(forcings + 1));
  }

  #compareParts(left: Node, right: Node, forcings: number): boolean {
    const opened: Node[][] = [];
    const pairs: (readonly [Node, Node])[] = [];
    for (let i = 0; i < left.parts.length; i++) {
      const atoms = Array.from({ length: binders(left.former, i) }, () => freeVariable(left.hint ?? "x"));
      const [x, y] = [instantiate(left.parts[i], atoms), instantiate(right.parts[i], atoms)];
      if (x !== y) {
        const [first, second] = [this.focus(x), this.focus(y)];
        if (!this.saturate(() => first.root === second.root) && !this.#descend(first, second, forcings)) return false;
      }
      opened.push(atoms);
      pairs.push([x, y]);
    }
    this.graph.merge(left, right, () => ({
      kind: "cong",
      left,
      right,
      opened,
      parts: pairs.map(([x, y]) => this.graph.explain(x, y)),
    }));
    return true;
  }

  /** The last resort: equal function types have equal ranges at each variable of the goal. */
  #instantiateRanges(a: Node, b: Node, done: () => boolean): void {
    const { graph } = this;
    const atoms = new Set<Node>();
    const visited = new Set([graph.add(a), graph.add(b)]);
    for (const vertex of visited) {
      if (vertex.node.atom !== undefined) atoms.add(vertex.node);
      for (const child of vertex.children) visited.add(child);
    }
    for (const { node, root } of graph.vertices.filter((vertex) => vertex.node.former.kind === "pi")) {
      const like = root.rigid.find((member) => member.node.former === node.former)!.node;
      if (like === node || (node.parts[1].loose === 0 && like.parts[1].loose === 0)) continue;
      for (const argument of atoms) {
        const [left, right] = [node, like].map(({ parts }) => instantiate(parts[1], [argument]));
        graph.merge(left, right, () => ({ kind: "inst", left, right, argument, proof: graph.explain(node, like) }));
      }
    }
    this.saturate(done);
  }

  /** A chain from `small` up to `large`, lowest link first, out of constructor fields and the facts about `<`. */
  descent(small: Node, large: Node, orderings: readonly Fact[]): Descent[] | undefined {
    const { graph } = this;
    const target = graph.add(small);
    const visited = new Set<Vertex>();
    const from = (upper: Node): Descent[] | undefined => {
      const { root } = graph.add(upper);
      if (visited.has(root)) return undefined;
      visited.add(root);
      const links: { lower: Node; link: (end: Node) => Descent }[] = [];
      for (const { node } of root.rigid.filter((member) => member.node.former.kind === "con")) {
        node.parts.forEach((lower, index) =>
          links.push({
            lower,
            link: (end) => {
              const rebuilt = cong(
                node,
                node.parts.map((part, i) => (i === index ? graph.explain(part, end) : refl(part))),
              );
              graph.add(rebuilt.right);
              return { kind: "field", index, proof: graph.explain(upper, rebuilt.right) };
            },
          }),
        );
      }
      for (const fact of orderings) {
        const stated = graph.add(fact.type).root.rigid.find(({ node }) => node.former.kind === "lt")?.node;
        if (stated === undefined || !graph.equal(stated.parts[1], upper)) continue;
        links.push({
          lower: stated.parts[0],
          link: (end) => ({ kind: "fact", fact, cast: graph.explain(fact.type, graph.add(below(end, upper)).node) }),
        });
      }
      const last = links.find(({ lower }) => graph.add(lower).root === target.root);
      if (last !== undefined) return [last.link(small)];
      for (const { lower, link } of links) {
        const chain = from(lower);
        if (chain !== undefined) return [...chain, link(lower)];
      }
      return undefined;
    };
    return from(large);
  }
}
