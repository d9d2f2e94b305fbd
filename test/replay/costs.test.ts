import { describe, expect, it } from 'vitest';
import { guarded } from '../../src/schemes/plugin-guard.js';
import { replayed } from '../support/replay.js';
import { timelineOf } from '../support/timeline.js';

const CLOUD = { 'Content.origins': 'cloud', 'Cloud.gateways': 0, 'Cloud.delay': 0, 'Forwarding.hopDelay': 0 };
const pair = () => timelineOf({ nodes: 2, contacts: [[0, 1]] });
const strategyOf = (create) => ({ name: 'mine', create });

describe('Cloud.capacity', () => {
  const burst = [1, 2, 3].map((item) => [10, 1, item]);

  it('makes fetches wait for each other', async () => {
    const run = await replayed(pair(), { requests: burst, set: { ...CLOUD, 'Cloud.capacity': 500 } });
    expect(run).toMatchObject({ mean_delay: (2 + 4 + 6) / 3, backhaul_bytes: 3000 });
  });

  it('does not make a fetch that the queue would make too late', async () => {
    const set = { ...CLOUD, 'Cloud.capacity': 500, 'Request.ttl': 5 };
    expect(await replayed(pair(), { requests: burst, set })).toMatchObject({ satisfied: 2, backhaul_bytes: 2000 });
  });

  it('bounds what a greedy strategy can fetch', async () => {
    const strategy = strategyOf(({ control }) => ({
      afterTraining: () => control.every(1, () => [1, 2, 3].forEach((item) => control.fetch(0, item))),
    }));
    const fetched = async (set) => (await replayed(pair(), { strategy, requests: burst, set })).backhaul_bytes;
    expect(await fetched(CLOUD)).toBeGreaterThan(2e6);
    const limited = await fetched({ ...CLOUD, 'Cloud.capacity': 100 });
    expect(limited).toBeLessThanOrEqual(100 * 1000);
    expect(limited).toBeGreaterThan(95 * 1000);
  });
});

describe('a download that begins at one gateway and ends at another', () => {
  // The car, node 2, gets 800 of the 1000 bytes at node 0.
  const contacts = [
    [0, 2, 10, 18],
    [1, 2, 50, 60],
  ];
  const set = { ...CLOUD, 'Cloud.gateways': '0,1', 'Cache.hosts': '0,1', 'Forwarding.transfer': 'resume' };
  const run = (strategy) =>
    replayed(timelineOf({ nodes: 3, rate: 100, contacts }), {
      strategy,
      requests: [[10, 2, 1]],
      set: { ...set, 'Forwarding.mode': 'shortest-path' },
    });
  const holdingAt = (gateway) => strategyOf(({ control }) => ({ afterTraining: () => control.fetch(gateway, 1) }));

  it('fetches only what is missing', async () => {
    expect(await run('none')).toMatchObject({ satisfied: 1, backhaul_bytes: 1200, byte_hit_ratio: 0 });
  });

  it('fetches the whole item for a gateway that stores it', async () => {
    expect(await run('lce')).toMatchObject({ backhaul_bytes: 2000, held: [[1], [1], []] });
  });

  it('credits each byte to the cache that sent it', async () => {
    const first = await run(holdingAt(0));
    expect(first).toMatchObject({ hit_ratio: 0, byte_hit_ratio: 0.8, backhaul_bytes: 1200 });
    expect(first.caveat).not.toMatch(/served no request/);
    expect(await run(holdingAt(1))).toMatchObject({ hit_ratio: 1, byte_hit_ratio: 0.2 });
  });
});

