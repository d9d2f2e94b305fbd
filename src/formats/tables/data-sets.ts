/** Public data sets whose files do not say what their columns mean, but can be told by their look. */
import { locateColumns, namedAmong } from '../../io/columns/names.js';
import { isPoint, parsePair } from '../../io/columns/place-columns.js';
import type { Rows } from '../../io/columns/rivals.js';

export interface DataSet {
  readonly name: string;
  readonly format: string;
  readonly columns: readonly string[];
  /** Trace.timeUnit and Trace.lengthUnit win over these. */
  readonly units?: { readonly time?: string; readonly length?: string };
  /** The seconds that each sighting lasts, where its time is that of its end. */
  readonly seenFor?: number;
  /** Set if the ids begin anew in each recording: the columns of its frames and of its site, which may be −1. */
  readonly recordings?: { readonly frameAt: number; readonly siteAt: number; readonly frameSeconds: number };
}

const WHOLE = /^\d+$/;
const DEGREES = /^-?\d{1,3}\.\d+$/;
const DATE_TIME = /^\d{4}-\d\d-\d\d \d\d:\d\d:\d\d/;
const MILLISECONDS = /^1\d{12}$/;

function mostly(rows: Rows, test: (cells: readonly string[]) => boolean): boolean {
  return rows.filter(test).length > rows.length / 2;
}

function mostlyLike(rows: Rows, ...patterns: RegExp[]): boolean {
  return mostly(
    rows,
    (cells) => cells.length === patterns.length && cells.every((cell, at) => patterns[at].test(cell)),
  );
}

/** Every 20 s, in time order, with or without each person's class. */
function isSocioPatterns(rows: Rows): boolean {
  const isSighting = ([time, a, b, ...classes]: readonly string[], row: number): boolean =>
    [time, a, b].every((cell) => WHOLE.test(cell)) &&
    a !== b &&
    (classes.length === 0 || (classes.length === 2 && classes.every((name) => /[a-df-z]/i.test(name)))) &&
    Number(time) % 20 === Number(rows[0][0]) % 20 &&
    Number(time) >= Number(rows[row - 1]?.[0] ?? 0);
  return rows.every(isSighting) && rows.at(-1)?.[0] !== rows[0][0];
}

const NGSIM = { name: 'NGSIM', format: 'positions-csv', units: { time: 'ms', length: 'ft' } };
const SOCIOPATTERNS = { name: 'SocioPatterns', format: 'contacts-csv', seenFor: 20 };
const NGSIM_HEADER = { vehicle_id: [], frame_id: [], global_time: [], local_x: [], local_y: [] };

function positions(name: string, columns: string): DataSet {
  return { name, format: 'positions-csv', columns: columns.split(' ') };
}

/** For a file with no header. */
export function dataSetOfRows(rows: Rows): DataSet | undefined {
  if (rows.length === 0) return undefined;
  const { length: width } = rows[0];
  if (mostlyLike(rows, DEGREES, DEGREES, /^[01]$/, /^\d{9,10}$/)) {
    return positions('the San Francisco cabs', 'lat lon - time');
  }
  // Only a longitude can be past 90.
  if (mostlyLike(rows, WHOLE, DATE_TIME, /^(1[0-7]\d|0)(\.\d+)?$/, /^\d\d?(\.\d+)?$/)) {
    return positions('T-Drive', 'id time lon lat');
  }
  if (mostlyLike(rows, /./, DATE_TIME, /^POINT/) && isPoint(rows[0][2] ?? '')) {
    const isLongitudeFirst = mostly(rows, ([, , point = '']) => Math.abs(parsePair(point)[0]) > 90);
    return isLongitudeFirst ? positions('WKT points', 'id time point') : positions('the Roma taxis', 'id time latlon');
  }
  if ((width === 18 || width === 24) && mostly(rows, (cells) => MILLISECONDS.test(cells[3]) && WHOLE.test(cells[1]))) {
    const columns = ['id', '-', '-', 'time', '-', '-', 'x', 'y', ...Array<string>(width - 8).fill('-')];
    return { ...NGSIM, columns, recordings: { frameAt: 1, siteAt: -1, frameSeconds: 0.1 } };
  }
  if (mostlyLike(rows, WHOLE, WHOLE, MILLISECONDS, /^(0|\d{1,6}000)$/)) {
    const columns = ['a', 'b', 'start', 'duration'];
    return { name: 'UPB Hyccups', format: 'contacts-csv', columns, units: { time: 'ms' } };
  }
  if (!isSocioPatterns(rows)) return undefined;
  return { ...SOCIOPATTERNS, columns: ['time', 'a', 'b', '-', '-'].slice(0, width) };
}

/** For a header whose names leave the units unsaid. */
export function dataSetOfHeader(cells: readonly string[], rows: Rows = []): DataSet | undefined {
  if (/^t,i,j(,[cs]i,[cs]j)?$/i.test(cells.join()) && rows.length > 0 && isSocioPatterns(rows))
    return { ...SOCIOPATTERNS, columns: cells };
  if (namedAmong(cells, NGSIM_HEADER) < Object.keys(NGSIM_HEADER).length) return undefined;
  // The local axes follow the road, so distances in them are true only where it is straight.
  const frame = namedAmong(cells, { global_x: [], global_y: [] }) === 2 ? 'global' : 'local';
  const roles = new Map(Object.entries({ global_time: 'time', [`${frame}_x`]: 'x', [`${frame}_y`]: 'y' }));
  const { frame_id: frameAt, location: siteAt } = locateColumns(cells, { frame_id: [], location: [] });
  const columns = cells.map((cell) => roles.get(cell.toLowerCase()) ?? cell);
  return { ...NGSIM, columns, recordings: { frameAt, siteAt, frameSeconds: 0.1 } };
}

export function isDataSetHeader(line: string): boolean {
  return /global_time/i.test(line) && dataSetOfHeader(line.replaceAll('"', '').split(/[\s,;]+/)) !== undefined;
}
