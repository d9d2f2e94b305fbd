import { withRoom } from '../../util/grow.js';

/** Rows of whole numbers that can grow to millions, and end as columns. */
export class Rows<Name extends string> {
  count = 0;
  private cells = new Int32Array(0);

  constructor(private readonly names: readonly Name[]) {}

  add(...values: number[]): void {
    const at = this.count++ * this.names.length;
    this.cells = withRoom(this.cells, at + this.names.length);
    for (let i = 0; i < values.length; i++) this.cells[at + i] = values[i];
  }

  /** Drops the rows whose value in one column fails a test. */
  keep(name: Name, test: (value: number) => boolean): void {
    const [width, place, count] = [this.names.length, this.names.indexOf(name), this.count];
    this.count = 0;
    for (let at = 0; at < count * width; at += width) {
      if (test(this.cells[at + place])) this.cells.copyWithin(this.count++ * width, at, at + width);
    }
  }

  /** With `by`, the rows are sorted by that column, and equal ones keep their order. */
  columns(by?: Name): Record<Name, Int32Array> {
    const { cells, names } = this;
    const starts = new Int32Array(this.count).map((_, row) => row * names.length);
    const key = names.indexOf(by!);
    if (key >= 0) starts.sort((p, q) => cells[p + key] - cells[q + key] || p - q);
    const entries = names.map((name, place) => [name, starts.map((at) => cells[at + place])]);
    return Object.fromEntries(entries) as Record<Name, Int32Array>;
  }
}
