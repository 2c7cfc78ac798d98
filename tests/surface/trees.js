// Generators of the syntax trees that some text parses to.
import fc from "fast-check";

const oneOf = (...values) => fc.constantFrom(...values);
const maybe = (arbitrary) => fc.option(arbitrary, { nil: undefined, freq: 2 });
const some = (arbitrary, minLength = 1) => fc.array(arbitrary, { minLength, maxLength: 3 });
const record = (fields) => fc.record(fields, { noNullPrototype: true });
const node = (kind, fields = {}) => record({ kind: fc.constant(kind), ...fields });

const word = oneOf("x", "y'", "Nat", "_a", "数", "λόγος", "as", "option", "mutual", "fuel", "infixl");
const operator = oneOf("+", "::", "<=", "==", "-", "!", "!=", "∘", "|", ">");
const name = record({ text: fc.oneof({ arbitrary: word, weight: 4 }, { arbitrary: operator, weight: 1 }) });
const binderName = fc.oneof(name, name, fc.constant({ text: "_" }));
const qualifier = oneOf(undefined, undefined, undefined, "N", "Std.List");
const reference = fc.tuple(name, qualifier).map(([{ text }, prefix]) => ({ kind: "name", text, qualifier: prefix }));
const infix = node("name", { text: operator, qualifier });
const brackets = oneOf("round", "round", "square", "curly");
const pin = oneOf(undefined, undefined, "erased", "kept");
const fragment = oneOf("log", "prog");
const count = fc.nat(3);

const argument = (value) => fc.tuple(brackets, maybe(name), value)
  .map(([kind, label, inner]) => ({ brackets: kind, label: kind === "curly" ? label : undefined, value: inner }));

const chain = (operand) => fc.tuple(operand, some(fc.tuple(infix, operand))).map(([first, rest]) => (
  { kind: "chain", operands: [first, ...rest.map(([, next]) => next)], operators: rest.map(([symbol]) => symbol) }));

const binder = (type) => record({ brackets, names: some(binderName), type, pin });

export const { expression, pattern } = fc.letrec((tie) => {
  const [inner, innerPattern] = [tie("expression"), tie("pattern")];
  const depth = { maxDepth: 3, depthIdentifier: "tree", depthSize: "large" };
  const variable = node("named", { head: reference, args: fc.constant([]), forced: fc.constant(false) });
  const simple = variable.filter(({ head }) => head.qualifier === undefined);
  const parameters = some(argument(innerPattern));
  const leaf = fc.oneof(
    reference,
    reference,
    reference,
    node("explicit", { target: reference }),
    node("number", { value: count }),
    node("universe", { level: count }),
    node("wildcard"),
    node("hole", { name: oneOf("", "goal") }),
    node("abort"),
    node("trustme"),
    node("join", { keyword: oneOf("join", "pjoin", "smartjoin", "smartpjoin"), steps: fc.array(count, { maxLength: 2 }) }),
  );
  return {
    pattern: fc.oneof(
      depth,
      fc.oneof(variable, node("wildcard"), node("number", { value: count })),
      variable,
      node("named", { head: reference, args: parameters, forced: fc.boolean() }),
      node("forced", { value: inner }),
      node("typed", { pattern: innerPattern, type: inner }),
      node("typed", { pattern: simple, type: inner, pin }),
      chain(innerPattern),
    ),
    expression: fc.oneof(
      depth,
      leaf,
      leaf,
      leaf,
      leaf,
      node("arrow", { binder: binder(inner), fat: fc.boolean(), range: inner }),
      node("arrow", {
        binder: record({ brackets, names: fc.constant([{ text: "_" }]), type: inner }),
        fat: fc.boolean(),
        range: inner,
      }),
      node("lambda", { parameters, body: inner }),
      node("fix", { keyword: oneOf("rec", "ind"), name, parameters, body: inner }),
      node("apply", { head: inner.filter(({ kind }) => kind !== "apply"), args: some(argument(inner)) }),
      chain(inner),
      node("relation", { relation: oneOf("=", "<"), left: inner, right: inner }),
      node("ascription", { value: inner, type: inner }),
      node("at", { type: inner, fragment }),
      node("let", {
        fragment: maybe(fragment),
        pin,
        irrelevant: fc.boolean(),
        name: binderName,
        equation: maybe(binderName),
        type: maybe(inner),
        value: inner,
        body: inner,
      }).filter((binding) => !(binding.pin && binding.irrelevant)),
      node("case", {
        scrutinees: some(record({ value: inner, equation: maybe(binderName) })),
        alternatives: some(record({ patterns: some(innerPattern), body: inner }), 0),
      }),
      node("if", { condition: inner, consequent: inner, alternative: inner }),
      node("unfold", { keyword: oneOf("unfold", "punfold"), steps: maybe(count), subject: inner, body: inner }),
      node("tactic", { keyword: oneOf("contra", "ord", "injectivity"), proof: inner }),
      node("ordtrans", { first: inner, second: inner }),
    ),
  };
});

const option = fc.oneof(node("type-in-type"), node("assume-termination"), node("fuel", { amount: fc.nat(10 ** 9) }));
const options = fc.oneof(fc.constant([]), some(option, 0));
const constructor = fc.oneof(
  node("fields", { name, fields: some(binder(expression), 0) }),
  node("typed", { name, type: expression }),
);

const member = fc.oneof(
  node("data", {
    options,
    name,
    parameters: some(binder(expression), 0),
    sort: maybe(expression),
    constructors: some(constructor, 0),
  }),
  node("signature", { options, axiom: fc.boolean(), fragment: maybe(fragment), pin, name, type: expression }),
  node("clause", {
    options,
    keyword: oneOf(undefined, "rec", "ind"),
    name,
    parameters: some(argument(pattern), 0),
    body: expression,
  }),
);

const declaration = fc.oneof(
  member,
  member,
  node("mutual", { options, members: some(member) }),
  node("usually", { fragment }),
  node("option", { option }),
  node("fixity", {
    fixity: record({ associativity: oneOf("left", "right", "none"), precedence: fc.nat(9) }),
    operators: some(record({ text: operator })),
  }),
);

const moduleName = record({ text: oneOf("M", "as", "Std.Nat", "A.Type.数") });

export const module = record({
  name: maybe(moduleName),
  imports: some(record({ module: moduleName, alias: maybe(moduleName) }), 0),
  declarations: some(declaration, 0),
});
