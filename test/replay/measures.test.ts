import { describe, expect, it } from 'vitest';
import { sharedCopy } from '../../src/timeline/column.js';
import { replayed, watched } from '../support/replay.js';
import { timelineOf } from '../support/timeline.js';
import { lce } from '../../src/schemes/classic/lce.js';
import { none } from '../../src/schemes/classic/none.js';

const pair = timelineOf({ nodes: 2, contacts: [[0, 1]], end: 100 });
const line = timelineOf({
  nodes: 4,
  contacts: [
    [0, 1],
    [1, 2],
    [2, 3],
  ],
  end: 100,
  groups: [{ name: 'a' }, { name: 'b', number: 7 }],
  group: [0, 0, 0, 1],
});
const routed = { 'Forwarding.mode': 'shortest-path', 'Forwarding.hopDelay': 0 };

/** The requests that a run issues, as [time, node, item]. */
async function issued(timeline, set, { strategy = none, seed } = {}) {
  const seen = [];
  const listen = ({ view }) => ({
    onInterest: ({ hops, node, item }) => hops === 0 && seen.push([view.now, node, item]),
  });
  await replayed(timeline, { strategy: watched(strategy, listen), set, seed });
  return seen;
}

describe('metrics', () => {
  it('tells the meanings of "hit ratio" apart', async () => {
    // Node 2 asks (2 lookups, a miss), node 3 asks (2 lookups, a hit at 2), then again (1, its own). Node 4 is cut off.
    const timeline = timelineOf({
      nodes: 5,
      contacts: [
        [0, 1],
        [1, 2],
        [2, 3],
      ],
    });
    const outcome = await replayed(timeline, {
      requests: [
        [1, 2, 1],
        [2, 3, 1],
        [3, 3, 1],
        [4, 4, 1],
      ],
      set: routed,
    });
    expect(outcome).toMatchObject({
      success_ratio: 3 / 4,
      hit_ratio: 2 / 4,
      hit_share: 2 / 3,
      lookup_hit_ratio: 2 / 6,
      reply_delivery_ratio: 1,
    });
  });

  it('averages storage over time, by node and by group', async () => {
    // Nodes 1 and 2 hold 1000 bytes for 80 s of 100, and node 3 for 50 s.
    const outcome = await replayed(line, {
      requests: [
        [20, 2, 1],
        [50, 3, 1],
      ],
      set: routed,
    });
    expect(outcome).toMatchObject({ storage_mean: 700, storage_a: 800, storage_b: 500 });
    expect(outcome.storage_sd).toBeCloseTo(Math.sqrt((100 ** 2 * 2 + 200 ** 2) / 3));
  });

  it('lets the warm-up fill caches, and leaves it out', async () => {
    const outcome = await replayed(pair, {
      requests: [
        [1, 1, 1],
        [20, 1, 1],
      ],
      set: { 'Cache.warmup': 10 },
    });
    expect(outcome).toMatchObject({ requests: 1, local_hits: 1, bytes_sent: 0, storage_mean: 1000 });
  });

  it('says why nothing was delivered', async () => {
    const brief = timelineOf({
      nodes: 2,
      rate: 250_000,
      contacts: [
        [0, 1, 0, 8],
        [0, 1, 20, 28],
        [0, 1, 40, 48],
        [0, 1, 700, 900],
      ],
    });
    const set = { 'Content.size': '25M', 'Request.ttl': 600, 'Forwarding.transfer': 'whole' };
    expect((await replayed(brief, { requests: [[1, 1, 1]], set })).diagnosis).toContain(
      '25 MB needs 100 s; 25% of contacts last that long',
    );
  });
});

describe('contents', () => {
  it('drops every copy when the items are renewed', async () => {
    const outcome = await replayed(pair, {
      requests: [
        [1, 1, 1],
        [29, 1, 1],
        [31, 1, 1],
      ],
      set: { 'Content.lifetime': 30 },
    });
    expect(outcome).toMatchObject({ origin_hits: 2, cache_hits: 1, evictions: 0 });
  });

  it('delivers, but does not store, a copy that was on its way at a renewal', async () => {
    const set = { 'Content.lifetime': 90, 'Forwarding.transfer': 'whole' };
    expect(await replayed(pair, { requests: [[89.5, 1, 1]], set })).toMatchObject({ satisfied: 1, held: [[], []] });
  });

  it('deals a divided catalogue out in turn', async () => {
    const set = { ...routed, 'Content.origins': '0, 3', 'Content.spread': 'divided', 'Cache.hosts': 'none' };
    const hops = async (item) => (await replayed(line, { requests: [[1, 1, item]], set })).mean_hops;
    expect([await hops(1), await hops(2), await hops(3)]).toEqual([1, 2, 1]);
  });

  it('gives a group its own capacity', async () => {
    const set = { ...routed, 'Cache.size': '50%', 'Group7.cacheSize': 1000, 'Content.count': 4 };
    expect(
      (
        await replayed(line, {
          requests: [
            [1, 3, 1],
            [2, 3, 2],
            [3, 3, 3],
          ],
          set,
        })
      ).held,
    ).toEqual([[], [2, 3], [2, 3], [3]]);
  });
});

