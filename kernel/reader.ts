// From the text of a certificate to its declarations. Anything that the format does not allow is refused.
import { Decoder, marks, mode, Names } from "./decode.js";
import { list, moduleName, natural, oneOf, parse, tuple, Unreadable, wellFormed } from "./json.js";
import { type Limits, metered } from "./limits.js";
import { within } from "./refusal.js";
import type { Datatype, Declaration, Signature } from "./terms.js";

export const FORMAT = "joinery-certificate";
export const VERSION = 1;
const KEYS = ["format", "version", "module", "imports", "declarations"];

/** A certificate whose header has been read. Nothing in it has been checked against the rules. */
export class Certificate {
  readonly name: string;
  readonly imports: readonly string[];
  readonly #declarations: readonly unknown[];

  constructor(text: string) {
    const { value, skeleton } = parse(text);
    const header: Record<string, unknown> = typeof value === "object" && !Array.isArray(value) ? { ...value } : {};
    if (header.format !== FORMAT) throw new Unreadable("it is not a Joinery certificate");
    if (header.version !== VERSION) throw new Unreadable(`its format version is not ${VERSION}, the only one this kernel knows`);
    // The header is the only object. If it has all its keys, then one colon more is a repeated or an unknown key.
    wellFormed(KEYS.every((key) => key in header), "a key is missing");
    wellFormed(skeleton.split(":", KEYS.length + 2).length === KEYS.length + 1, "a key is repeated or unknown");
    wellFormed(!/\d[.eE]|-0/.test(skeleton), "a number is not written as a plain integer");
    this.name = moduleName(header.module);
    this.imports = list(header.imports).map(moduleName);
    wellFormed(new Set(this.imports).size === this.imports.length, "an import is repeated");
    this.#declarations = list(header.declarations);
    Object.freeze(this.imports);
    Object.freeze(this);
  }

  declarations(limits: Limits): Declaration[] {
    const names = new Names(this.name);
    return this.#declarations.map((json, i) =>
      within(`declaration ${i + 1} of ${this.name}`, () => metered(limits, () => declaration(names, json))));
  }
}

/** `[kind, members, table, opt-out…]` */
function declaration(names: Names, json: unknown): Declaration {
  const [tag, written, table, ...rest] = list(json, 3, 5);
  const kind = oneOf(tag, ["axiom", "def", "rec", "ind", "data"]);
  const optOuts = rest.map((word) => oneOf(word, ["type-in-type", "assumed-termination"] as const));
  wellFormed(new Set(optOuts).size === optOuts.length, "an opt-out is repeated");
  const decoder = new Decoder(names, list(table));
  const members = <T>(read: (member: unknown) => T) => {
    const result = list(written, 1, kind === "axiom" || kind === "def" ? 1 : Infinity).map(read);
    decoder.finish();
    return result;
  };
  if (kind === "data") return { kind, optOuts, members: members((member) => datatype(decoder, member)) };
  if (kind === "axiom") return { kind, optOuts, members: members((member) => signature(decoder, tuple(member, 3))) };
  const definition = (member: unknown) => {
    const parts = tuple(member, kind === "ind" ? 5 : 4);
    return { ...signature(decoder, parts), body: decoder.term(parts[3]), arity: kind === "ind" ? natural(parts[4], 1) : 0 };
  };
  return { kind, optOuts, members: members(definition) };
}

/** `[name, marks, type, …]` */
function signature(decoder: Decoder, [name, marked, type]: readonly unknown[]): Signature {
  return { name: decoder.names.declared(name), ...marks(marked), type: decoder.term(type) };
}

/** `[name, [[x, A]…], level, [[C, [mode, y, B]…]…]]` */
function datatype(decoder: Decoder, json: unknown): Datatype {
  const [name, parameters, level, constructors] = tuple(json, 4);
  const typed = ([x, type]: readonly unknown[]) => ({ name: decoder.names.simple(x), type: decoder.term(type) });
  return {
    name: decoder.names.declared(name),
    parameters: list(parameters).map((parameter) => typed(tuple(parameter, 2))),
    level: natural(level),
    constructors: list(constructors).map((constructor) => {
      const [head, ...fields] = list(constructor, 1);
      return {
        name: decoder.names.declared(head),
        fields: fields.map((field) => tuple(field, 3)).map(([marked, ...rest]) => ({ mode: mode(marked), ...typed(rest) })),
      };
    }),
  };
}
