// Bidirectional inference for expressions. It resolves names, and finds the arguments and types that the source leaves out.
import { SourceError, type Span } from "../../surface/diagnostic.js";
import { resolveChain } from "../../surface/fixity.js";
import type { Binder as WrittenBinder, Expression, Fragment, Pattern } from "../../surface/syntax.js";
import {
  type Binder,
  type Draft,
  type EffectCell,
  equated,
  FALSE,
  force,
  hasMetas,
  leading,
  PARTIAL,
  reference,
  strip,
  telescope,
  TOTAL,
  TYPE,
  type Variable,
} from "../draft.js";
import { inferApplication } from "./application.js";
import { describeGoal, printer } from "./equations.js";
import { automatic, isProvable } from "./finish.js";
import { checkFix, checkLambda, underArrow } from "./functions.js";
import { caseOfNothing, checkCase } from "./match.js";
import { expose, typeOf, whnf } from "./reduce.js";
import { isConstructor, numeral } from "./resolve.js";
import type { Scope, Typed } from "./scope.js";
import { matches, unify } from "./unify.js";

/** The effect of the unmarked arrows along a type's spine. In an ascription they take the least that checks. */
export type Arrows = Fragment | "least";

type Of<Kind extends Expression["kind"]> = Extract<Expression, { kind: Kind }>;

export function check(scope: Scope, expression: Expression, expected: Draft): Draft {
  const { span } = expression;
  switch (expression.kind) {
    case "lambda":
      return checkLambda(scope, expression, expected);
    case "fix":
      return checkFix(scope, expression, expected);
    case "let":
      return checkLet(scope, expression, expected);
    case "case":
      return checkCase(scope, expression, expected);
    case "if":
      return checkCase(scope, asCase(scope, expression), expected);
    case "chain":
      return check(scope, unchain(scope, expression), expected);
    case "unfold":
      raiseFuel(scope, [expression.steps ?? 0]);
      return {
        kind: "checking",
        subject: infer(scope, expression.subject).draft,
        body: check(scope, expression.body, expected),
        span,
      };
    case "wildcard":
      return isProvable(whnf(scope, expected)) || (isStuck(scope, expected) && expose(scope, expected, isProvable) !== undefined)
        ? automatic(scope, expected, span)
        : scope.unknown(expected, span, "a value for `_`", { inferable: whnf(scope, expected).kind !== "type" });
    case "join":
      raiseFuel(scope, expression.steps);
      return automatic(scope, expected, span);
    case "tactic":
    case "ordtrans":
      return checkTactic(scope, expression, expected);
    case "abort":
    case "trustme":
      return { kind: expression.kind, type: expected, span };
    case "hole":
      scope.session.holes.push(
        () => new SourceError(span, `unfilled hole \`?${expression.name}\``, describeGoal(scope, expected)).diagnostic,
      );
      return scope.unknown(expected, span, "a hole", { name: expression.name, opaque: true });
    default:
      return checkInferred(scope, expression, expected);
  }
}

const startsInferable = (type: Draft): type is Draft<"pi"> => type.kind === "pi" && type.binder.style !== "explicit";

/** A form whose type is inferred. The inferable parameters that `expected` starts with are bound around it. */
function checkInferred(scope: Scope, expression: Expression, expected: Draft): Draft {
  const { session } = scope;
  const { kind, span } = expression;
  const read = () =>
    kind === "apply" || kind === "name" ? inferApplication(scope, expression, expected, true) : infer(scope, expression, expected);
  const goal = force(expected);
  const arrow = goal.kind === "global" || goal.kind === "app" ? whnf(scope, goal) : goal;
  let found: Typed | undefined;
  if (kind === "explicit" || !startsInferable(arrow)) found = read();
  // Behind a definition, the parameter may be in the expression's own type too. There is no η, so no λ is put around it then.
  else if (arrow !== goal) found = session.speculate(read, ({ type }) => strip(type).kind !== "pi" && whnf(scope, type).kind !== "data");
  if (found === undefined) return underArrow(scope, arrow as Draft<"pi">, span, (inner, rest) => check(inner, expression, rest));
  if (session.hasUnsolved || session.hasFlexibleEffects) unify(scope, oriented(scope, found.type, expected), expected, span);
  return found.draft;
}

/** A lemma whose arguments are unknown is turned round if it matches the goal only so. */
function oriented(scope: Scope, found: Draft, expected: Draft): Draft {
  const [lemma, goal] = [strip(found), strip(expected)];
  if (lemma.kind !== "eq" || goal.kind !== "eq" || !hasMetas(lemma) || matches(scope, lemma, goal)) return found;
  const turned = equated(lemma.right, lemma.left);
  return matches(scope, turned, goal) ? turned : found;
}

