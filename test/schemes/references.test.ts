import { join } from 'node:path';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { run as runAll } from '../../src/index.js';
import { Random } from '../../src/util/random.js';
import { root } from '../support/cli.js';
import { replayed } from '../support/replay.js';
import { timelineOf } from '../support/timeline.js';

/** The most hits that any run of decisions gives, where a miss may replace any item or none. */
function mostHits(items, slots, held = []) {
  if (items.length === 0) return 0;
  const [item, ...rest] = items;
  if (held.includes(item)) return 1 + mostHits(rest, slots, held);
  const stores = held.length < slots ? [[...held, item]] : [held, ...held.map((_, i) => held.with(i, item))];
  return Math.max(...stores.map((next) => mostHits(rest, slots, next)));
}

const line = (nodes) => timelineOf({ nodes, contacts: Array.from({ length: nodes - 1 }, (_, i) => [i, i + 1]) });
const CLOUD = { 'Content.origins': 'cloud', 'Cloud.gateways': 0, 'Cache.hosts': 0 };

describe('belady', () => {
  it.each([
    ['at the requester', [1], { 'Cache.hosts': 1 }],
    ['on the way', [2, 3], { 'Cache.hosts': 1, 'Forwarding.mode': 'shortest-path' }],
    ['at a gateway', [1, 3], CLOUD],
  ])('gives the most hits that are possible for one cache %s', async (_, askers, set) => {
    const sequences = fc.array(fc.integer({ min: 1, max: 5 }), { minLength: 1, maxLength: 12, size: 'max' });
    const isOptimal = fc.asyncProperty(sequences, fc.integer({ min: 1, max: 3 }), async (items, slots) => {
      const requests = items.map((item, i) => [1 + i, askers[i % askers.length], item]);
      const run = await replayed(line(4), {
        replacement: 'belady',
        requests,
        set: { ...set, 'Cache.size': 1000 * slots },
      });
      expect(run.cache_hits).toBe(mostHits(items, slots));
    });
    await fc.assert(isOptimal, { seed: 1, numRuns: 60 });
  });

  it('gives up a copy whose foreseen request another cache has answered', async () => {
    // Node 2 keeps item 1 and answers at 3 s, so node 1 waits for that request in vain.
    const requests = [
      [1, 3, 1],
      [3, 3, 1],
      [4, 1, 2],
      [5, 1, 2],
    ];
    const set = { 'Cache.hosts': '1,2', 'Cache.size': 1000, 'Forwarding.mode': 'shortest-path' };
    expect((await replayed(line(4), { replacement: 'belady', requests, set })).cache_hits).toBe(2);
  });
});

describe('oracle', () => {
  const everyItemOnce = (node, items) => items.map((item) => [item, node, item]);

  it('holds items before they are first asked for, and pays for them', async () => {
    const requests = [10, 70, 130].map((time, i) => [time, 1, i + 1]);
    const run = await replayed(line(2), { strategy: 'oracle', requests, set: { ...CLOUD, 'Cache.size': 1000 } });
    expect(run).toMatchObject({ hit_ratio: 1, backhaul_bytes: 3000 });
  });

  it.each([
    ['on one path', line(4), { 'Cache.hosts': '1,2', 'Forwarding.mode': 'shortest-path' }],
    [
      'off the path, where Interests seek copies',
      timelineOf({
        nodes: 4,
        contacts: [
          [1, 3],
          [2, 3],
          [0, 3],
        ],
      }),
      { 'Cache.hosts': '1,2', 'Forwarding.mode': 'nearest-copy' },
    ],
    [
      'at gateways that share',
      timelineOf({ nodes: 4, contacts: [[0, 3]] }),
      { ...CLOUD, 'Cloud.gateways': '0,1', 'Cache.hosts': '0,1', 'Cloud.peerDelay': 0.01 },
    ],
  ])('shares the items out between two caches %s', async (_, timeline, set) => {
    const requests = everyItemOnce(3, [1, 2, 3, 4, 5]);
    const run = await replayed(timeline, { strategy: 'oracle', requests, set: { ...set, 'Cache.size': 2000 } });
    expect(run.cache_hits).toBe(4);
  });

  it('is above every scheme with finite stores in the edge example', async () => {
    const inputs = [join(root, 'configs/edge.txt')];
    const { rows } = await runAll({ inputs, set: { 'Trace.end': 300 }, workers: 1 });
    const best = rows.sort((p, q) => q.metrics.hit_ratio - p.metrics.hit_ratio).map(({ strategy }) => strategy);
    expect(best.filter((name) => name !== 'unlimited')[0]).toBe('oracle');
  });

  it('gives a scarce role to the node that will be asked', async () => {
    const timeline = timelineOf({ nodes: 5, contacts: [1, 2, 3, 4].map((node) => [0, node]) });
    const set = { 'Cache.nodeRatio': 0.25, 'Forwarding.mode': 'shortest-path' };
    const requests = [...everyItemOnce(2, [1, 2]), ...everyItemOnce(4, [61, 62])];
    expect(await replayed(timeline, { strategy: 'oracle', requests, set })).toMatchObject({
      hit_ratio: 1,
      caches_mean: 1,
    });
  });

  it('is no worse than the best replacement at one cache, however long its period', async () => {
    const random = new Random(1, 'bursts');
    const requests = Array.from({ length: 300 }, (_, i) => [1 + i, 1, 1 + Math.floor(i / 10) + random.below(4)]);
    const set = { ...CLOUD, 'Cache.size': 2000, 'Oracle.period': 1000 };
    const best = await replayed(line(2), { replacement: 'belady', requests, set });
    const run = await replayed(line(2), { strategy: 'oracle', requests, set });
    expect(run.cache_hits).toBeGreaterThanOrEqual(best.cache_hits);
  });
});
