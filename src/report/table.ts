/** A table as plain data, for the page and for LaTeX. */

export interface TableColumn {
  readonly head: string;
  /** Aligned to the right, and sorted by its cells' `value`. */
  readonly numeric?: boolean;
  /** Shown when the pointer rests on the head. */
  readonly help?: string;
}

export interface TableCell {
  readonly text: string;
  /** What it is sorted by. */
  readonly value?: number | null;
  /** Follows the text after ±. */
  readonly margin?: string;
  readonly strong?: boolean;
  /** The name of a figure that it links to. */
  readonly figure?: string;
  /** Where else on the page it links to. */
  readonly href?: string;
  /** Colours it on the page. The text must say the same, for those who print in grey. */
  readonly tone?: 'good' | 'bad' | 'faint';
}

export interface Table {
  readonly columns: readonly TableColumn[];
  readonly rows: readonly (readonly (TableCell | string)[])[];
  readonly caption?: string;
}

export function asCell(cell: TableCell | string): TableCell {
  return typeof cell === 'string' ? { text: cell } : cell;
}
