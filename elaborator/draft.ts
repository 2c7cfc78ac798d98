// Drafts: annotated terms with every argument and type spelt out, but with no casts and no proofs of equations.
// Inference builds them and computes with them as types; having no casts, they reduce freely. They are plain data.
import type { Span } from "../surface/diagnostic.js";
import type { Pin } from "../surface/syntax.js";
import { EFFORT, exert } from "./effort.js";

/** Variables are told apart by identity. One bound by `let` has its `value`. */
export interface Variable {
  readonly name: string;
  readonly type: Draft;
  readonly value?: Draft;
}

/** The effect of an arrow. A flexible one starts as total, and is raised if the program needs it. */
export interface EffectCell {
  partial: boolean;
  readonly flexible: boolean;
}

export const TOTAL: EffectCell = { partial: false, flexible: false };
export const PARTIAL: EffectCell = { partial: true, flexible: false };

/**
 * How the source treats a binder: `(x : A) ->`, `{x : A} ->`, `(x : A) =>`, a datatype's parameter in the type of a
 * constructor, or the equation behind an index.
 */
export type Style = "explicit" | "curly" | "fat" | "parameter" | "hidden";

export interface Binder {
  readonly variable: Variable;
  readonly irrelevant: boolean;
  readonly style: Style;
  readonly effect: EffectCell;
  readonly pin?: Pin;
  readonly span?: Span;
}

export interface Argument {
  readonly value: Draft;
  readonly inferable: boolean;
  readonly irrelevant: boolean;
}

export interface Branch {
  readonly name: string;
  readonly fields: readonly Variable[];
  readonly body: Draft;
}

/** A term that is not yet known. */
export interface Meta {
  readonly type: Draft;
  /** The variables that its solution may mention. */
  visible: { has(variable: Variable): boolean };
  /** An opaque one stands for source that will be read later, and unification leaves it alone. */
  readonly opaque: boolean;
  readonly name: string;
  solution?: Draft;
}

export type Substitution = ReadonlyMap<Variable, Draft>;

interface Drafts {
  type: { level: number };
  var: { variable: Variable };
  global: { name: string };
  pi: { binder: Binder; body: Draft };
  lam: { binder: Binder; body: Draft };
  /** `order` is the user's proof that a recursive call decreases. */
  app: { head: Draft; args: readonly Argument[]; order?: Draft };
  let: { variable: Variable; equation: string; irrelevant: boolean; total: boolean; pin?: Pin; body: Draft };
  data: { name: string; args: readonly Draft[] };
  /** The parameters, then the fields. */
  con: { name: string; args: readonly Draft[] };
  number: { value: number; datatype: string; zero: string; successor: string };
  case: { scrutinee: Draft; equation: string; type: Draft; branches: readonly Branch[] };
  /** `arity` is the position of the decreasing argument of an `ind`. A `rec` that never calls itself is an `ind`. */
  fix: { variable: Variable; arity?: number; body: Draft };
  eq: { left: Draft; right: Draft };
  lt: { left: Draft; right: Draft };
  /** A proof for the prover to find. */
  auto: { type: Draft };
  /** A contradiction for the prover to find. */
  absurd: { type: Draft };
  abort: { type: Draft };
  trustme: { type: Draft };
  /** `body`, an `auto`, `absurd` or `using`, may use `proof`, which is kept only if it does. */
  using: { proof: Draft; body: Draft };
  /** `subject` must be well typed, and is then dropped. */
  checking: { subject: Draft; body: Draft };
  ascribed: { body: Draft; type: Draft };
  /** The names that a clause gives to variables. For messages only. */
  named: { names: readonly (readonly [Variable, string])[]; body: Draft };
  /** `pending` holds the substitutions that wait for the solution, the earliest first. */
  meta: { meta: Meta; pending: readonly Substitution[] };
}

export type Draft<Kind extends keyof Drafts = keyof Drafts> = {
  [K in Kind]: Readonly<{ kind: K; span?: Span } & Drafts[K]>;
}[Kind];

