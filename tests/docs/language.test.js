// Every `jn` block of docs/language.md is a module, and the words after its fence say what must become of it:
// none, the kernel accepts it; `assumes KIND…`, it rests on just those; `error`, it fails as the next block begins to say.
import test from "ava";
import { elaborate } from "../../dist/elaborator/index.js";
import { verify } from "../../dist/kernel/index.js";
import { KEYWORD_FAMILIES, KEYWORDS } from "../../dist/surface/token.js";
import { blocksOf, readPage } from "./markdown.js";

const page = readPage("docs/language.md");
const blocks = blocksOf(page);
const examples = blocks.flatMap((block, i) => (block.language !== "jn" ? [] : [
  { ...block, module: /^module (\S+)/.exec(block.code)?.[1] ?? `Line${block.line}`, next: blocks[i + 1] },
]));

// One run for all, so that the library is elaborated once.
const { certificates, diagnostics } = elaborate(Object.fromEntries(examples.map(({ module, code }) => [module, code])));

const messagesOf = (name) => diagnostics
  .filter(({ module }) => module === name)
  .map(({ severity, message, notes }) => [`${severity}: ${message}`, ...notes, ""].join("\n"));

for (const { module, line, words: [mark, ...kinds], next } of examples) {
  test(`the example at line ${line} ${mark === "error" ? "fails as quoted" : "checks"}`, (t) => {
    const messages = messagesOf(module);
    if (mark === "error") {
      t.regex(next.code, /^error: /);
      t.deepEqual(messages.map((message) => message.slice(0, next.code.length)), [next.code], messages.join(""));
      t.false(module in certificates);
      return;
    }
    t.deepEqual(messages, []);
    const { verdict, assumptions } = verify([certificates[module]], { imports: Object.values(certificates) });
    t.is(verdict, mark === "assumes" ? "conditional" : "accepted");
    t.deepEqual(assumptions.map(({ kind }) => kind).sort(), kinds.toSorted());
  });
}

test("every block is an example, or the message of one", (t) => {
  t.not(examples.length, 0);
  const isMessage = (i) => blocks[i - 1]?.words[0] === "error";
  t.deepEqual(blocks.filter(({ language }, i) => language !== "jn" && !isMessage(i)), []);
});

test("the reserved words are the lexer's", (t) => {
  const listed = /The reserved words are `([^`]+)`/.exec(page)[1].split(/\s+/);
  const reserved = [...KEYWORDS, ...Object.values(KEYWORD_FAMILIES).flat()].filter((word) => word !== "_");
  t.deepEqual(listed.sort(), reserved.sort());
});
