// From erased code to the text of JavaScript functions.
import { type Arm, type Code, forEachNode, isAtom, isVariable, type Known, NOTHING, type Variable, variablesOf } from "./code.js";
import type { Layout } from "./layout.js";
import { countOf, type Hole, holeOf, isSelfCall, type Loop, loopOf } from "./loops.js";
import { Names } from "./names.js";
import { isPlainConstant, type Output } from "./output.js";

/** A loop that is being written, with the identifiers of its state. */
interface Running extends Loop {
  readonly slots: readonly string[];
  /** The object whose field `key` holds the result, or the count so far. */
  readonly result: string;
  /** The object whose field `key` is still to be filled. */
  readonly last: string;
}

/** Where a value goes: it is returned, perhaps from a loop, or assigned. */
type Target = { readonly kind: "return"; readonly loop?: Running } | { readonly kind: "assign"; readonly name: string };

/** Deeper expressions are cut into constants, for the reader's sake and the JavaScript parser's. */
const DEEPEST_EXPRESSION = 4;
const DEEPEST_INDENT = 40;

/** The text of a top-level function or constant. */
export function emitGlobal(output: Output, known: Known): string {
  return new Emitter(output, known.body).global(known);
}

/** The text of a function that nothing else calls, under a name of the caller's choice. */
export function emitFunction(output: Output, name: string, known: Known): string {
  return new Emitter(output, known.body).function(name, known);
}

class Emitter {
  readonly #names: Names;
  readonly #identifiers = new Map<Variable | Known, string>();
  readonly #used: ReadonlySet<Variable>;
  /** An empty line is a place kept for a statement that turned out not to be needed. */
  #lines: string[] = [];
  #statements = 0;
  #indent = 0;
  /** The depth of the expression last written. */
  #depth = 0;

  constructor(readonly output: Output, body: Code) {
    this.#names = new Names(output.names);
    this.#used = variablesOf(body);
  }

  global(known: Known): string {
    const name = this.output.nameOf(known)!;
    if (known.keeps.length > 0) return this.function(name, known);
    if (isPlainConstant(known)) return `const ${name} = ${this.#expression(known.body)};`;
    this.#block(`const ${name} = ${this.output.helper("$once")}(() => {`, () => this.#body(known, []), "});");
    return this.#text();
  }

  function(name: string, known: Known): string {
    this.#function(name, known);
    return this.#text();
  }

