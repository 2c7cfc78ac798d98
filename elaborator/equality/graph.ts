// Congruence closure with injectivity, which can explain each equation that it finds and undo what it was told.
// Binders are handled by labelling, as in "A Dependently Typed Language with Nontermination": a term with a binder is a
// function symbol, its template, applied to its greatest subterms that do not mention the bound variables.
import { BOX, build, isRigid, mix, type Node } from "./node.js";
import { cong, type Proof, refl, sym, trans } from "./proof.js";

/** Why two vertices are equal. It is asked only if a proof needs it, and then for the direction that is needed. */
interface Edge {
  readonly from: Vertex;
  readonly to: Vertex;
  /** Absent for congruence. */
  readonly reason: (() => Proof) | undefined;
  forward?: Proof;
  backward?: Proof;
}

export class Vertex {
  root: Vertex = this;
  /** The way to the root of its tree of explanations. */
  edge: Edge | undefined;
  /** Hypotheses about it that were known already. They are not in the tree, but may be a shorter way. */
  shortcuts: Edge[] | undefined;
  // The three lists describe the whole class, and are current only on its root.
  readonly members: Vertex[] = [this];
  readonly users: Vertex[] = [];
  /** One member for each rigid former in the class. */
  readonly rigid: Vertex[] = [];

  constructor(
    readonly node: Node,
    readonly label: number,
    readonly children: readonly Vertex[],
  ) {
    if (isRigid(node)) this.rigid.push(this);
  }
}

const across = (vertex: Vertex, edge: Edge) => (edge.from === vertex ? edge.to : edge.from);

/** A vertex that many hypotheses mention is found from their other ends. */
const recentShortcuts = ({ shortcuts }: Vertex) => shortcuts?.slice(-8) ?? NO_EDGES;
const NO_EDGES: readonly Edge[] = [];

function link(from: Vertex, to: Vertex): Edge | undefined {
  if (from.edge !== undefined && across(from, from.edge) === to) return from.edge;
  return recentShortcuts(from).find((edge) => across(from, edge) === to);
}

/** The label of a node, after appending its children to `children`. */
function template(node: Node, children: Node[]): Node {
  return build(
    node.former,
    node.parts.map((part) => {
      if (part.loose > 0) return template(part, children);
      children.push(part);
      return BOX;
    }),
  );
}

const congruent = (a: Vertex, b: Vertex) =>
  a.label === b.label &&
  a.children.length === b.children.length &&
  a.children.every((child, i) => child.root === b.children[i].root);

/**
 * A scope's state is its parent's plus a few changes, and leaving the scope undoes them. A trail does that in time proportional
 * to the changes, with none of the cost that persistent maps would add to every look-up.
 */
export class Graph {
  /** In order of creation. */
  readonly vertices: Vertex[] = [];
  /** Two equal vertices with different rigid heads, if the equations are contradictory. */
  clash: readonly [Vertex, Vertex] | undefined;
  readonly #byNode = new Map<Node, Vertex>();
  readonly #bySignature = new Map<number, Vertex[]>();
  readonly #trail: (() => void)[] = [];
  readonly #pending: Edge[] = [];

  mark(): number {
    return this.#trail.length;
  }

