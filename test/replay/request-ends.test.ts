import { describe, expect, test } from 'vitest';
import { resultsCsv } from '../../src/report/csv.js';
import { lce } from '../../src/schemes/classic/lce.js';
import { lru } from '../../src/schemes/eviction/lru.js';
import { guarded } from '../../src/schemes/plugin-guard.js';
import { resultsOf, rowOf } from '../report/made-up.js';
import { replayed, watched } from '../support/replay.js';
import { timelineOf } from '../support/timeline.js';

// 0 (the origin) — 1 — 2. Node 3 is alone, node 4 is alone and leaves, and node 5 meets 0 for less than a hop takes.
const always = [[0, Infinity]];
const timeline = timelineOf({
  nodes: 6,
  contacts: [
    [0, 1],
    [1, 2],
    [0, 5, 60, 60.5],
  ],
  stays: [always, always, always, always, [[0, 55]], always],
});
const requests = [
  [10, 2, 1],
  [20, 2, 1],
  [30, 3, 1],
  [50, 4, 1],
  [60, 5, 2],
];
const set = { 'Forwarding.mode': 'shortest-path', 'Forwarding.transfer': 'instant', 'Forwarding.hopDelay': 1 };
const run = (watch, more = {}) =>
  replayed(timeline, { strategy: guarded(watched(lce, watch), 'strategy'), requests, set: { ...set, ...more } });

test('each request ends once, with its cause, when its Data comes or it expires', async () => {
  const ends = [];
  await run(({ view }) => ({ onRequestEnd: (end) => ends.push({ ...end, at: view.now }) }), {
    'Cache.hosts': 1,
    'Cache.warmup': 15,
  });
  const line = ({ requestId, outcome, server, delay, hops, measured, at }) =>
    [requestId, outcome, server, delay, hops, measured, at].join(' ');
  expect(ends.map(line)).toEqual([
    '0 origin 0 4 2 false 14',
    '1 cache 1 2 1 true 22',
    '2 no-holder -1 NaN NaN true 130',
    '3 left -1 NaN NaN true 150',
    '4 reply-lost -1 NaN NaN true 160',
  ]);
  expect(ends[2]).toMatchObject({ requester: 3, item: 1, issued: 30 });
});

test("a request's packets and its retries have its id, and a pushed copy has none", async () => {
  const seen = [];
  const note = (what) => (packet) => seen.push(`${what} ${packet.requestId} at ${packet.node}`);
  await run(
    ({ control }) => {
      control.after(500, () => control.push(0, 1, 2));
      return { onInterest: note('Interest'), onData: note('Data'), onPush: note('push') };
    },
    { 'Forwarding.retries': 1 },
  );
  expect(seen.filter((line) => line.includes(' 0 at')).join(', ')).toBe(
    'Interest 0 at 2, Interest 0 at 1, Interest 0 at 0, Data 0 at 1, Data 0 at 2',
  );
  expect(seen.filter((line) => line === 'Interest 2 at 3')).toHaveLength(2);
  expect(seen).toContain('push -1 at 1');
});

describe('numbers of its own', () => {
  test('become columns, which are empty for the others', async () => {
    const { metrics } = await run(() => ({}));
    const strategy = guarded(
      { name: 'mine', create: () => ({ onRunEnd: () => ({ pushes: 3, share: 0 / 0 }) }) },
      'strategy',
    );
    const replacement = {
      ...lru,
      create: (context) => ({ ...lru.create(context), victim: () => 0, onRunEnd: () => ({ ghosts: 1 }) }),
    };
    const mine = await replayed(timeline, { strategy, replacement, requests, set });
    const csv = resultsCsv(resultsOf([rowOf('lce', 1, metrics), rowOf('mine', 1, mine.metrics)]));
    const tails = csv.split('\n', 3).map((line) => line.split(',').slice(-4).join());
    expect(tails).toEqual(['ghosts,pushes,share,note', ',,,', '1,3,,']);
  });

  test('what a scheme does at the end is not counted', async () => {
    const create = ({ control }) => ({ onRunEnd: () => void control.push(0, 1, 2) });
    const [pushing, idle] = [create, () => ({})].map((one) => ({
      strategy: { name: 'mine', create: one },
      requests,
      set,
    }));
    expect((await replayed(timeline, pushing)).metrics).toEqual((await replayed(timeline, idle)).metrics);
  });

  test.each([
    [{ hit_ratio: 1 }, /"hit_ratio": that name is taken/],
    [{ storage_car: 1 }, /taken/],
    [{ constructor: 1 }, /taken/],
    [{ '=1+1': 1 }, /a name is a letter/],
    [{ pushes: '3' }, /its value is string/],
    [7, /numbers by name/],
    [new Map([['pushes', 3]]), /numbers by name/],
  ])('%j is refused', async (numbers, message) => {
    const strategy = { name: 'mine', create: () => ({ onRunEnd: () => numbers }) };
    await expect(replayed(timeline, { strategy, requests, set })).rejects.toThrow(message);
  });
});

test('tells a scheme of no contact that begins after the run is over', async () => {
  const heard = [];
  const create = ({ view }) => ({ onContact: () => heard.push(view.now) });
  const timeline = timelineOf({ nodes: 2, end: 100, contacts: [[0, 1, 0, 10], [0, 1, 90, 95], [0, 1, 500, 600]] }); // prettier-ignore
  await replayed(timeline, { requests: [[1, 1, 7]], strategy: { name: 'listens', create } });
  expect(heard).toEqual([0, 90]);
});
