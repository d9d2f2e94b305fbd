import { describe, expect, it } from 'vitest';
import { cacheWeight, timesIn } from '../../../src/schemes/classic/probcache.js';
import { replayed } from '../../support/replay.js';
import { timelineOf } from '../../support/timeline.js';

// 0 – 1 – 2 – 3 – 4
const line = timelineOf({
  nodes: 5,
  contacts: [
    [0, 1],
    [1, 2],
    [2, 3],
    [3, 4],
  ],
  end: 5000,
});
const asking = (items, node = 4) => items.map((item, i) => [i + 1, node, item]);
const distinct = Array.from({ length: 4000 }, (_, i) => i + 1);
const set = { 'Forwarding.mode': 'shortest-path' };

it('lcd moves a copy one cache down with each hit, and stops short of the requester', async () => {
  const after = async (times) =>
    (await replayed(line, { strategy: 'lcd', requests: asking(Array(times).fill(1)), set })).held;
  expect(await after(2)).toEqual([[], [1], [1], [], []]);
  expect(await after(9)).toEqual([[], [1], [1], [1], []]);
});

it('unlimited never evicts', async () => {
  const outcome = await replayed(line, { strategy: 'unlimited', requests: asking(distinct), set });
  expect([outcome.evictions, outcome.held[2].length]).toEqual([0, 4000]);
});

describe('the share of items that each cache on a path of four stores', () => {
  it.each([
    ['prob', { 'Prob.p': 0.3 }, [0.3, 0.3, 0.3, 0.3]],
    ['probcache', {}, [0.1, 0.15, 0.15, 0.1]],
  ])('under %s', async (strategy, more, shares) => {
    const { held } = await replayed(line, {
      strategy,
      requests: asking(distinct),
      set: { ...set, ...more, 'Cache.size': '100%' },
    });
    shares.forEach((share, i) => expect(Math.abs(held[i + 1].length / 4000 - share)).toBeLessThan(0.02));
  });

  it("follows ProbCache's journal formula when asked to", () => {
    expect(timesIn(2, 1, 10) * cacheWeight(3, 4, '2014')).toBeCloseTo(0.2 * 0.75 ** 4);
  });
});

it.each([
  // A store of two sees 1, 2, 1, 3, 3.
  ['lru', [1, 3], 2],
  ['fifo', [2, 3], 2],
  ['lfu', [1, 3], 2],
])('%s keeps %j', async (replacement, kept, hits) => {
  const outcome = await replayed(line, {
    replacement,
    requests: asking([1, 2, 1, 3, 3], 1),
    set: { ...set, 'Cache.size': 2000 },
  });
  expect([outcome.held[1], outcome.cache_hits]).toEqual([kept, hits]);
});

it('lfu refuses a newcomer when all others have been used more', async () => {
  const outcome = await replayed(line, {
    replacement: 'lfu',
    requests: asking([1, 2, 1, 2, 3], 1),
    set: { ...set, 'Cache.size': 2000 },
  });
  expect([outcome.held[1], outcome.evictions]).toEqual([[1, 2], 0]);
});
