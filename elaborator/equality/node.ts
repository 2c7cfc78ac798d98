// Bare terms as the elaborator keeps them: equal terms are one object, and free variables are atoms rather than indices.
import { type Bare, binders, type Effect, type Former, type Mode } from "../../kernel/bare.js";
import { EFFORT, exert } from "../effort.js";
import { foldRun, isSuccessor } from "../numerals.js";

/** A free variable. `level` is its place in the kernel's context, or `UNPLACED`. */
export interface Atom {
  readonly name: string;
  readonly level: number;
}

export const UNPLACED = -1;

type Interned = Former & { readonly id: number };

/** A free variable looks like a global with no definition, so the kernel's machine can run any node as it is. */
export interface Node extends Bare {
  readonly id: number;
  readonly former: Interned;
  readonly parts: readonly Node[];
  /** Whether it has a free variable. (`loose` counts only indices, which are bound further out.) */
  readonly open: boolean;
  readonly atom: Atom | undefined;
  /** The name that its binder had where it was first built. For messages only. */
  hint: string | undefined;
  /** The nodes that this one owns; see `build`. */
  owned: Node | Map<number, Node> | undefined;
  sibling: Node | undefined;
}

let lastId = 0;
/** By kind, and then by `keyOf`. */
const formers = new Map<string, Map<string | number, Interned>>();
const leaves = new Map<Interned, Node>();

function keyOf(former: Former): string | number {
  switch (former.kind) {
    case "var":
      return former.index;
    case "type":
      return former.level;
    case "global":
    case "data":
    case "con":
      return former.name;
    case "pi":
      return (former.mode === "I" ? 2 : 0) + (former.effect === "partial" ? 1 : 0);
    case "case":
      return former.patterns.map(({ name, arity }) => `${name} ${arity}`).join(" ");
    default:
      return 0;
  }
}

export function formerOf(former: Former): Interned {
  if ("id" in former) return former as Interned;
  const key = keyOf(former);
  let ofKind = formers.get(former.kind);
  if (ofKind === undefined) formers.set(former.kind, (ofKind = new Map()));
  const known = ofKind.get(key);
  if (known !== undefined) return known;
  const interned = { ...essence(former), id: ++lastId };
  ofKind.set(key, interned);
  return interned;
}

/** Type checking treats R and E alike, so an E arrow is interned as an R one. */
function essence(former: Former): Former {
  if (former.kind === "pi") return { kind: "pi", mode: former.mode === "I" ? "I" : "R", effect: former.effect };
  return former.kind === "lam" || former.kind === "fix" ? { kind: former.kind } : former;
}

function allocate(former: Interned, parts: readonly Node[], atom?: Atom): Node {
  let loose = former.kind === "var" ? former.index + 1 : 0;
  let open = atom !== undefined;
  for (let i = 0; i < parts.length; i++) {
    loose = Math.max(loose, parts[i].loose - binders(former, i));
    open ||= parts[i].open;
  }
  return { id: ++lastId, former, parts, loose, open, atom, hint: undefined, owned: undefined, sibling: undefined };
}

export const mix = (hash: number, id: number) => (Math.imul(hash, 0x9e3779b1) + id) & 0x3fffffff;

function hashOf(former: Interned, parts: readonly Node[]): number {
  let hash = former.id;
  for (const part of parts) hash = mix(hash, part.id);
  return hash;
}

const LONGEST_CHAIN = 8;

/**
 * The one node with this former and these parts. It is filed under its youngest part, an open one if there is any, rather than
 * in a table, so the terms of a declaration become garbage together with its variables.
 */
export function build(given: Former, parts: readonly Node[] = [], hint?: string): Node {
  const former = formerOf(given);
  if (parts.length === 0) {
    let leaf = leaves.get(former);
    if (leaf === undefined) leaves.set(former, (leaf = allocate(former, parts)));
    return leaf;
  }
  let owner = parts[0];
  for (const part of parts) if (part.open === owner.open ? part.id > owner.id : part.open) owner = part;
  const { owned } = owner;
  const hash = owned instanceof Map ? hashOf(former, parts) : 0;
  const first = owned instanceof Map ? owned.get(hash) : owned;
  let length = 0;
  for (let node = first; node !== undefined; node = node.sibling, length++) {
    if (node.former === former && sameParts(node.parts, parts)) {
      if (hint !== undefined) node.hint = hint;
      return node;
    }
  }
  const node = allocate(former, parts);
  node.hint = hint;
  node.sibling = first;
  if (owned instanceof Map) owned.set(hash, node);
  else owner.owned = length < LONGEST_CHAIN ? node : indexed(node);
  return node;
}

function sameParts(a: readonly Node[], b: readonly Node[]): boolean {
  for (let i = 0; i < a.length; i++) if (a[i] !== b[i]) return false;
  return a.length === b.length;
}

function indexed(chain: Node): Map<number, Node> {
  const index = new Map<number, Node>();
  for (let node: Node | undefined = chain; node !== undefined;) {
    const next: Node | undefined = node.sibling;
    const hash = hashOf(node.former, node.parts);
    node.sibling = index.get(hash);
    index.set(hash, node);
    node = next;
  }
  return index;
}

