// Hurkens's form of Girard's paradox: a proof of Void from a universe that holds itself.

const set = (type) => `(-> ${type} Type0)`;
const sets = (type) => set(set(type));
const convert = (term, from, to) => `(cast ${term} (join 100000 ${from} ${to}))`;
const unfold = (term, type) => `(cast ${term} (red ${type} 2))`;
const fold = (term, type) => `(cast ${term} (sym (red ${type} 2)))`;
const next = (x) => `(tau (sigma ${x}))`;

/** `universe` is where U is declared to live. With `optOut`, every declaration carries it. */
export function hurkens(universe, optOut) {
  const declarations = [
    `(def U ${universe} (pi (X Type0) (f (-> ${sets("X")} X)) ${sets("X")}))`,
    `(def tau (-> ${sets("U")} U) (lam (t ${sets("U")})
       (cast (lam (X Type0) (f (-> ${sets("X")} X)) (p ${set("X")}) (t (lam (x U) (p (f ((cast x (red U 1)) X f))))))
             (sym (red U 1)))))`,
    `(def sigma (-> U ${sets("U")}) (lam (s U) ((cast s (red U 1)) U tau)))`,
    `(def after (-> ${set("U")} ${set("U")}) (lam (p ${set("U")}) (y U) (p ${next("y")})))`,
    `(def Inductive ${sets("U")} (lam (p ${set("U")}) (pi (x U) (-> (sigma x p) (p x)))))`,
    `(def Back ${set("U")} (lam (y U) (pi (p ${set("U")}) (-> (sigma y p) (p ${next("y")})))))`,
    `(def Delta ${set("U")} (lam (y U) (-> (Back y) Void)))`,
    "(def Omega U (tau Inductive))",
    `(def wellFounded (pi (p ${set("U")}) (-> (Inductive p) (p Omega))) (lam (p ${set("U")}) (h (Inductive p))
       (${unfold("h", "(Inductive p)")} Omega ${convert(fold(`(lam (x U) (s (sigma x (after p))) ${convert(
      `(${unfold("h", "(Inductive p)")} ${next("x")} ${convert("s", "(sigma x (after p))", `(sigma ${next("x")} p)`)})`,
      `(p ${next("x")})`, "(after p x)")})`, "(Inductive (after p))"), "(Inductive (after p))", "(sigma Omega p)")})))`,
    `(def backNext (pi (x U) (-> (Back x) (Back ${next("x")}))) (lam (x U) (b (Back x))
       ${fold(`(lam (p ${set("U")}) (s (sigma ${next("x")} p)) ${convert(
      `(${unfold("b", "(Back x)")} (after p) ${convert("s", `(sigma ${next("x")} p)`, "(sigma x (after p))")})`,
      `(after p ${next("x")})`, `(p ${next(next("x"))})`)})`, `(Back ${next("x")})`)}))`,
    `(def deltaInductive (Inductive Delta) ${fold(`(lam (x U) (s (sigma x Delta)) ${fold(`(lam (b (Back x))
       (${unfold(`(${unfold("b", "(Back x)")} Delta s)`, `(Delta ${next("x")})`)} (backNext x b)))`, "(Delta x)")})`,
    "(Inductive Delta)")})`,
    `(def backOmega (Back Omega) ${fold(`(lam (p ${set("U")}) (s (sigma Omega p)) ${convert(
      `(wellFounded (after p) ${convert("s", "(sigma Omega p)", "(Inductive (after p))")})`,
      "(after p Omega)", `(p ${next("Omega")})`)})`, "(Back Omega)")})`,
    `(def paradox Void (${unfold("(wellFounded Delta deltaInductive)", "(Delta Omega)")} backOmega))`,
  ];
  return declarations.map((declaration) => (optOut ? `(${optOut} ${declaration})` : declaration)).join("\n");
}
