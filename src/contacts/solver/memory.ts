/** Memory is handed out and never taken back, since it all goes with the solver. It starts as zeros. */
import { outOfMemory } from './host';

const PAGE_BITS = 16;
/** A vector may be read from the last element of a column. */
const VECTOR_BYTES = 16;

let top: u64 = __heap_base;

export function allocate(bytes: u64): usize {
  const start = (top + VECTOR_BYTES - 1) & -VECTOR_BYTES;
  top = start + bytes + VECTOR_BYTES;
  const missingPages = i32(top >> PAGE_BITS) + 1 - memory.size();
  if (missingPages > 0 && memory.grow(missingPages) < 0) outOfMemory();
  return usize(start);
}

/** Values side by side. It is only their address, so it checks no bounds. */
@unmanaged
export class Column<T> {
  [key: number]: T;

  static of<T>(length: i32): Column<T> {
    return changetype<Column<T>>(allocate(u64(length) * sizeof<T>()));
  }

  @inline
  @operator('[]')
  get(index: i32): T {
    return load<T>(this.addressOf(index));
  }

  @inline
  @operator('[]=')
  set(index: i32, value: T): void {
    store<T>(this.addressOf(index), value);
  }

  /** The values from `index` on that fill a vector. */
  @inline
  vectorAt(index: i32): v128 {
    return v128.load(this.addressOf(index));
  }

  @inline
  addressOf(index: i32): usize {
    return changetype<usize>(this) + usize(index) * sizeof<T>();
  }

  clear(length: i32): void {
    memory.fill(changetype<usize>(this), 0, usize(length) * sizeof<T>());
  }

  /** A column of a greater length, with the first `kept` values of this one. */
  enlarged(kept: i32, length: i32): Column<T> {
    const longer = Column.of<T>(length);
    memory.copy(changetype<usize>(longer), changetype<usize>(this), usize(kept) * sizeof<T>());
    return longer;
  }
}
