// What a certificate says: annotated terms, coercions and declarations. Global names are qualified by their module.
import type { Bare, Effect, Former, Mode } from "./bare.js";

export type Field = Readonly<{ mode: Mode; name: string; type: Term }>;
export type Binder = Readonly<{ mode: Mode; effect: Effect; name: string; type: Term }>;
export type Argument = Readonly<{ mode: Mode; value: Term }>;
/** Binds the fields, first one outermost, and then the equation. */
export type Branch = Readonly<{ name: string; fields: readonly string[]; body: Term }>;

interface Terms {
  type: { level: number };
  var: { index: number };
  global: { name: string };
  pi: { binder: Binder; body: Term };
  lam: { binder: Binder; body: Term };
  app: { head: Term; args: readonly Argument[] };
  /** Binds `name` and then `equation`. */
  let: { mode: Mode; name: string; equation: string; value: Term; body: Term };
  data: { name: string; args: readonly Term[] };
  /** The datatype's parameters, then the fields. */
  con: { name: string; args: readonly Term[] };
  /** The constructor `name`, applied `count` times over to `base`. */
  num: { count: number; name: string; base: Term };
  case: { mode: Mode; scrutinee: Term; equation: string; type: Term; branches: readonly Branch[] };
  /** `name` is bound in `body` alone. */
  rec: { name: string; type: Term; body: Term };
  /** `body` starts with `arity` λs, the last of which binds the decreasing argument. */
  ind: { name: string; type: Term; body: Term; arity: number };
  call: { head: Term; args: readonly Argument[]; order: Term };
  eq: { left: Term; right: Term };
  lt: { left: Term; right: Term };
  proof: { coercion: Coercion };
  ord: { index: number; coercion: Coercion };
  ordtrans: { first: Term; second: Term };
  cast: { subject: Term; coercion: Coercion };
  absurd: { coercion: Coercion; type: Term };
  abort: { type: Term };
  trustme: { type: Term };
}

interface Coercions {
  refl: { term: Bare };
  sym: { coercion: Coercion };
  trans: { steps: readonly Coercion[] };
  /** The indices in `proof` do not count the variables that `cong` has bound, so it cannot mention them. */
  use: { proof: Term };
  /** A move is a number of weak-head steps, or a coercion to apply in head position. */
  red: { term: Bare; moves: readonly (number | Coercion)[] };
  join: { steps: number; left: Bare; right: Bare };
  cong: { former: Former; parts: readonly Coercion[] };
  nth: { index: number; coercion: Coercion };
  inst: { coercion: Coercion; argument: Bare };
}

/** The discriminated union with a member for each key of `Table`. */
type Union<Table, Kind extends keyof Table> = { [K in Kind]: Readonly<{ kind: K } & Table[K]> }[Kind];

export type Term<Kind extends keyof Terms = keyof Terms> = Union<Terms, Kind>;
export type Coercion<Kind extends keyof Coercions = keyof Coercions> = Union<Coercions, Kind>;

export type Signature = Readonly<{ name: string; mode: Mode; effect: Effect; type: Term }>;
/** In an `ind` block, `arity` is the position of the decreasing argument, from 1. Otherwise it is 0. */
export type Definition = Signature & Readonly<{ body: Term; arity: number }>;

type Typed = Readonly<{ name: string; type: Term }>;
/** A field's type is in the scope of the parameters and the earlier fields. */
type Variant = Readonly<{ name: string; fields: readonly Field[] }>;
export type Datatype = Readonly<{ name: string; parameters: readonly Typed[]; level: number; constructors: readonly Variant[] }>;

export type OptOut = "type-in-type" | "assumed-termination";

export type Declaration = { readonly optOuts: readonly OptOut[] } & (
  | { readonly kind: "axiom"; readonly members: readonly Signature[] }
  | { readonly kind: "def" | "rec" | "ind"; readonly members: readonly Definition[] }
  | { readonly kind: "data"; readonly members: readonly Datatype[] }
);
