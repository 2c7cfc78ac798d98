// Nested patterns on several subjects, compiled to nested cases. The first row that matches wins.
// Nothing is substituted: a branch learns `subject = C fields`, and its body is read against the same goal.
import { List, Map as PersistentMap } from "immutable";
import { SourceError, type Span, warning } from "../../surface/diagnostic.js";
import { resolveChain } from "../../surface/fixity.js";
import type { Argument, Expression, Pattern } from "../../surface/syntax.js";
import { type Binder, type Branch, type Draft, equated, hasMetas, leading, reference, substitute, type Variable } from "../draft.js";
import { type Constructor, shortName } from "../namespace.js";
import { checkBrackets, isFor } from "./arguments.js";
import { describeMissing, refute } from "./coverage.js";
import { printer } from "./equations.js";
import { check, checkType, infer, nameEquation } from "./expressions.js";
import { automatic, isProvable } from "./finish.js";
import { exposeKind, whnf } from "./reduce.js";
import { isConstructor, numeral, resolveConstructor, unknownName } from "./resolve.js";
import type { Scope, Typed } from "./scope.js";
import { unify } from "./unify.js";

/** Something to match: a scrutinee, or the parameter or field that `binder` declares. */
export interface Subject extends Typed {
  readonly binder?: Binder;
  readonly equation?: string;
}

interface Test {
  readonly subject: Subject;
  readonly pattern: Pattern;
}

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

/** What the cases on the way to a branch have found a subject to be. */
export interface Split {
  readonly constructor: Constructor;
  readonly parameters: readonly Draft[];
  readonly fields: readonly Subject[];
}

export type Splits = PersistentMap<Subject, Split>;

interface Refutable {
  readonly subject: Subject;
  readonly constructor: Constructor;
  readonly args: readonly Argument<Pattern>[];
  readonly forced: boolean;
  readonly span: Span;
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
    throw new SourceError(wrong.span, `this alternative has ${count(wrong.patterns.length, "pattern")} for ${count(scrutinees.length, "scrutinee")}`);
  }
  const shared: Variable[] = [];
  let inner = scope;
  const subjects = scrutinees.map(({ value, equation }): Subject => {
    const { draft, type } = infer(scope, value);
    const isTested = ({ patterns: [pattern] }: (typeof alternatives)[number]) => classify(scope, { subject: { draft, type }, pattern }, []) !== undefined;
    const usedOnce = scrutinees.length === 1 && (alternatives.length === 0 || isTested(alternatives[0]))
      && alternatives.every((alternative) => alternative.patterns[0].kind === "wildcard" || isTested(alternative));
    if (draft.kind === "var" || usedOnce) return { draft, type, equation: equation?.text };
    const variable = { name: "_", type, value: draft };
    shared.push(variable);
    inner = inner.introduce(variable);
    return { draft: reference(variable, value.span), type, equation: equation?.text };
  });
  const rows = alternatives.map(({ patterns, body, span }) => ({ tests: patterns.map((pattern, i) => ({ subject: subjects[i], pattern })), body, span }));
  const tree = compileMatch(inner, { subjects, rows, goal, span, header: { start: span.start, end: scrutinees[scrutinees.length - 1].value.span.end } });
  return shared.reduceRight<Draft>((body, variable) => ({ kind: "let", variable, equation: "_", irrelevant: false, total: false, body, span }), tree);
}

const count = (n: number, noun: string) => `${n} ${noun}${n === 1 ? "" : "s"}`;

