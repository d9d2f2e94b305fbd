/** Takes an item out of a list that holds it. Unlike `splice`, this makes no array of what it removes. */
export function remove<T>(items: T[], item: T): void {
  let held = items.pop() as T;
  for (let at = items.length - 1; held !== item && at >= 0; at--) {
    const next = items[at];
    items[at] = held;
    held = next;
  }
}
