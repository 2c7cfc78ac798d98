// Functions: λ, `rec`, `ind` and definitions by clauses. Each is a λ for every parameter, and then a match on them.
import { localName } from "../../kernel/globals.js";
import { SourceError, type Span, warning } from "../../surface/diagnostic.js";
import type { Argument, Expression, Pattern } from "../../surface/syntax.js";
import {
  type Binder,
  contains,
  type Draft,
  force,
  hasMetas,
  leading,
  rebound,
  reference,
  substitute,
  telescope,
  type Variable,
} from "../draft.js";
import { checkBrackets, isFor } from "./arguments.js";
import { checkType, mismatch } from "./expressions.js";
import { compileMatch, type Row } from "./match.js";
import { exposeKind, isRigid, whnf } from "./reduce.js";
import { isConstructor, resolveConstructor } from "./resolve.js";
import type { Scope } from "./scope.js";
import type { Subject } from "./split.js";
import { unify } from "./unify.js";

export interface Clause {
  readonly parameters: readonly Argument<Pattern>[];
  readonly body: Expression;
  readonly span: Span;
}

interface Manner {
  /** The function's name, if it is defined by clauses. In a λ, a lone name is never a constructor. */
  readonly name?: string;
  /** Hears how many λs there are, before the bodies are read. */
  readonly onArity?: (arity: number) => void;
}

export function checkLambda(scope: Scope, lambda: Extract<Expression, { kind: "lambda" }>, expected: Draft): Draft {
  const parameters = [...lambda.parameters];
  let { body } = lambda;
  for (; body.kind === "lambda"; body = body.body) for (const parameter of body.parameters) parameters.push(parameter);
  return checkClauses(scope, [{ parameters, body, span: lambda.span }], expected, {});
}

export function checkFix(scope: Scope, fix: Extract<Expression, { kind: "fix" }>, expected: Draft): Draft {
  const variable = {
    name: fix.name.text,
    type: showArrows(scope, exposeKind(scope, expected, "pi") ?? expected, fix.parameters.length),
  };
  let arity: number | undefined;
  const onArity = (count: number) => {
    if (fix.keyword === "ind") scope.session.orders.set(variable, (arity = count));
  };
  const body = checkClauses(scope.bind(variable), [fix], variable.type, { onArity });
  const isIdle =
    arity === undefined &&
    !contains(body, (part) => (part.kind === "var" ? part.variable === variable : part.kind === "meta" && part.meta.opaque));
  return { kind: "fix", variable, arity: isIdle ? 1 : arity, body, span: fix.span };
}

/** A λ for the parameter that `arrow` starts with, which the source leaves out, if there is a `body` for it. */
export function underArrow<Body extends Draft | undefined>(
  scope: Scope, arrow: Draft<"pi">, span: Span, body: (inner: Scope, rest: Draft) => Body,
): Draft<"lam"> | Extract<Body, undefined> {
  const variable = { name: arrow.binder.variable.name, type: arrow.binder.variable.type };
  const rest = substitute(arrow.body, new Map([[arrow.binder.variable, reference(variable)]]));
  const found = body(weakly(scope.introduce(variable), variable), rest);
  if (found === undefined) return found as Extract<Body, undefined>;
  return { kind: "lam", binder: rebound(arrow.binder, variable, span), body: found, span };
}

/** A parameter that is left out goes by the name in the signature, unless that means something else. */
function weakly(scope: Scope, variable: Variable): Scope {
  const hides = scope.names.get(variable.name)?.weak !== true && scope.names.has(variable.name);
  return hides ? scope : scope.name(variable.name, { draft: reference(variable), type: variable.type, weak: true });
}

/** The variable that a parameter binds, if it is nothing more. */
function plainName(scope: Scope, pattern: Pattern, type: Draft, clauses: number, manner: Manner): string | undefined {
  if (pattern.kind !== "named" || pattern.args.length > 0 || pattern.forced || pattern.head.qualifier !== undefined)
    return undefined;
  const constructor = manner.name === undefined ? undefined : resolveConstructor(scope, pattern.head, type);
  if (constructor === undefined) return pattern.head.text;
  const datatype = whnf(scope, type);
  if (clauses > 1 || (datatype.kind === "data" && datatype.name === constructor.datatype)) return undefined;
  const { text, span } = pattern.head;
  if (datatype.kind === "data" && /^\p{Lu}/u.test(text)) {
    const note = `\`${text}\` is a constructor of \`${localName(constructor.datatype)}\`, not of \`${localName(datatype.name)}\``;
    scope.session.warnings.push(warning(span, `\`${text}\` is a variable here, and matches every value`, [note]));
  }
  return text;
}