/** The constructor that a pattern tests for. The parts of it that test nothing go to `irrefutable`. */
function classify(scope: Scope, test: Test, irrefutable: Test[]): Refutable | undefined {
  const { subject, pattern } = test;
  const { span } = pattern;
  const operand = (value: Pattern): Argument<Pattern> => ({ brackets: "round", value, span: value.span });
  switch (pattern.kind) {
    case "wildcard": return undefined;
    case "forced": return void irrefutable.push(test);
    case "typed":
      irrefutable.push(test);
      return classify(scope, { subject, pattern: pattern.pattern }, irrefutable);
    case "chain": {
      const tree = resolveChain<Pattern>(pattern, (operator) => scope.session.namespace.fixityOf(operator), (head, left, right) =>
        ({ kind: "named", head, args: [operand(left), operand(right)], forced: false, span: { start: left.span.start, end: right.span.end } }));
      return classify(scope, { subject, pattern: tree }, irrefutable);
    }
    case "number": {
      const { zero, successor } = numeral(scope, pattern.value, span, subject.type);
      const args = pattern.value === 0 ? [] : [operand({ ...pattern, value: pattern.value - 1 })];
      return { subject, constructor: scope.session.namespace.constructorNamed(pattern.value === 0 ? zero : successor), args, forced: false, span };
    }
    case "named": {
      const { head, args, forced } = pattern;
      const constructor = resolveConstructor(scope, head, subject.type);
      if (constructor !== undefined) return { subject, constructor, args, forced, span };
      if (args.length > 0 || forced || head.qualifier !== undefined) throw unknownName(scope, head, "constructor");
      return void irrefutable.push(test);
    }
  }
}

/** The datatype of a subject. If its type is unknown, a constructor that it is matched with says what it is. */
export function datatypeOf(scope: Scope, { type }: Subject, span: Span, constructor?: Constructor): Draft<"data"> | undefined {
  if (hasMetas(type)) scope.session.retry();
  if (constructor !== undefined && whnf(scope, type).kind === "meta") {
    const values = new Map<Variable, Draft>();
    for (const { variable } of leading("pi", constructor.type, constructor.parameters).binders) {
      values.set(variable, scope.unknown(substitute(variable.type, values), span, "the type of the scrutinee"));
    }
    unify(scope, type, { kind: "data", name: constructor.datatype, args: [...values.values()] });
  }
  return exposeKind(scope, type, "data");
}

/** A case on `subject`. `nameFields` may suggest names for a constructor's fields, and `branch` gives each body. */
export function split(
  scope: Scope, subject: Subject, datatype: Draft<"data">, goal: Draft, span: Span,
  branch: (inner: Scope, found: Split) => Draft | undefined, nameFields?: (constructor: Constructor) => readonly (string | undefined)[],
): Draft | undefined {
  const { namespace } = scope.session;
  const { constructors } = namespace.datatype(datatype.name);
  if (constructors === undefined) throw new SourceError(span, `\`${shortName(datatype.name)}\` cannot be matched inside its own declaration`);
  const branches: Branch[] = [];
  for (const name of constructors) {
    const constructor = namespace.constructorNamed(name);
    const { binders } = leading("pi", constructor.type);
    const values = new Map(datatype.args.map((parameter, i) => [binders[i].variable, parameter]));
    const names = nameFields?.(constructor) ?? [];
    const variables: Variable[] = [];
    let inner = scope;
    const fields = binders.slice(constructor.parameters).map((binder, i): Subject => {
      const variable = { name: names[i] ?? binder.variable.name, type: substitute(binder.variable.type, values) };
      values.set(binder.variable, reference(variable));
      variables.push(variable);
      inner = inner.introduce(variable);
      return { draft: reference(variable, span), type: variable.type, binder };
    });
    inner = inner.assume(equated(subject.draft, { kind: "con", name, args: [...values.values()] }));
    const body = branch(inner, { constructor, parameters: datatype.args, fields });
    if (body === undefined) return undefined;
    branches.push({ name, fields: variables, body });
  }
  return { kind: "case", scrutinee: subject.draft, equation: subject.equation ?? "_", type: goal, branches, span };
}

/** The pattern for each field of a constructor, undefined for one that is left out. Nothing if there are too many or too few. */
function fieldPatterns({ constructor, args }: Refutable): (Pattern | undefined)[] | undefined {
  const patterns: (Pattern | undefined)[] = [];
  let at = 0;
  for (let arrow = leading("pi", constructor.type, constructor.parameters).body; arrow.kind === "pi"; arrow = arrow.body) {
    const given = isFor(arrow, args, at, "pattern");
    if (!given && arrow.binder.style === "explicit") return undefined;
    if (given) checkBrackets(arrow.binder, args[at], "pattern");
    patterns.push(given ? args[at++].value : undefined);
  }
  return at < args.length ? undefined : patterns;
}

