// Recursion that only counts down is done in one step, so `+`, `*`, `-` and comparisons take constant time.
//
// Suppose that whenever the counters c… are all positive, f(c…, a…, m…) = f(c − 1…, a + k…, m…) + d, where each k is a numeral
// and d is a numeral or one of the m. By induction on n = min c…, it is then f(c − n…, a + k·n…, m…) + d·n.
import { type Code, isVariable, type Known, number, reference, sum, type Variable } from "./code.js";

const operation = (operator: "product" | "difference" | "least", left: Code, right: Code): Code =>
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

export function closedForm(self: Known): void {
  const { body, parameters } = self;
  let round: Round | undefined;
  self.body = skipRounds(self, body, new Map(), (found) => (round = found));
  if (round === undefined || parameters.length !== 2 || body.kind !== "match") return;
  // Addition: f(0, m) = m, and each round adds 1 to either m or the result.
  const other = 1 - parameters.indexOf(body.subject);
  const base = body.arms.find(({ fields }) => fields.length === 0)!.body;
  const change = round.changes[other];
  if (!isVariable(base, parameters[other]) || change === "counter" || change > 1 || !isNumeral(round.gain, 1 - change)) return;
  self.inline = ([left, right]) => sum(left, right);
  self.body = self.inline(parameters.map(reference));
}
