/** A stretch of a decoded source text, as offsets in UTF-16 code units; `end` is exclusive. */
export interface Span {
  readonly start: number;
  readonly end: number;
}

/** For what has no place in the source. */
export const NOWHERE: Span = { start: 0, end: 0 };

/** Another place that explains a diagnostic. It is in the same module unless `module` says otherwise. */
export interface Related {
  readonly message: string;
  readonly span: Span;
  readonly module?: string;
}

export interface Diagnostic {
  readonly severity: "error" | "warning";
  /** One line, starting in lower case, with no full stop. */
  readonly message: string;
  readonly span: Span;
  /** Lines to show under the excerpt, such as `expected: Nat`. */
  readonly notes: readonly string[];
  readonly related: readonly Related[];
}

/** An error in the user's source. It abandons one declaration, never the module. */
export class SourceError extends Error {
  readonly diagnostic: Diagnostic;

  constructor(span: Span, message: string, notes: readonly string[] = [], related: readonly Related[] = []) {
    super(message);
    this.diagnostic = { severity: "error", message, span, notes, related };
  }

  noting(note: string): SourceError {
    const { span, message, notes, related } = this.diagnostic;
    return new SourceError(span, message, [...notes, note], related);
  }
}

export function warning(span: Span, message: string, notes: readonly string[] = []): Diagnostic {
  return { severity: "warning", message, span, notes, related: [] };
}
