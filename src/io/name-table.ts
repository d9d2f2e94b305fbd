import { withRoom } from '../util/grow.js';

/** Where an entry's numbers are, from its start. */
const [HASH, START, LENGTH, VALUE, SUCCESSOR, WIDTH] = [0, 1, 2, 3, 4, 5];

/** Looks up names by their bytes, so that a name that comes millions of times becomes a string only once. */
export class NameTable {
  /** Each slot holds the offset of an entry, or 0. */
  private slots = new Int32Array(64);
  /** The first entry matches nothing. */
  private entries = Int32Array.of(0, 0, -1, 0, 0);
  private used = WIDTH;
  private last = 0;
  private pool = new Uint8Array(1024);
  private pooled = 0;

  /** `create` gives the value for a name that is new. If it throws, the name stays unknown. */
  constructor(private readonly create: (name: Buffer) => number) {}

  lookUp(bytes: Buffer, start: number, end: number): number {
    // A trace lists its nodes in much the same order at every step, so the name that followed last time is tried first.
    let entry = this.entries[this.last + SUCCESSOR];
    if (!this.matches(entry, bytes, start, end)) {
      entry = this.entryFor(bytes, start, end);
      this.entries[this.last + SUCCESSOR] = entry;
    }
    this.last = entry;
    return this.entries[entry + VALUE];
  }

  private matches(entry: number, bytes: Buffer, start: number, end: number): boolean {
    const { entries, pool } = this;
    if (entries[entry + LENGTH] !== end - start) return false;
    const shift = entries[entry + START] - start;
    let at = end - 1;
    while (at >= start && pool[at + shift] === bytes[at]) at--;
    return at < start;
  }

  private entryFor(bytes: Buffer, start: number, end: number): number {
    let hash = 0;
    for (let at = start; at < end; at++) hash = Math.imul(hash ^ bytes[at], 0x01000193) + 1;
    hash ^= hash >>> 15;
    const { slots, entries } = this;
    const mask = slots.length - 1;
    for (let slot = hash & mask; slots[slot] !== 0; slot = (slot + 1) & mask) {
      if (entries[slots[slot] + HASH] === hash && this.matches(slots[slot], bytes, start, end)) return slots[slot];
    }
    return this.insert(hash, bytes.subarray(start, end));
  }

  private insert(hash: number, name: Buffer): number {
    const value = this.create(name);
    const entry = this.used;
    this.used += WIDTH;
    this.entries = withRoom(this.entries, this.used);
    this.entries.set([hash, this.pooled, name.length, value], entry);
    this.pool = withRoom(this.pool, this.pooled + name.length);
    this.pooled += name.copy(this.pool, this.pooled);

    if ((2 * this.used) / WIDTH <= this.slots.length) this.place(entry);
    else {
      this.slots = new Int32Array(2 * this.slots.length);
      for (let known = WIDTH; known < this.used; known += WIDTH) this.place(known);
    }
    return entry;
  }

  private place(entry: number): void {
    const mask = this.slots.length - 1;
    let slot = this.entries[entry + HASH] & mask;
    while (this.slots[slot] !== 0) slot = (slot + 1) & mask;
    this.slots[slot] = entry;
  }
}
