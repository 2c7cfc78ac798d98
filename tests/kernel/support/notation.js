// Certificates from S-expressions with named variables. It follows docs/certificates.md and shares no code with the product.
//
//   declarations  (data D ((x A)…) level (C (mode? y B)…)…)   (axiom f marks? A)   (def|rec f marks? A b)   (ind f marks? A b k)
//                 (mutual declaration…)   (type-in-type declaration)   (assumed-termination declaration)
//   terms         as in a certificate, but: Type0, (pi (marks? x A)… B), (lam …), (-> A B), (~> A B), (f (I a) (E b)),
//                 and @3 for an index
//   bare terms    (Pi marks x A B), (fn x b), (fix f b), (match t (C (x…) b)…), box

const isMarks = (word) => /^[REI]p?$/.test(word) && typeof word === "string";
const withMarks = (items) => (isMarks(items[0]) ? items : ["R", ...items]);

export function parse(source) {
  const stack = [[]];
  for (const token of source.replace(/;.*/g, "").match(/[()]|[^\s()]+/g) ?? []) {
    if (token === "(") stack.push([]);
    else if (token === ")") stack.at(-2).push(stack.pop());
    else stack.at(-1).push(/^\d+$/.test(token) ? Number(token) : token);
  }
  if (stack.length !== 1) throw new Error("unbalanced parentheses");
  return stack[0];
}

class Translator {
  constructor(globals) {
    this.globals = globals;
  }

