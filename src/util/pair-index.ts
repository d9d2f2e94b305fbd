const EMPTY = -1;
/** A cell is the pair and its value, side by side, so that a probe touches one cache line. */
const CELL = 3;

/**
 * A hash table from a pair of whole numbers, such as (node, item), to a whole number; all are 0 or more. It takes room
 * only for the pairs in it and, unlike a Map on a combined key, allocates nothing for a lookup.
 */
export class PairIndex {
  size = 0;
  private cells = new Int32Array(64 * CELL).fill(EMPTY);
  private mask = 63;

  /** The pair's value, or −1. */
  get(a: number, b: number): number {
    return this.cells[this.cellFor(a, b) + 2];
  }

  set(a: number, b: number, value: number): void {
    const cells = this.cells;
    const at = this.cellFor(a, b);
    const isNew = cells[at] === EMPTY;
    cells[at] = a;
    cells[at + 1] = b;
    cells[at + 2] = value;
    if (isNew && ++this.size * 2 > this.mask) this.grow();
  }

  /** Adds 1 to the pair's value, or makes it 1, and returns that. */
  increment(a: number, b: number): number {
    const at = this.cellFor(a, b);
    if (this.cells[at] !== EMPTY) return ++this.cells[at + 2];
    this.set(a, b, 1);
    return 1;
  }

  /** Numbers pairs 0, 1, 2… as they are first met, to index columns by. Not for a table that `delete` is used on. */
  intern(a: number, b: number): number {
    const known = this.get(a, b);
    if (known !== EMPTY) return known;
    this.set(a, b, this.size);
    return this.size - 1;
  }

  delete(a: number, b: number): void {
    const { cells, mask } = this;
    let hole = this.cellFor(a, b) / CELL;
    if (cells[hole * CELL] === EMPTY) return;
    this.size--;
    // Later entries of the probe run move back into the hole, so that no tombstone is needed.
    for (let next = (hole + 1) & mask; cells[next * CELL] !== EMPTY; next = (next + 1) & mask) {
      const home = this.home(cells[next * CELL], cells[next * CELL + 1]);
      if (((next - home) & mask) < ((next - hole) & mask)) continue;
      for (let i = 0; i < CELL; i++) cells[hole * CELL + i] = cells[next * CELL + i];
      hole = next;
    }
    cells[hole * CELL] = cells[hole * CELL + 2] = EMPTY;
  }

  clear(): void {
    if (this.size > 0) this.cells.fill(EMPTY);
    this.size = 0;
  }

  private home(a: number, b: number): number {
    const hash = Math.imul(Math.imul(a, 0x9e3779b1) ^ b, 0x85ebca6b);
    return (hash ^ (hash >>> 15)) & this.mask;
  }

  /** The offset of the pair's cell, or of the empty one where it would go. */
  private cellFor(a: number, b: number): number {
    const { cells, mask } = this;
    for (let slot = this.home(a, b); ; slot = (slot + 1) & mask) {
      const at = slot * CELL;
      if (cells[at] === EMPTY || (cells[at] === a && cells[at + 1] === b)) return at;
    }
  }

  private grow(): void {
    const old = this.cells;
    this.cells = new Int32Array(old.length * 2).fill(EMPTY);
    this.mask = this.mask * 2 + 1;
    this.size = 0;
    for (let at = 0; at < old.length; at += CELL) if (old[at] !== EMPTY) this.set(old[at], old[at + 1], old[at + 2]);
  }
}
