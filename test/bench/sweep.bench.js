// What the pool and the journal gain and cost. Each figure is a whole process, against the same job done more simply.
import { writeFileSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { join } from 'node:path';
import { resolveReplay } from '../../dist/modules/replay/config.js';
import { replay } from '../../dist/modules/replay/replay.js';
import { buildTimeline, openScenario } from '../../dist/modules/scenario/index.js';
import { loadReplacement, loadStrategy } from '../../dist/modules/schemes/registry.js';
import { figure, root, skipped, timedWaycache } from './measure.js';

const DAY = 86_400;
const CITY = join(root, 'configs/city.txt');
const WORKLOAD = `Content.count = 2000
Content.size = 1M
Content.origins = rsu
Request.hosts = person
Request.interval = 3000, 6000
Request.ttl = 600
Cache.size = 2%
`;
const TINY = { seeds: 50, points: 100 };

export default async function (folder) {
  let sweeps = 0;
  const sweep = (...args) =>
    timedWaycache(['sweep', ...args, '--strategy', 'lce', '--no-figures', '--out', join(folder, `out${sweeps++}`)]);
  const save = (name, text) => (writeFileSync(join(folder, name), text), join(folder, name));
  const workload = save('workload.txt', WORKLOAD);
  const city = (days, ...args) => sweep(CITY, workload, '--set', `Scenario.endTime=${days * DAY}`, ...args);

  if (availableParallelism() < 2) skipped('two workers against one', 'there is one core');
  else {
    // Taken in turn, and the faster of two, since a shared machine's speed drifts from one minute to the next.
    const times = ['1', '2', '1', '2'].map((workers) => city(2, '--seeds', '400', '--workers', workers).seconds);
    const [one, two] = [Math.min(times[0], times[2]), Math.min(times[1], times[3])];
    const serial = city(2, '--seeds', '1', '--workers', '1').seconds;
    figure('400 runs on two days of the city, one worker', one, 's');
    figure('two workers against one, whole process', one / two, '×', { atLeast: 1.8 });
    figure('the same, less start-up and building the timeline', (one - serial) / (two - serial), '×', { atLeast: 1.8 });
  }

  const [one, two] = ['1', '2'].map((workers) => city(28, '--seeds', '2', '--workers', workers));
  figure('four weeks of the city, one worker', one.megabytes, 'MB');
  figure('memory that a second worker adds', 100 * (two.megabytes / one.megabytes - 1), '%', { atMost: 25 });
  const three = city(28, '--vary', 'MovementModel.rngSeed=1:3', '--workers', '1');
  figure('memory for three such timelines in turn, against one', three.megabytes / one.megabytes, '×');

  const trace = save('tiny.csv', 'a,b,start,end\n0,1,0,40\n1,2,30,70\n0,2,60,100\n');
  const tiny = save('tiny.txt', 'Content.count = 5\nContent.origins = 0\nCache.size = 40%\nRequest.interval = 20\n');
  const grid = ['--vary', `Request.ttl=1:${TINY.points}`, '--seeds', String(TINY.seeds), '--workers', '1'];
  const overhead = sweep(trace, tiny, ...grid).seconds - (await bareSeconds([trace, tiny]));
  const each = (1000 * overhead) / (TINY.points * TINY.seeds);
  figure('5,000 tiny runs: overhead over a bare loop of replays', each, 'ms a run', { atMost: 5 });
}

/** The same replays in this thread, with no plan, pool, journal or report. */
async function bareSeconds(inputs) {
  const base = await openScenario(inputs, {}, console.error);
  const timeline = await buildTimeline(base, console.error);
  const [strategy, replacement] = [(await loadStrategy('lce')).scheme, (await loadReplacement('lru')).scheme];
  const began = performance.now();
  for (let ttl = 1; ttl <= TINY.points; ttl++) {
    const settings = base.with({ 'Request.ttl': ttl });
    const config = await resolveReplay(timeline, settings, console.error);
    for (let seed = 1; seed <= TINY.seeds; seed++) replay({ timeline, config, settings, strategy, replacement, seed });
  }
  return (performance.now() - began) / 1000;
}
