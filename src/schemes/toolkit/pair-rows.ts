import { withRoom } from '../../util/grow.js';
import { PairIndex } from '../../util/pair-index.js';

/** Up to this many numbers, every pair has its place from the start. */
const DENSE_ROOM = 1 << 22;

/** `width` whole numbers, at first 0, for each (row, column). A large table takes room only for the pairs opened. */
export class PairRows {
  /** `open` may replace it. */
  values: Int32Array;
  private readonly opened: PairIndex | undefined;

  constructor(
    rows: number,
    private readonly columns: number,
    private readonly width: number,
  ) {
    const size = rows * columns * width;
    this.opened = size > DENSE_ROOM ? new PairIndex() : undefined;
    this.values = new Int32Array(this.opened ? 0 : size);
  }

  /** Where a pair's numbers are in `values`. */
  open(row: number, column: number): number {
    const { opened, width } = this;
    if (!opened) return (row * this.columns + column) * width;
    const at = opened.intern(row, column) * width;
    if (at + width > this.values.length) this.values = withRoom(this.values, at + width - 1);
    return at;
  }
}
