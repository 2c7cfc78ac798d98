// Evars and the Horn clauses between them. Clauses are solved as they arrive, each in constant time, to their least model.
import type { Source } from "../core.js";

/** An evar: true if what it marks exists at run time. */
export type Mark = number;

/** As a guard, `KEPT` is a position that always runs, and `ERASED` one that never does. */
export const KEPT: Mark = 0;
export const ERASED: Mark = 1;

/** What a mark stands on. A `guard` stands on nothing: it is the conjunction of the marks around a position. */
export type Role = "guard" | "arrow" | "lambda" | "let" | "case" | "pattern" | "field" | "definition";

/** Why a clause holds. */
export type Reason =
  | "use" // a name occurs in a position
  | "fit" // an arrow's mark is at most another's
  | "inside" // a position lies within others
  | "binds" // a pattern variable needs its field and its scrutinee
  | "partial" // a term that may not terminate must be run
  | "match" // a case has several possible branches
  | "pin" // the user wrote `kept`
  | "root" // a module's client may use the definition
  | "entry" // the program starts at the definition
  | "public" // a module's client may supply or inspect the value
  | "boundary"; // the value is printed, or crosses to or from JavaScript

export interface Owner {
  readonly role: Role;
  readonly name: string;
  readonly source: Source | undefined;
  /** The definition or constructor that it belongs to. */
  readonly home: Home;
}

export interface Home {
  readonly name: string;
  readonly source: Source | undefined;
  /** Whether its marks were fixed by another module. */
  readonly imported: boolean;
}

/** One step of a derivation: `head` is kept because `premise` is. */
export interface Step {
  readonly head: Mark;
  readonly premise: Mark;
  readonly reason: Reason;
  readonly source: Source | undefined;
  readonly home: Home;
}

const [OPEN, TRUE, FORBIDDEN] = [0, 1, 2];
const NONE = -1;

// A row of `#marks`: the state, the first clause that waits for the mark, and the clause that made or defines it.
const [STATE, WAITING, CAUSE, MARK_WIDTH] = [0, 1, 2, 3];
// A row of `#clauses`: premise ∧ guard → head, and the next clause that waits for the same mark.
const [HEAD, PREMISE, GUARD, NEXT, CLAUSE_WIDTH] = [0, 1, 2, 3, 4];

function doubled(rows: Int32Array): Int32Array {
  const larger = new Int32Array(rows.length * 2);
  larger.set(rows);
  return larger;
}

export class Marks {
  /** The clauses that would keep a forbidden mark. */
  readonly conflicts: number[] = [];
  /** Whom new clauses belong to. */
  home: Home = { name: "", source: undefined, imported: false };

  #marks: Int32Array = new Int32Array(256 * MARK_WIDTH);
  #clauses: Int32Array = new Int32Array(256 * CLAUSE_WIDTH);
  readonly #owners: (Owner | undefined)[] = [];
  readonly #reasons: Reason[] = [];
  readonly #sources: (Source | undefined)[] = [];
  readonly #homes: Home[] = [];
  readonly #woken: Mark[] = [];

  /** With `keepsAll`, every new mark is kept, whatever its pin. */
  constructor(readonly keepsAll = false) {
    this.#add(TRUE);
    this.#add(FORBIDDEN);
  }

  get count(): number {
    return this.#owners.length;
  }

  /** A new mark, which obeys the pin in `source`. */
  fresh(role: Role, name: string, source: Source | undefined): Mark {
    const state = this.keepsAll ? TRUE : source?.pin === "erased" ? FORBIDDEN : OPEN;
    const mark = this.#add(state, { role, name, source, home: this.home });
    if (source?.pin === "kept") this.imply(KEPT, mark, "pin", source);
    return mark;
  }

  /** A mark that another module has settled. */
  settled(kept: boolean, role: Role, name: string, home: Home): Mark {
    return this.#add(kept ? TRUE : FORBIDDEN, { role, name, source: undefined, home });
  }

  /** A guard that holds once something implies it. */
  guard(): Mark {
    return this.#add(OPEN);
  }

  isKept(mark: Mark): boolean {
    return this.#marks[mark * MARK_WIDTH + STATE] === TRUE;
  }

  isForbidden(mark: Mark): boolean {
    return this.#marks[mark * MARK_WIDTH + STATE] === FORBIDDEN;
  }

  owner(mark: Mark): Owner | undefined {
    return this.#owners[mark];
  }

  /** premise → head */
  imply(premise: Mark, head: Mark, reason: Reason, source: Source | undefined): void {
    if (premise === head || this.isKept(head) || this.isForbidden(premise)) return;
    const clause = this.#clause(head, premise, KEPT, reason, source);
    if (!this.isKept(premise)) return this.#wait(clause, premise);
    this.#fire(clause);
    this.#propagate();
  }

