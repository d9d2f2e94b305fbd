/** SUMO's floating car data as a table, from SUMO itself or from its xml2csv.py. Columns are ELEMENT_ATTRIBUTE. */
import { locateColumns, SUMO_COLUMNS } from '../io/columns/names.js';
import { Course } from './common/course.js';
import { unescapeFor } from './common/ids.js';
import type { TraceInput } from './common/input.js';
import { cached, csvCell, type FrameWriter, type Target } from './common/target.js';
import type { Samples } from './samples/samples.js';
import { NO_POSITIONS, SUMO_KINDS, sumoKindOf } from './sumo-fcd.js';
import { tableLayout } from './tables/layout.js';

const ATTRIBUTES = ['id', 'x', 'y', 'speed', 'type', 'lane', 'edge'] as const;

export async function readSumoCsv(input: TraceInput, samples: Samples): Promise<void> {
  const layout = await tableLayout(input, {
    names: SUMO_COLUMNS,
    example: 'timestep_time,vehicle_id,vehicle_x,vehicle_y',
    unnamed() {
      throw input.fault('expected a header with timestep_time, vehicle_id, vehicle_x and vehicle_y', 1);
    },
  });
  const {
    headings: names,
    at: { timestep_time: timeAt },
  } = layout.columns;
  const unescape = unescapeFor(layout);
  const [lanes, edges] = (['lane', 'edge'] as const).map((kind) => samples.placeTable(kind, unescape));
  const kinds = SUMO_KINDS.flatMap((kind) => {
    const places = locateColumns(names, Object.fromEntries(ATTRIBUTES.map((name) => [`${kind}_${name}`, []])));
    const [id, x, y, speed, type, lane, edge] = Object.values(places);
    if (id < 0) return [];
    if (x < 0 || y < 0) throw input.fault(`there is no ${kind}_x and ${kind}_y, ${NO_POSITIONS}`, layout.firstLine - 1);
    return [{ kind, ids: samples.book.table(unescape, kind), id, x, y, speed, type, lane, edge }];
  });

  await input.scan(layout, {
    row(row) {
      // An empty step has a time and nothing else.
      if (row.count > 1 || !row.ended || timeAt > 0) row.expect(names.length, 'as in the header');
      const time = row.time(timeAt);
      for (const at of kinds) {
        if (row.isEmpty(at.id) && row.isEmpty(at.x)) continue;
        const node = row.lookUp(at.id, at.ids);
        const speed = row.isEmpty(at.speed) ? NaN : row.number(at.speed, 'the speed');
        let place = row.isEmpty(at.lane) ? -1 : row.lookUp(at.lane, lanes);
        if (place < 0 && !row.isEmpty(at.edge)) place = row.lookUp(at.edge, edges);
        samples.groups[node] ??= (at.kind === 'vehicle' && unescape(row.text(at.type))) || at.kind;
        samples.add(time, node, row.number(at.x, 'x'), row.number(at.y, 'y'), speed, place);
      }
      samples.step(time);
    },
  });
}

/** Half of a real network's roads have names such as `-2328#1_0`, which other tools must match and which compute nothing. */
function roadCell(name: string): string {
  return /^-\d[\d#_]*$/.test(name) ? name : csvCell(name);
}

export function sumoCsvWriter({ out, roster }: Target): FrameWriter {
  const course = new Course();
  const blanks = (kinds: number): string => ';'.repeat(kinds * ATTRIBUTES.length);
  const kindOf = (node: number): number => SUMO_KINDS.indexOf(sumoKindOf(roster.groups[node]));
  const opening = cached((node) => `${blanks(kindOf(node))};${csvCell(roster.ids[node])};`);
  const type = cached((node) => `;${kindOf(node) === 0 ? csvCell(roster.groups[node]) : ''}`);
  const closing = cached((node) => `${blanks(SUMO_KINDS.length - 1 - kindOf(node))}\n`);
  const road = cached((place) => {
    const { lane, edge } = roster.places[place];
    return lane === undefined ? `;;${roadCell(edge)}` : `;${roadCell(lane)};`;
  });
  const columns = SUMO_KINDS.flatMap((kind) => ATTRIBUTES.map((name) => `${kind}_${name}`));
  out.text(`timestep_time;${columns.join(';')}\n`);
  return {
    step(frame) {
      if (frame.count === 0) out.number(frame.time).text(`${blanks(SUMO_KINDS.length)}\n`);
      for (let i = 0; i < frame.count; i++) {
        const node = frame.node[i];
        course.follow(frame, i);
        out.number(frame.time).text(opening(node)).number(frame.x[i]).text(';').number(frame.y[i]);
        out.text(';').number(course.speed).text(type(node));
        out.text(frame.place[i] < 0 ? ';;' : road(frame.place[i])).text(closing(node));
      }
    },
  };
}
