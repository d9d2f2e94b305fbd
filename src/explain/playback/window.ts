/** The stretch of a run that the page plays. */
import { InputError } from '../../errors.js';
import { fixed } from '../../report/numbers.js';
import type { Timeline } from '../../timeline/model.js';
import { presentSeconds } from '../../timeline/presence.js';
import { firstAbove } from '../../util/search.js';
import { Rows } from './rows.js';

/** What a window that we choose may hold. It is never cut below ten minutes. */
const COMFORTABLE = { contacts: 400_000, nodeSeconds: 1_000_000, seconds: 600 };
const MOST_TICKS = 2 ** 30;

/** A run's times, in seconds on the trace's clock. */
export interface RunTimes {
  readonly start: number;
  readonly measureFrom: number;
  readonly end: number;
}

export interface WindowBounds {
  readonly start?: number;
  readonly end?: number;
}

export class Window {
  /** A millisecond, unless the window is too long to count in those. */
  readonly tick: number;

  constructor(
    readonly from: number,
    readonly until: number,
  ) {
    this.tick = Math.max(1e-3, (2 * (until - from)) / MOST_TICKS);
  }

  has(time: number): boolean {
    return time >= this.from && time <= this.until;
  }

  ticks(time: number): number {
    return Math.max(0, Math.min(MOST_TICKS, Math.round((time - this.from) / this.tick)));
  }
}

/** Gathers spans, cut to a window. */
export class SpanRows extends Rows<'start' | 'length' | 'node' | 'other'> {
  constructor(private readonly window: Window) {
    super(['start', 'length', 'node', 'other']);
  }

  addSpan(from: number, until: number, node: number, other = 0): void {
    const { window } = this;
    if (from > window.until || until < window.from || (until === window.from && from < until)) return;
    const start = window.ticks(from);
    // What outlasts the window is still there at its last tick.
    const end = until > window.until ? window.ticks(window.until) + 1 : window.ticks(until);
    this.add(start, Math.max(1, end - start), node, other);
  }
}

export function nodeSeconds({ nodes }: Timeline, from: number, until: number): number {
  return nodes.ids.reduce((sum, _, node) => sum + presentSeconds(nodes, node, from, until), 0);
}

export function seconds(time: number): string {
  return `${fixed(time, Number.isInteger(time) ? 0 : 1)} s`;
}

function isComfortable(timeline: Timeline, from: number, until: number): boolean {
  const { start } = timeline.contacts;
  if (firstAbove(start, until) - firstAbove(start, from) > COMFORTABLE.contacts) return false;
  return !timeline.tracks || nodeSeconds(timeline, from, until) <= COMFORTABLE.nodeSeconds;
}

/** Without a bounds, it is the measured time, or as much of its beginning as makes a light page. */
export function chooseWindow(timeline: Timeline, run: RunTimes, { start, end }: WindowBounds): Window {
  const lasts = `the run lasts from ${seconds(run.start)} to ${seconds(run.end)} on the trace's clock`;
  if (start !== undefined && start >= run.end) throw new InputError(`this is too late: ${lasts}`, { file: '--start' });
  if (end !== undefined && end <= run.start) throw new InputError(`this is too early: ${lasts}`, { file: '--end' });
  const last = Math.min(end ?? run.end, run.end);
  const first = Math.max(run.start, start ?? (run.measureFrom < last ? run.measureFrom : run.start));
  if (start !== undefined && end !== undefined) return new Window(first, last);

  const lasting = (length: number): [number, number] =>
    end === undefined ? [first, Math.min(last, first + length)] : [Math.max(first, last - length), last];
  let length = COMFORTABLE.seconds;
  while (length < last - first && isComfortable(timeline, ...lasting(2 * length))) length *= 2;
  return new Window(...lasting(length));
}
