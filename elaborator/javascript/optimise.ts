// Improvements to one known function. Each leaves its result, and whether it fails or diverges, as they were.
import { closedForm } from "./arithmetic.js";
import {
  type Arm, type Code, forEachNode, isImpossible, isVariable, type Known, number, reference, rewrite, sum, type Variable,
  variablesOf,
} from "./code.js";
import type { Layout } from "./layout.js";

export function optimise(known: Known): void {
  absorbLoop(known);
  const [only] = known.parameters;
  if (known.parameters.length === 1 && copies(known, known.body, only, new Map())) {
    known.body = reference(only);
    known.inline = ([argument]) => argument;
  } else {
    closedForm(known);
  }
}

/**
 * `f(a, x) = let g(y) = b in g(x)`, where `b` does not read `x`, becomes `f(a, y) = b`, with `f(a, …)` for each call of `g`.
 * That is what `\a. ind g x = …` and a lexicographic recursion come to, and it makes their tail calls self calls.
 */
function absorbLoop(outer: Known): void {
  const { body } = outer;
  if (body.kind !== "define" || body.body.kind !== "call" || body.body.callee !== body.callee) return;
  const inner = body.callee;
  const places = body.body.args.map((arg) => outer.parameters.findIndex((parameter) => isVariable(arg, parameter)));
  if (places.includes(-1) || new Set(places).size < places.length) return;
  const read = variablesOf(inner.body);
  if (places.some((place) => read.has(outer.parameters[place]))) return;
  // The arguments must stay in their order, which is the order of their evaluation.
  if (places.some((place, i) => i > 0 && place < places[i - 1])) return;
  const parameters = outer.parameters.map((parameter, i) => inner.parameters[places.indexOf(i)] ?? parameter);
  const call = (args: readonly Code[]): Code =>
    ({ kind: "call", callee: outer, args: parameters.map((parameter, i) => args[places.indexOf(i)] ?? reference(parameter)) });
  outer.parameters = parameters;
  outer.body = rewrite(inner.body, (node) => {
    if (node.kind === "call" && node.callee === inner) return call(node.args);
    if (node.kind !== "known" || node.callee !== inner) return node;
    const parameter = { name: "x" };
    return { kind: "lambda", parameter, body: call([reference(parameter)]) };
  });
}

/** Whether `code` applies a constructor that is represented like `layout` to fields that pass `isField`. */
export function rebuilds(code: Code, layout: Layout, isField: (part: Code, i: number) => boolean): boolean {
  if (layout.representation !== "number") return code.kind === "construct" && code.layout === layout && code.args.every(isField);
  if (layout.kept.length === 0) return code.kind === "number" && code.value === 0;
  if (code.kind === "number") return code.value > 0 && isField(number(code.value - 1), 0);
  if (code.kind !== "arithmetic" || code.operator !== "sum" || code.args[1].kind !== "number") return false;
  return isField(sum(code.args[0], number(code.args[1].value - 1)), 0);
}

/**
 * Whether `code` has the value of `target`, given what the enclosing matches found. By induction on the argument, a call of the
 * function itself on a proper part of the argument is that part.
 */
function copies(self: Known, code: Code, target: Variable, facts: Map<Variable, Arm>): boolean {
  if (isVariable(code, target)) return true;
  if (code.kind === "call") return code.callee === self && target !== self.parameters[0] && isVariable(code.args[0], target);
  if (code.kind === "match") {
    const isPart = code.subject === self.parameters[0] || [...facts.values()].some(({ fields }) => fields.includes(code.subject));
    const live = code.arms.filter(({ body }) => !isImpossible(body));
    const holdsIn = (arm: Arm) => copies(self, arm.body, target, new Map(facts).set(code.subject, arm));
    return isPart && live.length > 0 && live.every(holdsIn);
  }
  const fact = facts.get(target);
  return fact !== undefined && rebuilds(code, fact.layout, (part, i) => copies(self, part, fact.fields[i], facts));
}

/** The known functions that `roots` can call, other than local ones, in the order of their declarations. */
export function reachable(roots: readonly Code[], globals: ReadonlyMap<string, Known>): Known[] {
  const reached = new Set<Known>();
  const visit = (node: Code) => {
    if ((node.kind === "call" || node.kind === "known") && globals.get(node.callee.name) === node.callee) reached.add(node.callee);
  };
  for (const root of roots) forEachNode(root, visit);
  for (const known of reached) forEachNode(known.body, visit);
  return [...globals.values()].filter((known) => reached.has(known));
}
