/**
 * The working-day model of Ekman, Keränen, Karvo and Ott ("Working Day Movement Model", 2008), with the timing and the
 * random draws that the ONE gives it: home, the office, and sometimes an evening out, joined by car, bus or on foot.
 */
import { Course } from '../../../contacts/course.js';
import { movementKeys, workingDayKeys as keys } from '../../../settings/keys/one.js';
import type { Site } from '../map/street-map.js';
import type { Point } from '../map/wkt.js';
import type { Script, Trip } from '../planner.js';
import type { Section } from '../../section.js';
import { Pace, type Model, type MovementContext } from '../context.js';
import { BusSystem, TEMPLATE, type Rider } from './bus-system.js';
import { Nightlife, type Guest, type Party } from './nightlife.js';
import { lastNodeOf, layersOf, placeOf, ramble } from './streets.js';

/** Not 86,400. */
const DAY = 86_000;
const HOME_SIZE = 100;
const INDOOR_SPEED = 1;
/** Stands for "no limit", "uniform" or "not yet", as the key has it. */
const UNSET = -1;

/** The keys that are plain numbers. */
const HABITS = [
  'carChance',
  'wakeSpread',
  'officeSize',
  'workLength',
  'deskShape',
  'deskLeast',
  'deskMost',
  'eveningChance',
  'partyLeast',
  'partyMost',
  'stayLeast',
  'stayMost',
] as const;
type HabitName = (typeof HABITS)[number];

interface Person {
  readonly rider: Rider;
  readonly guest: Guest;
  readonly office: number;
  readonly desk: Point;
  readonly home: number;
  /** Seconds by which this person's day is ahead of the clock. */
  readonly earliness: number;
  readonly drives: boolean;
  atDesk: boolean;
}

export const workingDay: Model = (group, context) => {
  const routine = new Routine(group, context);
  routine.newPerson(TEMPLATE);
  return (address) => {
    const person = routine.newPerson(address);
    context.finalChecks.push(() => routine.check(person));
    return { place: placeOf(context, person.home), script: routine.live(person) };
  };
};

function readHabits(group: Section): Record<HabitName, number> {
  const habits = Object.fromEntries(HABITS.map((name) => [name, group.get(keys[name])])) as Record<HabitName, number>;
  if (habits.deskMost !== UNSET && habits.deskLeast >= habits.deskMost) {
    throw group.fault(keys.deskMost, 'must be above officeMinWaitTime, or -1');
  }
  return habits;
}

/** How the people of one group spend their days. */
class Routine {
  private readonly habits: Record<HabitName, number>;
  private readonly pace: Pace;
  private readonly layers: number;
  private readonly buses: BusSystem;
  private readonly nightlife: Nightlife;
  private readonly homes: Site[] | undefined;
  private readonly offices: Site[] | undefined;

  constructor(
    private readonly group: Section,
    private readonly context: MovementContext,
  ) {
    this.habits = readHabits(group);
    this.pace = new Pace(group, context);
    this.layers = layersOf(group, context);
    this.buses = BusSystem.of(group, context);
    this.nightlife = Nightlife.of(group, context);
    [this.homes, this.offices] = [keys.homes, keys.offices].map((key) => {
      const file = group.findFile(key);
      return file === undefined ? undefined : context.map.readSites(file);
    });
  }

  newPerson(address: number): Person {
    const { random, map, serials } = this.context;
    const pick = (sites: Site[]): number => {
      const site = random.pick(sites);
      return address === TEMPLATE ? 0 : site();
    };
    const office = this.offices ? pick(this.offices) : this.anyOffice();
    const desk = this.near(office, -this.habits.officeSize);
    const home = this.homes ? pick(this.homes) : random.below(map.count - 1);
    const earliness = this.drawEarliness();
    const drives = random.double() < this.habits.carChance;
    const guest = { address, serial: serials.people++, present: false };
    return { rider: this.buses.enrol(address), guest, office, desk, home, earliness, drives, atDesk: false };
  }

  /** Later groups may still bring the buses and replace the meeting spots, so this comes last. */
  check({ drives, guest }: Person): void {
    if (this.habits.eveningChance > 0) this.nightlife.spotOf(guest);
    if (drives || this.buses.stops.length > 0) return;
    throw this.group.fault(movementKeys.busSystem, 'people without a car need a group of BusMovement with this number');
  }

  *live(person: Person): Script {
    const { random, planner } = this.context;
    const { home, office, guest } = person;
    const { eveningChance, partyLeast, partyMost } = this.habits;
    yield planner.now;
    for (let at = home; ;) {
      yield* this.sleep(person, at);
      yield* this.work(person, yield* this.commute(person, home, office));
      at = office;
      if (random.double() < eveningChance) {
        const party = this.nightlife.join(guest, () => Math.trunc(random.between(partyLeast, partyMost)));
        at = yield* this.goOut(guest, party, yield* this.commute(person, office, party.spot));
      }
      at = yield* this.commute(person, at, home);
    }
  }

