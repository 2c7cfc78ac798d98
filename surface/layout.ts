// The pass between the lexer and the grammar, over one declaration. It turns indentation into `begin`, `;` and `end`,
// and settles what a token means where that depends on its surroundings, so that the grammar has one reading.
import { CONTINUERS, retag, type Token, type TokenType } from "./token.js";

/** A construct that has begun and not ended. */
type Context =
  /** Alternatives or constructors, lined up at a column. */
  | { readonly kind: "alternatives" | "constructors"; readonly column: number }
  /** The same between `{` and `}`. */
  | { readonly kind: "braces" }
  /** Indentation means nothing until the `closer`. */
  | { readonly kind: "pair"; readonly closer: TokenType }
  | { readonly kind: "parameters" }
  /** From `let` to `in`. In `let x : T = e`, `equals` is the place in the output of the last `=` that could end `T`. */
  | { readonly kind: "let"; readonly first?: Token; part: "name" | "type" | "value"; equals?: number };

/** Tokens that end nothing, so that the next line continues theirs however it is indented. */
const UNFINISHED: ReadonlySet<TokenType> = new Set<TokenType>([
  "->", "=>", "=", "<", ":", ",", ".", "operator", "in", "else", "begin", ";",
]);

const NEVER_FIRST_IN_BLOCK: ReadonlySet<TokenType> = new Set<TokenType>([")", "]", "}", ":", "in", "then", "else", "of"]);

const IN_BINDING_HEAD: ReadonlySet<TokenType> = new Set<TokenType>(["name", "_", "(", ")", "[", "]", "operator"]);

const isWord = (token: Token): boolean => token.type !== "error" && token.type !== "flag" && /^\p{L}|^_./u.test(token.text);

class Layout {
  private readonly output: Token[] = [];
  private readonly contexts: Context[] = [];
  private position = 0;

  constructor(private readonly input: readonly Token[]) {}

  run(): Token[] {
    while (this.position < this.input.length) {
      const token = this.input[this.position++];
      if (token.startsLine && this.contexts.length > 0) this.indent(token);
      this.read(token);
    }
    this.closeBlocks();
    return this.output;
  }

  private get top(): Context | undefined {
    return this.contexts.at(-1);
  }

  private last(back = 1): TokenType | undefined {
    return this.output.length >= back ? this.output[this.output.length - back].type : undefined;
  }

  private peek(ahead = 0): Token | undefined {
    return this.input[this.position + ahead];
  }

  private retag(index: number, type: TokenType): void {
    this.output[index] = retag(this.output[index], type);
  }

  private insert(type: "begin" | ";" | "end" | "in" | "let"): void {
    const { end } = this.output[this.output.length - 1];
    this.output.push({ type, text: "", start: end, end, column: 0, startsLine: false });
  }

  /** A line at a block's column starts an item of that block, and one to its left ends the block. */
  private indent(token: Token): void {
    if (CONTINUERS.has(token.type) || token.type === "@" || UNFINISHED.has(this.last() ?? ";")) return;
    let top = this.top;
    while (top?.kind === "alternatives" && token.column < top.column) {
      this.contexts.pop();
      this.insert("end");
      top = this.top;
    }
    if ((top?.kind === "alternatives" || top?.kind === "constructors") && token.column <= top.column) this.insert(";");
    if (top?.kind === "let" && token.column === top.first?.column && this.atBinding()) this.nextBinding(token, top);
  }

  /** Whether the line that has just begun reads `x … =` or `x :`. */
  private atBinding(): boolean {
    let ahead = 0;
    for (let next = this.peek(); next && !next.startsLine && IN_BINDING_HEAD.has(next.type); next = this.peek(ahead)) ahead += 1;
    const sign = this.peek(ahead);
    return sign?.startsLine === false && (sign.type === "=" || (sign.type === ":" && ahead === 0));
  }

  /** A binding that is lined up under another is `in let`. */
  private nextBinding(token: Token, { first, part, equals }: Extract<Context, { kind: "let" }>): void {
    if (token.type === "name" && token.text === first?.text) {
      const message = `a \`let\` gives \`${token.text}\` its type and value at once: write \`${token.text} : A = …\``;
      this.output.push(retag(token, "error", message));
    }
    if (part === "name" || (part === "type" && equals === undefined)) return;
    this.endAnnotation();
    this.insert("in");
    this.insert("let");
    this.contexts[this.contexts.length - 1] = { kind: "let", first: token, part: "name" };
  }

  private closeBlocks(): void {
    while (this.top?.kind === "alternatives" || this.top?.kind === "constructors") {
      this.contexts.pop();
      this.insert("end");
    }
  }

  private openBlock(kind: "alternatives" | "constructors"): void {
    const next = this.peek();
    if (next?.type === "{") {
      this.position += 1;
      this.output.push(retag(next, "begin"));
      this.contexts.push({ kind: "braces" });
      return;
    }
    this.insert("begin");
    const outer = this.top;
    const belongsOutside = next?.startsLine && outer?.kind === "alternatives" && outer.column === next.column;
    if (!next || belongsOutside || NEVER_FIRST_IN_BLOCK.has(next.type)) this.insert("end");
    else this.contexts.push({ kind, column: next.column });
  }

