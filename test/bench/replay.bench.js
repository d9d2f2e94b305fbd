// The replay as a whole process, on one worker: the city, and a fixed tree.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { loadTimeline, Random } from '../../dist/modules/index.js';
import { cityTimeline, sets, workload } from './city.js';
import { figure, root, timed, timedWaycache } from './measure.js';

const REQUESTS = 1_000_000;

function fastest(times, measure) {
  return Math.min(...Array.from({ length: times }, (_, i) => measure(i).seconds));
}

function replaySeconds(folder, name, args) {
  const flags = ['--strategy', 'lce', '--workers', '1', '--no-figures'];
  return fastest(3, (i) => timedWaycache(['run', ...args, ...flags, '--out', join(folder, `${name}-${i}`)]));
}

async function city(folder) {
  const file = cityTimeline(folder, 4);
  const { start, end } = (await loadTimeline(file)).contacts;
  const events = start.length + end.filter((time) => time < Infinity).length;
  const seconds = replaySeconds(folder, 'city', [workload, file, ...sets({ 'Cache.training': 0 })]);
  figure('four weeks of the city: contact events', events / 1e6, 'million');
  figure('  lce, flood, whole', events / 1e6 / seconds, 'million/s', { atLeast: 3 });
}

/** Writes the requests, and returns the arguments that replay them on the tree. */
export function millionRequests(folder) {
  const random = new Random(1, 'requests');
  // Inverting the integral of x^-0.8 gives nearly Zipf's law over 500 items.
  const item = () => Math.floor((1 + random.next() * (501 ** 0.2 - 1)) ** 5);
  // The leaves are nodes 21 to 44, and the tree stands for 20,000 s.
  const rows = Array.from({ length: REQUESTS }, (_, i) => `${(i + 1) / 50},${21 + random.below(24)},${item()}\n`);
  writeFileSync(join(folder, 'million.csv'), `time,node,content\n${rows.join('')}`);
  return [join(root, 'test/fixtures/icarus/tree.txt'), ...sets({ 'Request.file': join(folder, 'million.csv') })];
}

function tree(folder) {
  const args = millionRequests(folder);
  figure(
    'a million requests from a file, on a fixed tree',
    REQUESTS / replaySeconds(folder, 'tree', args),
    'requests/s',
    { atLeast: 700_000 },
  );
}

function startUp() {
  const bare = fastest(9, () => timed(process.execPath, ['-e', '']));
  const help = fastest(9, () => timed(process.execPath, [join(root, 'bin/waycache.js'), '--help']));
  figure('--help, against the start of bare Node', help / bare, 'times', { atMost: 3 });
}

export default async function (folder) {
  await city(folder);
  tree(folder);
  startUp();
}