  /** guard ∧ mark, as one mark. Naming each conjunction keeps the clauses of nested arguments linear in size. */
  within(guard: Mark, mark: Mark): Mark {
    if (guard === ERASED || this.isForbidden(mark)) return ERASED;
    if (this.isKept(guard)) return mark;
    if (this.isKept(mark) || guard === mark || this.#innermost(guard) === mark) return guard;
    const both = this.#add(OPEN);
    const clause = this.#clause(both, mark, guard, "inside", undefined);
    this.#marks[both * MARK_WIDTH + CAUSE] = clause;
    this.#wait(clause, mark);
    return both;
  }

  /** Whether keeping `mark` would, by fitting alone, keep a forbidden arrow. */
  isDoomed(mark: Mark): boolean {
    if (this.#marks[mark * MARK_WIDTH + WAITING] === NONE) return this.isForbidden(mark);
    const reached = new Set([mark]);
    for (const next of reached) {
      if (this.isForbidden(next)) return true;
      let clause = this.#marks[next * MARK_WIDTH + WAITING];
      for (; clause !== NONE; clause = this.#clauses[clause * CLAUSE_WIDTH + NEXT]) {
        if (this.#reasons[clause] === "fit") reached.add(this.#clauses[clause * CLAUSE_WIDTH + HEAD]);
      }
    }
    return false;
  }

  /** The derivation that ends in `clause`, last step first. Of a conjunction it follows the innermost mark. */
  derivation(clause: number): Step[] {
    const steps: Step[] = [];
    while (clause !== NONE) {
      const head = this.#clauses[clause * CLAUSE_WIDTH + HEAD];
      const premise = this.#clauses[clause * CLAUSE_WIDTH + PREMISE];
      steps.push({ head, premise, reason: this.#reasons[clause], source: this.#sources[clause], home: this.#homes[clause] });
      clause = this.#marks[premise * MARK_WIDTH + CAUSE];
    }
    return steps;
  }

  /** Why `mark` is kept; empty if it is not, or if another module settled it. */
  why(mark: Mark): Step[] {
    return this.isKept(mark) ? this.derivation(this.#marks[mark * MARK_WIDTH + CAUSE]) : [];
  }

  #innermost(guard: Mark): Mark {
    const clause = this.#marks[guard * MARK_WIDTH + CAUSE];
    return clause === NONE ? NONE : this.#clauses[clause * CLAUSE_WIDTH + PREMISE];
  }

  #add(state: number, owner?: Owner): Mark {
    const mark = this.#owners.push(owner) - 1;
    const row = mark * MARK_WIDTH;
    if (row === this.#marks.length) this.#marks = doubled(this.#marks);
    this.#marks[row + STATE] = state;
    this.#marks[row + WAITING] = NONE;
    this.#marks[row + CAUSE] = NONE;
    return mark;
  }

  #clause(head: Mark, premise: Mark, guard: Mark, reason: Reason, source: Source | undefined): number {
    const clause = this.#reasons.push(reason) - 1;
    this.#sources.push(source);
    this.#homes.push(this.home);
    const row = clause * CLAUSE_WIDTH;
    if (row === this.#clauses.length) this.#clauses = doubled(this.#clauses);
    this.#clauses[row + HEAD] = head;
    this.#clauses[row + PREMISE] = premise;
    this.#clauses[row + GUARD] = guard;
    return clause;
  }

  #wait(clause: number, mark: Mark): void {
    this.#clauses[clause * CLAUSE_WIDTH + NEXT] = this.#marks[mark * MARK_WIDTH + WAITING];
    this.#marks[mark * MARK_WIDTH + WAITING] = clause;
  }

  /** A forbidden mark stays false, so that one fault is one conflict. */
  #fire(clause: number): void {
    const head = this.#clauses[clause * CLAUSE_WIDTH + HEAD];
    if (this.isForbidden(head)) this.conflicts.push(clause);
    if (this.#marks[head * MARK_WIDTH + STATE] !== OPEN) return;
    this.#marks[head * MARK_WIDTH + STATE] = TRUE;
    this.#marks[head * MARK_WIDTH + CAUSE] = clause;
    this.#woken.push(head);
  }

  /** Unit propagation. A clause waits first for its premise and then for its guard, so it is visited at most twice. */
  #propagate(): void {
    for (let mark = this.#woken.pop(); mark !== undefined; mark = this.#woken.pop()) {
      let clause = this.#marks[mark * MARK_WIDTH + WAITING];
      this.#marks[mark * MARK_WIDTH + WAITING] = NONE;
      while (clause !== NONE) {
        const next = this.#clauses[clause * CLAUSE_WIDTH + NEXT];
        const guard = this.#clauses[clause * CLAUSE_WIDTH + GUARD];
        if (this.isKept(guard)) this.#fire(clause);
        else this.#wait(clause, guard);
        clause = next;
      }
    }
  }
}
