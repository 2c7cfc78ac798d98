// Nested patterns on several subjects, compiled to nested cases. The first row that matches wins.
// Nothing is substituted: a branch learns `subject = C fields`, and its body is read against the same goal.
import { List, Map as PersistentMap } from "immutable";
import { localName } from "../../kernel/globals.js";
import { SourceError, type Span, warning } from "../../surface/diagnostic.js";
import type { Expression, Pattern } from "../../surface/syntax.js";
import { type Draft, equated, leading, reference, type Variable } from "../draft.js";
import { type Constructor, suggestion } from "../namespace.js";
import { describeMissing, refute } from "./coverage.js";
import { printer } from "./equations.js";
import { check, checkType, infer, nameEquation } from "./expressions.js";
import { automatic, isProvable } from "./finish.js";
import { classify, fieldPatterns, type Refutable, type Test } from "./patterns.js";
import { whnf } from "./reduce.js";
import { isConstructor } from "./resolve.js";
import type { Scope } from "./scope.js";
import { datatypeOf, split, type Splits, type Subject, valueOf } from "./split.js";
import { unify } from "./unify.js";

export interface Row {
  readonly tests: readonly Test[];
  readonly body: Expression;
  readonly span: Span;
}

export interface Match {
  readonly subjects: readonly Subject[];
  readonly rows: readonly Row[];
  readonly goal: Draft;
  readonly span: Span;
  /** The function, if the rows are its clauses, and the variables that all of them bind already. */
  readonly name?: string;
  /** For a `case`: its scrutinees, which a pattern of the wrong shape is reported against. */
  readonly header?: Span;
  readonly bound?: ReadonlySet<string>;
}

/** A row on its way down the tree: the constructors still to be tested, and the patterns that always match. */
interface Progress {
  readonly row: Row;
  readonly refutable: readonly Refutable[];
  readonly irrefutable: List<Test>;
}

export function checkCase(scope: Scope, expression: Extract<Expression, { kind: "case" }>, goal: Draft): Draft {
  const { scrutinees, alternatives, span } = expression;
  const wrong = alternatives.find(({ patterns }) => patterns.length !== scrutinees.length);
  if (wrong !== undefined) {
    throw new SourceError(
      wrong.span,
      `this alternative has ${count(wrong.patterns.length, "pattern")} for ${count(scrutinees.length, "scrutinee")}`,
    );
  }
  const shared: Variable[] = [];
  let inner = scope;
  const subjects = scrutinees.map(({ value, equation }): Subject => {
    const { draft, type } = infer(scope, value);
    const isTested = ({ patterns: [pattern] }: (typeof alternatives)[number]) =>
      classify(scope, { subject: { draft, type }, pattern }, []) !== undefined;
    const usedOnce =
      scrutinees.length === 1 &&
      (alternatives.length === 0 || isTested(alternatives[0])) &&
      alternatives.every((alternative) => alternative.patterns[0].kind === "wildcard" || isTested(alternative));
    if (draft.kind === "var" || usedOnce) return { draft, type, equation: equation?.text };
    const variable = { name: "_", type, value: draft };
    shared.push(variable);
    inner = inner.introduce(variable);
    return { draft: reference(variable, value.span), type, equation: equation?.text };
  });
  const rows = alternatives.map(({ patterns, body, span }) => ({
    tests: patterns.map((pattern, i) => ({ subject: subjects[i], pattern })),
    body,
    span,
  }));
  const tree = compileMatch(inner, {
    subjects,
    rows,
    goal,
    span,
    header: { start: span.start, end: scrutinees[scrutinees.length - 1].value.span.end },
  });
  return shared.reduceRight<Draft>(
    (body, variable) => ({ kind: "let", variable, equation: "_", irrelevant: false, total: false, body, span }),
    tree,
  );
}

/** `case subject of {}` */
export function caseOfNothing(scope: Scope, subject: Subject, goal: Draft, span: Span): Draft {
  return compileMatch(scope, { subjects: [subject], rows: [], goal, span });
}

const count = (n: number, noun: string) => `${n} ${noun}${n === 1 ? "" : "s"}`;

