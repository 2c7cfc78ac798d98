// The search for decreasing arguments. The kernel knows one rule: every call is below the caller in one fixed argument each.
// Lexicographic orders, and calls between members that decrease nothing, are rewritten until that rule is enough.
import { localName } from "../../kernel/globals.js";
import type { SourceError } from "../../surface/diagnostic.js";
import {
  application,
  argumentFor,
  type Binder,
  type Draft,
  equated,
  leading,
  reference,
  rewriteApplications,
  substitute,
  telescope,
  TOTAL,
  type Variable,
} from "../draft.js";
import { argumentOf, argumentsOf, doesNotDecrease } from "./calls.js";
import type { Call } from "./context.js";

export interface Member {
  readonly name: string;
  readonly type: Draft;
  readonly body: Draft;
  /** How many λs its body starts with. */
  readonly parameters: number;
  /** The position that `ind` in the source says decreases. */
  readonly declared?: number;
  readonly calls: readonly Call[];
}

/** Fuel for one comparison of an argument with a parameter, and the number of choices tried for a block. */
const COMPARISON_FUEL = 200;
const MOST_TRIALS = 100_000;

type Size = "smaller" | "equal" | "unknown";

export class Measures {
  readonly #sizes = new Map<Call, Map<string, Size>>();
  readonly #indices: Map<unknown, number>;

  constructor(readonly members: readonly Member[]) {
    this.#indices = new Map(members.map(({ name }, i) => [name, i]));
  }

  calleeOf(call: Call): number {
    return this.#indices.get(call.callee)!;
  }

  /**
   * How argument `to` of a call compares with parameter `from` of the caller. Unless `thorough`, nothing is unfolded or
   * found equal.
   */
  #size(call: Call, from: number, to: number, thorough: boolean): Size {
    const { context } = call;
    const { prover } = context.job;
    const parameter = context.atoms.get(from);
    if (to >= Math.min(argumentsOf(call).length, call.totalArguments) || parameter === undefined) return "unknown";
    const argument = argumentOf(call, to);
    if (argument === parameter && !thorough) return "equal";
    if (!this.#sizes.has(call)) this.#sizes.set(call, new Map());
    const known = this.#sizes.get(call)!;
    const key = `${from} ${to} ${thorough}`;
    if (!known.has(key)) {
      const smaller = prover.order(context.facts, argument, parameter, thorough ? COMPARISON_FUEL : 0) !== undefined;
      const equal = !smaller && thorough && prover.prove(context.facts, argument, parameter, COMPARISON_FUEL).kind !== "failure";
      known.set(key, smaller ? "smaller" : equal ? "equal" : "unknown");
    }
    return known.get(key)!;
  }

  /** A position for each member, such that `allowed` holds of every call and `accepted` of the whole. */
  #choose(allowed: (call: Call, from: number, to: number) => boolean, accepted = (_: number[]) => true): number[] | undefined {
    const { members } = this;
    const chosen: number[] = [];
    let trials = 0;
    const consistent = (last: number) =>
      chosen.every((from, caller) =>
        members[caller].calls.every((call) => {
          const callee = this.calleeOf(call);
          return Math.max(caller, callee) !== last || allowed(call, from, chosen[callee]);
        }),
      );
    const extend = (): boolean => {
      if (chosen.length === members.length) return accepted(chosen);
      const { parameters, declared } = members[chosen.length];
      for (let position = 0; position < parameters && trials++ < MOST_TRIALS; position++) {
        if (declared !== undefined && position !== declared) continue;
        if (consistent(chosen.push(position) - 1) && extend()) return true;
        chosen.pop();
      }
      return false;
    };
    return extend() ? chosen : undefined;
  }

  /**
   * Positions that every call decreases. A call with a proof of its own, or in a function written with `ind`, is taken
   * at its word.
   */
  strict(): number[] | undefined {
    const { members } = this;
    if (members.every(({ declared }) => declared !== undefined)) return members.map(({ declared }) => declared!);
    const decreasing = (thorough: boolean) =>
      this.#choose(
        (call, from, to) =>
          (call.site.kind === "app" && call.site.order !== undefined) || this.#size(call, from, to, thorough) === "smaller",
      );
    return decreasing(false) ?? decreasing(true);
  }

  /**
   * New bodies that come closer to `strict`, if there are positions that no call increases and some call decreases.
   * `originals` are the bodies to put in place of calls; a member that is nested gets its new body there too.
   */
  rewritten(originals: Draft[]): Draft[] | undefined {
    const { members } = this;
    const sizeAt = (chosen: number[], caller: number, call: Call) =>
      this.#size(call, chosen[caller], chosen[this.calleeOf(call)], true);
    const major = this.#choose(
      (call, from, to) => this.#size(call, from, to, true) !== "unknown",
      (chosen) => members.some(({ calls }, i) => calls.some((call) => sizeAt(chosen, i, call) === "smaller")),
    );
    if (major === undefined) return undefined;
    const level = members.map(({ calls }, i) => calls.filter((call) => sizeAt(major, i, call) === "equal"));
    const own = level.map((calls, i) => calls.filter((call) => this.calleeOf(call) === i));
    if (own.every((calls) => calls.length === 0)) {
      return members.map(({ body }, i) => {
        const callees = new Map(level[i].map((call) => [call.site, this.calleeOf(call)]));
        return rewriteApplications(body, (site, copied) =>
          callees.has(site) ? inline(members[callees.get(site)!], originals[callees.get(site)!], copied) : copied,
        );
      });
    }
    const bodies = members.map((member, i) =>
      own[i].length === 0 ? member.body : this.#lexicographic(member, major[i], own[i]),
    );
    if (bodies.includes(undefined)) return undefined;
    bodies.forEach((body, i) => own[i].length > 0 && (originals[i] = body!));
    return bodies as Draft[];
  }

  /**
   * Orders the other parameters so that each of `calls`, which leave `major` as it is, decreases one and keeps those
   * before it.
   */
  #lexicographic(member: Member, major: number, calls: readonly Call[]): Draft | undefined {
    const width = Math.min(
      leading("pi", member.type).binders.length,
      member.parameters,
      ...calls.map((call) => argumentsOf(call).length),
    );
    const order = [major];
    const layers = new Map<Draft, number>();
    for (let rest = calls; rest.length > 0;) {
      const sizes = (position: number) => rest.map((call) => this.#size(call, position, position, true));
      const next = Array.from({ length: width }, (_, position) => position).find(
        (position) => !sizes(position).includes("unknown") && sizes(position).includes("smaller"),
      );
      if (next === undefined) return undefined;
      const found = sizes(next);
      rest.forEach(({ site }, i) => found[i] === "smaller" && layers.set(site, order.length));
      rest = rest.filter((_, i) => found[i] === "equal");
      order.push(next);
    }
    return nest(member, width, order, layers);
  }

  /** The error for a block with no measure. It shows a call that decreases nothing, if there is one. */
  failure(): SourceError {
    const all = this.members.flatMap((member) => member.calls.map((call) => ({ member, call })));
    const decreases = ({ member, call }: (typeof all)[number]) =>
      argumentsOf(call).some((_, to) =>
        Array.from({ length: member.parameters }, (_unused, from) => from).some(
          (from) => (call.callee !== member.name || from === to) && this.#size(call, from, to, true) === "smaller",
        ),
      );
    const culprit = all.find((entry) => !decreases(entry));
    const { member, call } = culprit ?? all[all.length - 1];
    const reason =
      culprit === undefined ? "no order of its arguments makes every call decrease" : "no argument of this call decreases";
    return doesNotDecrease(call, `cannot show that \`${localName(member.name)}\` terminates: ${reason}`);
  }
}