describe('generated requests', () => {
  const set = { 'Request.interval': '2, 6', 'Cache.training': 20 };

  it('are the same for every strategy, and differ by seed', async () => {
    const first = await issued(line, set);
    expect(await issued(line, set, { strategy: lce })).toEqual(first);
    expect(await issued(line, set, { seed: 2 })).not.toEqual(first);
  });

  it('begin after training and keep to the interval', async () => {
    const times = (await issued(line, set)).filter(([, node]) => node === 2).map(([time]) => time);
    const gaps = times.slice(1).map((time, i) => time - times[i]);
    expect(times[0]).toBeGreaterThanOrEqual(20);
    expect(times.at(-1)).toBeGreaterThan(94);
    expect(gaps.filter((gap) => gap < 2 || gap > 6)).toEqual([]);
  });

  it('come only from hosts that are present', async () => {
    const presentFrom = sharedCopy(Float64Array, [0, 30]);
    const presentUntil = sharedCopy(Float64Array, [Infinity, 40]);
    const times = (
      await issued({ ...pair, nodes: { ...pair.nodes, presentFrom, presentUntil } }, { 'Request.interval': 1 })
    ).map(([time]) => Math.floor(time));
    expect(times).toEqual([30, 31, 32, 33, 34, 35, 36, 37, 38, 39]);
  });
});

describe('roles', () => {
  async function roles(timeline, set) {
    let nodes;
    await replayed(timeline, { strategy: watched(none, ({ view }) => void (nodes = view.nodes)), set });
    const where = (test) => timeline.nodes.ids.map(Number).filter(test);
    return { origins: [...nodes.origins], ask: where(nodes.isRequester), cache: where(nodes.isCaching) };
  }

  it('draws different nodes for different roles', async () => {
    const set = { 'Content.origins': 'random:2', 'Request.hosts': '30%', 'Cache.hosts': '50%' };
    const { origins, ask, cache } = await roles(timelineOf({ nodes: 10 }), set);
    expect([origins.length, ask.length, cache.length, new Set([...origins, ...ask, ...cache]).size]).toEqual([
      2, 3, 5, 10,
    ]);
  });

  it('only adds caches as the ratio rises', async () => {
    const caches = async (ratio) => (await roles(timelineOf({ nodes: 11 }), { 'Cache.nodeRatio': ratio })).cache;
    expect(await caches(0.3)).toHaveLength(3);
    expect(await caches(0.6)).toEqual(expect.arrayContaining(await caches(0.3)));
  });

  it('puts an origin at the best-connected free node of each component', async () => {
    const parts = timelineOf({
      nodes: 7,
      contacts: [
        [0, 1],
        [1, 2],
        [1, 3],
        [2, 3],
        [4, 5],
        [5, 6],
      ],
    });
    expect((await roles(parts, { 'Content.origins': 'per-component', 'Request.hosts': 1 })).origins).toEqual([2, 5]);
  });
});

it.each([
  [{ 'Cache.hosts': '1-9' }, /Cache.hosts = 1-9: there is no node "9"/],
  [{ 'Request.hosts': 'bus' }, /no node "bus".*nor such a group \(a, b\)/],
  [{ 'Request.hosts': 'none' }, /at least one host/],
  [{ 'Content.origins': 'random:9' }, /only 4 nodes/],
  [{ 'Cache.size': '120%' }, /Cache.size = 120%: expected a number of bytes/],
  [{ 'Content.size': '25MB' }, /the only suffixes are/],
  [{ 'Cache.training': 100 }, /nothing is left to measure/],
  [{ 'Forwarding.mode': 'flod' }, /did you mean flood/],
  [{ 'Forwarding.mode': 'geographic' }, /needs positions/],
  [{ 'Request.interval': 1e-9 }, /the limit is/],
])('refuses %o', (set, message) => expect(replayed(line, { set })).rejects.toThrow(message));

it.each([
  [[[1, 9, 1]], /requests.csv:2: there is no node "9"/],
  [
    [
      [1, 1, 1],
      [2, 1, '#N/A'],
    ],
    /requests.csv:3: content is #N\/A/,
  ],
  [[['soon', 1, 1]], /requests.csv:2: .*soon/],
  [[[-5, 1, 1]], /before the trace begins/],
  [[], /no requests/],
])('refuses the requests %j', (requests, message) => expect(replayed(line, { requests })).rejects.toThrow(message));
