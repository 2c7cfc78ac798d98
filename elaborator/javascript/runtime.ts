// The helpers that generated code may call. A module gets those that it uses, and so depends on nothing.

const HELPERS = {
  $fail: `
function $fail(message) {
  throw new Error(message);
}`,
  $exact: `
function $exact(n) {
  if (n > Number.MAX_SAFE_INTEGER) throw new RangeError("a number has grown past 2^53 - 1, the largest that is exact");
  return n;
}`,
  // A dependent type can make the other operand of a 0 something else than a number.
  $add: `
function $add(a, b) {
  return a === 0 ? b : b === 0 ? a : $exact(a + b);
}`,
  $once: `
function $once(compute) {
  let value;
  return () => {
    if (compute !== undefined) [value, compute] = [compute(), undefined];
    return value;
  };
}`,
  $refuse: `
function $refuse(value, shape, place) {
  const expected = { data: \`a value of \${shape.name}\`, number: "a whole number from 0 to 2^53 - 1" }[shape.kind];
  const found = typeof value === "number" || value === null ? value : typeof value;
  const Kind = shape.kind === "number" && typeof value === "number" ? RangeError : TypeError;
  for (const each of $shapes) if (each.kind === "data") each.passed = undefined;
  throw new Kind(\`\${place}: expected \${expected ?? \`a \${shape.kind}\`}, but found \${found}\`);
}`,
  $checkPlain: `
function $checkPlain(value, shape, place) {
  const isGood = shape.kind === "number" ? Number.isSafeInteger(value) && value >= 0 : typeof value === shape.kind;
  if (!isGood && shape.kind !== "any") $refuse(value, shape, place);
}`,
  $checkData: `
// One object in 256 is remembered, so a structure that is passed again and again is not walked in full each time.
let $visits = 0;
function $checkData(root, rootShape, place) {
  const pending = [root, rootShape];
  while (pending.length > 0) {
    const shape = pending.pop();
    const value = pending.pop();
    if (shape.passed?.has(value)) continue;
    if (!shape.visit(value, pending, place)) $refuse(value, shape, place);
    if (($visits = ($visits + 1) % 256) === 0) (shape.passed ??= new WeakSet()).add(value);
  }
}`,
  $incoming: `
function $incoming(value, index, place) {
  const shape = $shapes[index];
  if (shape.kind === "data") $checkData(value, shape, place);
  else $checkPlain(value, shape, place);
  return shape.kind === "function" ? (x) => $incoming(value($outgoing(x, shape.from, place)), shape.to, place) : value;
}`,
  $outgoing: `
function $outgoing(value, index, place) {
  const shape = $shapes[index];
  return shape.kind === "function" ? (x) => $outgoing(value($incoming(x, shape.from, place)), shape.to, place) : value;
}`,
} as const;

export type Helper = keyof typeof HELPERS;

/** The text of the helpers that are `used`, and of those that they use. */
export function helpersFor(used: ReadonlySet<Helper>): string[] {
  const names = Object.keys(HELPERS) as Helper[];
  const needed = new Set(used);
  for (const helper of needed) for (const name of names) if (HELPERS[helper].includes(`${name}(`)) needed.add(name);
  return names.filter((name) => needed.has(name)).map((name) => HELPERS[name].trimStart());
}
