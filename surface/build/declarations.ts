// The grammar's actions for declarations.
import { SourceError, type Span } from "../diagnostic.js";
import { isOperator } from "../lexer.js";
import type {
  Argument, Binder, Clause, Constructor, Data, Declaration, Fragment, Import, Name, Option, Pattern, Pin, Reference, Signature,
} from "../syntax.js";
import { between, type Token } from "../token.js";
import type { Block } from "./expressions.js";
import { bounded, nameOf, spanOf, stepsOf } from "./leaves.js";
import { toArray, type List } from "./list.js";
import { application, splitOperands, toArguments, type Piece } from "./patterns.js";
import { binder, namedBinder, type Item, type Operand } from "./sequence.js";

const MAX_PRECEDENCE = 9;

/** What the grammar makes of one declaration's tokens. */
export type Entry = Declaration | { readonly kind: "import"; readonly import: Import };

export interface Options {
  readonly options: readonly Option[];
  readonly span: Span;
}

function moduleName(token: Token): Name {
  if (token.text.split(".").some(isOperator)) throw new SourceError(spanOf(token), "an operator cannot name a module");
  return nameOf(token);
}

export const header = ([, name]: Token[]): Name => moduleName(name);

export function importing([keyword, module, , alias]: Token[]): Entry {
  const span = between(keyword, alias ?? module);
  return { kind: "import", import: { module: moduleName(module), ...(alias && { alias: moduleName(alias) }), span } };
}

export function usually([keyword, fragment]: Token[]): Entry {
  return { kind: "usually", fragment: fragment.text as Fragment, span: between(keyword, fragment) };
}

export function option([word, amount]: Token[]): Option {
  if (amount) return { kind: "fuel", amount: stepsOf(amount), span: between(word, amount) };
  return { kind: word.text as "type-in-type" | "assume-termination", span: spanOf(word) };
}

export function moduleOption(children: unknown[]): Entry {
  const [keyword, chosen] = children as [Token, Option];
  return { kind: "option", option: chosen, span: between(keyword, chosen.span) };
}

export function options(children: unknown[]): Options {
  const [at, , list, close] = children as [Token, Token, List<Option>, Token];
  return { options: toArray(list), span: between(at, close) };
}

export function moreOptions([first, ...rest]: unknown[]): Options {
  const [earlier, later] = [first as Options, options(rest)];
  return { options: [...earlier.options, ...later.options], span: between(earlier.span, later.span) };
}

export function withOptions(children: unknown[]): Entry {
  const [given, member] = children as [Options, Data | Signature | Clause];
  return { ...member, options: given.options };
}

export function fixity(children: unknown[]): Entry {
  const [keyword, precedence, list] = children as [Token, Token, List<Token>];
  const operators = toArray(list).map(nameOf);
  const qualified = operators.find(({ text }) => text.includes("."));
  if (qualified) {
    throw new SourceError(qualified.span, "a fixity is declared for an operator of this module, without a qualifier");
  }
  const associativity = keyword.text === "infixl" ? "left" : keyword.text === "infixr" ? "right" : "none";
  return {
    kind: "fixity", fixity: { associativity, precedence: bounded(precedence, "precedence", MAX_PRECEDENCE) }, operators,
    span: between(keyword, list.last),
  };
}

export function signature(children: unknown[]): Signature {
  const [name, , type] = children as [Token, Token, Operand];
  return { kind: "signature", options: [], axiom: false, name: nameOf(name), type: type.value, span: between(name, type.span) };
}

export function modifiedSignature([first, ...rest]: unknown[]): Signature {
  const modifiers = first as Token[];
  const plain = signature(rest);
  const fragment = modifiers.find(({ type }) => type === "fragment")?.text as Fragment | undefined;
  const pin = modifiers.find(({ type }) => type === "pin")?.text as Pin | undefined;
  const axiom = modifiers[0].type === "axiom";
  const span = between(modifiers[0], plain.span);
  return {
    kind: "signature",
    options: [],
    axiom,
    name: plain.name,
    type: plain.type,
    span,
    ...(fragment && { fragment }),
    ...(pin && { pin }),
  };
}

