// This build against an earlier one, whose built checkout WAYCACHE_BASELINE names. Every figure is of whole commands.
import { readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { cityTimeline, extras, sets, WEEK, workload } from './city.js';
import { writeCrowd } from './crowd.js';
import { figure, root, skipped, timedWaycache } from './measure.js';
import { millionRequests } from './replay.bench.js';

const BASELINE = process.env.WAYCACHE_BASELINE;
const city = join(root, 'configs/city.txt');
const fourWeeks = sets({ 'Scenario.endTime': 4 * WEEK });

function run(folder, args, strategy, options) {
  const out = join(folder, 'out');
  rmSync(out, { recursive: true, force: true });
  return timedWaycache(
    ['run', ...args, '--strategy', strategy, '--workers', '1', '--no-figures', '--out', out],
    options,
  );
}

/** Prints how many times as long the first took, by the clock and in CPU time. */
function ratio(name, slow, fast, target) {
  figure(name, slow.seconds / fast.seconds, '×', target);
  figure(
    `  in CPU time (${slow.cpuSeconds.toFixed(1)} s to ${fast.cpuSeconds.toFixed(1)} s)`,
    slow.cpuSeconds / fast.cpuSeconds,
    '×',
  );
}

function race(name, measure, atLeast) {
  if (BASELINE) ratio(name, measure({ home: BASELINE }), measure({}), { atLeast });
  else skipped(name, 'WAYCACHE_BASELINE is not set');
}

function timelines(folder) {
  const files = [];
  const convert = (options) => {
    files.push(join(folder, `built-${files.length}.timeline`));
    return timedWaycache(['convert', city, ...fourWeeks, '--to', 'timeline', '-o', files.at(-1)], options);
  };
  race('four weeks of the city, from settings to a timeline', convert, 1.5);
  if (BASELINE) figure('  the two files are equal', Number(readFileSync(files[0]).equals(readFileSync(files[1]))), '');
}

export default async function (folder) {
  const kept = { env: { WAYCACHE_CACHE: '', XDG_CACHE_HOME: folder } };
  timelines(folder);

  const [first, second] = [0, 1].map(() => run(folder, [city, workload, ...fourWeeks], 'none', kept));
  ratio('a second command on the same scenario, against the first', first, second, { atLeast: 2.5 });

  const weeks = [workload, cityTimeline(folder, 4, extras), ...sets({ 'Cache.training': WEEK })];
  race(
    'ccsamp, ldcc, dac and ccmp, training included',
    (options) => run(folder, weeks, 'ccsamp,ldcc,dac,ccmp', options),
    2,
  );

  const tree = millionRequests(folder);
  race('a million requests on the fixed tree', (options) => run(folder, tree, 'lce', options), 1.7);

  const file = join(folder, 'crowd.timeline');
  timedWaycache(['convert', ...(await writeCrowd(folder)), '--to', 'timeline', '-o', file]);
  const crowd = [file, ...sets({ 'Cache.nodeRatio': 0.3, 'Forwarding.hopLimit': 3 })];
  for (const [build, options] of [['', {}], ...(BASELINE ? [[', baseline', { home: BASELINE }]] : [])]) {
    const lce = run(folder, crowd, 'lce', options);
    for (const name of ['ccmp', 'ldcc']) {
      ratio(
        `${name} against lce on 200,000 nodes${build}`,
        run(folder, crowd, name, options),
        lce,
        build ? {} : { atMost: 8 },
      );
    }
  }
}
