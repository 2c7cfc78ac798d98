// What `elab erasure` says about a program.
import { localName, moduleOf } from "../../kernel/globals.js";
import type { Declaration, Definition, Field } from "../../kernel/terms.js";
import type { Related } from "../../surface/diagnostic.js";
import type { Module } from "../core.js";
import { chain, describe, type Located } from "./explain.js";
import type { Marks, Owner } from "./marks.js";
import { MODE_WORDS, parametersOf, Printer } from "./print.js";
import type { Program, Unit } from "./program.js";

type ModeWord = (typeof MODE_WORDS)[keyof typeof MODE_WORDS];

interface Named {
  readonly name: string;
  readonly mark: ModeWord;
}

export type Item =
  | {
      readonly kind: "datatype"; readonly name: string; readonly reached: boolean; readonly signature: string;
      readonly constructors: readonly { readonly name: string; readonly fields: readonly Named[] }[];
    }
  | {
      readonly kind: "definition" | "axiom"; readonly name: string; readonly reached: boolean; readonly signature: string;
      readonly mark: ModeWord; readonly parameters: readonly Named[];
      /** The definition as it is run; absent if it is erased, or an axiom. */
      readonly erased?: string;
    };

export interface Report {
  readonly module: string;
  readonly entries: readonly string[];
  readonly declarations: readonly Item[];
  /** Of the marks on the program's arrows, λs, lets, matches, fields and definitions. */
  readonly counts: { readonly kept: number; readonly erased: number };
}

export interface Explanation {
  readonly subject: string;
  readonly mark: "kept" | "erased";
  /** From the thing itself to what needs it in the end. Empty if it is erased. */
  readonly chain: readonly Located<Related>[];
}

const named = ({ name, mode }: Field): Named => ({ name, mark: MODE_WORDS[mode] });

function printerFor(declarations: readonly Declaration[]): Printer {
  const constructors = declarations.flatMap(({ kind, members }) => (kind === "data" ? members.flatMap((d) => d.constructors) : []));
  const fields = new Map(constructors.map(({ name, fields }) => [name, fields]));
  return new Printer((name) => fields.get(name)!);
}

function itemsOf({ kind, members }: Declaration, printer: Printer, reached: boolean): Item[] {
  if (kind === "data") {
    return members.map((member) => ({
      kind: "datatype", name: member.name, reached, signature: printer.datatype(member),
      constructors: member.constructors.map(({ name, fields }) => ({ name, fields: fields.map(named) })),
    }));
  }
  return members.map((member) => ({
    kind: kind === "axiom" ? kind : "definition",
    name: member.name,
    reached,
    signature: printer.signature(member, kind === "axiom"),
    mark: MODE_WORDS[member.mode],
    parameters: parametersOf(member).map(named),
    erased: "body" in member && member.mode === "R" ? printer.erased(member as Definition) : undefined,
  }));
}

function countMarks(marks: Marks): Report["counts"] {
  const counts = { kept: 0, erased: 0 };
  for (let mark = 0; mark < marks.count; mark++) {
    const role = marks.owner(mark)?.role;
    if (role !== undefined && role !== "pattern") counts[marks.isKept(mark) ? "kept" : "erased"]++;
  }
  return counts;
}

const declarationsOf = (modules: readonly Module[]) => modules.flatMap(({ declarations }) => declarations);

/** Lists what the program keeps of its imports, and all of its own module. What is not reached has the module's marks. */
export function reportOn(units: readonly Unit[], program: Program): Report {
  const printer = printerFor(declarationsOf(program.modules));
  const modulePrinter = printerFor(declarationsOf(units.map(({ module }) => module)));
  const { module } = units[units.length - 1];
  const solved = new Map(declarationsOf(program.modules.slice(-1)).map((linked) => [linked.members[0].name, linked]));
  const imported = declarationsOf(program.modules.slice(0, -1)).flatMap((declaration) => itemsOf(declaration, printer, true));
  const own = module.declarations.flatMap((declaration) => {
    const reached = solved.get(declaration.members[0].name);
    return reached === undefined ? itemsOf(declaration, modulePrinter, false) : itemsOf(reached, printer, true);
  });
  return {
    module: module.name,
    entries: program.entries,
    declarations: [...imported.filter((item) => item.kind === "datatype" || item.mark === "kept"), ...own],
    counts: countMarks(program.marks),
  };
}

export function formatReport({ declarations, counts }: Report): string {
  const paragraphs = declarations.flatMap((item, i) => {
    const module = moduleOf(item.name);
    const heading = i === 0 || moduleOf(declarations[i - 1].name) !== module ? [`-- module ${module}`] : [];
    const note = item.reached ? [] : ["-- not part of the program; the marks are the module's"];
    const body = item.kind !== "datatype" && item.erased !== undefined ? [item.erased] : [];
    return [...heading, [...note, item.signature, ...body].join("\n")];
  });
  return `${[...paragraphs, `-- ${counts.kept + counts.erased} marks: ${counts.kept} kept, ${counts.erased} erased`].join("\n\n")}\n`;
}

/** Whether `query` is `f`, `f.x` or `x`, for a variable or field `x` of the definition or constructor `f`, qualified or not. */
function answersTo({ role, name, home }: Owner, query: string): boolean {
  if (role === "case") return false;
  const spellings = [home.name, localName(home.name)];
  return (role === "definition" ? spellings : [name, ...spellings.map((spelling) => `${spelling}.${name}`)]).includes(query);
}

/** Why each thing that `query` names is kept. A λ and its arrow in the signature are one thing, which is kept if either is. */
export function explainWhy(marks: Marks, query: string): Explanation[] {
  const found = new Map<string, Explanation>();
  const isConstructor = (owner: Owner) => owner.role === "field" && [owner.home.name, localName(owner.home.name)].includes(query);
  for (let mark = 0; mark < marks.count; mark++) {
    const owner = marks.owner(mark);
    if (owner === undefined || !(answersTo(owner, query) || isConstructor(owner))) continue;
    const { role, name, home } = owner;
    const key = `${home.name} ${role === "field" && name === "_" ? mark : name}`;
    if (found.get(key)?.mark === "kept" || (found.has(key) && !marks.isKept(mark))) continue;
    const isLocal = role === "lambda" || role === "let" || role === "pattern";
    const subject = isLocal ? `${describe(owner)} in \`${localName(home.name)}\`` : describe(owner);
    found.set(key, { subject, mark: marks.isKept(mark) ? "kept" : "erased", chain: chain(marks, marks.why(mark)) });
  }
  return [...found.values()];
}