  /** Ends the blocks inside the pair that `token` closes, and says whether it closes one. */
  private closePair(token: Token): boolean {
    this.closeBlocks();
    const top = this.top;
    const matches = top?.kind === "pair" && top.closer === token.type;
    if (matches) this.contexts.pop();
    this.output.push(token);
    return matches;
  }

  private open(token: Token, context: Context): void {
    this.output.push(token);
    this.contexts.push(context);
  }

  /** In `let x : T = e`, `T` ends at the last `=` before `in` or before a construct that extends to the right. */
  private endAnnotation(): void {
    const top = this.top;
    if (top?.kind !== "let" || top.part !== "type" || top.equals === undefined) return;
    this.retag(top.equals, "defines");
    top.part = "value";
  }

  private equals(token: Token): void {
    const top = this.top;
    const level = this.last() === "count" ? 1 : 0;
    const afterUniverse = this.last(level + 1) === "Type" && this.last(level + 2) === ":";
    if (this.last() === "name" && this.last(2) === "{") this.retag(this.output.length - 1, "label");
    this.output.push(token);
    if (top?.kind !== "let") return;
    if (top.part === "name") top.part = "value";
    if (top.part !== "type") return;
    top.equals = this.output.length - 1;
    // `let P : Type = a = b` defines a type.
    if (afterUniverse) this.endAnnotation();
  }

  /** Joins `A.B.x` and `A.+`, except among a lambda's parameters, which the first dot ends. */
  private name(first: Token): Token {
    let token = first;
    while (this.top?.kind !== "parameters" && token.type !== "operator" && this.peek()?.type === ".") {
      const next = this.peek(1);
      if (next?.start !== token.end + 1 || !(next.type === "operator" || isWord(next))) break;
      token = retag(token, next.type === "operator" ? "operator" : "qualified", `${token.text}.${next.text}`, next.end);
      this.position += 2;
    }
    return token;
  }

  /** A numeral after `Type`, `join` or `unfold` is a level or a number of steps. */
  private isCount(): boolean {
    const last = this.last();
    if (last === "unfold") return !["in", "operator", "=", "<", "->", "=>"].includes(this.peek()?.type ?? "in");
    return last === "Type" || last === "join" || (last === "count" && this.last(2) === "join");
  }

  /** `(+)` is a name. */
  private joinSection(): void {
    if (this.last(2) !== "operator" || this.last(3) !== "(") return;
    const [open, { text }, close] = this.output.splice(-3);
    this.output.push(retag(open, text.includes(".") ? "qualified" : "name", text, close.end));
  }

  private read(token: Token): void {
    const top = this.top;
    switch (token.type) {
      case "name": this.output.push(this.name(token)); return;
      case "number": this.output.push(this.isCount() ? retag(token, "count") : token); return;
      case "(": return this.open(token, { kind: "pair", closer: ")" });
      case "[": return this.open(token, { kind: "pair", closer: "]" });
      case "{": return this.open(token, { kind: "pair", closer: "}" });
      case ")": if (this.closePair(token)) this.joinSection(); return;
      case "]": case "else": this.closePair(token); return;
      case "}":
        this.closeBlocks();
        if (this.top?.kind !== "braces") this.closePair(token);
        else {
          this.contexts.pop();
          this.output.push(retag(token, "end"));
        }
        return;
      case "\\": this.endAnnotation(); return this.open(token, { kind: "parameters" });
      case "let": this.endAnnotation(); return this.open(token, { kind: "let", first: this.peek(), part: "name" });
      case "unfold": this.endAnnotation(); return this.open(token, { kind: "pair", closer: "in" });
      case "case": this.endAnnotation(); return this.open(token, { kind: "pair", closer: "of" });
      case "if": this.endAnnotation(); return this.open(token, { kind: "pair", closer: "then" });
      case "rec": case "ind": this.endAnnotation(); break;
      case "then": if (this.closePair(token)) this.contexts.push({ kind: "pair", closer: "else" }); return;
      case "in":
        this.closeBlocks();
        this.endAnnotation();
        if (this.top?.kind === "let" || (this.top?.kind === "pair" && this.top.closer === "in")) this.contexts.pop();
        break;
      case "of":
        if (top?.kind === "constructors") break;
        if (this.closePair(token)) this.openBlock("alternatives");
        return;
      case "where":
        this.closePair(token);
        if (this.input[0].type !== "module") this.openBlock("constructors");
        return;
      case ".": case "->": case "=>": if (top?.kind === "parameters") this.contexts.pop(); break;
      case "=": return this.equals(token);
      case ":":
        if (top?.kind === "alternatives") this.closeBlocks();
        else if (top?.kind === "let" && top.part === "name") top.part = "type";
        break;
      default:
    }
    this.output.push(token);
  }
}

export function layOut(tokens: readonly Token[]): Token[] {
  return new Layout(tokens).run();
}
