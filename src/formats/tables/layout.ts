/** Where a trace's table begins and what its columns are: by the user's word, its header, or the look of its rows. */
import { Columns } from '../../io/columns/columns.js';
import { dateOrderIn } from '../../io/columns/date-order.js';
import { givenHeadings, missingColumns, PLACE_COLUMNS, type ColumnNames } from '../../io/columns/names.js';
import { isPoint } from '../../io/columns/place-columns.js';
import type { Rows } from '../../io/columns/rivals.js';
import {
  findHeader,
  firstDataLine,
  headerAbove,
  headerWidth,
  isRemark,
  rowsBelow,
  splitCells,
  type Header,
} from '../../io/layout.js';
import { parseTime, quoted, type DateOrder } from '../../io/numbers.js';
import type { RowSource } from '../../io/rows.js';
import { readHead } from '../../io/text.js';
import { traceKeys as keys } from '../../settings/keys/trace.js';
import type { Layout, TraceInput } from '../common/input.js';
import { dataSetOfHeader, dataSetOfRows, isDataSetHeader, type DataSet } from './data-sets.js';

export interface TableLayout<K extends string> extends Layout {
  readonly columns: Columns<K>;
  /** For `Row.expect`. */
  readonly width: number;
  readonly listed: string;
  readonly most: number;
  readonly dataSet?: DataSet;
}

export interface TableKind<K extends string> {
  readonly names: Readonly<Record<K, readonly string[]>>;
  /** Those of `names` that a table may lack. */
  readonly optional?: readonly K[];
  /** A list for Trace.columns, to show in messages. */
  readonly example: string;
  /** Gives the names of the columns where neither a header nor the user does. */
  unnamed(rows: Rows, layout: Layout, head: readonly string[]): readonly string[];
}

export function nameThem(example: string): string {
  return `name the columns in their order, as in --set Trace.columns=${example}`;
}

interface Naming extends Layout {
  readonly headings: readonly string[];
  readonly header?: Header;
  readonly dataSet?: DataSet;
  readonly dateOrder?: DateOrder;
  /** The columns that a header spans, with or without headings. */
  readonly most?: number;
}

/** Points and timestamps show themselves, whatever their columns are called. */
function withEvidentNames(
  input: TraceInput,
  cells: readonly string[],
  first: readonly string[],
  required: ColumnNames,
): readonly string[] {
  const lacksPlaces = missingColumns(cells, PLACE_COLUMNS) !== undefined;
  const headings = cells.map((cell, at) => (lacksPlaces && isPoint(first[at] ?? '') ? 'point' : cell));
  const time = 'time' in required ? 'time' : 'start';
  if (!(time in required) || !missingColumns(cells, { [time]: required[time] })) return headings;
  const isTimestamp = (text: string): boolean =>
    /^[\d/.-]{6,}[T ]/.test(text) && !Number.isNaN(parseTime(text, false, 'day-first'));
  const [only = -1, second] = [...cells.keys()].filter((at) => isTimestamp(first[at] ?? ''));
  if (only < 0 || second !== undefined) return headings;
  input.warn(`${quoted(cells[only])} was read as the time, being the only column of timestamps; see Trace.columns`);
  return headings.with(only, 'time');
}

function namingOf(input: TraceInput, head: string[], kind: TableKind<string>, required: ColumnNames): Naming {
  const dialect = input.dialect(head, required);
  const given = input.settings.find(keys.columns);
  const header = isDataSetHeader(head[0])
    ? { line: 1, cells: splitCells(head[0], dialect.separator) }
    : (findHeader(head, dialect.separator, required, 2) ?? findHeader(head, dialect.separator, kind.names, 2));
  if (header && !given) {
    const tabsAreSpaces = dialect.separator === '\t' && isRemark(head[header.line - 1]);
    const separator = tabsAreSpaces ? ' ' : dialect.separator;
    const rows = rowsBelow(head, header.line, separator, 100);
    const dataSet = dataSetOfHeader(header.cells, rows);
    const headings = dataSet?.columns ?? withEvidentNames(input, header.cells, rows[0] ?? [], required);
    const most = headerWidth(head, header.line, separator);
    return { ...dialect, separator, firstLine: header.line + 1, headings, header, dataSet, most };
  }
  // A date and its time stay one value between tabs.
  const firstLine = firstDataLine(head, dialect.separator);
  const exact = rowsBelow(head, firstLine - 1, dialect.separator);
  const own = headerAbove(head, firstLine, dialect.separator, kind.names)?.cells ?? [];
  const layout = input.layout(head);
  if (given) {
    const { length: width } = exact[0] ?? [];
    const { length: words } = rowsBelow(head, layout.firstLine - 1, layout.separator, 20)[0] ?? [];
    if (given.length !== width && (given.length > width || given.length === words))
      return { ...layout, headings: given };
    const headings = givenHeadings(own, given, given.length === width ? width : Math.max(width, own.length));
    return { ...dialect, firstLine, headings, most: header && headerWidth(head, header.line, dialect.separator) };
  }
  const dataSet = dataSetOfRows(exact);
  if (dataSet?.format === input.trace.content) return { ...dialect, firstLine, headings: dataSet.columns, dataSet };
  return { ...layout, headings: kind.unnamed(rowsBelow(head, layout.firstLine - 1, layout.separator), layout, head) };
}

