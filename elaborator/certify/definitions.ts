// Axioms and blocks of definitions.
import { localName } from "../../kernel/globals.js";
import type { Declaration, Definition, OptOut, Signature, Term } from "../../kernel/terms.js";
import { SourceError, type Span } from "../../surface/diagnostic.js";
import type { Fragment, Pin } from "../../surface/syntax.js";
import { type Draft, force, reference, rewriteApplications } from "../draft.js";
import { BOX, instantiateWith, type Node } from "../equality/node.js";
import { completeCall, PROG_ADVICE } from "./calls.js";
import { Context, type Job, sourced } from "./context.js";
import { countLambdas } from "./functions.js";
import { lower } from "./lower.js";
import { Measures } from "./termination.js";
import { annotation, check } from "./terms.js";

export interface SignatureDraft {
  readonly name: string;
  readonly span: Span;
  readonly type: Draft;
  /** Absent for a definition with no signature, whose effect is whatever its body's is. */
  readonly fragment?: Fragment;
  readonly pin?: Pin;
}

export interface DefinitionDraft extends SignatureDraft {
  readonly body: Draft;
  readonly keyword?: "rec" | "ind";
  /** With `ind`: the position of the decreasing argument, from 1. */
  readonly arity?: number;
  /** The type with an arrow for each parameter, if the signature hides some behind a definition. */
  readonly unfolded?: Draft;
}

interface Typed {
  readonly term: Term;
  readonly node: Node;
}

export const certifySignature = (job: Job, { type, span }: SignatureDraft): Typed => annotation(Context.empty(job), type, span);

export function optOutsOf({ used }: Job): OptOut[] {
  return [
    ...(used.typeInType ? ["type-in-type" as const] : []),
    ...(used.assumeTermination ? ["assumed-termination" as const] : []),
  ];
}

function signatureOf({ name, span, pin }: SignatureDraft, type: Typed, partial: boolean): Signature {
  return sourced({ name, mode: "R", effect: partial ? "partial" : "total", type: type.term }, { span, pin });
}

/** `failed` is for a definition with an error, which stands as an axiom so that the rest of the module can be checked. */
export function certifyAxiom(job: Job, draft: SignatureDraft, failed = false): Declaration {
  const type = certifySignature(job, draft);
  const partial = !failed && draft.fragment === "prog" && type.node.former.kind !== "pi";
  job.known.constants.set(draft.name, { type: type.node, partial, failed });
  return { kind: "axiom", optOuts: optOutsOf(job), members: [signatureOf(draft, type, partial)] };
}

export function certifyDefinitions(job: Job, written: readonly DefinitionDraft[], recursive: boolean): Declaration {
  // The kernel's rules for recursion need to see the arrows.
  const drafts = recursive
    ? written.map((draft) => (draft.unfolded === undefined ? draft : { ...draft, type: draft.unfolded }))
    : written;
  let types = drafts.map((draft) => certifySignature(job, draft));
  let block = recursive ? recursiveBlock(job, drafts, types) : plain(job, drafts[0], types[0]);
  if (block.bodies?.length === 1 && written[0].unfolded !== undefined) {
    // A lone function can keep the signature as it is written, by recursing inside it.
    const body = localised(drafts[0], block.bodies[0], block.members[0].arity);
    job.block = new Set();
    types = [certifySignature(job, written[0])];
    block = plain(job, { ...written[0], body }, types[0]);
  }
  block.members.forEach(({ name, effect, body: term }, i) => {
    const body = Context.empty(job).nodeOf(term);
    const failed = leaks(term, body);
    job.known.constants.set(name, {
      type: types[i].node,
      partial: effect === "partial",
      body: failed ? undefined : body,
      failed,
    });
  });
  return { kind: block.kind, optOuts: optOutsOf(job), members: block.members };
}

function localised({ name, type }: DefinitionDraft, body: Draft, arity: number): Draft {
  const variable = { name: localName(name), type };
  const isOwn = (head: Draft) => head.kind === "global" && head.name === name;
  const redirected = rewriteApplications(body, (_, site) => (isOwn(site.head) ? { ...site, head: reference(variable) } : site));
  return { kind: "fix", variable, arity, body: redirected };
}

/** Whether an irrelevant parameter is left in the bare body. Erasure inference will say so, and until then it must not unfold. */
function leaks(term: Term, node: Node): boolean {
  const irrelevant: boolean[] = [];
  let body = node;
  for (let rest = term; rest.kind === "lam"; rest = rest.body, body = body.parts[0]) irrelevant.push(rest.binder.mode === "I");
  let found = false;
  if (irrelevant.includes(true)) instantiateWith(body, irrelevant.length, (i) => ((found ||= irrelevant[i]), BOX));
  return found;
}

interface Block {
  readonly kind: "def" | "rec" | "ind";
  readonly members: readonly Definition[];
  /** For an `ind` block: the drafts in which every call decreases. */
  readonly bodies?: readonly Draft[];
}

const define = (draft: DefinitionDraft, type: Typed, partial: boolean, body: Term, arity = 0): Definition =>
  Object.assign(signatureOf(draft, type, partial), { body, arity });

