// Words a syntax error from the place where parsing stopped and the tokens that could have stood there.
import { SourceError, type Related } from "./diagnostic.js";
import { END_OF_INPUT } from "./earley.js";
import { between, type Token, type TokenType } from "./token.js";

const PHRASES: readonly (readonly [type: string, phrase: string])[] = [
  ["flag", "`type-in-type`"], ["flag", "`assume-termination`"], ["fuel", "`fuel`"], ["fragment", "`log`"], ["fragment", "`prog`"],
  [")", "`)`"], ["]", "`]`"], ["}", "`}`"], ["in", "`in`"], ["then", "`then`"], ["else", "`else`"], ["of", "`of`"],
  ["where", "`where`"], ["defines", "`=`"],
];

const SYMBOLS = ["=", "->", ":"];

const CLOSERS: ReadonlyMap<TokenType, TokenType> = new Map<TokenType, TokenType>([
  ["(", ")"],
  ["[", "]"],
  ["{", "}"],
  ["let", "in"],
  ["unfold", "in"],
  ["case", "of"],
  ["if", "then"],
  ["then", "else"],
  ["begin", "end"],
]);

function alternatives(phrases: readonly string[]): string {
  return phrases.length > 1 ? `${phrases.slice(0, -1).join(", ")} or ${phrases.at(-1)}` : phrases[0];
}

/** The innermost token before `position` that still waits for its partner. */
function unclosed(tokens: readonly Token[], position: number): Token | undefined {
  const open: Token[] = [];
  for (const token of tokens.slice(0, position)) {
    if (open.length > 0 && CLOSERS.get(open[open.length - 1].type) === token.type) open.pop();
    if (CLOSERS.has(token.type)) open.push(token);
  }
  return open.at(-1);
}

/** Where an expression could go on, what would end it says more than the many things that would continue it. */
function describeExpected(expected: ReadonlySet<string>, opener: Token | undefined, whole: string): string {
  if (expected.has("data")) return "a declaration";
  const inExpression = expected.has("abort");
  if (inExpression && !expected.has("operator")) return "an expression";
  const phrases = PHRASES.filter(([type]) => expected.has(type)).map(([, phrase]) => phrase);
  if (!inExpression) {
    if (expected.has("=>")) phrases.push("`.`");
    else phrases.push(...SYMBOLS.filter((type) => expected.has(type)).map((type) => `\`${type}\``));
    if (expected.has("_")) phrases.push("a pattern");
    else if (expected.has("name")) phrases.push("a name");
    else if (expected.has("number")) phrases.push("a number");
    else if (expected.has("operator")) phrases.push("an operator");
    else if (expected.has("(")) phrases.push(expected.has("[") ? "a field in brackets" : "`(`");
    else if (expected.has("[")) phrases.push("`[`");
  }
  if (expected.has("end")) phrases.push(opener?.text === "{" ? "`;` or `}`" : "a new line");
  if (phrases.length === 0 || expected.has(END_OF_INPUT)) phrases.push(`the end of the ${whole}`);
  return alternatives(phrases);
}

function describeFound(token: Token | undefined, whole: string): string {
  if (!token) return `the end of the ${whole}`;
  if (token.text === "") return "the end of the line";
  const text = token.text.length > 40 ? `${token.text.slice(0, 40)}…` : token.text;
  const reserved = /^[A-Za-z]/.test(text) && !["name", "qualified", "label", "operator", "pin"].includes(token.type);
  return `${reserved ? "the keyword " : ""}\`${text}\``;
}

function hints(tokens: readonly Token[], position: number, expected: ReadonlySet<string>): string[] {
  const found = tokens.at(position);
  const previous = position > 0 ? tokens[position - 1] : undefined;
  if (found?.type === "->" && previous?.type === "fragment") return ["`@` binds looser than an arrow: write `(A @log) -> B`"];
  if (found?.type === "=>" && expected.has("->")) return ["an alternative is written `pattern -> expression`"];
  if (found?.startsLine && previous?.type === "end" && previous.text === "") {
    return ["this line is indented less than the first alternative of the `case`; a tab stops every 8 columns"];
  }
  if (found?.type === "where" && tokens[0].type !== "data") return ["local definitions are written `let x = … in …`"];
  if (found?.type === "=" && tokens[0].type === "data") return ["a datatype is written `data T where`, with a constructor a line"];
  if (found?.type === ")" && previous?.type === "(") return ["an impossible case is simply left out, or written `case e of {}`"];
  if (found?.type === ",") {
    const bracket = unclosed(tokens, position)?.type;
    if (bracket === "[") return ["there are no list literals: write `a :: b :: Nil`"];
    if (bracket === "(") return ["there are no tuples: write `Pair a b`"];
  }
  if (found?.type === ":" && expected.has("abort")) {
    return ["a type ascription needs parentheses, `(e : A)`, and a new declaration must not be indented"];
  }
  return [];
}

/** `whole` is what the tokens were meant to be, such as "declaration". */
export function syntaxError(
  tokens: readonly Token[],
  position: number,
  expected: ReadonlySet<string>,
  whole: string,
): SourceError {
  // What layout inserts has no text to point at; the token that made it end a block has.
  let index = position;
  while (tokens[index]?.text === "") index += 1;
  const written = tokens.at(index);
  const found = written && index > position && written.startsLine ? tokens[position] : written;
  const end = tokens.at(-1)?.end ?? 0;
  const span = found ? between(found, found) : { start: end, end };

  const opener = unclosed(tokens, position);
  const closer = opener && CLOSERS.get(opener.type);
  const related: Related[] =
    opener && opener.text !== "" && closer && expected.has(closer)
      ? [{ message: `to match this \`${opener.text}\``, span: between(opener, opener) }]
      : [];
  const message = `expected ${describeExpected(expected, opener, whole)}, found ${describeFound(found, whole)}`;
  return new SourceError(span, message, hints(tokens, position, expected), related);
}
