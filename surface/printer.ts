// Syntax trees to text that parses back to the same trees. An expression is printed on one line.
import { namesIn } from "./build/sequence.js";
import { printFixity } from "./fixity.js";
import { isOperator } from "./lexer.js";
import type {
  Argument, Binder, Brackets, Chain, Constructor, Declaration, Expression, Module, Name, Option, Pattern, Reference, Scrutinee,
} from "./syntax.js";

export { isOperator };

/** How tightly a form binds. An `Open` one extends as far to the right as it can. */
enum Level { Open, At, Arrow, Relation, Chain, Application, Atom }

type Form<Kind> = Extract<Expression, { kind: Kind }>;

const BRACKETS: Readonly<Record<Brackets, string>> = { round: "()", square: "[]", curly: "{}" };

const enclose = (brackets: Brackets, text: string): string => BRACKETS[brackets][0] + text + BRACKETS[brackets][1];
const parenthesise = (needed: boolean, text: string): string => (needed ? `(${text})` : text);

/** Concatenates, where `Array.join` would copy the text of a deep term again at each level. */
function joined(parts: readonly (string | undefined | false)[], separator = " "): string {
  let text = "";
  for (const part of parts) if (part) text = text === "" ? part : text + separator + part;
  return text;
}

const qualified = ({ qualifier, text }: Reference): string => (qualifier === undefined ? text : `${qualifier}.${text}`);
const reference = (target: Reference): string => parenthesise(isOperator(target.text), qualified(target));
const name = ({ text }: Name): string => parenthesise(isOperator(text), text);

function chain<T>({ operands, operators }: Chain<T>, print: (part: T) => string): string {
  return joined(operands.flatMap((part, index) => [index > 0 && qualified(operators[index - 1]), print(part)]));
}

function levelOf(expression: Expression): Level {
  switch (expression.kind) {
    case "lambda": case "fix": case "let": case "case": case "if": case "unfold": return Level.Open;
    case "at": return Level.At;
    case "arrow": return Level.Arrow;
    case "relation": return Level.Relation;
    case "chain": return Level.Chain;
    case "apply": case "tactic": case "ordtrans": return Level.Application;
    case "universe": return expression.level > 0 ? Level.Application : Level.Atom;
    case "join": return expression.steps.length > 0 ? Level.Application : Level.Atom;
    case "name": case "explicit": case "number": case "wildcard": case "hole": case "ascription": case "abort": case "trustme":
      return Level.Atom;
  }
}

const within = (level: Level, expression: Expression): string =>
  parenthesise(levelOf(expression) < level, printExpression(expression));

/** Whether the text would look like `x = …`, which in braces is a label. */
function startsWithLabel(expression: Expression): boolean {
  if (expression.kind === "at") return startsWithLabel(expression.type);
  if (expression.kind === "arrow") return startsWithLabel(expression.binder.type);
  return expression.kind === "relation" && expression.relation === "=" && expression.left.kind === "name";
}

/** Whether the text would begin with `(x y : A)`, which before an arrow is a binder. */
function startsWithBinder(expression: Expression): boolean {
  const head = expression.kind === "apply" ? expression.head : expression;
  return head.kind === "ascription" && namesIn(head.value) !== undefined;
}

/** A function or an argument. A numeral that came `next` after `Type` or `join` would be read as part of it. */
function operand(value: Expression, next?: Expression): string {
  const absorbs = (value.kind === "universe" || value.kind === "join") && next?.kind === "number";
  return parenthesise(absorbs || levelOf(value) < Level.Atom, printExpression(value));
}

function application({ head, args }: Form<"apply">): string {
  const plain = (index: number): Expression | undefined => (args[index]?.brackets === "round" ? args[index].value : undefined);
  return joined([operand(head, plain(0)), ...args.map(({ brackets, label, value }, index) => {
    if (brackets === "round") return operand(value, plain(index + 1));
    if (label) return `{${name(label)} = ${printExpression(value)}}`;
    return enclose(brackets, parenthesise(brackets === "curly" && startsWithLabel(value), printExpression(value)));
  })]);
}

const isLoneType = ({ names, pin }: Binder): boolean => !pin && names.length === 1 && names[0].text === "_";

const namedBinder = ({ brackets, pin, names, type }: Binder): string =>
  enclose(brackets, joined([pin, ...names.map(name), ":", printExpression(type)]));

