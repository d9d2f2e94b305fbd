import type { Key } from '../settings/key.js';
import { firstAbove } from '../util/search.js';
import type { Clock } from './clock.js';
import type { Section } from './section.js';

/** Times in [from, to], both included. */
export type Stint = readonly [from: number, to: number];

/** When hosts move or radios are on: in listed stints, or for `on` seconds out of every `on + off`. */
export type Timetable = { readonly stints: readonly Stint[] } | Periods;

export interface Periods {
  readonly on: number;
  readonly off: number;
  readonly offset: number;
}

export function readTimetable(
  group: Section,
  timesKey: Key<number[]>,
  periodsKey: Key<number[]>,
  offsetKey: Key<number>,
): Timetable | undefined {
  const times = group.find(timesKey);
  if (times) {
    const stints = times.flatMap((from, i): Stint[] => (i % 2 === 0 ? [[from, times[i + 1]]] : []));
    if (stints.every(([from, to]) => from <= to)) return { stints };
    throw group.fault(timesKey, 'expected pairs of a start and an end that is no earlier');
  }
  const [on, off] = group.find(periodsKey) ?? [];
  if (on + off === 0) throw group.fault(periodsKey, 'the two periods cannot both be 0');
  return on === undefined ? undefined : { on, off, offset: group.get(offsetKey) };
}

/** Periods go by the whole-second clock, and are on for one second more than they say. */
export function isOn({ on, off, offset }: Periods, time: number, shift = 0): boolean {
  return (Math.round(time) + offset + shift) % (on + off) <= on;
}

export function isOnAt(timetable: Timetable, time: number): boolean {
  if (!('stints' in timetable)) return isOn(timetable, time);
  return time >= (timetable.stints.find(([, to]) => time <= to)?.[0] ?? Infinity);
}

/** The steps in which a host may move. */
export class Activity {
  private constructor(
    /** Ascending steps at which it starts, stops, starts again and so on. */
    private readonly switches: readonly number[],
    private readonly timetable?: Timetable,
  ) {}

  static readonly always = new Activity([0]);
  static readonly never = new Activity([], { stints: [] });

  static of(timetable: Timetable | undefined, clock: Clock): Activity {
    if (!timetable) return Activity.always;
    if ('stints' in timetable) return Activity.during(timetable.stints, clock);
    const switches: number[] = [];
    for (let step = 0; step < clock.last; step++) {
      if (isOn(timetable, clock.timeDuring(step)) !== (switches.length % 2 === 1)) switches.push(step);
    }
    return new Activity(switches, timetable);
  }

  /** A stint counts only from the end of those listed before it. */
  static during(stints: readonly Stint[], clock: Clock): Activity {
    const switches: number[] = [];
    let spent = 0;
    for (const [from, to] of stints) {
      const first = Math.max(spent, clock.firstStepAt(from));
      let stop = clock.firstStepAt(to);
      while (stop < clock.last && clock.timeDuring(stop) <= to) stop++;
      if (first < stop) switches.push(first, stop);
      spent = Math.max(spent, stop);
    }
    return new Activity(switches, { stints });
  }

  isOnAt(time: number): boolean {
    return !this.timetable || isOnAt(this.timetable, time);
  }

  /** The first active step from `step` on; Infinity if there is none. */
  from(step: number): number {
    const passed = firstAbove(this.switches, step);
    return passed % 2 === 1 ? step : passed < this.switches.length ? this.switches[passed] : Infinity;
  }

  /** Given an active step, where its stint ends. */
  until(step: number): number {
    const passed = firstAbove(this.switches, step);
    return passed < this.switches.length ? this.switches[passed] : Infinity;
  }
}
