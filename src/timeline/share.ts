/** Takes plain data with typed columns apart, and puts it together again: for workers and for the timeline file. */
import { sharedCopy, type Column, type ColumnType } from './column.js';

export const COLUMN_TYPES: ReadonlyMap<string, ColumnType> = new Map(
  [Float64Array, Float32Array, Int32Array, Uint32Array, Int16Array, Uint16Array, Uint8Array].map((type) => [
    type.name,
    type,
  ]),
);

/** A deep copy of `value` in which `replace` stands in for each object that it returns something for. */
export function substitute(value: unknown, replace: (object: object) => unknown): unknown {
  if (typeof value !== 'object' || value === null) return value;
  const replacement = replace(value);
  if (replacement !== undefined) return replacement;
  if (Array.isArray(value)) return value.map((item) => substitute(item, replace));
  return Object.fromEntries(Object.entries(value).map(([name, item]) => [name, substitute(item, replace)]));
}

export function isColumn(value: object): value is Column {
  return ArrayBuffer.isView(value) && COLUMN_TYPES.has(value.constructor.name);
}

interface ColumnHandle {
  readonly $column: string;
  readonly buffer: ArrayBufferLike;
  readonly byteOffset: number;
  readonly length: number;
}

/** A value of type T on its way to another thread. */
export interface Packed<T> {
  readonly packed: unknown;
  /** Never set; it only carries the type. */
  readonly type?: T;
}

/**
 * Replaces each column by its shared buffer and offsets, since a view over 4 GiB is cut short in transit with no
 * error. A column that is not in shared memory yet is moved there.
 */
export function pack<T>(value: T): Packed<T> {
  const packed = substitute(value, (object): ColumnHandle | undefined => {
    if (!isColumn(object)) return undefined;
    const type = object.constructor as ColumnType;
    const { buffer, byteOffset, length } =
      object.buffer instanceof SharedArrayBuffer ? object : sharedCopy(type, object);
    return { $column: type.name, buffer, byteOffset, length };
  });
  return { packed };
}

export function unpack<T>({ packed }: Packed<T>): T {
  return substitute(packed, (object) => {
    const { $column, buffer, byteOffset, length } = object as ColumnHandle;
    const type = COLUMN_TYPES.get($column);
    return type && new type(buffer, byteOffset, length);
  }) as T;
}