export function checkClauses(scope: Scope, clauses: readonly Clause[], expected: Draft, manner: Manner): Draft {
  const binders: Binder[] = [];
  const subjects: Subject[] = [];
  const rows = clauses.map(({ body, span }) => ({ tests: [] as Row["tests"][number][], body, span }));
  const at = clauses.map(() => 0);
  const values = new Map<Variable, Draft>();
  const bound = new Set<string>();
  /** Set where the expected type turns out to be unknown. From there on, the parameters say what it is. */
  let unknown: { scope: Scope; type: Draft; start: number } | undefined;
  let inner = scope;
  let type = expected;
  for (;;) {
    const longest = clauses.findIndex(({ parameters }, i) => at[i] < parameters.length);
    if (longest < 0) break;
    const next = clauses[longest].parameters[at[longest]];
    let arrow = unknown === undefined ? force(type) : guessArrow(inner, next);
    if (arrow.kind !== "pi") {
      type = substitute(type, values);
      values.clear();
      if (hasMetas(type)) scope.session.retry();
      if (whnf(inner, type).kind === "meta") unknown = { scope: inner, type, start: binders.length };
      arrow = unknown !== undefined ? guessArrow(inner, next) : (exposeKind(inner, type, "pi") ?? type);
      // The type may show more arrows once the patterns so far have matched. Variables for those make a λ in each clause.
      const rest = clauses.map(({ parameters }, i) => parameters.slice(at[i]));
      const isVariable = ({ value }: Argument<Pattern>) =>
        value.kind === "wildcard" || (value.kind === "named" && value.args.length === 0 && !isConstructor(inner, value.head));
      if (arrow.kind !== "pi" && !isRigid(whnf(inner, type)) && rows[0].tests.length > 0 && rest.flat().every(isVariable)) {
        rows.forEach((row, i) => rest[i].length > 0 && (row.body = { kind: "lambda", parameters: rest[i], body: row.body, span: row.span }));
        break;
      }
      if (arrow.kind !== "pi") {
        const message =
          next.label !== undefined
            ? `there is no inferable parameter \`${next.label.text}\` here`
            : binders.length === 0 && manner.name === undefined
              ? "a function is not expected here"
              : "there are more parameters than the type has arrows";
        throw mismatch(inner, next.span, message, type);
      }
    }
    const { binder } = arrow;
    const patterns = clauses.map(({ parameters, span }, i) => {
      if (!isFor(arrow, parameters, at[i], "pattern")) {
        if (binder.style !== "explicit") return undefined;
        throw new SourceError(span, `this clause of \`${manner.name}\` has fewer parameters than another`);
      }
      checkBrackets(binder, parameters[at[i]], "pattern");
      return parameters[at[i]++].value;
    });
    let domain = substitute(binder.variable.type, values);
    let { pin } = binder;
    if (clauses.length === 1 && patterns[0]?.kind === "typed") {
      const written = checkType(inner, patterns[0].type, "least");
      unify(inner, domain, written, patterns[0].span);
      [domain, pin, patterns[0]] = [written, patterns[0].pin ?? pin, patterns[0].pattern];
    }
    const names = patterns.map((pattern) => pattern && plainName(inner, pattern, domain, clauses.length, manner));
    const agreed = names.every((name) => name === names[0]) ? names[0] : undefined;
    // With no signature, the λ's own type is the one that callers see, so a label names its parameter.
    const label = unknown === undefined ? undefined : next.label?.text;
    const variable = { name: label ?? agreed ?? binder.variable.name, type: domain };
    const span = patterns.find((pattern) => pattern !== undefined)?.span ?? clauses[0].span;
    const subject: Subject = { draft: reference(variable, span), type: domain, binder };
    inner = inner.introduce(variable);
    if (agreed !== undefined) inner = inner.name(agreed, subject);
    else if (binder.style !== "explicit") inner = weakly(inner, variable);
    patterns.forEach((pattern, i) => pattern && agreed === undefined && rows[i].tests.push({ subject, pattern }));
    if (manner.name !== undefined && agreed !== undefined) {
      if (bound.has(agreed)) throw new SourceError(span, `\`${agreed}\` is bound twice in one clause`);
      bound.add(agreed);
    }
    binders.push({ variable, irrelevant: binder.irrelevant, style: binder.style, effect: binder.effect, pin, span });
    subjects.push(subject);
    values.set(binder.variable, reference(variable));
    type = arrow.body;
  }
  manner.onArity?.(binders.length);
  const result = unknown !== undefined ? inner.unknownType(clauses[0].body.span) : substitute(type, values);
  if (unknown !== undefined) unify(unknown.scope, unknown.type, telescope("pi", binders.slice(unknown.start), result));
  const match = { subjects, rows, goal: result, span: clauses[0].span, name: manner.name, bound };
  try {
    return telescope("lam", binders, compileMatch(inner, match));
  } catch (error) {
    const takesDictionary = binders.some(({ style, irrelevant }) => style === "fat" && !irrelevant);
    throw error instanceof SourceError && takesDictionary && force(result).kind === "pi" ? error.noting(DICTIONARY_ADVICE) : error;
  }
}

const DICTIONARY_ADVICE = "a clause binds the parameter of `A => …` too, though calls leave it out; `{_ : A} -> …` is left out of both";

/** `type` itself if it starts with `count` arrows, and otherwise unfolded until it does. Recursion needs to see them. */
export function showArrows(scope: Scope, type: Draft, count: number): Draft {
  const { binders, body } = leading("pi", type, count);
  const arrow = binders.length < count ? whnf(scope, body) : undefined;
  return arrow?.kind === "pi" ? telescope("pi", binders, showArrows(scope, arrow, count - binders.length)) : type;
}

/** A function type for a λ whose type is not known. Its range is never looked at. */
function guessArrow(scope: Scope, { brackets, label, span }: Argument<Pattern>): Draft<"pi"> {
  const variable = { name: label?.text ?? "_", type: scope.unknownType(span, "the type of this parameter") };
  const style = brackets === "curly" ? "curly" : "explicit";
  return {
    kind: "pi",
    binder: { variable, irrelevant: brackets === "square", style, effect: scope.session.flexibleEffect() },
    body: variable.type,
  };
}