function checkBody(job: Job, draft: DefinitionDraft, type: Typed, body = draft.body) {
  const found = check(Context.empty(job), body, type.node, draft.span);
  if (found.partial !== undefined && draft.fragment === "log") {
    throw new SourceError(found.partial, `this may not terminate, but \`${localName(draft.name)}\` must`, [PROG_ADVICE]);
  }
  return found;
}

/**
 * A theorem that is one long computation would be run twice, here and in the kernel. So it is first left to the kernel alone,
 * and only if that fails is the module elaborated again, for the error. The join is the same either way.
 */
function longComputation({ known, prover }: Job, { name, body }: DefinitionDraft, { node }: Typed): Term | undefined {
  const { computer } = prover;
  if (force(body).kind !== "auto" || node.former.kind !== "eq") return undefined;
  const [left, right] = node.parts;
  if (left === right || computer.quickly(left, right) !== "too long") return undefined;
  const unfolded = prover.briefly(left, right);
  if (unfolded !== undefined) return { kind: "proof", coercion: lower(unfolded, 0) };
  if (known.tooLong === name) computer.giveUp(left, right);
  if (known.hopeful) known.hasUnchecked = true;
  else if (typeof computer.fully(left, right) === "string") return undefined;
  return { kind: "proof", coercion: lower(computer.longJoin(left, right), 0) };
}

function plain(job: Job, draft: DefinitionDraft, type: Typed): Block {
  const computed = longComputation(job, draft, type);
  const { term, partial } = computed === undefined ? checkBody(job, draft, type) : { term: computed, partial: undefined };
  return { kind: "def", members: [define(draft, type, partial !== undefined, term)] };
}

function recursiveBlock(job: Job, drafts: readonly DefinitionDraft[], types: readonly Typed[]): Block {
  const isFree = ({ fragment }: DefinitionDraft) => fragment === "prog";
  const logical = drafts.find((draft) => !isFree(draft));
  if (logical === undefined) return general(job, drafts, types);
  try {
    const program = drafts.find(isFree);
    if (program !== undefined) {
      const message = `\`${localName(logical.name)}\` must terminate, so it cannot be defined together with the \`prog\` \`${localName(program.name)}\``;
      throw new SourceError(logical.span, message, [PROG_ADVICE]);
    }
    const unchecked = drafts.find(({ keyword }) => keyword === "rec");
    if (unchecked !== undefined) {
      const advice = "leave out `rec` to have its termination checked, or put `prog` before its signature";
      throw new SourceError(
        unchecked.span,
        `\`rec ${localName(unchecked.name)}\` may not terminate, but its signature says that it must`,
        [advice],
      );
    }
    return inductive(job, drafts, types);
  } catch (error) {
    if (!(error instanceof SourceError && job.permissions.assumeTermination)) throw error;
    job.used.assumeTermination = true;
    return general(job, drafts, types);
  }
}

/**
 * Members that use one another freely. Each is a λ behind a partial arrow, or else partial itself, unless termination is
 * assumed.
 */
function general(job: Job, drafts: readonly DefinitionDraft[], types: readonly Typed[]): Block {
  job.block = new Set();
  const partials = drafts.map(({ body, fragment }, i) => {
    const { former } = types[i].node;
    return fragment === "prog" && !(force(body).kind === "lam" && former.kind === "pi" && former.effect === "partial");
  });
  drafts.forEach(({ name }, i) => job.known.constants.set(name, { type: types[i].node, partial: partials[i] }));
  const members = drafts.map((draft, i) => {
    const { term } = checkBody(job, draft, types[i]);
    if (!partials[i] && term.kind !== "lam") {
      throw new SourceError(
        draft.span,
        `\`${localName(draft.name)}\` uses itself, so it must be a function whose type shows an arrow`,
      );
    }
    return define(draft, types[i], partials[i], term);
  });
  return { kind: "rec", members };
}

function inductive(job: Job, drafts: readonly DefinitionDraft[], types: readonly Typed[]): Block {
  job.block = new Set(drafts.map(({ name }) => name));
  drafts.forEach(({ name }, i) => job.known.constants.set(name, { type: types[i].node, partial: false }));
  const originals = drafts.map(({ body }) => body);
  let bodies: Draft[] | undefined = originals.slice();
  let first: Measures | undefined;
  for (let round = 0; bodies !== undefined && round <= 2 * drafts.length + 1; round++) {
    const members = bodies.map((body, i) => {
      job.calls = [];
      const { term } = checkBody(job, drafts[i], types[i], body);
      const { name, type, arity } = drafts[i];
      return { name, type, body, term, parameters: countLambdas(term), declared: arity && arity - 1, calls: job.calls };
    });
    if (members.length === 1 && members[0].calls.length === 0)
      return { kind: "def", members: [define(drafts[0], types[0], false, members[0].term)] };
    const measures: Measures = new Measures(members);
    first ??= measures;
    const positions = measures.strict();
    if (positions === undefined) {
      bodies = measures.rewritten(originals);
      continue;
    }
    members.forEach(({ calls }, i) => {
      // Writing a proof may certify a hypothesis again, and so add calls.
      job.calls = calls;
      for (const call of calls) completeCall(call, positions[measures.calleeOf(call)] + 1, 0, positions[i] + 1);
    });
    return {
      kind: "ind",
      bodies,
      members: members.map(({ term }, i) => define(drafts[i], types[i], false, term, positions[i] + 1)),
    };
  }
  throw first!.failure();
}
