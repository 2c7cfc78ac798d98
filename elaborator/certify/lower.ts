// From the prover's proofs, whose variables are atoms, to the kernel's coercions, whose variables are indices.
import { APP, type Bare, binders, BOX, make, variable } from "../../kernel/bare.js";
import type { Binder, Coercion, Term } from "../../kernel/terms.js";
import { type Node, UNPLACED } from "../equality/node.js";
import type { Descent, Proof } from "../equality/proof.js";
import type { Evidence } from "./context.js";

export const lower = (proof: Proof, depth: number) => new Lowering(depth).coercion(proof, 0);

export function cast(subject: Term, proof: Proof, depth: number): Term {
  return proof.kind === "refl" ? subject : { kind: "cast", subject, coercion: lower(proof, depth) };
}

export function lowerDescent(links: readonly Descent[], depth: number): Term {
  const terms = links.map((link): Term =>
    link.kind === "field"
      ? { kind: "ord", index: link.index, coercion: lower(link.proof, depth) }
      : cast((link.fact as Evidence).proof(depth), link.cast, depth),
  );
  return terms.reduce((first, second) => ({ kind: "ordtrans", first, second }));
}

/** `use (proof γ)` is γ. */
export const use = (proof: Term): Coercion => (proof.kind === "proof" ? proof.coercion : { kind: "use", proof });

class Lowering {
  readonly #coercions = new Map<Proof, Coercion>();
  readonly #terms = new Map<Node, Bare>();
  /** For each atom that stands for a variable bound by `cong`: how many such variables lie outside it. */
  readonly #opened = new Map<Node, number>();

  constructor(readonly depth: number) {}

  /** `bound` counts the binders between the context and the node. */
  #bare(node: Node, bound: number): Bare {
    if (!node.open) return node;
    if (node.atom !== undefined) {
      if (node.atom.level !== UNPLACED) return variable(this.depth - 1 - node.atom.level + bound);
      // Outside its binder, the prover's own variable is one that no hypothesis mentions, so any term will do for it.
      const place = this.#opened.get(node);
      return place === undefined ? BOX : variable(bound - 1 - place);
    }
    let bare = bound === 0 ? this.#terms.get(node) : undefined;
    if (bare !== undefined) return bare;
    bare = make(
      node.former,
      node.parts.map((part, i) => this.#bare(part, bound + binders(node.former, i))),
    );
    if (bound === 0) this.#terms.set(node, bare);
    return bare;
  }

  coercion(proof: Proof, bound: number): Coercion {
    if (bound > 0) return this.#convert(proof, bound);
    let coercion = this.#coercions.get(proof);
    if (coercion === undefined) this.#coercions.set(proof, (coercion = this.#convert(proof, 0)));
    return coercion;
  }

  #convert(proof: Proof, bound: number): Coercion {
    const inner = (part: Proof) => this.coercion(part, bound);
    const bare = (node: Node) => this.#bare(node, bound);
    switch (proof.kind) {
      case "refl":
        return { kind: "refl", term: bare(proof.left) };
      case "sym":
        return { kind: "sym", coercion: inner(proof.proof) };
      case "trans":
        return { kind: "trans", steps: proof.steps.map(inner) };
      case "fact": {
        const term = (proof.fact as Evidence).proof(this.depth);
        if (proof.cast.kind !== "refl") return { kind: "use", proof: cast(term, proof.cast, this.depth) };
        return bound === 0 ? use(term) : { kind: "use", proof: term };
      }
      case "red":
        return {
          kind: "red",
          term: bare(proof.left),
          moves: proof.moves.map((move) => (typeof move === "number" ? move : inner(move))),
        };
      case "join":
        return { kind: "join", steps: proof.steps, left: bare(proof.left), right: bare(proof.right) };
      case "cong": {
        const { former } = proof.left;
        const parts = proof.parts.map((part, i) => {
          const atoms = proof.opened?.[i] ?? [];
          atoms.forEach((atom, j) => this.#opened.set(atom, bound + j));
          const coercion = this.coercion(part, bound + binders(former, i));
          for (const atom of atoms) this.#opened.delete(atom);
          return coercion;
        });
        return { kind: "cong", former, parts };
      }
      case "nth":
        return { kind: "nth", index: proof.index, coercion: inner(proof.proof) };
      case "inst":
        return { kind: "inst", coercion: inner(proof.proof), argument: bare(proof.argument) };
      case "explosion":
        return explosion(this.coercion(proof.clash, 0), bare(proof.left), bare(proof.right));
    }
  }
}

/** A clash proves that λx y. x equals λx y. y, and applying both to t and u proves t ~ u, whatever their types. */
function explosion(clash: Coercion, left: Bare, right: Bare): Coercion {
  const binder: Binder = { mode: "R", effect: "total", name: "_", type: { kind: "type", level: 0 } };
  const projection = (index: number): Term => ({
    kind: "lam",
    binder,
    body: { kind: "lam", binder, body: { kind: "var", index } },
  });
  const absurd: Term = { kind: "absurd", coercion: clash, type: { kind: "eq", left: projection(1), right: projection(0) } };
  const sides = [left, right];
  const applied = (index: number): Coercion => {
    const head = make({ kind: "lam" }, [make({ kind: "lam" }, [variable(index)])]);
    return { kind: "red", term: sides.reduce((f, argument) => make(APP, [f, argument]), head), moves: [2] };
  };
  const between = sides.reduce<Coercion>(
    (f, term) => ({ kind: "cong", former: APP, parts: [f, { kind: "refl", term }] }),
    use(absurd),
  );
  return { kind: "trans", steps: [{ kind: "sym", coercion: applied(1) }, between, applied(0)] };
}
