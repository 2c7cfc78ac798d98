// Text to syntax trees.
import type { Entry, Options } from "./build/declarations.js";
import type { Operand } from "./build/sequence.js";
import { guessNames, isMutual, markKeywords, optionsLength, sourceOf, splitDeclarations } from "./declarations.js";
import { SourceError, type Diagnostic } from "./diagnostic.js";
import { Earley } from "./earley.js";
import { syntaxError } from "./expected.js";
import grammar from "./grammar.js";
import { layOut } from "./layout.js";
import { Scanner } from "./lexer.js";
import type { Broken, Declaration, Expression, Import, Member, Module, Name } from "./syntax.js";
import { between, type Token } from "./token.js";

export { MAX_NUMERAL } from "./build/leaves.js";

/** The grammar's start symbols, with the values of their rules. */
interface Starts {
  readonly Header: Name;
  readonly Entry: Entry;
  readonly Options: Options;
  readonly Expression: Operand;
}

/** The most tokens in one declaration. Nested as deeply as they can be, that many take about 2 GB to parse. */
export const MAX_DECLARATION_TOKENS = 2_000_000;

let earley: Earley | undefined;

function parse<Start extends keyof Starts>(start: Start, tokens: readonly Token[]): Starts[Start] {
  const unreadable = tokens.find(({ type }) => type === "error");
  if (unreadable) throw new SourceError(between(unreadable, unreadable), unreadable.text);
  if (tokens.length > MAX_DECLARATION_TOKENS) {
    const message = `this declaration is above the limit of ${MAX_DECLARATION_TOKENS.toLocaleString("en-US")} tokens`;
    throw new SourceError(between(tokens[0], tokens[0]), message, ["split it into several definitions"]);
  }
  earley ??= new Earley(grammar, ["Header", "Entry", "Options", "Expression"]);
  const outcome = earley.parse(start, tokens);
  if (outcome.parsed) return outcome.value as Starts[Start];
  throw syntaxError(tokens, outcome.position, outcome.expected, start === "Expression" ? "expression" : "declaration");
}

const extent = (tokens: readonly Token[]) => between(tokens[0], tokens[tokens.length - 1]);

class ModuleParser {
  readonly diagnostics: Diagnostic[] = [];
  readonly name: Name | undefined;
  /** The tokens of each declaration, read on demand. */
  readonly declarations: Iterable<Token[]>;

  constructor(text: string) {
    const scanner = new Scanner(text);
    let token = scanner.next();
    if (token?.type === "module") {
      const header: Token[] = [];
      do {
        header.push(token);
        token = scanner.next();
      } while (
        token &&
        header[header.length - 1].type !== "where" &&
        !(token.startsLine && token.column === 1 && token.type !== "where")
      );
      this.name = this.attempt(() => parse("Header", layOut(header)));
    }
    this.declarations = splitDeclarations(token, () => scanner.next());
  }

  report(error: SourceError): void {
    this.diagnostics.push(error.diagnostic);
  }

  private attempt<T>(action: () => T): T | undefined {
    try {
      return action();
    } catch (error) {
      if (!(error instanceof SourceError)) throw error;
      this.report(error);
      return undefined;
    }
  }

  private plain(written: readonly Token[]): Entry {
    const tokens = markKeywords(layOut(written));
    return this.attempt(() => parse("Entry", tokens)) ?? { kind: "broken", names: guessNames(tokens), span: extent(written) };
  }

  private member(tokens: readonly Token[]): Member {
    const entry = isMutual(tokens, optionsLength(tokens)) ? undefined : this.plain(tokens);
    if (entry?.kind === "data" || entry?.kind === "signature" || entry?.kind === "clause" || entry?.kind === "broken") {
      return entry;
    }
    this.report(new SourceError(between(tokens[0], tokens[0]), "a `mutual` block holds only datatypes, signatures and clauses"));
    return { kind: "broken", names: [], span: extent(tokens) } satisfies Broken;
  }

  entry(tokens: readonly Token[]): Entry {
    const start = optionsLength(tokens);
    if (!isMutual(tokens, start)) return this.plain(tokens);
    const given = start > 0 ? this.attempt(() => parse("Options", markKeywords(tokens.slice(0, start)))) : undefined;
    const next = sourceOf(tokens.slice(start + 1));
    const members = Array.from(splitDeclarations(next(), next), (member) => this.member(member));
    if (members.length === 0) {
      this.report(new SourceError(between(tokens[start], tokens[start]), "expected indented declarations after `mutual`"));
    }
    return { kind: "mutual", options: given?.options ?? [], members, span: extent(tokens) };
  }
}

/** Parses each declaration by itself. One with a syntax error is reported, and stands in the tree as `broken`. */
export function parseModule(text: string): { module: Module; diagnostics: Diagnostic[] } {
  const parser = new ModuleParser(text);
  const imports: Import[] = [];
  const declarations: Declaration[] = [];
  let inHeader = true;
  for (const tokens of parser.declarations) {
    inHeader &&= belongsToHeader(tokens);
    const entry = parser.entry(tokens);
    if (entry.kind !== "import") declarations.push(entry);
    else if (inHeader) imports.push(entry.import);
    else {
      parser.report(new SourceError(entry.import.span, "an import must come before the module's declarations"));
      declarations.push({ kind: "broken", names: [], span: entry.import.span });
    }
  }
  return { module: { ...(parser.name && { name: parser.name }), imports, declarations }, diagnostics: parser.diagnostics };
}

/** Imports may be mixed with the lines that set a module's options. */
function belongsToHeader(tokens: readonly Token[]): boolean {
  const [{ type, text }] = tokens;
  return type === "import" || type === "usually" || type === "error" || text === "option";
}

/** The name and imports that `parseModule` would give, without reading further. Syntax errors are left to `parseModule`. */
export function parseHeader(text: string): Pick<Module, "name" | "imports"> {
  const parser = new ModuleParser(text);
  const imports: Import[] = [];
  for (const tokens of parser.declarations) {
    if (!belongsToHeader(tokens)) break;
    const entry = parser.entry(tokens);
    if (entry.kind === "import") imports.push(entry.import);
  }
  return { ...(parser.name && { name: parser.name }), imports };
}

/** @throws SourceError */
export function parseExpression(text: string): Expression {
  const scanner = new Scanner(text);
  const tokens: Token[] = [];
  for (let token = scanner.next(); token; token = scanner.next()) tokens.push(token);
  return parse("Expression", layOut(tokens)).value;
}
