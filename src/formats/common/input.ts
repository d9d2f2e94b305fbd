/** One pass over a trace file: what every reader is given. */
import { InputError, type Place, type Warn } from '../../errors.js';
import { BadRow, BadRows } from '../../io/bad-rows.js';
import {
  findHeader,
  firstDataLine,
  guessDialect,
  isRemark,
  locateColumns,
  missingColumns,
  splitCells,
  type ColumnNames,
  type Dialect,
} from '../../io/layout.js';
import { LIMITS } from '../../io/limits.js';
import { Row, scanRows, type RowVisitor } from '../../io/rows.js';
import { displayName } from '../../io/source.js';
import { readHead } from '../../io/text.js';
import { traceKeys as keys } from '../../settings/keys/trace.js';
import type { Settings } from '../../settings/settings.js';
import { encodingOf } from './options.js';

export interface Layout extends Dialect {
  readonly firstLine: number;
}

/** For formats that programs write and read, in which neither commas nor titles are in doubt. */
export const PLAIN_WORDS: Layout = { separator: ' ', decimalComma: false, firstLine: 1 };

export interface TableLayout<K extends string> extends Layout {
  /** The names of all the columns, from the header or the user or the format. */
  readonly names: readonly string[];
  readonly at: Readonly<Record<K, number>>;
}

export class TraceInput {
  readonly file: string;
  readonly encoding: string | undefined;
  readonly badRows: BadRows;
  /** Where the reader is. */
  place: Place;
  private earliest = Infinity;
  private latest = -Infinity;

  constructor(
    readonly path: string,
    readonly settings: Settings,
    private readonly sink: Warn,
  ) {
    this.file = displayName(path);
    this.place = { file: this.file };
    this.encoding = encodingOf(settings);
    this.badRows = new BadRows(settings.get(keys.skipBadRows));
  }

  warn(message: string): void {
    this.sink(`${this.file}: ${message}`);
  }

  /** A fault of the file as a whole, or of one of its first lines. */
  fault(cause: string, line?: number): InputError {
    return new InputError(cause, { file: this.file, line });
  }

  /** A fault of the row that is being read. */
  badRow(cause: string): BadRow {
    return new BadRow(cause, this.place);
  }

  /** Returns `time`, once it is known to keep the trace within the limit on its span. */
  checkTime(time: number): number {
    if (time > this.latest) this.latest = time;
    if (time < this.earliest) this.earliest = time;
    if (this.latest - this.earliest <= LIMITS.spanSeconds && Math.abs(time) < 1e11) return time;
    const cause = `the time ${time} takes the trace past the limit of 20 years; times must be in seconds`;
    throw new InputError(cause, this.place);
  }

  /** The layout of a file whose columns have a fixed order. Tabs and spaces are then alike. */
  layout(head: readonly string[]): Layout {
    const dialect = this.dialect(head, {});
    const separator = dialect.separator === '\t' ? ' ' : dialect.separator;
    return { ...dialect, separator, firstLine: firstDataLine(head, separator) };
  }

  /** The layout of a table. `unnamed` gives the names of the columns where neither a header nor the user does. */
  async tableLayout<K extends string, O extends string = never>(
    required: Readonly<Record<K, readonly string[]>>,
    unnamed: (firstRow: string[], layout: Layout, head: readonly string[]) => readonly string[],
    optional?: Readonly<Record<O, readonly string[]>>,
  ): Promise<TableLayout<K | O>> {
    const head = await readHead(this);
    const all = { ...required, ...optional } as Record<K | O, readonly string[]>;
    const given = this.settings.find(keys.columns);
    const dialect = this.dialect(head, required);
    const header = given ? undefined : findHeader(head, dialect.separator, required, 2);
    if (header) {
      const missing = missingColumns(header.cells, required);
      if (missing) throw this.fault(`${missing} (Trace.columns can name them)`, header.line);
      const tabsAreSpaces = dialect.separator === '\t' && isRemark(head[header.line - 1]);
      const separator = tabsAreSpaces ? ' ' : dialect.separator;
      const { cells: names, line } = header;
      return { ...dialect, separator, firstLine: line + 1, names, at: locateColumns(names, all) };
    }
    const layout = this.layout(head);
    const names = given ?? unnamed(splitCells(head[layout.firstLine - 1], layout.separator), layout, head);
    const missing = missingColumns(names, required);
    if (missing) throw this.settings.fault(keys.columns.name, missing.replace('the header', 'the list'));
    return { ...layout, names, at: locateColumns(names, all) };
  }

  /** `path` may name another file that belongs to the trace. */
  scan(layout: Layout, visitor: RowVisitor, path = this.path): Promise<void> {
    const row = new Row(displayName(path), layout);
    this.place = row;
    return scanRows({ ...layout, path, encoding: this.encoding, badRows: this.badRows }, visitor, row);
  }

  /** Call it when all rows are read. `count` says how many of `what` were found. */
  finish(count: number, what: string): void {
    if (count === 0) throw this.fault(`the file holds no ${what}`);
    this.badRows.report(this.sink);
  }

  private dialect(head: readonly string[], names: ColumnNames): Dialect {
    const { separator, decimalComma, doubt } = guessDialect(head, names);
    const mark = this.settings.find(keys.decimal);
    if (mark) return { separator, decimalComma: mark === 'comma' };
    if (!doubt) return { separator, decimalComma };
    const remedy = 'use --set Trace.decimal=comma, or save numbers without thousands separators';
    throw this.fault(`the comma in ${doubt.text} may mark decimals or thousands; ${remedy}`, doubt.line);
  }
}
