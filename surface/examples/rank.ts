// Ranks the words on the command line by length, and then alphabetically, with the sort that MergeSort.jn proves correct.
//
//   elab compile MergeSort.jn --out compiled
//   tsc --strict --module nodenext rank.ts
//   node rank.js pear fig banana kiwi
import { type List, Nil, sort } from "./compiled/MergeSort.js";

function toList<T>(items: readonly T[]): List<T> {
  return items.reduceRight<List<T>>((tail, head) => ({ tag: "::", head, tail }), Nil);
}

function toArray<T>(list: List<T>): T[] {
  const items: T[] = [];
  for (let rest = list; rest.tag === "::"; rest = rest.tail) items.push(rest.head);
  return items;
}

// `sortSorted` asks that any two words be accepted in one order or the other. Nothing checks that on this side.
const precedes = (a: string) => (b: string) => (a.length === b.length ? a <= b : a.length < b.length);

console.log(toArray(sort(precedes, toList(process.argv.slice(2)))).join(" "));
