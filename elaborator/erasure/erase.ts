// |a| as the kernel defines it, but with each Π's mark carried over.
import { ABORT, APP, BOX } from "../../kernel/bare.js";
import type { Binder, Term } from "../../kernel/terms.js";
import type { Environment } from "./environment.js";
import { type Arrow, make, type Marked, NO_PARTS, variable } from "./marked.js";
import { Memo } from "./memo.js";

/** The binder of a Π or λ that inference has walked. */
export interface MarkedBinder extends Binder {
  readonly arrow: Arrow;
}

/** A bare term, and the binders that it is good under: any, if the term is closed. */
interface Erased {
  readonly bare: Marked;
  readonly scope: number | "any";
  readonly lowest: number;
}

export class Eraser {
  /** For each binder entered, outermost first: how many bare binders lie outside it, or null if it vanishes. */
  readonly #places: (number | null)[] = [];
  #depth = 0;
  /** Identifies the binders entered. */
  #scope = 0;
  #scopes = 0;
  /** The outermost place that the term being erased has mentioned; negative for a variable bound outside them all. */
  #lowest = Infinity;
  readonly #memo = new Memo<Term, Erased>();

  constructor(readonly environment: Environment) {}

  forget(): void {
    this.#memo.forget();
  }

  erase(term: Term): Marked {
    if (term.kind === "var") return this.#variable(term.index);
    if (term.kind === "data" && term.args.length === 0) return make(term, NO_PARTS);
    const known = this.#memo.find(term);
    if (known !== undefined && (known.scope === "any" || known.scope === this.#scope)) {
      if (known.scope !== "any") this.#lowest = Math.min(this.#lowest, known.lowest);
      return known.bare;
    }
    const start = this.#memo.work;
    const outer = this.#lowest;
    this.#lowest = Infinity;
    const bare = this.#erase(term);
    const lowest = this.#lowest;
    if (this.#memo.isWorthKeeping(start)) {
      this.#memo.keep(term, start, { bare, lowest, scope: lowest >= this.#places.length ? "any" : this.#scope });
    }
    this.#lowest = Math.min(outer, lowest);
    return bare;
  }

  /** Erases `body` under `staying` binders that stay, and then `vanishing` ones whose variables become □. */
  #under(staying: number, vanishing: number, body: Term): Marked {
    const scope = this.#scope;
    this.#scope = ++this.#scopes;
    for (let i = 0; i < staying; i++) this.#places.push(this.#depth++);
    for (let i = 0; i < vanishing; i++) this.#places.push(null);
    const bare = this.erase(body);
    for (let i = 0; i < staying + vanishing; i++) this.#places.pop();
    this.#depth -= staying;
    this.#scope = scope;
    return bare;
  }

  #variable(index: number): Marked {
    const position = this.#places.length - 1 - index;
    this.#lowest = Math.min(this.#lowest, position);
    if (position < 0) return variable(this.#depth - 1 - position);
    const place = this.#places[position];
    return place === null ? BOX : variable(this.#depth - 1 - place);
  }

  #erase(term: Term): Marked {
    switch (term.kind) {
      case "var":
        return this.#variable(term.index);
      case "type": case "global":
        return make(term, NO_PARTS);
      case "pi":
        return make((term.binder as MarkedBinder).arrow, [this.erase(term.binder.type), this.#under(1, 0, term.body)]);
      case "lam":
        return make({ kind: "lam" }, [this.#under(1, 0, term.body)]);
      case "app": case "call": {
        let bare = this.erase(term.head);
        for (const { mode, value } of term.args) bare = make(APP, [bare, mode === "I" ? BOX : this.erase(value)]);
        return bare;
      }
      case "let":
        if (term.mode === "I") return this.#under(0, 2, term.body);
        return make(APP, [make({ kind: "lam" }, [this.#under(1, 1, term.body)]), this.erase(term.value)]);
      case "data":
        return make(term, term.args.map((arg) => this.erase(arg)));
      case "con": {
        const { former, fields } = this.environment.con(term.name);
        const first = term.args.length - fields.length;
        return make(former, fields.map(({ irrelevant }, i) => (irrelevant ? BOX : this.erase(term.args[first + i]))));
      }
      case "num": {
        const { irrelevant } = this.environment.con(term.name).fields[0];
        let bare = this.erase({ kind: "con", name: term.name, args: [term.base] });
        for (let i = 1; i < term.count && !irrelevant; i++) bare = make(bare.former, [bare]);
        return bare;
      }
      case "case": {
        const patterns = term.branches.map(({ name, fields }) => ({ name, arity: fields.length }));
        const branches = term.branches.map(({ fields, body }) => this.#under(fields.length, 1, body));
        return make({ kind: "case", patterns }, [this.erase(term.scrutinee), ...branches]);
      }
      case "rec": case "ind":
        return make({ kind: "fix" }, [this.#under(1, 0, term.body)]);
      case "eq": case "lt":
        return make({ kind: term.kind }, [this.erase(term.left), this.erase(term.right)]);
      case "cast":
        return this.erase(term.subject);
      case "proof": case "ord": case "ordtrans": case "absurd":
        return BOX;
      case "abort": case "trustme":
        return ABORT;
    }
  }
}
