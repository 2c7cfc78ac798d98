// What a module is called, given its header and the name that its place suggests.
import { warning, type Diagnostic, type Span } from "../../surface/diagnostic.js";
import { MAX_NAME_LENGTH, NAME_TOO_LONG, Scanner } from "../../surface/lexer.js";
import { parseHeader } from "../../surface/parser.js";
import { between, type Token } from "../../surface/token.js";
import { errorAt, nameSpan, type Header, type Unresolved } from "./graph.js";

/** The prefix of the standard library's modules. */
export const LIBRARY_PREFIX = "Std.";

/** A file that has no `module` line and no import, and uses a `Nat` that it does not declare, means the library's. */
export function withImplied<Parsed extends Header>(parsed: Parsed, text: string): Parsed {
  if (parsed.name !== undefined || parsed.imports.length > 0 || !text.includes("Nat")) return parsed;
  const scanner = new Scanner(text);
  let use: Span | undefined;
  for (let previous: Token | undefined, token = scanner.next(); token; previous = token, token = scanner.next()) {
    if (token.type !== "name" || token.text !== "Nat") continue;
    if (token.column === 1 || ["data", "fragment", "axiom"].includes(previous?.type ?? "")) return parsed;
    use ??= between(token, token);
  }
  return use === undefined ? parsed : { ...parsed, imports: [{ module: { text: `${LIBRARY_PREFIX}Nat`, span: use }, span: use }] };
}

export const readHeader = (text: string): Header => withImplied(parseHeader(text), text);

function isModuleName(name: string): boolean {
  return name.length <= MAX_NAME_LENGTH && parseHeader(`module ${name} where`).name?.text === name;
}

/** The header decides. A module without one is named `suggested`; `matches` says whether a header agrees with the place. */
export function nameModule(header: Header, suggested: string, matches: boolean): { name: string; diagnostics: Diagnostic[] } {
  if (header.name) {
    const { text, span } = header.name;
    if (text.length > MAX_NAME_LENGTH) return { name: text, diagnostics: [errorAt(span, NAME_TOO_LONG)] };
    const message = `the module is named \`${text}\`, but its file is named \`${suggested}\``;
    return {
      name: text,
      diagnostics: matches ? [] : [warning(span, message, ["an import looks for a file of the module's name"])],
    };
  }
  if (isModuleName(suggested)) return { name: suggested, diagnostics: [] };
  const notes = ["rename the file, or begin it with a line such as `module Main where`"];
  return { name: suggested, diagnostics: [errorAt(nameSpan(header), `\`${suggested}\` cannot be the name of a module`, notes)] };
}

export function misnamed(name: string, path: string, actual: string): Unresolved {
  return { message: `cannot find the module \`${name}\``, notes: [`${path} holds the module \`${actual}\``] };
}
