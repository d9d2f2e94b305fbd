/** Tells a file's format from its content. */
import { InputError } from '../errors.js';
import {
  CONTACT_COLUMNS,
  namedAmong,
  PLACE_COLUMNS,
  POSITION_COLUMNS,
  SIGHTING_COLUMNS,
  SUMO_COLUMNS,
  type ColumnNames,
} from '../io/columns/names.js';
import { isPoint } from '../io/columns/place-columns.js';
import {
  commonest,
  contentLines,
  findHeader,
  firstDataLine,
  guessDialect,
  isNumeric,
  rowsBelow,
  splitCells,
} from '../io/layout.js';
import { quoted } from '../io/numbers.js';
import type { ByteSource } from '../io/region.js';
import { displayName, firstBytes, readBytes } from '../io/source.js';
import { readHead } from '../io/text.js';
import { rootOf } from '../io/xml.js';
import { TIMELINE_MAGIC } from '../timeline/file.js';
import { isGeoLife } from './geolife.js';
import { MESSAGE_EVENTS } from './one-events.js';
import { movementHeader } from './one-movement.js';
import { isPathsHeader } from './one-paths.js';
import { isPlainSumoHeader } from './sumo-csv.js';
import { notFcd } from './sumo-fcd.js';
import { dataSetOfRows, isDataSetHeader } from './tables/data-sets.js';

const HEADERS: readonly (readonly [string, ColumnNames])[] = [
  ['sumo-csv', SUMO_COLUMNS],
  ['haggle', { observer: [], seen: [], start: [], end: [] }],
  ['positions-csv', POSITION_COLUMNS],
  ['contacts-csv', CONTACT_COLUMNS],
];

/** Tables that are whole with three columns: one node's positions, and sightings. */
const SHORT_HEADERS: typeof HEADERS = [
  ['positions-csv', { time: POSITION_COLUMNS.time, ...PLACE_COLUMNS }],
  ['contacts-csv', SIGHTING_COLUMNS],
];

/** The table that has the most of its columns among `cells`. */
export function formatOfColumns(cells: readonly string[]): string {
  const whole = [...HEADERS, ...SHORT_HEADERS].find(
    ([, names]) => namedAmong(cells, names) === Object.keys(names).length,
  );
  const likelier = namedAmong(cells, CONTACT_COLUMNS) > namedAmong(cells, POSITION_COLUMNS);
  return whole?.[0] ?? (likelier ? 'contacts-csv' : 'positions-csv');
}

/** A header that lacks a column still counts, so that the reader can say which. */
function formatByHeader(head: readonly string[]): string | undefined {
  if (isDataSetHeader(head[0])) return 'positions-csv';
  for (const missing of [0, 1]) {
    for (const [format, names] of missing === 0 ? [...HEADERS, ...SHORT_HEADERS] : HEADERS) {
      const least = Math.max(2, Object.keys(names).length - missing);
      const { separator } = guessDialect(head, names);
      const header = findHeader(head, separator, names, least);
      if (!header) continue;
      const [[time = ''] = []] = rowsBelow(head, header.line, separator, 5);
      const isSumos = format === 'sumo-csv' || (isPlainSumoHeader(header.cells) && /^[\d.,:]{1,11}$/.test(time));
      return isSumos ? 'sumo-csv' : formatOfColumns(header.cells);
    }
  }
  return undefined;
}

/** A header with half of the columns of positions, so that the reader can find the others or say which are missing. */
function hasHalfAHeader(head: readonly string[]): boolean {
  const header = findHeader(head, guessDialect(head, POSITION_COLUMNS).separator, POSITION_COLUMNS, 2);
  return (
    header !== undefined && namedAmong(header.cells, CONTACT_COLUMNS) <= namedAmong(header.cells, POSITION_COLUMNS)
  );
}

