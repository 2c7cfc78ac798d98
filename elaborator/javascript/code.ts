// The erased program: an untyped, call-by-value language that is evaluated from left to right.
import type { Layout } from "./layout.js";

/** A variable is its object; `name` is only a suggestion. */
export interface Variable {
  readonly name: string;
  /** Whether it is a parameter that holds a number whatever the other arguments are. */
  readonly isNumber?: boolean;
}

/**
 * A function whose definition is known where it is called. It takes its kept arguments only, all at once. Any other function is
 * curried and takes an argument for every arrow, `nothing` for an erased one, so an E function serves wherever an R one does.
 */
export interface Known {
  readonly name: string;
  /** For each argument that it waits for in the source, whether it is kept. None for a constant. */
  readonly keeps: readonly boolean[];
  parameters: readonly Variable[];
  body: Code;
  /** Set if a call can be replaced by something simpler. */
  inline?: (args: readonly Code[]) => Code;
}

export interface Arm {
  readonly layout: Layout;
  readonly fields: readonly Variable[];
  readonly body: Code;
}

/** On natural numbers. `sum` and `product` stop the program rather than lose precision; `difference` is never negative. */
export type Operator = "sum" | "product" | "difference" | "least" | Comparison;
export type Comparison = "<" | "<=" | "===" | "!==" | ">=" | ">";

interface Codes {
  /** A type, a proof or an erased argument. */
  nothing: object;
  variable: { variable: Variable };
  number: { value: number };
  arithmetic: { operator: Operator; args: readonly Code[] };
  construct: { layout: Layout; args: readonly Code[] };
  /** A known function of one argument, as a value. */
  known: { callee: Known };
  call: { callee: Known; args: readonly Code[] };
  lambda: { parameter: Variable; body: Code };
  /** The function and then its argument. */
  apply: { args: readonly Code[] };
  let: { variable: Variable; value: Code; body: Code };
  define: { callee: Known; body: Code };
  match: { subject: Variable; arms: readonly Arm[] };
  /** What the types rule out is `impossible`: only a caller in JavaScript can get there. */
  fail: { message: string; cause: "abort" | "assumption" | "impossible" };
}

export type Code<Kind extends keyof Codes = keyof Codes> = { [K in Kind]: Readonly<{ kind: K } & Codes[K]> }[Kind];

export const NOTHING: Code = { kind: "nothing" };
export const reference = (variable: Variable): Code => ({ kind: "variable", variable });
export const number = (value: number): Code => ({ kind: "number", value });
export const isVariable = (code: Code, variable: Variable) => code.kind === "variable" && code.variable === variable;
export const isImpossible = (code: Code) => code.kind === "fail" && code.cause === "impossible";

/** Whether the code is a value that costs nothing to repeat or to drop. */
export function isAtom(code: Code): boolean {
  if (code.kind === "construct") return code.args.length === 0;
  return code.kind === "nothing" || code.kind === "variable" || code.kind === "number" || code.kind === "known";
}

export function sum(left: Code, right: Code): Code {
  if (right.kind === "number") {
    if (right.value === 0) return left;
    if (left.kind === "number" && Number.isSafeInteger(left.value + right.value)) return number(left.value + right.value);
    if (left.kind === "arithmetic" && left.operator === "sum" && left.args[1].kind === "number") {
      const total = left.args[1].value + right.value;
      if (Number.isSafeInteger(total)) return sum(left.args[0], number(total));
    }
  }
  return { kind: "arithmetic", operator: "sum", args: [left, right] };
}

export function childrenOf(code: Code): readonly Code[] {
  switch (code.kind) {
    case "nothing": case "variable": case "number": case "known": case "fail": return [];
    case "arithmetic": case "construct": case "call": case "apply": return code.args;
    case "lambda": return [code.body];
    case "let": return [code.value, code.body];
    case "define": return [code.callee.body, code.body];
    case "match": return code.arms.map(({ body }) => body);
  }
}

/** Calls `visit` on every node, in the bodies of local functions too. */
export function forEachNode(code: Code, visit: (node: Code) => void): void {
  const pending = [code];
  for (let node = pending.pop(); node !== undefined; node = pending.pop()) {
    visit(node);
    for (const child of childrenOf(node)) pending.push(child);
  }
}

/** Rebuilds the code from the leaves up. The bodies of local functions are replaced in place. */
export function rewrite(code: Code, change: (node: Code) => Code): Code {
  const go = (child: Code) => rewrite(child, change);
  switch (code.kind) {
    case "nothing": case "variable": case "number": case "known": case "fail": return change(code);
    case "arithmetic": case "construct": case "call": case "apply": return change({ ...code, args: code.args.map(go) });
    case "lambda": return change({ ...code, body: go(code.body) });
    case "let": return change({ ...code, value: go(code.value), body: go(code.body) });
    case "define":
      code.callee.body = go(code.callee.body);
      return change({ ...code, body: go(code.body) });
    case "match": return change({ ...code, arms: code.arms.map((arm) => ({ ...arm, body: go(arm.body) })) });
  }
}

/** The variables that the code reads. */
export function variablesOf(code: Code): Set<Variable> {
  const variables = new Set<Variable>();
  forEachNode(code, (node) => {
    if (node.kind === "variable") variables.add(node.variable);
    if (node.kind === "match") variables.add(node.subject);
  });
  return variables;
}

/** A local function and its scope. One whose calls have all been replaced is left out. */
export function define(callee: Known, body: Code): Code {
  let isUsed = callee.inline === undefined;
  if (!isUsed) forEachNode(body, (node) => (isUsed ||= "callee" in node && node.callee === callee));
  return isUsed ? { kind: "define", callee, body } : body;
}

/** Names each piece of code that is not an atom, in order, and continues with atoms. */
export function withAtoms(codes: readonly Code[], next: (atoms: Code[]) => Code, name = "x"): Code {
  const bound = codes.map((code) => (isAtom(code) ? undefined : { name }));
  const body = next(bound.map((variable, i) => (variable === undefined ? codes[i] : reference(variable))));
  const bind = (rest: Code, variable: Variable | undefined, i: number): Code =>
    (variable === undefined ? rest : { kind: "let", variable, value: codes[i], body: rest });
  return bound.reduceRight(bind, body);
}

/** Applies a known function to an argument for each arrow, however many there are. */
export function applyKnown(callee: Known, args: readonly Code[]): Code {
  const { keeps } = callee;
  if (args.length === 0 && keeps.length === 1) return { kind: "known", callee };
  if (args.length < keeps.length) {
    return withAtoms(args, (atoms) => {
      const parameter = { name: "x" };
      return { kind: "lambda", parameter, body: applyKnown(callee, [...atoms, reference(parameter)]) };
    });
  }
  const call = (given: readonly Code[]): Code => {
    const kept = given.filter((_, i) => keeps[i]);
    return callee.inline?.(kept) ?? { kind: "call", callee, args: kept };
  };
  // An argument that the function has no use for is still evaluated, if the caller's type for it is R.
  const taken = args.slice(0, keeps.length);
  const called = taken.every((arg, i) => keeps[i] || isAtom(arg)) ? call(taken) : withAtoms(taken, call);
  return applyAll(called, args.slice(keeps.length));
}

export const applyAll = (head: Code, args: readonly Code[]): Code =>
  args.reduce((applied, arg) => ({ kind: "apply", args: [applied, arg] }), head);
