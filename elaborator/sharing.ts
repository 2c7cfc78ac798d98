// JSON values in which equal parts are one object, and their text, with a table for the parts that are worth sharing.

export interface Value {
  readonly id: number;
  readonly items: readonly Value[] | undefined;
  /** Whether it stands in a place where the format allows a reference to the table. */
  readonly shareable: boolean;
  /** If it is a constructor applied to one argument: how many times over. Its items are then those two. Otherwise 0. */
  readonly repeats: number;
  uses: number;
  /** Its text, or a reference to it. That of an array is set once it is written. */
  text: string;
  written: boolean;
  height: number;
  /** The next array with the same hash. */
  readonly collision: Value | undefined;
}

/** Deeper nesting goes through the table, for the sake of JSON tools that recurse. */
const GREATEST_HEIGHT = 48;

/** The values of one declaration. */
export class Values {
  readonly table: string[] = [];
  readonly #arrays = new Map<number, Value>();
  readonly #strings = new Map<string, Value>();
  readonly #literals = new Map<string | number | null, Value>();
  #count = 0;

  #make(text: string, items: readonly Value[] | undefined, shareable: boolean, collision?: Value, repeats = 0): Value {
    if (items !== undefined) for (let i = 0; i < items.length; i++) items[i].uses++;
    const written = items === undefined && !shareable;
    return { id: this.#count++, items, shareable, repeats, uses: 0, text, written, height: 0, collision };
  }

  /** A number, null or a word, which is always written as it is. No name has a character that needs an escape. */
  literal(json: string | number | null): Value {
    let value = this.#literals.get(json);
    if (value === undefined) {
      value = this.#make(typeof json === "string" ? `"${json}"` : String(json), undefined, false);
      this.#literals.set(json, value);
    }
    return value;
  }

  /** A string that may go into the table. */
  string(text: string): Value {
    let value = this.#strings.get(text);
    if (value === undefined) this.#strings.set(text, (value = this.#make(`"${text}"`, undefined, true)));
    return value;
  }

  array(items: readonly Value[], repeats = 0): Value {
    let hash = repeats;
    for (let i = 0; i < items.length; i++) hash = (Math.imul(hash + 1, 0x9e3779b1) + items[i].id) & 0x3fffffff;
    const first = this.#arrays.get(hash);
    for (let known = first; known !== undefined; known = known.collision) {
      if (known.repeats !== repeats) continue;
      if (known.items!.length === items.length && known.items!.every((item, i) => item === items[i])) return known;
    }
    const value = this.#make("", items, true, first, repeats);
    this.#arrays.set(hash, value);
    return value;
  }

  /** An array that is written out at each use. It is never merged with an equal one, so its items are counted each time. */
  fixed(items: readonly Value[]): Value {
    return this.#make("", items, false);
  }

  /** The items of an array, with a run of one constructor whose inner terms have no other use written as a numeral. */
  #abbreviated(items: readonly Value[], repeats: number): readonly Value[] {
    const [successor] = items;
    let count = repeats;
    let base = items[1];
    for (; base.repeats > 0 && base.uses === 1 && base.items![0] === successor; base = base.items![1]) count += base.repeats;
    return count < 3 && repeats === 1 ? items : [this.literal("num"), this.literal(count), successor, base];
  }

  /** The text of a value, or a reference to a new table entry if that makes the whole shorter or flatter. */
  write(value: Value): string {
    if (value.written) return value.text;
    if (value.items !== undefined) {
      const items = value.repeats > 0 ? this.#abbreviated(value.items, value.repeats) : value.items;
      let text = "[";
      for (let i = 0; i < items.length; i++) {
        text += i === 0 ? this.write(items[i]) : `,${this.write(items[i])}`;
        value.height = Math.max(value.height, items[i].height + 1);
      }
      value.text = `${text}]`;
    }
    value.written = true;
    const { text, uses, height, shareable } = value;
    if (!shareable || (uses < 2 && height <= GREATEST_HEIGHT)) return text;
    const reference = String(-1 - this.table.length);
    if (height <= GREATEST_HEIGHT && text.length + 1 + uses * reference.length >= uses * text.length) return text;
    this.table.push(text);
    value.height = 0;
    return (value.text = reference);
  }
}
