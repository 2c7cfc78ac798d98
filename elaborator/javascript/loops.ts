// Which self calls of a function need no stack: tail calls, and calls directly under a constructor or an added numeral.
import { type Code, isAtom, type Known } from "./code.js";
import type { Layout } from "./layout.js";

/** A self call whose result only goes into a field. The object is built first, and the next round fills the field in. */
export interface Hole {
  /** The constructors around the call, outermost first, each with the position of the field that leads to it. */
  readonly path: readonly { readonly code: Code<"construct">; readonly position: number }[];
  readonly key: string;
  readonly call: Code<"call">;
}

export interface Loop {
  readonly self: Known;
  /** The property that calls under a constructor fill, if there are such calls. */
  readonly key: string | undefined;
  /** The constructor that holds the first such call. */
  readonly layout: Layout | undefined;
  /** Whether there are calls under an added numeral. */
  readonly counts: boolean;
}

export const isSelfCall = (self: Known, code: Code): code is Code<"call"> => code.kind === "call" && code.callee === self;

const DEEPEST_HOLE = 8;

/** The call must be the last thing to be evaluated, or filling it in later would change the order. */
export function holeOf(self: Known, code: Code): Hole | undefined {
  const path: Hole["path"][number][] = [];
  while (code.kind === "construct" && path.length < DEEPEST_HOLE) {
    const position = code.args.findLastIndex((arg) => !isAtom(arg));
    if (position < 0) return undefined;
    path.push({ code, position });
    const field: Code = code.args[position];
    if (isSelfCall(self, field)) return { path, key: code.layout.keys[position], call: field };
    code = field;
  }
  return undefined;
}

/** `self(…) + amount`, for an amount that is at hand. */
export function countOf(self: Known, code: Code): { call: Code<"call">; amount: Code } | undefined {
  if (code.kind !== "arithmetic" || code.operator !== "sum") return undefined;
  const [left, right] = code.args;
  if (isSelfCall(self, left) && isAtom(right)) return { call: left, amount: right };
  return isSelfCall(self, right) && isAtom(left) ? { call: right, amount: left } : undefined;
}

function tailsOf(code: Code, tails: Code[] = []): Code[] {
  while (code.kind === "let" || code.kind === "define") code = code.body;
  if (code.kind === "match") for (const { body } of code.arms) tailsOf(body, tails);
  else tails.push(code);
  return tails;
}

export function loopOf(self: Known): Loop | undefined {
  const tails = tailsOf(self.body);
  const hole = tails.map((tail) => holeOf(self, tail)).find((found) => found !== undefined);
  const key = hole?.key;
  const counts = key === undefined && tails.some((tail) => countOf(self, tail) !== undefined);
  const loops = key !== undefined || counts || tails.some((tail) => isSelfCall(self, tail));
  return loops ? { self, key, layout: hole?.path.at(-1)?.code.layout, counts } : undefined;
}
