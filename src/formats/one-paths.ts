/**
 * The ONE's external paths: a header `maxID minT maxT minX maxX minY maxY`, then lines `id t,x,y t,x,y …`. A node waits
 * at the end of one path and jumps to the start of the next. An activity file has rows `id start end`.
 */
import { isNumeric } from '../io/layout.js';
import { parseDecimal, quoted } from '../io/numbers.js';
import type { Row } from '../io/rows.js';
import { Spool } from '../io/spool.js';
import { PLAIN_WORDS, type TraceInput } from './common/input.js';
import { Bounds } from './common/options.js';
import type { PathWriter, Point } from './common/paths.js';
import type { Target } from './common/target.js';
import { ACTIVITY_SUFFIX, type Waypoints } from './common/waypoints.js';

export function isPathsHeader(cells: readonly string[]): boolean {
  return cells.length === 7 && cells.every(isNumeric);
}

/** Three numbers a point. */
function pointsOf(row: Row): number[] {
  const points: number[] = [];
  for (let cell = 1; cell < row.count; cell++) {
    const point = row.text(cell).split(',');
    const [time, x, y] = point.map((text) => parseDecimal(text));
    if (point.length !== 3 || Number.isNaN(time + x + y))
      throw row.fault(`expected time,x,y, not ${quoted(row.text(cell))}`);
    if (time < points[points.length - 3]) throw row.fault(`the time goes back, to ${time}`);
    points.push(time, x, y);
  }
  if (points.length === 0) throw row.fault('expected an id, and then points as time,x,y');
  return points;
}

interface Path {
  readonly line: number;
  readonly points: number[];
}

function joinPaths(input: TraceInput, waypoints: Waypoints, node: number, paths: Path[]): void {
  let last: number[] | undefined;
  for (const { line, points } of paths.sort((p, q) => p.points[0] - q.points[0])) {
    input.place = { file: input.file, line };
    try {
      if (last && points[0] < last[0]) throw input.badRow(`this path starts before the last one ends, at ${last[0]}`);
      if (last && points[0] > last[0]) waypoints.add(node, points[0], last[1], last[2]);
      for (let at = 0; at < points.length; at += 3) {
        waypoints.add(node, points[at], points[at + 1], points[at + 2]);
        last = points.slice(at, at + 3);
      }
    } catch (error) {
      input.badRows.drop(error);
    }
  }
}

export async function readOnePaths(input: TraceInput, waypoints: Waypoints): Promise<void> {
  const ids = waypoints.book.table((id) => id);
  // A record is a point, after its node and the line of its path.
  const spool = new Spool(5, 'key');
  let maxTime: number | undefined;
  await input.scan(PLAIN_WORDS, {
    row(row) {
      if (maxTime === undefined) {
        const cells = Array.from({ length: row.count }, (_, cell) => row.text(cell));
        if (!isPathsHeader(cells))
          throw input.fault('expected the header maxID minT maxT minX maxX minY maxY', row.line);
        waypoints.cover(row.time(1));
        waypoints.cover((maxTime = row.time(2)));
        return;
      }
      const [points, node] = [pointsOf(row), row.lookUp(0, ids)];
      for (let at = 0; at < points.length; at += 3) {
        const to = spool.append();
        spool.values.set([node, row.line, points[at], points[at + 1], points[at + 2]], to);
      }
    },
  });

  let [node, paths]: [number, Path[]] = [0, []];
  spool.drain((values, at) => {
    if (values[at] !== node) {
      joinPaths(input, waypoints, node, paths);
      [node, paths] = [values[at], []];
    }
    if (paths.at(-1)?.line !== values[at + 1]) paths.push({ line: values[at + 1], points: [] });
    paths[paths.length - 1].points.push(values[at + 2], values[at + 3], values[at + 4]);
  });
  joinPaths(input, waypoints, node, paths);

  const activity = waypoints.activityFile();
  if (activity === undefined) return;
  waypoints.staysAreComplete = true;
  const readStay = (row: Row): void => {
    row.expect(3, 'id, start, end');
    const [from, until] = [row.time(1, 'the start'), row.time(2, 'the end')];
    if (until < from) throw row.fault(`the stay ends (${until}) before it starts (${from})`);
    waypoints.stay(row.text(0), from, until >= waypoints.end ? Infinity : until);
  };
  await input.scan(PLAIN_WORDS, { row: readStay }, { path: activity });
}

/** A path is written out once it is this long, so that memory does not grow with the trace. */
const PATH_LENGTH = 1000;

export function onePathsWriter(target: Target): PathWriter {
  const { out } = target;
  const activity = target.beside(ACTIVITY_SUFFIX);
  const bounds = new Bounds();
  const open = new Map<number, { since: number; path: string }>();
  // A stay that ends at the trace's last instant would read as one that never ends, so those wait for the end.
  const latest = { time: -Infinity, stays: [] as string[] };

  const textOf = ({ time, x, y }: Point): string => (bounds.add(x, y), ` ${time},${x},${y}`);
  const endPath = (node: number, stay: { path: string }): void => {
    if (stay.path) out.text(target.nameOf(node)).text(stay.path).text('\n');
    stay.path = '';
  };
  const writeLatest = (until: number): void => {
    for (const stay of latest.stays.splice(0)) activity.text(`${stay} ${until}\n`);
  };
  return {
    enter: (node, at) => void open.set(node, { since: at.time, path: textOf(at) }),
    move(node, from, to) {
      const stay = open.get(node)!;
      // The ONE passes over a wait or a jump inside a path, so each ends one.
      if (from.samePlaceAs(to) || from.time === to.time || stay.path.length > PATH_LENGTH) endPath(node, stay);
      if (from.samePlaceAs(to)) return;
      stay.path += (stay.path === '' && from.time < to.time ? textOf(from) : '') + textOf(to);
    },
    leave(node, time) {
      const stay = open.get(node)!;
      endPath(node, stay);
      open.delete(node);
      const row = `${target.nameOf(node)} ${stay.since}`;
      if (time < latest.time) return void activity.text(`${row} ${time}\n`);
      if (time > latest.time) writeLatest(latest.time);
      latest.time = time;
      latest.stays.push(row);
    },
    finish(start, end) {
      writeLatest(Math.min(latest.time, end - 1e-6));
      for (const [node, stay] of open) {
        endPath(node, stay);
        activity.text(`${target.nameOf(node)} ${stay.since} ${end}\n`);
      }
      const { minX, maxX, minY, maxY } = bounds;
      out.prepend(`${target.roster.ids.length - 1} ${start} ${end} ${minX} ${maxX} ${minY} ${maxY}\n`);
      if (latest.time > -Infinity) {
        target.warn("the ONE keeps an inactive node's radio on; to get the same contacts in it, use --to one-scenario");
      }
    },
  };
}