/** Gives the columns their meaning, and says what it is. */
export function layoutOf<K extends string>(
  input: TraceInput,
  { headings, header, dataSet, dateOrder, most = 0, ...layout }: Naming,
  { names, example }: Pick<TableKind<K>, 'names' | 'example'>,
  rows: Rows,
): TableLayout<K> {
  const { settings } = input;
  const units = {
    time: settings.find(keys.timeUnit) ?? dataSet?.units?.time,
    length: settings.find(keys.lengthUnit) ?? dataSet?.units?.length,
  };
  const columns = new Columns(headings, names, rows, {
    place: { file: input.file, line: header?.line ?? layout.firstLine },
    remedy: nameThem(example),
    warn: (message) => input.warn(message),
    units,
    dateOrder,
  });
  if (dataSet) {
    const measures = Object.values(units).filter(Boolean).join(' and ');
    const how = `${header ? '' : ` (${headings.join(', ')})`}${measures && `, in ${measures}`}`;
    const interval = dataSet.seenFor ? `, where a row covers the ${dataSet.seenFor} s up to its time` : '';
    input.warn(`read in the layout of ${dataSet.name}${how}${interval}; Trace.columns names another`);
  }
  const { length: width } = headings;
  return { ...layout, columns, dataSet, width, most: Math.max(most, width), listed: headings.join(', ').slice(0, 80) };
}

/** For a header that lacks a column. */
function adviceOn(headings: readonly string[], [first = []]: Rows): string {
  const route = first.findIndex((cell) => /^(\[\[|(SRID=\d+;)?(MULTI)?LINESTRING)/i.test(cell));
  if (route < 0 || route >= headings.length) return 'Trace.columns can name them';
  return `${quoted(headings[route])} holds a whole route in each cell; write one row for each position`;
}

/** The last layout of each pass, with the lines that came before its rows. */
const lastLayouts = new WeakMap<TraceInput, { layout: TableLayout<string>; opening: string }>();

export async function tableLayout<K extends string>(input: TraceInput, kind: TableKind<K>): Promise<TableLayout<K>> {
  const head = await readHead(input);
  // Of a data set's thousands of files, some have too few rows to be judged by themselves.
  const last = lastLayouts.get(input);
  const openingOf = (separator: Layout['separator']): string =>
    `${head.slice(0, firstDataLine(head, separator) - 1).join('\n')}\n${rowsBelow(head, 0, separator, 1)[0]?.length}`;
  if (last?.opening === openingOf(last?.layout.separator ?? ' ')) return last.layout;

  const needed = Object.entries<readonly string[]>(kind.names).filter(([name]) => !kind.optional?.includes(name as K));
  const required = Object.fromEntries(needed);
  const naming = namingOf(input, head, kind, required);
  const rows = rowsBelow(head, naming.firstLine - 1, naming.separator);
  const missing = missingColumns(naming.headings, required);
  if (missing && naming.header)
    throw input.fault(`${missing} (${adviceOn(naming.headings, rows)})`, naming.header.line);
  if (missing) throw input.settings.fault(keys.columns.name, missing.replace('the header', 'the list'));
  const files = (): RowSource[] => [input, ...input.trace.files].map((file) => input.rowsOf(naming, file));
  const dateOrder = input.settings.find(keys.dateOrder) ?? (await dateOrderIn(rows, files));
  const layout = layoutOf(input, { ...naming, dateOrder }, kind, rows);
  if (firstDataLine(head, layout.separator) === layout.firstLine) {
    lastLayouts.set(input, { layout, opening: openingOf(layout.separator) });
  }
  return layout;
}

/** Call it once the units are settled. */
export function explainColumns(input: TraceInput, { columns, decimalComma }: TableLayout<string>): void {
  const commas = decimalComma && columns.rows.some((cells) => cells.some((cell) => /^-?\d+,\d+$/.test(cell)));
  input.trace.explain(`columns: ${columns.toString()}${commas ? '; with decimal commas' : ''}`);
}
