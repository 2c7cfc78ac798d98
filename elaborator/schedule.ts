// The order in which declarations are certified. A signature lets a name be used before its definition, so a declaration
// waits for the ones it mentions, and those that mention each other form one block.

export interface Unit {
  readonly names: readonly string[];
  readonly references: ReadonlySet<string>;
}

export class Schedule<U extends Unit> {
  /** The names that are declared but not yet certified, with their units once those are read. */
  readonly #pending = new Map<string, U | undefined>();
  readonly #waiting = new Set<U>();

  /** `recursive` says that the block mentions its own names. */
  constructor(readonly certify: (block: readonly U[], recursive: boolean) => void) {}

  announce(name: string): void {
    this.#pending.set(name, undefined);
  }

  submit(unit: U): void {
    for (const name of unit.names) this.#pending.set(name, unit);
    this.#waiting.add(unit);
    // Whatever else waits can only be freed by this unit, so nothing moves unless it does.
    const blocked = new Set<U>();
    this.#release(unit, blocked);
    if (!this.#waiting.has(unit)) for (const other of this.#waiting) this.#release(other, blocked);
  }

  /** Tarjan's algorithm from `start`. Each component is certified unless it reaches a name with no unit yet. */
  #release(start: U, blocked: Set<U>): void {
    const stack: U[] = [];
    const places = new Map<U, number>();
    const visit = (unit: U): number => {
      const place = stack.push(unit) - 1;
      places.set(unit, place);
      let lowest = place;
      let recursive = false;
      for (const name of unit.references) {
        if (!this.#pending.has(name)) continue;
        const target = this.#pending.get(name);
        recursive ||= target === unit;
        if (target !== undefined && !blocked.has(target)) lowest = Math.min(lowest, places.get(target) ?? visit(target));
        if (target === undefined || blocked.has(target)) blocked.add(unit);
      }
      if (lowest < place) return lowest;
      const members = new Set(stack.splice(place));
      if ([...members].some((member) => blocked.has(member))) {
        for (const member of members) blocked.add(member);
        return place;
      }
      const block = members.size === 1 ? [unit] : [...this.#waiting].filter((member) => members.has(member));
      for (const member of block) {
        this.#waiting.delete(member);
        for (const name of member.names) this.#pending.delete(name);
      }
      this.certify(block, recursive || block.length > 1);
      return place;
    };
    if (!blocked.has(start)) visit(start);
  }
}
