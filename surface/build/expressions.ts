// The grammar's actions for expressions. Each takes the values of its rule's symbols, in order.
import { SourceError, type Span } from "../diagnostic.js";
import type { Alternative, Expression, Fragment, Name, Scrutinee } from "../syntax.js";
import { between, type Token } from "../token.js";
import { bounded, bracketsOf, MAX_NUMERAL, nameOf, numeralOf, referenceOf, spanOf, splitPin, stepsOf } from "./leaves.js";
import { toArray, type List } from "./list.js";
import { assemble as assemblePattern, bareName, simpleName, toArguments, type Piece } from "./patterns.js";
import { annotationOf, assemble, closerOf, item, nameIn, type Closing, type Item, type Operand } from "./sequence.js";

type Keyword<Kind> = Extract<Expression, { kind: Kind; keyword: string }>["keyword"];

const atom = (value: Expression): Item => item(value, value.span);
const operand = (value: Expression): Operand => ({ value, span: value.span });

export const variable = ([token]: Token[]): Item => atom(referenceOf(token));
export const explicit = ([bang, token]: Token[]): Item =>
  atom({ kind: "explicit", target: referenceOf(token), span: between(bang, token) });
export const number = ([token]: Token[]): Item => atom({ kind: "number", value: numeralOf(token), span: spanOf(token) });
export const wildcard = ([token]: Token[]): Item => atom({ kind: "wildcard", span: spanOf(token) });
export const hole = ([token]: Token[]): Item => atom({ kind: "hole", name: token.text.slice(1), span: spanOf(token) });
export const abort = ([token]: Token[]): Item => atom({ kind: "abort", span: spanOf(token) });
export const trustme = ([token]: Token[]): Item => atom({ kind: "trustme", span: spanOf(token) });
export const prefix = ([token]: Token[]): Item => ({ ...item(undefined, spanOf(token)), prefix: token });

export function universe([keyword, level]: Token[]): Item {
  return atom({
    kind: "universe",
    level: level ? bounded(level, "level", MAX_NUMERAL) : 0,
    span: between(keyword, level ?? keyword),
  });
}

export function join(tokens: Token[]): Item {
  const [keyword, counts] = [tokens[0], tokens.slice(1)];
  const span = between(keyword, counts.at(-1) ?? keyword);
  return atom({ kind: "join", keyword: keyword.text as Keyword<"join">, steps: counts.map(stepsOf), span });
}

export function group(children: unknown[]): Item {
  const [open, { value }, closing] = children as [Token, Operand, Closing];
  return item(value, between(open, closerOf(closing)), bracketsOf(open), annotationOf(closing));
}

export function labelled(children: unknown[]): Item {
  const [open, label, , { value }, close] = children as [Token, Token, Token, Operand, Token];
  return { ...item(value, between(open, close), "curly"), label: nameOf(label) };
}

export function infix(children: unknown[]): List<Item> {
  const [before, symbol, { value, span, brackets, type, label, prefix: keyword }] = children as [List<Item>, Token, Item];
  return { before, last: { value, span, brackets, type, label, prefix: keyword, infix: symbol } };
}

export const sequence = ([items]: List<Item>[]): Operand => assemble(toArray(items));

export function ended(children: unknown[]): Operand {
  const [before, ending] = children as [List<Item>, [Operand] | [Token, Operand | Token]];
  if (ending.length === 1) return sequence([{ before, last: atom(ending[0].value) }]);
  const [symbol, last] = ending;
  if ("value" in last) return sequence([infix([before, symbol, atom(last.value)])]);
  const { value, span } = sequence([before]);
  return operand({ kind: "at", type: value, fragment: last.text as Fragment, span: between(span, last) });
}

export function lambda(children: unknown[]): Operand {
  const [keyword, parameters, , body] = children as [Token, List<Piece>, Token, Operand];
  return operand({
    kind: "lambda",
    parameters: toArguments(toArray(parameters)),
    body: body.value,
    span: between(keyword, body.span),
  });
}

export function fix(children: unknown[]): Operand {
  const [keyword, name, parameters, , body] = children as [Token, Token, List<Piece>, Token, Operand];
  return operand({
    kind: "fix", keyword: keyword.text as Keyword<"fix">, name: nameOf(name), parameters: toArguments(toArray(parameters)),
    body: body.value, span: between(keyword, body.span),
  });
}

export function ifThenElse(children: unknown[]): Operand {
  const [keyword, condition, , consequent, , otherwise] = children as [Token, Operand, Token, Operand, Token, Operand];
  const span = between(keyword, otherwise.span);
  return operand({ kind: "if", condition: condition.value, consequent: consequent.value, alternative: otherwise.value, span });
}

