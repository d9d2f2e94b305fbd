/** Builders for the parts of a timeline that every source has. */
import { ColumnBuilder, sharedCopy, type Progress } from './column.js';
import type { Contacts, Group, Link, Nodes } from './model.js';

/** Collects contacts, which must be opened in time order. */
export class ContactsBuilder {
  private readonly start: ColumnBuilder<Float64Array>;
  private readonly end: ColumnBuilder<Float64Array>;
  private readonly a: ColumnBuilder<Uint32Array>;
  private readonly b: ColumnBuilder<Uint32Array>;
  private readonly link: ColumnBuilder<Uint16Array>;

  constructor(progress?: Progress) {
    this.start = new ColumnBuilder<Float64Array>(Float64Array, progress);
    this.end = new ColumnBuilder<Float64Array>(Float64Array, progress);
    this.a = new ColumnBuilder<Uint32Array>(Uint32Array, progress);
    this.b = new ColumnBuilder<Uint32Array>(Uint32Array, progress);
    this.link = new ColumnBuilder<Uint16Array>(Uint16Array, progress);
  }

  get length(): number {
    return this.start.length;
  }

  /** Returns the contact's number. Unless it is closed, it stays up for ever. */
  open(time: number, a: number, b: number, link = 0): number {
    this.start.push(time);
    this.end.push(Infinity);
    this.a.push(a < b ? a : b);
    this.b.push(a < b ? b : a);
    this.link.push(link);
    return this.start.length - 1;
  }

  close(contact: number, time: number): void {
    this.end.set(contact, time);
  }

  finish(links: readonly Link[]): Contacts {
    const { start, end, a, b, link } = this;
    return { start: start.finish(), end: end.finish(), a: a.finish(), b: b.finish(), link: link.finish(), links };
  }
}

/** Nodes that are all present from `start` on. By default they form one group, `node`. */
export function permanentNodes(
  ids: readonly string[],
  start: number,
  groups: readonly Group[] = [{ name: 'node' }],
  group: ArrayLike<number> = ids.map(() => 0),
): Nodes {
  return {
    ids,
    groups,
    group: sharedCopy(Uint32Array, group),
    presenceIndex: sharedCopy(Uint32Array, [...ids.keys(), ids.length]),
    presentFrom: sharedCopy(
      Float64Array,
      ids.map(() => start),
    ),
    presentUntil: sharedCopy(
      Float64Array,
      ids.map(() => Infinity),
    ),
  };
}
