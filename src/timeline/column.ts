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

/** Grows in chunks and frees each as it is copied out, so a column never needs twice its size. */
export class ColumnBuilder<T extends Column> {
  length = 0;
  private readonly sealed: Column[] = [];
  private tail: Column;
  private used = 0;

  constructor(private readonly type: ColumnType<T>) {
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
    const column = sharedColumn(this.type, this.length);
    this.sealed.forEach((chunk, i) => {
      column.set(chunk, i * CHUNK);
      (chunk.buffer as ArrayBuffer).resize(0);
    });
    column.set(this.tail.subarray(0, this.used), this.length - this.used);
    return column;
  }

  private makeRoom(): void {
    if (this.tail.length < CHUNK) {
      const larger = new this.type(this.tail.length * 2);
      larger.set(this.tail);
      this.tail = larger;
      return;
    }
    // A resizable buffer can hand its pages back at once; an ordinary one waits for the garbage collector.
    const bytes = this.tail.byteLength;
    const chunk = new this.type(new ArrayBuffer(bytes, { maxByteLength: bytes }), 0, CHUNK);
    chunk.set(this.tail);
    this.sealed.push(chunk);
    this.used = 0;
  }
}