function field(binder: Binder): string {
  const { brackets, type } = binder;
  return isLoneType(binder) && !(brackets === "curly" && startsWithLabel(type))
    ? enclose(brackets, printExpression(type))
    : namedBinder(binder);
}

function domain(binder: Binder): string {
  if (binder.brackets !== "round" || !isLoneType(binder)) return field(binder);
  return parenthesise(levelOf(binder.type) < Level.Relation || startsWithBinder(binder.type), printExpression(binder.type));
}

function arrows(expression: Form<"arrow">): string {
  let text = "";
  let rest: Expression = expression;
  for (; rest.kind === "arrow"; rest = rest.range) text += `${domain(rest.binder)} ${rest.fat ? "=>" : "->"} `;
  return text + within(Level.Arrow, rest);
}

function scrutinee({ value, equation }: Scrutinee): string {
  const text = within(Level.Arrow, value);
  return equation ? `${text} [${name(equation)}]` : parenthesise(text.endsWith("]"), text);
}

function caseOf({ scrutinees, alternatives }: Form<"case">): string {
  const rows = alternatives.map(
    ({ patterns, body }) => `${joined(patterns.map(printPattern), ", ")} -> ${printExpression(body)}`,
  );
  return `case ${joined(scrutinees.map(scrutinee), ", ")} of ${rows.length === 0 ? "{}" : `{ ${joined(rows, "; ")} }`}`;
}

function letIn({ fragment, pin, irrelevant, name: bound, equation, type, value, body }: Form<"let">): string {
  const head = joined(["let", fragment, pin, irrelevant ? `[${name(bound)}]` : name(bound), equation && `[${name(equation)}]`]);
  if (!type) return `${head} = ${printExpression(value)} in ${printExpression(body)}`;
  // The annotation ends at the last `=` that is outside brackets, or at the first if it follows a lone `Type`.
  const annotation = within(Level.At, type);
  const definition = levelOf(value) === Level.Open ? printExpression(value) : within(Level.Chain, value);
  return `${head} : ${parenthesise(/^Type( \d+)? = /.test(annotation), annotation)} = ${definition} in ${printExpression(body)}`;
}

function unfold({ keyword, steps, subject, body }: Form<"unfold">): string {
  const text = printExpression(subject);
  const head = steps === undefined ? `${keyword} ${parenthesise(/^\d/.test(text), text)}` : `${keyword} ${steps} ${text}`;
  return `${head} in ${printExpression(body)}`;
}

export function printExpression(expression: Expression): string {
  switch (expression.kind) {
    case "name":
      return reference(expression);
    case "explicit":
      return `!${reference(expression.target)}`;
    case "number":
      return String(expression.value);
    case "universe":
      return expression.level === 0 ? "Type" : `Type ${expression.level}`;
    case "wildcard":
      return "_";
    case "hole":
      return `?${expression.name}`;
    case "arrow":
      return arrows(expression);
    case "lambda":
      return `\\${joined(expression.parameters.map(lambdaParameter))}. ${printExpression(expression.body)}`;
    case "fix":
      return joined([
        expression.keyword,
        name(expression.name),
        ...expression.parameters.map(parameter),
        "=",
        printExpression(expression.body),
      ]);
    case "apply":
      return application(expression);
    case "chain":
      return chain(expression, (part) => within(Level.Application, part));
    case "relation":
      return `${within(Level.Chain, expression.left)} ${expression.relation} ${within(Level.Chain, expression.right)}`;
    case "ascription":
      return `(${printExpression(expression.value)} : ${printExpression(expression.type)})`;
    case "at":
      return `${within(Level.Arrow, expression.type)} @${expression.fragment}`;
    case "let":
      return letIn(expression);
    case "case":
      return caseOf(expression);
    case "if": {
      const [condition, consequent, alternative] = [expression.condition, expression.consequent, expression.alternative].map(
        printExpression,
      );
      return `if ${condition} then ${consequent} else ${alternative}`;
    }
    case "join":
      return [expression.keyword, ...expression.steps].join(" ");
    case "unfold":
      return unfold(expression);
    case "tactic":
      return `${expression.keyword} ${within(Level.Atom, expression.proof)}`;
    case "ordtrans":
      return `ordtrans ${operand(expression.first, expression.second)} ${operand(expression.second)}`;
    case "abort":
      return "abort";
    case "trustme":
      return "TRUSTME";
  }
}

