/** A table of contacts: `a,b,start,end`. */
import { traceKeys as keys } from '../settings/keys/trace.js';
import type { Timeline } from '../timeline/model.js';
import type { ContactList } from './common/contact-list.js';
import { unescapeFor } from './common/ids.js';
import type { TraceInput } from './common/input.js';
import { cached, csvCell, type Target } from './common/target.js';

export const CONTACT_COLUMNS = {
  a: ['node1', 'node_1', 'node_a', 'id1', 'id_1', 'host1', 'source', 'src', 'from', 'observer', 'u', 'i'],
  b: ['node2', 'node_2', 'node_b', 'id2', 'id_2', 'host2', 'target', 'dst', 'to', 'seen', 'v', 'j'],
  start: ['start_time', 'starttime', 't_start', 'begin', 'up'],
  end: ['end_time', 'endtime', 't_end', 'stop', 'down'],
};

export async function readContactsCsv(input: TraceInput, list: ContactList): Promise<void> {
  const layout = await input.tableLayout(CONTACT_COLUMNS, (_, { firstLine }) => {
    if (input.settings.has(keys.format.name)) return Object.keys(CONTACT_COLUMNS);
    throw input.fault('there is no header; name the columns, as in --set Trace.columns=a,b,start,end', firstLine);
  });
  const { at, names } = layout;
  const ids = list.book.table(unescapeFor(layout));
  const listed = names.join(', ').slice(0, 80);
  await input.scan(layout, {
    row(row) {
      row.expect(names.length, listed);
      const [start, end] = [row.time(at.start, 'the start'), row.time(at.end, 'the end')];
      list.add(row.lookUp(at.a, ids), row.lookUp(at.b, ids), start, end);
    },
  });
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
