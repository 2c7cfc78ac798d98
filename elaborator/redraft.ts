// A draft for a bare term. The prover works on bare terms, so when it asks for a case on one, the types and irrelevant
// arguments have to be inferred again, just as if the user had written the term.
import { NOWHERE, SourceError } from "../surface/diagnostic.js";
import type { Context } from "./certify/context.js";
import { Display } from "./display.js";
import { type Draft, freeze } from "./draft.js";
import type { Node } from "./equality/node.js";
import { infer } from "./infer/expressions.js";
import { finish } from "./infer/finish.js";
import { Scope, Session } from "./infer/scope.js";
import { datatypeOf, split } from "./infer/split.js";

/** With a `scrutinee`, the result is a case on that, with a proof of `node` due in each branch. */
export function redraft({ job, locals }: Context, node: Node, scrutinee?: Node): Draft | undefined {
  const session = new Session(job.namespace, job.prover, "log", []);
  session.silent = true;
  // Names that no source can have, so that they hide no global.
  const variables = [...locals]
    .sort(([, a], [, b]) => a.atom.atom!.level - b.atom.atom!.level)
    .map(([variable, { atom }], i) => ({ variable, atom, name: `#${i}` }));
  const scope = variables.reduce(
    (outer, { variable, name }) =>
      outer.introduce(variable).name(name, { draft: { kind: "var", variable }, type: variable.type }),
    Scope.empty(session),
  );
  const display = new Display(job.namespace, variables.map(({ atom, name }) => [atom, name]));
  try {
    const { draft } = infer(scope, display.expression(node));
    const subject = scrutinee && infer(scope, display.expression(scrutinee));
    finish(session);
    if (subject === undefined) return freeze(draft);
    const datatype = datatypeOf(scope, subject, NOWHERE);
    return datatype && freeze(split(scope, subject, datatype, draft, NOWHERE, () => ({ kind: "auto", type: draft }))!);
  } catch (error) {
    if (error instanceof SourceError) return undefined;
    throw error;
  }
}
