// From a name in the source to the local or global that it means. The expected type settles what the scope leaves open.
import { moduleOf } from "../../kernel/globals.js";
import { SourceError, type Span } from "../../surface/diagnostic.js";
import type { Reference } from "../../surface/syntax.js";
import { type Draft, leading, strip } from "../draft.js";
import type { Candidate, Constructor, Entry } from "../namespace.js";
import { unknownName } from "./advice.js";
import { whnf } from "./reduce.js";
import type { Local, Scope } from "./scope.js";

function nearest(reference: Reference, candidates: readonly Candidate[]): Entry {
  const [{ entry, distance }] = candidates;
  const rivals = candidates.filter((other) => other.distance === distance && other.entry.name !== entry.name);
  if (rivals.length === 0) return entry;
  const spellings = [entry, ...rivals.map((rival) => rival.entry)].map(({ name }) => `\`${name}\``).sort();
  throw new SourceError(reference.span, `\`${reference.text}\` is ambiguous`, [`it could be ${spellings.join(" or ")}`]);
}

export function resolve(scope: Scope, reference: Reference, expected: Draft | undefined): Local | Entry {
  const local = reference.qualifier === undefined ? scope.names.get(reference.text) : undefined;
  if (local !== undefined && !local.weak) return local;
  let candidates = scope.session.namespace.candidates(reference);
  if (candidates.length === 0 && local !== undefined) return local;
  if (candidates.length === 0) throw unknownName(scope, reference);
  if (candidates.length > 1) {
    const result = expected && whnf(scope, leading("pi", whnf(scope, expected)).body);
    const [{ entry: first, distance }] = candidates;
    const builds = ({ entry }: Candidate) =>
      entry.kind === "constructor" && result?.kind === "data" && entry.datatype === result.name;
    const preferred =
      result?.kind === "type"
        ? candidates.filter(({ entry }) => entry.kind !== "constructor")
        : first.kind !== "constant" && candidates.some(builds)
          ? candidates.filter(builds)
          : candidates.filter((other) => other.entry.kind !== "datatype" && other.distance === distance);
    if (preferred.length > 0) candidates = preferred;
  }
  const entry = nearest(reference, candidates);
  scope.session.references.add(entry.kind === "constructor" ? entry.datatype : entry.name);
  return entry;
}

export const isConstructor = (scope: Scope, reference: Reference) =>
  scope.session.namespace.candidates(reference).some(({ entry }) => entry.kind === "constructor");

/** The constructor that a name in a pattern means, if any. One of the datatype of `type` comes first. */
export function resolveConstructor(scope: Scope, reference: Reference, type: Draft | undefined): Constructor | undefined {
  const candidates = scope.session.namespace.candidates(reference).filter(({ entry }) => entry.kind === "constructor");
  if (candidates.length === 0) return undefined;
  const datatype = candidates.length > 1 && type !== undefined ? whnf(scope, type) : undefined;
  const own = candidates.find(({ entry }) => datatype?.kind === "data" && (entry as Constructor).datatype === datatype.name);
  const entry = (own?.entry ?? nearest(reference, candidates)) as Constructor;
  scope.session.references.add(entry.datatype);
  return entry;
}

/** A numeral means the `Zero` and `Succ` in scope. */
export function numeral(scope: Scope, value: number, span: Span, expected: Draft | undefined): Draft<"number"> {
  const [zero, successor] = ["Zero", "Succ"].map((text) => resolveConstructor(scope, { kind: "name", text, span }, expected));
  if (zero === undefined || successor === undefined) {
    throw new SourceError(span, "a numeral needs the constructors `Zero` and `Succ` in scope", [
      "`import Std.Nat` declares them",
    ]);
  }
  const { datatype } = zero;
  const fields = leading("pi", successor.type).binders;
  const field = fields.length === 1 && !fields[0].irrelevant ? strip(fields[0].variable.type) : undefined;
  if (zero.type.kind === "pi" || successor.datatype !== datatype || field?.kind !== "data" || field.name !== datatype) {
    const where = `those of ${moduleOf(zero.name)} have other types`;
    throw new SourceError(span, "a numeral needs `Zero : N` and `Succ : N -> N` for one datatype `N`", [where]);
  }
  return { kind: "number", value, datatype, zero: zero.name, successor: successor.name, span };
}
