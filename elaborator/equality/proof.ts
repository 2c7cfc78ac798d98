// Proofs of equations between nodes, as the prover builds them. The builders keep them short.
import { build, type Node } from "./node.js";

/** Something known: a term of this type is in scope. Facts form a tree, in which a scope extends its parent. */
export interface Fact {
  readonly type: Node;
  readonly parent: Fact | undefined;
  /** The number of facts before it. */
  readonly index: number;
}

export type Move = number | Proof;

export type Proof = { readonly left: Node; readonly right: Node } & (
  | { readonly kind: "refl" }
  | { readonly kind: "sym"; readonly proof: Proof }
  | { readonly kind: "trans"; readonly steps: readonly Proof[] }
  /** `cast` takes the fact's type to the equation. */
  | { readonly kind: "fact"; readonly fact: Fact; readonly cast: Proof }
  | { readonly kind: "red"; readonly moves: readonly Move[] }
  | { readonly kind: "join"; readonly steps: number }
  /** `opened[i]`, if present, lists the atoms that stand in `parts[i]` for the variables bound there. */
  | { readonly kind: "cong"; readonly parts: readonly Proof[]; readonly opened?: readonly (readonly Node[])[] }
  | { readonly kind: "nth"; readonly index: number; readonly proof: Proof }
  | { readonly kind: "inst"; readonly proof: Proof; readonly argument: Node }
  /** Anything follows from `clash`, which equates two different rigid heads. */
  | { readonly kind: "explosion"; readonly clash: Proof }
);

/** One link in a proof of `a < b`: a field lies below its constructor, or a fact says so. `cast` ends at `left < right`. */
export type Descent =
  | { readonly kind: "field"; readonly index: number; readonly proof: Proof }
  | { readonly kind: "fact"; readonly fact: Fact; readonly cast: Proof };

export const refl = (term: Node): Proof => ({ kind: "refl", left: term, right: term });

export function sym(proof: Proof): Proof {
  if (proof.kind === "refl") return proof;
  if (proof.kind === "sym") return proof.proof;
  return { kind: "sym", left: proof.right, right: proof.left, proof };
}

/** `like` lends its former. */
export function cong(like: Node, parts: readonly Proof[]): Proof {
  const left = build(like.former, parts.map((part) => part.left));
  const right = build(like.former, parts.map((part) => part.right));
  return left === right ? refl(left) : { kind: "cong", left, right, parts };
}

export function red(left: Node, right: Node, moves: readonly Move[]): Proof {
  const merged: Move[] = [];
  for (const move of moves) {
    const last = merged.at(-1);
    if (typeof move === "number" && typeof last === "number") merged[merged.length - 1] = last + move;
    else if (typeof move === "number" ? move > 0 : move.kind !== "refl") merged.push(move);
  }
  return left === right ? refl(left) : { kind: "red", left, right, moves: merged };
}

/** Longer chains are kept as they are, so that one which is shared is not copied into each of its users. */
const SHORT_CHAIN = 8;

/** Chains proofs, cutting out detours and fusing neighbours of one kind. */
export function trans(start: Node, proofs: readonly Proof[]): Proof {
  if (proofs.length === 1) return proofs[0];
  const steps: Proof[] = [];
  const reached = new Map<Node, number>([[start, 0]]);
  const drop = () => reached.delete(steps.pop()!.right);
  const push = (proof: Proof): void => {
    const before = reached.get(proof.right);
    if (before !== undefined) {
      while (steps.length > before) drop();
      return;
    }
    const fused = steps.length > 0 ? fuse(steps[steps.length - 1], proof) : undefined;
    if (fused !== undefined) drop();
    reached.set(proof.right, steps.push(fused ?? proof));
  };
  for (const proof of proofs) {
    if (proof.kind === "trans" && proof.steps.length <= SHORT_CHAIN) proof.steps.forEach(push);
    else push(proof);
  }
  if (steps.length <= 1) return steps[0] ?? refl(start);
  return { kind: "trans", left: start, right: steps[steps.length - 1].right, steps };
}

function fuse(first: Proof, second: Proof): Proof | undefined {
  if (first.kind === "red" && second.kind === "red" && first.moves.length < 1000) {
    return red(first.left, second.right, [...first.moves, ...second.moves]);
  }
  if (first.kind === "sym" && second.kind === "sym" && first.proof.kind === "red") {
    const fused = fuse(second.proof, first.proof);
    return fused && sym(fused);
  }
  if (first.kind === "cong" && second.kind === "cong" && first.opened === undefined && second.opened === undefined) {
    const chain = (a: Proof, b: Proof) => (a.kind === "refl" ? b : b.kind === "refl" ? a : trans(a.left, [a, b]));
    return cong(first.left, first.parts.map((part, i) => chain(part, second.parts[i])));
  }
  return undefined;
}