  #text(): string {
    return this.#lines.filter((line) => line !== "").join("\n");
  }

  #indented(text: string): string {
    return "  ".repeat(Math.min(this.#indent, DEEPEST_INDENT)) + text;
  }

  #line(text: string): void {
    this.#lines.push(this.#indented(text));
    this.#statements++;
  }

  #block(open: string, inside: () => void, close = "}"): void {
    this.#line(open);
    this.#indent++;
    inside();
    this.#indent--;
    if (close !== "") this.#line(close);
  }

  #bind(thing: Variable | Known): string {
    const identifier = this.#names.fresh(thing.name);
    this.#identifiers.set(thing, identifier);
    return identifier;
  }

  #nameOf(thing: Variable | Known): string {
    return this.#identifiers.get(thing) ?? this.output.nameOf(thing as Known)!;
  }

  #function(name: string, known: Known): void {
    const slots = known.parameters.map((parameter) => this.#bind(parameter));
    this.#block(`function ${name}(${slots.join(", ")}) {`, () => this.#body(known, slots));
  }

  #body(known: Known, slots: readonly string[]): void {
    const loop = loopOf(known);
    if (loop === undefined) return this.#statement(known.body, { kind: "return" });
    const result = loop.key !== undefined ? this.#names.fresh("result") : loop.counts ? this.#names.fresh("count") : "";
    const last = loop.key !== undefined ? this.#names.fresh("last") : "";
    if (loop.layout !== undefined) {
      // With the shape of the objects that follow it, the engine sees one kind of store.
      const args = loop.layout.keys.map(() => NOTHING);
      this.#line(`const ${result} = ${this.#construction({ kind: "construct", layout: loop.layout, args })};`);
      this.#line(`let ${last} = ${result};`);
    }
    if (loop.counts) this.#line(`let ${result} = 0;`);
    this.#block("for (;;) {", () => {
      // A closure must go on seeing the values of its own round.
      const captured = capturedIn(known.body);
      known.parameters.forEach((parameter, i) => {
        if (captured.has(parameter)) this.#line(`const ${this.#bind(parameter)} = ${slots[i]};`);
      });
      this.#statement(known.body, { kind: "return", loop: { ...loop, slots, result, last } });
      if (this.#lines.at(-1) === this.#indented("continue;")) this.#lines.pop();
    });
  }

  #statement(code: Code, target: Target): void {
    code = this.#bindings(code);
    if (code.kind === "match") return this.#match(code, target);
    if (code.kind === "fail") return this.#line(`throw new Error(${JSON.stringify(code.message)});`);
    if (target.kind === "assign") return this.#line(`${target.name} = ${this.#expression(code)};`);
    if (target.loop !== undefined) return this.#tail(code, target.loop);
    this.#line(`return ${this.#expression(code)};`);
  }

  /** Writes the `let`s and local functions that `code` starts with, and returns the rest. */
  #bindings(code: Code): Code {
    for (; code.kind === "let" || code.kind === "define"; code = code.body) {
      if (code.kind === "define") {
        this.#function(this.#bind(code.callee), code.callee);
        continue;
      }
      const value = this.#bindings(code.value);
      const name = this.#bind(code.variable);
      if (value.kind === "match") this.#assigned(name, value);
      else this.#line(`const ${name} = ${this.#expression(value)};`);
    }
    return code;
  }

  #assigned(name: string, match: Code<"match">): string {
    this.#line(`let ${name};`);
    this.#match(match, { kind: "assign", name });
    return name;
  }

  #tail(code: Code, loop: Running): void {
    if (isSelfCall(loop.self, code)) return this.#nextRound(code, loop);
    const hole = holeOf(loop.self, code);
    if (hole !== undefined && hole.key === loop.key) return this.#fill(hole, loop);
    const count = loop.counts ? countOf(loop.self, code) : undefined;
    if (count !== undefined) {
      this.#line(`${loop.result} = ${this.output.helper("$add")}(${loop.result}, ${this.#expression(count.amount)});`);
      return this.#nextRound(count.call, loop);
    }
    const value = this.#expression(code);
    if (loop.counts) return this.#line(`return ${this.output.helper("$add")}(${loop.result}, ${value});`);
    if (loop.key === undefined) return this.#line(`return ${value};`);
    this.#line(`${loop.last}.${loop.key} = ${value};`);
    this.#line(`return ${loop.result}.${loop.key};`);
  }

  #fill({ path, key, call }: Hole, loop: Running): void {
    let open = NOTHING;
    for (const { code, position } of path.toReversed()) open = { ...code, args: code.args.with(position, open) };
    const inwards = path.slice(0, -1).map(({ code, position }) => `.${code.layout.keys[position]}`).join("");
    const attach = `${loop.last}.${key} = ${this.#expression(open)}`;
    this.#line(`${loop.last} = ${inwards === "" ? attach : `(${attach})${inwards}`};`);
    this.#nextRound(call, loop);
  }

  /** Assigns the arguments to the parameters, through a constant where a later argument still reads the parameter. */
  #nextRound({ args }: Code<"call">, { self, slots }: Running): void {
    const texts = this.#operands(args);
    const changed = args.map((_, i) => i).filter((i) => !isVariable(args[i], self.parameters[i]));
    const reads = args.map(variablesOf);
    const delayed = changed.flatMap((i) => {
      const isReadLater = changed.some((j) => j > i && reads[j].has(self.parameters[i]));
      const name = isReadLater ? this.#names.fresh("next") : undefined;
      this.#line(name === undefined ? `${slots[i]} = ${texts[i]};` : `const ${name} = ${texts[i]};`);
      return name === undefined ? [] : [`${slots[i]} = ${name};`];
    });
    for (const line of delayed) this.#line(line);
    this.#line("continue;");
  }

  #match({ subject, arms }: Code<"match">, target: Target): void {
    const name = this.#nameOf(subject);
    const enter = (arm: Arm) => () => {
      this.#fields(name, arm);
      this.#statement(arm.body, target);
    };
    if (arms.length === 1) return enter(arms[0])();
    if (arms.length > 2) {
      return this.#block(`switch (${name}.tag) {`, () => arms.forEach((arm) =>
        this.#block(`case ${JSON.stringify(arm.layout.tag)}: {`, () => {
          enter(arm)();
          if (target.kind === "assign") this.#line("break;");
        })));
    }
    const [first, second] = arms[0].fields.length > arms[1].fields.length ? arms.toReversed() : arms;
    const open = `if (${testFor(name, first.layout)})`;
    if (target.kind === "assign") {
      this.#block(`${open} {`, enter(first), "");
      return this.#block("} else {", enter(second));
    }
    const start = this.#lines.length;
    this.#block(`${open} {`, enter(first));
    this.#shorten(start, open);
    enter(second)();
  }

  /** Puts an `if` with a single short statement on one line. */
  #shorten(start: number, open: string): void {
    if (this.#lines.length - start > 8) return;
    const inside = this.#lines.slice(start + 1, -1).filter((line) => line !== "");
    if (inside.length !== 1 || inside[0].includes("\n") || inside[0].length > 100) return;
    this.#lines.length = start;
    this.#line(`${open} ${inside[0].trimStart()}`);
  }

  #fields(subject: string, { layout, fields }: Arm): void {
    const used = fields.flatMap((field, i) => (this.#used.has(field) ? [{ key: layout.keys[i], name: this.#bind(field) }] : []));
    if (used.length === 0) return;
    if (layout.representation === "number") return this.#line(`const ${used[0].name} = ${subject} - 1;`);
    this.#line(`const { ${used.map(({ key, name }) => (key === name ? key : `${key}: ${name}`)).join(", ")} } = ${subject};`);
  }

  /** If an operand needs statements, those before it are first put into constants, so that the order of evaluation stays. */
  #operands(codes: readonly Code[]): string[] {
    let depth = 0;
    const written = codes.map((code) => {
      const text = this.#expression(code);
      depth = Math.max(depth, this.#depth);
      return { text, statements: this.#statements, place: this.#depth === 0 || isAtom(code) ? -1 : this.#lines.push("") - 1 };
    });
    const statements = this.#statements;
    const texts = written.map(({ text, statements: before, place }) => {
      if (place < 0 || (before === statements && depth < DEEPEST_EXPRESSION)) return text;
      const name = this.#names.fresh("x");
      this.#lines[place] = this.#indented(`const ${name} = ${text};`);
      this.#statements++;
      return name;
    });
    this.#depth = depth < DEEPEST_EXPRESSION ? depth + 1 : 1;
    return texts;
  }

  #expression(written: Code): string {
    const code = this.#bindings(written);
    this.#depth = 0;
    switch (code.kind) {
      case "nothing": return "undefined";
      case "variable": return this.#nameOf(code.variable);
      case "number": return String(code.value);
      case "known": return this.#nameOf(code.callee);
      case "arithmetic": return this.#arithmetic(code);
      case "construct": return this.#construction(code);
      case "call":
        if (isPlainConstant(code.callee)) return this.#nameOf(code.callee);
        return `${this.#nameOf(code.callee)}(${this.#operands(code.args).join(", ")})`;
      case "apply": {
        const [callee, argument] = this.#operands(code.args);
        const head = callee.startsWith("(") ? `(${callee})` : callee;
        return `${head}(${code.args[1].kind === "nothing" ? "" : argument})`;
      }
      case "lambda": return this.#lambda(code);
      case "match": {
        const name = this.#assigned(this.#names.fresh("x"), code);
        this.#depth = 0;
        return name;
      }
      case "fail":
        this.#depth = 1;
        return `${this.output.helper("$fail")}(${JSON.stringify(code.message)})`;
      case "let": case "define": throw new Error("the bindings have been written");
    }
  }

  #arithmetic({ operator, args }: Code<"arithmetic">): string {
    const [left, right] = this.#operands(args);
    switch (operator) {
      case "sum": return `${this.output.helper("$add")}(${left}, ${right})`;
      case "product": return `${this.output.helper("$exact")}(${left} * ${right})`;
      case "difference": return `${left} - ${right}`;
      case "least": return `Math.min(${left}, ${right})`;
      case "<": case "<=": case "===": case "!==": case ">=": case ">": return `${left} ${operator} ${right}`;
    }
  }

  #construction({ layout, args }: Code<"construct">): string {
    if (layout.representation === "boolean") return String(layout.tag === "True");
    if (args.length === 0) return this.output.singleton(layout);
    const fields = this.#operands(args).map((text, i) => (text === layout.keys[i] ? text : `${layout.keys[i]}: ${text}`));
    return `{ tag: ${JSON.stringify(layout.tag)}, ${fields.join(", ")} }`;
  }

  #lambda({ parameter, body }: Code<"lambda">): string {
    const head = `(${this.#used.has(parameter) ? this.#bind(parameter) : ""}) =>`;
    const [lines, statements] = [this.#lines, this.#statements];
    this.#lines = [];
    this.#indent++;
    this.#statement(body, { kind: "return" });
    this.#indent--;
    const inside = this.#lines.filter((line) => line !== "");
    [this.#lines, this.#statements, this.#depth] = [lines, statements, 1];
    const returned = inside.length === 1 && !inside[0].includes("\n") ? /^ *return (.*);$/.exec(inside[0])?.[1] : undefined;
    if (returned === undefined) return `${head} {\n${inside.join("\n")}\n${this.#indented("}")}`;
    return `${head} ${returned.startsWith("{") ? `(${returned})` : returned}`;
  }
}

function testFor(subject: string, { representation, tag, kept }: Layout): string {
  switch (representation) {
    case "number": return kept.length === 0 ? `${subject} === 0` : `${subject} !== 0`;
    case "boolean": return tag === "True" ? subject : `!${subject}`;
    case "object": return `${subject}.tag === ${JSON.stringify(tag)}`;
  }
}

/** The variables that the closures and local functions in `code` read. */
function capturedIn(code: Code): Set<Variable> {
  const captured = new Set<Variable>();
  const inside = new Set<Code>();
  forEachNode(code, (node) => {
    const body = node.kind === "lambda" ? node.body : node.kind === "define" ? node.callee.body : undefined;
    if (body === undefined || inside.has(node)) return;
    forEachNode(body, (inner) => inside.add(inner));
    for (const variable of variablesOf(body)) captured.add(variable);
  });
  return captured;
}
