// Cuts a stream of tokens into declarations, so that each is parsed, and fails, by itself.
import type { Name } from "./syntax.js";
import { between, CONTINUERS, isCloser, isOpener, retag, type Token, type TokenType } from "./token.js";

export type TokenSource = () => Token | undefined;

export function sourceOf(tokens: readonly Token[]): TokenSource {
  let position = 0;
  return () => tokens[position++];
}

/** The number of tokens in the `@[…]` groups that `tokens` begins with. */
export function optionsLength(tokens: readonly Token[]): number {
  let length = 0;
  while (tokens[length]?.type === "@") {
    let end = length;
    while (end < tokens.length && tokens[end].type !== "]") end += 1;
    if (end === tokens.length) break;
    length = end + 1;
  }
  return length;
}

/** A declaration starts on each line that is indented no further than those before it, unless that follows a `{` or `;`. */
function* splitByIndentation(first: Token, next: TokenSource): Generator<Token[]> {
  let margin = first.column;
  let tokens = [first];
  let braces = 0;
  let onlyOptions = first.type === "@";
  for (let token = next(); token; token = next()) {
    const { type: last } = tokens[tokens.length - 1];
    braces += last === "{" ? 1 : last === "}" ? -1 : 0;
    const continues = CONTINUERS.has(token.type) || (braces > 0 && (last === "{" || last === ";"));
    if (onlyOptions && token.type !== "@" && last === "]") onlyOptions = false;
    else if (token.startsLine && token.column <= margin && !continues && !(onlyOptions && token.type === "@")) {
      yield tokens;
      tokens = [];
      braces = 0;
      margin = token.column;
      onlyOptions = token.type === "@";
    }
    tokens.push(token);
  }
  yield tokens;
}

function* splitBySemicolons(open: Token, next: TokenSource): Generator<Token[]> {
  let tokens: Token[] = [];
  let depth = 0;
  for (let token = next(); token; token = next()) {
    if (depth > 0 || (token.type !== ";" && token.type !== "}")) {
      if (token.type === "{") depth += 1;
      if (token.type === "}") depth -= 1;
      tokens.push(token);
      continue;
    }
    if (tokens.length > 0) yield tokens;
    tokens = [];
    if (token.type === "}") {
      const extra = next();
      if (extra) {
        yield[extra.type === "error" ? extra : retag(extra, "error", "nothing may follow the `}` that ends the declarations")];
      }
      return;
    }
  }
  if (tokens.length > 0) yield tokens;
  yield [retag(open, "error", "this `{` is never closed")];
}

/** The declarations of a module or a `mutual` block, which are either lined up or written `{ a ; b }`. */
export function splitDeclarations(first: Token | undefined, next: TokenSource): Iterable<Token[]> {
  if (!first) return [];
  return first.type === "{" ? splitBySemicolons(first, next) : splitByIndentation(first, next);
}

/** Whether the declaration at `start` is a `mutual` block, and not a definition named `mutual`. */
export function isMutual(tokens: readonly Token[], start: number): boolean {
  if (tokens[start]?.type !== "name" || tokens[start].text !== "mutual") return false;
  const next = tokens.at(start + 1);
  if (!next) return true;
  if (next.type === "{") return tokens[tokens.length - 1].type === "}" && !hasOuterEquals(tokens);
  return next.startsLine ? !CONTINUERS.has(next.type) : ["data", "fragment", "axiom", "@"].includes(next.type);
}

/** The tokens outside all brackets. */
function outermost(tokens: readonly Token[]): Token[] {
  let depth = 0;
  return tokens.filter(({ type }) => {
    if (isOpener(type)) depth += 1;
    if (isCloser(type)) depth -= 1;
    return depth <= 0 && !isCloser(type);
  });
}

const hasOuterEquals = (tokens: readonly Token[]): boolean => outermost(tokens).some(({ type }) => type === "=");

const DIRECTIVES: ReadonlyMap<string, TokenType> = new Map<string, TokenType>([
  ["option", "option"], ["infix", "associativity"], ["infixl", "associativity"], ["infixr", "associativity"],
]);

/** Marks the words that are keywords only at the head of a declaration. It takes, and changes, tokens after layout. */
export function markKeywords(tokens: Token[]): Token[] {
  const mark = (index: number, text: string, type: TokenType): void => {
    if (tokens[index]?.type === "name" && tokens[index].text === text) tokens[index] = retag(tokens[index], type);
  };
  const start = optionsLength(tokens);
  for (let index = 0; index < start; index += 1) mark(index, "fuel", "fuel");
  if (start === tokens.length) return tokens;

  const { type, text } = tokens[start];
  const directive = DIRECTIVES.get(text);
  if (directive && !tokens.some((token) => token.type === "=" || token.type === ":")) {
    mark(start, text, directive);
    mark(start + 1, "fuel", "fuel");
  }
  if (type === "import") mark(start + 2, "as", "as");

  let head = start;
  while (tokens[head]?.type === "axiom" || tokens[head]?.type === "fragment") head += 1;
  if (tokens[head + 1]?.type === "name" && tokens[head + 2]?.type === ":") {
    mark(head, "erased", "pin");
    mark(head, "kept", "pin");
  }
  return tokens;
}

/** What a declaration that does not parse seems to declare, so that uses of those names cause no further errors. */
export function guessNames(tokens: readonly Token[]): Name[] {
  const body = tokens.slice(optionsLength(tokens));
  const name = (token: Token): Name => ({ text: token.text, span: between(token, token) });
  if (["import", "module", "usually", "option", "associativity"].includes(body[0]?.type)) return [];
  if (body[0]?.type === "data") {
    const declares = (token: Token, index: number): boolean =>
      token.type === "name" && (token.startsLine || ["data", "begin", ";"].includes(body[index - 1].type));
    return body.filter(declares).map(name);
  }
  const outer = outermost(body);
  const end = outer.findIndex(({ type }) => type === "=" || type === ":");
  const head = end < 0 ? outer.slice(0, 2) : outer.slice(0, end);
  const declared = head.find(({ type }) => type === "operator") ?? head.find(({ type }) => type === "name");
  return declared ? [name(declared)] : [];
}
