// Names and numbers, from their tokens.
import { SourceError, type Span } from "../diagnostic.js";
import type { Brackets, Name, Pin, Reference } from "../syntax.js";
import { between, type Token } from "../token.js";

/** The largest numeral. A numeral stands for that many constructors, which a certificate has to spell out. */
export const MAX_NUMERAL = 1_000_000;

export const spanOf = (token: Token): Span => between(token, token);

export const nameOf = (token: Token): Name => ({ text: token.text, span: spanOf(token) });

export function referenceOf(token: Token): Reference {
  const { text } = token;
  const dot = token.type === "name" ? -1 : text.lastIndexOf(".");
  if (dot < 0) return { kind: "name", text, span: spanOf(token) };
  return { kind: "name", text: text.slice(dot + 1), qualifier: text.slice(0, dot), span: spanOf(token) };
}

export function bounded(token: Token, what: string, limit: number): number {
  const value = Number(token.text);
  if (value <= limit) return value;
  throw new SourceError(spanOf(token), `this ${what} is above the limit of ${limit.toLocaleString("en-US")}`);
}

export const numeralOf = (token: Token): number => bounded(token, "numeral", MAX_NUMERAL);
export const stepsOf = (token: Token): number => bounded(token, "number of steps", Number.MAX_SAFE_INTEGER);

export function bracketsOf(open: Token): Brackets {
  return open.type === "(" ? "round" : open.type === "[" ? "square" : "curly";
}

/** `erased` and `kept` are keywords only before another name. */
export function splitPin(names: readonly Name[]): { readonly names: readonly Name[]; readonly pin?: Pin } {
  const { text } = names[0];
  return names.length > 1 && (text === "erased" || text === "kept") ? { names: names.slice(1), pin: text } : { names };
}
