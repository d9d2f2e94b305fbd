/** A table of contacts, `a,b,start,end` or `a,b,start,duration`, or of sightings, `time,a,b`. */
import { CONTACT_COLUMNS, DURATION, INSTANT, missingColumns } from '../../io/columns/names.js';
import { DAY } from '../../io/columns/time-column.js';
import { traceKeys as keys } from '../../settings/keys/trace.js';
import type { Timeline } from '../../timeline/model.js';
import type { ContactList } from '../common/contact-list.js';
import { idOfFile, unescapeFor } from '../common/ids.js';
import type { TraceInput } from '../common/input.js';
import { cached, csvCell, type Target } from '../common/target.js';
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
  const { columns, width, listed } = layout;
  const { at } = columns;
  const isLength = columns.is('end', DURATION);
  const starts = columns.time('start', at.end < 0 ? 'the time' : 'the start');
  const ends = at.end < 0 ? undefined : columns.time('end', isLength ? 'the duration' : 'the end', isLength);
  if (!ends) {
    checkSightings(input, layout);
    list.areSightings = list.areInstants = true;
  }
  explainColumns(input, layout);
  const own = at.a < 0 ? list.book.numberOf(idOfFile(input)) : -1;
  const ids = list.book.looseTable(unescapeFor(layout));
  let empty = 0;
  await input.scan(layout, {
    row(row) {
      row.expect(width, listed);
      const start = starts.read(row);
      let end = ends ? ends.read(row) + (isLength ? start : 0) : start;
      // The date is that of the start.
      if (end < start && ends && ends.dateAt >= 0) end += DAY;
      // The Copenhagen study writes −1 for a scan that saw nobody, and −2 for a stranger.
      if (!ends && row.decimal(at.b) < 0) return void empty++;
      const a = at.a < 0 ? own : row.lookUp(at.a, ids);
      list.add(a, row.lookUp(at.b, ids), start, end);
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
