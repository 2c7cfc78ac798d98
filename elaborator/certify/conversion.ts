// Where a type has to change or an equation has to be proved: the prover is asked, and its proof becomes a cast.
import type { Coercion, Term } from "../../kernel/terms.js";
import { SourceError, type Span } from "../../surface/diagnostic.js";
import { TYPE } from "../draft.js";
import { arrow, BOX, equation, isRigid, type Node, universe } from "../equality/node.js";
import { type Proof, red, refl, sym } from "../equality/proof.js";
import type { Failure } from "../equality/prover.js";
import { step } from "../equality/unfold.js";
import { Abandoned } from "../namespace.js";
import { type Certified, type Context, type Job, sourced } from "./context.js";
import { byCases } from "./splitting.js";
import { cast, lower, lowerDescent, use } from "./lower.js";

/** The kernel's rule Fit. */
export function fits(job: Job, found: Node, expected: Node): boolean {
  const [a, b] = [found.former, expected.former];
  if (found === expected) return true;
  if (a.kind === "type" && b.kind === "type") return job.levelFits(a.level, b.level);
  return (
    a.kind === "pi" &&
    b.kind === "pi" &&
    a.mode === b.mode &&
    (a.effect === "total" || b.effect === "partial") &&
    fits(job, expected.parts[0], found.parts[0]) &&
    fits(job, found.parts[1], expected.parts[1])
  );
}

const LONGEST_SYNONYM = 32;

/** A proof that `type` is an equation, if it is one as it stands or is a synonym for one. */
export function asEquation(job: Job, type: Node): Proof | undefined {
  if (type.former.kind === "eq") return refl(type);
  if (isRigid(type) || type.atom !== undefined) return undefined;
  if (!job.equations.has(type)) {
    let steps = 0;
    let reached: Node | undefined = type;
    for (; reached !== undefined && !isRigid(reached) && steps < LONGEST_SYNONYM; steps++)
      reached = step(reached, job.known.bodyOf);
    job.equations.set(type, reached?.former.kind === "eq" ? red(type, reached, [steps]) : undefined);
  }
  return job.equations.get(type);
}

function isSealed(term: Term): boolean {
  if (term.kind === "cast") return isSealed(term.subject);
  return term.kind === "proof" || term.kind === "absurd" || (term.kind === "let" && term.mode === "I");
}

/** A total proof of an equation needs nothing at run time, so it becomes `proof (use p)`, which puts p in an I position. */
export function seal({ job, depth }: Context, found: Certified): Certified {
  const unfolding = found.partial === undefined && !isSealed(found.term) ? asEquation(job, found.type) : undefined;
  if (unfolding === undefined) return found;
  const term: Term = { kind: "proof", coercion: use(cast(found.term, unfolding, depth)) };
  return { term: cast(term, sym(unfolding), depth), type: found.type, partial: undefined };
}

/** In an I position the seal is not needed. */
export const unseal = (term: Term): Term => (term.kind === "proof" && term.coercion.kind === "use" ? term.coercion.proof : term);

/** Asks the prover. If it fails where it needed a definition that has an error, the declaration is given up in silence. */
function ask<T>({ job: { known } }: Context, question: () => T, failed: (answer: T) => boolean): T {
  known.metFailure = false;
  const answer = question();
  if (known.metFailure && failed(answer)) throw new Abandoned();
  return answer;
}

const prove = (context: Context, a: Node, b: Node) =>
  ask(
    context,
    () => context.job.prover.prove(context.facts, a, b),
    ({ kind }) => kind === "failure",
  );

export function expose(context: Context, type: Node, wanted: (rigid: Node) => boolean): Proof | undefined {
  return ask(
    context,
    () => context.job.prover.expose(context.facts, type, wanted),
    (proof) => proof === undefined,
  );
}

export function castTo({ depth }: Context, found: Certified, proof: Proof, span: Span): Certified {
  if (proof.kind === "refl") return found;
  return { term: sourced(cast(found.term, proof, depth), { span }), type: proof.right, partial: found.partial };
}

/** The error for two terms that the prover could not equate. */
function unequal(
  context: Context,
  span: Span,
  message: string,
  sides: readonly (readonly [string, Node, Node])[],
  failure: Failure,
): SourceError {
  const { show, known } = context.printer();
  const width = Math.max(...sides.map(([label]) => label.length), sides.some(([, a, b]) => a !== b) ? "unfolds to".length : 0);
  const notes = sides.flatMap(([label, start, reached]) => {
    const [before, after] = [show(start), show(reached)];
    return [`${label.padStart(width)}: ${before}`, ...(before === after ? [] : [`${"unfolds to".padStart(width)}: ${after}`])];
  });
  const { fuel } = context.job.prover;
  const advice = failure.exhausted
    ? [`raise the fuel from ${fuel} with \`@[fuel N]\` before the declaration, or with \`--fuel N\``]
    : failure.isFalse && notes.length > sides.length
      ? ["the two compute to different values"]
      : failure.stuckOn === undefined
        ? []
        : [`unfolding is stuck on a match on \`${show(failure.stuckOn)}\``];
  return new SourceError(span, failure.exhausted ? `out of fuel: ${message}` : message, [...notes, ...known(), ...advice]);
}

export function wrongType(
  context: Context,
  span: Span,
  message: string,
  type: Node,
  advice: readonly string[] = [],
): SourceError {
  const { show, known } = context.printer();
  return new SourceError(span, message, [`the type is: ${show(type)}`, ...advice, ...known()]);
}

/**
 * A proof of `goal`, an equation or inequality, from what is known and from a total `hint`, which is written only if it
 * is used.
 */
