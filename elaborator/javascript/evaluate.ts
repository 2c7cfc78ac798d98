// Runs a script, and prints its value in surface syntax.
import type { Fixity } from "../../surface/syntax.js";

/** How a constructor is written. */
export interface Notation {
  readonly text: string;
  /** The property of each field that the source shows; null if that field is erased. */
  readonly keys: readonly (string | null)[];
  /** Present if it stands between its two fields. */
  readonly fixity?: Fixity;
}

export interface Input {
  readonly value: number;
  /** The tags to build it from, if its type is not represented by numbers. */
  readonly unary?: { readonly zero: string; readonly successor: string; readonly key: string };
}

export interface Script {
  /** The body of a function that returns the function to apply to the inputs. */
  readonly code: string;
  readonly inputs: readonly Input[];
  /** By tag. */
  readonly notations: ReadonlyMap<string, Notation>;
}

export type Outcome = { readonly value: string } | { readonly failure: string };

type Constructed = Readonly<Record<string, unknown>> & { readonly tag: string };

/** Operators have the precedences from 0 to 9. */
const [APPLIED, ATOM] = [10, 11];
const LONGEST_VALUE = 2 ** 28;

function build({ value, unary }: Input): unknown {
  if (unary === undefined) return value;
  let built: Constructed = { tag: unary.zero };
  for (let i = 0; i < value; i++) built = { tag: unary.successor, [unary.key]: built };
  return built;
}

/** A value that is still to be printed, in a place that needs this precedence, or else an operator of this fixity. */
interface Pending {
  readonly value: unknown;
  readonly needed: number;
  readonly allowed?: Fixity;
}

/** The text of a value's outermost layer, with its fields still to be printed. */
function layerOf({ value, needed, allowed }: Pending, notations: Script["notations"]): (string | Pending)[] {
  if (typeof value === "number") return [String(value)];
  if (typeof value === "boolean") return [value ? "True" : "False"];
  if (typeof value !== "object") return [typeof value === "function" ? "<function>" : "_"];
  const { text, keys, fixity } = notations.get((value as Constructed).tag)!;
  const fields = keys.map((key) => (key === null ? undefined : (value as Constructed)[key]));
  if (fields.length === 0) return [text];
  if (fixity === undefined) {
    const parts = [text, ...fields.flatMap((field) => [" ", { value: field, needed: ATOM }])];
    return needed > APPLIED ? ["(", ...parts, ")"] : parts;
  }
  const operand = (field: unknown, side: Fixity["associativity"]): Pending =>
    ({ value: field, needed: fixity.precedence + 1, allowed: fixity.associativity === side ? fixity : undefined });
  const parts = [operand(fields[0], "left"), ` ${text} `, operand(fields[1], "right")];
  const chains = allowed?.precedence === fixity.precedence && allowed.associativity === fixity.associativity;
  return needed > fixity.precedence && !chains ? ["(", ...parts, ")"] : parts;
}

function print(value: unknown, notations: Script["notations"]): Outcome {
  const chunks: string[] = [];
  let pieces: string[] = [];
  let length = 0;
  const pending: (string | Pending)[] = [{ value, needed: 0 }];
  for (let next = pending.pop(); next !== undefined; next = pending.pop()) {
    if (typeof next !== "string") pending.push(...layerOf(next, notations).reverse());
    else if ((length += next.length) > LONGEST_VALUE) return { failure: `the value is longer than ${LONGEST_VALUE} characters` };
    else if (pieces.push(next) === 1 << 16) [chunks[chunks.length], pieces] = [pieces.join(""), []];
  }
  return { value: chunks.join("") + pieces.join("") };
}

export function evaluate({ code, inputs, notations }: Script): Outcome {
  const start = (new Function(code) as () => (...args: unknown[]) => unknown)();
  let value: unknown;
  try {
    value = start(...inputs.map(build));
  } catch (error) {
    // Generated code throws only these two. Anything else is a fault of the generator.
    if (!(error instanceof Error) || (error.name !== "Error" && error.name !== "RangeError")) throw error;
    return { failure: error.message.includes("call stack") ? "the recursion is too deep for the stack, and may be endless" : error.message };
  }
  return print(value, notations);
}
