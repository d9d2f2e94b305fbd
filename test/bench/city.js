// The shipped city as a timeline file, under the workload of configs/city-caching.txt.
import { join } from 'node:path';
import { root, timedWaycache } from './measure.js';

export const WEEK = 7 * 86400;
export const sets = (values) => Object.entries(values).flatMap(([key, value]) => ['--set', `${key}=${value}`]);
export const workload = join(root, 'configs/city-caching.txt');
/** What every scheme needs beyond the city itself. */
export const extras = { 'Trace.social': join(root, 'traces/social.csv'), 'Trace.parked': 20 };

export function cityTimeline(folder, weeks, more = {}) {
  const file = join(folder, `city-${weeks}-${Object.keys(more).length}.timeline`);
  const settings = sets({ 'Scenario.endTime': weeks * WEEK, ...more });
  timedWaycache(['convert', join(root, 'configs/city.txt'), ...settings, '--to', 'timeline', '-o', file]);
  return file;
}