export function freeVariable(name: string, level = UNPLACED): Node {
  const id = ++lastId;
  return allocate({ kind: "global", name: `?${id}`, id }, [], { name, level });
}

const APP = formerOf({ kind: "app" });
const EQ = formerOf({ kind: "eq" });
const LT = formerOf({ kind: "lt" });
const boundVariables: Node[] = [];

export const BOX = build({ kind: "box" });
export const bound = (index: number) => (boundVariables[index] ??= build({ kind: "var", index }));
export const universe = (level: number) => build({ kind: "type", level });
export const constant = (name: string) => build({ kind: "global", name });
export const equation = (left: Node, right: Node) => build(EQ, [left, right]);
export const below = (left: Node, right: Node) => build(LT, [left, right]);
export const applied = (head: Node, args: readonly Node[]) => args.reduce((f, argument) => build(APP, [f, argument]), head);
export const arrow = (mode: Mode, effect: Effect, domain: Node, range: Node, hint?: string) =>
  build({ kind: "pi", mode, effect }, [domain, range], hint);

export function spineOf(node: Node): { head: Node; args: Node[] } {
  const args: Node[] = [];
  let head = node;
  for (; head.former === APP; head = head.parts[0]) args.push(head.parts[1]);
  return { head, args: args.reverse() };
}

export function headOf(node: Node): Node {
  let head = node;
  while (head.former === APP) head = head.parts[0];
  return head;
}

/** Above this many visits a traversal starts to remember its results, so that a shared term is not walked as a tree. */
const SMALL = 200;

/** Rebuilds `node` bottom-up. `change` gives a subterm's replacement, or undefined to go into it. */
export function transform(node: Node, change: (node: Node, under: number) => Node | undefined): Node {
  let visits = 0;
  const known: Map<Node, Node>[] = [];
  const visit = (term: Node, under: number): Node => {
    const changed = change(term, under);
    if (changed !== undefined) return changed;
    const { former, parts } = term;
    if (parts.length === 0) return term;
    const memo = ++visits > SMALL ? (known[under] ??= new Map()) : undefined;
    let result = memo?.get(term);
    if (result === undefined) {
      const rebuilt = new Array<Node>(parts.length);
      for (let i = 0; i < parts.length; i++) rebuilt[i] = visit(parts[i], under + binders(former, i));
      result = build(former, rebuilt, term.hint);
      memo?.set(term, result);
    }
    return result;
  };
  return visit(node, 0);
}

/** Removes the `count` binders around `node`, whose only loose indices they are. `value(0)` stands for the outermost. */
export function instantiateWith(node: Node, count: number, value: (position: number) => Node): Node {
  if (node.loose === 0) return node;
  return transform(node, (term, under) => {
    if (term.loose <= under) return term;
    return term.former.kind === "var" ? value(count - 1 - (term.former.index - under)) : undefined;
  });
}

export const instantiate = (node: Node, values: readonly Node[]) => instantiateWith(node, values.length, (i) => values[i]);

/** Puts values for free variables; a value may be a loose index, as seen from outside `node`. */
export function replaceAtoms(node: Node, value: (atom: Node, under: number) => Node): Node {
  return transform(node, (term, under) => (!term.open ? term : term.atom && value(term, under)));
}

export const abstract = (node: Node, atom: Node) => replaceAtoms(node, (term, under) => (term === atom ? bound(under) : term));

/** The node for a kernel term. `free` gives the atom for an index that is loose in it. */
export function intern(bare: Bare, free?: (index: number) => Node): Node {
  let visits = 0;
  const known: Map<Bare, Node>[] = [];
  const visit = (term: Bare, under: number): Node => {
    exert(EFFORT.copy);
    const { former } = term;
    if (former.kind === "var")
      return former.index < under || free === undefined ? bound(former.index) : free(former.index - under);
    const memo = ++visits > SMALL ? (known[term.loose === 0 ? 0 : under + 1] ??= new Map()) : undefined;
    let result = memo?.get(term);
    if (result === undefined && memo !== undefined && isSuccessor(term)) {
      const wrap = (inner: Node, part: Bare) => memo.set(part, build(part.former, [inner])).get(part)!;
      return foldRun(term, (part) => memo.has(part), (base) => visit(base, under), wrap);
    }
    if (result === undefined) {
      const parts = new Array<Node>(term.parts.length);
      for (let i = 0; i < parts.length; i++) parts[i] = visit(term.parts[i], under + binders(former, i));
      result = build(former.kind === "app" ? APP : former, parts, "hint" in former ? former.hint : undefined);
      memo?.set(term, result);
    }
    return result;
  };
  return visit(bare, 0);
}

/** A head that no reduction changes. */
export function isRigid({ former: { kind } }: Node): boolean {
  return kind === "con" || kind === "data" || kind === "pi" || kind === "eq" || kind === "type" || kind === "lt";
}
