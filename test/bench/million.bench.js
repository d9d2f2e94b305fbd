// The memory that `report` needs for the largest plan. The outcomes are synthetic: one real run's, with noise.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { writeManifest } from '../../dist/modules/experiment/folder/manifest-file.js';
import { planSweep, run } from '../../dist/modules/experiment/sweep.js';
import { writeAtomically } from '../../dist/modules/io/atomic.js';
import { Random } from '../../dist/modules/util/random.js';
import { figure, timedWaycache } from './measure.js';

const RUNS = Number(process.env.RUNS ?? 1_000_000);
const STRATEGIES = ['lce', 'lcd', 'prob', 'probcache', 'none'];
/** Few seeds make many cells, which is the costly case. */
const SEEDS = 2;
const TTLS = 200;

function* journalOf({ manifest, timelines }, { rows: [sample], chosen, scenario }) {
  const random = new Random(1, 'noise');
  const noisy = (value) => (Number.isInteger(value) ? value + random.below(9) : value * (1 + random.next() / 10));
  const line = (entry) => `${JSON.stringify(entry)}\n`;
  yield line({ digest: timelines[0].digest, notes: scenario, warnings: [] });
  for (const digest of new Set(manifest.rows.map(({ setup }) => setup)))
    yield line({ digest, notes: chosen, warnings: [] });
  for (const { digest, design, build } of timelines[0].runs) {
    const metrics = Object.fromEntries(Object.entries(sample.metrics).map(([name, value]) => [name, noisy(value)]));
    yield line({
      digest,
      design,
      build,
      outcome: { metrics, delayQuantiles: sample.delayQuantiles.map(noisy), form: '' },
    });
  }
}

export async function writeLargeFolder(folder) {
  const trace = join(folder, 'contacts.csv');
  const contacts = Array.from(
    { length: 200 },
    (_, i) => `${i % 8},${((i % 8) + 1 + (i % 7)) % 8},${i * 5.1},${i * 5.1 + 4}`,
  );
  writeFileSync(trace, `a,b,start,end\n${contacts.join('\n')}\n`);
  const design = { inputs: [trace], set: { 'Request.interval': '10,20' }, strategies: STRATEGIES, seeds: SEEDS };
  const vary = { 'Request.ttl': `1:${TTLS}`, 'Content.count': `1:${RUNS / SEEDS / STRATEGIES.length / TTLS}` };
  const plan = await planSweep({ ...design, vary }, [], console.error);
  await writeManifest(join(folder, 'out'), plan.manifest);
  await writeAtomically(join(folder, 'out/journal.jsonl'), journalOf(plan, await run(design)));
  return plan.manifest.rows.length;
}

export default async function (folder) {
  const runs = await writeLargeFolder(folder);
  const { megabytes, cpuSeconds } = timedWaycache(['report', join(folder, 'out')]);
  figure(`report of ${runs.toLocaleString('en')} runs, with figures`, cpuSeconds, 's of CPU');
  figure('its peak memory', megabytes, 'MB', { atMost: 2000 });
}
