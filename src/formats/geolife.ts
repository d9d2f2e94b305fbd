/** GeoLife's `USER/Trajectory/START.plt`: six lines of preamble, then `lat,lon,0,altitude,days,date,time`. */
import { resolve, sep } from 'node:path';
import { POSITION_COLUMNS, POSITION_EXTRAS } from '../io/columns/names.js';
import { rowsBelow } from '../io/layout.js';
import { readHead } from '../io/text.js';
import { traceKeys as keys } from '../settings/keys/trace.js';
import { idOfFile } from './common/file-ids.js';
import type { TraceInput } from './common/input.js';
import type { Samples } from './samples/samples.js';
import { layoutOf } from './tables/layout.js';
import { readPositions } from './tables/positions.js';

const PREAMBLE_LINES = 6;
const HEADINGS = ['lat', 'lon', '-', '-', '-', 'date', 'time'];

export function isGeoLife(head: readonly string[]): boolean {
  return /^\s*Geolife trajectory/i.test(head[0]);
}

export async function readGeoLife(input: TraceInput, samples: Samples): Promise<void> {
  const head = await readHead(input, 4096);
  if (!isGeoLife(head)) throw input.fault('expected the line "Geolife trajectory"', 1);
  const naming = { separator: ',', decimalComma: false, firstLine: PREAMBLE_LINES + 1, headings: HEADINGS } as const;
  const kind = { names: { ...POSITION_COLUMNS, ...POSITION_EXTRAS }, example: HEADINGS.join(',') };
  const layout = layoutOf(input, naming, kind, rowsBelow(head, PREAMBLE_LINES, ','));
  const [user, folder] = resolve(input.path).split(sep).slice(-3);
  const isOfUser = /^trajectory$/i.test(folder) && !input.settings.has(keys.idFrom.name);
  await readPositions(input, samples, layout, isOfUser ? user : idOfFile(input));
}
