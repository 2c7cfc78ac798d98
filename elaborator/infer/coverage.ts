// Cases that the source leaves out: each must be impossible, or it is reported.
import { localName } from "../../kernel/globals.js";
import { SourceError, type Span } from "../../surface/diagnostic.js";
import { isOperator } from "../../surface/printer.js";
import { listed } from "../display.js";
import { type Draft, FALSE, force, leading, reference, somePart, strip } from "../draft.js";
import { factsOf, nodeOf, premisesOf } from "./equations.js";
import { underArrow } from "./functions.js";
import { typeOf, whnf } from "./reduce.js";
import type { Scope } from "./scope.js";
import { split, type Splits, type Subject } from "./split.js";

/** How many further cases, one inside the other, are tried in the search for a contradiction, and how many branches in all. */
const DEEPEST = 2;
const MOST_BRANCHES = 200;
const MOST_PREMISES = 100;

function unsplit(subjects: readonly Subject[], splits: Splits): Subject[] {
  return subjects.flatMap((subject) => {
    const found = splits.get(subject);
    return found === undefined ? [subject] : unsplit(found.fields, splits);
  });
}

/**
 * An `absurd` of type `goal`, if the equations in scope clash, or do so in every case of some value that is not yet matched.
 * Those cases stay inside the proof, so the branch is still absurd as it stands and needs none of the values at run time.
 */
export function refute(scope: Scope, subjects: readonly Subject[], splits: Splits, goal: Draft, span: Span): Draft | undefined {
  const { namespace, prover } = scope.session;
  const clashes = (inner: Scope) => prover.refute(factsOf(inner)) !== undefined;
  const absurd: Draft = { kind: "absurd", type: goal, span };
  if (clashes(scope)) return absurd;
  let branches = 0;
  const byCases = (outer: Scope, candidates: readonly Subject[], depth: number): Draft | undefined => {
    for (const subject of depth > 0 ? candidates : []) {
      const datatype = whnf(outer, subject.type);
      if (datatype.kind !== "data") continue;
      const proof = split(outer, { ...subject, equation: undefined }, datatype, FALSE, span, (inner, { fields }) => {
        if (branches++ > MOST_BRANCHES) return undefined;
        if (clashes(inner)) return { kind: "absurd", type: FALSE, span };
        return byCases(inner, [...fields, ...candidates.filter((other) => other !== subject)], depth - 1);
      });
      if (proof !== undefined) return proof;
    }
    return undefined;
  };
  // A datatype whose constructors are all without fields tells little, and may be wide, so it comes last.
  const hasFields = ({ type }: Subject) => {
    const datatype = whnf(scope, type);
    const constructors = datatype.kind === "data" ? (namespace.datatype(datatype.name).constructors ?? []) : [];
    return (
      constructors.length === 0 ||
      constructors.some((name) => leading("pi", namespace.constructorNamed(name).type).binders.length > 0)
    );
  };
  const open = unsplit(subjects, splits);
  const evidence = evidenceIn(scope, subjects, splits);
  const candidates = [...open.filter(hasFields), ...evidence, ...open.filter((one) => !hasFields(one)), ...testsIn(scope)];
  for (let depth = 1; depth <= DEEPEST; depth++) {
    const proof = byCases(scope, candidates, depth);
    if (proof !== undefined) return { kind: "using", proof, body: absurd, span };
  }
  const arrow = force(goal);
  if (arrow.kind !== "pi" || arrow.binder.style === "explicit") return undefined;
  return underArrow(scope, arrow, span, (inner, rest) => refute(inner, subjects, splits, rest, span));
}

/** The latest variables, other than those of the match, whose datatypes have no constructors or have indices. */
function evidenceIn(scope: Scope, subjects: readonly Subject[], splits: Splits): Subject[] {
  const { namespace } = scope.session;
  const matched = [...subjects, ...[...splits.values()].flatMap(({ fields }) => fields)];
  const own = new Set(matched.flatMap(({ draft }) => (draft.kind === "var" ? [draft.variable] : [])));
  const hasEquation = (name: string) =>
    leading("pi", namespace.constructorNamed(name).type).binders.some(({ variable }) => variable.type.kind === "eq");
  const found: Subject[] = [];
  for (let premise = scope.premises, i = 0; premise !== undefined && i < MOST_PREMISES; premise = premise.previous, i++) {
    const { variable, type } = premise;
    const datatype = variable === undefined || own.has(variable) ? undefined : whnf(scope, type);
    const constructors = datatype?.kind === "data" ? namespace.datatype(datatype.name).constructors : undefined;
    if (constructors?.every(hasEquation)) found.push({ draft: reference(variable!), type });
  }
  return found;
}

/** The parts of the equations in scope that the unfolding of those is stuck on, if their constructors have no fields. */
function testsIn(scope: Scope): Subject[] {
  const { session } = scope;
  const blockers = session.prover.blockersOf(factsOf(scope)).filter(({ patterns }) => patterns.every(({ arity }) => arity === 0));
  const wanted = new Set(blockers.map(({ scrutinee }) => scrutinee));
  const found: Subject[] = [];
  const collect = (draft: Draft): boolean => {
    const { kind } = strip(draft);
    const type = wanted.delete(nodeOf(session, draft)) ? typeOf(scope, draft) : undefined;
    if (type !== undefined) found.push({ draft, type });
    return wanted.size === 0 || ((kind === "eq" || kind === "app" || kind === "con") && somePart(strip(draft), collect));
  };
  premisesOf(scope).some(({ type }) => strip(type).kind === "eq" && collect(type));
  return found;
}

function showPatterns(subjects: readonly Subject[], splits: Splits, nested: boolean): string[] {
  return subjects.flatMap((subject) => {
    const found = splits.get(subject);
    const style = subject.binder?.style ?? "explicit";
    if (found === undefined) return style !== "explicit" ? [] : subject.binder?.irrelevant ? ["[_]"] : ["_"];
    const name = localName(found.constructor.name);
    const fields = showPatterns(found.fields, splits, true);
    const text = applied(name, fields);
    return [style !== "explicit" ? `{${text}}` : nested && fields.length > 0 ? `(${text})` : text];
  });
}

function applied(name: string, parts: readonly string[]): string {
  if (!isOperator(name)) return [name, ...parts].join(" ");
  return parts.length === 2 ? parts.join(` ${name} `) : [`(${name})`, ...parts].join(" ");
}

export function describeMissing(
  cases: readonly Splits[],
  subjects: readonly Subject[],
  name: string | undefined,
  span: Span,
): SourceError {
  const show = (splits: Splits) =>
    name === undefined ? showPatterns(subjects, splits, false).join(", ") : applied(name, showPatterns(subjects, splits, true));
  const message =
    name === undefined ? "this case does not cover every value" : `the clauses of \`${name}\` do not cover every value`;
  return new SourceError(span, message, listed("missing", cases, show));
}