export function compileMatch(scope: Scope, match: Match): Draft {
  const { rows, subjects } = match;
  if (rows.length === 1 && rows[0].tests.length === 0) return check(scope, rows[0].body, match.goal);
  const compiler = new Compiler(match);
  const start = rows.map((row) => advance(scope, { row, refutable: [], irrefutable: List() }, row.tests, 0, 0));
  const tree =
    rows.length === 0
      ? compiler.splitOn(scope, subjects[0], [], PersistentMap())
      : compiler.compile(scope, start, PersistentMap());
  for (const row of rows.filter((candidate) => !compiler.reached.has(candidate))) {
    scope.session.warnings.push(
      warning(row.span, `this ${match.name === undefined ? "alternative" : "clause"} is never reached`, misspellings(scope, rows)),
    );
  }
  if (compiler.missing.length > 0) scope.session.closing.push(() => compiler.fillMissing());
  return tree;
}

/** A misspelt constructor is a variable, and so hides the rows after its own. */
function misspellings(scope: Scope, rows: readonly Row[]): string[] {
  return rows.flatMap(({ tests }) => tests).flatMap(({ subject, pattern }) => {
    if (pattern.kind !== "named" || pattern.head.text.length < 3 || isConstructor(scope, pattern.head)) return [];
    const datatype = whnf(scope, subject.type);
    const names = datatype.kind === "data" ? (scope.session.namespace.datatype(datatype.name).constructors ?? []) : [];
    const { text } = pattern.head;
    return suggestion(text, names.map(localName)).map((question) => `\`${text}\` is a variable; ${question}`);
  }).slice(0, 1);
}

/** Puts `tests` in place of `removed` of a row's refutable ones, from number `at` on. */
function advance(
  scope: Scope,
  { row, refutable, irrefutable }: Progress,
  tests: readonly Test[],
  at: number,
  removed: number,
): Progress {
  const more: Test[] = [];
  const classified = tests.flatMap((test) => classify(scope, test, more) ?? []);
  return { row, refutable: refutable.toSpliced(at, removed, ...classified), irrefutable: irrefutable.concat(more) };
}

class Compiler {
  readonly reached = new Set<Row>();
  readonly missing: { scope: Scope; splits: Splits; placeholder: Draft<"meta"> }[] = [];

  constructor(readonly match: Match) {}

  compile(scope: Scope, rows: readonly Progress[], splits: Splits): Draft {
    if (rows.length === 0) {
      const placeholder = scope.unknown(this.match.goal, this.match.span, "a missing case", { opaque: true });
      this.missing.push({ scope, splits, placeholder });
      return { ...placeholder, span: undefined };
    }
    const [{ refutable }] = rows;
    const test = refutable.find(({ forced }) => !forced) ?? refutable[0];
    return test === undefined ? this.#leaf(scope, rows[0], splits) : this.splitOn(scope, test.subject, rows, splits, test);
  }

