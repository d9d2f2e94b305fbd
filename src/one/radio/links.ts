import { CruiseQueues } from '../../contacts/cruise-queues.js';
import type { Cruise, Walker } from '../../contacts/cruise.js';
import { findTripContacts, type ChangeListener } from '../../contacts/trip-contacts.js';
import { describePlace } from '../../errors.js';
import { eventKeys, groupKeys, scenarioKeys } from '../../settings/keys/one.js';
import type { Settings } from '../../settings/settings.js';
import { eventSources } from '../events/index.js';
import { hostGroups, type World } from '../world.js';
import { OrderedLinks } from './ordered-links.js';
import type { Play } from './passes.js';
import { orderKeyOf, type LinkListener } from './radios.js';
import { SleepFilter } from './sleep.js';
import { StepwiseLinks } from './stepwise-links.js';
import { Moment, type Traffic } from './traffic.js';

/** Steps to plan at a time when nothing looks at positions. */
const UNWATCHED_STEPS = 4096;

export interface LinkPlay extends Partial<Play> {
  /** Gives the changes of one step in the ONE's shuffled order. With `traffic` they always are. */
  readonly inOnesOrder?: boolean;
  /** Visits every host in every step even where a short cut would do, in order to check the short cut. */
  readonly stepwise?: boolean;
}

/** The key that makes a run visit every host in every step, if one does. */
export function stepwiseKeyOf(
  world: World,
  { inOnesOrder, traffic }: { readonly inOnesOrder?: boolean; readonly traffic?: Pick<Traffic, 'stepwiseKey'> },
): string | undefined {
  const { settings, radios, nodes, events, clock } = world;
  if (traffic?.stepwiseKey) return traffic.stepwiseKey;
  const sensing = settings.get(scenarioKeys.connections);
  const once = sensing && settings.get(scenarioKeys.connectOnce);
  for (const [index, group] of hostGroups(settings).entries()) {
    const equipment = radios.hosts[nodes.group.indexOf(index)];
    if (!equipment || (!equipment.timetable && (!sensing || once))) continue;
    const sleepKey = group.find(groupKeys.radioTimes) ? groupKeys.radioTimes : groupKeys.radioPeriods;
    const sleepsInTurn = equipment.timetable && (inOnesOrder || traffic || !sensing || once);
    const key = orderKeyOf(equipment, clock.interval) ?? (sleepsInTurn && sleepKey);
    if (key) return group.nameOf(key);
  }
  if (once) return traffic && scenarioKeys.connectOnce.name;
  const forced = sensing ? events.find((event) => event.forced)?.forced : undefined;
  return forced && eventSources(settings)[forced.source].nameOf(eventKeys.file);
}

export function stepwiseWarning(settings: Settings, key: string): string {
  const place = settings.place(key);
  const subject = `${place ? `${describePlace(place)}: ` : ''}${settings.supplier(key) ?? key}`;
  return `${subject} makes the run visit every host in every step, which takes several times as long`;
}

/** Plays a world to its end, and reports its links in order of time. */
export function playLinks(world: World, listener: LinkListener, options: LinkPlay = {}): void {
  const { settings, clock, planner } = world;
  if (clock.last === clock.zero) return planner.planUntil(clock.last);
  const play = { ...options, moment: options.moment ?? new Moment() };
  const sensing = settings.get(scenarioKeys.connections);
  const unsolvable = stepwiseKeyOf(world, play) ?? settings.get(scenarioKeys.connectOnce);
  if (play.stepwise || unsolvable || (!sensing && !play.traffic)) return step(world, listener, play);
  if (!play.inOnesOrder && !play.traffic) return solveUnordered(world, listener, play);

  const links = new OrderedLinks(world, listener, play);
  if (sensing) solve(world, (state, a, b, kind, near) => links.changeRange(state, a, b, kind, near));
  links.playThrough(clock.last);
  planner.planUntil(clock.last);
}

function cruisesOf({ planner }: World): CruiseQueues {
  const cruises = new CruiseQueues(planner.startingPlaces);
  planner.listeners.push((host, cruise) => cruises.add(host, cruise));
  return cruises;
}

/** Links are judged after every event too, which shows if one comes before the hosts' first move. */
function startsWithEvent({ events, clock }: World): boolean {
  return events.length > 0 && clock.stepOfEvent(events[0].time) === clock.zero;
}

function solve(world: World, onChange: ChangeListener): void {
  const { clock, planner, radios } = world;
  const first = startsWithEvent(world) ? clock.zero : clock.zero + 1;
  findTripContacts(cruisesOf(world), radios.kinds, [first, clock.last], (state) => planner.planUntil(state), onChange);
}

/** Returns a function that ends the steps up to a state, for a play that has no passes. */
export function stepper({ clock }: World, { moment, stepped }: Play): (state: number) => void {
  let ended = clock.zero;
  return (state) => {
    while (stepped && ended < state) {
      moment.step = moment.placed = ++ended;
      stepped((moment.time = clock.timeOf(ended)));
    }
  };
}

function solveUnordered(world: World, onLink: LinkListener, play: Play): void {
  const { clock, radios, events } = world;
  const stepTo = stepper(world, play);
  const listener: LinkListener = !play.stepped
    ? onLink
    : (state, time, a, b, kind, up, maker) => {
        stepTo(state - 1);
        onLink(state, time, a, b, kind, up, maker);
      };
  const sleep = radios.hosts.some(({ timetable }) => timetable) ? new SleepFilter(world, listener) : undefined;
  let [timed, time] = [clock.zero, startsWithEvent(world) ? events[0].time : 0];
  solve(world, (state, a, b, kind, up) => {
    if (state !== timed) time = clock.timeOf((timed = state));
    if (sleep) sleep.changeRange(state, time, a, b, kind, up);
    else listener(state, time, a, b, kind, up, a);
  });
  sleep?.switchUntil(Infinity);
  stepTo(clock.last);
}

function step(world: World, listener: LinkListener, play: Play): void {
  const { settings, clock, planner, radios, events } = world;
  const { moment, traffic } = play;
  const cruises = cruisesOf(world);
  const links = new StepwiseLinks(settings, radios, listener, play);
  const walking: { cruise: Cruise; walker: Walker }[] = [];
  const moveHosts = (state: number): void => {
    planner.planUntil(state);
    for (let host = 0; host < cruises.hostCount; host++) {
      const cruise = cruises.advance(host, state);
      let place = cruise.end;
      if (state < cruise.firstStep + cruise.steps && !links.isQuiet) {
        if (walking[host]?.cruise !== cruise) walking[host] = { cruise, walker: cruise.walker() };
        walking[host].walker.step();
        place = walking[host].walker;
      }
      links.x[host] = place.x;
      links.y[host] = place.y;
    }
  };

  moveHosts((moment.placed = clock.zero));
  for (let state = clock.zero + 1, next = 0; state <= clock.last; state++) {
    const time = clock.timeOf(state);
    moment.step = state;
    for (; next < events.length && events[next].time <= time; next++) {
      const { forced, message } = events[next];
      moment.time = events[next].time;
      if (forced) links.force(forced);
      if (message) traffic?.happen(message);
      links.pass();
    }
    if (!links.isQuiet || state % UNWATCHED_STEPS === 0) moveHosts(state);
    moment.time = time;
    moment.placed = state;
    links.pass();
    play.stepped?.(time);
  }
  planner.planUntil(clock.last);
}
