// Inference's view of the prover: drafts as bare terms, and the equations in scope as facts.
import { Display, listed } from "../display.js";
import { type Draft, force, hasMetas, leading, type Meta, somePart, strip, type Variable } from "../draft.js";
import { applied, arrow, bound, BOX, build, constant, freeVariable, type Node, universe } from "../equality/node.js";
import type { Fact } from "../equality/proof.js";
import { isInformative } from "../equality/prover.js";
import type { Premise, Scope, Session } from "./scope.js";

/** Inference only looks for hints, and the proofs are found later, so it asks with little fuel. */
const HINT_FUEL = 100;

export function atomOf(session: Session, key: Variable | Meta): Node {
  let atom = session.atoms.get(key);
  if (atom === undefined)
    session.atoms.set(key, (atom = freeVariable("opaque" in key ? `?${key.name === "_" ? "" : key.name}` : key.name)));
  return atom;
}

/** The bare term of a draft. An unsolved meta is an atom. */
export function nodeOf(session: Session, root: Draft): Node {
  const places = new Map<Variable, number | null>();
  let depth = 0;
  const under = (variables: readonly Variable[], body: Draft) => {
    for (const variable of variables) places.set(variable, depth++);
    const node = visit(body);
    depth -= variables.length;
    return node;
  };
  const visit = (unstripped: Draft): Node => {
    const draft = strip(unstripped);
    switch (draft.kind) {
      case "type":
        return universe(draft.level);
      case "var": {
        const place = places.get(draft.variable);
        return place === undefined ? atomOf(session, draft.variable) : place === null ? BOX : bound(depth - 1 - place);
      }
      case "global":
        return constant(draft.name);
      case "pi": {
        const { variable, irrelevant, effect } = draft.binder;
        return arrow(
          irrelevant ? "I" : "R",
          effect.partial ? "partial" : "total",
          visit(variable.type),
          under([variable], draft.body),
          variable.name,
        );
      }
      case "lam":
        return build({ kind: "lam" }, [under([draft.binder.variable], draft.body)], draft.binder.variable.name);
      case "fix":
        return build({ kind: "fix" }, [under([draft.variable], draft.body)], draft.variable.name);
      case "app":
        return applied(
          visit(draft.head),
          draft.args.map(({ value, irrelevant }) => (irrelevant ? BOX : visit(value))),
        );
      case "let":
        if (!draft.irrelevant)
          return applied(build({ kind: "lam" }, [under([draft.variable], draft.body)]), [visit(draft.variable.value!)]);
        places.set(draft.variable, null);
        return visit(draft.body);
      case "data":
        return build({ kind: "data", name: draft.name }, draft.args.map(visit));
      case "con": {
        const { type, parameters } = session.namespace.constructorNamed(draft.name);
        const fields = leading("pi", type).binders.slice(parameters);
        return build(
          { kind: "con", name: draft.name },
          fields.map(({ irrelevant }, i) => (irrelevant ? BOX : visit(draft.args[parameters + i]))),
        );
      }
      case "number": {
        const { former } = build({ kind: "con", name: draft.successor }, [BOX]);
        let node = build({ kind: "con", name: draft.zero });
        for (let i = 0; i < draft.value; i++) node = build(former, [node]);
        return node;
      }
      case "case": {
        const patterns = draft.branches.map(({ name, fields }) => ({ name, arity: fields.length }));
        return build({ kind: "case", patterns }, [
          visit(draft.scrutinee),
          ...draft.branches.map(({ fields, body }) => under(fields, body)),
        ]);
      }
      case "eq":
      case "lt":
        return build({ kind: draft.kind }, [visit(draft.left), visit(draft.right)]);
      case "abort":
      case "trustme":
        return build({ kind: "abort" });
      case "meta":
        return atomOf(session, draft.meta);
      default:
        return BOX;
    }
  };
  return visit(root);
}

