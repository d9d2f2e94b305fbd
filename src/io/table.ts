/** Reads the tables that people save from spreadsheets and scripts: requests, attributes, lists of places. */
import { isAscii, isUtf8 } from 'node:buffer';
import { pipeline } from 'node:stream/promises';
import { InputError, type Warn } from '../errors.js';
import { Columns } from './columns/columns.js';
import { dateOrderIn } from './columns/date-order.js';
import { restoreCell } from './csv-text.js';
import { decodeUnmarked } from './decode.js';
import { headerWidth, isRemark, rowsBelow, type Dialect, type Header } from './layout.js';
import { Row } from './rows.js';
import { displayName } from './source.js';
import { tableHeader, type TableShape } from './table-header.js';
import { TableRow } from './table-row.js';
import { readHead, readWholeLines, withLineEnd, type TextSource } from './text.js';

export type { TableRow };

const LINE_END = /\r\n|\r|\n/g;
const NO_CELLS: readonly string[] = [];
const [HASH, BACKTICK] = Buffer.from('#`');

/** Takes a table's rows from either parser, checks their width, and passes them on. */
class Body {
  nextLine = 1;
  private readonly scanned: Row;

  constructor(
    private readonly row: TableRow,
    private readonly dialect: Dialect,
    /** The cells that a row must have, and those that it may fill. */
    private readonly needed: number,
    private readonly most: number,
    private readonly visit: (row: TableRow) => void,
  ) {
    this.scanned = new Row(row.file, dialect);
  }

  /** For lines of ASCII with no quotes, which need none of csv-parse's care and are read many times as fast. */
  takePlain(lines: Buffer): void {
    const { scanned, row } = this;
    const bytes = (scanned.bytes = withLineEnd(lines));
    for (let at = 0; at < bytes.length;) {
      at = scanned.split(at);
      row.moveTo(this.nextLine++, NO_CELLS, scanned);
      const first = bytes[scanned.starts[0]];
      if ((first === HASH || first === BACKTICK) && isRemark(row.text(0))) continue;
      this.pass(scanned.count, scanned.width);
    }
  }

  async takeAny(texts: () => AsyncIterable<string>): Promise<void> {
    const { CsvError, parse } = await import('csv-parse');
    const { separator } = this.dialect;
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
        if (!parser.destroyed) this.takeRecord(separator === ' ' ? record.filter((cell) => cell !== '') : record);
      } catch (error) {
        parser.destroy(error as Error);
      }
    });
    try {
      await pipeline(texts, parser);
    } catch (error) {
      if (!(error instanceof CsvError)) throw error;
      const cause = error.code === 'CSV_QUOTE_NOT_CLOSED' ? 'a quote opens here and never closes' : 'misplaced quote';
      throw new InputError(cause, { file: this.row.file, line: this.nextLine });
    }
  }

  private takeRecord(record: readonly string[]): void {
    const cells = record.map((cell) => restoreCell(cell.trim().normalize()));
    this.row.moveTo(this.nextLine++, cells);
    for (const cell of record) this.nextLine += cell.match(LINE_END)?.length ?? 0;
    if (!isRemark(cells[0] ?? '')) this.pass(cells.findLastIndex((cell) => cell !== '') + 1, cells.length);
  }

  private pass(used: number, width: number): void {
    const { row } = this;
    if (used === 0) return;
    if (used > this.most || width < this.needed) {
      throw row.fault(`expected ${row.columns.headings.length} values, found ${used}`);
    }
    this.visit(row);
  }
}

/** The lines below the header. Those above are dropped unparsed, since a title may hold a stray quote. */
async function* linesBelow(source: TextSource, header: Header, body: Body): AsyncGenerator<Buffer> {
  for await (let chunk of readWholeLines(source, () => body.nextLine)) {
    for (; body.nextLine <= header.line && chunk.length > 0; body.nextLine++) {
      chunk = chunk.subarray(/^[^\r\n]*(\r\n|\r|\n)?/.exec(chunk.toString('latin1'))?.[0].length);
    }
    if (chunk.length > 0) yield chunk;
  }
}

/** Calls `visit` for each row that is not blank, and returns what the columns meant. The file may be compressed. */
export async function readTable(
  path: string | TextSource,
  shape: TableShape,
  visit: (row: TableRow) => void,
  warn?: Warn,
): Promise<Columns> {
  const source = typeof path === 'string' ? { path } : path;
  const file = displayName(source.path);
  const head = await readHead(source);
  const { header, dialect, remedy } = tableHeader(head, shape, file);
  const rows = rowsBelow(head, header.line, dialect.separator);
  const columns = new Columns(header.cells, { ...shape.columns, ...shape.optional }, rows, {
    place: { file, line: Math.max(1, header.line) },
    remedy,
    dateOrder:
      shape.dateOrder ?? (await dateOrderIn(rows, () => [{ ...source, ...dialect, firstLine: header.line + 1 }])),
    warn: (message) => warn?.(`${file}: ${message}`),
  });
  const needed = Math.max(-1, ...Object.keys(shape.columns).map((name) => columns.at[name])) + 1;
  const most = Math.max(header.cells.length, headerWidth(head, header.line, dialect.separator));
  const row = new TableRow(file, columns, dialect.decimalComma);
  const body = new Body(row, dialect, needed, most, visit);

  let legacy = false;
  const decode = (chunk: Buffer): string => {
    legacy ||= !isUtf8(chunk);
    return decodeUnmarked(chunk);
  };
  const chunks = linesBelow(source, header, body);
  for await (const chunk of chunks) {
    if (isAscii(chunk) && !chunk.includes('"') && !chunk.includes("'")) body.takePlain(chunk);
    else {
      // A quoted cell may run on into the next chunk, so csv-parse takes all the rest.
      await body.takeAny(async function* () {
        yield decode(chunk);
        for await (const later of chunks) yield decode(later);
      });
    }
  }
  const setback = row.midnights.doubt();
  if (setback) warn?.(`${file}: ${setback}`);
  if (legacy) warn?.(`${file} is not UTF-8, and was read as Windows-1252; if names look wrong, save it as UTF-8`);
  return columns;
}