const isCompound = (pattern: Pattern): boolean =>
  pattern.kind === "chain" || (pattern.kind === "named" && pattern.args.length > 0);

/** `x : A`, without its brackets. A constructor's arguments are parenthesised, or they would be more names of that type. */
function typed({ pin, pattern, type }: Extract<Pattern, { kind: "typed" }>): string {
  return joined([pin, parenthesise(isCompound(pattern), printPattern(pattern)), ":", printExpression(type)]);
}

function parameter({ brackets, label, value }: Argument<Pattern>): string {
  if (label) return `{${name(label)} = ${printPattern(value)}}`;
  if (value.kind === "typed") return enclose(brackets, typed(value));
  return brackets === "round" && !isCompound(value) ? printPattern(value) : enclose(brackets, printPattern(value));
}

/** A dot outside brackets would end the parameters. */
function lambdaParameter(argument: Argument<Pattern>): string {
  const { brackets, value } = argument;
  const dotted =
    value.kind === "forced" || (value.kind === "named" && value.args.length === 0 && value.head.qualifier !== undefined);
  return parenthesise(brackets === "round" && dotted, parameter(argument));
}

export function printPattern(pattern: Pattern): string {
  switch (pattern.kind) {
    case "wildcard": return "_";
    case "number": return String(pattern.value);
    case "named": return joined([(pattern.forced ? "." : "") + reference(pattern.head), ...pattern.args.map(parameter)]);
    case "forced": return `.${parenthesise(pattern.value.kind !== "name", printExpression(pattern.value))}`;
    case "typed": return `(${typed(pattern)})`;
    case "chain": return chain(pattern, (part) => parenthesise(part.kind === "chain", printPattern(part)));
  }
}

const option = (chosen: Option): string => (chosen.kind === "fuel" ? `fuel ${chosen.amount}` : chosen.kind);

function constructor(declared: Constructor): string {
  if (declared.kind === "typed") return `${name(declared.name)} : ${printExpression(declared.type)}`;
  return joined([name(declared.name), declared.fields.length > 0 && "of", ...declared.fields.map(field)]);
}

const indent = (line: string): string => `  ${line}`;

function bareLines(declaration: Declaration): string[] {
  switch (declaration.kind) {
    case "data": {
      const { parameters, sort, constructors } = declaration;
      const head = joined([
        "data",
        name(declaration.name),
        ...parameters.map(namedBinder),
        sort && `: ${printExpression(sort)}`,
        "where",
      ]);
      return constructors.length === 0 ? [`${head} {}`] : [head, ...constructors.map(constructor).map(indent)];
    }
    case "signature": {
      const { axiom, fragment, pin, type } = declaration;
      return [joined([axiom && "axiom", fragment, pin, name(declaration.name), ":", printExpression(type)])];
    }
    case "clause": {
      const { keyword, parameters, body } = declaration;
      return [joined([keyword, name(declaration.name), ...parameters.map(parameter), "=", printExpression(body)])];
    }
    case "mutual": return ["mutual", ...declaration.members.flatMap(lines).map(indent)];
    case "fixity": return [joined([printFixity(declaration.fixity), ...declaration.operators.map(({ text }) => text)])];
    case "usually": return [`usually ${declaration.fragment}`];
    case "option": return [`option ${option(declaration.option)}`];
    case "broken": return ["-- a declaration with a syntax error"];
  }
}

function lines(declaration: Declaration): string[] {
  const options = "options" in declaration ? declaration.options : [];
  return options.length > 0 ? [`@[${options.map(option).join(", ")}]`, ...bareLines(declaration)] : bareLines(declaration);
}

export function printModule(module: Module): string {
  const imports = module.imports.map(({ module: { text }, alias }) => joined(["import", text, alias && `as ${alias.text}`]));
  const paragraphs = [module.name && `module ${module.name.text} where`, imports.join("\n")];
  let text = joined(paragraphs, "\n\n");
  let previous: string | undefined;
  for (const declaration of module.declarations) {
    // A signature and its clauses stay together.
    const current = "name" in declaration ? declaration.name.text : undefined;
    text = joined([text, lines(declaration).join("\n")], current !== undefined && current === previous ? "\n" : "\n\n");
    previous = current;
  }
  return text === "" ? "" : `${text}\n`;
}
