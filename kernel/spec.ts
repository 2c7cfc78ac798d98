// Whether a solution proves what a challenge asks. Both have been checked, apart, so their names need not agree.
import { type Bare, type Former, sameFormer } from "./bare.js";
import type { CheckedModule } from "./environment.js";
import { type Entry, localName, type Origin } from "./globals.js";
import { COST, spend } from "./limits.js";
import { ensure, readable, within } from "./refusal.js";

const isAxiom = ({ assumptions }: Origin) => assumptions.has("axiom");

/** The bare terms of an entry, the constructors that it names, and all else that it says, as text. */
function contents(entry: Entry): { terms: readonly Bare[]; names: readonly string[]; facts: string } {
  const facts = (...parts: unknown[]) => JSON.stringify([entry.kind, [...entry.origin.assumptions].sort(), parts]);
  switch (entry.kind) {
    case "constant":
      return { terms: entry.body ? [entry.type, entry.body] : [entry.type], names: [], facts: facts(entry.mode, entry.effect) };
    case "datatype": {
      const names = entry.constructors!.map(({ name }) => name);
      return { terms: entry.parameters, names, facts: facts(entry.level, entry.parameters.length, names.length) };
    }
    case "constructor":
      return { terms: entry.fields.map(({ type }) => type), names: [], facts: facts(entry.fields.map(({ mode }) => mode)) };
  }
}

/**
 * Spec: for each axiom of the challenge, the solution has a total definition of that name and statement, which rests on none of
 * those axioms. The names that the statements reach pair off one to one, by local name, and each pair is declared alike.
 * So is each of the `allowed` names, with the rest of its block, or the solution could assume what it likes under that name.
 */
export function checkSolution(challenge: CheckedModule, solution: CheckedModule, allowed: readonly string[]): void {
  const goals = new Set(challenge.origins.filter(isAxiom).flatMap(({ names }) => names));
  readable(goals.size > 0, `the challenge ${challenge.name} has no axiom, so it asks for nothing`);
  const answer = (goal: string) => `${solution.name}.${localName(goal)}`;
  const pairs = { names: new Map([...goals].map((goal) => [goal, answer(goal)])), constructors: new Map<string, string>() };
  const partners = { names: new Set(pairs.names.values()), constructors: new Set<string>() };

  function pair(space: "names" | "constructors", asked: string, given: string): boolean {
    if (pairs[space].has(asked) || partners[space].has(given)) return pairs[space].get(asked) === given;
    if (localName(asked) !== localName(given)) return false;
    pairs[space].set(asked, given);
    partners[space].add(given);
    const [a, b] = [challenge.lookup(asked, space)!, solution.lookup(given, space)!];
    const [x, y] = [contents(a), contents(b)];
    const equal = x.facts === y.facts && x.terms.every((term, i) => alike(term, y.terms[i]))
      && x.names.every((name, i) => pair("constructors", name, y.names[i]))
      && (a.kind !== "constructor" || b.kind !== "constructor" || pair("names", a.datatype, b.datatype));
    ensure(equal, "Spec", `${given} is not declared as ${asked} is in the challenge`);
    return true;
  }

  function alikeFormers(a: Former, b: Former): boolean {
    if ("name" in a && "name" in b) return a.kind === b.kind && pair(a.kind === "con" ? "constructors" : "names", a.name, b.name);
    if (a.kind !== "case" || b.kind !== "case") return sameFormer(a, b);
    return a.patterns.length === b.patterns.length
      && a.patterns.every(({ name }, i) => pair("constructors", name, b.patterns[i].name));
  }

  function alike(a: Bare, b: Bare): boolean {
    spend(COST.node);
    return alikeFormers(a.former, b.former) && a.parts.every((part, i) => alike(part, b.parts[i]));
  }

  /** An axiom has no body from which to infer that an argument is erased, so the solution may erase more of its own. */
  function proves(asked: Bare, given: Bare): boolean {
    const [a, b] = [asked.former, given.former];
    if (a.kind !== "pi" || b.kind !== "pi") return alike(asked, given);
    return (a.mode === b.mode || (a.mode === "R" && b.mode === "E")) && a.effect === b.effect
      && alike(asked.parts[0], given.parts[0]) && proves(asked.parts[1], given.parts[1]);
  }

  for (const goal of goals) within(answer(goal), () => {
    const [asked, given] = [challenge.lookup(goal), solution.lookup(answer(goal))];
    ensure(asked?.kind === "constant" && given?.kind === "constant" && given.body !== undefined, "Spec", "it is not defined");
    ensure(given.effect === "total", "Spec", "it is partial");
    ensure(given.mode === "R" || asked.mode === "E", "Spec", "it is erased, but the challenge keeps it");
    ensure(proves(asked.type, given.type), "Spec", "it has another statement", { asked: asked.type, given: given.type });
    const leans = [...given.origin.restsOn.keys()].some((end) => isAxiom(end) && goals.has(end.names[0]));
    ensure(!leans, "Spec", "it rests on an axiom of the challenge");
  });
  for (const name of allowed) {
    readable(challenge.lookup(name) !== undefined, `${name} cannot be allowed: it is no qualified name that the challenge reaches`);
    const isShared = (member: string) => !goals.has(member) && challenge.lookup(member) !== undefined && pair("names", member, member);
    ensure(solution.lookup(name)?.origin.names.every(isShared) ?? true, "Spec", `the block of ${name} is not the challenge's`);
  }
}
