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
  $checkOne: `
function $checkOne(value, shape, place) {
  const refuse = (Kind, expected) => {
    const found = typeof value === "number" ? value : value === null ? "null" : typeof value;
    throw new Kind(\`\${place}: expected \${expected}, but found \${found}\`);
  };
  if (shape.kind === "data") {
    if (typeof value?.tag !== "string" || !Object.hasOwn(shape.fields, value.tag)) refuse(TypeError, \`a value of \${shape.name}\`);
  } else if (shape.kind !== "any" && typeof value !== shape.kind) {
    refuse(TypeError, \`a \${shape.kind}\`);
  } else if (shape.kind === "number" && !(Number.isSafeInteger(value) && value >= 0)) {
    refuse(RangeError, "a whole number from 0 to 2^53 - 1");
  }
}`,
  $check: `
// Every 16th object that passes is remembered, so a structure that is passed again and again is not walked each time.
let $visits = 0;
function $check(root, rootShape, place) {
  const pending = [root, rootShape];
  try {
    while (pending.length > 0) {
      const shape = $shapes[pending.pop()];
      const value = pending.pop();
      $checkOne(value, shape, place);
      if (shape.kind !== "data" || shape.passed?.has(value)) continue;
      if (++$visits % 16 === 0) (shape.passed ??= new WeakSet()).add(value);
      for (const field of shape.fields[value.tag]) pending.push(value[field[0]], field[1]);
    }
  } catch (error) {
    for (const shape of $shapes) shape.passed = undefined;
    throw error;
  }
}`,
  $incoming: `
function $incoming(value, index, place) {
  const shape = $shapes[index];
  if (shape.kind === "data") $check(value, index, place);
  else $checkOne(value, shape, place);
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
