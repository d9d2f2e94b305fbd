// Each scheme's cost against lce, training included, on four weeks of the city (the first is training).
import { loadTimeline, replay } from '../../dist/modules/index.js';
import { readSettings } from '../../dist/modules/settings/parse.js';
import { STRATEGIES } from '../../dist/modules/schemes/registry.js';
import { cityTimeline, extras, WEEK, workload } from './city.js';
import { figure } from './measure.js';

export default async function (folder) {
  const timeline = await loadTimeline(cityTimeline(folder, 4, extras));
  const set = { ...readSettings([workload]).resolved(), 'Cache.training': WEEK };
  const seconds = async (strategy) => {
    const began = performance.now();
    await replay(timeline, { strategy, set });
    return (performance.now() - began) / 1000;
  };

  // The first run also pays for compiling the engine.
  await seconds('lce');
  const lce = await seconds('lce');
  figure('lce', lce, 's');
  for (const { name } of STRATEGIES) {
    if (name !== 'lce') figure(name, (await seconds(name)) / lce, 'times lce', { atMost: 5 });
  }
}