export function proveGoal(outer: Context, goal: Node, span: Span, hint?: Certified): Certified {
  const context = hint === undefined ? outer : outer.assume(hint.type, () => unseal(hint.term));
  const { job, depth, facts } = context;
  const exposed = asEquation(job, goal) ?? expose(context, goal, ({ former }) => former.kind === "eq" || former.kind === "lt");
  if (exposed === undefined)
    throw wrongType(context, span, "only an equation or an inequality can be proved automatically", goal);
  const [left, right] = exposed.right.parts;
  let term: Term;
  if (exposed.right.former.kind === "lt") {
    const links = ask(
      context,
      () => job.prover.order(facts, left, right),
      (answer) => answer === undefined,
    );
    const clash = links === undefined ? job.prover.refute(facts) : undefined;
    if (clash !== undefined) return castTo(context, TRIVIAL, { kind: "explosion", left: TRIVIAL.type, right: goal, clash }, span);
    if (links === undefined) throw wrongType(context, span, "cannot prove this inequality", goal);
    term = lowerDescent(links, depth);
  } else {
    const proof = prove(context, left, right);
    if (proof.kind === "failure") {
      const split = (inner: Context) => byCases(inner, exposed.right, proof.blockers, span);
      const cases = proof.exhausted ? undefined : hint === undefined ? split(context) : letHint(outer, hint, split);
      if (cases !== undefined) return castTo(context, cases, sym(exposed), span);
      throw unequal(
        context,
        span,
        "cannot prove this equation",
        [
          ["left", left, proof.left],
          ["right", right, proof.right],
        ],
        proof,
      );
    }
    term = { kind: "proof", coercion: lower(proof, depth) };
  }
  return castTo(context, { term, type: exposed.right, partial: undefined }, sym(exposed), span);
}

const TRIVIAL: Certified = {
  term: { kind: "proof", coercion: { kind: "refl", term: BOX } }, type: equation(BOX, BOX), partial: undefined,
};

/** A coercion between two different rigid heads. */
export function contradiction(context: Context, span: Span): Coercion {
  const clash = ask(
    context,
    () => context.job.prover.refute(context.facts),
    (proof) => proof === undefined,
  );
  if (clash !== undefined) return lower(clash, context.depth);
  const falsehood = equation(universe(0), universe(1));
  const cases = byCases(context, falsehood, context.job.prover.blockersOf(context.facts), span);
  if (cases !== undefined) return use(cases.term);
  throw new SourceError(span, "cannot find a contradiction", context.printer().known());
}

/** `body` under a `let` that binds a proof. A partial one has to run. */
export function letHint<T extends Certified | undefined>(context: Context, hint: Certified, body: (inner: Context) => T): T {
  const result = body(context.bind({ name: "_", type: TYPE }, hint.type).bindEquation(undefined));
  if (result === undefined) return result;
  const mode = hint.partial === undefined ? "I" : "R";
  const term: Term = { kind: "let", mode, name: "_", equation: "_", value: unseal(hint.term), body: result.term };
  return { ...result, term, partial: hint.partial };
}

/** `expected` with the levels and effects of `found` wherever the two have the same shape; in domains too, if `domains`. */
function align(found: Node, expected: Node, domains: boolean): Node {
  const [a, b] = [found.former, expected.former];
  if (a.kind === "type" && b.kind === "type") return found;
  if (a.kind !== "pi" || b.kind !== "pi") return expected;
  const domain = domains ? align(found.parts[0], expected.parts[0], true) : expected.parts[0];
  return arrow(b.mode, a.effect, domain, align(found.parts[1], expected.parts[1], domains), expected.hint);
}

const hasSubtypes = ({ former }: Node) => former.kind === "pi" || former.kind === "type";

/** Casts to a subtype of what `expected` unfolds to, and from that to `expected`. */
function throughSubtype(context: Context, found: Certified, expected: Node, span: Span): Certified | undefined {
  const { job } = context;
  const [from, to] = [found.type, expected].map((type) =>
    isRigid(type) && !hasSubtypes(type) ? undefined : expose(context, type, hasSubtypes),
  );
  const middle = from && to && align(from.right, to.right, to.kind === "refl");
  if (middle === undefined || middle === to!.right || !fits(job, middle, to!.right)) return undefined;
  const proof = prove(context, found.type, middle);
  return proof.kind === "failure" ? undefined : castTo(context, castTo(context, found, proof, span), sym(to!), span);
}

/** `found` as a term of type `expected`. A proof of another equation is used as a hypothesis. */
export function coerce(context: Context, found: Certified, expected: Node, span: Span): Certified {
  const { job } = context;
  if (fits(job, found.type, expected)) return seal(context, found);
  const isEquation = (type: Node) =>
    asEquation(job, type) !== undefined ||
    (!isRigid(type) && expose(context, type, ({ former }) => former.kind === "eq") !== undefined);
  const asHint = () =>
    found.partial === undefined
      ? proveGoal(context, expected, span, found)
      : letHint(context, found, (inner) => proveGoal(inner, expected, span));
  if (asEquation(job, expected) !== undefined && isEquation(found.type)) return asHint();
  const sealed = seal(context, found);
  const proof = prove(context, found.type, expected);
  if (proof.kind !== "failure") return seal(context, castTo(context, sealed, proof, span));
  const widened = throughSubtype(context, sealed, expected, span);
  if (widened !== undefined) return widened;
  if (isEquation(found.type) && isEquation(expected)) return asHint();
  throw unequal(
    context,
    span,
    "the type does not match",
    [
      ["expected", expected, proof.right],
      ["found", found.type, proof.left],
    ],
    proof,
  );
}
