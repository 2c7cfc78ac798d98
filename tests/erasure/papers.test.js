// The examples of the papers, from source with no marks.
import test from "ava";
import { BASICS, compiled, elaborate, letters, program, report, run } from "./support.js";

const fieldsOf = (datatype) => Object.fromEntries(datatype.constructors.map(({ name, fields }) => [name.split(".")[1], letters(fields)]));

test("the successor of a binary number has no index left", (t) => {
  const source = `${BASICS}${program("Binary")}main : Bin 4\nmain = add1 (I (I N))\n`;
  const { add1, double, Bin } = report(source);
  t.is(letters(add1.parameters), "ER");
  t.is(double.mark, "erased");
  t.deepEqual(fieldsOf(Bin), { N: "I", O: "ERI", I: "ERI" });
  t.regex(add1.erased, /N -> I N\s+O b -> I b\s+I b -> O \(add1 b\)$/);
  t.deepEqual(run(source), { value: "O (O (I N))" });
  t.deepEqual(run(source, [], { erase: false }), { value: "O (O (I N))" });
});

test("the length of a vector loses the length that it is given", (t) => {
  const source = `${BASICS}
vlen : {a : Type} -> (n : Nat) -> Vec a n -> Nat
vlen (.Zero)   VNil         = 0
vlen (.Succ k) (VCons x xs) = Succ (vlen k xs)

main : Nat
main = vlen 2 (VCons True (VCons False VNil))
`;
  t.is(letters(report(source).vlen.parameters), "EER");
  t.deepEqual(run(source), { value: "2" });
});

test("a field can be erased and yet not irrelevant", (t) => {
  const source = (field) => `${BASICS}
data T : Type where
  C of ${field}

data U : T -> Type where
  UT : U (C ${field[0] === "[" ? "[True]" : "True"})
  UF : U (C ${field[0] === "[" ? "[False]" : "False"})

f : U (C ${field[0] === "[" ? "[True]" : "True"}) -> Bool
f UT = True

main : Bool
main = f UT
`;
  t.deepEqual(fieldsOf(report(source("(b : Bool)")).T), { C: "E" });
  t.deepEqual(run(source("(b : Bool)")), { value: "True" });
  const { errors } = elaborate(source("[b : Bool]"));
  t.is(errors.length, 1);
  t.regex([errors[0].message, ...errors[0].notes].join(), /UF/);
});

test("subst is the identity, and vanishes", async (t) => {
  const source = `${BASICS}
data Id (a : Type) : a -> a -> Type where
  Refl : (x : a) -> Id a x x

subst : {a : Type} -> (P : a -> Type) -> {x y : a} -> Id a x y -> P x -> P y
subst P (Refl z) px = px

two : Vec Bool (plus 1 1) -> Vec Bool 2
two v = subst (\\n. Vec Bool n) {plus 1 1} {2} (Refl 2) v
`;
  const { subst } = report(source);
  t.is(letters(subst.parameters), "EEEEER");
  t.is(subst.erased, "subst = \\px. px");
  t.regex((await compiled(source)).javascript, /function two\(v\) \{\n {2}return v;\n\}/);
});

test("one arrow of a computed type is erased while the other is kept", (t) => {
  const source = `${BASICS}
RetTy : Bool -> Type
RetTy True  = Nat -> Nat
RetTy False = Nat -> Nat

f : (b : Bool) -> RetTy b
f True  = \\x. 0
f False = \\x. x

main : Nat
main = plus (f True 40) (f False 2)
`;
  t.is(report(source).main.erased, "main = plus (f True) (f False 2)");
  t.deepEqual(run(source), { value: "2" });
});

test("the palindrome decider keeps none of its quadratic indices", async (t) => {
  const source = BASICS + program("Palindrome");
  const items = report(`${source}main : Nat -> Bool\nmain n = isPalindrome (replicate n)\n`);
  for (const name of ["append", "snoc", "reverse", "plus"]) t.is(items[name].mark, "erased", name);
  t.is(letters(items.decide.parameters), "ER");
  t.is(fieldsOf(items.Ends).Two, "ERRRI");

  const { isPalindrome, Cons, Nil } = (await compiled(source)).module;
  for (let word = 1; word < 256; word++) {
    const bits = [...word.toString(2).slice(1)];
    const list = bits.reduce((rest, bit) => Cons(bit === "1", rest), Nil);
    t.is(isPalindrome(list), bits.join() === bits.toReversed().join());
  }
});

test("constant functions lose their argument, also behind a function parameter", (t) => {
  const source = `${BASICS}
main : List Nat
main =
  let f : Nat -> Nat = \\x. 5 in
  let g : Nat -> Nat = \\y. 9 in
  let h : (Nat -> Nat) -> Nat = \\z. z 7 in
  Cons (h f) (Cons (h g) Nil)
`;
  t.is(report(source).main.erased, "main = let f = 5 in let g = 9 in let h = \\z. z in Cons (h f) (Cons (h g) Nil)");
  t.deepEqual(run(source), { value: "Cons 5 (Cons 9 Nil)" });
});

test("erasure cascades through a family of identity functions", (t) => {
  const family = Array.from({ length: 20 }, (_, i) =>
    `id${i} : (a : Type) -> a -> a\nid${i} a x = ${i === 0 ? "x" : `id${i - 1} a x`}\n`);
  const items = report(`${BASICS}${family.join("")}main : Nat\nmain = id19 Nat 5\n`);
  for (let i = 0; i < 20; i++) t.is(letters(items[`id${i}`].parameters), "ER");
  t.is(items.id19.erased, "id19 = \\x. id18 x");
});

const division = (binder) => `${BASICS}
isZero : Nat -> Bool
isZero Zero     = True
isZero (Succ n) = False

prog div : Nat -> Nat -> Nat
div x Zero     = abort
div x (Succ y) = x

prog safediv : (x y : Nat) -> ${binder} -> Nat
safediv x y ${binder[0] === "[" ? "[p]" : "p"} = div x y
`;

// The loop gives up, so that the test can see which of the two is reached.
const caller = (argument) => `
prog loop : Nat -> isZero 0 = False
loop Zero     = abort
loop (Succ n) = loop n

prog main : Nat
main = safediv 1 0 ${argument}
`;

test("a looping proof is never erased into a division by zero", (t) => {
  const source = division("(p : isZero y = False)") + caller("(loop 1000)");
  t.is(letters(report(source).safediv.parameters), "RRR");
  t.deepEqual(run(source), { failure: "abort was reached in Main.loop" });
});

test("nor by hand", (t) => {
  const erased = elaborate(division("(erased p : isZero y = False)") + caller("(loop 1000)")).errors;
  t.deepEqual(erased.map(({ message }) => message), ["the parameter `p` of `safediv` is marked erased, but its value may not terminate"]);
  t.is(elaborate(division("[p : isZero y = False]") + caller("[loop 1000]")).errors.length, 1);
});

for (const binder of ["(p : isZero y = False)", "(erased p : isZero y = False)"]) {
  test(`nor from another module, where it is ${binder}`, (t) => {
    t.deepEqual(run({ Division: division(binder), Main: `import Division\n${caller("(loop 1000)")}` }), {
      failure: "abort was reached in Main.loop",
    });
  });
}