function formatByRows(head: readonly string[]): string | undefined {
  if (/^#\s*3D\s*$/i.test(head[0])) return 'bonnmotion';
  const [top = [], next = []] = contentLines(head)
    .slice(0, 2)
    .map((line) => splitCells(line, ' '));
  if (isPathsHeader(top) && /^[^,]+,[^,]+,[^,]+$/.test(next[1] ?? '')) return 'one-paths';
  const { separator } = guessDialect(head);
  const lines = contentLines(head.slice(firstDataLine(head, separator) - 1)).slice(0, 200);
  const rows = lines.map((line) => splitCells(line, separator === '\t' ? ' ' : separator));
  const mostly = (test: (cells: string[]) => boolean): boolean => rows.filter(test).length >= rows.length / 2;
  if (rows.length === 0) return undefined;
  const exact = rowsBelow(head, firstDataLine(head, separator) - 1, separator);
  const dataSet = dataSetOfRows(exact);
  if (dataSet || exact[0].some(isPoint)) return dataSet?.format ?? 'positions-csv';

  const isEvent = ([, action, ...rest]: string[]): boolean =>
    action === 'CONN' || (MESSAGE_EVENTS.includes(action) && !rest.every(isNumeric));
  if (mostly(isEvent)) return 'one-events';
  const width = commonest(rows.slice(rows.length > 1 ? 1 : 0).map(({ length }) => length)) ?? 0;
  if (movementHeader(rows[0]) && (width === 4 || (width === 5 && rows[0].length === 8))) return 'one-movement';
  if (width === 4 || width === 5) {
    if (!mostly((cells) => cells.filter(isNumeric).length >= 2)) return undefined;
    if (mostly(([a, b]) => !isNumeric(a) && !isNumeric(b ?? ''))) return 'contacts-csv';
    return width === 5 ? 'cologne' : 'positions-csv';
  }
  if (!mostly((cells) => cells.every(isNumeric))) return undefined;
  // Every node of a BonnMotion file starts at one time, and no Haggle file has just one observer, numbered 0.
  const oneStart = rows.every(([first]) => first === rows[0][0]);
  const isSighting = (cells: string[]): boolean => cells.length === 6 && cells.every((cell) => Number.isInteger(+cell));
  const couldBeWaypoints =
    oneStart && (Number(rows[0][0]) === 0 || rows.some((cells) => Number(cells[2]) > Number(cells[3])));
  if (mostly(isSighting) && (separator !== ' ' || !couldBeWaypoints)) return 'haggle';
  const whole = rows.some(({ length }) => length % 3 === 0 || length > 3000);
  return separator === ' ' && whole && (oneStart || width > 6) ? 'bonnmotion' : undefined;
}

function formatByLook(head: readonly string[], hasSettings: boolean): string | undefined {
  const format = formatByRows(head) ?? (hasSettings ? 'one-settings' : undefined);
  // Rows of words pass for contacts, and a column of letters for message events, but a header knows better.
  const isUnsure =
    format === undefined || format === 'contacts-csv' || (format === 'one-events' && !/\bCONN\b/.test(head.join()));
  return isUnsure && hasHalfAHeader(head) ? 'positions-csv' : format;
}

const SETTING = /^\s*[A-Za-z][\w-]*(\.[\w-]+)+(\s*[=:]|\s+[^\s,;]+(\s*,\s*\S+)?\s*$)/;

/** The format of one file. For Parquet, it is that of the table inside. */
export async function formatOfFile(source: ByteSource): Promise<string> {
  const file = displayName(source.path);
  const start = await firstBytes(readBytes(source), TIMELINE_MAGIC.length);
  if (start.toString('latin1') === TIMELINE_MAGIC) return 'timeline';
  const head = await readHead(source);
  if (isGeoLife(head)) return 'geolife';
  const lines = contentLines(head);

  if (/^\s*</.test(lines[0] ?? '')) {
    const root = rootOf(head.join('\n'));
    if (root === 'gpx') return root;
    // With no root in sight, the reader can best say what is wrong.
    if (root === undefined || root === 'fcd-export') return 'sumo-fcd';
    throw new InputError(notFcd(root), { file });
  }
  if (lines.some((line) => /^\s*\$(node_?\(|ns_?\s|god_)/.test(line))) return 'ns2';
  const settings = lines.filter((line) => SETTING.test(line) && !/^\s*[^\s=:]*:\d\d/.test(line)).length;
  const onlyRemarks = lines.length === 0 && head.some((line) => /^\s*#/.test(line));
  if (onlyRemarks || (settings > 0 && settings >= lines.length / 4)) return 'one-settings';
  const format = formatByHeader(head) ?? formatByLook(head, settings > 0);
  if (format) return format;
  const remedy = 'name it with --set Trace.format=NAME, or its columns with --set Trace.columns=time,id,x,y';
  const line = head.indexOf(lines[0]) + 1 || 1;
  throw new InputError(`the format is not recognised from ${quoted(lines[0] ?? '')}; ${remedy}`, { file, line });
}
