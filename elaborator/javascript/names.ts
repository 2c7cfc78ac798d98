// From source names to JavaScript identifiers. None of them starts with `$`, which is left to the generator's own helpers.
import { localName } from "../../kernel/globals.js";

/** Words that JavaScript or TypeScript reserves, and the globals that generated code relies on. */
const RESERVED = new Set(`
  arguments await break case catch class const continue debugger default delete do else enum eval export extends false finally for
  function if implements import in instanceof interface let new null package private protected public return static super switch
  this throw true try typeof var void while with yield undefined NaN Infinity globalThis __proto__
  Error Math Number Object RangeError String TypeError WeakSet
  any as asserts bigint boolean infer intrinsic is keyof never number object readonly string symbol unique unknown
`.trim().split(/\s+/));

const SYMBOLS = new Map(Object.entries({
  "+": "plus", "-": "minus", "*": "star", "/": "slash", "<": "less", ">": "greater", "=": "equal", "!": "bang", "%": "percent",
  "&": "and", "|": "bar", ":": "colon", "^": "caret", "~": "tilde", "$": "dollar",
}));

export const isIdentifierName = (text: string) => /^[\p{ID_Start}$_][\p{ID_Continue}$]*$/u.test(text);

function spell(name: string): string {
  const spelt = name.replace(/[^\p{ID_Continue}]/gu, (character) =>
    character === "'" ? "$" : character === "." ? "_" : `_${SYMBOLS.get(character) ?? `u${character.codePointAt(0)!.toString(16)}`}`);
  return /^[\p{ID_Start}_]/u.test(spelt) ? spelt : `_${spelt}`;
}

/** A name for a value that has none, after its datatype. */
export function nameAfter(datatype: string): string {
  const name = localName(datatype);
  return /^\p{L}/u.test(name) ? name.replace(/^./u, (initial) => initial.toLowerCase()) : "_";
}

/** Hands out identifiers that differ from each other and from those of the enclosing scope. */
export class Names {
  readonly #taken = new Set<string>();
  readonly #suffixes = new Map<string, number>();

  constructor(readonly outer?: Names) {}

  has(identifier: string): boolean {
    return this.#taken.has(identifier) || (this.outer?.has(identifier) ?? RESERVED.has(identifier));
  }

  fresh(name: string): string {
    const base = name === "_" || name === "" ? "x" : spell(name);
    let identifier = base;
    let suffix = this.#suffixes.get(base) ?? 1;
    while (this.has(identifier)) identifier = `${base}_${++suffix}`;
    this.#suffixes.set(base, suffix);
    this.#taken.add(identifier);
    return identifier;
  }

  /** For a qualified global name. */
  global(name: string): string {
    return this.fresh(localName(name));
  }
}

/** The property names of a constructor's kept fields. A field with no name is `_1`, `_2`… by its place among them. */
export function propertyNames(fields: readonly string[]): string[] {
  const taken = new Set(["tag", "__proto__"]);
  return fields.map((field, i) => {
    let key = field === "_" || field === "" ? `_${i + 1}` : spell(field);
    while (taken.has(key)) key += "$";
    taken.add(key);
    return key;
  });
}

/** A name after `as` in an export list. */
export const exportName = (name: string) => (isIdentifierName(name) ? name : JSON.stringify(name));
