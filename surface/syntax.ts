// The syntax tree. Names are in NFC; an operator's name has no parentheses; `_` is the name of an anonymous binder.
import type { Span } from "./diagnostic.js";

type Located<T> = Readonly<T> & { readonly span: Span };

export type Name = Located<{ text: string }>;

/** A use of a name: `plus`, `(+)`, or `Std.Nat.plus`, whose qualifier is `Std.Nat`. */
export type Reference = Located<{ kind: "name"; text: string; qualifier?: string }>;

export type Fragment = "log" | "prog";

/** The user's word on whether something exists at run time. Without one, inference decides. */
export type Pin = "erased" | "kept";

/** What surrounds a binder, argument or pattern: nothing or `( )`, `[ ]` for irrelevant, `{ }` for inferable. */
export type Brackets = "round" | "square" | "curly";

/** `(x y : A)`, `[x : A]`, `{erased n : A}`. A lone type, `A` or `[A]`, binds the one name `_`. */
export type Binder = Located<{ brackets: Brackets; names: readonly Name[]; type: Expression; pin?: Pin }>;

/** `e`, `[e]`, `{e}`, or `{x = e}` with the label `x`. */
export type Argument<T> = Located<{ brackets: Brackets; label?: Name; value: T }>;

/** `a + b * c` before fixities are known: one more operand than operators. */
export interface Chain<T> {
  readonly kind: "chain";
  readonly operands: readonly T[];
  readonly operators: readonly Reference[];
  readonly span: Span;
}

export type Pattern =
  | Located<{ kind: "wildcard" }>
  | Located<{ kind: "number"; value: number }>
  /** A variable or a constructor, which only the scope can tell apart. `forced` is `(.C p…)`. */
  | Located<{ kind: "named"; head: Reference; args: readonly Argument<Pattern>[]; forced: boolean }>
  /** `.x` or `.(e)`: a value that the other patterns determine. */
  | Located<{ kind: "forced"; value: Expression }>
  /** `(x : A)`. A group `(x y : A)` among parameters is one of these for each name. */
  | Located<{ kind: "typed"; pattern: Pattern; type: Expression; pin?: Pin }>
  | Chain<Pattern>;

/** `e` or `e [h]`. */
export interface Scrutinee {
  readonly value: Expression;
  readonly equation?: Name;
}

export type Alternative = Located<{ patterns: readonly Pattern[]; body: Expression }>;

export type Expression =
  | Reference
  /** `!f`: every inferable argument of `f` is given. */
  | Located<{ kind: "explicit"; target: Reference }>
  | Located<{ kind: "number"; value: number }>
  | Located<{ kind: "universe"; level: number }>
  | Located<{ kind: "wildcard" }>
  | Located<{ kind: "hole"; name: string }>
  /** `binder -> range`, or `binder => range` when `fat`. `(x : A) (y : B) -> C` is two of these. */
  | Located<{ kind: "arrow"; binder: Binder; fat: boolean; range: Expression }>
  | Located<{ kind: "lambda"; parameters: readonly Argument<Pattern>[]; body: Expression }>
  | Located<{ kind: "fix"; keyword: "rec" | "ind"; name: Name; parameters: readonly Argument<Pattern>[]; body: Expression }>
  /** At least one argument. The head is never itself an application. */
  | Located<{ kind: "apply"; head: Expression; args: readonly Argument<Expression>[] }>
  | Chain<Expression>
  | Located<{ kind: "relation"; relation: "=" | "<"; left: Expression; right: Expression }>
  | Located<{ kind: "ascription"; value: Expression; type: Expression }>
  | Located<{ kind: "at"; type: Expression; fragment: Fragment }>
  /**
   * `let prog erased x [h] : A = value in body`, where all but the name may be absent; `[x]` is `irrelevant`.
   * `let f x y = e` has a lambda as its value, and `let (C x y) = e in b` is a `case`.
   */
  | Located<{
      kind: "let"; fragment?: Fragment; pin?: Pin; irrelevant: boolean; name: Name; equation?: Name;
      type?: Expression; value: Expression; body: Expression;
    }>
  | Located<{ kind: "case"; scrutinees: readonly Scrutinee[]; alternatives: readonly Alternative[] }>
  | Located<{ kind: "if"; condition: Expression; consequent: Expression; alternative: Expression }>
  /** With up to two step counts. */
  | Located<{ kind: "join"; keyword: "join" | "pjoin" | "smartjoin" | "smartpjoin"; steps: readonly number[] }>
  | Located<{ kind: "unfold"; keyword: "unfold" | "punfold"; steps?: number; subject: Expression; body: Expression }>
  | Located<{ kind: "tactic"; keyword: "contra" | "ord" | "injectivity"; proof: Expression }>
  | Located<{ kind: "ordtrans"; first: Expression; second: Expression }>
  | Located<{ kind: "abort" }>
  | Located<{ kind: "trustme" }>;

/** `option o` for a whole module, `@[o, o]` before one declaration. */
export type Option =
  | Located<{ kind: "type-in-type" }>
  | Located<{ kind: "assume-termination" }>
  | Located<{ kind: "fuel"; amount: number }>;

export type Constructor =
  /** `C`, or `C of (x : A) [h : a = b] {n : Nat} (B)`. */
  | Located<{ kind: "fields"; name: Name; fields: readonly Binder[] }>
  /** `C : {n : Nat} -> A -> D a (Succ n)`. */
  | Located<{ kind: "typed"; name: Name; type: Expression }>;

/** `data D (a : A) : sort where …`. Arrows in `sort` are indices; an absent one is `Type 0`. */
export type Data = Located<{
  kind: "data"; options: readonly Option[]; name: Name; parameters: readonly Binder[]; sort?: Expression;
  constructors: readonly Constructor[];
}>;

/** `axiom prog erased f : A`, where the three words may be absent. */
export type Signature = Located<{
  kind: "signature"; options: readonly Option[]; axiom: boolean; fragment?: Fragment; pin?: Pin; name: Name; type: Expression;
}>;

/** One equation: `f p q = e`, `ind f x = e`, `rec f x = e`, or `p + q = e`, whose name is the operator. */
export type Clause = Located<{
  kind: "clause"; options: readonly Option[]; keyword?: "rec" | "ind"; name: Name;
  parameters: readonly Argument<Pattern>[]; body: Expression;
}>;

/** A declaration with a syntax error, already reported. `names` is a guess at what it declares. */
export type Broken = Located<{ kind: "broken"; names: readonly Name[] }>;

export interface Fixity {
  readonly associativity: "left" | "right" | "none";
  /** From 0 to 9. Every operator binds tighter than `=` and `<`. */
  readonly precedence: number;
}

export type Member = Data | Signature | Clause | Broken;

export type Declaration =
  | Member
  | Located<{ kind: "mutual"; options: readonly Option[]; members: readonly Member[] }>
  | Located<{ kind: "fixity"; fixity: Fixity; operators: readonly Name[] }>
  | Located<{ kind: "usually"; fragment: Fragment }>
  | Located<{ kind: "option"; option: Option }>;

/** `import Std.Nat`, or `import Std.Nat as N`, which offers its names only as `N.plus`. */
export type Import = Located<{ module: Name; alias?: Name }>;

export interface Module {
  /** From `module M where`, which may be absent. */
  readonly name?: Name;
  readonly imports: readonly Import[];
  readonly declarations: readonly Declaration[];
}
