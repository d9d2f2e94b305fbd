import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { run } from '../../src/index.js';
import { gammaDraw } from '../../src/schemes/classic/thompson.js';
import { Random } from '../../src/util/random.js';
import { approximate, che } from '../support/che.js';
import { root } from '../support/cli.js';
import { replayed } from '../support/replay.js';
import { roadsOf } from '../support/roads.js';
import { timelineOf } from '../support/timeline.js';

const MODES = ['flood', 'flood-interest', 'shortest-path', 'nearest-copy', 'geographic'];
const standing = (...places) => places.map((place) => [[0, ...[place, 0].flat().slice(0, 2)]]);
const links = (text) => text.split(' ').map((link) => link.split('-').map(Number));
const line = (nodes, rest) =>
  timelineOf({
    nodes,
    contacts: Array.from({ length: nodes - 1 }, (_, i) => [i, i + 1]),
    tracks: standing(...Array(nodes).keys()),
    ...rest,
  });
const forwarding = (keys) =>
  Object.fromEntries(Object.entries(keys).map(([key, value]) => [`Forwarding.${key}`, value]));
const withoutCaches = (timeline, requests, keys, set) =>
  replayed(timeline, { strategy: 'none', requests, set: { ...forwarding(keys), ...set } });

describe('flood-interest', () => {
  it('sends one copy by a shortest path', async () => {
    const timeline = timelineOf({ nodes: 5, contacts: links('0-1 1-2 0-3 3-4 4-2') });
    const row = await withoutCaches(timeline, [[1, 2, 1]], { mode: 'flood-interest', hopDelay: 1 });
    expect(row).toMatchObject({ mean_delay: 4, mean_hops: 2, bytes_sent: 2000 });
  });

  it('goes back the way the Interest came, is carried, and takes a path that opens', async () => {
    // The requester 2 meets the carrier 1, which meets the origin, and later meets 3, a neighbour of 2.
    const timeline = timelineOf({ nodes: 4, contacts: links('1-2-0-5 0-1-10-15 2-3-20-40 1-3-30-40') });
    const row = await withoutCaches(timeline, [[1, 2, 1]], { mode: 'flood-interest', hopDelay: 1 });
    expect(row).toMatchObject({ mean_delay: 31, mean_hops: 3, bytes_sent: 3000 });
  });
});

describe('geographic', () => {
  // Node 4 asks. Nearer the origin are the head 1, the vehicle 2 and, nearest, the parked 3.
  const street = (contacts) =>
    timelineOf({
      nodes: 5,
      contacts: links(contacts),
      tracks: standing(0, 300, 200, 100, 400),
      roads: roadsOf([[500, 0], [0, 0]], [[0, 1]]), // prettier-ignore
      groups: [{ name: 'car' }, { name: 'parked', role: 'parked' }],
      group: Uint32Array.of(0, 1, 0, 1, 0),
    });
  async function firstRelay(contacts, relays) {
    const visited = [];
    const strategy = { name: 'spy', create: () => ({ onInterest: ({ node }) => visited.push(node) }) };
    await replayed(street(contacts), {
      strategy,
      requests: [[1, 4, 1]],
      set: forwarding({ mode: 'geographic', relays }),
    });
    return visited[1];
  }

  it('prefers a head, then a moving vehicle, then another parked one', async () => {
    expect(await firstRelay('4-1 4-2 4-3', 'any')).toBe(3);
    expect(await firstRelay('4-1 4-2 4-3', 'heads-first')).toBe(1);
    expect(await firstRelay('4-2 4-3', 'heads-first')).toBe(2);
    expect(await firstRelay('4-3', 'heads-first')).toBe(3);
  });

  it("consults the neighbours' caches unless told not to", async () => {
    const requests = [[1, 2, 1], [2, 1, 1]]; // prettier-ignore
    const hits = async (askNeighbours) => {
      const set = { ...forwarding({ mode: 'geographic', askNeighbours }), 'Cache.hosts': 2 };
      const timeline = timelineOf({ nodes: 4, contacts: links('0-3 3-1 1-2'), tracks: standing(0, 2, 3, 1) });
      return (await replayed(timeline, { requests, set })).cache_hits;
    };
    expect([await hits(true), await hits(false)]).toEqual([1, 0]);
  });
});

