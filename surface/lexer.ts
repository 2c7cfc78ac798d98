// Text to tokens. Comments and white space end here; a character that has no place in a program becomes an `error` token.
import moo from "moo";
import { KEYWORDS, KEYWORD_FAMILIES, type Token, type TokenType } from "./token.js";

export const TAB_WIDTH = 8;

const WORD = String.raw`[\p{L}\p{M}\p{N}_']`;
const SYMBOL = String.raw`(?!--|[\x60\uFFFD])[-!%&*/:\p{S}]\p{M}*`;
const unicode = (source: string): RegExp => new RegExp(source, "u");

const classifyWord = moo.keywords({ ...Object.fromEntries(KEYWORDS.map((word) => [word, word])), ...KEYWORD_FAMILIES });

const lexer = moo.states({
  code: {
    space: " ",
    punctuation: ["(", ")", "[", "]", "}", ",", ";", ".", "@", "\\"],
    flag: /(?:type-in-type|assume-termination)(?![\w'])/u,
    // Most words are plain ASCII, and need neither normalising nor a search for invisible characters.
    word: { match: /[A-Za-z_][\w']*(?![\w']|\P{ASCII})/u, type: classifyWord },
    newline: { match: /(?:\r\n?|\n) */u, lineBreaks: true },
    lineComment: /--[^\r\n]*/u,
    openComment: { match: /\{-/u, push: "comment" },
    "{": /\{/u,
    conflict: /^(?:<{7}|>{7}|\|{7}) [^\r\n]*|^={7}$/u,
    "!": /!(?=[\p{L}_(])/u,
    symbols: unicode(`(?:${SYMBOL})+`),
    digits: unicode(`[0-9]${WORD}*`),
    // A Greek word may begin with λ.
    lambda: /λ(?![\u0370-\u03FF\u1F00-\u1FFF])/u,
    wideWord: unicode(String.raw`[\p{L}_]${WORD}*`),
    hole: unicode(String.raw`\?${WORD}*`),
    blank: /[\t\f\p{Zs}]/u,
    stray: { match: /[^]/u, lineBreaks: true },
  },
  comment: {
    openComment: { match: /\{-/u, push: "comment" },
    closeComment: { match: /-\}/u, pop: 1 },
    newline: { match: /\r\n?|\n/u, lineBreaks: true },
    blank: /[^-{\r\n]+|[-{]/u,
  },
});

const RESERVED_SYMBOLS: ReadonlyMap<string, TokenType> = new Map<string, TokenType>([
  [":", ":"], ["=", "="], ["<", "<"], ["->", "->"], ["→", "->"], ["=>", "=>"], ["⇒", "=>"],
]);

const NOT_ASCII = /[^ -~]/;
const INVISIBLE = /[\p{C}\p{Zl}\p{Zp}\p{Default_Ignorable_Code_Point}\u2800]/u;
const OPERATOR = unicode(`^${SYMBOL}`);

/** Whether a name is written between its arguments. */
export function isOperator(name: string): boolean {
  return OPERATOR.test(name);
}

function describeStray(character: string): string {
  const code = `U+${(character.codePointAt(0) ?? 0).toString(16).toUpperCase().padStart(4, "0")}`;
  if (character === "\uFFFD") return "this is not valid UTF-8; outside comments, a source file must be UTF-8 or UTF-16";
  if (/\p{Bidi_Control}/u.test(character)) return `the text-direction character ${code} is not allowed outside comments`;
  if (/\p{Cc}/u.test(character)) return `the control character ${code} is not allowed outside comments`;
  if (INVISIBLE.test(character)) return `the invisible character ${code} is not allowed outside comments`;
  if (/\p{M}/u.test(character)) return `the combining mark ${code} follows no letter`;
  if (/\p{Pd}/u.test(character)) return `unexpected dash \`${character}\` (${code}); arrows and comments are written with \`-\``;
  if (/["\p{Pi}\p{Pf}]/u.test(character)) {
    return `unexpected quotation mark \`${character}\` (${code}); the language has no strings`;
  }
  return `unexpected character \`${character}\` (${code})`;
}

/** The column after `text`. Canonically equivalent spellings are equally wide. */
function advance(column: number, text: string): number {
  if (!NOT_ASCII.test(text)) return column + text.length;
  let next = column;
  for (const character of text.normalize("NFC")) {
    if (character === "\t") next += TAB_WIDTH - ((next - 1) % TAB_WIDTH);
    else if (!/[\p{M}\f]/u.test(character)) next += 1;
  }
  return next;
}

/** The type and text of a lexeme that may hold characters beyond ASCII. */
function classify(kind: string, raw: string): [TokenType, string] {
  let text = raw;
  if (NOT_ASCII.test(raw)) {
    const invisible = INVISIBLE.exec(raw);
    if (invisible) return ["error", describeStray(invisible[0])];
    text = raw.normalize("NFC");
  }
  switch (kind) {
    case "symbols": {
      const mark = /\p{M}/u.exec(text);
      return mark ? ["error", describeStray(mark[0])] : [RESERVED_SYMBOLS.get(text) ?? "operator", text];
    }
    case "wideWord": return [(classifyWord(text) as TokenType | undefined) ?? "name", text];
    case "digits":
      return /^[0-9]+$/.test(text)
        ? ["number", text]
        : ["error", "a numeral has only the digits 0 to 9, and a name cannot begin with one"];
    case "hole": return ["hole", text];
    case "lambda": return ["\\", text];
    case "conflict": return ["error", "this is a merge-conflict marker; resolve the conflict first"];
    default: return ["error", describeStray(raw)];
  }
}

/** The certificate format's limit. */
export const MAX_NAME_LENGTH = 1000;
export const NAME_TOO_LONG = "this name is above the limit of 1,000 characters";

/** The tokens of a text, one at a time. */
export class Scanner {
  private readonly lexemes: moo.Lexer;
  private column = 1;
  private startsLine = true;

  constructor(private readonly source: string) {
    this.lexemes = (lexer as moo.Lexer & { clone(): moo.Lexer }).clone().reset(source);
    if (source.startsWith("\uFEFF")) this.lexemes.next();
  }

  next(): Token | undefined {
    for (let lexeme = this.lexemes.next(); lexeme; lexeme = this.lexemes.next()) {
      const { type = "stray", text, offset } = lexeme;
      switch (type) {
        case "space": this.column += text.length; break;
        case "blank": this.column = advance(this.column, text); break;
        case "newline": this.newLine(text.length - (text.startsWith("\r\n") ? 2 : 1)); break;
        case "lineComment": break;
        case "openComment": {
          const { column, startsLine } = this;
          if (this.skipComment()) break;
          return { type: "error", text: "this comment has no closing `-}`", start: offset, end: offset + 2, column, startsLine };
        }
        case "word": return this.emit("name", text, offset, text.length, this.column + text.length);
        case "punctuation": return this.emit(text as TokenType, text, offset, 1, this.column + 1);
        case "symbols": case "wideWord": case "digits": case "hole": case "lambda": case "conflict": case "stray": {
          // DOS ends a text file with Ctrl-Z.
          if (text === "\x1A" && offset === this.source.length - 1) break;
          const [tokenType, tokenText] = classify(type, text);
          return this.emit(tokenType, tokenText, offset, text.length, advance(this.column, text));
        }
        default: return this.emit(type as TokenType, text, offset, text.length, this.column + text.length);
      }
    }
    return undefined;
  }

  private emit(type: TokenType, text: string, start: number, length: number, nextColumn: number): Token {
    if (text.length > MAX_NAME_LENGTH && (type === "name" || type === "operator")) [type, text] = ["error", NAME_TOO_LONG];
    const token = { type, text, start, end: start + length, column: this.column, startsLine: this.startsLine };
    this.column = nextColumn;
    this.startsLine = false;
    return token;
  }

  private newLine(indentation: number): void {
    this.column = 1 + indentation;
    this.startsLine = true;
  }

  /** Reads past the comment that has just opened, and says whether it closes. */
  private skipComment(): boolean {
    this.column += 2;
    for (let depth = 1; depth > 0;) {
      const lexeme = this.lexemes.next();
      if (!lexeme) return false;
      if (lexeme.type === "newline") this.newLine(0);
      else this.column = advance(this.column, lexeme.text);
      if (lexeme.type === "openComment") depth += 1;
      if (lexeme.type === "closeComment") depth -= 1;
    }
    return true;
  }
}
