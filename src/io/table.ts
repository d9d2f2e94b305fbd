/** Reads the tables that people save from spreadsheets and scripts: requests, attributes, lists of places. */
import { isUtf8 } from 'node:buffer';
import { pipeline } from 'node:stream/promises';
import { CsvError, parse } from 'csv-parse';
import { InputError, type Warn } from '../errors.js';
import { restoreCell } from './csv-text.js';
import { decodeUnmarked } from './decode.js';
import {
  commonest,
  contentLines,
  findHeader,
  firstDataLine,
  guessDialect,
  isRemark,
  locateColumns,
  missingColumns,
  splitCells,
  type ColumnNames,
  type Header,
  type Separator,
} from './layout.js';
import { notANumber, parseDecimal, parseTime } from './numbers.js';
import { displayName } from './source.js';
import { readHead, readWholeLines } from './text.js';

export interface TableShape {
  /** The columns that the header must have. With none, the header is the first line that is as wide as the rows. */
  readonly columns: ColumnNames;
  readonly optional?: ColumnNames;
  /** Whether a file with no header is read with `columns` in their order. */
  readonly headerless?: boolean;
}

/** One object serves every row: keep its values, not the row. */
export class TableRow {
  line = 0;
  /** Trimmed, and one for each cell of the header. */
  cells: string[] = [];

  constructor(
    readonly file: string,
    /** The header's cells, as they were written. */
    readonly header: readonly string[],
    /** Where each column of the shape is; −1 for an optional one that is missing. */
    readonly columns: Readonly<Record<string, number>>,
    private readonly decimalComma: boolean,
  ) {}

  /** Empty for an optional column that is missing. */
  text(column: string): string {
    return this.cells[this.columns[column]] ?? '';
  }

  number(column: string): number {
    return this.checked(column, parseDecimal(this.text(column), this.decimalComma));
  }

  /** Seconds, from a number, `h:m:s` or an ISO date. */
  time(column: string): number {
    return this.checked(column, parseTime(this.text(column), this.decimalComma));
  }

  fault(cause: string): InputError {
    return new InputError(cause, { file: this.file, line: this.line });
  }

  private checked(column: string, value: number): number {
    if (Number.isNaN(value)) throw this.fault(notANumber(column, this.text(column)));
    return value;
  }
}

function firstWideLine(head: readonly string[], separator: Separator): Header {
  const width = (line: string): number => splitCells(line, separator).filter((cell) => cell !== '').length;
  const lines = contentLines(head);
  const usual = commonest(lines.map(width).reverse()) ?? 0;
  const text = lines.find((line) => width(line) >= usual) ?? '';
  return { line: head.indexOf(text) + 1, cells: splitCells(text, separator) };
}

function headerOf(head: readonly string[], separator: Separator, shape: TableShape, file: string): Header {
  const names = Object.keys(shape.columns);
  if (names.length === 0) return firstWideLine(head, separator);
  const header = findHeader(head, separator, shape.columns, Math.ceil(names.length / 2));
  if (!header && shape.headerless) return { line: firstDataLine(head, separator) - 1, cells: names };
  if (!header) throw new InputError(`expected a header with the columns ${names.join(', ')}`, { file, line: 1 });
  const missing = missingColumns(header.cells, shape.columns);
  if (missing) throw new InputError(missing, { file, line: header.line });
  return header;
}

const LINE_END = /\r\n|\r|\n/g;
const NEEDS_CARE = /^'|[^ -~]/;

/** Calls `visit` for each row that is not blank, and returns the header's cells. The file may be compressed. */
export async function readTable(
  path: string,
  shape: TableShape,
  visit: (row: TableRow) => void,
  warn?: Warn,
): Promise<readonly string[]> {
  const file = displayName(path);
  const head = await readHead({ path });
  const { separator, decimalComma } = guessDialect(head, shape.columns);
  const header = headerOf(head, separator, shape, file);
  const columns = locateColumns(header.cells, { ...shape.columns, ...shape.optional });
  const row = new TableRow(file, header.cells, columns, decimalComma);
  const needed = Math.max(-1, ...Object.keys(shape.columns).map((name) => columns[name])) + 1;
  const width = header.cells.length;

  let nextLine = header.line + 1;
  const take = (record: string[]): void => {
    row.line = nextLine++;
    const cells = separator === ' ' ? record.filter((cell) => cell !== '') : record;
    let used = 0;
    for (let i = 0; i < cells.length; i++) {
      if (NEEDS_CARE.test(cells[i])) {
        nextLine += cells[i].match(LINE_END)?.length ?? 0;
        cells[i] = restoreCell(cells[i].trim().normalize());
      }
      if ((cells[i] = cells[i].trim()) !== '') used = i + 1;
    }
    if (used === 0 || isRemark(cells[0])) return;
    if (used > width || cells.length < needed) throw row.fault(`expected ${width} values, found ${used}`);
    while (cells.length < width) cells.push('');
    if (cells.length > width) cells.length = width;
    row.cells = cells;
    visit(row);
  };

  let legacy = false;
  // The lines above the rows are dropped unparsed, since a title may hold a stray quote.
  async function* body(): AsyncGenerator<string> {
    let above = header.line;
    for await (const chunk of readWholeLines({ path }, () => nextLine)) {
      legacy ||= !isUtf8(chunk);
      let text = decodeUnmarked(chunk);
      for (; above > 0 && text !== ''; above--) text = text.replace(/^[^\r\n]*(\r\n|\r|\n|$)/, '');
      yield text;
    }
  }
  const parser = parse({
    delimiter: separator === ' ' ? [' ', '\t'] : separator,
    record_delimiter: ['\r\n', '\n', '\r'],
    relax_column_count: true,
    relax_quotes: true,
    // Lets a quote open after ", ". It would take tabs and spaces that separate for padding.
    ltrim: separator !== ' ' && separator !== '\t',
  });
  parser.on('data', (record: string[]) => {
    try {
      if (!parser.destroyed) take(record);
    } catch (error) {
      parser.destroy(error as Error);
    }
  });
  try {
    await pipeline(body, parser);
  } catch (error) {
    if (!(error instanceof CsvError)) throw error;
    const cause = error.code === 'CSV_QUOTE_NOT_CLOSED' ? 'a quote opens here and never closes' : 'misplaced quote';
    throw new InputError(cause, { file, line: nextLine });
  }
  if (legacy) warn?.(`${file} is not UTF-8, and was read as Windows-1252; if names look wrong, save it as UTF-8`);
  return header.cells;
}
