// Random edits of a certificate's JSON, and the certificates to start from.
import fc from "fast-check";
import { writeCertificate } from "../../../dist/elaborator/writer.js";
import { DEFAULT_LIMITS } from "../../../dist/kernel/limits.js";
import { Certificate } from "../../../dist/kernel/reader.js";
import { TWINS } from "../cases/all.js";
import { EVERYTHING } from "../cases/everything.js";
import { hurkens } from "../cases/hurkens.js";
import { moduleOf } from "./notation.js";

export function read(text) {
  const certificate = new Certificate(text);
  const declarations = [...Certificate.declarations(certificate, DEFAULT_LIMITS)];
  return { name: certificate.name, imports: certificate.imports, declarations };
}

/** The same module as the writer puts it, with tables. */
export const rewrite = (text) => writeCertificate(read(text));

const SOURCES = [...TWINS.flatMap(({ refused, accepted }) => [refused, accepted]), hurkens("Type0"), EVERYTHING];
export const CORPUS = SOURCES.map((source) => moduleOf(source).text);

const ATOMS = [
  0, 1, 2, 3, 4, -1, -2, -3, 2 ** 32 - 1, 2 ** 32, null, true, [], "", "x", "a.b", "R", "E", "I", "Rp", "Ip", "RR", "RI",
  "#P.Void", "#P.Nat", "'P.Zero", "'P.Succ", "'P.Tt", "$P.loop", "$v", "$f", "'", "#.x", "__proto__", "type-in-type",
  ..."def rec ind data axiom Type pi lam let case call = < proof ord ordtrans cast absurd abort trustme num".split(" "),
  ..."Pi fn fix match app sym trans use red join nth inst".split(" "),
];

/** Every array in `json` with each of its indices. */
const placesIn = (json) => (Array.isArray(json) ? json.flatMap((item, i) => [[json, i], ...placesIn(item)]) : []);

function edit(declarations, [kind, where, what]) {
  const places = placesIn(declarations);
  if (places.length === 0) return;
  const [array, i] = places[where % places.length];
  const [other, j] = places[what % places.length];
  const atom = structuredClone(ATOMS[what % ATOMS.length]);
  if (kind === "atom") array[i] = atom;
  if (kind === "insert") array.splice(i, 0, atom);
  if (kind === "delete") array.splice(i, 1);
  if (kind === "copy") array[i] = structuredClone(other[j]);
  if (kind === "repeat") array.push(structuredClone(array[i]));
  if (kind === "swap") [array[i], array[what % array.length]] = [array[what % array.length], array[i]];
  if (kind === "nudge" && typeof array[i] === "number") array[i] += what % 2 === 0 ? 1 : -1;
}

const number = fc.noBias(fc.nat(1_000_000));
const edits = fc.tuple(fc.constantFrom("atom", "insert", "delete", "copy", "repeat", "swap", "nudge"), number, number);

/** One of `texts`, after a few edits. */
export const mutated = (texts) => fc.tuple(number, fc.array(edits, { minLength: 1, maxLength: 3 })).map(([pick, changes]) => {
  const json = JSON.parse(texts[pick % texts.length]);
  for (const change of changes) edit(json.declarations, change);
  return JSON.stringify(json);
});

/** Seeded and short by default. FUZZ_RUNS and FUZZ_SEED turn the same properties into a fuzzer. */
export const runs = (numRuns) =>
  ({ seed: Number(process.env.FUZZ_SEED ?? 20), numRuns: Number(process.env.FUZZ_RUNS ?? numRuns), endOnFailure: true });
