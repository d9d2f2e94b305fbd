/** Tables of positions: the Cologne trace (`time id x y speed`, no header), and any table with times, ids and places. */
import type { Columns } from '../../io/columns/columns.js';
import { POSITION_COLUMNS, POSITION_EXTRAS } from '../../io/columns/names.js';
import { isPoint, PlaceColumns } from '../../io/columns/place-columns.js';
import { distinct, otherIds, type Rows } from '../../io/columns/rivals.js';
import type { TimeColumn } from '../../io/columns/time-column.js';
import { inBaseUnit } from '../../io/columns/units.js';
import { headerAbove } from '../../io/layout.js';
import { traceKeys as keys } from '../../settings/keys/trace.js';
import { Course } from '../common/course.js';
import { idOfFile, prefixOfFile } from '../common/file-ids.js';
import { unescapeFor } from '../common/ids.js';
import type { Layout, TraceInput } from '../common/input.js';
import { cached, csvCell, type FrameWriter, type Target } from '../common/target.js';
import { guessAboutUnit } from '../plausible/guesses.js';
import type { Samples } from '../samples/samples.js';
import { doubtAboutOrder } from './cologne-order.js';
import { explainColumns, nameThem, tableLayout, type TableLayout } from './layout.js';
import { idsByRecording } from './recordings.js';

const NAMES = { ...POSITION_COLUMNS, ...POSITION_EXTRAS };
type Role = keyof typeof NAMES;

const EXAMPLE = 'time,id,x,y';

/** With no header, the order is Cologne's, unless the rows themselves cast doubt on it. */
function usualColumns(
  input: TraceInput,
  rows: Rows,
  { firstLine, separator }: Layout,
  head: readonly string[],
): string[] {
  const names = ['time', 'id', 'x', 'y', 'speed'].slice(0, Math.max(4, rows[0]?.length ?? 0));
  if (input.settings.has(keys.format.name) || rows.length === 0) return names;
  if (rows[0].some(isPoint)) {
    const remedy = `${nameThem('id,time,point')}, with latlon for point if the latitude comes first`;
    throw input.fault(`the columns beside POINT(...) are not clear; ${remedy}`, firstLine);
  }
  const header = headerAbove(head, firstLine, separator, NAMES);
  if (header) throw input.fault(`these are not known names of columns; ${nameThem(EXAMPLE)}`, header.line);
  const doubt = doubtAboutOrder(rows, separator === ' ');
  if (doubt) {
    const cause = `there is no header, and the columns are not clear (${doubt})`;
    throw input.fault(`${cause}; ${nameThem(EXAMPLE)} (or a,b,start,end), with - for one to skip`, firstLine);
  }
  if (separator !== ' ') {
    input.warn(`there is no header, so the columns were read as ${names.join(', ')}; see Trace.columns`);
  }
  return names;
}

/** A lone file with no column of ids is one node's, unless its rows say otherwise. */
function checkIsOneNode(input: TraceInput, columns: Columns<Role>, time: TimeColumn): void {
  const { headings, rows, at, unused } = columns;
  const timeAt = [at.time, time.form.dateAt];
  const other = otherIds(headings, -1, rows).find((column) => distinct(rows, column) > 1);
  if (other !== undefined) throw columns.fault(`there is no column id, and ${columns.quote(other)} may name the node`);
  if (
    distinct(rows, ...timeAt) < 0.8 * distinct(rows, ...timeAt, at.x, at.y) &&
    !input.settings.has(keys.idFrom.name)
  ) {
    throw columns.fault('there is no column id, but there are several positions at one time');
  }
  if (unused.length > 0)
    input.warn(`no column is called id, so all rows are one node's; not used: ${unused.join(', ').slice(0, 200)}`);
}

function noteGuesses(input: TraceInput, columns: Columns<Role>, time: TimeColumn, place: PlaceColumns): void {
  const { at, headings, rows } = columns;
  const { guesses, trace } = input;
  guesses.time = guessAboutUnit(columns, time);
  guesses.place = place.inDegrees
    ? undefined
    : `x and y were read in ${place.units[0].name} (see --length-unit and --coordinates)`;
  if (at.id < 0) return;
  const [other] = otherIds(headings, at.id, rows);
  const rival = other === undefined ? '' : `, not ${columns.quote(other)}`;
  const perFile = trace.files.length > 1 ? ', or --id-from path if each file has its own' : '';
  guesses.id = `${columns.quote(at.id)} was taken for the node${rival} (see --columns${perFile})`;
}

