import fc from 'fast-check';
import { expect, it } from 'vitest';
import { Ranking } from '../../src/replay/demand/ranking.js';
import { CircleOrders } from '../../src/replay/demand/tastes.js';
import { Random } from '../../src/util/random.js';
import { replayed } from '../support/replay.js';
import { timelineOf } from '../support/timeline.js';

const ITEMS = 20;
// Nodes 1 and 2 stand together and speak one language; 3 and 4 stand far off and speak another.
const village = timelineOf({
  nodes: 5,
  tracks: [0, 10, 20, 2010, 2020].map((x) => [[0, x, 0]]),
  social: { attributes: [{ name: 'Language', values: ['a', 'b'], index: [0, 0, 1, 2, 3, 4], codes: [0, 0, 1, 1] }] },
});

/** Every request, with what foresight said at that moment of each item. */
async function requestsWith(set) {
  const requests = [];
  const create = ({ view, foresight }) => ({
    onInterest({ node, item }) {
      const shares = Array.from({ length: ITEMS }, (_, i) => foresight().popularity(i + 1));
      requests.push({ time: view.now, node, item, shares });
    },
  });
  const common = { 'Content.count': ITEMS, 'Request.zipf': 1.5, 'Request.interval': 0.5, 'Request.ttl': 0.1 };
  await replayed(village, { strategy: { name: 'spy', assumes: 'it may look', create }, set: { ...common, ...set } });
  return requests;
}

function favourite(requests) {
  const counts = Array(ITEMS + 1).fill(0);
  for (const { item } of requests) counts[item]++;
  return counts.indexOf(Math.max(...counts));
}

it('shuffles the items and nothing else', async () => {
  const [plain, shuffled] = [await requestsWith({}), await requestsWith({ 'Request.shuffle': true })];
  expect(shuffled.map(({ time, node }) => [time, node])).toEqual(plain.map(({ time, node }) => [time, node]));
  expect(new Set(plain.map(({ item }, i) => `${item} ${shuffled[i].item}`)).size).toBe(ITEMS);
  expect(favourite(plain)).toBe(1);
  expect(favourite(shuffled)).not.toBe(1);
});

it('lets an item keep its rank for the time asked, on average', () => {
  const ranking = new Ranking(1000, { shuffle: false, drift: 50 }, 0, 1);
  const kept = Array.from({ length: 1000 }, (_, i) => ranking.rankOf(i + 1, 50) === i + 1).filter(Boolean);
  expect(Math.abs(kept.length / 1000 - Math.exp(-1))).toBeLessThan(0.04);
});

it.each([
  ['node', 4],
  ['place', 2],
  ['language', 2],
])('gives each circle by %s a favourite of its own', async (by, circles) => {
  const requests = await requestsWith({ 'Request.taste': 1, 'Request.tasteBy': by, 'Content.count': ITEMS });
  const favourites = [1, 2, 3, 4].map((node) => favourite(requests.filter((request) => request.node === node)));
  expect(new Set(favourites).size).toBe(circles);
  expect(favourites[0] === favourites[1]).toBe(circles === 2);
});

it.each([
  [{ 'Request.shuffle': true }],
  [{ 'Request.drift': 100 }],
  [{ 'Request.taste': 0.5 }],
  [{ 'Request.taste': 0.7, 'Request.tasteBy': 'place', 'Request.drift': 200, 'Request.shuffle': true }],
])('foresees the true popularity with %j', async (set) => {
  const requests = await requestsWith(set);
  const mean = (value) => requests.reduce((sum, request) => sum + value(request), 0) / requests.length;
  // Whichever item is said to be the most popular is asked for as often as is said.
  const top = ({ shares }) => Math.max(...shares);
  expect(Math.abs(mean((request) => request.shares[request.item - 1] === top(request)) - mean(top))).toBeLessThan(
    0.015,
  );
  expect(requests[0].shares.reduce((a, b) => a + b)).toBeCloseTo(1, 9);
});

it("orders a circle's ranks one to one", () =>
  fc.assert(
    fc.property(fc.integer({ min: 1, max: 700 }), fc.nat(1e6), (count, circle) => {
      const orders = new CircleOrders(count, new Random(1, 'orders'));
      const ranks = Array.from({ length: count }, (_, i) => i + 1);
      const common = ranks.map((rank) => orders.common(circle, rank));
      expect(common.toSorted((a, b) => a - b)).toEqual(ranks);
      expect(common.map((rank) => orders.own(circle, rank))).toEqual(ranks);
    }),
    { seed: 1, numRuns: 30 },
  ));

it('refuses to reshape the requests of a file', () =>
  expect(replayed(village, { requests: [[1, 1, 1]], set: { 'Request.drift': 5 } })).rejects.toThrow(/Request.file/));

it('lets each requester ask only for the posts of those that it follows', async () => {
  const requests = await requestsWith({ 'Content.publishers': 5, 'Request.follows': 2, 'Request.zipf': 0 });
  for (const node of [1, 2, 3, 4]) {
    const items = [...new Set(requests.filter((request) => request.node === node).map(({ item }) => item))];
    expect([items.length, new Set(items.map((item) => item % 5)).size]).toEqual([8, 2]);
  }
  const asked = requests.filter(({ item }) => item === requests[0].item).length / requests.length;
  expect(Math.abs(requests[0].shares[requests[0].item - 1] - asked)).toBeLessThan(0.012);
});
