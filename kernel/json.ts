// JSON that every reader reads alike, and the plain values that a certificate is made of.
import type { Effect, Mode } from "./bare.js";
import { ensure, readable, Refusal, Unreadable } from "./refusal.js";

export function wellFormed(premise: boolean, reason: string): asserts premise {
  ensure(premise, "Format", reason);
}

export function parse(text: string): unknown {
  try {
    return JSON.parse(text.replace(/^\uFEFF/, ""));
  } catch {
    readable(!/^(<{7}|={7}|>{7})/m.test(text), "it has merge-conflict markers; run elab to write it again");
    readable(text.trimEnd().endsWith("}") || !/^\s*(\{|$)/.test(text), "it is cut short; run elab to write it again");
    throw new Unreadable("it is not JSON");
  }
}

/** JSON text without its strings, where a colon can only follow a key. */
export const skeletonOf = (text: string) => text.replace(/\\./g, "").replace(/"[^"]*"/g, "");

export function natural(json: unknown, least = 0): number {
  wellFormed(typeof json === "number" && json >= least && json < 2 ** 32, "a number is missing or out of range");
  return json;
}

export function list(json: unknown, least = 0, most = Infinity): readonly unknown[] {
  wellFormed(Array.isArray(json), "an array is expected");
  wellFormed(json.length >= least && json.length <= most, "an array has the wrong length");
  return json;
}

export const tuple = (json: unknown, length: number) => list(json, length, length);

export function oneOf<const Word extends string>(json: unknown, words: readonly Word[]): Word {
  if (!words.includes(json as Word)) throw new Refusal("Format", `one of ${words.join(", ")} is expected`);
  return json as Word;
}

const MODES = ["R", "E", "I"] as const;
const MARKS = [...MODES, "Rp", "Ep", "Ip"] as const;

export const mode = (json: unknown) => oneOf(json, MODES);

/** A mode, followed by `p` if the effect is partial. */
export function marks(json: unknown): { mode: Mode; effect: Effect } {
  const i = MARKS.indexOf(oneOf(json, MARKS));
  return { mode: MODES[i % MODES.length], effect: i < MODES.length ? "total" : "partial" };
}

const WORD = /^[\p{L}_][\p{L}\p{M}\p{N}_']*$/u;
const OPERATOR = /^[\p{S}!%&*\-/:]+$/u;
const INVISIBLE = /[\p{Default_Ignorable_Code_Point}\u2800]/u;

/** The meter takes it that names are compared in constant time. */
const LONGEST_NAME = 1000;

/** A name is a word or an operator, in NFC, with no dot and nothing invisible in it. */
export function simpleName(json: unknown): string {
  wellFormed(typeof json === "string" && json.length <= LONGEST_NAME, "a name is expected, of at most 1,000 characters");
  wellFormed((WORD.test(json) || OPERATOR.test(json)) && !INVISIBLE.test(json), "a name has a character that is not allowed");
  wellFormed(json.normalize() === json, "a name is not in NFC");
  return json;
}

export function moduleName(json: unknown): string {
  wellFormed(typeof json === "string" && json.length <= LONGEST_NAME, "a module name is expected, of at most 1,000 characters");
  wellFormed(json.split(".").every((part) => WORD.test(simpleName(part))), "a module name is not made of words");
  return json;
}
