// From drafts to kernel terms. This follows the kernel's rules, and where they would refuse, it adds a cast or reports an error.
// Which variables a position may use is left to erasure inference.
import { localName } from "../../kernel/globals.js";
import type { Term } from "../../kernel/terms.js";
import { SourceError, type Span } from "../../surface/diagnostic.js";
import { type Draft, force } from "../draft.js";
import { EFFORT, exert } from "../effort.js";
import { BOX, build, equation, instantiate, type Node, replaceAtoms, universe } from "../equality/node.js";
import { Numerals } from "../numerals.js";
import { type Certified, type Context, sourced } from "./context.js";
import { asEquation, castTo, coerce, contradiction, expose, proveGoal, seal, unseal, letHint, wrongType } from "./conversion.js";
import { checkExpanded, checkLambda, inferFix, inferLambda, inferPi } from "./functions.js";
import { inferApplication, inferConstruction } from "./spines.js";

export const total = (term: Term, type: Node): Certified => ({ term, type, partial: undefined });

/** `at` is the place to blame if the draft has none of its own, as one that inference wrote may not. The result is sealed. */
export function check(context: Context, unforced: Draft, expected: Node, at: Span): Certified {
  const draft = force(unforced);
  const span = placeOf(unforced, draft, at);
  switch (draft.kind) {
    case "lam":
      return checkLambda(context, draft, expected, span);
    case "auto":
      return proveGoal(context, expected, span);
    case "let":
    case "using":
    case "checking":
    case "named":
      return around(context, draft, span, (inner) => check(inner, draft.body, expected, span));
    default: {
      const found = infer(context, draft, span);
      try {
        return coerce(context, found, expected, span);
      } catch (error) {
        const expanded = error instanceof SourceError ? checkExpanded(context, draft, found, expected, span) : undefined;
        if (expanded === undefined) throw error;
        return expanded;
      }
    }
  }
}

const placeOf = (unforced: Draft, draft: Draft, at: Span) => unforced.span ?? draft.span ?? at;

export const inferSealed = (context: Context, draft: Draft, at: Span) => seal(context, infer(context, draft, at));

export function infer(context: Context, unforced: Draft, at: Span): Certified {
  exert(EFFORT.certify);
  const draft = force(unforced);
  const span = placeOf(unforced, draft, at);
  switch (draft.kind) {
    case "type":
      return total({ kind: "type", level: draft.level }, universe(draft.level + 1));
    case "var":
    case "global":
    case "app":
      return inferApplication(context, draft, span);
    case "data":
    case "con":
      return inferConstruction(context, draft, span);
    case "pi":
      return inferPi(context, draft, span);
    case "lam":
      return inferLambda(context, draft, span);
    case "fix":
      return inferFix(context, draft, span);
    case "number":
      return inferNumber(context, draft);
    case "case":
      return inferCase(context, draft, span);
    case "eq":
    case "lt": {
      const [left, right] = [draft.left, draft.right].map((side) => inferSealed(context, side, span).term);
      return total({ kind: draft.kind, left, right }, universe(0));
    }
    case "auto":
      return proveGoal(context, annotation(context.discarding(), draft.type, span).node, span);
    case "absurd": {
      const coercion = contradiction(context, span);
      const { term, node } = annotation(context, draft.type, span);
      return total({ kind: "absurd", coercion, type: term }, node);
    }
    case "abort":
    case "trustme": {
      const { term, node } = annotation(context, draft.type, span);
      return {
        term: sourced({ kind: draft.kind, type: term }, { span }),
        type: node,
        partial: draft.kind === "abort" ? span : undefined,
      };
    }
    case "ascribed":
      return check(context, draft.body, annotation(context.discarding(), draft.type, span).node, span);
    case "let":
    case "using":
    case "checking":
    case "named":
      return around(context, draft, span, (inner) => inferSealed(inner, draft.body, span));
    case "meta":
      throw new SourceError(span, "cannot infer this term");
  }
}

export function requireTotal({ partial }: Certified, what: string): void {
  if (partial === undefined) return;
  const advice = "if it gets there through an inferred argument, give its value a name with `let` first";
  throw new SourceError(partial, `this may not terminate, so it cannot be used in ${what}`, what.includes("irrelevant") ? [advice] : []);
}

/** A total term of some universe, and its level. */
export function inferType(context: Context, draft: Draft, at: Span): { term: Term; level: number } {
  const span = draft.span ?? at;
  const found = infer(context, draft, span);
  requireTotal(found, "a type");
  const exposed = expose(context, found.type, ({ former }) => former.kind === "type");
  if (exposed?.right.former.kind !== "type") {
    const isBool = found.type.former.kind === "data" && localName(found.type.former.name) === "Bool";
    throw wrongType(
      context,
      span,
      "a type is expected here",
      found.type,
      isBool ? ["to state that it holds, write `… = True`"] : [],
    );
  }
  return { term: castTo(context, found, exposed, span).term, level: exposed.right.former.level };
}

