// Offsets to lines and columns.
import type { Diagnostic, Span } from "../../surface/diagnostic.js";

/** A module's text. `path` is what messages call it. */
export interface SourceText {
  readonly name: string;
  readonly path: string;
  readonly text: string;
}

/** Both count from 1. A column counts code points, so a tab is one. */
export interface Position {
  readonly line: number;
  readonly column: number;
}

const lineTables = new WeakMap<SourceText, readonly number[]>();

function lineStarts(source: SourceText): readonly number[] {
  let starts = lineTables.get(source);
  if (!starts) {
    starts = [0, ...Array.from(source.text.matchAll(/\r\n?|\n/g), (match) => match.index + match[0].length)];
    lineTables.set(source, starts);
  }
  return starts;
}

/** The extent of a line, without its line end. */
export function lineSpan(source: SourceText, line: number): Span {
  const starts = lineStarts(source);
  const start = starts[line - 1];
  let end = starts.at(line) ?? source.text.length;
  while (end > start && "\r\n".includes(source.text[end - 1])) end -= 1;
  return { start, end };
}

export function positionOf(source: SourceText, offset: number): Position {
  const starts = lineStarts(source);
  let [low, high] = [0, starts.length];
  while (high - low > 1) {
    const middle = (low + high) >> 1;
    if (starts[middle] <= offset) low = middle;
    else high = middle;
  }
  const before = source.text.slice(starts[low], offset);
  return { line: low + 1, column: before.length - (before.match(/[\u{10000}-\u{10FFFF}]/gu)?.length ?? 0) + 1 };
}

/** A stretch of a module's source; `end` is the position after its last character. */
export interface Place {
  readonly module: string;
  readonly start: Position;
  readonly end: Position;
}

/** An error or a warning. */
export interface Message extends Place {
  readonly severity: "error" | "warning";
  /** One line. */
  readonly message: string;
  /** Further lines, such as the expected type and the one found. */
  readonly notes: readonly string[];
  /** Other places that explain it. */
  readonly related: readonly (Place & { readonly message: string })[];
}

/** The source that a diagnostic's related place lies in. */
export function relatedSource(
  module: string | undefined,
  source: SourceText,
  sources: readonly SourceText[],
): SourceText | undefined {
  return module === undefined || module === source.name ? source : sources.find(({ name }) => name === module);
}

/** A diagnostic for tools, with whatever `extra` says of each place's source. */
export function toMessage(
  diagnostic: Diagnostic, source: SourceText, sources: readonly SourceText[], extra: (source: SourceText) => object = () => ({}),
): Message {
  const place = (within: SourceText, { start, end }: Span): Place =>
    ({ module: within.name, ...extra(within), start: positionOf(within, start), end: positionOf(within, end) });
  const related = diagnostic.related.flatMap(({ message, span, module }) => {
    const within = relatedSource(module, source, sources);
    return within ? [{ message, ...place(within, span) }] : [];
  });
  const { severity, message, notes, span } = diagnostic;
  return { severity, message, ...place(source, span), notes, related };
}
