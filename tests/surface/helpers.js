import { parseExpression, parseModule } from "../../dist/surface/parser.js";

/** A tree without its spans and its absent properties. */
export function bare(tree) {
  if (Array.isArray(tree)) return tree.map(bare);
  if (typeof tree !== "object") return tree;
  return Object.fromEntries(
    Object.entries(tree)
      .filter(([key, value]) => key !== "span" && value !== undefined)
      .map(([key, value]) => [key, bare(value)]),
  );
}

export const expression = (text) => bare(parseExpression(text));

/** The module of a text that has no syntax error. */
export function module(text) {
  const { module: parsed, diagnostics } = parseModule(text);
  if (diagnostics.length > 0) throw new Error(`${diagnostics[0].message}, at ${diagnostics[0].span.start} in:\n${text}`);
  return bare(parsed);
}

/** Each syntax error of a text, as `line: message`. */
export function errors(text) {
  return parseModule(text).diagnostics.map(({ span, message }) => `${text.slice(0, span.start).split("\n").length}: ${message}`);
}
