/**
 * Scans the rows of a large text file as bytes. csv-parse, which reads the small tables, makes a string of every cell
 * and is several times too slow for traces of 300 million rows. A row here is one line: a quoted cell cannot span two.
 */
import { BadRow, BadRows } from './bad-rows.js';
import { decodeUnmarked } from './decode.js';
import { isRemark, isTotals, type Dialect } from './layout.js';
import type { NameTable } from './name-table.js';
import { decimalAt, notANumber, parseTime } from './numbers.js';
import { displayName } from './source.js';
import { CR, LF, readWholeLines, withLineEnd, type TextSource } from './text.js';

const [SPACE, QUOTE, HASH, BACKTICK, COLON] = Buffer.from(' "#`:');
const LONGEST_TOTALS = 'average:'.length;

/** One object serves every row. */
export class Row {
  line = 0;
  bytes: Buffer = Buffer.alloc(0);
  /** Cell i is bytes[starts[i]] up to bytes[ends[i]], without its padding and quotes. */
  readonly starts: number[] = [];
  readonly ends: number[] = [];
  /** The cells, up to the last that is not empty. */
  count = 0;
  /** All the cells. */
  width = 0;
  /** False for a last line with no line end. */
  ended = true;
  private openQuote = false;

  constructor(
    readonly file: string,
    private readonly dialect: Dialect,
  ) {}

  isEmpty(cell: number): boolean {
    return cell < 0 || cell >= this.count || this.starts[cell] === this.ends[cell];
  }

  text(cell: number): string {
    return this.isEmpty(cell) ? '' : decodeUnmarked(this.bytes.subarray(this.starts[cell], this.ends[cell]));
  }

  /** All the cells, with one space between each two. */
  words(): string {
    let words = this.text(0);
    for (let cell = 1; cell < this.count; cell++) words += ` ${this.text(cell)}`;
    return words.replace(/\s\s+|[^\S ]/g, ' ');
  }

  lookUp(cell: number, table: NameTable): number {
    return table.lookUp(this.bytes, this.starts[cell], this.ends[cell]);
  }

  decimal(cell: number): number {
    return decimalAt(this.bytes, this.starts[cell], this.ends[cell], this.dialect.decimalComma);
  }

  number(cell: number, what: string): number {
    const value = this.decimal(cell);
    if (Number.isNaN(value)) throw this.fault(notANumber(what, this.text(cell)));
    return value;
  }

  time(cell: number, what = 'the time'): number {
    let value = this.decimal(cell);
    if (Number.isNaN(value)) value = parseTime(this.text(cell), this.dialect.decimalComma);
    if (Number.isNaN(value)) throw this.fault(notANumber(what, this.text(cell)));
    return value;
  }

  /** Refuses a row that does not have `width` cells. `names` says what they should be. Up to `most` may be filled. */
  expect(width: number, names: string, most = width): void {
    if (this.count <= most && this.width >= width) return;
    const cut = this.ended || this.count > width ? '' : 'the file is cut short: ';
    throw this.fault(`${cut}expected ${width} values (${names}), found ${this.count}`);
  }

  /** Refuses the row that a spreadsheet adds below a table, whose sums could pass for a time and a place. */
  refuseTotals(): void {
    const length = this.ends[0] - this.starts[0];
    // Nearly every first cell is short, long or ends in a digit, and is let through without making a string.
    if (length < 3 || length > LONGEST_TOTALS || this.bytes[this.ends[0] - 1] < COLON || !isTotals(this.text(0)))
      return;
    throw this.fault('this is a row of totals; remove it');
  }

  fault(cause: string): BadRow {
    return new BadRow(cause, { file: this.file, line: this.line });
  }

  /** Splits the line that begins at `at`, and returns where the next one begins. `bytes` must end with a line end. */
  split(at: number): number {
    this.openQuote = false;
    const { separator } = this.dialect;
    const end = separator === ' ' ? this.splitAtSpaces(at) : this.splitAt(separator.charCodeAt(0), at);
    return end + (this.bytes[end] === CR && this.bytes[end + 1] === LF ? 2 : 1);
  }

