// What a report adds to a run, and what `inspect` takes on a timeline of the largest size.
import { join } from 'node:path';
import { surveyTimeline } from '../../dist/modules/inspect/survey.js';
import { METRICS } from '../../dist/modules/replay/outcome.js';
import { writeReports } from '../../dist/modules/report/index.js';
import { permanentNodes } from '../../dist/modules/timeline/builders.js';
import { Random } from '../../dist/modules/util/random.js';
import { figure } from './measure.js';

async function cpuSeconds(work) {
  const before = process.cpuUsage();
  await work();
  const { user, system } = process.cpuUsage(before);
  return (user + system) / 1e6;
}

function syntheticResults(strategies, values, seeds) {
  const random = new Random(1, 'results');
  const rows = Array.from({ length: strategies * values * seeds }, (_, run) => ({
    strategy: `s${Math.floor(run / seeds) % strategies}`,
    replacement: 'lru',
    seed: run % seeds,
    varied: { 'Cache.size': String(1 + Math.floor(run / seeds / strategies)) },
    metrics: Object.fromEntries([...Object.keys(METRICS), 'storage_car'].map((name) => [name, random.next()])),
    delayQuantiles: Array.from({ length: 51 }, (_, i) => i * i),
    form: '',
  }));
  const empty = { command: [], schemes: [], settings: {}, chosen: {}, scenario: {}, warnings: [] };
  return { title: 'Synthetic', version: '', varied: values > 1 ? ['Cache.size'] : [], rows, ...empty };
}

/** Pairs at random, which is the worst case for the caches and for the number of distinct pairs. */
function syntheticTimeline(nodeCount, count) {
  const random = new Random(1, 'contacts');
  const [start, end] = [new Float64Array(count), new Float64Array(count)];
  const [a, b] = [new Uint32Array(count), new Uint32Array(count)];
  for (let i = 0; i < count; i++) {
    start[i] = i / 100;
    end[i] = start[i] + 60 * random.next();
    b[i] = 1 + random.below(nodeCount - 1);
    a[i] = random.below(b[i]);
  }
  const contacts = { start, end, a, b, link: new Uint16Array(count), links: [{ name: '', rate: 1 }] };
  const nodes = permanentNodes([...Array(nodeCount).keys()].map(String), 0);
  return { format: 'timeline', start: 0, end: count / 100, nodes, contacts, warnings: [] };
}

export default async function (folder) {
  const [plain, large] = [syntheticResults(8, 1, 3), syntheticResults(5, 200, 5)];
  figure('report of 8 strategies, with loading Vega', await cpuSeconds(() => writeReports(plain, folder)), 's of CPU');
  figure('report of 5,000 runs', await cpuSeconds(() => writeReports(large, join(folder, 'large'))), 's of CPU');
  const timeline = syntheticTimeline(700_000, 25_000_000);
  figure('inspect 25 million contacts of 700,000 nodes', await cpuSeconds(() => surveyTimeline(timeline)), 's of CPU');
}
