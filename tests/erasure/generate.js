// Well-typed source programs, chosen by a stream of random numbers.
import fc from "fast-check";

const arrow = (from, to) => ({ from, to });
const same = (a, b) => a === b || (a.from !== undefined && b.from !== undefined && same(a.from, b.from) && same(a.to, b.to));

/** For each datatype, its constructors with the types of their fields. */
const CONSTRUCTORS = {
  Bool: { False: [], True: [] },
  Box: { Wrap: ["Bool"] },
  Nat: { Zero: [], Succ: ["Nat"] },
  Pair: { Both: ["Nat", "Bool"] },
  Tree: { Leaf: [], Twig: ["Tree"], Node: ["Tree", "Nat", "Tree"] },
  "(List Nat)": { Nil: [], Cons: ["Nat", "(List Nat)"] },
};

class Generator {
  #names = 0;

  /** With `partial`, every arrow is, and a program may abort. */
  constructor(seed, datatypes, partial) {
    this.state = seed >>> 0 || 1;
    this.datatypes = datatypes;
    this.partial = partial;
  }

  below(bound) {
    this.state = (Math.imul(this.state, 1664525) + 1013904223) >>> 0;
    return Math.floor((this.state / 2 ** 32) * bound);
  }

  pick(items) {
    return items[this.below(items.length)];
  }

  variable(type) {
    return { text: `v${this.#names++}`, type };
  }

  type(depth) {
    return depth > 0 && this.below(3) === 0 ? arrow(this.type(depth - 1), this.type(depth - 1)) : this.pick(this.datatypes);
  }

  annotation(type) {
    if (type.from === undefined) return type;
    return `(${this.annotation(type.from)} -> ${this.annotation(type.to)}${this.partial ? " @prog" : ""})`;
  }

  /** The ways to get `type` by applying something in scope. */
  calls(type, scope) {
    return scope.flatMap(({ text, type: found }) => {
      const args = [];
      for (; !same(found, type) && found.from !== undefined; found = found.to) args.push(found.from);
      return same(found, type) ? [{ text, args }] : [];
    });
  }

  term(type, scope, depth) {
    const applied = ({ text, args }) => (args.length === 0 ? text : `(${text} ${args.map((arg) => this.term(arg, scope, depth - 1)).join(" ")})`);
    const calls = this.calls(type, scope).filter(({ args }) => depth > 0 || args.length === 0);
    const choice = this.below(depth > 0 ? 12 : 7);
    if (choice < 6 && calls.length > 0) return applied(this.pick(calls.slice(-1 - this.below(6))));
    if (this.partial && this.below(40) === 0) return "abort";
    if (choice === 8) return this.#let(type, scope, depth);
    if (choice > 8 && choice < 11) return this.#case(type, scope, depth);
    if (type.from !== undefined) {
      const parameter = this.variable(type.from);
      return `(\\${parameter.text}. ${this.term(type.to, [...scope, parameter], depth - 1)})`;
    }
    const constructors = Object.entries(CONSTRUCTORS[type]).filter(([, fields]) => depth > 0 || !fields.includes(type));
    const [text, args] = this.pick(constructors);
    return applied({ text, args });
  }

