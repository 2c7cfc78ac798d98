// Derivations in words: why something is kept, and why that is an error.
import { localName, moduleOf } from "../../kernel/globals.js";
import { type Diagnostic, NOWHERE, type Related } from "../../surface/diagnostic.js";
import type { Source } from "../core.js";
import type { Home, Mark, Marks, Owner, Step } from "./marks.js";
import type { Misuse } from "./scope.js";

/** Something whose spans are in the source of `module`. */
export type Located<T> = T & { readonly module: string };

const LONGEST_CHAIN = 12;

const quoted = (name: string) => `\`${localName(name)}\``;
const spanOf = (source: Source | undefined, home: Home) => (source ?? home.source)?.span ?? NOWHERE;

/** What a mark stands on, as a noun phrase. */
export function describe({ role, name, home }: Owner): string {
  const named = name !== "_" && name !== "";
  switch (role) {
    case "arrow": return named ? `the parameter ${quoted(name)} of ${quoted(home.name)}` : `a parameter of ${quoted(home.name)}`;
    case "field":
      if (home.imported) return `field ${name} of ${quoted(home.name)}`;
      return named ? `the field ${quoted(name)} of ${quoted(home.name)}` : `a field of ${quoted(home.name)}`;
    case "case": return "the matched value";
    case "lambda": case "let": case "pattern": case "definition": case "guard": return named ? quoted(name) : "a variable";
  }
}

/** The innermost marked thing around a use, which is the premise of the last of the steps that join positions. */
function positionOf(marks: Marks, steps: readonly Step[], use: number): string {
  let last = use;
  while (steps[last + 1]?.reason === "inside") last++;
  const owner = marks.owner(steps[last].premise);
  if (owner === undefined) return "";
  switch (owner.role) {
    case "arrow": case "lambda": return `, in the argument for ${describe(owner)}`;
    case "field": return `, in ${describe(owner)}`;
    case "let": return `, in the value of ${describe(owner)}`;
    case "case": return ", in a value that is matched";
    case "definition": return `, in the result of ${describe(owner)}`;
    case "pattern": case "guard": return "";
  }
}

/** Undefined for a step that would tell the user nothing. */
function sentence(marks: Marks, steps: readonly Step[], i: number): string | undefined {
  const { head, reason, source } = steps[i];
  const owner = marks.owner(head);
  if (owner === undefined) return undefined;
  const subject = describe(owner);
  switch (reason) {
    case "use": return `${subject} is used here${positionOf(marks, steps, i)}`;
    case "fit": {
      const isRepeat = source === undefined || (steps[i + 1]?.reason === "fit" && steps[i + 1].source === source);
      return isRepeat ? undefined : "here the type must agree with that of a function whose argument is kept";
    }
    case "binds": return owner.role === "field" ? `this match reads ${subject}` : "this match reads a field of the value";
    case "partial":
      return owner.role === "definition"
        ? `${subject} may not terminate, so it cannot be erased`
        : "this may not terminate, so it must be evaluated";
    case "match": return "this match chooses between branches at run time";
    case "pin": return `${subject} is marked kept`;
    case "root": return `${subject} is not marked erased, so other modules may run it`;
    case "entry": return `${subject} is an entry point of the program`;
    case "public": return `${subject} is kept, as other modules may supply or inspect it`;
    case "boundary": return `${subject} is kept, as it is seen from outside the program`;
    case "inside": return undefined;
  }
}

/** A derivation as a list of places, from the thing that is kept to the root that needs it. */
export function chain(marks: Marks, steps: readonly Step[]): Located<Related>[] {
  return steps.flatMap(({ source, home }, i) => {
    const message = sentence(marks, steps, i);
    return message === undefined ? [] : [{ message, span: spanOf(source, home), module: moduleOf(home.name) }];
  });
}

function headline(owner: Owner, steps: readonly Step[]): string {
  const subject = describe(owner);
  const state = owner.home.imported ? `is erased in module ${moduleOf(owner.home.name)}` : "is marked erased";
  if (steps[0].reason !== "partial") return `${subject} ${state}, but it is needed at run time`;
  return `${subject} ${state}, but ${owner.role === "definition" ? "it" : "its value"} may not terminate`;
}

function adviceFor({ role, home }: Owner): string[] {
  if (!home.imported || role !== "field") return [];
  return [
    "an inferable field is erased unless its own module needs it, and here no index that exists at run time gives it back",
    `make the index neither irrelevant nor erased, or mark the field \`kept\` in the declaration of ${quoted(home.name)}`,
  ];
}

/** The error stands at the first place of the chain that lies in the declaration at fault. */
function explainConflict(marks: Marks, steps: readonly Step[]): Located<Diagnostic> {
  const owner = marks.owner(steps[0].head)!;
  const links = chain(marks, steps);
  const { home } = steps[0];
  const module = moduleOf(home.name);
  const use = steps.find((step) => step.home.name === home.name && step.source !== undefined && step.reason !== "binds");
  const related: Related[] = links.length > LONGEST_CHAIN ? [...links.slice(0, LONGEST_CHAIN - 2), ...links.slice(-2)] : links;
  if (owner.source !== undefined) {
    related.push({ message: "it is marked erased here", span: owner.source.span, module: moduleOf(owner.home.name) });
  }
  const omitted = links.length > LONGEST_CHAIN ? [`${links.length - LONGEST_CHAIN} steps of the chain of uses are not shown`] : [];
  return {
    severity: "error",
    message: headline(owner, steps),
    span: spanOf(use?.source, home),
    notes: [...adviceFor(owner), ...omitted],
    related: related.map((link) => (link.module === module ? { message: link.message, span: link.span } : link)),
    module,
  };
}

/** One error for each erased thing and each declaration that needs it. */
export function explainConflicts(marks: Marks): Located<Diagnostic>[] {
  const reported = new Map<Mark, Set<string>>();
  return marks.conflicts.flatMap((clause) => {
    const steps = marks.derivation(clause);
    const { head, home } = steps[0];
    const homes = reported.get(head) ?? new Set();
    if (homes.has(home.name)) return [];
    reported.set(head, homes.add(home.name));
    return [explainConflict(marks, steps)];
  });
}

export function explainMisuse(misuse: Misuse, home: Home): Located<Diagnostic> {
  const place = { severity: "error" as const, span: spanOf(misuse.source, home), related: [], module: moduleOf(home.name) };
  if (misuse.kind === "partial") {
    return { ...place, message: "this may not terminate, so it cannot stand in a type or an irrelevant position", notes: [] };
  }
  return {
    ...place,
    message: `the irrelevant variable ${quoted(misuse.name)} is used where its value matters`,
    notes: ["an irrelevant variable may appear only in irrelevant arguments, annotations and proofs"],
  };
}
