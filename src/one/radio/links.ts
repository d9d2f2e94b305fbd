import { RunQueues } from '../../contacts/run-queues.js';
import type { Run, Walker } from '../../contacts/run.js';
import { findTripContacts } from '../../contacts/trip-contacts.js';
import { scenarioKeys } from '../../settings/keys/one.js';
import type { World } from '../world.js';
import { StepwiseLinks } from './stepwise-links.js';
import { isPlain, type LinkListener } from './radios.js';
import { SleepFilter } from './sleep.js';

/** Steps to plan at a time when nothing looks at positions. */
const UNWATCHED_STEPS = 4096;

/**
 * Plays a world to its end, and reports its links in order of time. With `inOnesOrder`, the changes of one step come in
 * the ONE's shuffled order too, at the price of stepping every host.
 */
export function playLinks(world: World, listener: LinkListener, inOnesOrder = false): void {
  const { settings, clock, planner, radios, events } = world;
  if (clock.last === clock.zero) return planner.planUntil(clock.last);
  const runs = new RunQueues(planner.startingPlaces);
  planner.listeners.push((host, run) => runs.add(host, run));

  const byDistance =
    settings.get(scenarioKeys.connections) &&
    !settings.get(scenarioKeys.connectOnce) &&
    radios.hosts.every((equipment) => isPlain(equipment, clock.interval)) &&
    events.every(({ forced }) => !forced);
  if (byDistance && !inOnesOrder) solve(world, runs, listener);
  else step(world, runs, listener);
}

function solve(world: World, runs: RunQueues, listener: LinkListener): void {
  const { clock, planner, radios, events } = world;
  const sleep = radios.hosts.some(({ timetable }) => timetable) ? new SleepFilter(world, listener) : undefined;
  // Links are judged after every event too, which shows if one comes before the hosts' first move.
  const early = events.length > 0 && clock.stepOfEvent(events[0].time) === clock.zero;
  let [timed, time] = [clock.zero, early ? events[0].time : 0];
  findTripContacts(
    runs,
    radios.kinds,
    [early ? clock.zero : clock.zero + 1, clock.last],
    (state) => planner.planUntil(state),
    (state, a, b, kind, up) => {
      if (state !== timed) time = clock.timeOf((timed = state));
      if (sleep) sleep.changeRange(state, time, a, b, kind, up);
      else listener(state, time, a, b, kind, up);
    },
  );
  sleep?.switchUntil(Infinity);
}

function step({ settings, clock, planner, radios, events }: World, runs: RunQueues, listener: LinkListener): void {
  let state = clock.zero;
  const air: StepwiseLinks = new StepwiseLinks(settings, radios, (a, b, kind, up) =>
    listener(state, air.now, a, b, kind, up),
  );
  const walking: { run: Run; walker: Walker }[] = [];
  const moveHosts = (): void => {
    planner.planUntil(state);
    for (let host = 0; host < runs.hostCount; host++) {
      const run = runs.advance(host, state);
      let place = run.end;
      if (state < run.firstStep + run.steps && !air.isQuiet) {
        if (walking[host]?.run !== run) walking[host] = { run, walker: run.walker() };
        walking[host].walker.step();
        place = walking[host].walker;
      }
      air.x[host] = place.x;
      air.y[host] = place.y;
    }
  };

  moveHosts();
  for (let next = 0; state < clock.last;) {
    state++;
    const time = clock.timeOf(state);
    for (; next < events.length && events[next].time <= time; next++) {
      const { forced, count } = events[next];
      air.now = events[next].time;
      if (forced) air.force(forced);
      for (let round = 0; round < count; round++) air.round();
    }
    if (!air.isQuiet || state % UNWATCHED_STEPS === 0) moveHosts();
    air.now = time;
    air.round();
  }
  planner.planUntil(clock.last);
}
