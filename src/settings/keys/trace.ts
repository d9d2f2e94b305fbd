/** Keys that say which trace to read, how, and which part of it. */
import { unitNamed } from '../../io/columns/units.js';
import { LIMITS } from '../../io/limits.js';
import type { Key } from '../key.js';
import type { Settings } from '../settings.js';
import { boolean, choice, columnNames, list, number, path, text, type ValueType } from '../values.js';

const timeUnit: ValueType<string> = {
  expects: 'one of ns, us, ms, s, min, h, d, hhmmss, or a number of seconds such as 0.04 or 1/30',
  parse: (value) => (/^hhmm(ss)?$/i.test(value) || unitNamed('time', value) ? value : undefined),
};

export const traceKeys = {
  file: {
    name: 'Trace.file',
    type: path,
    help: 'A trace to use in place of the movement models: a file, a folder or an archive.',
  },
  moreFiles: { name: 'Trace.file#', type: path, help: 'Further files of the same trace, numbered from 2.' },
  include: {
    name: 'Trace.include',
    type: list(text),
    automatic: 'the files that hold a trace',
    help: 'The files to read from a folder or an archive; * stands for any text.',
  },
  format: { name: 'Trace.format', type: text, automatic: 'from the content', help: 'The format of Trace.file.' },
  range: {
    name: 'Trace.range',
    type: number({ above: 0, max: LIMITS.coordinate }),
    default: '100',
    help: 'Radio range, in metres.',
  },
  rate: { name: 'Trace.rate', type: number({ above: 0 }), default: '750k', help: 'Link rate, in bytes a second.' },
  rates: {
    name: 'Trace.rates',
    type: list(number({ min: 0 })),
    help: 'Link rates at equal steps of distance, from zero to the range, in place of Trace.rate.',
  },
  start: { name: 'Trace.start', type: number(), help: 'Leave out what comes before this time, in seconds.' },
  end: { name: 'Trace.end', type: number(), help: 'Leave out what comes after this time, in seconds.' },
  area: { name: 'Trace.area', type: list(number(), 4), help: 'Keep only the box minX, minY, maxX, maxY.' },
  sample: { name: 'Trace.sample', type: number({ above: 0, max: 1 }), help: 'Keep this share of the nodes.' },
  sampleSeed: {
    name: 'Trace.sampleSeed',
    type: number({ whole: true }),
    default: '1',
    help: 'Decides which nodes Trace.sample keeps.',
  },
  shift: {
    name: 'Trace.shift',
    type: list(number({ min: -LIMITS.coordinate, max: LIMITS.coordinate }), 2),
    help: 'Add these metres to every x and y, after all else is read and cut.',
  },
  step: {
    name: 'Trace.step',
    type: number({ min: 0.001 }),
    automatic: "the trace's own steps, or 1 for waypoints",
    help: 'Resample the positions at this interval, in seconds.',
  },
  maxGap: {
    name: 'Trace.maxGap',
    type: number({ min: 0 }),
    automatic: "600 for one-movement, from the nodes' pace for GPS logs, otherwise 0",
    help: 'A node that misses steps is interpolated if its samples are at most this many seconds apart.',
  },
  coordinates: {
    name: 'Trace.coordinates',
    type: choice('metres', 'meters', 'degrees'),
    automatic: 'what the file says, otherwise metres',
    help: 'With degrees, x is the longitude and y the latitude, and both are projected to metres.',
  },
  columns: {
    name: 'Trace.columns',
    type: columnNames,
    automatic: "the header, or the format's own order",
    help: 'Names the columns of a table, such as id, time, -, x, y.',
  },
  timeUnit: {
    name: 'Trace.timeUnit',
    type: timeUnit,
    automatic: 'the unit in the header, otherwise s',
    help: "The unit of a table's times and durations, or the seconds in one of its frames or steps.",
  },
  dateOrder: {
    name: 'Trace.dateOrder',
    type: choice('day-first', 'month-first'),
    automatic: 'what a day past the 12th shows',
    help: 'How to read dates such as 01/03/2031, in a trace and in a request log.',
  },
  idFrom: {
    name: 'Trace.idFrom',
    type: choice('file', 'folder', 'path'),
    automatic: "the table's ids, otherwise the part of the path that tells the nodes apart",
    help: "What names the node of a file: its name, its folder, or both. It is put before a table's own ids.",
  },
  lengthUnit: {
    name: 'Trace.lengthUnit',
    type: choice('mm', 'cm', 'm', 'km', 'ft', 'mi'),
    automatic: 'the unit in the header, otherwise m',
    help: "The unit of a table's coordinates.",
  },
  decimal: {
    name: 'Trace.decimal',
    type: choice('point', 'comma'),
    automatic: 'from the content',
    help: 'The decimal mark.',
  },
  encoding: {
    name: 'Trace.encoding',
    type: text,
    automatic: 'what the file marks, otherwise UTF-8 or Windows-1252',
    help: 'The code page of a trace that marks none, such as gbk or windows-1251.',
  },
  skipBadRows: {
    name: 'Trace.skipBadRows',
    type: boolean,
    default: 'false',
    help: 'Count bad rows and go on, and keep what comes before a cut.',
  },
  external: {
    name: 'Trace.external',
    type: boolean,
    automatic: 'false for haggle, true for sightings',
    help: 'Keep the devices that were seen but did not observe.',
  },
  minContact: {
    name: 'Trace.minContact',
    type: number({ min: 0, max: LIMITS.spanSeconds }),
    automatic: 'the scanning period for sightings, otherwise 0',
    help: 'In a trace of contacts, lengthen shorter ones to this many seconds.',
  },
  activity: {
    name: 'Trace.activity',
    type: path,
    automatic: 'FILE.activity, if it exists',
    help: 'When the nodes of a one-paths or ns2 trace are present.',
  },
  setdest: {
    name: 'Trace.setdest',
    type: choice('goal', 'sample'),
    automatic: "sample for the files of SUMO's traceExporter.py, otherwise goal",
    help: 'Whether a setdest in an ns2 trace says where its node is going, or where it is.',
  },
} satisfies Record<string, Key>;

/** The paths in `Trace.file`, `Trace.file2` and so on. */
export function tracePaths(settings: Settings): string[] {
  if (!settings.has(traceKeys.file.name)) return [];
  const names = [...settings.entries.keys()].filter((name) => /^Trace\.file\d*$/.test(name));
  return names.sort((p, q) => p.length - q.length || (p < q ? -1 : 1)).flatMap((name) => settings.path(name) ?? []);
}