function isStuck(scope: Scope, type: Draft): boolean {
  const { kind } = whnf(scope, type);
  return kind === "var" || kind === "app" || kind === "global" || kind === "case";
}

/** `hint` is the type that the expression is likely to have. It only helps to tell constructors of one name apart. */
export function infer(scope: Scope, expression: Expression, hint?: Draft): Typed {
  const { span } = expression;
  switch (expression.kind) {
    case "name":
    case "explicit":
    case "apply":
      return inferApplication(scope, expression, hint);
    case "chain":
      return infer(scope, unchain(scope, expression), hint);
    case "number": {
      const draft = numeral(scope, expression.value, span, hint);
      return { draft, type: { kind: "data", name: draft.datatype, args: [] } };
    }
    case "universe":
      return { draft: { kind: "type", level: expression.level, span }, type: { kind: "type", level: expression.level + 1 } };
    case "arrow":
    case "at": {
      const draft = checkType(scope, expression, "log");
      return { draft, type: typeOf(scope, draft) ?? TYPE };
    }
    case "relation":
      return { draft: relation(scope, expression), type: TYPE };
    case "ascription": {
      const type = checkType(scope, expression.type, "least");
      return { draft: { kind: "ascribed", body: check(scope, expression.value, type), type, span }, type };
    }
    default: {
      const type = orderProved(scope, expression) ?? scope.unknownType(span);
      return { draft: check(scope, expression, type), type };
    }
  }
}

export function checkType(scope: Scope, expression: Expression, arrows: Arrows): Draft {
  if (expression.kind === "at") {
    const type = checkType(scope, expression.type, expression.fragment);
    if (expression.fragment === "prog" && type.kind === "var") scope.session.progVariables.add(type.variable);
    return type;
  }
  if (expression.kind !== "arrow") return check(scope, expression, TYPE);
  const binders: Binder[] = [];
  let inner = scope;
  let rest: Expression = expression;
  for (; rest.kind === "arrow"; rest = rest.range) {
    const effect = () => (arrows === "least" ? scope.session.flexibleEffect() : arrows === "prog" ? PARTIAL : TOTAL);
    inner = bindGroup(
      inner,
      rest.binder,
      { fat: rest.fat, effect, arrows: arrows === "least" ? arrows : scope.session.usually },
      binders,
    );
  }
  return {
    kind: "pi",
    binder: binders[0],
    body: telescope("pi", binders.slice(1), checkType(inner, rest, arrows)),
    span: expression.span,
  };
}

/** Reads `(x y : A)`, appends its binders to `binders`, and returns the scope under them. */
export function bindGroup(
  scope: Scope,
  group: WrittenBinder,
  how: { fat: boolean; effect: () => EffectCell; arrows: Arrows },
  binders: Binder[],
): Scope {
  const type = checkType(scope, group.type, how.arrows);
  const style = group.brackets === "curly" ? "curly" : how.fat ? "fat" : "explicit";
  return group.names.reduce((inner, { text, span }) => {
    const variable = { name: text, type };
    binders.push({
      variable,
      irrelevant: group.brackets === "square",
      style,
      effect: how.effect(),
      pin: group.pin,
      span: text === "_" ? group.span : span,
    });
    return inner.bind(variable);
  }, scope);
}

/** The sides may have different types. What is still unknown of one is taken from the other. */
function relation(scope: Scope, { relation: symbol, left, right, span }: Of<"relation">): Draft {
  const isVague = ({ kind }: Expression) => kind === "lambda" || kind === "fix" || kind === "abort";
  const swapped = isVague(left) && !isVague(right);
  const [leader, follower] = swapped ? [right, left] : [left, right];
  const first = infer(scope, leader);
  const second = isVague(follower)
    ? { draft: check(scope, follower, first.type), type: first.type }
    : infer(scope, follower, first.type);
  unify(scope, first.type, second.type);
  const [a, b] = swapped ? [second, first] : [first, second];
  return { kind: symbol === "=" ? "eq" : "lt", left: a.draft, right: b.draft, span };
}

function unchain(scope: Scope, chain: Of<"chain">): Expression {
  const operand = (value: Expression) => ({ brackets: "round" as const, value, span: value.span });
  return resolveChain<Expression>(
    chain,
    (operator) => scope.session.namespace.fixityOf(operator),
    (head, left, right) => ({
      kind: "apply",
      head,
      args: [operand(left), operand(right)],
      span: { start: left.span.start, end: right.span.end },
    }),
  );
}