/** The type that a function has after its first parameters are given as `values`. */
function resultType(type: Draft, values: readonly Variable[]): Draft {
  const { binders, body } = leading("pi", type, values.length);
  return substitute(body, new Map(binders.map(({ variable }, i) => [variable, reference(values[i])])));
}

/** The callee's body in place of a call, with a `let` for each parameter, so that what is known of the arguments still holds. */
function inline({ type }: Member, original: Draft, { args, span }: Draft<"app">): Draft {
  const { binders, body } = leading("lam", original, Math.min(args.length, leading("pi", type).binders.length));
  const renaming = new Map<Variable, Draft>();
  const variables = binders.map(({ variable: old }, i) => {
    const declared = substitute(old.type, renaming);
    const variable: Variable = {
      name: old.name,
      type: declared,
      value: { kind: "ascribed", body: args[i].value, type: declared },
    };
    renaming.set(old, reference(variable));
    return variable;
  });
  const result = application(
    { kind: "ascribed", body: substitute(body, renaming), type: resultType(type, variables) },
    args.slice(binders.length),
  );
  return variables.reduceRight<Draft>(
    (inner, variable, i) => ({
      kind: "let",
      variable,
      equation: "_",
      irrelevant: binders[i].irrelevant,
      total: false,
      body: inner,
      span,
    }),
    result,
  );
}

/**
 * One `ind` inside the other, each over all the parameters again. Layer j decreases parameter `order[j]`, and takes a proof that
 * each earlier one in the order is what it was at its own layer. `layers` says which layer a call goes to; the others
 * stay as they are.
 */
function nest(
  { type, body: original }: Member,
  width: number,
  order: readonly number[],
  layers: ReadonlyMap<Draft, number>,
): Draft {
  const written = leading("lam", original, width);
  const proofs = (count: number) =>
    Array.from({ length: count }, () => ({ value: { kind: "auto", type } as Draft, irrelevant: true, inferable: true }));
  const parameters = order.map((_, layer) =>
    layer === order.length - 1
      ? written.binders
      : leading(
          "lam",
          rewriteApplications(telescope("lam", written.binders, type), (_site, same) => same),
          width,
        ).binders,
  );
  const signatures = parameters.map((own, layer) => {
    const equations = order.slice(0, layer).map((position, earlier): Binder => {
      const stated = equated(reference(own[position].variable), reference(parameters[earlier][position].variable));
      return { variable: { name: "_", type: stated }, irrelevant: true, style: "hidden", effect: TOTAL };
    });
    const binders = [...own, ...equations];
    return {
      binders,
      self: {
        name: "go",
        type: telescope(
          "pi",
          binders,
          resultType(
            type,
            own.map(({ variable }) => variable),
          ),
        ),
      },
    };
  });
  let body = rewriteApplications(written.body, (site, copied) => {
    const layer = layers.get(site);
    if (layer === undefined) return copied;
    return { ...copied, head: reference(signatures[layer].self), args: copied.args.toSpliced(width, 0, ...proofs(layer)) };
  });
  for (let layer = order.length - 1; layer > 0; layer--) {
    const { binders, self } = signatures[layer];
    const passed = parameters[layer - 1].map((binder) => argumentFor(binder, reference(binder.variable)));
    body = application({ kind: "fix", variable: self, arity: order[layer] + 1, body: telescope("lam", binders, body) }, [
      ...passed,
      ...proofs(layer),
    ]);
  }
  return telescope("lam", parameters[0], body);
}
