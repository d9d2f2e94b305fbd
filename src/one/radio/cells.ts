/** Keeps a row's cells apart from the next row's. */
const ROW = 2 ** 26;

export interface Cell<T> {
  readonly row: number;
  readonly column: number;
  /** In order of arrival, which is the order in which a scan meets them. */
  readonly members: T[];
  around?: Cell<T>[];
}

/** A sparse grid of square cells. */
export class Cells<T> {
  private readonly cells = new Map<number, Cell<T>>();

  constructor(private readonly side: number) {}

  /** Puts a member in the cell that holds a point, and returns that cell. */
  place(member: T, from: Cell<T> | undefined, x: number, y: number): Cell<T> {
    const row = Math.trunc(y / this.side);
    const column = Math.trunc(x / this.side);
    if (from?.row === row && from.column === column) return from;
    from?.members.splice(from.members.indexOf(member), 1);
    const cell = this.at(row, column);
    cell.members.push(member);
    return cell;
  }

  /** A cell and its eight neighbours, row by row. */
  around(cell: Cell<T>): Cell<T>[] {
    return (cell.around ??= [-1, 0, 1].flatMap((down) =>
      [-1, 0, 1].map((on) => this.at(cell.row + down, cell.column + on)),
    ));
  }

  private at(row: number, column: number): Cell<T> {
    const key = row * ROW + column;
    if (!this.cells.has(key)) this.cells.set(key, { row, column, members: [] });
    return this.cells.get(key)!;
  }
}
