/** Turns ns-2 movement into waypoints. */
import { traceKeys as keys } from '../../settings/keys/trace.js';
import { stepTime } from '../../contacts/frame.js';
import { PLAIN_WORDS, type TraceInput } from '../common/input.js';
import type { Waypoints } from '../common/waypoints.js';
import { Script, type NodeScript, type Order } from './script.js';

/** Adding up speeds and times leaves errors of about this size. */
const SLACK = 1e-6;

type Add = (time: number, x: number, y: number, line?: number) => void;

/** Follows one node's orders. A new one cuts short the move that is under way. */
function follow(first: NodeScript, start: number, orders: readonly Order[], add: Add): void {
  let [time, x, y, line] = [start, first.x, first.y, orders[0]?.line];
  let goal: { time: number; x: number; y: number } | undefined;
  const reach = (at: number, toX: number, toY: number): void => {
    if (at === time && toX === x && toY === y) return;
    add(at, toX, toY, line);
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
  for (const order of orders) {
    line = order.line;
    advance(order.time);
    reach(order.time, x, y);
    const [toX, toY] = [Number.isNaN(order.x) ? x : order.x, Number.isNaN(order.y) ? y : order.y];
    if (Number.isNaN(order.speed)) reach(time, toX, toY);
    else if (order.speed > 0) goal = { time: time + Math.hypot(toX - x, toY - y) / order.speed, x: toX, y: toY };
  }
  if (goal) reach(Math.max(time, Math.round(goal.time * 1e6) / 1e6), goal.x, goal.y);
}

/** The trace starts at 0, unless its file says otherwise or no node is there yet. */
function startOf({ span, nodes, firstOrder }: Script, areSamples: boolean): number {
  if (areSamples && firstOrder < Infinity) return firstOrder;
  const entry = nodes.reduce((least, { switches: [first] }) => Math.min(least, first?.on ? first.time : 0), Infinity);
  const start = span?.[0] ?? entry;
  return firstOrder < start ? Math.floor(firstOrder) : start;
}

function placeAtFirstGoal(input: TraceInput, node: NodeScript, id: string, orders: readonly Order[]): void {
  for (const axis of ['x', 'y'] as const) {
    if (Number.isNaN(node[axis])) node[axis] = orders.find((order) => !Number.isNaN(order[axis]))?.[axis] ?? NaN;
  }
  if (Number.isNaN(node.x + node.y)) throw input.fault(`node ${id} has no position`);
  input.warn('some nodes have no "set X_" and "set Y_", and start at their first destination');
}

export async function readNs2(input: TraceInput, waypoints: Waypoints): Promise<void> {
  const script = new Script(input, waypoints.book);
  await input.scan(PLAIN_WORDS, script);
  const activity = waypoints.activityFile();
  if (activity !== undefined) await input.scan(PLAIN_WORDS, script, { path: activity });
  input.place = { file: input.file };

  const { span, exporter } = script;
  const meaning = input.settings.find(keys.setdest);
  const areSamples = meaning ? meaning === 'sample' : exporter.isExported && !span;
  const step = (waypoints.step = areSamples && exporter.step < Infinity ? exporter.step : 1);
  if (areSamples && !meaning) {
    const presence = activity === undefined ? ' and is present from its first to its last (see Trace.activity)' : '';
    input.warn(
      `read as SUMO's traceExporter.py means it: a node is at each setdest when it is given${presence}; ` +
        '--set Trace.setdest=goal reads it as ns-2 does',
    );
  }
  for (const { switches } of script.nodes) switches.sort((p, q) => p.time - q.time);
  const start = startOf(script, areSamples);
  span?.forEach((time) => waypoints.cover(time));

  script.eachNode((node, orders) => {
    const [id, own] = [waypoints.book.ids[node], script.nodes[node]];
    const add: Add = (time, x, y, line) => {
      input.place = { file: input.file, line };
      waypoints.add(node, time, x, y);
    };
    if (Number.isNaN(own.x + own.y)) placeAtFirstGoal(input, own, id, orders);
    const samples = areSamples ? orders.filter(({ speed }) => speed >= 0) : [];
    if (samples.length === 0) follow(own, start, orders, add);
    let since = samples[0]?.time;
    samples.forEach(({ time, x, y, line }, at) => {
      add(time, x, y, line);
      if (own.switches.length > 0 || samples[at + 1]?.time - time < 1.5 * step) return;
      waypoints.stay(id, since, stepTime(time, step, 1));
      since = samples[at + 1]?.time;
    });
    own.switches.forEach(({ time, on }, i, all) => {
      if (areSamples) waypoints.cover(Math.max(start, time));
      if (on) waypoints.stay(id, time, all[i + 1]?.time ?? Infinity);
      else if (i === 0) waypoints.stay(id, start, time);
    });
  });
  // A speed that was rounded may carry the last move a little past the end that the file states.
  if (span && waypoints.end - span[1] < 0.001) waypoints.end = span[1];
}
