import FlatQueue from 'flatqueue';
import type { Course } from '../../contacts/course.js';
import { Cruise, type CoursePlace } from '../../contacts/cruise.js';
import type { Activity } from '../activity.js';
import type { Clock } from '../clock.js';
import type { Point } from './map/wkt.js';

export interface Trip {
  readonly course: Course;
  /** Metres a second, unless the course has speeds of its own. */
  readonly speed: number;
  /** Puts the host here first. */
  readonly jumpTo?: Point;
}

/**
 * A host's life. It yields a trip, and goes on in the step in which the host arrives; or it yields a time, and goes on
 * in the first later step that has reached it. Its first yield is a time.
 */
export type Script<Result = void> = Generator<Trip | number, Result, undefined>;

/** The time for a script to yield in order to sleep until `wake`. */
export const UNTIL_WOKEN = Infinity;

/** Hears of each host's cruises in order. `opening` is set for the first cruise of a trip. */
export type CruiseListener = (host: number, cruise: Cruise, opening: boolean) => void;

interface Host {
  readonly script: Script | undefined;
  readonly activity: Activity;
  place: Point;
}

/**
 * Plans whole trips ahead. All hosts draw from one random stream, so their scripts must run in the order of step and
 * then address; a queue keyed that way skips every step in which a host only travels or waits.
 */
export class Planner {
  /** What the clock shows to the script that is running. */
  now: number;
  readonly startingPlaces: Point[] = [];
  readonly listeners: CruiseListener[] = [];
  private readonly hosts: Host[] = [];
  private readonly queue = new FlatQueue<number>();
  private step = -1;
  private running = 0;

  constructor(
    private readonly clock: Clock,
    private readonly hostCount: number,
  ) {
    this.now = clock.timeOf(0);
  }

  /** Adds the host with the next address, and runs its script up to its first wait. */
  add(place: Point, script: Script | undefined, activity: Activity): void {
    this.startingPlaces.push(place);
    this.hosts.push({ place, script, activity });
    this.resume(this.hosts.length - 1);
  }

  /** Resumes a sleeping host in the step in which it would first have noticed what the running script just did. */
  wake(address: number): void {
    this.schedule(address, address > this.running ? this.step : this.step + 1);
  }

  /** Whether a host's timetable lets it move at a time. */
  isActive(address: number, time: number): boolean {
    return this.hosts[address].activity.isOnAt(time);
  }

  /** Plans every trip that starts before a state. */
  planUntil(state: number): void {
    const { queue, hostCount } = this;
    while (queue.length > 0 && queue.peekValue()! < state * hostCount) {
      this.step = Math.floor(queue.peekValue()! / hostCount);
      this.now = this.clock.timeDuring(this.step);
      this.resume(queue.pop()!);
    }
  }

  private schedule(address: number, earliest: number): void {
    const step = this.hosts[address].activity.from(earliest);
    if (step < this.clock.last) this.queue.push(address, step * this.hostCount + address);
  }

  private resume(address: number): void {
    this.running = address;
    const order = this.hosts[address].script?.next().value ?? UNTIL_WOKEN;
    if (typeof order !== 'number') this.schedule(address, this.travel(address, order));
    else if (order !== UNTIL_WOKEN) this.schedule(address, Math.max(this.step + 1, this.clock.firstStepAt(order)));
  }

  /** Returns the step in which the host arrives, which is past the last if it never does. */
  private travel(address: number, { course, speed, jumpTo }: Trip): number {
    const { clock } = this;
    const host = this.hosts[address];
    const { x, y } = jumpTo ?? host.place;
    let place: CoursePlace = { x, y, target: 0 };
    let step = this.step;
    while (place.target < course.count && step < clock.last) {
      const stop = Math.min(host.activity.until(step), clock.sameLengthUntil(step));
      const pace = course.speeds ? course.speeds[place.target] : speed;
      const cruise = new Cruise(course, place, pace, clock.lengthOf(step), step, stop - step, stop === clock.last);
      for (const listener of this.listeners) listener(address, cruise, step === this.step);
      host.place = place = cruise.end;
      step = place.target < course.count ? host.activity.from(step + cruise.steps) : step + cruise.steps - 1;
    }
    return step;
  }
}
