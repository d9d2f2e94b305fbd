/** Typed columns in shared memory, and a builder for those whose length is not known in advance. */

export type Column = Float64Array | Float32Array | Int32Array | Uint32Array | Int16Array | Uint16Array | Uint8Array;

export interface ColumnType<T extends Column = Column> {
  new (length: number): T;
  new (buffer: ArrayBufferLike, byteOffset?: number, length?: number): T;
  readonly BYTES_PER_ELEMENT: number;
  readonly name: string;
}

/** A zeroed column that workers can read without a copy. */
export function sharedColumn<T extends Column>(type: ColumnType<T>, length: number): Shared<T> {
  return new type(new SharedArrayBuffer(length * type.BYTES_PER_ELEMENT)) as Column as Shared<T>;
}

export function sharedCopy<T extends Column>(type: ColumnType<T>, values: ArrayLike<number>): Shared<T> {
  const column = sharedColumn(type, values.length);
  column.set(values);
  return column;
}

/** The same kind of array as T, over any kind of buffer. */
export type Shared<T extends Column> = Extract<Column, { [Symbol.toStringTag]: T[typeof Symbol.toStringTag] }>;

const CHUNK_BITS = 16;
const CHUNK = 1 << CHUNK_BITS;
/** A column's length is forecast when it fills this many chunks, and no more than MOST_RESERVED are set aside. */
const FORECAST_AT = 4;
const MOST_RESERVED = 2 ** 10;

/** The share of the work that is done, from 0 to 1. */
export type Progress = () => number;

/**
 * Grows in chunks and frees each as it is copied out, so a column never needs twice its size. Given `progress`, a long
 * column is instead written in place, into room for twice its forecast length: pages cost nothing until they are used.
 */
export class ColumnBuilder<T extends Column> {
  length = 0;
  private readonly sealed: Column[] = [];
  private tail: Column;
  private used = 0;

  constructor(
    private readonly type: ColumnType<T>,
    private readonly progress?: Progress,
  ) {
    this.tail = new type(16);
  }

  push(value: number): void {
    if (this.used === this.tail.length) this.makeRoom();
    this.tail[this.used++] = value;
    this.length++;
  }

  get(index: number): number {
    const inTail = index - (this.length - this.used);
    return inTail >= 0 ? this.tail[inTail] : this.sealed[index >>> CHUNK_BITS][index & (CHUNK - 1)];
  }

  set(index: number, value: number): void {
    const inTail = index - (this.length - this.used);
    if (inTail >= 0) this.tail[inTail] = value;
    else this.sealed[index >>> CHUNK_BITS][index & (CHUNK - 1)] = value;
  }

  /** Moves the values to shared memory. The builder is spent. */
  finish(): Shared<T> {
    if (this.tail.length > CHUNK) return this.tail.subarray(0, this.length) as Shared<T>;
    return this.gather(this.length);
  }

  private gather(room: number): Shared<T> {
    const column = sharedColumn(this.type, room);
    this.sealed.splice(0).forEach((chunk, i) => {
      column.set(chunk, i * CHUNK);
      if (chunk.buffer instanceof ArrayBuffer) chunk.buffer.resize(0);
    });
    column.set(this.tail.subarray(0, this.used), this.length - this.used);
    return column;
  }

  private makeRoom(): void {
    if (this.tail.length < CHUNK) {
      const larger = new this.type(this.tail.length * 2);
      larger.set(this.tail);
      this.tail = larger;
    } else if (this.tail.length > CHUNK) {
      // The forecast fell short.
      for (let at = 0; at < this.used; at += CHUNK) this.sealed.push(this.tail.subarray(at, at + CHUNK));
      this.tail = new this.type(CHUNK);
      this.used = 0;
    } else if (this.progress && this.length === FORECAST_AT * CHUNK) {
      const share = Math.min(1, Math.max(0, this.progress()));
      this.tail = this.gather(CHUNK * Math.min(MOST_RESERVED, Math.ceil((2 * FORECAST_AT) / share)));
      this.used = this.length;
    } else this.sealTail();
  }

  private sealTail(): void {
    // A resizable buffer can hand its pages back at once; an ordinary one waits for the garbage collector.
    const bytes = this.tail.byteLength;
    const chunk = new this.type(new ArrayBuffer(bytes, { maxByteLength: bytes }), 0, CHUNK);
    chunk.set(this.tail);
    this.sealed.push(chunk);
    this.used = 0;
  }
}
