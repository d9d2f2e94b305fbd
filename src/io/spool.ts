/** Holds records of a few numbers each until all are known. Past a limit they go to a scratch file, so memory stays flat. */
import { readSync, writeFileSync } from 'node:fs';
import FlatQueue from 'flatqueue';
import { ScratchFile } from './scratch.js';

const BLOCK_RECORDS = 2 ** 18;
const HELD_BYTES = 2 ** 26;
/** While blocks are merged, this many records of each are in memory. */
const WINDOW_RECORDS = 2 ** 11;

/** Gets the record that begins at `values[at]`. */
export type RecordVisitor = (values: Float64Array, at: number) => void;

/** The records of one block, of which `values` holds the next few. */
interface Cursor {
  values: Float64Array;
  at: number;
  /** The bytes that are still in the scratch file. */
  from: number;
  readonly to: number;
}

/** A stable counting sort by the first number of each record. */
function sortRecords(block: Float64Array, width: number, into: Float64Array): void {
  const next = new Map<number, number>();
  for (let at = 0; at < block.length; at += width) next.set(block[at], (next.get(block[at]) ?? 0) + width);
  let total = 0;
  for (const key of Float64Array.from(next.keys()).sort()) {
    const size = next.get(key)!;
    next.set(key, total);
    total += size;
  }
  for (let at = 0; at < block.length; at += width) {
    const to = next.get(block[at])!;
    next.set(block[at], to + width);
    for (let i = 0; i < width; i++) into[to + i] = block[at + i];
  }
}

export class Spool {
  length = 0;
  /** Write a record's numbers here, from the place that `append` returns. */
  values: Float64Array;
  private used = 0;
  private sorted?: Float64Array;
  private blocks: Cursor[] = [];
  private scratch?: ScratchFile;
  private spilled = 0;

  constructor(
    private readonly width: number,
    /** With `key`, records come back in the order of their first number, and otherwise in the order in which they came. */
    private readonly order: 'key' | 'arrival',
    private readonly blockRecords = BLOCK_RECORDS,
    private readonly heldBytes = HELD_BYTES,
  ) {
    this.values = new Float64Array(width);
  }

  append(): number {
    if (this.used === this.values.length) this.makeRoom();
    this.length++;
    return (this.used += this.width) - this.width;
  }

  /** Gives back all the records. The spool is then spent. */
  drain(visit: RecordVisitor): void {
    if (this.used > 0) this.seal(true);
    const blocks = this.blocks.splice(0);
    this.values = this.sorted = new Float64Array(0);
    try {
      if (this.order === 'key') this.merge(blocks, visit);
      else for (const block of blocks) this.visitRun(block, undefined, visit);
    } finally {
      this.scratch?.close();
    }
  }

  private makeRoom(): void {
    if (this.used >= this.blockRecords * this.width) return this.seal();
    const larger = new Float64Array(Math.min(8 * this.used, this.blockRecords * this.width));
    larger.set(this.values);
    this.values = larger;
  }

  private seal(isLast = false): void {
    let block = this.values.subarray(0, this.used);
    this.used = 0;
    if (this.order === 'key') {
      sortRecords(block, this.width, (this.sorted ??= new Float64Array(this.values.length)));
      block = this.sorted.subarray(0, block.length);
    }
    if (!this.scratch && this.length * this.width * 8 > this.heldBytes) {
      this.scratch = new ScratchFile();
      this.blocks = this.blocks.map(({ values }) => this.spill(values));
    }
    if (this.scratch) return void this.blocks.push(this.spill(block));
    this.blocks.push({ values: block, at: 0, from: 0, to: 0 });
    if (this.order === 'key') this.sorted = undefined;
    else if (!isLast) this.values = new Float64Array(block.length);
  }

  private spill(block: Float64Array): Cursor {
    writeFileSync(this.scratch!.fd, block);
    const from = this.spilled;
    return { values: new Float64Array(0), at: 0, from, to: (this.spilled += block.byteLength) };
  }

  /** Makes sure that the block's next record is in memory, if it has one. */
  private hasNext(block: Cursor): boolean {
    if (block.at < block.values.length) return true;
    const length = Math.min(WINDOW_RECORDS * this.width, (block.to - block.from) / 8);
    if (length === 0) return false;
    if (block.values.length !== length) block.values = new Float64Array(length);
    block.from += readSync(this.scratch!.fd, block.values, 0, 8 * length, block.from);
    block.at = 0;
    return true;
  }

  private visitRun(block: Cursor, key: number | undefined, visit: RecordVisitor): void {
    for (; this.hasNext(block) && (key === undefined || block.values[block.at] === key); block.at += this.width) {
      visit(block.values, block.at);
    }
  }

  private merge(blocks: readonly Cursor[], visit: RecordVisitor): void {
    const queue = new FlatQueue<number>();
    const enqueue = (number: number): void => {
      if (this.hasNext(blocks[number])) queue.push(number, blocks[number].values[blocks[number].at]);
    };
    blocks.forEach((_, number) => enqueue(number));
    const tied: number[] = [];
    for (; queue.length > 0; tied.length = 0) {
      const key = queue.peekValue();
      while (queue.peekValue() === key) tied.push(queue.pop()!);
      // Records with one key keep the order in which they came.
      if (tied.length > 1) tied.sort((p, q) => p - q);
      for (const number of tied) {
        this.visitRun(blocks[number], key, visit);
        enqueue(number);
      }
    }
  }
}
