// |a|, the bare term of an annotated term that has been checked.
import { ABORT, APP, type Bare, BOX, make, type Mode, universe, variable } from "./bare.js";
import { Memo, spend } from "./limits.js";
import type { Term } from "./terms.js";

export class Eraser {
  /** For each binder entered, outermost first: how many bare binders lie outside it, or null if it vanishes. */
  readonly #places: (number | null)[] = [];
  /** How many of the binders entered stay in the bare term. */
  #depth = 0;
  #memo = new Memo<Term, Bare>();

  constructor(readonly globals: { con(name: string): { readonly fields: readonly { readonly mode: Mode }[] } }) {}

  erase(term: Term): Bare {
    return this.#memo.get(this, term, Eraser.#erase);
  }

  /** Erases `body` under `staying` binders that stay, and then `vanishing` ones whose variables become □. */
  #under(staying: number, vanishing: number, body: Term): Bare {
    const outer = this.#memo;
    this.#memo = new Memo();
    spend(staying);
    for (let i = 0; i < staying + vanishing; i++) this.#places.push(i < staying ? this.#depth++ : null);
    const bare = this.erase(body);
    for (let i = 0; i < staying + vanishing; i++) if (this.#places.pop() !== null) this.#depth--;
    this.#memo = outer;
    return bare;
  }

  #variable(index: number): Bare {
    if (index >= this.#places.length) return variable(index - this.#places.length + this.#depth);
    const place = this.#places[this.#places.length - 1 - index];
    return place === null ? BOX : variable(this.#depth - 1 - place);
  }

  #argument(mode: Mode, value: Term): Bare {
    return mode === "I" ? BOX : this.erase(value);
  }

  static #erase(eraser: Eraser, term: Term): Bare {
    switch (term.kind) {
      case "type": return universe(term.level);
      case "var": return eraser.#variable(term.index);
      case "global": return make({ kind: "global", name: term.name });
      case "pi": {
        const { mode, effect, name, type } = term.binder;
        return make({ kind: "pi", mode, effect, hint: name }, [eraser.erase(type), eraser.#under(1, 0, term.body)]);
      }
      case "lam": return make({ kind: "lam", hint: term.binder.name }, [eraser.#under(1, 0, term.body)]);
      case "app": case "call":
        return term.args.reduce((f, { mode, value }) => make(APP, [f, eraser.#argument(mode, value)]), eraser.erase(term.head));
      case "let":
        if (term.mode === "I") return eraser.#under(0, 2, term.body);
        return make(APP, [make({ kind: "lam", hint: term.name }, [eraser.#under(1, 1, term.body)]), eraser.erase(term.value)]);
      case "data": return make({ kind: "data", name: term.name }, term.args.map((arg) => eraser.erase(arg)));
      case "con": {
        const { fields } = eraser.globals.con(term.name);
        const first = term.args.length - fields.length;
        return make({ kind: "con", name: term.name }, fields.map(({ mode }, i) => eraser.#argument(mode, term.args[first + i])));
      }
      case "num": {
        const { fields } = eraser.globals.con(term.name);
        let bare = eraser.erase({ kind: "con", name: term.name, args: [term.base] });
        for (let i = 1; i < term.count && fields[0].mode !== "I"; i++) bare = make(bare.former, [bare]);
        return bare;
      }
      case "case": {
        const patterns = term.branches.map(({ name, fields }) => ({ name, arity: fields.length }));
        const branches = term.branches.map(({ fields, body }) => eraser.#under(fields.length, 1, body));
        return make({ kind: "case", patterns }, [eraser.erase(term.scrutinee), ...branches]);
      }
      case "rec": case "ind": return make({ kind: "fix", hint: term.name }, [eraser.#under(1, 0, term.body)]);
      case "eq": case "lt": return make({ kind: term.kind }, [eraser.erase(term.left), eraser.erase(term.right)]);
      case "cast": return eraser.erase(term.subject);
      case "proof": case "ord": case "ordtrans": case "absurd": return BOX;
      case "abort": case "trustme": return ABORT;
    }
  }
}
