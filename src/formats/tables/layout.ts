/** Where a trace's table begins and what its columns are: by the user's word, its header, or the look of its rows. */
import { Columns } from '../../io/columns/columns.js';
import { missingColumns, PLACE_COLUMNS, withUnitsOf, type ColumnNames } from '../../io/columns/names.js';
import { isPoint } from '../../io/columns/place-columns.js';
import type { Rows } from '../../io/columns/rivals.js';
import {
  findHeader,
  firstDataLine,
  headerAbove,
  isRemark,
  rowsBelow,
  splitCells,
  type Header,
} from '../../io/layout.js';
import { readHead } from '../../io/text.js';
import { traceKeys as keys } from '../../settings/keys/trace.js';
import type { Layout, TraceInput } from '../common/input.js';
import { dataSetOfHeader, dataSetOfRows, isDataSetHeader, type DataSet } from './data-sets.js';

export interface TableLayout<K extends string> extends Layout {
  readonly columns: Columns<K>;
  /** For `Row.expect`. */
  readonly width: number;
  readonly listed: string;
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
}

function namingOf(input: TraceInput, head: string[], kind: TableKind<string>, required: ColumnNames): Naming {
  const dialect = input.dialect(head, required);
  const given = input.settings.find(keys.columns);
  const header = isDataSetHeader(head[0])
    ? { line: 1, cells: splitCells(head[0], dialect.separator) }
    : findHeader(head, dialect.separator, required, 2);
  if (header && !given) {
    const tabsAreSpaces = dialect.separator === '\t' && isRemark(head[header.line - 1]);
    const separator = tabsAreSpaces ? ' ' : dialect.separator;
    const dataSet = dataSetOfHeader(header.cells);
    // A column of points shows itself, whatever it is called.
    const [first = []] = missingColumns(header.cells, PLACE_COLUMNS) ? rowsBelow(head, header.line, separator, 5) : [];
    const headings = dataSet?.columns ?? header.cells.map((cell, at) => (isPoint(first[at] ?? '') ? 'point' : cell));
    return { ...dialect, separator, firstLine: header.line + 1, headings, header, dataSet };
  }
  // A date and its time stay one value between tabs.
  const firstLine = firstDataLine(head, dialect.separator);
  const exact = rowsBelow(head, firstLine - 1, dialect.separator);
  const own = headerAbove(head, firstLine, dialect.separator, kind.names)?.cells ?? [];
  if (given && given.length === exact[0]?.length) return { ...dialect, firstLine, headings: withUnitsOf(own, given) };
  const layout = input.layout(head);
  if (given) return { ...layout, headings: given };
  const dataSet = dataSetOfRows(exact);
  if (dataSet?.format === input.trace.content) return { ...dialect, firstLine, headings: dataSet.columns, dataSet };
  return { ...layout, headings: kind.unnamed(rowsBelow(head, layout.firstLine - 1, layout.separator), layout, head) };
}

/** Gives the columns their meaning, and says what it is. */
export function layoutOf<K extends string>(
  input: TraceInput,
  { headings, header, dataSet, ...layout }: Naming,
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
  });
  if (dataSet) {
    const measures = Object.values(units).filter(Boolean).join(' and ');
    const how = `${header ? '' : ` (${headings.join(', ')})`}${measures && `, in ${measures}`}`;
    input.warn(`read in the layout of ${dataSet.name}${how}; Trace.columns names another`);
  }
  return { ...layout, columns, width: headings.length, listed: headings.join(', ').slice(0, 80) };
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
  const missing = missingColumns(naming.headings, required);
  if (missing && naming.header) throw input.fault(`${missing} (Trace.columns can name them)`, naming.header.line);
  if (missing) throw input.settings.fault(keys.columns.name, missing.replace('the header', 'the list'));
  const layout = layoutOf(input, naming, kind, rowsBelow(head, naming.firstLine - 1, naming.separator));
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