export function factsOf({ session, premises }: Scope): Fact | undefined {
  const stale: Premise[] = [];
  let known = premises;
  for (; known !== undefined && !(known.view?.settled || known.view?.solved === session.solved.length); known = known.previous)
    stale.push(known);
  let { facts, settled } = known?.view ?? { facts: undefined, settled: true };
  for (const premise of stale.reverse()) {
    const type = nodeOf(session, premise.type);
    if (isInformative(type)) {
      facts = { type, parent: facts, index: facts === undefined ? 0 : facts.index + 1 };
      settled &&= !hasMetas(premise.type);
    }
    premise.view = { facts, settled, solved: session.solved.length };
  }
  return facts;
}

export function premisesOf(scope: Scope): Premise[] {
  const premises: Premise[] = [];
  for (let premise = scope.premises; premise !== undefined; premise = premise.previous) premises.push(premise);
  return premises;
}

/**
 * The prover works on bare terms, but a solution has to be a draft. These are the drafts in the equations that equal `draft`.
 * With `unfold`, the sides of the equations are first unfolded by it.
 */
export function equalDrafts(scope: Scope, draft: Draft, unfold = (side: Draft) => side): Draft[] {
  const { session } = scope;
  const candidates: Draft[] = [];
  const collect = (unstripped: Draft): boolean => {
    const part = strip(unstripped);
    if (part.kind === "pi") {
      candidates.push(part);
      return collect(part.binder.variable.type);
    }
    if (part.kind !== "auto" && part.kind !== "meta") candidates.push(part);
    return (part.kind === "app" || part.kind === "con" || part.kind === "data" || part.kind === "eq") && somePart(part, collect);
  };
  for (const { type } of premisesOf(scope)) {
    const { kind } = strip(type);
    if (kind === "eq" || kind === "app") somePart(strip(type), (side) => collect(unfold(side)));
  }
  if (candidates.length === 0) return [];
  const own = nodeOf(session, draft);
  const nodes = candidates.map((candidate) => nodeOf(session, candidate));
  const equal = session.prover.among(factsOf(scope), own, nodes, HINT_FUEL);
  equal.delete(own);
  return candidates.filter((_, i) => equal.delete(nodes[i]));
}

export function knownEqual(scope: Scope, a: Draft, b: Draft): boolean {
  const [left, right] = [nodeOf(scope.session, a), nodeOf(scope.session, b)];
  return left === right || scope.session.prover.among(factsOf(scope), left, [right], HINT_FUEL).size > 0;
}

/** Prints with the names that the source has for the variables here. */
function displayOf(scope: Scope): { display: Display; equations: Node[] } {
  const { session } = scope;
  const written = [...scope.names].flatMap(([text, local]) => {
    const draft = force(local.draft);
    return draft.kind === "var" ? [[atomOf(session, draft.variable), text] as const] : [];
  });
  const display = new Display(
    session.namespace,
    written.sort(([, a], [, b]) => (a < b ? -1 : 1)),
  );
  const stated = premisesOf(scope)
    .reverse()
    .filter(({ type }) => strip(type).kind === "eq");
  return { display, equations: display.absorb(stated.map(({ type }) => nodeOf(session, type))) };
}

export function printer(scope: Scope): (draft: Draft) => string {
  const { display } = displayOf(scope);
  return (draft) => display.show(nodeOf(scope.session, draft));
}

/** What a hole reports. */
export function describeGoal(scope: Scope, goal: Draft): string[] {
  const { session } = scope;
  const { display, equations } = displayOf(scope);
  const show = (draft: Draft) => display.show(nodeOf(session, draft));
  const isShown = (variable: Variable) => {
    const atom = atomOf(session, variable);
    return !display.hasValue(atom) && !(display.isNameless(atom) && strip(variable.type).kind === "eq");
  };
  const variables = premisesOf(scope)
    .reverse()
    .flatMap(({ variable }) => (variable !== undefined && isShown(variable) ? [variable] : []));
  return [
    `goal: ${show(goal)}`,
    ...listed("variables", variables, (variable) => `${show({ kind: "var", variable })} : ${show(variable.type)}`),
    ...listed("known equations", equations, (equation) => display.show(equation)),
  ];
}
