// A naive reducer for bare terms with named variables, as arrays in the notation of notation.js.
// It substitutes and renames, and shares nothing with the kernel.

let counter = 0;
const isConstructor = (head) => typeof head === "string" && /^[A-Z]/.test(head) && head !== "Pi";
const items = (term) => (Array.isArray(term) ? term : [term]);

export const print = (term) => (Array.isArray(term) ? `(${term.map(print).join(" ")})` : term);

/** Substitutes `values`, a map from names. Every binder gets a name from `fresh`, so nothing is captured. */
export function substitute(term, values, fresh = () => `v${counter++}`) {
  if (!Array.isArray(term)) return values.get(term) ?? term;
  const under = (names, body) => {
    const renamed = names.map(() => fresh());
    return [renamed, substitute(body, new Map([...values, ...names.map((name, i) => [name, renamed[i]])]), fresh)];
  };
  const [tag, ...parts] = term;
  if (tag === "fn" || tag === "fix") return [tag, ...under([parts[0]], parts[1]).flatMap((x, i) => (i === 0 ? x : [x]))];
  if (tag !== "match") return [tag, ...parts.map((part) => substitute(part, values, fresh))];
  return [tag, substitute(parts[0], values, fresh), ...parts.slice(1).map(([C, names, body]) => [C, ...under(names, body)])];
}

const NOT = ["fn", "b", ["match", "b", ["True", [], "False"], ["False", [], "True"]]];

/** One weak-head step, or undefined. */
export function step(term) {
  if (term === "not") return NOT;
  const [tag, head, ...rest] = items(term);
  if (tag !== "app" && tag !== "match") return undefined;
  const [inner, ...parts] = items(head);
  if (tag === "app" && inner === "fn") return substitute(parts[1], new Map([[parts[0], rest[0]]]));
  if (tag === "app" && inner === "fix") return [tag, substitute(parts[1], new Map([[parts[0], head]])), ...rest];
  const branch = tag === "match" && isConstructor(inner) && rest.find(([C]) => C === inner);
  if (branch) return substitute(branch[2], new Map(branch[1].map((name, i) => [name, parts[i]])));
  const next = step(head);
  return next && [tag, next, ...rest];
}

/** The normal form, with binders numbered in order so that α-equal terms print alike; undefined if `fuel` runs out. */
export function normalise(start, fuel) {
  const normal = (term) => {
    for (let next = step(term); next !== undefined; next = step(term)) {
      term = next;
      if (--fuel < 0 || print(term).length > 3000) throw new RangeError();
    }
    if (!Array.isArray(term)) return term;
    if (term[0] === "match") return ["match", normal(term[1]), ...term.slice(2).map(([C, xs, body]) => [C, xs, normal(body)])];
    return term.map((part, i) => (i === 0 ? part : normal(part)));
  };
  let binders = 0;
  try {
    return substitute(normal(start), new Map(), () => `n${binders++}`);
  } catch (error) {
    if (error instanceof RangeError) return undefined;
    throw error;
  }
}