  private *sleep({ home, earliness }: Person, from: number): Script {
    const { planner, map } = this.context;
    const { speed, course } = this.walk(from, home);
    const bed = this.near(home, HOME_SIZE);
    yield { speed, course: map.courseThrough(course.nodes).add(bed.x, bed.y) };
    yield planner.now + (DAY - ((this.seconds() + DAY + earliness) % DAY));
    yield indoorsTo(placeOf(this.context, home));
    yield planner.now;
  }

  private *work(person: Person, from: number): Script {
    const { workLength, officeSize } = this.habits;
    let started = UNSET;
    const pauseEnd = (): number =>
      this.context.planner.now + Math.min(this.drawPause(), workLength - (this.seconds() - started));

    yield this.walk(from, person.office);
    for (;;) {
      yield pauseEnd();
      if (started === UNSET) started = this.seconds();
      if (this.seconds() - started >= workLength) break;
      person.atDesk = !person.atDesk;
      yield indoorsTo(person.atDesk ? person.desk : this.near(person.office, -officeSize));
    }
    yield indoorsTo(placeOf(this.context, person.office));
    yield pauseEnd();
  }

  /** Returns the node where the evening ends. */
  private *goOut(guest: Guest, party: Party, from: number): Script<number> {
    const { planner, random } = this.context;
    yield this.walk(from, party.spot);
    yield planner.now;
    const { trip, stay } = yield* this.nightlife.gather(party, guest, () => ({
      trip: { speed: this.pace.speed(), course: ramble(this.context, this.layers, party.spot) },
      stay: random.between(this.habits.stayLeast, this.habits.stayMost),
    }));
    yield trip;
    yield planner.now + stay;
    return lastNodeOf(trip.course);
  }

  /** Goes as far as a car or a bus helps, and returns the node from which the rest is walked. */
  private *commute({ drives, rider }: Person, from: number, to: number): Script<number> {
    const { map, planner } = this.context;
    if (drives) {
      yield { speed: this.pace.speed(), course: this.context.navigator(this.layers).course(from, to) };
      yield this.pace.waitEnd();
      return to;
    }
    let stop = this.buses.nearestStop(from);
    const lastStop = this.buses.nearestStop(to);
    if (map.distance(from, to) < map.distance(from, stop) + map.distance(to, lastStop)) {
      yield planner.now;
      return from;
    }
    let trip: Trip | undefined = this.walk(from, stop);
    while (trip) {
      yield trip;
      stop = lastNodeOf(trip.course);
      trip = yield* this.buses.waitAt(stop, rider, stop === lastStop ? () => 'leave' : () => 'board');
    }
    return stop;
  }

  private walk(from: number, to: number): Trip {
    return { speed: this.pace.speed(), course: this.context.navigator().course(from, to) };
  }

  private seconds(): number {
    return Math.round(this.context.planner.now);
  }

  /** A point of the world in the square around a node. The ONE draws those of offices mirrored: a negative side. */
  private near(node: number, side: number): Point {
    const { map, random, width, height } = this.context;
    const scatter = (centre: number, limit: number): number =>
      Math.max(0, Math.min(limit, centre + (random.double() - 0.5) * side));
    return { x: scatter(map.x[node], width), y: scatter(map.y[node], height) };
  }

  private anyOffice(): number {
    const { map, random } = this.context;
    const nodesPerOffice = Math.floor(map.count / this.group.get(keys.officeCount));
    if (nodesPerOffice === 0) throw this.group.fault(keys.officeCount, `the map has only ${map.count} points`);
    return Math.floor(random.below(map.count - 1) / nodesPerOffice);
  }

  private drawEarliness(): number {
    const { random } = this.context;
    const { wakeSpread } = this.habits;
    if (wakeSpread === 0) return 0;
    if (wakeSpread === UNSET) return random.below(DAY) - DAY / 2;
    return Math.trunc(Math.max(-DAY / 2, Math.min(DAY / 2, random.gaussian() * wakeSpread)));
  }

  /** Whole seconds from a bounded Pareto distribution. */
  private drawPause(): number {
    const { deskShape, deskLeast, deskMost } = this.habits;
    if (deskLeast === UNSET) return Infinity;
    for (;;) {
      const pause = deskLeast * (1 - this.context.random.double()) ** (-1 / deskShape);
      if (deskMost === UNSET || pause <= deskMost) return Math.trunc(pause);
    }
  }
}

function indoorsTo({ x, y }: Point): Trip {
  return { speed: INDOOR_SPEED, course: new Course().add(x, y) };
}
