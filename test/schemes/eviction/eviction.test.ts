import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { parse } from 'csv-parse/sync';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { loadTimeline, replay, run } from '../../../src/index.js';
import { root, scratch } from '../../support/cli.js';
import { replayed, watched } from '../../support/replay.js';
import { lce } from '../../../src/schemes/public.js';
import { timelineOf } from '../../support/timeline.js';

const folder = join(root, 'test/fixtures/eviction');
const pair = timelineOf({ nodes: 2, contacts: [[0, 1]] });
const routed = { 'Forwarding.mode': 'shortest-path' };
const asking = (items) => items.map((item, i) => [i + 1, 1, item]);

it.each(parse(readFileSync(join(folder, 'expected.csv')), { columns: true }))(
  '$replacement with $items items counts the hits that libCacheSim did',
  async ({ replacement, items, cache_hits }) => {
    const timeline = await loadTimeline(join(folder, 'one-cache.txt'));
    const { metrics } = await replay(timeline, { strategy: 'lce', replacement, set: { 'Cache.size': `${items}k` } });
    expect(metrics.cache_hits).toBe(Number(cache_hits));
  },
);

it('lfu-aging lets newcomers overtake an item that is no longer asked for', async () => {
  // Item 1 has the key 3. Items 2, 3, 4 and 5 enter with 1, 2, 3 and, as item 1 goes, 4.
  const heldAfter = async (replacement, items) =>
    (await replayed(pair, { replacement, requests: asking(items), set: { ...routed, 'Cache.size': 2000 } })).held[1];
  expect(await heldAfter('lfu-aging', [1, 1, 1, 2, 3, 4])).toEqual([1, 4]);
  expect(await heldAfter('lfu-aging', [1, 1, 1, 2, 3, 4, 5])).toEqual([4, 5]);
  expect(await heldAfter('lfu', [1, 1, 1, 2, 3, 4, 5])).toEqual([1, 5]);
});

it.each(['sieve', 's3fifo', 'arc', 'lfu-aging'])(
  '%s admits items of any size, whatever else is dropped',
  (replacement) =>
    fc.assert(
      fc.asyncProperty(
        fc.array(fc.integer({ min: 1, max: 25 }), { minLength: 40, maxLength: 200 }),
        fc.nat(99),
        async (items, seed) => {
          const faults = [];
          const strategy = watched(lce, ({ view: { stores }, control, random }) => ({
            onData({ item }) {
              if (!stores.holds(1, item) || stores.usedBytes(1) > 5000) faults.push(item);
              if (random.chance(0.2)) control.drop(1, 1 + random.below(25));
            },
          }));
          const set = { ...routed, 'Content.size': '100, 4000', 'Cache.size': 5000, 'Content.lifetime': 90 };
          await replayed(pair, {
            strategy,
            replacement,
            requests: asking(items).map(([t, ...rest]) => [t + 0.5, ...rest]),
            set,
            seed,
          });
          expect(faults).toEqual([]);
        },
      ),
      { seed: 1, numRuns: 25 },
    ),
);

it('lets an older plug-in keep the name of a newer built-in scheme', async () => {
  const code = "export default { name: 'sieve', create: () => ({ victim: (node, newcomer) => newcomer }) };";
  const replacements = [join(scratch({ 'sieve.mjs': code }), 'sieve.mjs')];
  const { rows } = await run({
    inputs: [join(folder, 'one-cache.txt')],
    strategies: ['lce'],
    replacements,
    workers: 1,
  });
  expect(rows[0]).toMatchObject({ replacement: 'sieve', metrics: { evictions: 0 } });
});