export const TYPE: Draft = { kind: "type", level: 0 };
export const reference = (variable: Variable, span?: Span): Draft => ({ kind: "var", variable, span });
export const equated = (left: Draft, right: Draft): Draft => ({ kind: "eq", left, right });
/** An equation that clashes, and needs no datatype. */
export const FALSE = equated(TYPE, { kind: "type", level: 1 });
export const application = (head: Draft, args: readonly Argument[]): Draft =>
  args.length === 0 ? head : { kind: "app", head, args };
export const argumentFor = ({ irrelevant, style }: Binder, value: Draft): Argument => ({
  value,
  irrelevant,
  inferable: style !== "explicit",
});

/** `binder` for another variable, written at `span`. */
export function rebound({ irrelevant, style, effect, pin }: Binder, variable: Variable, span: Span | undefined): Binder {
  return { variable, irrelevant, style, effect, pin, span };
}

export function telescope(kind: "pi" | "lam", binders: readonly Binder[], body: Draft): Draft {
  return binders.reduceRight<Draft>((inner, binder) => ({ kind, binder, body: inner, span: binder.span }), body);
}

/** The leading binders of one kind, at most `limit` of them, and what is under them. */
export function leading(kind: "pi" | "lam", draft: Draft, limit = Infinity): { binders: Binder[]; body: Draft } {
  const binders: Binder[] = [];
  let body = force(draft);
  for (; body.kind === kind && binders.length < limit; body = force(body.body)) binders.push(body.binder);
  return { binders, body };
}

/** Looks through solved metas. Every walk over a draft does, so this is where walks are paid for. */
export function force(draft: Draft): Draft {
  exert(EFFORT.visit);
  let current = draft;
  while (current.kind === "meta" && current.meta.solution !== undefined)
    current = current.pending.reduce(substitute, current.meta.solution);
  return current;
}

/** Looks through solved metas and whatever has no bearing on the value. */
export function strip(draft: Draft): Draft {
  let current = force(draft);
  while (current.kind === "ascribed" || current.kind === "named" || current.kind === "checking" || current.kind === "using") {
    current = force(current.body);
  }
  return current;
}

/** A numeral as a constructor. */
export function unfoldNumber(draft: Draft<"number">): Draft<"con"> {
  if (draft.value === 0) return { kind: "con", name: draft.zero, args: [] };
  return { kind: "con", name: draft.successor, args: [{ ...draft, value: draft.value - 1 }] };
}

type Rewriter = (original: Draft<"app">, copied: Draft<"app">) => Draft;

