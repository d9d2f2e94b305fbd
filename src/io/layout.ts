/** Tells from a file's first lines how its rows are laid out: the separator, the decimal mark and the header. */
import { namedAmong, type ColumnNames } from './columns/names.js';
import { parseTime } from './numbers.js';

/** A space stands for any run of spaces and tabs. */
export type Separator = ' ' | '\t' | ',' | ';' | '|';

export interface Dialect {
  readonly separator: Separator;
  readonly decimalComma: boolean;
}

export interface Header {
  /** Counts from 1. */
  readonly line: number;
  readonly cells: readonly string[];
}

/** Comments, code fences and Excel's `sep=` line. A spreadsheet's `#N/A` or `#REF!` is no comment. */
export function isRemark(line: string): boolean {
  return /^\s*(#(?!N\/A|[A-Z/0]+[!?])|```|"?sep=."?\s*$)/.test(line);
}

/** Whether a row's first cell calls it a summary of those above. */
export function isTotals(cell: string): boolean {
  return /^(total|sum|mean|average):?$/i.test(cell);
}

function isBlank(line: string): boolean {
  return /^[\s,;|"]*$/.test(line);
}

/** The lines that are neither blank nor remarks. */
export function contentLines(head: readonly string[]): string[] {
  return head.filter((line) => !isBlank(line) && !isRemark(line));
}

function allCells(line: string, separator: Separator): string[] {
  const cells = [''];
  line.split('"').forEach((part, i) => {
    const [first, ...others] = i % 2 === 1 ? [part] : part.split(separator === ' ' ? /[ \t]/ : separator);
    cells[cells.length - 1] += first;
    for (const cell of others) cells.push(cell);
  });
  const trimmed = cells.map((cell) => cell.trim());
  return separator === ' ' ? trimmed.filter((cell) => cell !== '') : trimmed;
}

/** The cells up to the last that is not empty. */
export function splitCells(line: string, separator: Separator): string[] {
  const cells = allCells(line, separator);
  while (cells.at(-1) === '') cells.pop();
  return cells;
}

/** The columns that a header spans. Those at its end may have no heading, and yet have notes or sums under them. */
export function headerWidth(head: readonly string[], line: number, separator: Separator): number {
  const text = head[line - 1] ?? '';
  return isRemark(text) ? 0 : allCells(text, separator).length;
}

const COMMA_NUMBER = /^[+-]?\d+,\d+(e[+-]?\d+)?$/i;

function separatorOf(line: string): Separator {
  const bare = line.replace(/"[^"]*"/g, 'q').trim();
  const words = bare.split(/ +/);
  const commas = words.length < 3 || words.some((word) => word.includes(',') && !COMMA_NUMBER.test(word));
  const count = (separator: string): number => bare.split(separator).length - 1;
  // A lone semicolon or tab among several commas is part of a value.
  const least = commas && count(',') > 2 ? 2 : 1;
  const strong = ([';', '\t'] as const).find((separator) => count(separator) >= least);
  if (strong) return strong;
  if (!bare.includes(',')) return count('|') > 1 ? '|' : ' ';
  return commas ? ',' : ' ';
}

/** The commonest value; of equally common ones, the one that comes first. */
export function commonest<T>(values: readonly T[]): T | undefined {
  const counts = new Map<T, number>();
  for (const value of values) counts.set(value, (counts.get(value) ?? 0) + 1);
  return [...counts].sort((a, b) => b[1] - a[1])[0]?.[0];
}

export interface DialectGuess extends Dialect {
  /** A value such as `1,234`, where nothing in the sample says whether its comma marks decimals or thousands. */
  readonly doubt?: { readonly line: number; readonly text: string };
}

/** A header that holds `names` settles the separator; without one, the rows vote. */
function guessSeparator(head: readonly string[], names: ColumnNames): Separator {
  const separators = Object.keys(names).length > 1 ? ([';', '\t', ',', '|'] as const) : [];
  const fromHeader = separators.find((separator) => {
    const header = findHeader(head, separator, names);
    return header && !isRemark(head[header.line - 1]) && header.cells.length > 1;
  });
  if (fromHeader) return fromHeader;
  const lines = contentLines(head);
  // Titles come first, so the last lines say the most.
  const last = lines.slice(-Math.min(21, Math.ceil(lines.length / 2) + 1)).reverse();
  return commonest(last.map(separatorOf)) ?? ',';
}

export function guessDialect(head: readonly string[], names: ColumnNames = {}): DialectGuess {
  const separator = guessSeparator(head, names);
  const lines = contentLines(head).slice(0, 2000);
  const cells = lines.filter((line) => line.includes(',')).flatMap((line) => splitCells(line, separator));
  const withComma = cells.filter((cell) => COMMA_NUMBER.test(cell));
  if (withComma.length === 0) {
    // Semicolons suggest decimal commas further down, unless points have been seen.
    return { separator, decimalComma: separator === ';' && !lines.some((line) => /\d\.\d/.test(line)) };
  }
  if (separator === ';' || withComma.some((cell) => !/^[+-]?[1-9]\d{0,2},\d{3}$/.test(cell))) {
    return { separator, decimalComma: true };
  }
  const [text] = withComma;
  return { separator, decimalComma: false, doubt: { line: head.findIndex((line) => line.includes(text)) + 1, text } };
}

const HEADER_LINES = 60;
const HEADER_LENGTH = 10_000;

/** The cells of a header, which may stand behind a `#`. */
export function headingsIn(line: string, separator: Separator): string[] {
  return splitCells(line.replace(/^\s*#+\s*((format|columns|fields):)?\s*/i, ''), separator);
}

/** The cells of the first rows below a line, which counts from 1. */
export function rowsBelow(head: readonly string[], line: number, separator: Separator, most = 2000): string[][] {
  return contentLines(head.slice(line, line + most)).map((text) => splitCells(text, separator));
}

function widthBelow(head: readonly string[], line: number, separator: Separator): number | undefined {
  return commonest(rowsBelow(head, line, separator, 20).map(({ length }) => length));
}

/**
 * The line just above the rows, if it reads as a header, whatever its names. A comment does if it is as wide as the rows
 * and, where spaces separate them and so any sentence could be, holds two of `names`.
 */
export function headerAbove(
  head: readonly string[],
  firstLine: number,
  separator: Separator,
  names: ColumnNames,
): Header | undefined {
  const at = head.findLastIndex((text, i) => i < firstLine - 1 && !isBlank(text));
  const cells = at < 0 ? [] : headingsIn(head[at], separator);
  if (cells.length < 2 || cells.length !== widthBelow(head, at + 1, separator)) return undefined;
  const isProse = isRemark(head[at]) && (cells.some(isNumeric) || (separator === ' ' && namedAmong(cells, names) < 2));
  return isProse ? undefined : { line: at + 1, cells };
}

/** The line, perhaps under a title or behind a `#`, that names the most of `names`, and at least `least` of them. */
export function findHeader(
  head: readonly string[],
  separator: Separator,
  names: ColumnNames,
  least = Object.keys(names).length,
): Header | undefined {
  let best: Header | undefined;
  head.slice(0, HEADER_LINES).forEach((line, i) => {
    if (line.length > HEADER_LENGTH) return;
    const cells = headingsIn(line, separator);
    const named = namedAmong(cells, names);
    if (named < least) return;
    // A comment is prose unless it names every column, and either little else or as many as the rows have.
    const isHeading = (): boolean => cells.length <= named + 1 || cells.length === widthBelow(head, i + 1, separator);
    if (isRemark(line) && !(named === Object.keys(names).length && isHeading())) return;
    if (cells.filter(isNumeric).length > 1) return;
    if (best && named === least && !isRemark(head[best.line - 1])) return;
    [best, least] = [{ line: i + 1, cells }, named];
  });
  return best;
}

export function isNumeric(cell: string): boolean {
  return !Number.isNaN(parseTime(cell)) || COMMA_NUMBER.test(cell);
}

/** Where the rows begin in a file with no known header: at the first line that does not read as a title. */
export function firstDataLine(head: readonly string[], separator: Separator): number {
  const first = head.findIndex((line) => {
    if (isRemark(line)) return false;
    const cells = splitCells(line, separator);
    return cells.length > 1 && (isNumeric(cells[0]) || cells.includes('CONN') || cells.filter(isNumeric).length > 1);
  });
  if (first >= 0) return first + 1;
  return (
    Math.max(
      0,
      head.findIndex((line) => !isRemark(line) && splitCells(line, separator).some(isNumeric)),
    ) + 1
  );
}
