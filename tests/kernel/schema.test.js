import { readFileSync } from "node:fs";
import Ajv from "ajv/dist/2020.js";
import test from "ava";
import fc from "fast-check";
import { describe } from "../../dist/kernel/report.js";
import { CORPUS, mutated, read, rewrite, runs } from "./support/mutations.js";

const schema = JSON.parse(readFileSync(new URL("../../certificates/certificate.schema.json", import.meta.url), "utf8"));
const validate = new Ajv({ strictTuples: false }).compile(schema);
const isValid = (text) => validate(JSON.parse(text));

/** Why the reader refuses `text`, or undefined. */
function complaint(text) {
  try {
    read(text);
    return undefined;
  } catch (error) {
    return describe(error).message;
  }
}

/** Whether the text has something that the schema cannot relate to the rest: a table, a reference, or a count of modes. */
function isBeyondSchema(text) {
  const hasWrongModes = (json) => Array.isArray(json)
    && ((/^[REI]+$/.test(json[0]) && json.length !== json[0].length + 2) || json.some(hasWrongModes));
  const { declarations } = JSON.parse(text);
  return /[[,]-\d/.test(text) || declarations.some(([, , table]) => table.length > 0)
    || (complaint(text) === "an array has the wrong length" && hasWrongModes(declarations));
}

test("the schema accepts every test certificate, with and without tables", (t) => {
  for (const text of CORPUS) t.true(isValid(text) && isValid(rewrite(text)), text);
});

test("the schema and the reader agree on mutated certificates", (t) => {
  const seen = { valid: 0, invalid: 0 };
  // A numeral of four billion is within the grammar, but past the limits of the reader.
  const texts = fc.oneof(mutated(CORPUS), mutated(CORPUS.slice(-1)), mutated(CORPUS.slice(-1).map(rewrite)));
  fc.assert(fc.property(texts.filter((text) => !text.includes('"num",4294967295')), (text) => {
    const [valid, reason] = [isValid(text), complaint(text)];
    seen[valid ? "valid" : "invalid"]++;
    if (!valid || !isBeyondSchema(text)) t.is(valid, reason === undefined, `${reason}: ${text}`);
    else t.pass();
  }), runs(2000));
  t.true(seen.valid > 100 && seen.invalid > 100, JSON.stringify(seen));
});

test("the schema and the reader agree on headers", (t) => {
  const header = { format: "joinery-certificate", version: 1, module: "A.B", imports: ["C"], declarations: [] };
  const changes = [
    { format: "other" }, { version: 2 }, { module: "+" }, { module: "A..B" }, { module: "A\u200b" }, { module: undefined },
    { imports: ["C", "C"] }, { imports: "C" }, { declarations: {} }, { extra: 1 },
  ];
  t.true(isValid(JSON.stringify(header)));
  t.is(complaint(JSON.stringify(header)), undefined);
  for (const text of changes.map((change) => JSON.stringify({ ...header, ...change }))) {
    t.false(isValid(text), text);
    t.not(complaint(text), undefined, text);
  }
});
