import type { Records } from './model.js';
import type { Curve } from './playback/model.js';

const MOST_POINTS = 60;
/** With fewer behind it, a point would be mostly noise. */
const LEAST_BEHIND_A_POINT = 30;

/** The share of the requests or messages that had an outcome below `limit`, by when they were made. */
export function shareOverTime(title: string, { time, outcome }: Records, limit: number): Curve {
  const size = Math.max(LEAST_BEHIND_A_POINT, Math.ceil(time.length / MOST_POINTS));
  const count = Math.max(Math.min(1, time.length), Math.floor(time.length / size));
  const points = Array.from({ length: count }, (_, point): [number, number] => {
    const [first, end] = [point, point + 1].map((edge) => Math.round((edge * time.length) / count));
    let passed = 0;
    for (let id = first; id < end; id++) if (outcome[id] < limit) passed++;
    return [(time[first] + time[end - 1]) / 2, passed / (end - first)];
  });
  return { title, points };
}
