// What is printed, or crosses to or from JavaScript, stays R: each arrow and explicit field that an entry's type can reach.
import type { Datatype } from "../../kernel/terms.js";
import { sourceOf } from "../core.js";
import type { Inference } from "./inference.js";
import { arrowOf, type Marked } from "./marked.js";
import { KEPT, type Mark } from "./marks.js";

/** Whether a variable of this type stands for a type, or for a family of types. */
export function isKind(type: Marked): boolean {
  while (type.former.kind === "pi") type = type.parts[1];
  return type.former.kind === "type";
}

export class Boundary {
  /** For each datatype or definition met: a guard that holds if it is seen from outside. */
  readonly #guards = new Map<string, Mark>();
  readonly #seen = new Map<Marked, Mark>();
  #everything: Mark | undefined;

  constructor(readonly inference: Inference, readonly datatypes: ReadonlyMap<string, Datatype>) {}

  /** An entry point takes only the arguments that it needs, so its own parameters are left to inference. */
  enter(name: string): void {
    const { marks, environment } = this.inference;
    const constant = environment.constant(name);
    const { home, source } = marks.owner(constant.mark)!;
    marks.home = home;
    marks.imply(KEPT, constant.mark, "entry", source);
    let { type } = constant;
    for (let arrow = arrowOf(type); arrow !== undefined; type = type.parts[1], arrow = arrowOf(type)) {
      if (!isKind(type.parts[0])) this.#expose(type.parts[0], arrow.mark);
    }
    this.#expose(type, KEPT);
  }

  isSeen(datatype: string): boolean {
    const guard = this.#guards.get(datatype);
    return guard !== undefined && this.inference.marks.isKept(guard);
  }

  /** A type may be computed, so this goes through all that it mentions, without reducing it. */
  #expose(type: Marked, guard: Mark): void {
    if (this.#seen.get(type) === guard) return;
    this.#seen.set(type, guard);
    const { former, parts } = type;
    const arrow = arrowOf(type);
    if (arrow !== undefined) {
      this.inference.prefer(arrow.mark, "boundary", guard);
      if (!isKind(parts[0])) this.#expose(parts[0], guard);
      return this.#expose(parts[1], guard);
    }
    if (former.kind === "eq" || former.kind === "lt") return;
    if (former.kind === "type") this.#exposeEverything(guard);
    if (former.kind === "data") this.#exposeDatatype(former.name, guard);
    if (former.kind === "global") {
      this.#once(former.name, guard, (own) => {
        const body = this.inference.environment.bodyOf(former.name);
        if (body !== undefined) this.#expose(body, own);
      });
    }
    for (const part of parts) this.#expose(part, guard);
  }

  #exposeDatatype(name: string, guard: Mark): void {
    this.#once(name, guard, (own) => {
      for (const con of this.datatypes.get(name)!.constructors) {
        this.inference.environment.con(con.name).fields.forEach(({ mark, type }, i) => {
          if (!sourceOf(con.fields[i])?.inferable) this.inference.prefer(mark, "boundary", own);
          this.#expose(type, isKind(type) ? own : this.inference.marks.within(own, mark));
        });
      }
    });
  }

  /** A value that holds a type may hold a value of that type, which could be any. */
  #exposeEverything(guard: Mark): void {
    const isFirst = this.#everything === undefined;
    const everything = (this.#everything ??= this.inference.marks.guard());
    this.inference.marks.imply(guard, everything, "inside", undefined);
    if (isFirst) for (const name of this.datatypes.keys()) this.#exposeDatatype(name, everything);
  }

  #once(name: string, guard: Mark, expose: (own: Mark) => void): void {
    const { marks } = this.inference;
    const known = this.#guards.get(name);
    const own = known ?? marks.guard();
    this.#guards.set(name, own);
    marks.imply(guard, own, "inside", undefined);
    if (known === undefined) expose(own);
  }
}