  #let(type, scope, depth) {
    const bound = this.variable(this.type(1));
    const value = this.term(bound.type, scope, depth - 1);
    return `(let ${bound.text} : ${this.annotation(bound.type)} = ${value} in ${this.term(type, [...scope, bound], depth - 1)})`;
  }

  #case(type, scope, depth) {
    const datatype = this.pick(this.datatypes);
    const rows = Object.entries(CONSTRUCTORS[datatype]).map(([name, types]) => {
      const fields = types.map((field) => this.variable(field));
      return `${[name, ...fields.map(({ text }) => text)].join(" ")} -> ${this.term(type, [...scope, ...fields], depth - 1)}`;
    });
    return `(case (${this.term(datatype, scope, depth - 1)} : ${datatype}) of { ${rows.join("; ")} })`;
  }

  signature(name, type) {
    return `${this.partial ? "prog " : ""}${name} : ${this.annotation(type)}`;
  }

  plain(name, type, scope, depth) {
    return `${this.signature(name, type)}\n${name} = ${this.term(type, scope, depth)}`;
  }

  /** By recursion on the first argument: the call on each recursive field is in scope. */
  recursive(name, type, scope, depth) {
    const clauses = Object.entries(CONSTRUCTORS[type.from]).map(([constructor, types]) => {
      const fields = types.map((field) => this.variable(field));
      const second = this.variable(type.to.from);
      const smaller = fields.filter((field) => field.type === type.from).map(({ text }) => ({ text: `(${name} ${text})`, type: type.to }));
      const body = this.term(type.to.to, [...scope, ...fields, second, ...smaller], depth);
      return `${name} (${[constructor, ...fields.map(({ text }) => text)].join(" ")}) ${second.text} = ${body}`;
    });
    return [this.signature(name, type), ...clauses].join("\n");
  }
}

const SMALL_DATA = "data Bool : Type where { False; True }\ndata Box : Type where { Wrap of (b : Bool) }\n";

/** So few marks that every marking can be tried. `main` is a Bool, so nothing but `main` itself is kept for printing. */
export const smallProgram = fc.record({ seed: fc.nat(), partial: fc.boolean() }).map(({ seed, partial }) => {
  const generator = new Generator(seed, ["Bool", "Box"], partial);
  const helper = { text: "f", type: arrow(generator.type(1), "Bool") };
  const argument = generator.term(helper.type.from, [], 1);
  const main = generator.below(3) === 0 ? generator.term("Bool", [helper], 2) : `f ${argument}`;
  return `${SMALL_DATA}${generator.plain("f", helper.type, [], 2)}\n${generator.signature("main", "Bool")}\nmain = ${main}\n`;
});

const MORE_DATA = `data Pair : Type where { Both of (n : Nat) (b : Bool) }
data Tree : Type where { Leaf; Twig of (Tree); Node of (Tree) (Nat) (Tree) }
`;

/** To follow the basic declarations. `main` gathers a call of each definition. */
export const largerProgram = fc.record({ seed: fc.nat(), partial: fc.boolean() }).map(({ seed, partial }) => {
  const generator = new Generator(seed, ["Nat", "Nat", "Bool", "Pair", "Tree", "(List Nat)"], partial);
  const scope = [
    { text: "3", type: "Nat" },
    { text: "(Cons 2 (Cons 0 (Cons 5 Nil)))", type: "(List Nat)" },
    { text: "(Node (Twig Leaf) 4 (Twig (Node Leaf 1 Leaf)))", type: "Tree" },
    { text: "plus", type: arrow("Nat", arrow("Nat", "Nat")) },
  ];
  const results = [];
  const definitions = ["f", "g", "h", "i"].map((text) => {
    const isRecursive = generator.below(3) > 0;
    const result = generator.pick(generator.datatypes);
    const second = generator.below(2) === 0 ? result : generator.type(1);
    const type = arrow(isRecursive ? generator.pick(["Nat", "Tree", "(List Nat)"]) : generator.type(2), arrow(second, result));
    const definition = isRecursive ? generator.recursive(text, type, scope, 3) : generator.plain(text, type, scope, 5);
    const first = isRecursive ? scope.find((constant) => constant.type === type.from).text : generator.term(type.from, scope, 2);
    results.push({ text: `(${text} ${first} ${generator.term(second, scope, 2)})`, type: result });
    scope.push({ text, type });
    return definition;
  });
  return `${MORE_DATA}${definitions.join("\n")}
data Results : Type where { All of ${results.map(({ type }) => `(${type})`).join(" ")} }
${generator.signature("main", "Results")}
main = All ${results.map(({ text }) => text).join(" ")}
`;
});