function asCase(scope: Scope, { condition, consequent, alternative, span }: Of<"if">): Of<"case"> {
  const branch = (text: string, body: Expression) => {
    const head = { kind: "name", text, span: condition.span } as const;
    if (!isConstructor(scope, head)) {
      throw new SourceError(span, "`if` needs the constructors `True` and `False` in scope", ["`import Std.Bool` declares them"]);
    }
    const pattern: Pattern = { kind: "named", head, args: [], forced: false, span: condition.span };
    return { patterns: [pattern], body, span: body.span };
  };
  return {
    kind: "case",
    scrutinees: [{ value: condition }],
    alternatives: [branch("True", consequent), branch("False", alternative)],
    span,
  };
}

/** A step count in the source is a least amount of fuel for its declaration. */
function raiseFuel({ session }: Scope, counts: readonly number[]): void {
  session.leastFuel = Math.max(session.leastFuel, ...counts);
}

function checkLet(scope: Scope, expression: Of<"let">, expected: Draft): Draft {
  const { name, value, type, equation, irrelevant, pin, span } = expression;
  scope.session.unbound.push(name.text);
  const bound = infer(scope, type === undefined ? value : { kind: "ascription", value, type, span: value.span });
  scope.session.unbound.pop();
  const variable: Variable = { name: name.text, type: bound.type, value: bound.draft };
  let inner = scope.bind(variable);
  if (equation !== undefined) inner = nameEquation(inner, equation.text, equated(reference(variable), bound.draft));
  const body = check(inner, expression.body, expected);
  return {
    kind: "let",
    variable,
    equation: equation?.text ?? "_",
    irrelevant,
    total: expression.fragment === "log",
    pin,
    body,
    span,
  };
}

/** An equation from `let` or `case` is always in scope, so its name merely asks the prover for it. */
export const nameEquation = (scope: Scope, name: string, type: Draft) =>
  scope.name(name, { draft: { kind: "auto", type }, type });

/** The proofs inside `ord` and `ordtrans`, which the prover may use to find the order. */
function hintsIn(expression: Expression): Expression[] {
  if (expression.kind === "ordtrans") return [...hintsIn(expression.first), ...hintsIn(expression.second)];
  return expression.kind === "tactic" && expression.keyword === "ord" ? [expression.proof] : [expression];
}

function checkTactic(scope: Scope, expression: Of<"tactic" | "ordtrans">, expected: Draft): Draft {
  const { span } = expression;
  const keyword = expression.kind === "tactic" ? expression.keyword : "ord";
  const written = expression.kind === "tactic" ? [expression.proof] : hintsIn(expression);
  const hints = written.filter(({ kind }) => kind !== "wildcard" && kind !== "join").map((hint) => infer(scope, hint));
  // A value of an empty datatype proves a false equation.
  const proofs = hints.map(({ draft, type }): Draft => {
    const datatype = whnf(scope, type);
    const constructors = datatype.kind === "data" ? scope.session.namespace.datatype(datatype.name).constructors : undefined;
    if (constructors === undefined || (constructors.length > 0 && keyword !== "contra")) return draft;
    return caseOfNothing(scope, { draft, type }, FALSE, span);
  });
  const goal: Draft = keyword === "contra" ? { kind: "absurd", type: expected, span } : automatic(scope, expected, span);
  return proofs.reduceRight<Draft>((body, proof) => ({ kind: "using", proof, body, span }), goal);
}

/**
 * What `ord` or `ordtrans` proves when no type is expected. `ord` then speaks of the constructor's last field that
 * equality sees.
 */
function orderProved(scope: Scope, expression: Expression): Draft | undefined {
  if (expression.kind === "ordtrans") {
    const [first, second] = [expression.first, expression.second].map((premise) => whnf(scope, infer(scope, premise).type));
    return first.kind === "lt" && second.kind === "lt" ? { kind: "lt", left: first.left, right: second.right } : undefined;
  }
  if (expression.kind !== "tactic" || expression.keyword !== "ord") return undefined;
  const equation = whnf(scope, infer(scope, expression.proof).type);
  const right = equation.kind === "eq" ? strip(equation.right) : equation;
  if (equation.kind === "eq" && right.kind === "number" && right.value > 0) {
    return { kind: "lt", left: { ...right, value: right.value - 1 }, right: equation.left };
  }
  if (equation.kind !== "eq" || right.kind !== "con") return undefined;
  const { type, parameters } = scope.session.namespace.constructorNamed(right.name);
  const field = leading("pi", type).binders.findLastIndex(({ irrelevant }) => !irrelevant);
  return field < parameters ? undefined : { kind: "lt", left: right.args[field], right: equation.left };
}

export function mismatch(scope: Scope, span: Span, message: string, type: Draft): SourceError {
  return new SourceError(span, message, [`the type is: ${printer(scope)(type)}`]);
}
