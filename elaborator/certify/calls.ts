// A recursive use becomes the kernel's `call` once it is known which argument decreases.
import { localName } from "../../kernel/globals.js";
import type { Argument, Term } from "../../kernel/terms.js";
import { SourceError } from "../../surface/diagnostic.js";
import { sourceOf } from "../core.js";
import { below, headOf, type Node } from "../equality/node.js";
import type { Call } from "./context.js";
import { lowerDescent } from "./lower.js";
import { check, requireTotal } from "./terms.js";

export const argumentsOf = ({ term }: Call): readonly Argument[] => (term.kind === "app" ? term.args : []);

export const argumentOf = (call: Call, position: number): Node => call.context.nodeOf(argumentsOf(call)[position].value);

const nameOf = ({ callee }: Call) => (typeof callee === "string" ? localName(callee) : callee.name);

export const PROG_ADVICE = "if it need not terminate, put `prog` before its signature";

export function doesNotDecrease(call: Call, message: string): SourceError {
  const { context, term, span } = call;
  const { show, known } = context.printer();
  const args = argumentsOf(call).map((argument, i) => ({ ...argument, node: argumentOf(call, i) }));
  const inferred = args.filter((argument) => sourceOf(argument)?.inferable && argument.mode !== "I").map(({ node }) => show(node));
  const isOfField = ({ node }: (typeof args)[number]) => node.atom === undefined && headOf(node).atom !== undefined;
  return new SourceError(span, message, [
    `the call is: ${show(context.nodeOf(term))}`,
    ...(inferred.length > 0 ? [`its inferable arguments are: ${inferred.map((text) => `{${text}}`).join(" ")}`] : []),
    ...known(),
    ...(args.some(isOfField) ? ["the result of a function does not count as smaller, even if the function is a field"] : []),
    PROG_ADVICE,
  ]);
}

/**
 * Proves that argument number `arity` is below the parameter in the same position of the λs that start at level `first`, or
 * in position `measure` of them. The term is changed in place: it is already part of a larger one, and its bare term
 * stays the same.
 */
export function completeCall(call: Call, arity: number, first: number, measure = arity): void {
  const { context, site, span } = call;
  const args = argumentsOf(call);
  const parameter = context.atoms.get(first + measure - 1);
  if (call.term.kind !== "app" || args.length < arity || parameter === undefined) {
    throw new SourceError(span, `\`${nameOf(call)}\` is used without its decreasing argument`, [PROG_ADVICE]);
  }
  if (call.totalArguments < arity)
    throw new SourceError(span, "the arguments of a recursive call must terminate, up to the decreasing one");
  const argument = argumentOf(call, arity - 1);
  let order: Term;
  if (site.kind === "app" && site.order !== undefined) {
    const proof = check(context, site.order, below(argument, parameter), span);
    requireTotal(proof, "a proof of termination");
    order = proof.term;
  } else {
    const links = context.job.prover.order(context.facts, argument, parameter);
    if (links === undefined) throw doesNotDecrease(call, `this call of \`${nameOf(call)}\` does not decrease its argument`);
    order = lowerDescent(links, context.depth);
  }
  const head: Term = { kind: "call", head: call.term.head, args: args.slice(0, arity), order };
  Object.assign(call.term, args.length === arity ? head : { head, args: args.slice(arity) });
}
