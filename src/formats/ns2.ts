/**
 * ns-2 movement: `$node_(i) set X_ v` and `$ns_ at t "$node_(i) setdest x y speed"`. The Tcl is parsed, never run.
 * The format cannot say that a node is absent, so we say it in comments, which ns-2 and ns-3 pass over.
 */
import { notANumber, parseDecimal, quoted } from '../io/numbers.js';
import type { Row, RowVisitor } from '../io/rows.js';
import { PLAIN_WORDS, type TraceInput } from './common/input.js';
import type { PathWriter } from './common/paths.js';
import { cached, type Target } from './common/target.js';
import type { Waypoints } from './common/waypoints.js';

/** A `setdest`; or, with no speed, a jump along the axes that it gives. */
interface Order {
  readonly line: number;
  readonly time: number;
  readonly x?: number;
  readonly y?: number;
  readonly speed?: number;
}

interface Script {
  x?: number;
  y?: number;
  readonly orders: Order[];
  readonly switches: { time: number; on: boolean }[];
}

const TIMED = /^\$ns_? at (\S+) (.*)$/;
const COMMAND =
  /^\\?\$node_?\((\d+)\) (?:set ([XYZ])_ (\S+)|setdest (\S+) (\S+) (\S+)|(start|stop|reset|random-motion 0))$/;
/** As SUMO's traceExporter.py writes an activity file. */
const ACTIVITY = /^\\?\$g\((\d+)\) (start|stop)$/;
const NOT_MOVEMENT = /^(\\?\$god_|set god_)/;

/** Adding up speeds and times leaves errors of about this size. */
const SLACK = 1e-6;

/** Follows one node's orders. A new one cuts short the move that is under way. */
function follow(
  input: TraceInput,
  script: Script,
  start: number,
  add: (time: number, x: number, y: number) => void,
): void {
  let [time, x, y] = [start, script.x ?? NaN, script.y ?? NaN];
  let goal: { time: number; x: number; y: number } | undefined;
  const reach = (at: number, toX: number, toY: number): void => {
    if (at === time && toX === x && toY === y) return;
    add(at, toX, toY);
    [time, x, y] = [at, toX, toY];
  };
  const advance = (to: number): void => {
    if (goal && goal.time > to + SLACK) {
      const part = (to - time) / (goal.time - time);
      reach(to, x + part * (goal.x - x), y + part * (goal.y - y));
    } else if (goal) reach(goal.time > to - SLACK ? to : goal.time, goal.x, goal.y);
    goal = undefined;
  };
  add(time, x, y);
  for (const order of script.orders) {
    input.place = { file: input.file, line: order.line };
    advance(order.time);
    reach(order.time, x, y);
    const [toX, toY] = [order.x ?? x, order.y ?? y];
    if (order.speed === undefined) reach(time, toX, toY);
    else if (order.speed > 0) goal = { time: time + Math.hypot(toX - x, toY - y) / order.speed, x: toX, y: toY };
  }
  if (goal) reach(Math.max(time, Math.round(goal.time * 1e6) / 1e6), goal.x, goal.y);
}

