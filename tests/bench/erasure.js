// Erasure inference and the generated JavaScript: `node tests/bench/erasure.js [NAME…]`, after a build. It prints Markdown.
// Each figure is the median processor time, collection included, of several runs in one process, after one to warm up.
import { isMainThread, Worker } from "node:worker_threads";
import { Inference } from "../../dist/elaborator/erasure/inference.js";
import { KEPT } from "../../dist/elaborator/erasure/marks.js";
import { inferModule } from "../../dist/elaborator/erasure/module.js";
import { openMarks } from "../erasure/judge.js";
import { BASICS, compiled, elaborate, program } from "../erasure/support.js";

const RUNS = 7;

/** Milliseconds for each piece of work. They take turns, so that a change in the machine's load falls on all alike. */
function medians(works) {
  const times = works.map(() => []);
  for (let run = 0; run <= RUNS; run++) {
    works.forEach((work, i) => {
      const start = process.cpuUsage();
      work();
      const { user, system } = process.cpuUsage(start);
      if (run > 0) times[i].push((user + system) / 1000);
    });
  }
  return times.map((own) => own.sort((a, b) => a - b)[RUNS >> 1]);
}

const repeat = (count, work) => () => {
  for (let i = 0; i < count; i++) work();
};

const figure = (number) => (number >= 100 ? Math.round(number).toLocaleString("en") : number.toPrecision(3));

function printTable(title, headings, rows) {
  const lines = [headings, headings.map(() => "---:"), ...rows].map((cells) => `| ${cells.join(" | ")} |`);
  console.log(`### ${title}\n\n${lines.join("\n")}\n`);
}

function expect(holds, what) {
  if (!holds) throw new Error(`wrong result: ${what}`);
}

/**
 * The R and E marks in the certificate, and the places that TT* would mark. Those also include pattern variables and the
 * arguments of constructors and datatypes, which here take their marks from a declaration.
 */
function countMarks(declarations) {
  const { copy, slots } = openMarks(declarations);
  let places = slots.length;
  const pending = [copy];
  for (let node = pending.pop(); node !== undefined; node = pending.pop()) {
    if (node.kind === "con" || node.kind === "data") places += node.args?.length ?? 0;
    if (node.kind === "case") for (const { fields } of node.branches ?? []) places += fields.length;
    for (const part of Object.values(node)) if (typeof part === "object" && part !== null) pending.push(part);
  }
  return { marks: slots.length, places };
}

function reportInference(title, cases) {
  const times = medians(cases);
  printTable(title, ["marks", "ms", "marks a second", "the same, counted as in TT\\*"], cases.map((infer, i) => {
    const { marks, places } = countMarks(infer());
    return [marks, times[i], (marks / times[i]) * 1000, (places / times[i]) * 1000].map(figure);
  }));
}