  name(word, scope) {
    if (scope.includes(word)) return scope.length - 1 - scope.lastIndexOf(word);
    if (/^@\d+$/.test(word)) return Number(word.slice(1));
    if (/^Type\d+$/.test(word)) return ["Type", Number(word.slice(4))];
    if (/^[$#']/.test(word)) return word;
    if (!this.globals.has(word)) throw new Error(`unknown name ${word}`);
    return this.globals.get(word);
  }

  telescope(binders, scope) {
    const inner = [...scope];
    const written = binders.map(withMarks).map(([marks, x, type]) => {
      const binder = [marks, x, this.term(type, inner)];
      inner.push(x);
      return binder;
    });
    return [written, inner];
  }

  term(form, scope) {
    if (!Array.isArray(form)) return this.name(form, scope);
    const [tag, a, b, c, d, e] = form;
    const term = (part, ...bound) => this.term(part, [...scope, ...bound]);
    const coercion = (part) => this.coercion(part, scope, scope);
    switch (tag) {
      case "->": case "~>":
        return term(["pi", [tag === "->" ? "R" : "Rp", "_", a], form.length > 3 ? [tag, ...form.slice(2)] : b]);
      case "pi": case "lam": {
        const [binders, inner] = this.telescope(form.slice(1, -1), scope);
        return [tag, binders, this.term(form.at(-1), inner)];
      }
      case "let": return [tag, a, b, c, term(d), term(e, b, c)];
      case "case": {
        const branches = form.slice(5).map(([C, xs, body]) => [this.name(C, []), xs, term(body, ...xs, c)]);
        return [tag, a, term(b), c, term(d), ...branches];
      }
      case "rec": return [tag, a, term(b), term(c, a)];
      case "ind": return [tag, a, term(b), term(c, a), d];
      case "call": case "=": case "<": case "ordtrans": return [tag, term(a), term(b)];
      case "proof": return [tag, coercion(a)];
      case "ord": return [tag, a, coercion(b)];
      case "cast": return [tag, term(a), coercion(b)];
      case "absurd": return [tag, coercion(a), term(b)];
      case "abort": case "trustme": return [tag, term(a)];
      case "num": return [tag, a, term(b), term(c)];
      case "app": return ["R".repeat(form.length - 2), ...form.slice(1).map((part) => term(part))];
      default: {
        const args = form.slice(1).map((arg) => (Array.isArray(arg) && isMarks(arg[0]) ? arg : ["R", arg]));
        const modes = args.map(([mode]) => mode).join("");
        return [...(/^R*$/.test(modes) ? [] : [modes]), term(tag), ...args.map(([, value]) => term(value))];
      }
    }
  }

  /** `typed` is `scope` without the variables that `cong` has bound. */
  coercion(form, scope, typed) {
    if (form === "box") return null;
    if (form === "abort" || typeof form === "number") return form;
    if (!Array.isArray(form)) return this.name(form, scope);
    const [tag, a, b, c, d] = form;
    const part = (inner, ...bound) => this.coercion(inner, [...scope, ...bound], typed);
    switch (tag) {
      case "use": return [tag, this.term(a, typed)];
      case "Pi": return [tag, a, part(c), part(d, b)];
      case "fn": case "fix": return [tag, part(b, a)];
      case "match":
        return [tag, part(a), ...form.slice(2).map(([C, xs, body]) => [this.name(C, []), xs.length, part(body, ...xs)])];
      case "sym": case "trans": case "red": case "join": case "nth": case "inst": case "=": case "<": case "app": case "num":
        return [tag, ...form.slice(1).map((inner) => part(inner))];
      default: return form.map((inner) => part(inner));
    }
  }

  declaration([kind, ...rest]) {
    if (kind === "type-in-type" || kind === "assumed-termination") return [...this.declaration(rest[0]), kind];
    if (kind === "mutual") return [rest[0][0], rest.flatMap((member) => this.declaration(member)[1]), []];
    if (kind === "data") {
      const [name, parameters, level, ...constructors] = rest;
      const [written, scope] = this.telescope(parameters, []);
      const fields = constructors.map(([C, ...binders]) => [C, ...this.telescope(binders, scope)[0]]);
      return [kind, [[name, written.map(([, x, type]) => [x, type]), level, fields]], []];
    }
    const [marks, ...parts] = withMarks(rest.slice(1));
    return [kind, [[rest[0], marks, ...parts.map((part) => (typeof part === "number" ? part : this.term(part, [])))]], []];
  }
}

function* declaredNames([kind, ...rest]) {
  if (["mutual", "type-in-type", "assumed-termination"].includes(kind)) {
    for (const inner of rest) yield* declaredNames(inner);
    return;
  }
  if (kind === "data") for (const [C] of rest.slice(3)) yield ["'", C];
  yield [kind === "data" ? "#" : "$", rest[0]];
}

export const certificateText = (module, imports, declarations) =>
  JSON.stringify({ format: "joinery-certificate", version: 1, module, imports, declarations });

/** A module's `text`, and the `texts` of all that it imports. The names of its direct imports are in scope unqualified. */
export function build(name, source, imports = []) {
  const forms = parse(source);
  const names = forms.flatMap((form) => [...declaredNames(form)]);
  const translator = new Translator(new Map([
    ...imports.flatMap((module) => module.names.map(([sigil, local]) => [local, `${sigil}${module.name}.${local}`])),
    ...names.map(([sigil, local]) => [local, sigil + local]),
  ]));
  const text = certificateText(name, imports.map((module) => module.name), forms.map((form) => translator.declaration(form)));
  return { name, names, text, imports: [...new Set(imports.flatMap((module) => [...module.imports, module.text]))] };
}

export const PRELUDE_SOURCE = `
  (data Void () 0)
  (data Unit () 0 (Tt))
  (data Bool () 0 (True) (False))
  (data Nat () 0 (Zero) (Succ (n Nat)))
  (data List ((A Type0)) 0 (Nil) (Cons (x A) (xs (List A))))
  (data Hide ((A Type0)) 0 (Hidden (I x A)))
  (data Ghost ((A Type0)) 0 (Erased (E x A)))
  (def not (-> Bool Bool) (lam (b Bool) (case R b h Bool (True () False) (False () True))))
  (ind plus (-> Nat Nat Nat)
    (lam (n Nat) (case R n h (-> Nat Nat)
      (Zero () (lam (m Nat) m))
      (Succ (k) (lam (m Nat) (Succ ((call (plus k) (ord 0 (use h))) m))))))
    1)
  (rec loop (~> Unit Void) (lam (Rp u Unit) (loop u)))
`;
export const PRELUDE = build("P", PRELUDE_SOURCE);

/** A module that imports the prelude. */
export const moduleOf = (source, name = "M") => build(name, source, [PRELUDE]);

const CHOICE = /\{([^{}|]*)\|([^{}|]*)\}/g;

/** A twin is one source with choices `{refused|accepted}` in it, so the two certificates differ only where the premise bites. */
export const twin = (title, rule, reason, source) =>
  ({ title, rule, reason, refused: source.replace(CHOICE, "$1"), accepted: source.replace(CHOICE, "$2") });