function visitorFor(input: TraceInput, scriptOf: (id: string) => Script, span: number[]): RowVisitor {
  const number = (text: string, what: string): number => {
    const value = parseDecimal(text);
    if (Number.isNaN(value)) throw input.badRow(notANumber(what, text));
    return value;
  };
  const timeOf = (text: string): number => input.checkTime(number(text, 'the time'));
  const readCommand = (row: Row): void => {
    const words = Array.from({ length: row.count }, (_, cell) => row.text(cell)).join(' ');
    const line = words
      .replace(/[;#].*/, '')
      .replace(/\s+/g, ' ')
      .trim();
    const [, when, command = line] = TIMED.exec(line) ?? [];
    if (NOT_MOVEMENT.test(command)) return;
    const [, id, axis, value, x, y, speed] = COMMAND.exec(command) ?? [];
    const time = when === undefined ? undefined : timeOf(when);
    const switched = time === undefined ? null : ACTIVITY.exec(command);
    if (switched) scriptOf(switched[1]).switches.push({ time: time ?? 0, on: switched[2] === 'start' });
    else if (id === undefined)
      throw row.fault(`expected "set X_", "set Y_" or "setdest" for a node, not ${quoted(line)}`);
    else if (axis === 'X' || axis === 'Y') {
      const place = { [axis.toLowerCase()]: number(value, axis) };
      if (time === undefined) Object.assign(scriptOf(id), place);
      else scriptOf(id).orders.push({ line: row.line, time, ...place });
    } else if (speed !== undefined) {
      const order = {
        line: row.line,
        time: time ?? 0,
        x: number(x, 'x'),
        y: number(y, 'y'),
        speed: number(speed, 'the speed'),
      };
      if (order.speed < 0) throw row.fault('the speed is negative');
      scriptOf(id).orders.push(order);
    }
  };
  return {
    row: readCommand,
    remark(remark) {
      const text = remark.replace(/\s+/g, ' ');
      const [, id, verb, time] = /^# node (\d+) (enters|leaves) at (\S+)$/.exec(text) ?? [];
      if (id !== undefined) scriptOf(id).switches.push({ time: timeOf(time), on: verb === 'enters' });
      const ends = /^# the trace runs from (\S+) to (\S+)$/.exec(text);
      if (ends) span.splice(0, 2, timeOf(ends[1]), timeOf(ends[2]));
    },
  };
}

export async function readNs2(input: TraceInput, waypoints: Waypoints): Promise<void> {
  const scripts = new Map<number, Script>();
  const scriptOf = (id: string): Script => {
    const node = waypoints.book.numberOf(id.replace(/^0+(?=\d)/, ''));
    if (!scripts.has(node)) scripts.set(node, { orders: [], switches: [] });
    return scripts.get(node)!;
  };
  const span: number[] = [];
  const visitor = visitorFor(input, scriptOf, span);
  await input.scan(PLAIN_WORDS, visitor);
  const activity = waypoints.activityFile();
  if (activity !== undefined) await input.scan(PLAIN_WORDS, visitor, activity);
  input.place = { file: input.file };

  let start = span[0] ?? 0;
  for (const { orders } of scripts.values()) {
    orders.sort((p, q) => p.time - q.time);
    if (orders[0]?.time < start) start = Math.floor(orders[0].time);
  }
  span.forEach((time) => waypoints.cover(time));
  for (const [node, script] of scripts) {
    const id = waypoints.book.ids[node];
    if (script.x === undefined || script.y === undefined) {
      script.x ??= script.orders.find(({ x }) => x !== undefined)?.x;
      script.y ??= script.orders.find(({ y }) => y !== undefined)?.y;
      if (script.x === undefined || script.y === undefined) throw input.fault(`node ${id} has no position`);
      input.warn('some nodes have no "set X_" and "set Y_", and start at their first destination');
    }
    follow(input, script, start, (time, x, y) => waypoints.add(node, time, x, y));
    script.switches.sort((p, q) => p.time - q.time);
    script.switches.forEach(({ time, on }, i, all) => {
      if (on) waypoints.stay(id, time, all[i + 1]?.time ?? Infinity);
      else if (i === 0) waypoints.stay(id, start, time);
    });
  }
  // A speed that was rounded may carry the last move a little past the end that the file states.
  if (waypoints.end - span[1] < 0.001) waypoints.end = span[1];
}

export function ns2Writer(target: Target): PathWriter {
  const { out } = target;
  const name = cached((node) => `$node_(${target.nameOf(node)})`);
  const setdest = cached((node) => ` "${name(node)} setdest `);
  const placed = new Set<number>();
  let [negative, absences] = [false, 0];
  const jump = (node: number, time: number, x: number, y: number): void => {
    out.text(`$ns_ at ${time} "${name(node)} set X_ ${x}"\n$ns_ at ${time} "${name(node)} set Y_ ${y}"\n`);
  };
  const entries = new Set<number>();
  return {
    enter(node, { time, x, y }) {
      out.text(`# node ${target.nameOf(node)} enters at ${time}\n`);
      if (placed.has(node)) jump(node, time, x, y);
      else out.text(`${name(node)} set X_ ${x}\n${name(node)} set Y_ ${y}\n${name(node)} set Z_ 0\n`);
      placed.add(node);
      if (entries.size < 2) entries.add(time);
      negative ||= time < 0 || x < 0 || y < 0;
    },
    move(node, from, to) {
      if (from.samePlaceAs(to)) return;
      negative ||= to.x < 0 || to.y < 0;
      if (from.time === to.time) return jump(node, to.time, to.x, to.y);
      const dx = to.x - from.x;
      const dy = to.y - from.y;
      const seconds = to.time - from.time;
      const speed = Math.sqrt(dx * dx + dy * dy) / seconds;
      out.text('$ns_ at ').number(from.time).text(setdest(node)).number(to.x).text(' ').number(to.y).text(' ');
      // Nine decimals are quick to write. Rounded up, they bring the node in on time, or too little early to matter.
      if (seconds < 500 * speed && speed < 1e6) out.scaled(Math.ceil(speed * 1e9 - 1e-3), 1e9);
      else out.number(speed);
      out.text('"\n');
    },
    leave(node, time) {
      absences++;
      out.text(`# node ${target.nameOf(node)} leaves at ${time}\n`);
    },
    finish(start, end) {
      out.text(`# the trace runs from ${start} to ${end}\n`);
      if (negative)
        target.warn('some times or coordinates are negative, which ns-2 itself refuses; they were not moved');
      if (absences > 0 || entries.size > 1) {
        target.warn('nodes come and go, which only comments in the file say; ns-2 and ns-3 keep every node throughout');
      }
    },
  };
}
