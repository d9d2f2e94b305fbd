/** Messages for a trace or a scenario that has none of its own: from one node to another, both there at the time. */
import { named } from '../../settings/key.js';
import { eventKeys } from '../../settings/keys/one.js';
import type { Settings } from '../../settings/settings.js';
import { span } from '../../settings/values.js';
import type { Timeline } from '../../timeline/model.js';
import { Random } from '../../util/random.js';
import type { ExternalEvent } from '../events/model.js';

/** The ONE's default scenario makes a message every 30 s or so. That is kept unless it gives too few or too many. */
const [USUAL_GAP, FEWEST, MOST] = [30, 200, 5000];
const MOST_MESSAGES = 1e7;

const gapKey = { ...named(eventKeys.interval, 'Events1.interval'), type: span({ min: 0 }) };
const sizeKey = { ...named(eventKeys.size, 'Events1.size'), type: span({ min: 0, whole: true }) };

export function loadDefaults({ start, end }: Timeline): Record<string, string> {
  const gap = Math.max((end - start) / MOST, Math.min(USUAL_GAP, (end - start) / FEWEST));
  return {
    [gapKey.name]: [25, 35].map((part) => Number(((gap * part) / USUAL_GAP).toPrecision(2))).join(', '),
    [sizeKey.name]: '500k, 1M',
  };
}

/** Times count from the timeline's start. */
export function drawLoad({ nodes, start, end }: Timeline, settings: Settings, seed: number): ExternalEvent[] {
  const [gaps, sizes] = [settings.get(gapKey), settings.get(sizeKey)];
  if ((end - start) / ((gaps.low + gaps.high) / 2) > MOST_MESSAGES) {
    throw settings.fault(gapKey.name, 'this would make more than ten million messages');
  }
  const { presenceIndex, presentFrom, presentUntil } = nodes;
  const nodeOfStay = new Uint32Array(presentFrom.length);
  for (const node of nodes.ids.keys()) nodeOfStay.fill(node, presenceIndex[node], presenceIndex[node + 1]);
  const coming = [...presentFrom.keys()].sort((p, q) => presentFrom[q] - presentFrom[p] || q - p);
  const stays: number[] = [];

  const random = new Random(seed, 'messages');
  /** Takes a stay that has not ended out of `stays`, and drops the ended ones that it comes upon. */
  const take = (time: number): number | undefined => {
    while (stays.length > 0) {
      const at = random.below(stays.length);
      const stay = stays[at];
      stays[at] = stays[stays.length - 1];
      stays.pop();
      if (presentUntil[stay] > time) return stay;
    }
    return undefined;
  };

  const events: ExternalEvent[] = [];
  for (let time = 0; (time += random.between(gaps.low, gaps.high)) <= end - start;) {
    while (coming.length > 0 && presentFrom[coming[coming.length - 1]] <= start + time) stays.push(coming.pop()!);
    const ends = [take(start + time), take(start + time)].filter((stay) => stay !== undefined);
    stays.push(...ends);
    if (ends.length < 2) continue;
    const [from, to] = ends.map((stay) => nodeOfStay[stay]);
    const [id, size] = [`M${events.length + 1}`, sizes.low + random.below(sizes.high - sizes.low)];
    events.push({ time, message: { action: 'C', id, from, to, size, responseSize: 0, place: undefined } });
  }
  return events;
}