/** `id` names the node of a table that has no column of ids. */
export async function readPositions(
  input: TraceInput,
  samples: Samples,
  layout: TableLayout<Role>,
  id?: string,
): Promise<void> {
  const { columns, width, listed, most, dataSet } = layout;
  const { at } = columns;
  const time = columns.time('time', 'the time');
  const place = new PlaceColumns(columns);
  const speedUnit = columns.unit('speed', 'speed');
  // Beside other lengths than metres, a speed with no unit is better worked out from the moves.
  const isMetric = place.units.every(({ times, per }) => times === per);
  const speedAt = isMetric || speedUnit.name !== 'm/s' ? at.speed : -1;
  if (place.inDegrees) samples.coordinates.declareDegrees();
  else samples.coordinates.declareUnits(place.units);
  explainColumns(input, layout);
  const isUnasked = id === undefined && !input.trace.isCollection && !input.settings.has(keys.columns.name);
  if (at.id < 0 && isUnasked) checkIsOneNode(input, columns, time);
  input.clock.reads(time);
  const own = at.id < 0 ? samples.book.numberOf(id ?? idOfFile(input)) : -1;
  const unescape = unescapeFor(layout);
  const ids = samples.book.looseTable(unescape, own < 0 ? prefixOfFile(input) : '');
  const idsAt = dataSet?.recordings && idsByRecording(dataSet.recordings, samples.book, unescape);
  noteGuesses(input, columns, time, place);
  // Cologne has 300 million rows of bare numbers, which are quicker to read directly.
  const isPlain = at.x !== at.y && time.isCounted && time.form.unit.name === 's' && speedUnit.name === 'm/s';
  await input.scan(layout, {
    row(row) {
      row.expect(width, listed, most);
      if (at.time > 0) row.refuseTotals();
      // SUMO writes a step with no vehicle as a time and nothing else.
      if (own < 0 && row.isEmpty(at.id) && row.isEmpty(at.x) && row.isEmpty(at.y)) return samples.step(time.read(row));
      const node = own < 0 ? row.lookUp(at.id, idsAt ? idsAt(row, time.read(row)) : ids) : own;
      const speed = row.isEmpty(speedAt) ? NaN : row.number(speedAt, 'the speed');
      if (at.group >= 0) samples.groups[node] ??= unescape(row.text(at.group));
      if (isPlain) return samples.add(row.time(at.time), node, row.number(at.x, 'x'), row.number(at.y, 'y'), speed);
      const seconds = time.read(row);
      place.read(row);
      samples.add(seconds, node, place.x, place.y, inBaseUnit(speed, speedUnit));
    },
  });
}

export async function readPositionTable(input: TraceInput, samples: Samples): Promise<void> {
  const layout = await tableLayout<Role>(input, {
    names: NAMES,
    optional: ['id', 'speed', 'group'],
    example: EXAMPLE,
    unnamed: (...found) => usualColumns(input, ...found),
  });
  await readPositions(input, samples, layout);
}

export function cologneWriter(target: Target): FrameWriter {
  const { out } = target;
  const course = new Course();
  const id = cached((node) => ` ${target.nameOf(node)} `);
  return {
    step(frame) {
      for (let i = 0; i < frame.count; i++) {
        course.follow(frame, i);
        out.number(frame.time).text(id(frame.node[i])).number(frame.x[i]).text(' ').number(frame.y[i]);
        out.text(' ').number(course.speed).text('\n');
      }
    },
  };
}

export function positionsCsvWriter({ out, roster }: Target): FrameWriter {
  const id = cached((node) => `,${csvCell(roster.ids[node])},`);
  out.text('time,id,x,y\n');
  return {
    step({ time, count, node, x, y }) {
      for (let i = 0; i < count; i++) out.number(time).text(id(node[i])).number(x[i]).text(',').number(y[i]).text('\n');
    },
  };
}
