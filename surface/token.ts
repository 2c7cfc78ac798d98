import type { Span } from "./diagnostic.js";

export const KEYWORDS = [
  "module", "where", "import", "data", "of", "case", "let", "in", "if", "then", "else", "rec", "ind", "axiom", "usually",
  "Type", "ordtrans", "abort", "TRUSTME", "_",
] as const;

/** Keywords that the grammar treats alike. */
export const KEYWORD_FAMILIES = {
  fragment: ["log", "prog"],
  join: ["join", "pjoin", "smartjoin", "smartpjoin"],
  unfold: ["unfold", "punfold"],
  tactic: ["contra", "ord", "injectivity"],
};

type Punctuation = "(" | ")" | "[" | "]" | "{" | "}" | "," | ";" | "." | "@" | "\\" | "!" | ":" | "=" | "<" | "->" | "=>";

/** Types that the lexer never gives: later passes read them off a token's surroundings. */
type Contextual =
  "qualified" | "count" | "label" | "defines" | "begin" | "end" | "pin" | "associativity" | "option" | "fuel" | "as";

export type TokenType =
  | (typeof KEYWORDS)[number] | keyof typeof KEYWORD_FAMILIES | Punctuation | Contextual
  | "name" | "operator" | "number" | "hole" | "flag" | "error";

export interface Token extends Span {
  readonly type: TokenType;
  /** In NFC, with any qualifier. It is empty for a token that layout inserted, and the message for an `error`. */
  readonly text: string;
  /** From 1, with a tab stop every 8 columns. */
  readonly column: number;
  readonly startsLine: boolean;
}

export function retag(token: Token, type: TokenType, text = token.text, end = token.end): Token {
  return { type, text, start: token.start, end, column: token.column, startsLine: token.startsLine };
}

export function between(first: Span, last: Span): Span {
  return { start: first.start, end: last.end };
}

export const isOpener = (type: TokenType): boolean => type === "(" || type === "[" || type === "{";
export const isCloser = (type: TokenType): boolean => type === ")" || type === "]" || type === "}";

/** Tokens that begin no declaration, alternative or constructor, so that a line which starts with one continues the last. */
export const CONTINUERS: ReadonlySet<TokenType> = new Set<TokenType>([
  ")", "]", "}", "{", ",", ";", ":", "=", "<", "->", "=>", "operator", "\\", "where", "of", "in", "then", "else",
  "let", "case", "if", "unfold",
]);
