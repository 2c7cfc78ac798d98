// Bare terms in the user's own syntax, for messages: with numerals and operators, and without inferred arguments.
import { binders } from "../kernel/bare.js";
import { localName } from "../kernel/globals.js";
import type { Span } from "../surface/diagnostic.js";
import { isOperator, printExpression } from "../surface/printer.js";
import type { Argument, Expression, Pattern, Reference } from "../surface/syntax.js";
import { type Binder, leading } from "./draft.js";
import { bound, freeVariable, instantiate, type Node, spineOf } from "./equality/node.js";
import type { Namespace } from "./namespace.js";

const span: Span = { start: 0, end: 0 };
/** Beyond this many nodes, the rest of a term is shown as `…`. */
const LARGEST_SHOWN = 300;

const name = (text: string, qualifier?: string): Reference => ({ kind: "name", text, qualifier, span });
const variablePattern = (head: Reference): Pattern => ({ kind: "named", head, args: [], forced: false, span });
const round = <T>(value: T): Argument<T> => ({ brackets: "round", value, span });

/** Shows the terms of one message, so that a variable has the same name in all of them and no two variables share one. */
export class Display {
  readonly #names = new Map<Node, string>();
  readonly #taken = new Set<string>();
  readonly #values = new Map<Node, Node>();
  #left = 0;

  /** `written` gives the names that the source has for variables at the place of the message. */
  constructor(
    readonly namespace: Namespace,
    written: Iterable<readonly [Node, string]> = [],
  ) {
    for (const [atom, text] of written) if (!this.#names.has(atom) && !this.#taken.has(text)) this.#name(atom, text);
  }

  /**
   * The equations that are worth listing. One that gives a value to a variable with no name, as a `case` or a clause makes
   * them, is left out, and from then on the value is shown for the variable.
   */
  absorb(equations: readonly Node[]): Node[] {
    return equations.filter(({ former, parts: [left, right] }) => {
      const nameless = former.kind === "eq" && this.isNameless(left) && !this.#values.has(left);
      if (nameless) this.#values.set(left, right);
      return !nameless;
    });
  }

  /** Whether a variable has no name in the source, or one that another variable hides. */
  isNameless(node: Node): boolean {
    return node.atom !== undefined && !this.#names.has(node) && (node.atom.name === "_" || this.#taken.has(node.atom.name));
  }

  hasValue(atom: Node): boolean {
    return this.#values.has(atom);
  }

  expression(node: Node): Expression {
    this.#left = LARGEST_SHOWN;
    return this.#expression(node);
  }

  show(node: Node): string {
    return printExpression(this.expression(node));
  }

  #name(atom: Node, wanted = atom.atom!.name): string {
    let text = this.#names.get(atom);
    if (text !== undefined) return text;
    const stem = wanted === "_" ? "x" : wanted;
    text = wanted === "_" ? "x1" : wanted;
    for (let n = 2; this.#taken.has(text); n++) text = `${stem}${n}`;
    this.#names.set(atom, text);
    this.#taken.add(text);
    return text;
  }

  /** Shows part `i` of `node`, with names for the variables bound there. */
  #under(node: Node, i: number, hints: readonly (string | undefined)[] = [node.hint]): { names: Reference[]; body: Expression } {
    const atoms = Array.from({ length: binders(node.former, i) }, (_, j) =>
      freeVariable((hints[j] ?? "_") === "_" ? "x" : hints[j]!),
    );
    const names = atoms.map((atom) => name(this.#name(atom)));
    const body = this.#expression(instantiate(node.parts[i], atoms));
    for (const { text } of names) this.#taken.delete(text);
    return { names, body };
  }

  #global(full: string): Reference {
    const { text, qualifier } = this.namespace.spelling(full);
    return name(text, qualifier);
  }

  #fieldsOf(constructor: string): Binder[] {
    const { type, parameters } = this.namespace.constructorNamed(constructor);
    return leading("pi", type).binders.slice(parameters);
  }