  undoTo(mark: number): void {
    this.#pending.length = 0;
    while (this.#trail.length > mark) this.#trail.pop()!();
  }

  onUndo(action: () => void): void {
    this.#trail.push(action);
  }

  /** `node` has no loose index. */
  add(node: Node): Vertex {
    const vertex = this.#insert(node);
    this.#propagate();
    return vertex;
  }

  find(node: Node): Vertex | undefined {
    return this.#byNode.get(node);
  }

  equal(a: Node, b: Node): boolean {
    const first = this.add(a);
    const second = this.add(b);
    return first.root === second.root;
  }

  /** `reason` proves a ~ b, and may use `explain` on what is already known. */
  merge(a: Node, b: Node, reason: () => Proof): void {
    this.#pending.push({ from: this.#insert(a), to: this.#insert(b), reason });
    this.#propagate();
  }

  /** Like `merge`, for a proof that needs no explaining, and so can be used anywhere without going in circles. */
  assume(a: Node, b: Node, proof: Proof): void {
    if (!this.equal(a, b)) return this.merge(a, b, () => proof);
    const edge = { from: this.add(a), to: this.add(b), reason: () => proof };
    for (const end of [edge.from, edge.to]) {
      (end.shortcuts ??= []).push(edge);
      this.#trail.push(() => end.shortcuts!.pop());
    }
  }

  /** The one vertex that stands for all those with this label and equal children. */
  twin(vertex: Vertex): Vertex {
    return this.#bySignature.get(this.#signature(vertex))?.find((other) => congruent(vertex, other)) ?? vertex;
  }

  #insert(node: Node): Vertex {
    const known = this.#byNode.get(node);
    if (known !== undefined) return known;
    let label = node.former.id;
    let nodes = node.parts;
    if (nodes.some((part) => part.loose > 0)) label = template(node, (nodes = [] as Node[])).id;
    const children = new Array<Vertex>(nodes.length);
    for (let i = 0; i < nodes.length; i++) children[i] = this.#insert(nodes[i]);
    const vertex = new Vertex(node, label, children);
    this.#byNode.set(node, vertex);
    this.vertices.push(vertex);
    for (const child of children) child.root.users.push(vertex);
    this.#trail.push(() => {
      for (const child of children) child.root.users.pop();
      this.vertices.pop();
      this.#byNode.delete(node);
    });
    if (children.length > 0) this.#file(vertex);
    return vertex;
  }

  #signature(vertex: Vertex): number {
    let hash = vertex.label;
    for (const child of vertex.children) hash = mix(hash, child.root.node.id);
    return hash;
  }

  /** Files a vertex under its present signature, unless a congruent one is there. Entries gone stale are simply never matched. */
  #file(vertex: Vertex): void {
    const signature = this.#signature(vertex);
    const bucket = this.#bySignature.get(signature);
    const other = bucket?.find((candidate) => candidate !== vertex && congruent(vertex, candidate));
    if (other !== undefined) {
      this.#pending.push({ from: vertex, to: other, reason: undefined });
    } else if (bucket === undefined) {
      this.#bySignature.set(signature, [vertex]);
      this.#trail.push(() => this.#bySignature.delete(signature));
    } else {
      bucket.push(vertex);
      this.#trail.push(() => bucket.pop());
    }
  }

  #propagate(): void {
    for (let i = 0; i < this.#pending.length; i++) this.#unite(this.#pending[i]);
    this.#pending.length = 0;
  }

  #unite(edge: Edge): void {
    const weight = ({ root }: Vertex) => root.members.length + root.users.length;
    if (edge.from.root === edge.to.root) return;
    const [light, heavy] = weight(edge.from) <= weight(edge.to) ? [edge.from, edge.to] : [edge.to, edge.from];
    const small = light.root;
    const large = heavy.root;

    let carried: Edge | undefined = edge;
    for (let vertex = light; ;) {
      const next: Edge | undefined = vertex.edge;
      vertex.edge = carried;
      if (next === undefined) break;
      vertex = across(vertex, next);
      carried = next;
    }

    const [members, users, rigid, clash] = [large.members.length, large.users.length, large.rigid.length, this.clash];
    this.#trail.push(() => {
      (edge.from.edge === edge ? edge.from : edge.to).edge = undefined;
      for (const member of small.members) member.root = small;
      large.members.length = members;
      large.users.length = users;
      large.rigid.length = rigid;
      this.clash = clash;
    });
    for (const member of small.members) {
      member.root = large;
      large.members.push(member);
    }
    for (const user of small.users) {
      large.users.push(user);
      this.#file(user);
    }
    for (const vertex of small.rigid) this.#meet(large, vertex);
  }

  /** A rigid vertex joins a class: injectivity applies to the member with its former, and it clashes with the others. */
  #meet(root: Vertex, vertex: Vertex): void {
    const { former, parts } = vertex.node;
    const like = root.rigid.find((other) => other.node.former === former);
    if (like === undefined) {
      const other = root.rigid.find((candidate) => candidate.node.former.kind !== "pi" || former.kind !== "pi");
      if (other !== undefined) this.clash ??= [other, vertex];
      root.rigid.push(vertex);
      return;
    }
    parts.forEach((left, index) => {
      const right = like.node.parts[index];
      if (left.loose > 0 || right.loose > 0 || left === right) return;
      const reason = (): Proof => {
        const proof = this.explain(vertex.node, like.node);
        if (proof.kind === "cong" && proof.opened === undefined) return proof.parts[index];
        if (former.kind === "pi" && index === 1) return { kind: "inst", left, right, proof, argument: BOX };
        return { kind: "nth", left, right, index, proof };
      };
      this.#pending.push({ from: this.#byNode.get(left)!, to: this.#byNode.get(right)!, reason });
    });
  }

  /** A proof of a ~ b, which must be in one class. */
  explain(a: Node, b: Node): Proof {
    if (a === b) return refl(a);
    const [first, second] = [this.#byNode.get(a)!, this.#byNode.get(b)!];
    const direct = link(first, second) ?? link(second, first);
    if (direct !== undefined) return this.#along(direct, first);
    // Climb from both ends in turn, so that the time depends on the length of the path and not on the height of the tree.
    const climbs = [[first], [second]];
    const seen = [new Map([[climbs[0][0], 0]]), new Map([[climbs[1][0], 0]])];
    for (let side = 0, idle = 0; ; side = 1 - side) {
      const top = climbs[side][climbs[side].length - 1];
      const met = seen[1 - side].get(top);
      if (met !== undefined) {
        climbs[1 - side].length = met + 1;
        break;
      }
      idle = top.edge === undefined ? idle + 1 : 0;
      if (idle > 2) throw new Error("asked to explain an equation that is not known");
      if (top.edge !== undefined) seen[side].set(across(top, top.edge), climbs[side].push(across(top, top.edge)) - 1);
    }
    const edges = climbs.map((climb) => climb.slice(0, -1).map((vertex) => vertex.edge!));
    return trans(a, this.#follow(climbs[0].concat(climbs[1].slice(0, -1).reverse()), edges[0].concat(edges[1].reverse())));
  }

  /** The proofs along a path, where `edges[i]` leads on from `path[i]`, taking each shortcut that there is. */
  #follow(path: readonly Vertex[], edges: Edge[]): Proof[] {
    const reaches = edges.map((_, i) => i + 1);
    let places: Map<Vertex, number> | undefined;
    path.forEach((vertex, i) => {
      for (const edge of recentShortcuts(vertex)) {
        const j = (places ??= new Map(path.map((one, place) => [one, place]))).get(across(vertex, edge)) ?? i;
        const [start, end] = [Math.min(i, j), Math.max(i, j)];
        if (end > start && end >= reaches[start]) [reaches[start], edges[start]] = [end, edge];
      }
    });
    const proofs: Proof[] = [];
    for (let i = 0; i < edges.length; i = reaches[i]) proofs.push(this.#along(edges[i], path[i]));
    return proofs;
  }

  #along(edge: Edge, start: Vertex): Proof {
    const { from, to, reason } = edge;
    if (start === from) return (edge.forward ??= reason?.() ?? this.#congruence(from.node, to.node));
    return (edge.backward ??= reason === undefined ? this.#congruence(to.node, from.node) : sym(this.#along(edge, from)));
  }

  #congruence(a: Node, b: Node): Proof {
    return cong(
      a,
      a.parts.map((part, i) => {
        if (part === b.parts[i]) return refl(part);
        return part.loose === 0 ? this.explain(part, b.parts[i]) : this.#congruence(part, b.parts[i]);
      }),
    );
  }
}
