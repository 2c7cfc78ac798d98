// From the text of a certificate to its declarations. Anything that the format does not allow is refused.
import { Decoder, Names } from "./decode.js";
import { list, marks, mode, moduleName, natural, oneOf, parse, skeletonOf, tuple, wellFormed } from "./json.js";
import { type Limits, metered } from "./limits.js";
import { readable, within } from "./refusal.js";
import type { Datatype, Declaration, Definition, Signature } from "./terms.js";

export const FORMAT = "joinery-certificate";
export const VERSION = 1;
const KEYS = ["format", "version", "module", "imports", "declarations"];

/** A certificate whose header has been read. Nothing in it has been checked against the rules. */
export class Certificate {
  readonly name: string;
  readonly imports: readonly string[];
  readonly #declarations: readonly unknown[];

  constructor(text: string) {
    const header: Record<string, unknown> = Object(parse(text));
    readable(header.format === FORMAT, "it is not a Joinery certificate");
    readable(header.version === VERSION, `its format version is not ${VERSION}, the only one this kernel knows`);
    const skeleton = skeletonOf(text);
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

  /** Reads each declaration when it is asked for. Being static, this throws on anything but a true `Certificate`. */
  static *declarations(certificate: Certificate, limits: Limits): Iterable<Declaration> {
    const names = new Names(certificate.name);
    for (const [i, json] of certificate.#declarations.entries()) {
      yield within(`declaration ${i + 1}`, () => metered(limits, () => declaration(names, json)));
    }
  }
}

/** `[kind, members, table, opt-out…]` */
function declaration(names: Names, json: unknown): Declaration {
  const node = list(json, 3);
  const kind = oneOf(node[0], ["axiom", "def", "rec", "ind", "data"]);
  const written = list(node[1], 1, kind === "axiom" || kind === "def" ? 1 : Infinity);
  const decoder = new Decoder(names, list(node[2]));
  const optOuts = node.slice(3).map((word) => oneOf(word, ["type-in-type", "assumed-termination"]));
  wellFormed(optOuts.every((word, i) => optOuts.indexOf(word) === i), "an opt-out is repeated");
  const result: Declaration = kind === "data" ? { kind, optOuts, members: written.map((member) => datatype(decoder, member)) }
    : kind === "axiom" ? { kind, optOuts, members: written.map((member) => signature(decoder, tuple(member, 3))) }
    : { kind, optOuts, members: written.map((member) => definition(decoder, tuple(member, kind === "ind" ? 5 : 4))) };
  decoder.finish();
  return result;
}

/** The full name of something that the module declares. */
const declared = ({ names }: Decoder, json: unknown) => `${names.module}.${names.simple(json)}`;

/** `[name, marks, type]` */
function signature(decoder: Decoder, node: readonly unknown[]): Signature {
  const { mode, effect } = marks(node[1]);
  return { name: declared(decoder, node[0]), mode, effect, type: decoder.term(node[2]) };
}

/** `[name, marks, type, body]`, and in an `ind` block the position of the decreasing argument. */
function definition(decoder: Decoder, node: readonly unknown[]): Definition {
  const { name, mode, effect, type } = signature(decoder, node);
  return { name, mode, effect, type, body: decoder.term(node[3]), arity: node.length > 4 ? natural(node[4], 1) : 0 };
}

/** `[name, [[x, A]…], level, [[C, [mode, y, B]…]…]]` */
function datatype(decoder: Decoder, json: unknown): Datatype {
  const [name, parameters, level, constructors] = tuple(json, 4);
  const typed = ([x, type]: readonly unknown[]) => ({ name: decoder.names.simple(x), type: decoder.term(type) });
  const field = ([marked, ...rest]: readonly unknown[]) => ({ mode: mode(marked), ...typed(rest) });
  return {
    name: declared(decoder, name),
    parameters: list(parameters).map((parameter) => typed(tuple(parameter, 2))),
    level: natural(level),
    constructors: list(constructors).map((constructor) => list(constructor, 1))
      .map(([head, ...fields]) => ({ name: declared(decoder, head), fields: fields.map((f) => field(tuple(f, 3))) })),
  };
}
