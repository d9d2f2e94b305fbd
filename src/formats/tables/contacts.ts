/** A table of contacts, `a,b,start,end` or `a,b,start,duration`, or of sightings, `time,a,b`. */
import type { Columns } from '../../io/columns/columns.js';
import { CONTACT_COLUMNS, DURATION, INSTANT, isNamed, missingColumns, parseHeading } from '../../io/columns/names.js';
import { DAY, type TimeColumn } from '../../io/columns/time-column.js';
import { traceKeys as keys } from '../../settings/keys/trace.js';
import type { Timeline } from '../../timeline/model.js';
import type { ContactList } from '../common/contact-list.js';
import { idOfFile, prefixOfFile } from '../common/file-ids.js';
import { unescapeFor } from '../common/ids.js';
import type { TraceInput } from '../common/input.js';
import { cached, csvCell, type Target } from '../common/target.js';
import { guessAboutUnit } from '../plausible/guesses.js';
import { explainColumns, nameThem, tableLayout, type TableLayout } from './layout.js';

type Role = keyof typeof CONTACT_COLUMNS;

const EXAMPLE = 'a,b,start,end';

function checkSightings(input: TraceInput, { columns, firstLine }: TableLayout<Role>): void {
  if (!columns.is('start', INSTANT)) {
    const cause = `${missingColumns(columns.headings, CONTACT_COLUMNS)}, or a duration in place of the end`;
    throw input.fault(`${cause} (Trace.columns can name them)`, Math.max(1, firstLine - 1));
  }
  if (columns.rows[0]?.some((cell, at) => /^(up|down)$/i.test(cell) && columns.headings[at] !== '-')) {
    throw input.fault('these are events, not sightings; write them as the ONE does: time CONN a b up|down', firstLine);
  }
}

/** In a capture of packets, these count bytes. */
const DOUBTFUL_TIMES = ['length', 'up', 'down'];

function noteGuesses(input: TraceInput, columns: Columns<Role>, starts: TimeColumn, ends?: TimeColumn): void {
  const { at, headings } = columns;
  const isLength = columns.is('end', DURATION);
  input.guesses.time = guessAboutUnit(columns, starts);
  input.guesses.duration = ends && isLength ? guessAboutUnit(columns, ends) : undefined;
  if (at.a >= 0)
    input.guesses.id = `${columns.quote(at.a)} and ${columns.quote(at.b)} were taken for the nodes (see --columns)`;
  const isBare = isNamed(headings[at.end], DOUBTFUL_TIMES) && !parseHeading(headings[at.end]).unit;
  // `up` and `down` together are plain enough.
  if (isBare && !columns.is('start', DOUBTFUL_TIMES) && !input.settings.has(keys.columns.name)) {
    const meaning = isLength ? "a contact's duration" : "a contact's end";
    input.warn(`${columns.quote(at.end)} was taken for ${meaning}; if it is none, skip it with a - in --columns`);
  }
}

export async function readContactsCsv(input: TraceInput, list: ContactList): Promise<void> {
  const layout = await tableLayout<Role>(input, {
    names: CONTACT_COLUMNS,
    optional: input.trace.isCollection ? ['a', 'end'] : ['end'],
    example: EXAMPLE,
    unnamed(_, { firstLine }) {
      if (input.settings.has(keys.format.name)) return Object.keys(CONTACT_COLUMNS);
      throw input.fault(`there is no header that waycache knows; ${nameThem(EXAMPLE)}`, firstLine);
    },
  });
  const { columns, width, listed, most, dataSet } = layout;
  const { at } = columns;
  const isLength = columns.is('end', DURATION);
  const starts = columns.time('start', at.end < 0 ? 'the time' : 'the start');
  const ends = at.end < 0 ? undefined : columns.time('end', isLength ? 'the duration' : 'the end', isLength);
  if (!ends) {
    checkSightings(input, layout);
    list.areSightings = list.areInstants = true;
  }
  const seenFor = dataSet?.seenFor ?? 0;
  if (seenFor > 0) list.period = seenFor;
  explainColumns(input, layout);
  input.clock.reads(starts);
  const own = at.a < 0 ? list.book.numberOf(idOfFile(input)) : -1;
  const ids = list.book.looseTable(unescapeFor(layout), own < 0 ? prefixOfFile(input) : '');
  noteGuesses(input, columns, starts, ends);
  let empty = 0;
  await input.scan(layout, {
    row(row) {
      row.expect(width, listed, most);
      if (at.start > 0) row.refuseTotals();
      const start = starts.read(row) - seenFor;
      let end = ends ? ends.read(row) + (isLength ? start : 0) : start;
      // The date is that of the start.
      if (end < start && ends && (ends.form.dateAt >= 0 || (ends.lacksDates && start - end > DAY / 2))) end += DAY;
      // The Copenhagen study writes −1 for a scan that saw nobody, and −2 for a stranger.
      if (!ends && row.decimal(at.b) < 0) return void empty++;
      const a = at.a < 0 ? own : row.lookUp(at.a, ids);
      const days = Math.round((input.clock.onItsDay(start, a) - start) / DAY);
      list.add(a, row.lookUp(at.b, ids), start + days * DAY, end + days * DAY);
      if (!ends) list.observers.add(a);
    },
  });
  if (empty > 0) input.warn(`left out ${empty} rows with a negative id, which marks an empty scan or a stranger`);
}

/** A contact that is still up at the end of the trace ends there. */
export function writeContactsCsv({ out, roster }: Target, timeline: Timeline): void {
  const { start, end, a, b } = timeline.contacts;
  const id = cached((node) => `${csvCell(roster.ids[node])},`);
  out.text('a,b,start,end\n');
  for (let contact = 0; contact < start.length; contact++) {
    out.text(id(a[contact])).text(id(b[contact])).number(start[contact]).text(',');
    out.number(Math.min(end[contact], timeline.end)).text('\n');
  }
}
