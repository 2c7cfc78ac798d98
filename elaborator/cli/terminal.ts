// The two output streams, and what may be drawn on them.
import type { Progress } from "../project/build.js";

export interface Terminal {
  out(text: string): void;
  err(text: string): void;
  /** Whether `err` may use colour. */
  readonly colour: boolean;
}

const isInteractive = (): boolean => process.stderr.isTTY && process.env.TERM !== "dumb";

export function processTerminal(): Terminal {
  const writer = (name: "stdout" | "stderr") => (text: string): void => {
    const stream = process[name];
    // A reader such as `head` may leave early; the exit code still gives the verdict.
    if (stream.listenerCount("error") === 0) stream.on("error", () => {});
    stream.write(text);
  };
  return { out: writer("stdout"), err: writer("stderr"), colour: isInteractive() && !process.env.NO_COLOR };
}

const STYLES = { error: "1;31", warning: "1;33", note: "1;36", gutter: "1;34", strong: "1" } as const;
export type Style = keyof typeof STYLES;

export const paint = (colour: boolean, style: Style, text: string): string =>
  colour ? `\x1b[${STYLES[style]}m${text}\x1b[0m` : text;

/** Keeps a source or a path from moving the cursor or reordering the line. */
export const printable = (text: string): string => text.replace(/[^\P{Cc}\t\n]|[\p{Bidi_Control}\p{Zl}\p{Zp}]/gu, "\uFFFD");

const PROGRESS_DELAY_MS = 1000;
const PROGRESS_INTERVAL_MS = 100;
const ERASE_LINE = "\r\x1b[K";

/** One line that rewrites itself, on a terminal, once a run has taken a second. */
export class ProgressLine {
  private due = performance.now() + PROGRESS_DELAY_MS;
  private shown = false;

  constructor(private readonly terminal: Terminal, private readonly enabled = isInteractive()) {}

  update({ finished, total, module, fraction }: Progress): void {
    if (!this.enabled || performance.now() < this.due) return;
    this.due = performance.now() + PROGRESS_INTERVAL_MS;
    this.shown = true;
    const line = `[${finished + 1}/${total}] ${printable(module)} ${Math.floor(fraction * 100)}%`;
    this.terminal.err(ERASE_LINE + line.slice(0, (process.stderr.columns || 80) - 1));
  }

  clear(): void {
    if (this.shown) this.terminal.err(ERASE_LINE);
    this.shown = false;
  }
}
