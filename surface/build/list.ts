/** A list that grows at its end without copying. */
export interface List<T> {
  readonly before: List<T> | undefined;
  readonly last: T;
}

export function single<T>([last]: T[]): List<T> {
  return { before: undefined, last };
}

/** The action of `List -> List Item`, and of `List -> List separator Item`. */
export function append(children: unknown[]): List<unknown> {
  return { before: children[0] as List<unknown>, last: children[children.length - 1] };
}

export function toArray<T>(list: List<T> | undefined): T[] {
  const items: T[] = [];
  for (let rest = list; rest; rest = rest.before) items.push(rest.last);
  return items.reverse();
}
