// Function types, λs and local recursion.
import type { Effect, Mode } from "../../kernel/bare.js";
import type { Binder, Term } from "../../kernel/terms.js";
import { SourceError, type Span } from "../../surface/diagnostic.js";
import { application, argumentFor, type Binder as DraftBinder, type Draft, force, reference, TOTAL } from "../draft.js";
import { abstract, arrow, instantiate, type Node, universe } from "../equality/node.js";
import { sym } from "../equality/proof.js";
import { type Certified, type Context, Restart, sourced } from "./context.js";
import { castTo, coerce, expose } from "./conversion.js";
import { annotation, check, inferSealed, inferType, total } from "./terms.js";

const modeOf = ({ irrelevant }: DraftBinder): Mode => (irrelevant ? "I" : "R");
const effectOf = ({ effect }: DraftBinder): Effect => (effect.partial ? "partial" : "total");

function binderFor(binder: DraftBinder, type: Term, effect: Effect, at: Span): Binder {
  const source = { span: binder.span ?? at, pin: binder.pin, inferable: binder.style !== "explicit" };
  return sourced({ mode: modeOf(binder), effect, name: binder.variable.name, type }, source);
}

const under = (kind: "pi" | "lam", binders: readonly Binder[], body: Term) =>
  binders.reduceRight<Term>((inner, binder) => ({ kind, binder, body: inner }), body);

export function inferPi(context: Context, draft: Draft<"pi">, span: Span): Certified {
  const binders: Binder[] = [];
  let inner = context;
  let level = 0;
  let rest: Draft = draft;
  for (; rest.kind === "pi"; rest = force(rest.body)) {
    const { binder } = rest;
    const domain = annotation(inner, binder.variable.type, span);
    level = Math.max(level, domain.level);
    binders.push(binderFor(binder, domain.term, effectOf(binder), span));
    inner = inner.bind(binder.variable, domain.node);
  }
  const range = inferType(inner, rest, span);
  return total(under("pi", binders, range.term), universe(Math.max(level, range.level)));
}

/** A partial body needs a partial arrow. */
function checkEffect(body: Certified, effect: Effect, binder: DraftBinder): void {
  if (body.partial === undefined || effect === "partial") return;
  if (binder.effect.flexible && !binder.effect.partial) {
    binder.effect.partial = true;
    throw new Restart();
  }
  const advice = body.type.former.kind === "eq"
    ? "a proof may not run a `prog` function, even for a lemma's argument; take its result as a parameter `r`, with a premise `f x = r`"
    : "put `prog` before the signature, or `@prog` after the function type, to allow that";
  throw new SourceError(body.partial, "this may not terminate, but the function that it is in must", [advice]);
}

export function inferLambda(context: Context, { binder, body: written }: Draft<"lam">, span: Span): Certified {
  const domain = annotation(context, binder.variable.type, binder.span ?? span);
  const inner = context.bind(binder.variable, domain.node);
  const body = inferSealed(inner, written, span);
  const effect = effectOf(binder);
  checkEffect(body, effect, binder);
  const type = arrow(modeOf(binder), effect, domain.node, abstract(body.type, inner.last), binder.variable.name);
  return total(under("lam", [binderFor(binder, domain.term, effect, span)], body.term), type);
}

/** Goes along the λs and the arrows together for as long as they agree, so that a long telescope takes linear time. */
export function checkLambda(context: Context, draft: Draft<"lam">, expected: Node, span: Span): Certified {
  const binders: Binder[] = [];
  const atoms: Node[] = [];
  let inner = context;
  let type = expected;
  let rest: Draft = draft;
  let last = draft.binder;
  for (; rest.kind === "lam" && type.former.kind === "pi"; rest = force(rest.body), type = type.parts[1]) {
    const { binder } = rest;
    const domain = annotation(inner, binder.variable.type, binder.span ?? span);
    if (type.former.mode !== modeOf(binder) || domain.node !== instantiate(type.parts[0], atoms)) break;
    binders.push(binderFor((last = binder), domain.term, type.former.effect, span));
    inner = inner.bind(binder.variable, domain.node);
    atoms.push(inner.last);
  }
  if (binders.length === 0) return checkLambdaByCast(context, draft, expected, span);
  const body = check(inner, rest, instantiate(type, atoms), span);
  checkEffect(body, binders[binders.length - 1].effect, last);
  return total(under("lam", binders, body.term), expected);
}