export function compileMatch(scope: Scope, match: Match): Draft {
  const { rows, subjects } = match;
  if (rows.length === 1 && rows[0].tests.length === 0) return check(scope, rows[0].body, match.goal);
  const compiler = new Compiler(match);
  const start = rows.map((row) => advance(scope, { row, refutable: [], irrefutable: List() }, row.tests, 0, 0));
  const tree = rows.length === 0 ? compiler.splitOn(scope, subjects[0], [], PersistentMap()) : compiler.compile(scope, start, PersistentMap());
  for (const row of rows.filter((candidate) => !compiler.reached.has(candidate))) {
    scope.session.warnings.push(warning(row.span, `this ${match.name === undefined ? "alternative" : "clause"} is never reached`));
  }
  if (compiler.missing.length > 0) scope.session.closing.push(() => compiler.fillMissing());
  return tree;
}

/** Puts `tests` in place of `removed` of a row's refutable ones, from number `at` on. */
function advance(scope: Scope, { row, refutable, irrefutable }: Progress, tests: readonly Test[], at: number, removed: number): Progress {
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
    return header === undefined ? new SourceError(pattern, message, notes) : new SourceError(header, message, notes, [{ message: "the pattern is here", span: pattern }]);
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
        throw this.#misfit(span, `\`${shortName(constructor.name)}\` is a constructor of \`${shortName(constructor.datatype)}\``, typeNote());
      }
      const patterns = fieldPatterns(refutable[at]);
      if (patterns === undefined) {
        const wanted = leading("pi", constructor.type).binders.filter(({ style }) => style === "explicit").length;
        throw this.#misfit(span, `\`${shortName(constructor.name)}\` has ${count(wanted, "field")}, but the pattern has ${refutable[at].args.length}`);
      }
      if (!testing.has(constructor)) testing.set(constructor, []);
      testing.get(constructor)!.push({ index, at, patterns });
    });
    const nameFields = (constructor: Constructor) => testing.get(constructor)?.[0].patterns.map((pattern) =>
      pattern?.kind === "named" && !isConstructor(scope, pattern.head) ? pattern.head.text : undefined) ?? [];
    return split(scope, subject, datatype, goal, span, (inner, found) => {
      // A forced constructor is not tested: the others must be impossible, whatever the later rows say.
      const ruledOut = test?.forced === true && found.constructor !== test.constructor;
      const entries = ruledOut ? [] : [...(testing.get(found.constructor) ?? []), ...others].sort((a, b) => a.index - b.index);
      const remaining = entries.map(({ index, at, patterns }) => {
        const tests = patterns.flatMap((pattern, i) => (pattern === undefined ? [] : [{ subject: found.fields[i], pattern }]));
        return at < 0 ? rows[index] : advance(inner, rows[index], tests, at, 1);
      });
      return this.compile(inner, remaining, splits.set(subject, found));
    }, nameFields)!;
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
      const written = draft.kind === "var" && draft.variable.name === "_" ? draft.variable.value ?? draft : draft;
      scope = nameEquation(scope, equation, equated(written, valueOf(subject, splits)));
    }
    for (const { subject, pattern } of irrefutable) {
      if (pattern.kind !== "named") continue;
      const { text } = pattern.head;
      if (bound.has(text)) throw new SourceError(pattern.span, `\`${text}\` is bound twice in one pattern`, [`write \`.${text}\` for a value that must equal it`]);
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
    const body = claims.reduceRight<Draft>((rest, subject) => ({ kind: "checking", subject, body: rest }), check(scope, row.body, goal));
    return names.length === 0 ? body : { kind: "named", names, body };
  }

  fillMissing(): void {
    const { subjects, goal, span, name } = this.match;
    const uncovered = this.missing.filter(({ scope, splits, placeholder }) => {
      const proof = refute(scope, subjects, splits, goal, span);
      if (proof !== undefined) scope.session.solve(placeholder.meta, proof);
      return proof === undefined;
    });
    if (uncovered.length > 0) throw describeMissing(uncovered.map(({ splits }) => splits), subjects, name, span);
  }
}

/** A subject, spelt out as far as it has been matched. */
function valueOf(subject: Subject, splits: Splits): Draft {
  const found = splits.get(subject);
  if (found === undefined) return subject.draft;
  return { kind: "con", name: found.constructor.name, args: [...found.parameters, ...found.fields.map((field) => valueOf(field, splits))] };
}
