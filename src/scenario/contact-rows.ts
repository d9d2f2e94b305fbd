/** Contacts gathered in any order, to be merged into a timeline's. */
import { ColumnBuilder, sharedColumn } from '../timeline/column.js';
import type { Contacts, Link } from '../timeline/model.js';

export class ContactRows {
  private readonly start = new ColumnBuilder(Float64Array);
  private readonly end = new ColumnBuilder(Float64Array);
  private readonly a = new ColumnBuilder(Uint32Array);
  private readonly b = new ColumnBuilder(Uint32Array);
  private readonly link = new ColumnBuilder(Uint16Array);

  get length(): number {
    return this.start.length;
  }

  /** Takes a < b. */
  add(a: number, b: number, start: number, end: number, link: number): void {
    this.start.push(start);
    this.end.push(end);
    this.a.push(a);
    this.b.push(b);
    this.link.push(link);
  }

  /** These rows in time order, among those of `earlier`, which come first in a tie. The rows are spent. */
  finish(links: readonly Link[], earlier?: Contacts): Contacts {
    const { start, end, a, b, link } = this;
    const added = {
      start: start.finish(),
      end: end.finish(),
      a: a.finish(),
      b: b.finish(),
      link: link.finish(),
      links,
    };
    const order = timeOrder(added.start);
    if (!order && !earlier) return added;

    const total = added.start.length + (earlier?.start.length ?? 0);
    const merged = {
      start: sharedColumn(Float64Array, total),
      end: sharedColumn(Float64Array, total),
      a: sharedColumn(Uint32Array, total),
      b: sharedColumn(Uint32Array, total),
      link: sharedColumn(Uint16Array, total),
      links,
    };
    for (let to = 0, old = 0; to < total; to++) {
      const next = order ? order[to - old] : to - old;
      const takeOld = earlier && old < earlier.start.length && !(added.start[next] < earlier.start[old]);
      const source = takeOld ? earlier : added;
      const row = takeOld ? old++ : next;
      merged.start[to] = source.start[row];
      merged.end[to] = source.end[row];
      merged.a[to] = source.a[row];
      merged.b[to] = source.b[row];
      merged.link[to] = source.link[row];
    }
    return merged;
  }
}

/** The stable order of the rows by time; undefined if they are in it already. */
function timeOrder(times: Float64Array): Uint32Array | undefined {
  if (times.every((time, row) => row === 0 || times[row - 1] <= time)) return undefined;
  return new Uint32Array(times.length).map((_, row) => row).sort((p, q) => times[p] - times[q] || p - q);
}
