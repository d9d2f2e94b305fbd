/** Finds the header of a small table, or what stands in for it. */
import { InputError } from '../errors.js';
import { givenHeadings, missingColumns, type ColumnNames } from './columns/names.js';
import {
  commonest,
  contentLines,
  findHeader,
  firstDataLine,
  guessDialect,
  headerAbove,
  isNumeric,
  splitCells,
  type Dialect,
  type Header,
  type Separator,
} from './layout.js';
import type { DateOrder } from './numbers.js';

export interface TableShape {
  /** The columns that the header must have. With none, the header is the first line that is as wide as the rows. */
  readonly columns: ColumnNames;
  readonly optional?: ColumnNames;
  /** Whether a file with no header is read with `columns` in their order. */
  readonly headerless?: boolean;
  /** The key with which users can name the columns, and what they have said with it. */
  readonly naming?: { readonly key: string; readonly given?: readonly string[] };
  readonly dateOrder?: DateOrder;
}

function firstWideLine(head: readonly string[], separator: Separator): Header {
  const width = (line: string): number => splitCells(line, separator).filter((cell) => cell !== '').length;
  const lines = contentLines(head);
  const usual = commonest(lines.map(width).reverse()) ?? 0;
  const text = lines.find((line) => width(line) >= usual) ?? '';
  const [line, cells] = [head.indexOf(text) + 1, splitCells(text, separator)];
  if (!isNumeric(cells[0] ?? '')) return { line, cells };
  // That was the first row already.
  const numbered = { line: line - 1, cells: cells.map((_, at) => `column ${at + 1}`) };
  return headerAbove(head, line, separator, {}) ?? numbered;
}

function headerOf(head: readonly string[], separator: Separator, shape: TableShape, fault: Fault): Header {
  const names = Object.keys(shape.columns);
  if (names.length === 0) return firstWideLine(head, separator);
  const named = findHeader(head, separator, shape.columns, Math.ceil(names.length / 2));
  const firstLine = firstDataLine(head, separator);
  const header = named ?? headerAbove(head, firstLine, separator, shape.columns);
  const given = shape.naming?.given;
  const { length: width } = header?.cells ?? splitCells(head[firstLine - 1], separator);
  if (given) return { line: named?.line ?? firstLine - 1, cells: givenHeadings(header?.cells ?? [], given, width) };
  if (header) return header;
  if (shape.naming && width > names.length)
    throw fault(`there is no header, and the rows have ${width} values`, firstLine);
  if (shape.headerless) return { line: firstLine - 1, cells: names };
  throw fault(`expected a header with the columns ${names.join(', ')}`, 1);
}

type Fault = (cause: string, line: number) => InputError;

export function tableHeader(
  head: readonly string[],
  shape: TableShape,
  file: string,
): { header: Header; dialect: Dialect; remedy: string } {
  const { columns, naming } = shape;
  const remedy = naming
    ? `name the columns in their order, as in --set ${naming.key}=${Object.keys(columns).join(',')},-`
    : 'rename the columns in the header';
  const fault: Fault = (cause, line) => new InputError(naming ? `${cause}; ${remedy}` : cause, { file, line });
  const dialect = guessDialect(head, columns);
  const header = headerOf(head, dialect.separator, shape, fault);
  const missing = missingColumns(header.cells, columns);
  if (missing) throw fault(naming?.given ? missing.replace('the header', naming.key) : missing, header.line || 1);
  return { header, dialect, remedy };
}
