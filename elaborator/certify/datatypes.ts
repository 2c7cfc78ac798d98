// Blocks of datatypes: universes and positivity, with the errors in the user's terms.
import type { Mode } from "../../kernel/bare.js";
import { isStrictlyPositive, settleParameters } from "../../kernel/positivity.js";
import type { Datatype, Declaration } from "../../kernel/terms.js";
import { SourceError } from "../../surface/diagnostic.js";
import { intern } from "../equality/node.js";
import type { DatatypeDraft } from "../infer/datatypes.js";
import { Context, type Job, sourced } from "./context.js";
import { optOutsOf } from "./definitions.js";
import { annotation } from "./terms.js";

export function certifyDatatypes(job: Job, drafts: readonly DatatypeDraft[]): Declaration {
  const { known } = job;
  const positiveOf = (name: string) => known.datatype(name).positive;
  const block = new Set(drafts.map(({ name }) => name));
  const headers = drafts.map(({ parameters: binders, syntax }) => {
    let context = Context.empty(job);
    const parameters = binders.map(({ variable, span }) => {
      const { term, node } = annotation(context, variable.type, span ?? syntax.span);
      context = context.bind(variable, node);
      return { name: variable.name, type: term };
    });
    return { context, parameters, positive: parameters.map(() => true) };
  });
  const bareOf = ({ type }: Datatype["parameters"][number]) => intern(job.eraser.erase(type));
  drafts.forEach(({ name, level }, i) =>
    known.datatypes.set(name, { parameters: headers[i].parameters.map(bareOf), level, positive: headers[i].positive }),
  );

  const members = drafts.map(({ name, level, syntax, constructors }, i): Datatype => ({
    name,
    level,
    parameters: headers[i].parameters,
    constructors: constructors.map((constructor) => {
      let { context } = headers[i];
      const fields = constructor.fields.map(({ variable, irrelevant, style, pin, span = constructor.syntax.span }) => {
        const type = annotation(context, variable.type, span);
        const shown = () => `the field's type is: ${context.printer().show(type.node)}`;
        if (!job.levelFits(type.level, level)) {
          const advice = `it lives in \`Type ${type.level}\`, so declare \`${syntax.name.text}\` there too`;
          job.errors.push(
            new SourceError(span, `this field is too large for a datatype in \`Type ${level}\``, [shown(), advice]),
          );
        }
        if (!isStrictlyPositive(positiveOf, block, type.node)) {
          const advice =
            "it may not occur in the domain of a total arrow, in the argument of a function, or in its own arguments";
          job.errors.push(
            new SourceError(span, `\`${syntax.name.text}\` is not strictly positive in this field`, [shown(), advice]),
          );
        }
        context = context.bind(variable, type.node);
        const mode: Mode = irrelevant ? "I" : "R";
        return sourced(
          { mode, name: variable.name, type: type.term },
          { span, pin, inferable: style !== "explicit", hidden: style === "hidden" },
        );
      });
      return { name: constructor.name, fields };
    }),
  }));

  settleParameters(
    positiveOf,
    members.map(({ constructors }, i) => ({
      positive: headers[i].positive,
      constructors: constructors.map(({ fields }) => fields.map(bareOf)),
    })),
  );
  for (const { name: datatype, constructors } of members) {
    for (const { name, fields } of constructors) {
      known.constructors.set(name, { datatype, fields: fields.map((field) => ({ mode: field.mode, type: bareOf(field) })) });
    }
    known.datatypes.set(datatype, {
      ...known.datatype(datatype),
      constructors: constructors.map(({ name, fields }) => ({ name, arity: fields.length })),
    });
  }
  return { kind: "data", optOuts: optOutsOf(job), members };
}
