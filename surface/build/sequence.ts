// Nests a flat sequence of operands and infix symbols. From the loosest: arrows, `=` and `<`, operators, application.
import { SourceError, type Span } from "../diagnostic.js";
import type { Argument, Binder, Brackets, Expression, Name, Reference } from "../syntax.js";
import { between, type Token } from "../token.js";
import { referenceOf, spanOf, splitPin } from "./leaves.js";

/** One element of a sequence. */
export interface Item {
  /** Absent for a keyword that takes arguments, which is then `prefix`. */
  readonly value: Expression | undefined;
  /** With the brackets. */
  readonly span: Span;
  readonly brackets: Brackets;
  /** The `A` of `(e : A)`, `[e : A]` or `{e : A}`. */
  readonly type: Expression | undefined;
  readonly label: Name | undefined;
  readonly prefix: Token | undefined;
  /** The symbol before it. */
  readonly infix: Token | undefined;
}

export function item(value: Expression | undefined, span: Span, brackets: Brackets = "round", type?: Expression): Item {
  return { value, span, brackets, type, label: undefined, prefix: undefined, infix: undefined };
}

/** An expression, and its extent with any parentheses around it. */
export interface Operand {
  readonly value: Expression;
  readonly span: Span;
}

/** The end of a group: `)`, or `: A)`. */
export type Closing = readonly [Token] | readonly [Token, Operand, Token];

export const closerOf = (closing: Closing): Token => (closing.length === 1 ? closing[0] : closing[2]);
export const annotationOf = (closing: Closing): Expression | undefined => (closing.length === 1 ? undefined : closing[1].value);

export function nameIn(expression: Expression | undefined): Name | undefined {
  if (expression?.kind === "wildcard") return { text: "_", span: expression.span };
  if (expression?.kind !== "name" || expression.qualifier !== undefined) return undefined;
  return { text: expression.text, span: expression.span };
}

/** The names of `x y z`, which the grammar reads as an application. */
export function namesIn(expression: Expression): Name[] | undefined {
  const parts = expression.kind === "apply"
    ? [expression.head, ...expression.args.map(({ brackets, value }) => (brackets === "round" ? value : undefined))]
    : [expression];
  const names = parts.map(nameIn);
  return names.every((name) => name !== undefined) ? names : undefined;
}

function valueOf({ value, type, span, prefix }: Item): Expression {
  if (!value) throw new SourceError(span, `as an argument, \`${prefix?.text}\` and its own arguments need parentheses`);
  return type ? { kind: "ascription", value, type, span } : value;
}

/** `(x y : A)` and the like. */
export function namedBinder({ value, type, brackets, span }: Item): Binder | undefined {
  const names = value && type && namesIn(value);
  return names && { brackets, type, span, ...splitPin(names) };
}

function loneType(brackets: Brackets, type: Expression, span: Span): Binder {
  return { brackets, names: [{ text: "_", span }], type, span };
}

/** A named binder, or a type in brackets. */
export function binder(group: Item): Binder {
  return namedBinder(group) ?? loneType(group.brackets, valueOf(group), group.span);
}

function argument(from: Item): Argument<Expression> {
  const { brackets, label, span } = from;
  return label ? { brackets, label, value: valueOf(from), span } : { brackets, value: valueOf(from), span };
}

const extent = (items: readonly Item[], from: number, to: number): Span =>
  (to - from === 1 ? items[from].span : between(items[from].span, items[to - 1].span));

function prefixed(keyword: Token, items: readonly Item[], from: number, to: number): Expression {
  const span = extent(items, from, to);
  const args = items.slice(from + 1, to);
  if (keyword.type === "ordtrans") {
    if (args.length !== 2 || args.some(({ brackets }) => brackets !== "round")) {
      throw new SourceError(span, "`ordtrans` takes two proofs");
    }
    return { kind: "ordtrans", first: valueOf(args[0]), second: valueOf(args[1]), span };
  }
  if (args[0]?.brackets !== "round") throw new SourceError(span, `expected a proof after \`${keyword.text}\``);
  return {
    kind: "tactic",
    keyword: keyword.text as "contra" | "ord" | "injectivity",
    proof: application(items, from + 1, to),
    span,
  };
}

function application(items: readonly Item[], from: number, to: number): Expression {
  const first = items[from];
  if (first.prefix) return prefixed(first.prefix, items, from, to);
  if (first.brackets !== "round") {
    throw new SourceError(
      first.span,
      "these brackets must follow a function, as its argument, or come before an arrow, as a binder",
    );
  }
  const head = valueOf(first);
  if (to - from === 1) return head;
  const args = items.slice(from + 1, to).map(argument);
  const span = extent(items, from, to);
  return head.kind === "apply"
    ? { kind: "apply", head: head.head, args: head.args.concat(args), span }
    : { kind: "apply", head, args, span };
}

function chain(items: readonly Item[], from: number, to: number): Expression {
  const operands: Expression[] = [];
  const operators: Reference[] = [];
  let start = from;
  for (let index = from + 1; index < to; index += 1) {
    const { infix } = items[index];
    if (!infix) continue;
    operands.push(application(items, start, index));
    operators.push(referenceOf(infix));
    start = index;
  }
  const last = application(items, start, to);
  return start === from ? last : { kind: "chain", operands: [...operands, last], operators, span: extent(items, from, to) };
}

function relation(items: readonly Item[], from: number, to: number): Expression {
  let middle: number | undefined;
  for (let index = from + 1; index < to; index += 1) {
    const { infix } = items[index];
    if (!infix || infix.type === "operator") continue;
    if (middle !== undefined) {
      const message = `\`${infix.text}\` cannot follow \`${items[middle].infix?.text}\` without parentheses`;
      throw new SourceError(spanOf(infix), message);
    }
    middle = index;
  }
  if (middle === undefined) return chain(items, from, to);
  const symbol = items[middle].infix?.type === "=" ? "=" : "<";
  return {
    kind: "relation",
    relation: symbol,
    left: chain(items, from, middle),
    right: chain(items, middle, to),
    span: extent(items, from, to),
  };
}

/** What stands before an arrow: binders, if every item is one, or else a type. */
function domain(items: readonly Item[], from: number, to: number): Binder[] {
  const binders: Binder[] = [];
  for (let index = from; index < to; index += 1) {
    const group = items[index];
    const found = group.brackets === "round" ? namedBinder(group) : binder(group);
    if (!found || group.label || (index > from && group.infix)) {
      return [loneType("round", relation(items, from, to), extent(items, from, to))];
    }
    binders.push(found);
  }
  return binders;
}

const isArrow = (token?: Token): boolean => token !== undefined && (token.type === "->" || token.type === "=>");

export function assemble(items: readonly Item[]): Operand {
  const span = extent(items, 0, items.length);
  const domains: { binder: Binder; fat: boolean }[] = [];
  let start = 0;
  for (let index = 1; index < items.length; index += 1) {
    const { infix } = items[index];
    if (!isArrow(infix)) continue;
    for (const found of domain(items, start, index)) domains.push({ binder: found, fat: infix?.type === "=>" });
    start = index;
  }
  let value = relation(items, start, items.length);
  for (const { binder: found, fat } of domains.reverse()) {
    value = { kind: "arrow", binder: found, fat, range: value, span: between(found.span, span) };
  }
  return { value, span };
}
