import { isOnAt } from '../activity.js';
import type { World } from '../world.js';
import type { Equipment, LinkListener } from './radios.js';

/** A group's radios going on or off at an instant at which links are judged: the end of a step, or an event. */
interface Switch {
  readonly state: number;
  readonly time: number;
  readonly equipment: Equipment;
  readonly on: boolean;
  /** Range changes come at the end of a step. This switch is before them, or after. */
  readonly early: boolean;
}

/** In order. Radios start off, and at one instant go off before, and on after, the changes of range. */
function* switchesOf({ clock, events, radios }: World): Generator<Switch> {
  const sleepers = [...new Set(radios.hosts)].filter(({ timetable }) => timetable);
  const awake = sleepers.map(() => false);
  for (let state = clock.zero + 1, next = 0; state <= clock.last;) {
    const atEvent = next < events.length && events[next].time <= clock.timeOf(state);
    const time = atEvent ? events[next++].time : clock.timeOf(state);
    for (let pass = 0; pass < 2; pass++) {
      const on = pass === 1;
      for (let i = 0; i < sleepers.length; i++) {
        if (awake[i] === on || isOnAt(sleepers[i].timetable!, time) !== on) continue;
        awake[i] = on;
        yield { state, time, equipment: sleepers[i], on, early: atEvent || !on };
      }
    }
    if (!atEvent) state++;
  }
}

/** Turns changes of range into changes of links, where whole groups of radios sleep together. */
export class SleepFilter {
  private readonly inRange = new Map<number, readonly [a: number, b: number, kind: number]>();
  private readonly asleep: Set<Equipment>;
  private readonly switches: Generator<Switch>;
  private upcoming: Switch | undefined;

  constructor(
    private readonly world: World,
    private readonly listener: LinkListener,
  ) {
    this.asleep = new Set(world.radios.hosts.filter(({ timetable }) => timetable));
    this.switches = switchesOf(world);
    this.upcoming = this.switches.next().value as Switch | undefined;
  }

  /** `state` is the one whose positions were judged. */
  changeRange(state: number, time: number, a: number, b: number, kind: number, near: boolean): void {
    this.switchUntil(state);
    const { hosts, kinds } = this.world.radios;
    const key = (a * hosts.length + b) * kinds.length + kind;
    if (near) this.inRange.set(key, [a, b, kind]);
    else this.inRange.delete(key);
    if (this.areAwake(a, b)) this.listener(state, time, a, b, kind, near, a);
  }

  /** Makes the switches that come before a state's changes of range. */
  switchUntil(state: number): void {
    const { hosts } = this.world.radios;
    while (this.upcoming && this.upcoming.state + (this.upcoming.early ? 0 : 1) <= state) {
      const { state: at, time, equipment, on } = this.upcoming;
      this.asleep.delete(equipment);
      for (const [a, b, kind] of this.inRange.values()) {
        const concerned = hosts[a] === equipment || hosts[b] === equipment;
        if (concerned && this.areAwake(a, b)) this.listener(at, time, a, b, kind, on, a);
      }
      if (!on) this.asleep.add(equipment);
      this.upcoming = this.switches.next().value as Switch | undefined;
    }
  }

  private areAwake(a: number, b: number): boolean {
    const { hosts } = this.world.radios;
    return !this.asleep.has(hosts[a]) && !this.asleep.has(hosts[b]);
  }
}
