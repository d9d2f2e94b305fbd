import { sharedColumn } from '../../timeline/column.js';
import type { Contacts } from '../../timeline/model.js';

/** Sorts `added`, which may be in any order, in among `earlier`, whose rows come first in a tie. It has all the links. */
export function mergeContacts(earlier: Contacts, added: Contacts): Contacts {
  const order = new Uint32Array(added.start.length).map((_, row) => row);
  order.sort((p, q) => added.start[p] - added.start[q] || p - q);

  const total = earlier.start.length + order.length;
  const merged = {
    start: sharedColumn(Float64Array, total),
    end: sharedColumn(Float64Array, total),
    a: sharedColumn(Uint32Array, total),
    b: sharedColumn(Uint32Array, total),
    link: sharedColumn(Uint16Array, total),
    links: added.links,
  };
  for (let to = 0, old = 0, next = 0; to < total; to++) {
    const takeOld =
      next === order.length || (old < earlier.start.length && earlier.start[old] <= added.start[order[next]]);
    const source = takeOld ? earlier : added;
    const row = takeOld ? old++ : order[next++];
    merged.start[to] = source.start[row];
    merged.end[to] = source.end[row];
    merged.a[to] = source.a[row];
    merged.b[to] = source.b[row];
    merged.link[to] = source.link[row];
  }
  return merged;
}