/** The expected type is an arrow only by an equation, or its domain is not the λ's as it stands. */
function checkLambdaByCast(context: Context, draft: Draft<"lam">, expected: Node, span: Span): Certified {
  const { binder } = draft;
  const exposed = expose(context, expected, ({ former }) => former.kind === "pi" && former.mode === modeOf(binder));
  if (exposed?.right.former.kind !== "pi") return coerce(context, inferLambda(context, draft, span), expected, span);
  if (exposed.kind !== "refl") return castTo(context, checkLambda(context, draft, exposed.right, span), sym(exposed), span);
  const domain = annotation(context, binder.variable.type, binder.span ?? span).node;
  const own = arrow(modeOf(binder), exposed.right.former.effect, domain, expected.parts[1], expected.hint);
  return coerce(context, checkLambda(context, draft, own, span), expected, span);
}

/** `draft` as `\x. draft x`, if that checks. An equation in its type then need not be the expected one. */
export function checkExpanded(
  context: Context, draft: Draft, found: Certified, expected: Node, span: Span,
): Certified | undefined {
  const [from, to] = [found.type, expected].map((type) => expose(context, type, ({ former }) => former.kind === "pi")?.right);
  const type = from && to && found.partial === undefined ? context.job.redraft(context, to.parts[0]) : undefined;
  if (type === undefined || to?.former.kind !== "pi") return undefined;
  const variable = { name: to.hint ?? "_", type };
  const binder: DraftBinder = { variable, irrelevant: to.former.mode === "I", style: "explicit", effect: TOTAL };
  const body = application(draft, [argumentFor(binder, reference(variable))]);
  try {
    return checkLambda(context, { kind: "lam", binder, body }, expected, span);
  } catch (error) {
    if (error instanceof SourceError) return undefined;
    throw error;
  }
}

export function countLambdas(term: Term): number {
  let count = 0;
  for (let rest = term; rest.kind === "lam"; rest = rest.body) count++;
  return count;
}

export function inferFix(context: Context, draft: Draft<"fix">, span: Span): Certified {
  const { job } = context;
  const { variable, arity, body: written } = draft;
  const { term: type, node } = annotation(context, variable.type, span);
  const { term: body } = check(context.bind(variable, node, arity), written, node, span);
  if (countLambdas(body) < (arity ?? 1)) {
    throw new SourceError(span, `the type of \`${variable.name}\` must show an arrow for each of its parameters`);
  }
  if (arity !== undefined) return total(sourced({ kind: "ind", name: variable.name, type, body, arity }, { span }), node);
  if (node.former.kind !== "pi" || node.former.effect === "total") {
    const declared = force(variable.type);
    if (declared.kind === "pi" && declared.binder.effect.flexible) {
      declared.binder.effect.partial = true;
      throw new Restart();
    }
    if (!job.permissions.assumeTermination) {
      for (let position = 1; job.permissions.program && position <= countLambdas(body); position++) {
        try {
          return inferFix(context, { ...draft, arity: position }, span);
        } catch (error) {
          if (!(error instanceof SourceError)) throw error;
        }
      }
      throw new SourceError(span, `\`rec ${variable.name}\` may not terminate, but its type is a total function`, [
        "use `ind` for structural recursion, or make the type partial with `prog` or `@prog`",
      ]);
    }
    job.used.assumeTermination = true;
  }
  return total(sourced({ kind: "rec", name: variable.name, type, body }, { span }), node);
}
