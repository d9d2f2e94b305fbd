import { join } from 'node:path';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { loadTimeline, replay, run } from '../../src/index.js';
import { STRATEGIES } from '../../src/schemes/registry.js';
import { root } from '../support/cli.js';
import { replayed, watched } from '../support/replay.js';
import { timelineOf } from '../support/timeline.js';

const caseFile = (name, file = 'case.txt') => join(root, 'test/fixtures/comparison', name, file);
const star = (nodes, rest) =>
  timelineOf({ nodes, contacts: Array.from({ length: nodes - 1 }, (_, i) => [0, i + 1]), ...rest });
const routed = { 'Forwarding.mode': 'shortest-path', 'Cache.nodeRatio': 0.5 };

describe('a scheme that takes turns between two nodes', () => {
  const strategies = ['lce', 'unlimited', caseFile('former-caches-keep-serving', 'take-turns.mjs')];
  const rowsWith = async (set) =>
    (await run({ inputs: [caseFile('former-caches-keep-serving')], strategies, set, workers: 1 })).rows;

  it('has one cache, like the others', async () => {
    for (const { metrics, overBudget } of await rowsWith({})) {
      expect([metrics.cache_hits, metrics.caches_mean, overBudget]).toEqual([1, 1, undefined]);
    }
  });

  it('has two if former caches serve, and says so', async () => {
    const [lce, , turns] = await rowsWith({ 'Cache.formerCaches': 'serving' });
    expect([lce.overBudget, turns.overBudget]).toEqual([undefined, true]);
    // The second cache is there from 10 s to the end at 100 s.
    expect(turns.metrics).toMatchObject({ cache_hits: 2, caches_mean: 1.9 });
  });
});

it('gives the schemes that rank nodes no more caches than there are cars on the road to share', async () => {
  const strategies = ['lce', 'unlimited', 'dac', 'pncc', 'nclcc', 'ldcc', 'ccmp'];
  const { rows } = await run({ inputs: [caseFile('role-budget-ignores-presence')], strategies, seeds: 3, workers: 1 });
  expect(rows.map(({ metrics }) => metrics.cache_hits)).toEqual(Array(21).fill(2));
});

const handsOver = (hook) => ({
  name: 'hands-over',
  create: ({ control }) => ({
    afterTraining() {
      control.chooseCaches([1]);
      control.after(10, () => control.chooseCaches([2]));
    },
    onData: (data) => control.store(data),
    ...(hook && { onRoleLost: (node) => control.push(node, 2, 7) }),
  }),
});
const triangle = timelineOf({ nodes: 3, contacts: [[0, 1], [0, 2], [1, 2]] }); // prettier-ignore

it('lets a former cache hand its items on, and charges for that', async () => {
  const options = { requests: [[1, 1, 7]], set: routed };
  expect(await replayed(triangle, { ...options, strategy: handsOver(true) })).toMatchObject({
    held: [[], [], [7]],
    bytes_sent: 2000,
    evictions: 0,
  });
  expect((await replayed(triangle, { ...options, strategy: handsOver(false) })).held).toEqual([[], [], []]);
});

it("counts a serving former cache's misses as well as its hits", async () => {
  const requests = [[1, 1, 7], [20, 1, 7], [21, 1, 8], [22, 1, 9]]; // prettier-ignore
  const set = { ...routed, 'Cache.formerCaches': 'serving' };
  expect((await replayed(triangle, { requests, set, strategy: handsOver(false) })).lookup_hit_ratio).toBe(1 / 4);
});

it('reads an endless ranking only so far', async () => {
  function* forEver() {
    for (;;) yield 2;
  }
  const create = ({ control }) => (control.chooseCaches(forEver()), { onData: (data) => control.store(data) });
  const requests = [[1, 1, 7], [2, 2, 7]]; // prettier-ignore
  const { held } = await replayed(star(3), { requests, set: routed, strategy: { name: 'endless', create } });
  expect(held).toEqual([[], [], [7]]);
});

it('lets a node that returns keep its store, if the budget has room', async () => {
  const stays = [[[0, Infinity]], [[0, 10], [20, Infinity]], [[30, Infinity]]]; // prettier-ignore
  const requests = [[1, 1, 7], [25, 1, 7], [35, 1, 7]]; // prettier-ignore
  expect(await replayed(star(3, { stays }), { requests, set: routed })).toMatchObject({
    local_hits: 2,
    caches_mean: 0.99,
  });
});

it('counts as abandoned only the unsatisfied requests of those who leave in time', async () => {
  const stays = [[[0, Infinity]], [[0, 50]], [[0, 50]], [[0, 500]]];
  const timeline = timelineOf({ nodes: 4, contacts: [[0, 1, 0, 50]], stays });
  const requests = [1, 2, 3].map((node) => [1, node, 1]);
  expect(await replayed(timeline, { requests })).toMatchObject({ requests: 3, satisfied: 1, abandoned: 1 });
});

it.each(['shortest-path', 'nearest-copy'])('waits under %s for a route within the hop limit', async (mode) => {
  const timeline = await loadTimeline(caseFile('hop-limit-loses-request'));
  const { metrics } = await replay(timeline, { strategy: 'none', set: { 'Forwarding.mode': mode } });
  expect(metrics).toMatchObject({ success_ratio: 1, mean_delay: 9.002 });
});

