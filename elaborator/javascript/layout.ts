// How the values of each datatype are represented, once its erased fields are gone.
import { type ConstructorEntry, localName } from "../../kernel/globals.js";
import type { Datatype } from "../../kernel/terms.js";
import { headOf, type Program } from "../erasure/program.js";
import { propertyNames } from "./names.js";

export type Representation = "number" | "boolean" | "object";

export interface Layout {
  readonly name: string;
  readonly datatype: string;
  readonly representation: Representation;
  /** The value of an object's `tag`. */
  readonly tag: string;
  /** The positions of the kept fields among all fields. */
  readonly kept: readonly number[];
  /** The property of each kept field. */
  readonly keys: readonly string[];
  readonly arity: number;
}

export class Layouts {
  readonly datatypes = new Map<string, Datatype>();
  readonly #layouts = new Map<string, Layout>();

  /**
   * A value that is to be `printed` must say what it is, with no type to go by. So its tag is its qualified name, and it is a
   * number only if it is written as a numeral.
   */
  constructor(readonly program: Program, readonly printed: boolean) {
    for (const { kind, members } of program.declarations) if (kind === "data") members.forEach((member) => this.#add(member));
  }

  of(name: string): Layout {
    return this.#layouts.get(name)!;
  }

  constructorsOf(datatype: string): Layout[] {
    return this.datatypes.get(datatype)!.constructors.map(({ name }) => this.of(name));
  }

  all(): Layout[] {
    return [...this.#layouts.values()];
  }

  representationOf(datatype: string): Representation {
    return this.constructorsOf(datatype).at(0)?.representation ?? "object";
  }

  entryOf(name: string): ConstructorEntry {
    return this.program.checked.lookup(name, "constructors") as ConstructorEntry;
  }

  /** Whether a datatype is the natural numbers even before erasure. */
  isNatural(name: string): boolean {
    const datatype = this.datatypes.get(name)!;
    return datatype.parameters.length === 0 && this.#isNatShaped(datatype, ({ fields }) => fields.map((_, i) => i));
  }

  #hasNumerals({ name, constructors }: Datatype): boolean {
    return this.isNatural(name) && constructors.every((con) => localName(con.name) === (con.fields.length === 0 ? "Zero" : "Succ"));
  }

  /** Two constructors: one with no fields that count, and one whose only field that counts is of the datatype itself. */
  #isNatShaped({ name, constructors }: Datatype, counted: (con: Datatype["constructors"][number]) => number[]): boolean {
    if (constructors.length !== 2) return false;
    const [zero, successor] = constructors.toSorted((a, b) => counted(a).length - counted(b).length);
    if (counted(zero).length !== 0 || counted(successor).length !== 1) return false;
    const { former } = headOf(this.program.checked, this.entryOf(successor.name).fields[counted(successor)[0]].type);
    return former.kind === "data" && former.name === name;
  }

  #representation(datatype: Datatype): Representation {
    const { name, constructors } = datatype;
    const isShown = this.printed && this.program.isSeen(name);
    if (this.#isNatShaped(datatype, keptFields) && (!isShown || this.#hasNumerals(datatype))) return "number";
    const isBoolean = constructors.map((con) => localName(con.name)).sort().join() === "False,True"
      && constructors.every((con) => (isShown ? con.fields : keptFields(con)).length === 0);
    return isBoolean ? "boolean" : "object";
  }

  #add(datatype: Datatype): void {
    this.datatypes.set(datatype.name, datatype);
    const representation = this.#representation(datatype);
    for (const con of datatype.constructors) {
      const { name, fields } = con;
      const kept = keptFields(con);
      const keys = propertyNames(kept.map((i) => fields[i].name));
      const tag = this.printed && representation === "object" ? name : localName(name);
      this.#layouts.set(name, { name, datatype: datatype.name, representation, tag, kept, keys, arity: fields.length });
    }
  }
}

const keptFields = ({ fields }: Datatype["constructors"][number]) => fields.flatMap(({ mode }, i) => (mode === "R" ? [i] : []));
