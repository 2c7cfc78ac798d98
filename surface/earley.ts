// Runs nearley with one token of lookahead. A rule is predicted only if it can begin with the next token, and completed
// only if that token can follow it. The language is the same, but the chart holds a few items a token, right recursion is
// linear, and no tree is built for a reading that the next token rules out.
import nearley from "nearley";
import type { Token } from "./token.js";

/** The lookahead after the last token. */
export const END_OF_INPUT = "$";
/** The lookahead that rules nothing out. */
const ANYTHING = "*";

/** Gives nearley ready-made tokens, and announces the type of the one after each. */
export class TokenFeed {
  private position = 0;

  constructor(private readonly tokens: readonly Token[] = [], private readonly announce: (next?: Token) => void = () => {}) {}

  next(): nearley.Token & { value: string } | undefined {
    const token = this.tokens[this.position++];
    if (token) this.announce(this.tokens[this.position]);
    // nearley reads `value` only from a token that has no `text`.
    return token as Token & { value: string } | undefined;
  }

  reset(): void {}
  save(): nearley.LexerState { return {}; }
  formatError(): string { return ""; }
  has(_type: string): boolean { return true; }
}

interface Terminal { readonly type: string }
interface Production { readonly name: string; readonly symbols: readonly (string | Terminal)[] }
type Sets = Map<string, Set<string>>;

/** The least sets that contain their `seeds`, where each `[a, b]` of `inclusions` puts the set of `a` within that of `b`. */
function leastSets(names: readonly string[], seeds: readonly [string, string][], inclusions: readonly [string, string][]): Sets {
  const sets: Sets = new Map(names.map((name) => [name, new Set()]));
  const supersets = new Map<string, string[]>(names.map((name) => [name, []]));
  for (const [from, to] of inclusions) supersets.get(from)?.push(to);
  const pending = [...seeds];
  for (const [name, type] of pending) {
    const set = sets.get(name);
    if (!set || set.has(type)) continue;
    set.add(type);
    for (const superset of supersets.get(name) ?? []) pending.push([superset, type]);
  }
  return sets;
}

/** FIRST and FOLLOW, for a grammar with no empty rule. */
function analyse(productions: readonly Production[], starts: readonly string[]): { first: Sets; follow: Sets } {
  const names = productions.map(({ name }) => name);
  const first = leastSets(
    names,
    productions.flatMap(({ name, symbols: [head] }) => (typeof head === "string" ? [] : [[name, head.type] as [string, string]])),
    productions.flatMap(({ name, symbols: [head] }) => (typeof head === "string" ? [[head, name] as [string, string]] : [])),
  );
  const seeds = starts.map((start): [string, string] => [start, END_OF_INPUT]);
  const inclusions: [string, string][] = [];
  for (const { name, symbols } of productions) {
    symbols.forEach((symbol, index) => {
      const next = symbols.at(index + 1);
      if (typeof symbol !== "string") return;
      if (!next) inclusions.push([name, symbol]);
      else for (const type of typeof next === "string" ? first.get(next) ?? [] : [next.type]) seeds.push([symbol, type]);
    });
  }
  return { first, follow: leastSets(names, seeds, inclusions) };
}

class NoParse extends Error {}

/** nearley's own report takes long to write and runs to pages. */
class QuietParser extends nearley.Parser {
  declare readonly table: { readonly scannable: { readonly rule: Production; readonly dot: number }[] }[];

  reportError(): never {
    throw new NoParse();
  }
}

export type Outcome =
  | { readonly parsed: true; readonly value: unknown }
  /** `position` is the index of the first token that fits no reading, or the number of tokens. */
  | { readonly parsed: false; readonly position: number; readonly expected: ReadonlySet<string> };

export class Earley {
  private readonly grammar: nearley.Grammar;
  private readonly first: Sets;
  private readonly predictions = new Map<string, nearley.Grammar["byName"]>();
  private lookahead = ANYTHING;
  private building = true;

  constructor(compiled: nearley.CompiledRules, starts: readonly string[]) {
    // A quoted terminal stands for a token's type, not its text: `"->"` is `→` too.
    const productions = compiled.ParserRules.map(({ name, symbols, postprocess }) => ({
      name, postprocess,
      symbols: symbols.map((symbol: string | Terminal | { literal: string }) =>
        (typeof symbol === "string" ? symbol : { type: "literal" in symbol ? symbol.literal : symbol.type })),
    }));
    const { first, follow } = analyse(productions, starts);
    this.first = first;
    this.grammar = new nearley.Grammar(productions.map(({ name, symbols, postprocess }) => {
      const followers = new Set([ANYTHING, ...follow.get(name) ?? []]);
      return new nearley.Rule(name, symbols, (children, _, reject) => {
        if (!followers.has(this.lookahead)) return reject;
        return postprocess && this.building ? postprocess(children) : children;
      });
    }));
  }

  /** An error thrown by a rule's action passes through. */
  parse(start: string, tokens: readonly Token[]): Outcome {
    const parser = this.run(start, tokens, END_OF_INPUT, true);
    const position = parser.current;
    if (position === tokens.length && parser.results.length > 0) {
      if (parser.results.length > 1) throw new Error("the grammar is ambiguous");
      return { parsed: true, value: parser.results[0] };
    }
    const prefix = this.run(start, tokens.slice(0, position), ANYTHING, false);
    const expected = new Set(prefix.table[position].scannable.map(({ rule, dot }) => (rule.symbols[dot] as Terminal).type));
    if (prefix.results.length > 0) expected.add(END_OF_INPUT);
    return { parsed: false, position, expected };
  }

  private run(start: string, tokens: readonly Token[], last: string, building: boolean): QuietParser {
    const announce = (next?: Token): void => this.expect(next ? next.type : last);
    this.building = building;
    this.grammar.start = start;
    announce(tokens[0]);
    const parser = new QuietParser(this.grammar, { lexer: new TokenFeed(tokens, announce) });
    try {
      parser.feed("");
    } catch (error) {
      if (!(error instanceof NoParse)) throw error;
    }
    return parser;
  }

  private expect(type: string): void {
    this.lookahead = type;
    let byName = this.predictions.get(type);
    if (!byName) {
      byName = Object.fromEntries([...this.first.keys()].map((name) => [name, []]));
      for (const rule of this.grammar.rules) {
        const [head] = (rule as Production).symbols;
        const fits = type === ANYTHING || (typeof head === "string" ? this.first.get(head)?.has(type) : head.type === type);
        if (fits) byName[rule.name].push(rule);
      }
      this.predictions.set(type, byName);
    }
    this.grammar.byName = byName;
  }
}