function definedName({ text, qualifier, span }: Reference): Name {
  if (qualifier !== undefined) throw new SourceError(span, "the name that a clause defines cannot be qualified");
  return { text, span };
}

function infixHead(
  operators: readonly Reference[],
  operands: readonly Pattern[],
): { name: Name; parameters: Argument<Pattern>[] } {
  if (operators.length > 1) {
    throw new SourceError(
      operators[1].span,
      "a clause defines one operator; put the patterns on either side of it in parentheses",
    );
  }
  return {
    name: definedName(operators[0]),
    parameters: operands.map((value) => ({ brackets: "round", value, span: value.span })),
  };
}

/** `f p q`, `p + q`, or `(p ∘ q) r`. */
function clauseHead(pieces: readonly Piece[]): { name: Name; parameters: Argument<Pattern>[] } {
  if (pieces.some((piece) => piece.operator)) {
    const { operands, operators } = splitOperands(pieces);
    return infixHead(operators, operands.map(application));
  }
  const { value, brackets, span } = pieces[0];
  const rest = toArguments(pieces.slice(1));
  if (brackets === "round" && value.kind === "named" && value.args.length === 0) {
    return { name: definedName(value.head), parameters: rest };
  }
  if (brackets !== "round" || value.kind !== "chain") throw new SourceError(span, "expected the name that this clause defines");
  const { name, parameters } = infixHead(value.operators, value.operands);
  return { name, parameters: [...parameters, ...rest] };
}

export function clause(children: unknown[]): Clause {
  const [list, , body] = children as [List<Piece>, Token, Operand];
  const pieces = toArray(list);
  const { name, parameters } = clauseHead(pieces);
  return { kind: "clause", options: [], name, parameters, body: body.value, span: between(pieces[0].span, body.span) };
}

export function recursiveClause(children: unknown[]): Clause {
  const keyword = children[0] as Token;
  const { name, parameters, body, span } = clause(children.slice(1));
  return {
    kind: "clause",
    options: [],
    keyword: keyword.text as "rec" | "ind",
    name,
    parameters,
    body,
    span: between(keyword, span),
  };
}

type DataHead = Pick<Data, "name" | "parameters" | "span">;

export function dataHead(children: unknown[]): DataHead {
  const [keyword, name, parameters] = children as [Token, Token, List<Binder>?];
  return { name: nameOf(name), parameters: toArray(parameters), span: spanOf(keyword) };
}

export function bareParameter([name]: Token[]): Binder {
  const span = spanOf(name);
  return { brackets: "round", names: [nameOf(name)], type: { kind: "universe", level: 0, span }, span };
}

export function parameter([group]: Item[]): Binder {
  const named = namedBinder(group);
  if (!named) throw new SourceError(group.span, "expected a parameter with its type, such as `(a : Type)`");
  return named;
}

export function data(children: unknown[]): Data {
  const [{ name, parameters, span }, , { items, end }] = children as [DataHead, Token, Block<Constructor>];
  return { kind: "data", options: [], name, parameters, constructors: items, span: between(span, end) };
}

export function sortedData([head, , sort, ...rest]: unknown[]): Data {
  return { ...data([head, ...rest]), sort: (sort as Operand).value };
}

export function fields(children: unknown[]): Constructor {
  const [name, , groups] = children as [Token, Token?, List<Item>?];
  return {
    kind: "fields",
    name: nameOf(name),
    fields: toArray(groups).map(binder),
    span: between(name, groups?.last.span ?? name),
  };
}

export function typedConstructor(children: unknown[]): Constructor {
  const [name, , type] = children as [Token, Token, Operand];
  return { kind: "typed", name: nameOf(name), type: type.value, span: between(name, type.span) };
}