/** Nodes that come and go, and meet only while both are there. Node 0 is the origin, and stays. */
const comingsAndGoings = fc
  .record({
    times: fc.array(fc.uniqueArray(fc.integer({ min: 0, max: 999 }), { minLength: 2, maxLength: 4 }), {
      minLength: 5,
      maxLength: 10,
    }),
    ratio: fc.constantFrom(0.1, 0.3, 0.5, 0.8, 1),
    seed: fc.nat(1000),
  })
  .map(({ times, ...rest }) => {
    const paired = (own) => [0, 2].flatMap((i) => (i < own.length ? [[own[i], own[i + 1] ?? Infinity]] : []));
    const stays = [[[0, Infinity]], ...times.map((own) => paired(own.toSorted((a, b) => a - b)))];
    const overlaps = (a, b) =>
      stays[a].flatMap((p) => stays[b].map((q) => [a, b, Math.max(p[0], q[0]), Math.min(p[1], q[1])]));
    const contacts = stays
      .flatMap((_, b) => [...new Set([0, b - 1, b - 2])].filter((a) => a >= 0 && a < b).flatMap((a) => overlaps(a, b)))
      .filter(([, , start, end]) => start < end);
    const tracks = stays.map((_, node) => [0, 1000].map((time) => [time, node * time, 0]));
    return { stays, timeline: timelineOf({ nodes: stays.length, contacts, stays, tracks }), ...rest };
  });

const greedy = {
  name: 'greedy',
  assumes: 'it may fetch whatever it likes',
  create: ({ view, control, random, foresight }) => ({
    afterTraining: () =>
      control.every(7, () => {
        control.chooseCaches(random.shuffle([...view.nodes.candidates]));
        for (const node of view.nodes.candidates) foresight().prefetch(node, 1);
      }),
  }),
};
const schemes = [greedy, ...STRATEGIES.filter(({ needs = [] }) => needs.every((need) => need === 'positions'))];

it.each(schemes.map((scheme) => [scheme.name, scheme]))('holds %s to the budget, and its counts add up', (_, scheme) =>
  fc.assert(
    fc.asyncProperty(comingsAndGoings, async ({ stays, timeline, ratio, seed }) => {
      const budgetAt = (time) => {
        const present = stays.slice(1).filter((own) => own.some(([from, until]) => from <= time && time < until));
        return Math.max(0, Math.ceil(ratio * present.length - 1e-9));
      };
      let excess = -Infinity;
      const strategy = watched(scheme, ({ view: { nodes, stores }, view, control }) => {
        const isCache = (node) => nodes.isPresent(node) && (nodes.isCaching(node) || stores.count(node) > 0);
        control.every(2.3, () => {
          excess = Math.max(excess, [...nodes.candidates].filter(isCache).length - budgetAt(view.now));
        });
      });
      const set = { 'Cache.nodeRatio': ratio, 'Cache.training': 100, 'Content.count': 30, 'Request.interval': 20 };
      const row = await replayed(timeline, { strategy, set, seed });
      expect(excess).toBe(0);
      const mean = Array.from({ length: 900 }, (_, i) => budgetAt(100 + i)).reduce((a, b) => a + b) / 900;
      expect(row.caches_mean).toBeCloseTo(mean, 6);
      expect(row.cache_hits + row.origin_hits).toBe(row.satisfied);
      expect(row.local_hits).toBeLessThanOrEqual(row.cache_hits);
      expect(row.satisfied + row.abandoned).toBeLessThanOrEqual(row.requests);
    }),
    { seed: 1, numRuns: 12 },
  ),
);

it('fills each cache of the static control once, by popularity', async () => {
  const set = { 'Content.count': 4, 'Request.zipf': 1, 'Cache.size': 1000, 'Request.interval': 900 };
  const { held, evictions } = await replayed(star(2001), {
    strategy: 'static',
    set: { ...set, ...routed, 'Cache.nodeRatio': 1 },
  });
  const shares = [1, 2, 3, 4].map((item) => held.filter(([own]) => own === item).length / 2000);
  shares.forEach((share, i) => expect(share).toBeCloseTo(12 / 25 / (i + 1), 1));
  expect([held.flat().length, evictions]).toEqual([2000, 0]);
});

it('fills a cache of the static control when its node arrives', async () => {
  const timeline = star(2, { stays: [[[0, Infinity]], [[500, Infinity]]] });
  const row = await replayed(timeline, { strategy: 'static', requests: [[501, 1, 3]] });
  expect(row).toMatchObject({ local_hits: 1, bytes_sent: 1000 });
});

it('takes the role from the worst holder when the budget shrinks, and tells the scheme its share', async () => {
  const always = [[0, Infinity]];
  const timeline = star(5, { stays: [always, always, always, [[0, 10]], [[0, 10]]] });
  const seen = [];
  function create({ control, view: { nodes } }) {
    const look = () => seen.push([nodes.presentBudget, [1, 2].filter((node) => nodes.isCaching(node))]);
    control.chooseCaches([2, 1, 3, 4]);
    for (const time of [5, 15]) control.after(time, look);
    return {};
  }
  await replayed(timeline, { requests: [[20, 1, 7]], set: routed, strategy: { name: 'ranked', create } });
  expect(seen).toEqual([[2, [1, 2]], [1, [2]]]); // prettier-ignore
});
