import { expect, it } from 'vitest';
import { ClusterLists } from '../../src/schemes/pccmpv/cluster-lists.js';
import { Random } from '../../src/util/random.js';
import { replayed } from '../support/replay.js';
import { timelineOf } from '../support/timeline.js';

/** Three nodes in a line for 100 s, of which node 1 caches. One request goes two hops out and two back. */
async function declared(strategy, { replacement, set } = {}) {
  const timeline = timelineOf({
    nodes: 3,
    end: 100,
    contacts: [
      [0, 1],
      [1, 2],
    ],
    tracks: [0, 10, 20].map((x) => [0, 100].map((time) => [time, x, time])),
  });
  const all = { 'Forwarding.mode': 'shortest-path', 'Cache.hosts': 1, ...set };
  return (await replayed(timeline, { strategy, replacement, requests: [[50, 2, 1]], set: all })).control_bytes;
}

it.each([
  ['lce', 0],
  ['betw', null],
  ['lcd', 2 * 1],
  ['probcache', 2 * 5 + 2 * 6],
  // The interval, the hop count and the popularity, in each hop of Data.
  ['cspc', 2 * (1 + 1 + 4)],
  ['cadd', 2 * 16 + 2 * 9],
  ['ldcc', 2 * 1],
  // Four ends of links are listed each second, and Data carries a heading.
  ['dpc', 4 * 100 * 4 + 2 * 4],
  // Three vehicles upload a point a minute.
  ['ccmp', 5 * 12],
  // A point every ten seconds.
  ['ccsamp', 30 * 12],
  // The list of the one item to hold. A fog of one member needs no scores.
  ['cbc', 4],
])('%s declares %s bytes on a line', async (strategy, bytes) => {
  expect(await declared(strategy)).toBe(bytes);
});

it("counts a policy's messages only beside a strategy that declares its own", async () => {
  expect(await declared('lce', { replacement: 'ppccr' })).toBe(8);
  expect(await declared('betw', { replacement: 'ppccr' })).toBe(null);
});

it('leaves out the warm-up', async () => {
  expect(await declared('dpc', { set: { 'Cache.warmup': 40 } })).toBe(4 * 60 * 4 + 2 * 4);
});

it("counts the new entries of CCSAMP's encounter records at each meeting", async () => {
  const contacts = [
    [1, 2, 10, 11],
    [2, 3, 20, 21],
    [1, 2, 30, 31],
  ];
  const run = await replayed(timelineOf({ nodes: 4, contacts }), { strategy: 'ccsamp', requests: [[50, 2, 1]] });
  expect(run.control_bytes).toBe(4 * (1 + 1 + (2 + 1) + (0 + 1)));
});

it("knows the size of each of PCCMPV's lists", () => {
  const [nodes, clusters, items] = [5, 3, 6];
  const lists = new ClusterLists(nodes, clusters);
  const random = new Random(1, 'lists');
  /** What each cluster holds, and for each node and cluster the latest such list that it has heard. */
  const own = Array.from({ length: clusters }, () => ({ edition: 0, items: [] }));
  const heard = Array.from({ length: nodes }, () => [...own]);
  for (let step = 0; step < 500; step++) {
    const [a, b, cluster, item] = [nodes, nodes, clusters, items].map((count) => random.below(count));
    const { edition, items: held } = own[cluster];
    const isHeld = held.includes(item);
    lists[isHeld ? 'remove' : 'add'](cluster, item);
    own[cluster] = { edition: edition + 1, items: isHeld ? held.filter((one) => one !== item) : [...held, item] };
    if (random.chance(0.4)) {
      lists.learn(a, cluster, edition + 1);
      heard[a] = heard[a].with(cluster, own[cluster]);
    } else {
      lists.exchange(a, b);
      heard[a] = heard[b] = heard[a].map((list, i) => (list.edition > heard[b][i].edition ? list : heard[b][i]));
    }
    expect(heard.map((_, node) => lists.size(node))).toEqual(
      heard.map((all) => all.flatMap((list) => list.items).length),
    );
  }
});
