// Datatype declarations. An index becomes a parameter, and each constructor gets a hidden equation that says what it is.
import { SourceError } from "../../surface/diagnostic.js";
import type { Constructor as WrittenConstructor, Data } from "../../surface/syntax.js";
import { type Binder, type Draft, equated, freeze, leading, reference, strip, telescope, TOTAL } from "../draft.js";
import type { Datatype } from "../namespace.js";
import { bindGroup, checkType } from "./expressions.js";
import { finish } from "./finish.js";
import { Scope, type Session } from "./scope.js";

export interface DatatypeDraft {
  readonly syntax: Data;
  readonly name: string;
  /** The declared parameters, and then the indices. */
  readonly parameters: readonly Binder[];
  readonly level: number;
  readonly constructors: readonly {
    readonly syntax: WrittenConstructor;
    readonly name: string;
    readonly fields: readonly Binder[];
  }[];
}

interface Header {
  readonly parameters: readonly Binder[];
  readonly indices: readonly Binder[];
  readonly level: number;
  /** With the parameters in scope by name. */
  readonly scope: Scope;
}

const plain = (session: Session) => ({ fat: false, effect: () => TOTAL, arrows: session.usually });

function inferHeader(session: Session, { parameters: groups, sort }: Data): Header {
  const parameters: Binder[] = [];
  const scope = groups.reduce((outer, group) => bindGroup(outer, group, plain(session), parameters), Scope.empty(session));
  const kind: Draft = sort === undefined ? { kind: "type", level: 0 } : checkType(scope, sort, "log");
  finish(session);
  const { binders: indices, body } = leading("pi", kind);
  const result = strip(body);
  if (result.kind !== "type") throw new SourceError(sort!.span, "the sort of a datatype must end in `Type`");
  const irrelevant = [...parameters, ...indices].find((binder) => binder.irrelevant);
  if (irrelevant !== undefined)
    throw new SourceError(irrelevant.span!, "a parameter or index of a datatype cannot be irrelevant");
  return { parameters, indices, level: result.level, scope };
}

function inferFields(
  datatype: Data,
  name: string,
  { parameters, indices, scope }: Header,
  constructor: WrittenConstructor,
): Binder[] {
  const fields: Binder[] = [];
  if (constructor.kind === "fields") {
    if (indices.length > 0) {
      const advice = `write \`${constructor.name.text} : … -> ${datatype.name.text} …\` to say what the indices are`;
      throw new SourceError(constructor.span, "a constructor of an indexed family needs a type", [advice]);
    }
    constructor.fields.reduce((outer, group) => bindGroup(outer, group, plain(scope.session), fields), scope);
    return fields;
  }
  const { binders, body } = leading("pi", checkType(scope, constructor.type, "log"));
  const result = strip(body);
  const span = result.span ?? constructor.span;
  if (result.kind !== "data" || result.name !== name) {
    throw new SourceError(span, `the type of a constructor must end in \`${datatype.name.text}\`, with all its arguments`);
  }
  finish(scope.session);
  parameters.forEach(({ variable }, i) => {
    const given = strip(result.args[i]);
    if (given.kind === "var" && given.variable === variable) return;
    const advice = "a parameter is the same for all constructors; put it after the colon to make it an index";
    throw new SourceError(given.span ?? span, `the parameter \`${variable.name}\` is expected here`, [advice]);
  });
  const equations = indices.map(({ variable }, i): Binder => {
    const type = equated(reference(variable), result.args[parameters.length + i]);
    return { variable: { name: "_", type }, irrelevant: true, style: "hidden", effect: TOTAL, span };
  });
  return [...binders, ...equations];
}

/** Reads a block, and declares its names. */
export function inferDatatypes(session: Session, block: readonly Data[]): DatatypeDraft[] {
  const { namespace } = session;
  const headers = block.map((datatype) => inferHeader(session, datatype));
  const entries = block.map((datatype, i) => {
    const { parameters, indices, level } = headers[i];
    namespace.ensureFresh(datatype.name, "datatype");
    const type = freeze(telescope("pi", [...parameters, ...indices], { kind: "type", level }));
    return namespace.declare<Datatype>({ kind: "datatype", name: namespace.qualify(datatype.name), type, prog: [] });
  });
  const drafts = block.map((syntax, i): DatatypeDraft => {
    const { name } = entries[i];
    const constructors = syntax.constructors.map((constructor) => ({
      syntax: constructor,
      name: namespace.qualify(constructor.name),
      fields: inferFields(syntax, name, headers[i], constructor),
    }));
    return { syntax, name, parameters: [...headers[i].parameters, ...headers[i].indices], level: headers[i].level, constructors };
  });
  finish(session);
  drafts.forEach(({ name: datatype, parameters, constructors }, i) => {
    const inferable = parameters.map((binder): Binder => ({ ...binder, style: "parameter" }));
    const result: Draft = { kind: "data", name: datatype, args: parameters.map(({ variable }) => reference(variable)) };
    for (const { syntax, name, fields } of constructors) {
      namespace.ensureFresh(syntax.name, "constructor");
      const type = freeze(telescope("pi", [...inferable, ...fields], result));
      namespace.declare({ kind: "constructor", name, type, datatype, parameters: parameters.length });
    }
    entries[i].constructors = constructors.map(({ name }) => name);
    entries[i].prog = parameters.map(({ variable }) => session.progVariables.has(variable));
  });
  return drafts;
}
