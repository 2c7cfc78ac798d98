// Checked modules. The only way to get one is to have the rules accept its certificate.
import { checkDatatypes } from "./datatypes.js";
import { checkAxiom, checkDefinitions } from "./definitions.js";
import { type Entry, Globals, moduleOf, Origin, type Table } from "./globals.js";
import { COST, DEFAULT_LIMITS, type Limits, metered, spend } from "./limits.js";
import { Certificate } from "./reader.js";
import { ensure, within } from "./refusal.js";
import type { Declaration } from "./terms.js";

const KEY = Symbol("checked");

/** Checks a declaration and adds it to its module. It rests on its own assumptions, and on those of all that it mentions. */
function admit(globals: Globals, { kind, members }: Declaration): void {
  if (kind === "data") checkDatatypes(globals, members);
  else if (kind === "axiom") checkAxiom(globals, members[0]);
  else checkDefinitions(globals, kind, members);
  const { origin } = globals;
  for (const used of origin.uses) {
    spend(COST.rule * used.restsOn.size);
    for (const end of used.restsOn.keys()) if (used !== origin) origin.restsOn.set(end, used);
  }
  if (origin.assumptions.size > 0) origin.restsOn.set(origin, origin);
}

export class CheckedModule {
  /** The tables of this module and of all that it imports, directly or not. */
  readonly #closure: ReadonlyMap<string, Table>;

  private constructor(key: symbol, readonly name: string, readonly origins: readonly Origin[], closure: Map<string, Table>) {
    if (key !== KEY) throw new TypeError("only CheckedModule.check makes a checked module");
    this.#closure = closure;
  }

  /**
   * Module: the imports are the ones named, no two modules in reach share a name, and each declaration passes in turn.
   * A global name starts with its module's name, so names are unique across modules.
   */
  static check(certificate: Certificate, imports: readonly CheckedModule[], limits: Limits = DEFAULT_LIMITS): CheckedModule {
    const imported = new Map<string, Table>();
    for (const name of certificate.imports) {
      const module = imports.find((candidate) => candidate.name === name);
      ensure(module !== undefined, "Module", `the import ${name} is missing`);
      for (const [reached, table] of module.#closure) {
        ensure((imported.get(reached) ?? table) === table, "Module", `two modules are named ${reached}`);
        imported.set(reached, table);
      }
    }
    ensure(!imported.has(certificate.name), "Module", `two modules are named ${certificate.name}`);

    const table: Table = { names: new Map(), constructors: new Map() };
    const origins = Array.from(Certificate.declarations(certificate, limits), (declaration) => {
      const origin = new Origin(declaration.members.map(({ name }) => name), new Set(declaration.optOuts));
      within(origin.names.join(", "), () => metered(limits, () => admit(new Globals(origin, table, imported), declaration)));
      return origin;
    });
    return new CheckedModule(KEY, certificate.name, origins, imported.set(certificate.name, table));
  }

  /** What is known of a name of this module or of one that it reaches. */
  lookup(name: string, space: keyof Table = "names"): Entry | undefined {
    return this.#closure.get(moduleOf(name))?.[space].get(name);
  }
}
