// JSON that every reader reads alike, and the plain values that a certificate is made of.
import { ensure, Refusal } from "./refusal.js";

/** The text is not a certificate of a format that this kernel knows, so it cannot be judged. */
export class Unreadable extends Error {}

export function wellFormed(premise: boolean, reason: string): asserts premise {
  ensure(premise, "Format", reason);
}

export function malformed(reason: string): never {
  throw new Refusal("Format", reason);
}

/** Parses `text`, and returns it also without its strings, where a colon can only follow a key. */
export function parse(text: string): { value: unknown; skeleton: string } {
  const body = text.replace(/^\uFEFF/, "");
  try {
    return { value: JSON.parse(body), skeleton: body.replace(/\\./g, "").replace(/"[^"]*"/g, "") };
  } catch (error) {
    if (!(error instanceof SyntaxError)) throw error;
    if (/^(<{7}|={7}|>{7})/m.test(body)) throw new Unreadable("it has merge-conflict markers; run elab to write it again");
    if (!/\]\s*\}\s*$/.test(body) && /^\s*(\{|$)/.test(body)) throw new Unreadable("it is cut short; run elab to write it again");
    throw new Unreadable("it is not JSON");
  }
}

const GREATEST_NUMBER = 2 ** 32 - 1;

export function natural(json: unknown, least = 0): number {
  wellFormed(typeof json === "number" && json >= least && json <= GREATEST_NUMBER, `a number from ${least} to 2^32 - 1 is expected`);
  return json;
}

export function list(json: unknown, least = 0, most = Infinity): readonly unknown[] {
  wellFormed(Array.isArray(json), "an array is expected");
  wellFormed(json.length >= least && json.length <= most, "an array has the wrong length");
  return json;
}

export const tuple = (json: unknown, length: number) => list(json, length, length);

export function oneOf<const Word extends string>(json: unknown, words: readonly Word[]): Word {
  return words.find((word) => word === json) ?? malformed(`one of ${words.join(", ")} is expected`);
}

const WORD = /^[\p{L}_][\p{L}\p{M}\p{N}_']*$/u;
const OPERATOR = /^[\p{S}!%&*\-/:]+$/u;
const INVISIBLE = /[\p{Default_Ignorable_Code_Point}\u2800]/u;

/** A name is a word or an operator, in NFC, with no dot and nothing invisible in it. */
export function simpleName(json: unknown): string {
  wellFormed(typeof json === "string", "a name is expected");
  wellFormed((WORD.test(json) || OPERATOR.test(json)) && !INVISIBLE.test(json), "a name has a character that is not allowed");
  wellFormed(json.normalize() === json, "a name is not in NFC");
  return json;
}

export function moduleName(json: unknown): string {
  wellFormed(typeof json === "string", "a module name is expected");
  wellFormed(json.split(".").every((part) => WORD.test(simpleName(part))), "a module name is not made of words");
  return json;
}
