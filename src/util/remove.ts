/** Takes an item out of a list that holds it. Unlike `splice`, this makes no array of what it removes. */
export function remove<T>(items: T[], item: T): void {
  for (let at = items.indexOf(item); at + 1 < items.length; at++) items[at] = items[at + 1];
  items.pop();
}