describe.each(MODES)('under %s', (mode) => {
  const fork = timelineOf({ nodes: 4, contacts: links('0-1 1-2 1-3'), tracks: standing(0, 1, 2, [2, 1]) });
  const together = [[1, 2, 7], [1.5, 3, 7]]; // prettier-ignore

  it('one Interest serves two requests that meet at a relay', async () => {
    let answers = 0;
    const strategy = { name: 'spy', create: () => ({ onAnswer: () => answers++ }) };
    const set = forwarding({ mode, hopDelay: 1, aggregate: true });
    // The Data is at the relay at 4 s, and at both requesters at 5 s.
    expect(await replayed(fork, { strategy, requests: together, set })).toMatchObject({
      origin_hits: 2,
      mean_delay: 3.75,
    });
    expect(answers).toBe(1);
  });

  it.each([0, 2])('delivers under loss as often as theory says, with %d retries', async (retries) => {
    const set = { 'Request.hosts': 2, 'Request.interval': 0.2, 'Request.ttl': 0.1 };
    const row = await withoutCaches(line(3), undefined, { mode, loss: 0.2, retries }, set);
    const chance = 1 - (1 - 0.8 ** 4) ** (retries + 1);
    expect(Math.abs(row.success_ratio - chance)).toBeLessThan(0.02);
  });

  const cloud = { 'Content.origins': 'cloud', 'Cloud.gateways': 0, 'Cloud.delay': 2, 'Cloud.rate': 2000 };

  it('a gateway fetches what it misses, and then serves it', async () => {
    const requests = [[1, 2, 7], [20, 2, 7]]; // prettier-ignore
    const row = await replayed(line(3), {
      requests,
      set: { ...cloud, ...forwarding({ mode, hopDelay: 1 }), 'Cache.hosts': 0 },
    });
    expect(row).toMatchObject({
      origin_hits: 1,
      fixed_hits: 1,
      backhaul_bytes: 1000,
      mean_hops: 2,
      mean_delay: (6.5 + 4) / 2,
    });
  });

  it("a gateway takes an item from another's cache", async () => {
    const timeline = timelineOf({ nodes: 4, contacts: links('0-2 1-3'), tracks: standing(0, 9, 1, 8) });
    const set = { ...cloud, 'Cloud.gateways': '0, 1', 'Cloud.peerDelay': 0.5, ...forwarding({ mode, hopDelay: 1 }) };
    const row = await replayed(timeline, { requests: [[1, 2, 7], [20, 3, 7]], set }); // prettier-ignore
    expect(row).toMatchObject({ cache_hits: 1, backhaul_bytes: 1000, mean_delay: (4.5 + 2.5) / 2 });
  });

  it('a requester that has waited too long fetches for itself', async () => {
    const timeline = line(3, { contacts: [[0, 1]] });
    const row = await withoutCaches(timeline, together.slice(0, 1), { mode }, { ...cloud, 'Cloud.after': 5 });
    expect(row).toMatchObject({
      origin_hits: 1,
      mean_delay: 7.5,
      mean_hops: 0,
      cellular_bytes: 1000,
      backhaul_bytes: 0,
    });
  });
});

it('a flood under loss arrives if either of two paths holds', async () => {
  const set = { 'Request.hosts': 3, 'Request.interval': 0.2, 'Request.ttl': 0.1 };
  const row = await withoutCaches(
    timelineOf({ nodes: 4, contacts: links('0-1 0-2 1-3 2-3') }),
    undefined,
    { loss: 0.3 },
    set,
  );
  expect(Math.abs(row.success_ratio - (1 - (1 - 0.7 ** 2) ** 2) ** 2)).toBeLessThan(0.02);
});

it("lets a sender's other neighbours store its Data, and tells them that it is overheard", async () => {
  const seen = [];
  const create = ({ control }) => ({ onData: (data) => (seen.push([data.node, data.overheard]), control.store(data)) });
  const timeline = timelineOf({ nodes: 4, contacts: links('0-1 0-2 2-3') });
  const set = forwarding({ mode: 'shortest-path', overhear: true });
  const row = await replayed(timeline, { strategy: { name: 'spy', create }, requests: [[1, 1, 7]], set });
  expect(seen).toEqual([[2, true], [1, false]]); // prettier-ignore
  expect(row).toMatchObject({ held: [[], [7], [7], []], bytes_sent: 1000 });
});

it('lets no transfer start beside another on a shared channel', async () => {
  const timeline = timelineOf({ nodes: 4, contacts: links('0-2 1-3 2-3') });
  const delay = async (transfer) =>
    (await withoutCaches(timeline, [[1, 2, 1], [1, 3, 2]], { mode: 'shortest-path', hopDelay: 0, transfer }, { 'Content.origins': '0, 1' })).mean_delay; // prettier-ignore
  expect([await delay('whole'), await delay('shared')]).toEqual([1, 1.5]);
});