/** Copies a draft, with fresh variables for its binders. */
function copy(root: Draft, given: Substitution, keepSpans: boolean, rewriter?: Rewriter): Draft {
  let renamed: Map<Variable, Draft> | undefined;
  const rebind = (old: Variable): Variable => {
    const variable = { name: old.name, type: visit(old.type), value: old.value && visit(old.value) };
    (renamed ??= new Map()).set(old, reference(variable));
    return variable;
  };
  const visit = (unforced: Draft): Draft => {
    exert(EFFORT.copy);
    const draft = force(unforced);
    const span = keepSpans ? draft.span : undefined;
    switch (draft.kind) {
      case "var":
        return renamed?.get(draft.variable) ?? given.get(draft.variable) ?? (keepSpans ? draft : reference(draft.variable));
      case "global":
        return span === draft.span ? draft : { kind: "global", name: draft.name, span };
      case "type":
      case "number":
        return span === draft.span ? draft : { ...draft, span };
      case "pi":
      case "lam": {
        const { irrelevant, style, effect, pin } = draft.binder;
        const settled = keepSpans ? effect : effect.partial ? PARTIAL : TOTAL;
        const variable = rebind(draft.binder.variable);
        const binder = { variable, irrelevant, style, effect: settled, pin, span: keepSpans ? draft.binder.span : undefined };
        return { kind: draft.kind, binder, body: visit(draft.body), span };
      }
      case "app": {
        const args = draft.args.map(({ value, irrelevant, inferable }) => ({ value: visit(value), irrelevant, inferable }));
        const copied = { kind: draft.kind, head: visit(draft.head), args, order: draft.order && visit(draft.order), span };
        return rewriter?.(draft, copied) ?? copied;
      }
      case "let":
      case "fix":
        return { ...draft, variable: rebind(draft.variable), body: visit(draft.body), span };
      case "data":
      case "con":
        if (draft.args.length === 0 && span === draft.span) return draft;
        return { kind: draft.kind, name: draft.name, args: draft.args.map(visit), span };
      case "case": {
        const branches = draft.branches.map(({ name, fields, body }) => ({
          name,
          fields: fields.map(rebind),
          body: visit(body),
        }));
        return {
          kind: "case",
          scrutinee: visit(draft.scrutinee),
          equation: draft.equation,
          type: visit(draft.type),
          branches,
          span,
        };
      }
      case "eq":
      case "lt":
        return { kind: draft.kind, left: visit(draft.left), right: visit(draft.right), span };
      case "auto":
      case "absurd":
      case "abort":
      case "trustme":
        return { kind: draft.kind, type: visit(draft.type), span };
      case "using":
        return { kind: "using", proof: visit(draft.proof), body: visit(draft.body), span };
      case "ascribed":
        return { kind: "ascribed", body: visit(draft.body), type: visit(draft.type), span };
      case "checking":
      case "named":
        return visit(draft.body);
      case "meta": {
        const waiting = [...given, ...(renamed ?? [])].filter(
          ([variable]) => draft.pending.length > 0 || draft.meta.visible.has(variable),
        );
        return waiting.length === 0 ? draft : { ...draft, pending: [...draft.pending, new Map(waiting)] };
      }
    }
  };
  return visit(root);
}

export function substitute(draft: Draft, substitution: Substitution): Draft {
  return substitution.size === 0 ? draft : copy(draft, substitution, true);
}

export const rewriteApplications = (draft: Draft, rewriter: Rewriter) => copy(draft, new Map(), true, rewriter);

/** A finished draft as other declarations see it: with no metas, no flexible effects and no source positions. */
export const freeze = (draft: Draft) => copy(draft, new Map(), false);

/** Whether `test` holds of some immediate part. `onBind` hears of each variable that is bound. */
export function somePart(draft: Draft, test: (part: Draft) => boolean, onBind?: (variable: Variable) => void): boolean {
  const binds = (variable: Variable) => {
    onBind?.(variable);
    return test(variable.type) || (variable.value !== undefined && test(variable.value));
  };
  switch (draft.kind) {
    case "type":
    case "var":
    case "global":
    case "number":
    case "meta":
      return false;
    case "pi":
    case "lam":
      return binds(draft.binder.variable) || test(draft.body);
    case "app":
      return test(draft.head) || draft.args.some(({ value }) => test(value)) || (draft.order !== undefined && test(draft.order));
    case "let":
    case "fix":
      return binds(draft.variable) || test(draft.body);
    case "data":
    case "con":
      return draft.args.some((argument) => test(argument));
    case "case":
      return (
        test(draft.scrutinee) || test(draft.type) || draft.branches.some(({ fields, body }) => fields.some(binds) || test(body))
      );
    case "eq":
    case "lt":
      return test(draft.left) || test(draft.right);
    case "auto":
    case "absurd":
    case "abort":
    case "trustme":
      return test(draft.type);
    case "using":
      return test(draft.proof) || test(draft.body);
    case "checking":
      return test(draft.subject) || test(draft.body);
    case "ascribed":
      return test(draft.type) || test(draft.body);
    case "named":
      return test(draft.body);
  }
}

/** Whether `test` holds of the draft or of anything in it. */
export function contains(draft: Draft, test: (part: Draft) => boolean): boolean {
  const visit = (part: Draft): boolean => {
    const forced = force(part);
    return test(forced) || somePart(forced, visit);
  };
  return visit(draft);
}

export const hasMetas = (draft: Draft) => contains(draft, ({ kind }) => kind === "meta");
