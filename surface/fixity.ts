// Nests a chain of operators once their fixities are known.
import { SourceError } from "./diagnostic.js";
import type { Chain, Fixity, Reference } from "./syntax.js";

/** The fixity of an operator that declares none. */
export const DEFAULT_FIXITY: Fixity = { associativity: "left", precedence: 9 };

export function printFixity({ associativity, precedence }: Fixity): string {
  return `${{ left: "infixl", right: "infixr", none: "infix" }[associativity]} ${precedence}`;
}

interface Pending {
  readonly operator: Reference;
  readonly fixity: Fixity;
}

/** Whether, in `a earlier b later c`, `b` belongs to `earlier`. */
function bindsFirst(earlier: Pending, later: Pending): boolean {
  const [left, right] = [earlier.fixity, later.fixity];
  if (left.precedence !== right.precedence) return left.precedence > right.precedence;
  if (left.associativity === right.associativity && left.associativity !== "none") return left.associativity === "left";
  const notes = new Set([earlier, later].map(({ operator, fixity }) => `\`${operator.text}\` is ${printFixity(fixity)}`));
  const message = `\`${later.operator.text}\` cannot follow \`${earlier.operator.text}\` without parentheses`;
  throw new SourceError(later.operator.span, message, [...notes]);
}

/** @throws SourceError if two neighbouring operators of one precedence do not associate the same way. */
export function resolveChain<T>(
  chain: Chain<T>, fixityOf: (operator: Reference) => Fixity, combine: (operator: Reference, left: T, right: T) => T,
): T {
  const operands = [chain.operands[0]];
  const pending: Pending[] = [];
  const reduce = (): void => {
    const [left, right] = operands.splice(-2);
    const [{ operator }] = pending.splice(-1);
    operands.push(combine(operator, left, right));
  };
  chain.operators.forEach((operator, index) => {
    const next = { operator, fixity: fixityOf(operator) };
    while (pending.length > 0 && bindsFirst(pending[pending.length - 1], next)) reduce();
    pending.push(next);
    operands.push(chain.operands[index + 1]);
  });
  while (pending.length > 0) reduce();
  return operands[0];
}
