import { InputError } from '../errors.js';
import { NameTable } from './name-table.js';
import { decimalAt, notANumber, parseDecimal, parseTime } from './numbers.js';
import type { Row } from './rows.js';

/** One object serves every row of a table: keep its values, not the row. */
export class TableRow {
  line = 0;
  /** Either csv-parse's cells, or the bytes of a plain row, from which strings are made only on demand. */
  private parsed: readonly string[] = [];
  private plain: Row | undefined;
  private readonly texts: string[] = [];
  private readonly textTable = new NameTable((bytes) => this.texts.push(bytes.toString().trim()) - 1);

  constructor(
    readonly file: string,
    /** The header's cells, as they were written. */
    readonly header: readonly string[],
    /** Where each column of the shape is; −1 for an optional one that is missing. */
    readonly columns: Readonly<Record<string, number>>,
    private readonly decimalComma: boolean,
  ) {}

  /** Trimmed, and one for each cell of the header. */
  get cells(): string[] {
    return this.header.map((_, at) => this.cell(at));
  }

  /** Empty for an optional column that is missing. */
  text(column: string): string {
    return this.cell(this.columns[column]);
  }

  number(column: string): number {
    return this.numberBy(parseDecimal, column);
  }

  /** Seconds, from a number, `h:m:s` or an ISO date. */
  time(column: string): number {
    return this.numberBy(parseTime, column);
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

  cell(at: number): string {
    const { plain } = this;
    if (!plain) return this.parsed[at] ?? '';
    return plain.isEmpty(at) ? '' : this.texts[plain.lookUp(at, this.textTable)];
  }

  private numberBy(parse: typeof parseDecimal, column: string): number {
    const { plain, decimalComma } = this;
    const at = this.columns[column];
    let value =
      plain?.isEmpty(at) === false ? decimalAt(plain.bytes, plain.starts[at], plain.ends[at], decimalComma) : NaN;
    if (Number.isNaN(value)) value = parse(this.cell(at), decimalComma);
    if (Number.isNaN(value)) throw this.fault(notANumber(column, this.cell(at)));
    return value;
  }
}