function unfolding(keyword: Token, count: Token | undefined, subject: Operand, body: Operand): Operand {
  return operand({
    kind: "unfold", keyword: keyword.text as Keyword<"unfold">, ...(count && { steps: stepsOf(count) }),
    subject: subject.value, body: body.value, span: between(keyword, body.span),
  });
}

export function unfold(children: unknown[]): Operand {
  const [keyword, subject, , body] = children as [Token, Operand, Token, Operand];
  return unfolding(keyword, undefined, subject, body);
}

export function countedUnfold(children: unknown[]): Operand {
  const [keyword, count, subject, , body] = children as [Token, Token, Operand, Token, Operand];
  return unfolding(keyword, count, subject, body);
}

interface LetHead {
  readonly keyword: Token;
  readonly fragment: Token | undefined;
  readonly pieces: readonly Piece[];
  readonly type: Expression | undefined;
}

export function letHead(children: unknown[]): LetHead {
  const [[keyword, fragment], pieces, , type] = children as [[Token, Token?], List<Piece>, Token, Operand?];
  return { keyword, fragment, pieces: toArray(pieces), type: type?.value };
}

function ascribe({ value, span }: Operand, type?: Expression): Expression {
  return type ? { kind: "ascription", value, type, span: between(type.span, span) } : value;
}

/** Splits `[h]` from the end of `x [h]`. After `f x`, it would be a parameter. */
function splitEquation(pieces: readonly Piece[]): { bound: readonly Piece[]; equation?: Name } {
  const equation =
    pieces.length === 2 && pieces[1].brackets === "square" && !pieces[1].operator ? simpleName(pieces[1].value) : undefined;
  return equation ? { bound: pieces.slice(0, 1), equation } : { bound: pieces };
}

export function letIn(children: unknown[]): Operand {
  const [{ keyword, fragment, pieces, type }, value, , body] = children as [LetHead, Operand, Token, Operand];
  const span = between(keyword, body.span);
  const [first, second] = pieces.slice(0, 2).map(bareName);
  const pin = first && second && splitPin([first, second]).pin;
  const { bound, equation } = splitEquation(pin ? pieces.slice(1) : pieces);
  const [head, ...parameters] = bound;
  const irrelevant = head.brackets === "square";
  const name = irrelevant ? simpleName(head.value) : bareName(head);

  if (!name || bound.some((piece) => piece.operator)) {
    const pattern = assemblePattern(bound);
    if (fragment || pin) throw new SourceError(pattern.span, `\`let ${fragment?.text ?? pin}\` binds a name, not a pattern`);
    const alternatives = [{ patterns: [pattern], body: body.value, span: between(head.span, span) }];
    return operand({
      kind: "case",
      scrutinees: [{ value: ascribe(value, type), ...(equation && { equation }) }],
      alternatives,
      span,
    });
  }
  const isFunction = parameters.length > 0;
  const defined: Expression = isFunction
    ? {
        kind: "lambda",
        parameters: toArguments(parameters),
        body: ascribe(value, type),
        span: between(parameters[0].span, value.span),
      }
    : value.value;
  return operand({
    kind: "let",
    irrelevant,
    name,
    value: defined,
    body: body.value,
    span,
    ...(fragment && { fragment: fragment.text as Fragment }),
    ...(pin && { pin }),
    ...(equation && { equation }),
    ...(type && !isFunction && { type }),
  });
}

/** In `case f x [h] of`, the last `[h]` names the equation. */
export function scrutinee([items]: List<Item>[]): Scrutinee {
  const { before, last } = items;
  const equation = last.brackets === "square" && !last.type && !last.infix ? nameIn(last.value) : undefined;
  return before && equation ? { value: sequence([before]).value, equation } : { value: sequence([items]).value };
}

export const endedScrutinee = (children: unknown[]): Scrutinee => ({ value: ended(children).value });
export const openScrutinee = ([{ value }]: Operand[]): Scrutinee => ({ value });

export function alternative(children: unknown[]): Alternative {
  const [row, , body] = children as [List<List<Piece>>, Token, Operand];
  const columns = toArray(row).map((pieces) => toArray(pieces));
  return { patterns: columns.map(assemblePattern), body: body.value, span: between(columns[0][0].span, body.span) };
}

/** What stands between `begin` and `end`. */
export interface Block<T> {
  readonly items: readonly T[];
  readonly end: Span;
}

export function block<T>(children: unknown[]): Block<T> {
  return { items: children.length === 3 ? toArray(children[1] as List<T>) : [], end: children[children.length - 1] as Token };
}

export function caseOf(children: unknown[]): Operand {
  const [keyword, scrutinees, , { items, end }] = children as [Token, List<Scrutinee>, Token, Block<Alternative>];
  return operand({ kind: "case", scrutinees: toArray(scrutinees), alternatives: items, span: between(keyword, end) });
}
