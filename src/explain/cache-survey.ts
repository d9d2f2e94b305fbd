/** Looks at the stores and the roles at even steps. Its timers end with the requests, so they cannot lengthen a run. */
import type { World } from '../replay/world.js';
import type { Recording } from './playback/recording.js';

const FILL_STEPS = 200;
const ROLE_STEPS = 1200;

/** Calls `action` at `from`, at `until` and at even steps between, with a timer for one at a time. */
function atSteps({ agenda }: World, from: number, until: number, steps: number, action: () => void): void {
  const visit = (step: number): void => {
    action();
    if (step < steps) agenda.at(Math.min(until, from + ((until - from) * (step + 1)) / steps), visit, step + 1);
  };
  if (from <= until) agenda.at(from, visit, 0);
}

/** The share of their room that the present caches use. The list is filled as the run goes. */
export function surveyFill(world: World): [time: number, share: number][] {
  const { caching, clock, config, roles, stores } = world;
  const points: [number, number][] = [];
  const look = (): void => {
    let [used, room] = [0, 0];
    for (const node of roles.candidates) {
      if (!caching[node] || !world.isPresent(node)) continue;
      used += stores.usedBytes(node);
      room += stores.capacity(node);
    }
    if (room > 0 && room < Infinity) points.push([clock.now, used / room]);
  };
  atSteps(world, config.period.trainingEnd, config.period.end, FILL_STEPS, look);
  return points;
}

/** Returns what to call at the run's end. */
export function surveyRoles(world: World, { window, roles }: Recording): () => void {
  const { caching, clock, config, nodeCount } = world;
  const since = new Float64Array(nodeCount).fill(NaN);
  const note = (time: number, hasRole: ArrayLike<number>): void => {
    for (let node = 0; node < nodeCount; node++) {
      if (Boolean(hasRole[node]) !== Number.isNaN(since[node])) continue;
      if (!hasRole[node]) roles.addSpan(since[node], time, node);
      since[node] = hasRole[node] ? time : NaN;
    }
  };
  const [from, until] = [Math.max(window.from, config.period.trainingEnd), Math.min(window.until, config.period.end)];
  atSteps(world, from, until, ROLE_STEPS, () => note(clock.now, caching));
  return () => note(Infinity, []);
}