  checkQuotes(): void {
    if (this.openQuote) throw this.fault('a quote is misplaced, or not closed on its line');
  }

  private splitAtSpaces(at: number): number {
    const { bytes, starts, ends } = this;
    let count = 0;
    for (let byte = bytes[at]; byte !== LF && byte !== CR; byte = bytes[at]) {
      if (byte <= SPACE) at++;
      else if (byte === QUOTE) at = this.takeQuoted(count++, at);
      else {
        starts[count] = at;
        while (bytes[++at] > SPACE);
        ends[count++] = at;
      }
    }
    this.count = this.width = count;
    return at;
  }

  private splitAt(separator: number, at: number): number {
    const { bytes, starts, ends } = this;
    this.count = 0;
    for (let cell = 0; ; cell++, at++) {
      while (bytes[at] === SPACE) at++;
      const quoted = bytes[at] === QUOTE;
      if (quoted) at = this.takeQuoted(cell, at);
      const start = at;
      let byte = bytes[at];
      while (byte !== separator && byte !== LF && byte !== CR) byte = bytes[++at];
      let end = at;
      while (end > start && bytes[end - 1] <= SPACE) end--;
      if (!quoted) {
        starts[cell] = start;
        ends[cell] = end;
      } else if (end > start) this.openQuote = true;
      if (ends[cell] > starts[cell]) this.count = cell + 1;
      if (byte === separator) continue;
      this.width = cell + 1;
      return at;
    }
  }

  /** Undoes doubled quotes in place, and returns the place after the closing quote. */
  private takeQuoted(cell: number, at: number): number {
    const { bytes } = this;
    let to = (this.starts[cell] = ++at);
    for (; ; at++) {
      const byte = bytes[at];
      if (byte === LF || byte === CR) this.openQuote = true;
      else if (byte !== QUOTE || bytes[++at] === QUOTE) {
        bytes[to++] = byte;
        continue;
      }
      this.ends[cell] = to;
      return at;
    }
  }
}

export interface RowSource extends TextSource, Dialect {
  /** Lines before this one are passed over. */
  readonly firstLine: number;
}

interface Scan extends RowSource {
  readonly badRows: BadRows;
}

export interface RowVisitor {
  row(row: Row): void;
  remark?(text: string): void;
}

function scanChunk(row: Row, { firstLine, badRows }: Scan, visitor: RowVisitor): void {
  const { bytes } = row;
  for (let at = 0; at < bytes.length;) {
    row.line++;
    const start = at;
    at = row.split(at);
    if (row.count === 0) continue;
    const first = bytes[start] > SPACE ? bytes[start] : bytes[row.starts[0]];
    const remark = first === HASH || first === BACKTICK ? bytes.toString('utf8', start, at) : '';
    try {
      if (remark && isRemark(remark)) visitor.remark?.(remark.trim());
      else if (row.line >= firstLine) {
        row.checkQuotes();
        visitor.row(row);
      }
    } catch (error) {
      badRows.drop(error);
    }
  }
}

/** Gives `visitor` each line that is not blank. `row` may be made beforehand, so that its faults can name the line. */
export async function scanRows(
  source: Scan,
  visitor: RowVisitor,
  row = new Row(displayName(source.path), source),
): Promise<void> {
  try {
    for await (const chunk of readWholeLines(source, () => row.line + 1)) {
      row.bytes = withLineEnd(chunk);
      row.ended = row.bytes === chunk;
      scanChunk(row, source, visitor);
    }
  } catch (error) {
    source.badRows.dropRest(error);
  }
}

/** Looks ahead for the first row of which `look` makes something. Bad rows are left for the reader to report. */
export async function findInRows<T>(source: RowSource, look: (row: Row) => T | undefined): Promise<T | undefined> {
  const row = new Row(displayName(source.path), source);
  const scan = { ...source, badRows: new BadRows(true) };
  let found: T | undefined;
  try {
    for await (const chunk of readWholeLines(source, () => row.line + 1)) {
      row.bytes = withLineEnd(chunk);
      scanChunk(row, scan, { row: () => void (found ??= look(row)) });
      if (found !== undefined) break;
    }
  } catch (error) {
    scan.badRows.dropRest(error);
  }
  return found;
}
