/**
 * SUMO's floating car data as a table, from SUMO itself or from its xml2csv.py. Columns are ELEMENT_ATTRIBUTE or, under
 * `--output.column-header plain` and `auto`, only ATTRIBUTE.
 */
import { locateColumns, SUMO_COLUMNS } from '../io/columns/names.js';
import { NameTable } from '../io/name-table.js';
import { findInRows, type Row } from '../io/rows.js';
import { Course } from './common/course.js';
import { unescapeFor } from './common/ids.js';
import type { TraceInput } from './common/input.js';
import { cached, csvCell, type FrameWriter, type Target } from './common/target.js';
import type { Samples } from './samples/samples.js';
import { NO_POSITIONS, SUMO_KINDS, sumoKindOf } from './sumo-fcd.js';
import { tableLayout, type TableLayout } from './tables/layout.js';

const ATTRIBUTES = ['id', 'x', 'y', 'speed', 'type', 'lane', 'edge'] as const;
const [VEHICLE, PERSON, CONTAINER] = [0, 1, 2];
/** Tags, and SUMO's own types. */
const KIND_NAMES = new Map([
  ['person', PERSON],
  ['container', CONTAINER],
  ['DEFAULT_PEDTYPE', PERSON],
  ['DEFAULT_CONTAINERTYPE', CONTAINER],
]);

/** All that `--fcd-output.attributes` can ask for. */
const FCD_ATTRIBUTE = new RegExp(
  '^(id|x|y|z|angle|type|speed|pos|lane|edge|slope|tag|vehicle|signals|acceleration|accelerationLat|distance|odometer|' +
    'posLat|speedLat|leaderID|leaderSpeed|leaderGap|arrivalDelay|segment|queue|entryTime|eventTime|blockTime)$',
);

/** Whether a header has SUMO's bare attributes and no other, among them one that other tables do not have. */
export function isPlainSumoHeader([first, ...others]: readonly string[]): boolean {
  const has = (name: string): boolean => others.includes(name);
  const isSumos = first === 'time' && others.every((name) => FCD_ATTRIBUTE.test(name));
  return isSumos && has('id') && ['lane', 'edge', 'pos', 'tag'].some(has);
}

type Places = Record<(typeof ATTRIBUTES)[number] | 'tag', number>;

function placesOf(headings: readonly string[], kind: string): Places {
  const spellings = (name: string): string[] => [`${kind}_${name}`, ...(kind === 'vehicle' ? [name] : [])];
  const placeOf = (name: string): number =>
    spellings(name)
      .map((spelling) => locateColumns(headings, { [spelling]: [] })[spelling])
      .find((at) => at >= 0) ?? -1;
  return Object.fromEntries([...ATTRIBUTES, 'tag'].map((name) => [name, placeOf(name)])) as Places;
}

/** SUMO itself puts persons and containers in the columns of whatever came first. Tells each row's kind. */
async function kindFinder(
  input: TraceInput,
  layout: TableLayout<string>,
  at: Places,
  usual: number,
): Promise<(row: Row) => number> {
  const kinds = new NameTable((bytes) => KIND_NAMES.get(bytes.toString()) ?? -1);
  const kindIn = (row: Row, cell: number): number => (row.isEmpty(cell) ? -1 : row.lookUp(cell, kinds));
  if (at.tag >= 0) return (row) => Math.max(VEHICLE, kindIn(row, at.tag));
  const hasLane = (row: Row): true | undefined => (row.isEmpty(at.lane) ? undefined : true);
  // In a mesoscopic run, vehicles too have an edge and no lane.
  const hasLanes = at.lane >= 0 && at.edge >= 0 && (await findInRows(input.rowsOf(layout), hasLane));
  return (row) => {
    if (hasLane(row)) return VEHICLE;
    if (row.isEmpty(at.edge)) return usual;
    const named = kindIn(row, at.type);
    if (named >= 0) return named;
    return hasLanes && usual === VEHICLE ? PERSON : usual;
  };
}

export async function readSumoCsv(input: TraceInput, samples: Samples): Promise<void> {
  const layout = await tableLayout(input, {
    names: { timestep_time: ['time'], vehicle_id: [...SUMO_COLUMNS.vehicle_id, 'id'] },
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
  const ids = SUMO_KINDS.map((kind) => samples.book.table(unescape, kind));
  const blocks = SUMO_KINDS.flatMap((name, kind) => {
    const at = placesOf(names, name);
    if (at.id < 0) return [];
    if (at.x < 0 || at.y < 0)
      throw input.fault(`there is no ${name}_x and ${name}_y, ${NO_POSITIONS}`, layout.firstLine - 1);
    return [{ kind, at }];
  });
  const kindOf = blocks.length === 1 ? await kindFinder(input, layout, blocks[0].at, blocks[0].kind) : undefined;

  await input.scan(layout, {
    row(row) {
      // An empty step has a time and nothing else.
      if (row.count > 1 || !row.ended || timeAt > 0) row.expect(names.length, 'as in the header', layout.most);
      const time = row.time(timeAt);
      for (const { kind: own, at } of blocks) {
        if (row.isEmpty(at.id) && row.isEmpty(at.x)) continue;
        const kind = kindOf?.(row) ?? own;
        const node = row.lookUp(at.id, ids[kind]);
        const speed = row.isEmpty(at.speed) ? NaN : row.number(at.speed, 'the speed');
        let place = row.isEmpty(at.lane) ? -1 : row.lookUp(at.lane, lanes);
        if (place < 0 && !row.isEmpty(at.edge)) place = row.lookUp(at.edge, edges);
        samples.groups[node] ??= (kind === VEHICLE && unescape(row.text(at.type))) || SUMO_KINDS[kind];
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