  #applied(head: Expression, args: readonly Node[], declared: readonly Binder[]): Expression {
    const shown = args.flatMap((argument, i): Argument<Expression>[] => {
      if (declared[i] !== undefined && declared[i].style !== "explicit") return [];
      return [{ brackets: declared[i]?.irrelevant ? "square" : "round", value: this.#expression(argument), span }];
    });
    if (shown.length === 0) return head;
    if (
      head.kind === "name" &&
      isOperator(head.text) &&
      shown.length === 2 &&
      shown.every(({ brackets }) => brackets === "round")
    ) {
      const { associativity } = this.namespace.fixityOf(head);
      const sides = shown.map(({ value }, i) => {
        const continues =
          associativity === (i === 0 ? "left" : "right") && value.kind === "chain" && value.operators[0].text === head.text;
        return continues ? value : { operands: [value], operators: [] };
      });
      return {
        kind: "chain",
        operands: sides.flatMap((side) => side.operands),
        operators: [...sides[0].operators, head, ...sides[1].operators],
        span,
      };
    }
    return { kind: "apply", head, args: shown, span };
  }

  #expression(node: Node): Expression {
    if (this.#left-- <= 0) return name("…");
    const value = this.#values.get(node);
    if (value !== undefined) return this.#expression(value);
    const { former, parts } = node;
    switch (former.kind) {
      case "var":
        return name(`#${former.index}`);
      case "type":
        return { kind: "universe", level: former.level, span };
      case "global":
        return node.atom === undefined ? this.#global(former.name) : name(this.#name(node));
      case "box":
        return { kind: "wildcard", span };
      case "abort":
        return { kind: "abort", span };
      case "data":
        return this.#applied(this.#global(former.name), parts, []);
      case "con": {
        const count = numeral(node);
        if (count !== undefined) return { kind: "number", value: count, span };
        return this.#applied(this.#global(former.name), parts, this.#fieldsOf(former.name));
      }
      case "app": {
        const { head, args } = spineOf(node);
        const entry =
          head.former.kind === "global" && head.atom === undefined ? this.namespace.named(head.former.name) : undefined;
        return this.#applied(
          this.#expression(head),
          args,
          entry === undefined ? [] : leading("pi", entry.type, args.length).binders,
        );
      }
      case "eq":
      case "lt":
        return {
          kind: "relation",
          relation: former.kind === "eq" ? "=" : "<",
          left: this.#expression(parts[0]),
          right: this.#expression(parts[1]),
          span,
        };
      case "pi": {
        const type = this.#expression(parts[0]);
        const { names, body } = this.#under(node, 1);
        const text = parts[1].loose > 0 ? names[0].text : "_";
        const binder = { brackets: former.mode === "I" ? "square" : "round", names: [{ text, span }], type, span } as const;
        const partial = former.effect === "partial";
        const arrow: Expression = {
          kind: "arrow",
          binder,
          fat: false,
          range: partial && body.kind === "at" ? body.type : body,
          span,
        };
        return partial ? { kind: "at", type: arrow, fragment: "prog", span } : arrow;
      }
      case "lam": {
        const [inner] = parts;
        const isCurried =
          inner.former.kind === "con" &&
          inner.parts.at(-1) === bound(0) &&
          inner.parts.slice(0, -1).every(({ loose }) => loose === 0);
        if (isCurried)
          return this.#applied(this.#global(inner.former.name), inner.parts.slice(0, -1), this.#fieldsOf(inner.former.name));
        const { names, body } = this.#under(node, 0);
        const parameters = [round(variablePattern(names[0])), ...(body.kind === "lambda" ? body.parameters : [])];
        return { kind: "lambda", parameters, body: body.kind === "lambda" ? body.body : body, span };
      }
      case "fix": {
        const { names, body } = this.#under(node, 0);
        return body.kind === "lambda" ? { ...body, kind: "fix", keyword: "rec", name: names[0] } : body;
      }
      case "case": {
        const scrutinees = [{ value: this.#expression(parts[0]) }];
        const alternatives = former.patterns.map((pattern, i) => {
          const fields = this.#fieldsOf(pattern.name);
          const { names, body } = this.#under(
            node,
            i + 1,
            fields.map(({ variable }) => variable.name),
          );
          const args = names.filter((_, j) => fields[j].style === "explicit").map((field) => round(variablePattern(field)));
          return {
            patterns: [{ kind: "named", head: this.#global(pattern.name), args, forced: false, span } as const],
            body,
            span,
          };
        });
        return { kind: "case", scrutinees, alternatives, span };
      }
    }
  }
}

function numeral(node: Node): number | undefined {
  const is = ({ former, parts }: Node, text: string, arity: number) =>
    former.kind === "con" && parts.length === arity && localName(former.name) === text;
  let value = 0;
  let rest = node;
  for (; is(rest, "Succ", 1); rest = rest.parts[0]) value++;
  return is(rest, "Zero", 0) ? value : undefined;
}

const MOST_LISTED = 20;

/** Notes that list `lines` under a heading, the last ones if there are many. */
export function listed<T>(heading: string, items: readonly T[], show: (item: T) => string): string[] {
  if (items.length === 0) return [];
  const omitted = items.length > MOST_LISTED ? [`  (${items.length - MOST_LISTED} more)`] : [];
  return [`${heading}:`, ...omitted, ...items.slice(-MOST_LISTED).map((item) => `  ${show(item)}`)];
}