describe('control_bytes', () => {
  const requests = [10, 30, 50].map((time) => [time, 1, time]);

  it('adds up what a strategy declares after the warm-up, and changes nothing else', async () => {
    const set = { 'Cache.warmup': 20 };
    const silent = await replayed(pair(), { strategy: strategyOf(() => ({})), requests, set });
    const strategy = strategyOf(({ control }) => ({ onData: () => control.signal(7) }));
    expect(silent.metrics).toMatchObject({ control_bytes: null, interests_sent: 2 });
    expect((await replayed(pair(), { strategy, requests, set })).metrics).toEqual({
      ...silent.metrics,
      control_bytes: 14,
    });
  });

  it.each([-1, NaN, Infinity, '4'])('refuses %s', async (bytes) => {
    const strategy = strategyOf(({ control }) => (control.signal(bytes), {}));
    await expect(replayed(pair(), { strategy, requests })).rejects.toThrow('signal() needs a number of bytes');
  });

  it("is a plug-in's own number where it reports one of that name", async () => {
    const strategy = strategyOf(() => ({ onRunEnd: () => ({ control_bytes: 12 }) }));
    expect((await replayed(pair(), { strategy, requests })).control_bytes).toBe(12);
  });
});

it('a copy that is dropped in onInterest does not answer', async () => {
  const strategy = strategyOf(({ view, control }) => ({
    onInterest: ({ node, item }) => view.now > 50 && control.drop(node, item),
    onData: (data) => control.store(data),
  }));
  const run = await replayed(pair(), { strategy, requests: [10, 20, 100].map((time) => [time, 1, 1]) });
  expect(run).toMatchObject({ satisfied: 3, cache_hits: 1, lookup_hit_ratio: 1 / 3 });
});

it('an item that fits no store is neither pushed nor fetched', async () => {
  const strategy = strategyOf(({ control }) => ({
    onData: ({ node, item }) => node === 0 && (control.push(0, 1, item), control.fetch(0, item)),
  }));
  const run = (size) => replayed(pair(), { strategy, requests: [[10, 1, 1]], set: { ...CLOUD, 'Cache.size': size } });
  expect(await run(1000)).toMatchObject({ bytes_sent: 2000, backhaul_bytes: 2000 });
  expect(await run(999)).toMatchObject({ bytes_sent: 1000, backhaul_bytes: 1000 });
});

it("a plug-in cannot reach the engine's own members through the view", async () => {
  let seen;
  const strategy = guarded(
    strategyOf(({ view }) => ((seen = [...Object.keys(view.stores), ...Object.keys(view.catalogue)]), {})),
    'strategy',
  );
  await replayed(pair(), { strategy, requests: [[10, 1, 1]] });
  expect(seen.sort().join(' ')).toBe(
    'capacity copyAt count count expires find holds isOrigin itemOf lastUse name nodeOf size usedBytes',
  );
});

it('a relay may forward what it declines to store', async () => {
  const timeline = timelineOf({
    nodes: 3,
    contacts: [
      [0, 1],
      [1, 2],
    ],
  });
  const run = (set) => replayed(timeline, { requests: [[10, 2, 1]], set: { 'Forwarding.discard': 1, ...set } });
  expect(await run({})).toMatchObject({ satisfied: 0, held: [[], [], []] });
  expect(await run({ 'Forwarding.discarded': 'forwarded' })).toMatchObject({ satisfied: 1, held: [[], [], [1]] });
});

it('roadside units can be barred from relaying', async () => {
  // The unit, node 1, is the nearer of two ways from node 3 to the origin.
  const timeline = timelineOf({
    nodes: 4,
    contacts: [
      [0, 1],
      [1, 3],
      [0, 2],
      [2, 3],
    ],
    tracks: [
      [0, 0],
      [50, 0],
      [50, 40],
      [100, 0],
    ].map((place) => [0, 1000].map((time) => [time, ...place])),
    groups: [{ name: 'car' }, { name: 'unit', role: 'rsu' }],
    group: Uint32Array.of(0, 1, 0, 0),
  });
  const held = async (relays) => {
    const set = { 'Forwarding.mode': 'geographic', 'Forwarding.roadsideRelays': relays };
    return (await replayed(timeline, { requests: [[10, 3, 1]], set })).held;
  };
  expect(await held(true)).toEqual([[], [1], [], [1]]);
  expect(await held(false)).toEqual([[], [], [1], [1]]);
});

it('the LRU fog can start empty', async () => {
  const requests = [10, 20].map((time) => [time, 1, 1]);
  const hits = async (set) => (await replayed(pair(), { strategy: 'fog-lru', requests, set })).cache_hits;
  expect([await hits({}), await hits({ 'CBC.lruFilled': false })]).toEqual([2, 1]);
});