describe('rates by distance', () => {
  async function delayAlong(track) {
    const timeline = timelineOf({ nodes: 2, contacts: [[0, 1]], tracks: [[[0, 0, 0]], track] });
    timeline.contacts.links = [{ name: '', rate: 1, range: 100 }];
    return (await withoutCaches(timeline, [[0, 1, 1]], { hopDelay: 0 }, { 'Trace.rates': '1000, 400, 100' }))
      .mean_delay;
  }

  it.each([
    [0, 1],
    [50, 2.5],
    [75, 4],
    [100, 10],
  ])('at %d m an item takes %d s', async (x, seconds) => {
    // prettier-ignore
    expect(await delayAlong([[0, x, 0]])).toBe(seconds);
  });

  it('follows a node that moves', async () => {
    // 100 bytes in the first second, 400 in the next, and the other 500 in half a second.
    expect(await delayAlong([[0, 100, 0], [2, 0, 0]])).toBe(2.5); // prettier-ignore
  });
});

describe('one gateway under independent Zipf requests', () => {
  const set = {
    ...{ 'Content.origins': 'cloud', 'Cloud.gateways': 0, 'Cache.hosts': 0, 'Cache.size': '5%', 'Cache.warmup': 5000 },
    ...{ 'Request.interval': 1, 'Request.shuffle': true, 'Forwarding.mode': 'shortest-path' },
  };
  const hitRatio = async (strategy) => (await replayed(line(2, { end: 60_000 }), { strategy, set })).hit_ratio;

  it("has the hit ratio of Che's approximation", async () => {
    expect(Math.abs((await hitRatio('lce')) - approximate(1000, 0.8, 50, che))).toBeLessThan(0.008);
  });

  it('comes close to the best possible by Thompson sampling', async () => {
    const weights = Array.from({ length: 1000 }, (_, i) => (i + 1) ** -0.8);
    const sum = (values) => values.reduce((a, b) => a + b);
    expect(Math.abs((await hitRatio('thompson')) - sum(weights.slice(0, 50)) / sum(weights))).toBeLessThan(0.015);
  });
});

it.each([1, 7.5])('draws from Gamma(%d) with that mean and variance', (shape) => {
  const random = new Random(1, 'gamma');
  const draws = Array.from({ length: 40_000 }, () => gammaDraw(shape, random));
  const mean = (values) => values.reduce((a, b) => a + b) / values.length;
  expect(mean(draws) / shape).toBeCloseTo(1, 1);
  expect(mean(draws.map((draw) => (draw - shape) ** 2)) / shape).toBeCloseTo(1, 1);
});

it('charges a fetch that a strategy orders, and delivers it after the delay', async () => {
  const log = [];
  const create = ({ view, control }) => ({
    afterTraining: () => log.push(control.fetch(0, 1), control.fetch(0, 1), control.fetch(1, 1)),
    onPush: (pushed) => log.push(view.now, control.store(pushed)),
  });
  const set = { 'Content.origins': 'cloud', 'Cloud.gateways': 0 };
  const row = await replayed(line(2), { strategy: { name: 'early', create }, requests: [[5, 1, 1]], set });
  expect(log).toEqual([true, false, false, 0.1, true]);
  expect(row).toMatchObject({ cache_hits: 1, backhaul_bytes: 1000 });
});

it.each([
  [{ 'Cloud.delay': 1 }, /no cloud unless/],
  [{ 'Content.origins': 'cloud' }, /no host reaches the cloud/],
  [{ 'Content.origins': 'cloud', 'Cloud.gateways': 0, 'Content.spread': 'divided' }, /holds every item/],
  [forwarding({ askNeighbours: false }), /it is for Forwarding.mode = geographic/],
  [forwarding({ mode: 'geographic', relays: 'heads-first' }), /set Trace.parked/],
  [{ 'Trace.rates': '2, 1', 'Trace.rate': 1 }, /set only one/],
  [{ 'Trace.rates': '2' }, /at least two/],
  [{ 'Request.taste': 0.5, 'Request.tasteBy': 'city' }, /none without Trace.social/],
  [{ 'Request.drift': 1e-6 }, /swaps/],
])('refuses %j', (set, message) => expect(replayed(line(2), { set })).rejects.toThrow(message));

it('shows a delay that falls as the hit ratio rises in the edge example', async () => {
  const { rows } = await run({
    inputs: [join(root, 'configs/edge.txt')],
    strategies: ['none', 'lce', 'unlimited'],
    workers: 1,
  });
  const [hits, delays] = ['hit_ratio', 'mean_delay'].map((name) => rows.map(({ metrics }) => metrics[name]));
  expect(hits[0] < hits[1] && hits[1] < hits[2]).toBe(true);
  expect(delays[0] > delays[1] && delays[1] > delays[2]).toBe(true);
});
