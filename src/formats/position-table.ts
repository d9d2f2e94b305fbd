/** Tables of positions: the Cologne trace (`time id x y speed`, no header) and CSV with `time,id,x,y`. */
import { contentLines, isNumeric, isRemark, plainName, splitCells } from '../io/layout.js';
import { traceKeys as keys } from '../settings/keys/trace.js';
import { Course } from './common/course.js';
import { unescapeFor } from './common/ids.js';
import type { Layout, TraceInput } from './common/input.js';
import { cached, csvCell, type FrameWriter, type Target } from './common/target.js';
import type { Samples } from './samples/samples.js';

const LONGITUDE = ['lon', 'lng', 'long', 'longitude'];

export const POSITION_COLUMNS = {
  time: ['t', 'timestamp', 'timestep', 'time_s', 'seconds', 'datetime', 'date_time'],
  id: ['node', 'node_id', 'nodeid', 'vehicle', 'vehicle_id', 'vehicleid', 'veh_id', 'host', 'user_id', 'name'],
  x: ['pos_x', 'x_pos', 'xpos', 'x_coord', 'x_m', ...LONGITUDE],
  y: ['pos_y', 'y_pos', 'ypos', 'y_coord', 'y_m', 'lat', 'latitude'],
};

const NAME_THEM = 'name the columns in their order, as in --set Trace.columns=time,id,x,y';

/** With no header, the order is Cologne's, unless the rows themselves cast doubt on it. */
function usualColumns(input: TraceInput, first: string[], layout: Layout, head: readonly string[]): string[] {
  const { firstLine, separator } = layout;
  const names = ['time', 'id', 'x', 'y', 'speed'].slice(0, Math.max(4, first.length));
  if (input.settings.has(keys.format.name)) return names;
  const above = head[firstLine - 2] ?? '';
  if (!isRemark(above) && splitCells(above, separator).length === first.length) {
    throw input.fault(`these are not known names of columns; ${NAME_THEM}`, firstLine - 1);
  }
  const rows = contentLines(head.slice(firstLine - 1, firstLine + 500)).map((line) => splitCells(line, separator));
  const mostly = (test: (cells: string[]) => boolean): boolean => rows.filter(test).length > rows.length / 2;
  const wrong = mostly(
    ([time = '', id = '', x = '', y = '']) =>
      ![time, x, y].every(isNumeric) || (separator !== ' ' && /^-?\d+[.,]\d*[1-9]$/.test(id)),
  );
  // Four numbers could as well be a contact: a b start end.
  if (wrong || (names.length === 4 && mostly(([, id = '']) => isNumeric(id)))) {
    throw input.fault(`there is no header, and the columns are not clear; ${NAME_THEM} (or a,b,start,end)`, firstLine);
  }
  if (separator !== ' ')
    input.warn(`there is no header, so the columns were read as ${names.join(', ')}; see Trace.columns`);
  return names;
}

export async function readPositionTable(input: TraceInput, samples: Samples): Promise<void> {
  const layout = await input.tableLayout(POSITION_COLUMNS, (...found) => usualColumns(input, ...found), {
    speed: [],
    group: ['type'],
  });
  const { at, names } = layout;
  if (LONGITUDE.includes(plainName(names[at.x]))) samples.coordinates.declareDegrees();
  const unescape = unescapeFor(layout);
  const ids = samples.book.table(unescape);
  const listed = names.join(', ').slice(0, 80);
  await input.scan(layout, {
    row(row) {
      row.expect(names.length, listed);
      const node = row.lookUp(at.id, ids);
      const speed = row.isEmpty(at.speed) ? NaN : row.number(at.speed, 'the speed');
      if (at.group >= 0) samples.groups[node] ??= unescape(row.text(at.group));
      samples.add(row.time(at.time), node, row.number(at.x, 'x'), row.number(at.y, 'y'), speed);
    },
  });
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
