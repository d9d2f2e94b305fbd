/** Looks up names by their bytes, so that a name that comes millions of times becomes a string only once. */
export class NameTable {
  /** Four numbers a slot: hash, start in `pool`, length + 1 (0 for a free slot), value. */
  private slots = new Int32Array(4 * 64);
  private pool = Buffer.allocUnsafe(1024);
  private pooled = 0;
  private count = 0;

  /** `create` gives the value for a name that is new. If it throws, the name stays unknown. */
  constructor(private readonly create: (name: Buffer) => number) {}

  lookUp(bytes: Buffer, start: number, end: number): number {
    let hash = 0;
    for (let at = start; at < end; at++) hash = Math.imul(hash ^ bytes[at], 0x01000193) + 1;
    hash ^= hash >>> 15;
    const { slots, pool } = this;
    const mask = slots.length - 1;
    const length = end - start;
    let slot = (hash << 2) & mask;
    for (; slots[slot + 2] !== 0; slot = (slot + 4) & mask) {
      if (slots[slot] !== hash || slots[slot + 2] !== length + 1) continue;
      const known = slots[slot + 1];
      let same = 0;
      while (same < length && pool[known + same] === bytes[start + same]) same++;
      if (same === length) return slots[slot + 3];
    }
    return this.insert(slot, hash, bytes.subarray(start, end));
  }

  private insert(slot: number, hash: number, name: Buffer): number {
    const value = this.create(name);
    if (this.pooled + name.length > this.pool.length) {
      this.pool = Buffer.concat([this.pool], 2 * (this.pooled + name.length));
    }
    this.slots.set([hash, this.pooled, name.length + 1, value], slot);
    this.pooled += name.copy(this.pool, this.pooled);
    if (++this.count * 8 > this.slots.length) this.grow();
    return value;
  }

  private grow(): void {
    const old = this.slots;
    const slots = (this.slots = new Int32Array(old.length * 2));
    const mask = slots.length - 1;
    for (let from = 0; from < old.length; from += 4) {
      if (old[from + 2] === 0) continue;
      let slot = (old[from] << 2) & mask;
      while (slots[slot + 2] !== 0) slot = (slot + 4) & mask;
      for (let field = 0; field < 4; field++) slots[slot + field] = old[from + field];
    }
  }
}
