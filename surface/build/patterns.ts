// The grammar's actions for patterns.
import { SourceError, type Span } from "../diagnostic.js";
import type { Argument, Brackets, Expression, Name, Pattern, Reference } from "../syntax.js";
import { between, type Token } from "../token.js";
import { bracketsOf, nameOf, numeralOf, referenceOf, spanOf, splitPin } from "./leaves.js";
import { toArray, type List } from "./list.js";
import { annotationOf, closerOf, type Closing, type Operand } from "./sequence.js";

/** One element of a sequence of patterns. */
export interface Piece {
  readonly brackets: Brackets;
  readonly label?: Name;
  readonly value: Pattern;
  /** With the brackets. */
  readonly span: Span;
  /** The operator before it. */
  readonly operator?: Token;
  /** What `(x y : A)` stands for among parameters. */
  readonly each?: readonly Pattern[];
}

const bare = (value: Pattern): Piece => ({ brackets: "round", value, span: value.span });

export function variable([token]: Token[]): Piece {
  const head = referenceOf(token);
  return bare({ kind: "named", head, args: [], forced: false, span: head.span });
}

export const wildcard = ([token]: Token[]): Piece => bare({ kind: "wildcard", span: spanOf(token) });

export const number = ([token]: Token[]): Piece => bare({ kind: "number", value: numeralOf(token), span: spanOf(token) });

export const forcedName = ([dot, token]: Token[]): Piece =>
  bare({ kind: "forced", value: referenceOf(token), span: between(dot, token) });

export function forcedNumber([dot, token]: Token[]): Piece {
  return bare({
    kind: "forced",
    value: { kind: "number", value: numeralOf(token), span: spanOf(token) },
    span: between(dot, token),
  });
}

export function forced(children: unknown[]): Piece {
  const [dot, open, { value }, closing] = children as [Token, Token, Operand, Closing];
  const [type, close] = [annotationOf(closing), closerOf(closing)];
  const inside: Expression = type ? { kind: "ascription", value, type, span: between(open, close) } : value;
  return bare({ kind: "forced", value: inside, span: between(dot, close) });
}

/** The name that a pattern binds, if it is only a variable or `_`. */
export function simpleName(pattern: Pattern): Name | undefined {
  if (pattern.kind === "wildcard") return { text: "_", span: pattern.span };
  if (pattern.kind !== "named" || pattern.args.length > 0 || pattern.head.qualifier !== undefined) return undefined;
  return { text: pattern.head.text, span: pattern.span };
}

/** The same, for a piece with no brackets around it and no operator before it. */
export function bareName(piece: Piece): Name | undefined {
  return piece.span === piece.value.span && !piece.operator ? simpleName(piece.value) : undefined;
}

export function group(children: unknown[]): Piece {
  const [open, list, closing] = children as [Token, List<Piece>, Closing];
  const type = annotationOf(closing);
  const pieces = toArray(list);
  const brackets = bracketsOf(open);
  const span = between(open, closerOf(closing));
  if (!type) return { brackets, value: assemble(pieces), span };

  const written = pieces.flatMap((piece) => bareName(piece) ?? []);
  if (written.length < pieces.length) return { brackets, value: { kind: "typed", pattern: assemble(pieces), type, span }, span };
  const { names, pin } = splitPin(written);
  const named = pieces.slice(-names.length);
  const typed = (pattern: Pattern): Pattern => ({ kind: "typed", pattern, type, ...(pin && { pin }), span });
  const each = named.map((piece) => typed(piece.value));
  return { brackets, value: named[0].value.kind === "named" && each.length > 1 ? typed(assemble(named)) : each[0], span, each };
}

export function labelled(children: unknown[]): Piece {
  const [open, label, , list, close] = children as [Token, Token, Token, List<Piece>, Token];
  return { brackets: "curly", label: nameOf(label), value: assemble(toArray(list)), span: between(open, close) };
}

export function infix(children: unknown[]): List<Piece> {
  const [before, operator, piece] = children as [List<Piece>, Token, Piece];
  return { before, last: { operator, ...piece } };
}

export function toArguments(pieces: readonly Piece[]): Argument<Pattern>[] {
  const args: Argument<Pattern>[] = [];
  for (const { brackets, label, value, span, each } of pieces) {
    if (each) for (const one of each) args.push({ brackets, value: one, span });
    else args.push(label ? { brackets, label, value, span } : { brackets, value, span });
  }
  return args;
}

/** A constructor with its arguments, or a lone pattern. */
export function application(pieces: readonly Piece[]): Pattern {
  const { brackets, value, span: headSpan, each } = pieces[0];
  if (brackets !== "round") throw new SourceError(headSpan, "a pattern in these brackets can only be an argument");
  if (each && each.length > 1 && value === each[0]) {
    throw new SourceError(headSpan, "several names can share a type only as parameters");
  }
  if (pieces.length === 1) return value;
  const span = between(headSpan, pieces[pieces.length - 1].span);
  const args = toArguments(pieces.slice(1));
  if (value.kind === "named" && value.args.length === 0) return { kind: "named", head: value.head, args, forced: false, span };
  if (value.kind === "forced" && value.value.kind === "name") {
    return { kind: "named", head: value.value, args, forced: true, span };
  }
  throw new SourceError(headSpan, "only a constructor can take arguments in a pattern");
}

/** Cuts a sequence at its operators. */
export function splitOperands(pieces: readonly Piece[]): { operands: Piece[][]; operators: Reference[] } {
  const operands: Piece[][] = [[]];
  const operators: Reference[] = [];
  for (const piece of pieces) {
    if (piece.operator) {
      operators.push(referenceOf(piece.operator));
      operands.push([]);
    }
    operands[operands.length - 1].push(piece);
  }
  return { operands, operators };
}

export function assemble(pieces: readonly Piece[]): Pattern {
  if (!pieces.some((piece) => piece.operator)) return application(pieces);
  const { operands, operators } = splitOperands(pieces);
  return {
    kind: "chain",
    operands: operands.map(application),
    operators,
    span: between(pieces[0].span, pieces[pieces.length - 1].span),
  };
}
