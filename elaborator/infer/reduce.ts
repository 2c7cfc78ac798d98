// Computing with drafts, to see the head of a type. No proof comes of it: certification proves the equations afterwards.
import {
  application,
  type Argument,
  type Draft,
  leading,
  strip,
  substitute,
  TYPE,
  unfoldNumber,
  type Variable,
} from "../draft.js";
import { equalDrafts } from "./equations.js";
import type { Scope } from "./scope.js";

/** Reduction steps for one look at a type, and how deep scrutinees are evaluated within one another. */
const STEPS = 5000;
const DEEPEST = 200;

interface Budget {
  steps: number;
  depth: number;
}

const budget = (): Budget => ({ steps: STEPS, depth: 0 });

export function isRigid({ kind }: Draft): boolean {
  return (
    kind === "pi" || kind === "data" || kind === "con" || kind === "number" || kind === "eq" || kind === "lt" || kind === "type"
  );
}

export function spineOf(draft: Draft): { head: Draft; args: readonly Argument[] } {
  let head = strip(draft);
  let args: readonly Argument[] = [];
  for (; head.kind === "app"; head = strip(head.head)) args = args.length === 0 ? head.args : [...head.args, ...args];
  return { head, args };
}

/** Unfolds a call up to the next call, or undefined if it is stuck on the way. */
export function unfoldOnce(scope: Scope, draft: Draft, limit = budget()): Draft | undefined {
  let { head, args } = spineOf(draft);
  let moved = false;
  let matched = false;
  const continueWith = (body: Draft, values: Iterable<readonly [Variable, Draft]>, consumed = 0) => {
    const spine = spineOf(substitute(body, new Map(values)));
    head = spine.head;
    args = [...spine.args, ...args.slice(consumed)];
    moved = true;
  };
  while (limit.steps-- > 0) {
    const entry = head.kind === "global" && !moved ? scope.session.namespace.named(head.name) : undefined;
    if (entry?.kind === "constant" && entry.failed) scope.session.metFailure = true;
    if (entry?.kind === "constant" && entry.body !== undefined) {
      continueWith(entry.body, []);
    } else if (head.kind === "var" && head.variable.value !== undefined && !moved) {
      continueWith(head.variable.value, []);
    } else if (head.kind === "let") {
      continueWith(head.body, [[head.variable, head.variable.value!]]);
    } else if (head.kind === "lam" && args.length > 0) {
      const { binders, body } = leading("lam", head, args.length);
      continueWith(
        body,
        binders.map(({ variable }, i) => [variable, args[i].value]),
        binders.length,
      );
    } else if (head.kind === "fix" && args.length > 0 && !matched) {
      continueWith(head.body, [[head.variable, head]]);
    } else if (head.kind === "case") {
      const found = limit.depth++ < DEEPEST ? expose(scope, head.scrutinee, isConstruction, limit) : undefined;
      limit.depth--;
      const value = found?.kind === "number" ? unfoldNumber(found) : found;
      const branch = value?.kind === "con" ? head.branches.find(({ name }) => name === value.name) : undefined;
      if (value?.kind !== "con" || branch === undefined) return undefined;
      continueWith(
        branch.body,
        branch.fields.map((field, i) => [field, value.args[value.args.length - branch.fields.length + i]]),
      );
      matched = true;
    } else {
      return moved ? application(head, args) : undefined;
    }
  }
  return undefined;
}

const isConstruction = ({ kind }: Draft) => kind === "con" || kind === "number";

/** Unfolds until the head is rigid or stuck. */
export function whnf(scope: Scope, draft: Draft, limit = budget()): Draft {
  let current = strip(draft);
  while (!isRigid(current)) {
    const next = unfoldOnce(scope, current, limit);
    if (next === undefined) break;
    current = strip(next);
  }
  return current;
}

/** An equal draft with a head that `wanted` accepts, by unfolding and by the equations in scope. */
export function expose(scope: Scope, draft: Draft, wanted: (head: Draft) => boolean, limit = budget()): Draft | undefined {
  const own = whnf(scope, draft, limit);
  if (wanted(own)) return own;
  if (spineOf(own).head.kind === "meta" || limit.steps <= 0) return undefined;
  limit.steps -= 10;
  const equals = equalDrafts(scope, own);
  const direct = equals.find(wanted);
  if (direct !== undefined || limit.depth > 2) return direct;
  limit.depth++;
  const unfolded = equals.map((equal) => whnf(scope, equal, limit)).find(wanted);
  limit.depth--;
  return unfolded;
}

export function exposeKind<Kind extends Draft["kind"]>(scope: Scope, draft: Draft, kind: Kind): Draft<Kind> | undefined {
  return expose(scope, draft, (head) => head.kind === kind) as Draft<Kind> | undefined;
}

/** The type of a draft, if it is easy to see. */
export function typeOf(scope: Scope, unstripped: Draft): Draft | undefined {
  const draft = strip(unstripped);
  const { namespace } = scope.session;
  switch (draft.kind) {
    case "type":
      return { kind: "type", level: draft.level + 1 };
    case "var":
    case "fix":
      return draft.variable.type;
    case "global":
      return namespace.named(draft.name).type;
    case "eq":
    case "lt":
      return TYPE;
    case "pi": {
      const sorts = [draft.binder.variable.type, draft.body].map((part) => whnf(scope, typeOf(scope, part) ?? TYPE));
      return { kind: "type", level: Math.max(...sorts.map((sort) => (sort.kind === "type" ? sort.level : 0))) };
    }
    case "data":
      return leading("pi", namespace.named(draft.name).type).body;
    case "number":
      return { kind: "data", name: draft.datatype, args: [] };
    case "con": {
      const { datatype, parameters } = namespace.constructorNamed(draft.name);
      return { kind: "data", name: datatype, args: draft.args.slice(0, parameters) };
    }
    case "lam": {
      const body = typeOf(scope, draft.body);
      return body && { kind: "pi", binder: draft.binder, body };
    }
    case "app":
      return draft.args.reduce(
        (type, { value }) => {
          const arrow = type && whnf(scope, type);
          return arrow?.kind === "pi" ? substitute(arrow.body, new Map([[arrow.binder.variable, value]])) : undefined;
        },
        typeOf(scope, draft.head),
      );
    case "case":
    case "auto":
    case "absurd":
    case "abort":
    case "trustme":
      return draft.type;
    case "meta":
      return draft.pending.reduce(substitute, draft.meta.type);
    default:
      return undefined;
  }
}