export function annotation(context: Context, draft: Draft, at: Span): { term: Term; level: number; node: Node } {
  const { term, level } = inferType(context, draft, at);
  return { term, level, node: context.nodeOf(term) };
}

/** The forms that add something to the context of their body, and have its type. */
function around(
  context: Context,
  draft: Draft<"let" | "using" | "checking" | "named">,
  span: Span,
  body: (inner: Context) => Certified,
): Certified {
  switch (draft.kind) {
    case "let":
      return letIn(context, draft, span, body);
    case "named":
      return body(context.naming(draft.names));
    case "checking":
      infer(context.discarding(), draft.subject, span);
      return body(context);
    case "using": {
      // The name of an equation from `case` or `let` says nothing that is not known.
      if (force(draft.proof).kind === "auto") return body(context);
      const hint = infer(context, draft.proof, span);
      const isProof = (type: Node) => type.former.kind === "eq" || type.former.kind === "lt";
      if (expose(context, hint.type, isProof) === undefined) {
        throw wrongType(context, draft.proof.span ?? span, "a proof of an equation or an inequality is expected here", hint.type);
      }
      const again = (depth: number) =>
        unseal(depth === context.depth ? hint.term : infer(context.deepened(depth), draft.proof, span).term);
      return hint.partial === undefined ? body(context.assume(hint.type, again)) : letHint(context, hint, body);
    }
  }
}

function letIn(context: Context, draft: Draft<"let">, span: Span, body: (inner: Context) => Certified): Certified {
  const { variable, pin } = draft;
  const value = infer(context, variable.value!, span);
  if (draft.irrelevant || draft.total) requireTotal(value, draft.irrelevant ? "an irrelevant `let`" : "a `let log`");
  // Every use of a proof of an equation is sealed, so its variable may as well be irrelevant, and leave no trace in the
  // bare term.
  const isProof = value.partial === undefined && asEquation(context.job, value.type) !== undefined;
  const mode = isProof || draft.irrelevant ? "I" : "R";
  const bound = isProof ? unseal(value.term) : value.term;
  const bare = () => context.nodeOf(bound);
  const outer = context.bind(variable, value.type);
  const result = body(outer.bindEquation(isProof ? undefined : equation(outer.last, bare())));
  const term: Term = { kind: "let", mode, name: variable.name, equation: draft.equation, value: bound, body: result.term };
  const type = mentions(result.type, outer.last)
    ? replaceAtoms(result.type, (atom) => (atom === outer.last ? bare() : atom))
    : result.type;
  return seal(context, {
    term: sourced(term, { span, pin: isProof ? undefined : pin }),
    type,
    partial: value.partial ?? result.partial,
  });
}

/** A node is younger than its parts. */
const mentions = (node: Node, atom: Node) => node.open && node.id >= atom.id;

function inferNumber({ job }: Context, { value, datatype, zero, successor }: Draft<"number">): Certified {
  job.known.con(successor);
  let numerals = job.numerals.get(successor);
  if (numerals === undefined) job.numerals.set(successor, (numerals = new Numerals(zero, successor)));
  return total(numerals.get(value), build({ kind: "data", name: datatype }));
}

function inferCase(context: Context, draft: Draft<"case">, span: Span): Certified {
  const { known } = context.job;
  const found = infer(context, draft.scrutinee, span);
  const datatype = draft.branches.length === 0 ? undefined : known.con(draft.branches[0].name).datatype;
  const exposed = expose(
    context,
    found.type,
    ({ former }) =>
      former.kind === "data" &&
      (datatype === undefined ? known.datatype(former.name).constructors?.length === 0 : former.name === datatype),
  );
  if (exposed === undefined)
    throw wrongType(context, draft.scrutinee.span ?? span, "the patterns are not of the scrutinee's type", found.type);
  const scrutinee = castTo(context, found, exposed, span).term;
  const bare = context.nodeOf(scrutinee);
  const result = annotation(context, draft.type, span);
  let { partial } = found;
  const branches = draft.branches.map(({ name, fields, body }) => {
    const declared = known.con(name).fields;
    const values = [...exposed.right.parts];
    let inner = context;
    fields.forEach((field, i) => {
      inner = inner.bind(field, instantiate(declared[i].type, values));
      values.push(inner.last);
    });
    const pattern = build(
      { kind: "con", name },
      declared.map(({ mode }, i) => (mode === "I" ? BOX : values[values.length - fields.length + i])),
    );
    const branch = check(inner.bindEquation(equation(bare, pattern)), body, result.node, span);
    partial ??= branch.partial;
    return { name, fields: fields.map((field) => field.name), body: branch.term };
  });
  const term: Term = { kind: "case", mode: "R", scrutinee, equation: draft.equation, type: result.term, branches };
  return { term: sourced(term, { span: draft.scrutinee.span ?? span }), type: result.node, partial };
}
