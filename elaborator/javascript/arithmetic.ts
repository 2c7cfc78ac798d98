// Recursion that only counts down is done in one step, so `+`, `*`, `-` and comparisons take constant time.
//
// Suppose that whenever the counters c… are all positive, f(c…, a…, m…) = f(c − 1…, a + k…, m…) + d, where each k is a numeral
// and d is a numeral or one of the m. By induction on n = min c…, it is then f(c − n…, a + k·n…, m…) + d·n.
import { type Code, type Comparison, isVariable, type Known, number, reference, sum, type Variable, variablesOf } from "./code.js";
import type { Layout } from "./layout.js";

const operation = (operator: Code<"arithmetic">["operator"], left: Code, right: Code): Code =>
  ({ kind: "arithmetic", operator, args: [left, right] });

const isNumeral = (code: Code, value: number) => code.kind === "number" && code.value === value;
const isSum = (code: Code): code is Code<"arithmetic"> => code.kind === "arithmetic" && code.operator === "sum";

function times(factor: Code, count: Code): Code {
  if (isNumeral(factor, 0)) return factor;
  return isNumeral(factor, 1) ? count : operation("product", factor, count);
}

/** One round of a count-down. */
interface Round {
  /** For each parameter: "counter", or what is added to it. */
  readonly changes: readonly ("counter" | number)[];
  /** What is added to the result. */
  readonly gain: Code;
}

/** `predecessors` has the variable that is bound to each counter's predecessor. */
function roundOf(self: Known, code: Code, predecessors: ReadonlyMap<Variable, Variable>): Round | undefined {
  const isSelf = (part: Code): part is Code<"call"> => part.kind === "call" && part.callee === self;
  const parts = isSum(code) ? code.args : [code, number(0)];
  const [call, gain] = isSelf(parts[0]) ? parts : parts.toReversed();
  if (!isSelf(call) || predecessors.size === 0) return undefined;
  const changes: ("counter" | number)[] = [];
  for (const [i, parameter] of self.parameters.entries()) {
    const predecessor = predecessors.get(parameter);
    const [base, added] = isSum(call.args[i]) ? call.args[i].args : [call.args[i], number(0)];
    if (added.kind !== "number" || !isVariable(base, predecessor ?? parameter) || (predecessor && added.value > 0)) return undefined;
    changes.push(predecessor ? "counter" : added.value);
  }
  const isConstant = gain.kind === "number" || self.parameters.some((parameter, i) => isVariable(gain, parameter) && changes[i] === 0);
  return isConstant ? { changes, gain } : undefined;
}

function allRounds(self: Known, { changes, gain }: Round): Code {
  const counters = self.parameters.filter((_, i) => changes[i] === "counter").map(reference);
  const after = (rounds: Code) => sum({
    kind: "call",
    callee: self,
    args: self.parameters.map((parameter, i) => {
      const change = changes[i];
      if (change !== "counter") return sum(reference(parameter), times(number(change), rounds));
      return counters.length === 1 ? number(0) : operation("difference", reference(parameter), rounds);
    }),
  }, times(gain, rounds));
  if (counters.length === 1) return after(counters[0]);
  const variable = { name: "rounds" };
  return { kind: "let", variable, value: counters.reduce((a, b) => operation("least", a, b)), body: after(reference(variable)) };
}

/** Follows the successor arms of matches on parameters, and replaces the round at their end. */
function skipRounds(self: Known, code: Code, predecessors: Map<Variable, Variable>, found: (round: Round) => void): Code {
  if (code.kind !== "match") {
    const round = roundOf(self, code, predecessors);
    if (round !== undefined) found(round);
    return round === undefined ? code : allRounds(self, round);
  }
  if (code.arms[0].layout.representation !== "number" || !self.parameters.includes(code.subject)) return code;
  const arms = code.arms.map((arm) => {
    if (arm.fields.length === 0 || predecessors.has(code.subject)) return arm;
    return { ...arm, body: skipRounds(self, arm.body, predecessors.set(code.subject, arm.fields[0]), found) };
  });
  return { ...code, arms };
}

/** Addition: f(0, m) = m, and each round adds 1 to either m or the result. */
function isAddition({ parameters }: Known, body: Code<"match">, { changes, gain }: Round): boolean {
  const other = 1 - parameters.indexOf(body.subject);
  const base = body.arms.find(({ fields }) => fields.length === 0)!.body;
  const change = changes[other];
  return isVariable(base, parameters[other]) && change !== "counter" && change <= 1 && isNumeral(gain, 1 - change);
}

/** What is left of `code` when just the parameters in `zeros` are 0, if it reads no parameter and no predecessor. */
function endOf(code: Code, parameters: readonly Variable[], zeros: readonly Variable[]): Code | undefined {
  const counted = [...parameters];
  while (code.kind === "match" && parameters.includes(code.subject)) {
    const arity = zeros.includes(code.subject) ? 0 : 1;
    const arm = code.arms.find(({ fields }) => fields.length === arity)!;
    counted.push(...arm.fields);
    code = arm.body;
  }
  const read = variablesOf(code);
  return counted.some((variable) => read.has(variable)) ? undefined : code;
}

const truthOf = (code: Code) =>
  (code.kind === "construct" && code.layout.representation === "boolean" ? code.layout.tag === "True" : undefined);

/** By the results for a < b, a = b and a > b. */
const COMPARISONS = new Map<string, Comparison>([
  ["true,false,false", "<"], ["true,true,false", "<="], ["false,true,false", "==="],
  ["true,false,true", "!=="], ["false,true,true", ">="], ["false,false,true", ">"],
]);

const booleanLayout = (tag: string): Layout =>
  ({ name: tag, datatype: "", representation: "boolean", tag, kept: [], keys: [], arity: 0 });

function choice(condition: Code, consequent: Code, alternative: Code): Code {
  const subject = { name: "holds" };
  const arms = Object.entries({ True: consequent, False: alternative })
    .map(([tag, body]) => ({ layout: booleanLayout(tag), fields: [], body }));
  return { kind: "let", variable: subject, value: condition, body: { kind: "match", subject, arms } };
}

/** Comparison: two numbers count down together, and the result depends only on which of them reaches 0. */
function compare(self: Known, body: Code, { changes, gain }: Round): void {
  const { parameters } = self;
  if (!isNumeral(gain, 0) || !changes.every((change, i) => change === "counter" && parameters[i].isNumber)) return;
  const ends = [parameters.slice(0, 1), parameters, parameters.slice(1)];
  const [less, equal, greater] = ends.map((zeros) => endOf(body, parameters, zeros));
  if (less === undefined || equal === undefined || greater === undefined) return;
  const [a, b] = parameters.map(reference);
  const operator = COMPARISONS.get([less, equal, greater].map(truthOf).join());
  if (operator !== undefined) return replaceBy(self, ([left, right]) => operation(operator, left, right));
  if (less === equal) self.body = choice(operation("<=", a, b), less, greater);
  else self.body = choice(operation("<", a, b), less, equal === greater ? equal : choice(operation("===", a, b), equal, greater));
}

function replaceBy(self: Known, inline: (args: readonly Code[]) => Code): void {
  self.inline = inline;
  self.body = inline(self.parameters.map(reference));
}

export function closedForm(self: Known): void {
  const { body, parameters } = self;
  let round: Round | undefined;
  self.body = skipRounds(self, body, new Map(), (found) => (round = found));
  if (round === undefined || parameters.length !== 2 || body.kind !== "match") return;
  if (isAddition(self, body, round)) replaceBy(self, ([left, right]) => sum(left, right));
  else compare(self, body, round);
}
