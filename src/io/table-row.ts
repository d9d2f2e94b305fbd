import { InputError } from '../errors.js';
import type { Columns } from './columns/columns.js';
import { Midnights } from './columns/midnights.js';
import type { TimeColumn } from './columns/time-column.js';
import { NameTable } from './name-table.js';
import { decimalAt, notANumber, parseDecimal } from './numbers.js';
import type { Row } from './rows.js';

/** One object serves every row of a table: keep its values, not the row. */
export class TableRow {
  line = 0;
  readonly midnights = new Midnights();
  /** Either csv-parse's cells, or the bytes of a plain row, from which strings are made only on demand. */
  private parsed: readonly string[] = [];
  private plain: Row | undefined;
  private readonly times: Partial<Record<string, TimeColumn>> = {};
  private readonly texts: string[] = [];
  private readonly textTable = new NameTable((bytes) => this.texts.push(bytes.toString().trim()) - 1);

  constructor(
    readonly file: string,
    readonly columns: Columns,
    private readonly decimalComma: boolean,
  ) {}

  /** Trimmed, and one for each cell of the header. */
  get cells(): string[] {
    return this.columns.headings.map((_, at) => this.text(at));
  }

  /** Takes a column's name or its place. Empty for an optional column that is missing. */
  text(column: string | number): string {
    const { plain } = this;
    const at = typeof column === 'number' ? column : this.columns.at[column];
    if (!plain) return this.parsed[at] ?? '';
    return plain.isEmpty(at) ? '' : this.texts[plain.lookUp(at, this.textTable)];
  }

  /** NaN for what is not a plain number. */
  decimal(at: number): number {
    const { plain, decimalComma } = this;
    if (!plain || plain.isEmpty(at)) return parseDecimal(this.text(at), decimalComma);
    return decimalAt(plain.bytes, plain.starts[at], plain.ends[at], decimalComma);
  }

  number(column: string): number {
    const value = this.decimal(this.columns.at[column]);
    if (Number.isNaN(value)) throw this.fault(notANumber(column, this.text(column)));
    return value;
  }

  /** Seconds, from a number in the column's unit, `h:m:s` or a date. */
  time(column: string): number {
    const times = (this.times[column] ??= this.columns.time(column, column));
    const time = times.read(this);
    if (times.lacksDates) this.midnights.watch(time, 0);
    return time;
  }

  fault(cause: string): InputError {
    return new InputError(cause, { file: this.file, line: this.line });
  }

  /** For the reader: makes this the row at `line`. */
  moveTo(line: number, parsed: readonly string[], plain?: Row): void {
    this.line = line;
    this.parsed = parsed;
    this.plain = plain;
  }
}
