// What the functions of one generated module share: top-level names, and the helpers and constants that they have asked for.
import { type Code, isAtom, type Known } from "./code.js";
import type { Layout } from "./layout.js";
import { Names } from "./names.js";
import { type Helper, helpersFor } from "./runtime.js";

const LARGEST_LITERAL = 4;

/** A small value that needs no evaluation, so that building it at load can neither fail nor take time. */
function isLiteral(code: Code, depth = LARGEST_LITERAL): boolean {
  if (code.kind === "construct") return depth > 0 && code.args.every((arg) => isLiteral(arg, depth - 1));
  return isAtom(code);
}

export const isPlainConstant = ({ keeps, body }: Known) => keeps.length === 0 && isLiteral(body);

export class Output {
  readonly names = new Names();
  readonly #globals = new Map<Known, string>();
  readonly #reserved: ReadonlyMap<Layout, string>;
  readonly #singletons = new Map<Layout, string>();
  readonly #helpers = new Set<Helper>();

  /** All top-level names are taken before any function is written, so that no local one hides them. */
  constructor(functions: readonly Known[], layouts: readonly Layout[]) {
    for (const known of functions.toReversed()) this.#globals.set(known, this.names.global(known.name));
    this.#reserved = new Map(layouts.filter(isSingleton).map((layout) => [layout, this.names.global(layout.name)]));
  }

  nameOf(known: Known): string | undefined {
    return this.#globals.get(known);
  }

  /** The one object of a constructor with no kept fields. */
  singleton(layout: Layout): string {
    const name = this.#reserved.get(layout)!;
    this.#singletons.set(layout, name);
    return name;
  }

  helper(name: Helper): string {
    this.#helpers.add(name);
    return name;
  }

  /** What the functions written so far need to stand before them. */
  preamble(): string[] {
    const singletons = [...this.#singletons].map(([{ tag }, name]) => `const ${name} = { tag: ${JSON.stringify(tag)} };`);
    return [...helpersFor(this.#helpers), ...(singletons.length > 0 ? [singletons.join("\n")] : [])];
  }
}

const isSingleton = ({ representation, kept }: Layout) => representation === "object" && kept.length === 0;
