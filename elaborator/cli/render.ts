// Diagnostics as text: a heading that editors can follow, the source with the span underlined, and the notes.
import { eastAsianWidth } from "get-east-asian-width";
import type { Diagnostic, Span } from "../../surface/diagnostic.js";
import { TAB_WIDTH } from "../../surface/lexer.js";
import { lineSpan, positionOf, relatedSource, type SourceText } from "../project/positions.js";
import { paint, printable, type Style } from "./terminal.js";

/** Of a longer line, only this many characters around the span's start are shown. */
const WINDOW = 140;
/** Of a longer span, only the first two lines and the last are shown. */
const MAX_LINES = 4;

/** A text as it is shown from `column`, and the column after it. */
function display(text: string, column: number): [string, number] {
  let [shown, next] = ["", column];
  for (const character of printable(text)) {
    const width = character === "\t" ? TAB_WIDTH - (next % TAB_WIDTH)
      : /[\p{M}\p{Cf}]/u.test(character) ? 0 : eastAsianWidth(character.codePointAt(0) ?? 0);
    shown += character === "\t" ? " ".repeat(width) : character;
    next += width;
  }
  return [shown, next];
}

/** A line's text, and the columns of the part of `span` that lies in it. */
function markLine({ text }: SourceText, line: Span, span: Span): { shown: string; from: number; to: number } {
  const clamp = (offset: number, low: number, high: number): number => Math.max(low, Math.min(offset, high));
  const indentation = span.start < line.start ? text.slice(line.start, line.end).search(/\S|$/) : 0;
  const start = clamp(span.start, line.start + indentation, line.end);
  const left = line.end - line.start > WINDOW ? Math.max(line.start, start - WINDOW / 2) : line.start;
  const right = Math.min(line.end, left + WINDOW);
  const end = clamp(span.end, start, right);
  const [before, from] = display((left > line.start ? "…" : "") + text.slice(left, start), 0);
  const [marked, to] = display(text.slice(start, end), from);
  const [after] = display(text.slice(end, right) + (right < line.end ? "…" : ""), to);
  return { shown: before + marked + after, from, to };
}

function linesOf(source: SourceText, span: Span): number[] {
  const first = positionOf(source, span.start).line;
  const last = positionOf(source, Math.max(span.start, span.end - 1)).line;
  return last - first < MAX_LINES
    ? Array.from({ length: last - first + 1 }, (_, index) => first + index)
    : [first, first + 1, last];
}

const labelWidth = (note: string) => /^[a-z ]+: /.exec(note)?.[0].length;

function block(
  source: SourceText,
  span: Span,
  style: Style,
  message: string,
  notes: readonly string[],
  colour: boolean,
): string[] {
  const { line, column } = positionOf(source, span.start);
  const lines = linesOf(source, span);
  const width = String(lines.at(-1)).length;
  const gutter = (label: string, bar = "|"): string => paint(colour, "gutter", `${label.padStart(width)} ${bar}`);
  const place = paint(colour, "strong", `${printable(source.path)}:${line}:${column}:`);
  const output = [`${place} ${paint(colour, style, `${style}:`)} ${paint(colour, "strong", printable(message))}`];
  lines.forEach((number, index) => {
    const { shown, from, to } = markLine(source, lineSpan(source, number), span);
    if (index > 0 && number > lines[index - 1] + 1) output.push(gutter("", "…"));
    output.push(`${gutter(String(number))} ${shown}`.trimEnd());
    const underline = (style === "note" ? "-" : "^").repeat(Math.max(to - from, index === 0 ? 1 : 0));
    if (underline) output.push(`${gutter("")} ${" ".repeat(from)}${paint(colour, style, underline)}`);
  });
  notes.forEach((note, i) => {
    // A note continues the one before it if it is indented, or if their labels are lined up.
    const continues = i > 0 && (/^\s/.test(note) || (labelWidth(note) ?? -1) === labelWidth(notes[i - 1]));
    printable(note).split("\n").forEach((text, index) => output.push(`${gutter("", index > 0 || continues ? " " : "=")} ${text}`));
  });
  return output;
}

/** The lines of a diagnostic in `source`, and an empty one. `sources` are the modules that its related places may lie in. */
export function renderDiagnostic(
  diagnostic: Diagnostic,
  source: SourceText,
  sources: readonly SourceText[],
  colour: boolean,
): string {
  const related = diagnostic.related.flatMap(({ message, span, module }) => {
    const within = relatedSource(module, source, sources);
    return within ? block(within, span, "note", message, [], colour) : [`note: ${printable(message)}`];
  });
  const { span, severity, message, notes } = diagnostic;
  return `${[...block(source, span, severity, message, notes, colour), ...related].join("\n")}\n\n`;
}
