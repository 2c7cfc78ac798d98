// Names, applications, constructors and datatypes: whatever takes arguments against a telescope.
import { localName } from "../../kernel/globals.js";
import type { Argument, Term } from "../../kernel/terms.js";
import { SourceError, type Span } from "../../surface/diagnostic.js";
import { type Argument as DraftArgument, type Draft, force, leading, type Variable } from "../draft.js";
import { build, instantiateWith, type Node, universe } from "../equality/node.js";
import { completeCall } from "./calls.js";
import { type Certified, type Context, sourced } from "./context.js";
import { castTo, expose, unseal, wrongType } from "./conversion.js";
import { check, infer, requireTotal, total } from "./terms.js";

/** Checks arguments one after the other. Their bare terms are computed only if a type needs them. */
class Arguments {
  readonly terms: Term[] = [];
  readonly #nodes: Node[] = [];
  partial: Span | undefined;
  /** How many of the first are total. */
  totals = 0;

  /** The context gains the equations that the arguments prove, as the types of later ones may rest on them. */
  constructor(
    public context: Context,
    readonly span: Span,
  ) {}

  readonly node = (i: number): Node => (this.#nodes[i] ??= this.context.nodeOf(this.terms[i]));

  close(type: Node): Node {
    return instantiateWith(type, this.terms.length, this.node);
  }

  /** `absent` says where the argument goes, if it is not there at run time and so has to be total. */
  add(draft: Draft, type: Node, absent?: string): Term {
    const { context, span } = this;
    const expected = this.close(type);
    const found = check(context, draft, expected, span);
    if (absent !== undefined) requireTotal(found, absent);
    this.partial ??= found.partial;
    if (this.partial === undefined) this.totals++;
    const { kind } = force(draft);
    if (expected.former.kind === "eq" && found.partial === undefined && kind !== "auto" && kind !== "var") {
      const again = (depth: number) =>
        (depth === context.depth ? found : check(context.deepened(depth), draft, expected, span)).term;
      this.context = context.assume(expected, (depth) => unseal(again(depth)));
    }
    this.terms.push(found.term);
    return found.term;
  }
}

/** The head, and whether it is a function being defined, whose calls have to decrease. */
function inferHead(context: Context, head: Draft, span: Span): Certified & { callee?: string | Variable } {
  const { known, block } = context.job;
  if (head.kind === "global") {
    const { type, partial } = known.constant(head.name);
    const term = sourced<Term>({ kind: "global", name: head.name }, { span });
    return { term, type, partial: partial ? span : undefined, callee: block.has(head.name) ? head.name : undefined };
  }
  if (head.kind !== "var") return infer(context, head, span);
  const local = context.locals.get(head.variable);
  if (local === undefined) {
    throw new SourceError(span, `an inferred type mentions \`${head.variable.name}\` outside its scope`, [
      "add a type ascription",
    ]);
  }
  const term = sourced<Term>({ kind: "var", index: context.depth - 1 - local.atom.atom!.level }, { span });
  return { term, type: local.type, partial: undefined, callee: local.arity === undefined ? undefined : head.variable };
}

export function inferApplication(context: Context, draft: Draft<"var" | "global" | "app">, span: Span): Certified {
  let head: Draft = draft;
  let written: readonly DraftArgument[] = [];
  for (; head.kind === "app"; head = force(head.head)) written = written.length === 0 ? head.args : [...head.args, ...written];
  const start = inferHead(context, head, head.span ?? span);
  let { callee } = start;
  let found: Certified = start;
  // Each round takes the arguments that the type shows arrows for, and then casts the function to show more.
  for (let at = 0; ;) {
    const checker = new Arguments(context, span);
    const args: Argument[] = [];
    let { type, partial } = found;
    for (; at < written.length && type.former.kind === "pi"; at++, type = type.parts[1]) {
      const { value, irrelevant, inferable } = written[at];
      const { mode, effect } = type.former;
      if (irrelevant !== (mode === "I")) {
        throw wrongType(
          context,
          value.span ?? span,
          `this argument should ${irrelevant ? "not " : ""}be irrelevant`,
          checker.close(type),
        );
      }
      const term = checker.add(value, type.parts[0], irrelevant ? "an irrelevant argument" : undefined);
      args.push(sourced({ mode, value: term }, { span: value.span ?? span, inferable }));
      partial ??= checker.partial ?? (effect === "partial" ? span : undefined);
    }
    const term: Term = args.length === 0 ? found.term : { kind: "app", head: found.term, args };
    if (callee !== undefined && !context.discarded) {
      const call = { context, callee, site: draft, term, totalArguments: checker.totals, span };
      if (typeof callee === "string") context.job.calls.push(call);
      else completeCall(call, context.locals.get(callee)!.arity!, context.locals.get(callee)!.atom.atom!.level + 1);
    }
    callee = undefined;
    found = { term, type: checker.close(type), partial };
    if (at === written.length) return found;
    const exposed = expose(context, found.type, ({ former }) => former.kind === "pi");
    if (exposed === undefined)
      throw wrongType(
        context,
        written[at].value.span ?? span,
        "this is an argument to something that is not a function",
        found.type,
      );
    found = castTo(context, found, exposed, span);
  }
}

/** `error` is about the next field. If that is the equation behind an index, the user sees two types that differ. */
function explainIndex(checker: Arguments, name: string, error: SourceError): SourceError {
  const { context, terms, span } = checker;
  const { type, parameters, datatype } = context.job.namespace.constructorNamed(name);
  const { binders } = leading("pi", type);
  if (binders[terms.length].style !== "hidden") return error;
  const expected = Array.from({ length: parameters }, (_, i) => checker.node(i));
  const indices = context.job.known.con(name).fields.flatMap((field, i) => {
    const at = parameters + i;
    return binders[at].style === "hidden" ? [instantiateWith(field.type, at, checker.node).parts[1]] : [];
  });
  const { show } = context.printer();
  const [wanted, found] = [expected, [...expected.slice(0, -indices.length), ...indices]]
    .map((args) => show(build({ kind: "data", name: datatype }, args)));
  const { message, notes } = error.diagnostic;
  const heading = message.replace("cannot prove this equation", "the type does not match");
  return new SourceError(span, heading, [`expected: ${wanted}`, `   found: ${found}`, "these indices must be equal:", ...notes]);
}

export function inferConstruction(context: Context, { kind, name, args: written }: Draft<"data" | "con">, span: Span): Certified {
  const { known } = context.job;
  const constructor = kind === "con" ? known.con(name) : undefined;
  const datatype = constructor?.datatype ?? name;
  const { parameters, level } = known.datatype(datatype);
  if (written.length === 0)
    return total({ kind, name, args: [] }, kind === "con" ? build({ kind: "data", name: datatype }) : universe(level));
  const checker = new Arguments(context, span);
  const args = parameters.map((type, i) => checker.add(written[i], type, `a parameter of \`${localName(datatype)}\``));
  if (constructor === undefined) return total({ kind, name, args }, universe(level));
  for (const { mode, type } of constructor.fields) {
    try {
      args.push(checker.add(written[args.length], type, mode === "I" ? "an irrelevant field" : undefined));
    } catch (error) {
      throw error instanceof SourceError ? explainIndex(checker, name, error) : error;
    }
  }
  const type = build(
    { kind: "data", name: datatype },
    parameters.map((_, i) => checker.node(i)),
  );
  return { term: sourced({ kind, name, args }, { span }), type, partial: checker.partial };
}