/** One module that holds `source` many times over, each copy with names of its own. */
function reportCopies(title, source, count) {
  const names = [...source.matchAll(/^(?:data |prog | +)?(\w+)(?= +:| +of | \(\w+ : .* where)/gm)].map(([, name]) => name);
  const declared = new RegExp(`\\b(${names.join("|")})\\b`, "g");
  const copies = Array.from({ length: count }, (_, i) => source.replace(declared, `$1_${i}`));
  reportInference(title, [count / 10, count].map((size) => {
    const [{ core }] = elaborate(BASICS + copies.slice(0, size).join("\n")).products;
    return () => inferModule(core, []).module.declarations;
  }));
}

const programs = () => reportCopies("Inference on programs", program("Binary") + program("Sort"), 500);
const proofs = () => reportCopies("Inference on programs with proofs", program("Palindrome"), 50);

/** `f c (f c (…))` as a program: no mark is known until the end, and each argument lies under all those before it. */
function nestedArguments() {
  const source = "data U : Type where { C; F of (U) (U) }\nf : U -> U -> U\nf a b = F a b\nc : U\nc = C\nmain : U\nmain = c\n";
  const { declarations } = elaborate(source).products[0].core;
  const [f, c] = ["Main.f", "Main.c"].map((name) => ({ kind: "global", name }));
  reportInference("Inference on nested arguments", [10_000, 100_000].map((depth) => {
    let body = c;
    for (let i = 0; i < depth; i++) body = { kind: "app", head: f, args: [{ mode: "R", value: c }, { mode: "R", value: body }] };
    const main = { ...declarations[3], members: [{ ...declarations[3].members[0], body }] };
    return () => {
      const inference = new Inference([], { hasClients: false });
      const result = declarations.with(3, main).map((declaration) => inference.add(declaration));
      const { environment, marks } = inference;
      const roots = [...environment.con("Main.F").fields, environment.constant("Main.main")];
      for (const { mark } of roots) marks.imply(KEPT, mark, "entry");
      inference.finish();
      expect(result[3].members[0].body.args.every(({ mode }) => mode === "R"), "the arguments are kept");
      return result;
    };
  }));
}

function reportGrowth(title, unit, sizes, prepare) {
  const largest = sizes.at(-1);
  const times = medians(sizes.map((size) => repeat((20 * largest) / size, prepare(size))));
  printTable(title, [`${unit}s`, "ms", `ns for each ${unit}`], sizes.map((size, i) => {
    const each = (times[i] * size) / (20 * largest);
    return [size, each, (each / size) * 1e6].map(figure);
  }));
}

async function successor() {
  const { add1, I, N } = (await compiled(BASICS + program("Binary"))).module;
  reportGrowth("Successor of a binary number whose bits are all 1", "bit", [1000, 10_000, 100_000], (bits) => {
    let ones = N;
    for (let i = 0; i < bits; i++) ones = I(ones);
    let zeros = 0;
    for (let rest = add1(ones); rest.tag === "O"; rest = rest.rest) zeros++;
    expect(zeros === bits, "the carry runs through every bit");
    return () => add1(ones);
  });
}

async function palindrome() {
  const source = BASICS + program("Palindrome");
  for (const [erase, sizes] of [[true, [1000, 10_000, 100_000]], [false, [100, 1000]]]) {
    const { isPalindrome, replicate } = (await compiled(source, { erase })).module;
    reportGrowth(`Palindrome decider, ${erase ? "erased" : "not erased"}`, "element", sizes, (length) => {
      const list = replicate(length);
      return () => expect(isPalindrome(list), "a palindrome");
    });
  }
}

/** The same bottom-up merge sort on immutable linked lists, with loops and `<=`. */
function sortDirectly(list) {
  const merge = (xs, ys) => {
    const start = { head: 0, tail: null };
    let last = start;
    while (xs !== null && ys !== null) {
      if (xs.head <= ys.head) {
        last = last.tail = { head: xs.head, tail: null };
        xs = xs.tail;
      } else {
        last = last.tail = { head: ys.head, tail: null };
        ys = ys.tail;
      }
    }
    last.tail = xs ?? ys;
    return start.tail;
  };
  const start = { head: null, tail: null };
  for (let last = start; list !== null; list = list.tail) {
    last = last.tail = { head: { head: list.head, tail: null }, tail: null };
  }
  while (start.tail?.tail) {
    let [runs, last] = [start.tail, start];
    for (; runs?.tail; runs = runs.tail.tail) last = last.tail = { head: merge(runs.head, runs.tail.head), tail: null };
    last.tail = runs;
  }
  return start.tail?.head ?? null;
}

async function mergeSort() {
  const { sort, Cons, Nil } = (await compiled(BASICS + program("Sort"))).module;
  const rows = [1000, 10_000, 100_000].map((length) => {
    let state = 1;
    const items = Array.from({ length }, () => (state = (state * 48271) % 2147483647) % 1_000_000_000);
    const ours = () => sort(items.reduce((tail, head) => Cons(head, tail), Nil));
    const direct = () => sortDirectly(items.reduce((tail, head) => ({ head, tail }), null));
    for (let [a, b] = [ours(), direct()]; b !== null; [a, b] = [a.tail, b.tail]) expect(a.head === b.head, "the same order");
    const count = 100_000 / length;
    const [compiledTime, directTime] = medians([repeat(count, ours), repeat(count, direct)]).map((time) => time / count);
    return [length, compiledTime, directTime, compiledTime / directTime].map(figure);
  });
  printTable("Merge sort, from building the list to the sorted one", ["numbers", "compiled, ms", "direct, ms", "ratio"], rows);
}

const BENCHMARKS = { programs, proofs, nestedArguments, successor, palindrome, mergeSort };

if (isMainThread) {
  // The stack and the nursery are those that `elab` gives to deep terms.
  const resourceLimits = { stackSizeMb: 2048, maxYoungGenerationSizeMb: 192 };
  new Worker(new URL(import.meta.url), { resourceLimits, argv: process.argv.slice(2) });
} else {
  const chosen = process.argv.slice(2);
  for (const [name, benchmark] of Object.entries(BENCHMARKS)) if (chosen.length === 0 || chosen.includes(name)) await benchmark();
}