  #misfit(pattern: Span, message: string, notes: readonly string[] = []): SourceError {
    const { header } = this.match;
    return header === undefined
      ? new SourceError(pattern, message, notes)
      : new SourceError(header, message, notes, [{ message: "the pattern is here", span: pattern }]);
  }

  splitOn(scope: Scope, subject: Subject, rows: readonly Progress[], splits: Splits, test?: Refutable): Draft {
    const { goal, span } = this.match;
    const datatype = datatypeOf(scope, subject, span, test?.constructor);
    const typeNote = () => [
      `the value matched has the type: ${printer(scope)(subject.type)}`,
      ...(isProvable(subject.draft) ? ["`=` and `<` make statements; a test needs a function that returns a `Bool`"] : []),
    ];
    if (datatype === undefined) throw this.#misfit(test?.span ?? span, "only a value of a datatype can be matched", typeNote());
    // Rows that test the subject are sorted by constructor in one pass, so that a wide case takes linear time.
    type Entry = { index: number; at: number; patterns: (Pattern | undefined)[] };
    const testing = new Map<Constructor, Entry[]>();
    const others: Entry[] = [];
    rows.forEach(({ refutable }, index) => {
      const at = refutable.findIndex((candidate) => candidate.subject === subject);
      if (at < 0) return void others.push({ index, at, patterns: [] });
      const { constructor, span } = refutable[at];
      if (constructor.datatype !== datatype.name) {
        throw this.#misfit(
          span,
          `\`${localName(constructor.name)}\` is a constructor of \`${localName(constructor.datatype)}\``,
          typeNote(),
        );
      }
      const patterns = fieldPatterns(refutable[at]);
      if (patterns === undefined) {
        const wanted = leading("pi", constructor.type).binders.filter(({ style }) => style === "explicit").length;
        throw this.#misfit(
          span,
          `\`${localName(constructor.name)}\` has ${count(wanted, "field")}, but the pattern has ${refutable[at].args.length}`,
        );
      }
      if (!testing.has(constructor)) testing.set(constructor, []);
      testing.get(constructor)!.push({ index, at, patterns });
    });
    const nameFields = (constructor: Constructor) =>
      testing
        .get(constructor)?.[0]
        .patterns.map((pattern) =>
          pattern?.kind === "named" && !isConstructor(scope, pattern.head) ? pattern.head.text : undefined,
        ) ?? [];
    return split(
      scope,
      subject,
      datatype,
      goal,
      span,
      (inner, found) => {
        // A forced constructor is not tested: the others must be impossible, whatever the later rows say.
        const ruledOut = test?.forced === true && found.constructor !== test.constructor;
        const entries = ruledOut ? [] : [...(testing.get(found.constructor) ?? []), ...others].sort((a, b) => a.index - b.index);
        const remaining = entries.map(({ index, at, patterns }) => {
          const tests = patterns.flatMap((pattern, i) => (pattern === undefined ? [] : [{ subject: found.fields[i], pattern }]));
          return at < 0 ? rows[index] : advance(inner, rows[index], tests, at, 1);
        });
        return this.compile(inner, remaining, splits.set(subject, found));
      },
      nameFields,
    )!;
  }

  #leaf(outer: Scope, { row, irrefutable }: Progress, splits: Splits): Draft {
    const { subjects, goal } = this.match;
    this.reached.add(row);
    let scope = outer;
    const names: [Variable, string][] = [];
    const bound = new Set(this.match.bound);
    for (const subject of subjects) {
      const { draft, equation } = subject;
      if (equation === undefined) continue;
      const written = draft.kind === "var" && draft.variable.name === "_" ? (draft.variable.value ?? draft) : draft;
      scope = nameEquation(scope, equation, equated(written, valueOf(subject, splits)));
    }
    for (const { subject, pattern } of irrefutable) {
      if (pattern.kind !== "named") continue;
      const { text } = pattern.head;
      if (bound.has(text))
        throw new SourceError(pattern.span, `\`${text}\` is bound twice in one pattern`, [
          `write \`.${text}\` for a value that must equal it`,
        ]);
      bound.add(text);
      scope = scope.name(text, subject);
      if (subject.draft.kind === "var" && subject.draft.variable.name !== text) names.push([subject.draft.variable, text]);
    }
    const claims = irrefutable.toArray().flatMap(({ subject, pattern }): Draft[] => {
      const { span } = pattern;
      if (pattern.kind === "typed") {
        const type = checkType(scope, pattern.type, "least");
        unify(scope, subject.type, type, span);
        return [{ kind: "ascribed", body: subject.draft, type, span }];
      }
      if (pattern.kind !== "forced") return [];
      const type = equated(subject.draft, check(scope, pattern.value, subject.type));
      return [{ kind: "ascribed", body: automatic(scope, type, span), type, span }];
    });
    const body = claims.reduceRight<Draft>(
      (rest, subject) => ({ kind: "checking", subject, body: rest }),
      check(scope, row.body, goal),
    );
    return names.length === 0 ? body : { kind: "named", names, body };
  }

  fillMissing(): void {
    const { subjects, goal, span, name } = this.match;
    const uncovered = this.missing.filter(({ scope, splits, placeholder }) => {
      const proof = refute(scope, subjects, splits, goal, span);
      if (proof !== undefined) scope.session.solve(placeholder.meta, proof);
      return proof === undefined;
    });
    if (uncovered.length > 0)
      throw describeMissing(
        uncovered.map(({ splits }) => splits),
        subjects,
        name,
        span,
      );
  }
}
