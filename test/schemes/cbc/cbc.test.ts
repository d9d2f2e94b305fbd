import { describe, expect, test } from 'vitest';
import { replayed } from '../../support/replay.js';
import { timelineOf } from '../../support/timeline.js';

/** Asks for item 1 most and item `items` least, late enough to leave the first placement alone. */
function byRank(node, items, time = 500) {
  return Array.from({ length: items }, (_, i) => Array(items - i).fill([time, node, i + 1])).flat();
}

function run(strategy, timeline, requests, set) {
  const all = { 'Forwarding.mode': 'nearest-copy', 'Cache.size': 2000, ...set };
  return replayed(timelineOf({ end: 550, ...timeline }), { strategy, requests, set: all });
}

//  origin 0 - 1 - user 2          Cache 1 lies between the user and the content.
//             |
//             3 - 4 - 5, 6, 7, 8  Cache 4 is the hub of the graph.
const hub = {
  nodes: 9,
  contacts: [[0, 1], [1, 2], [1, 3], [3, 4], ...[5, 6, 7, 8].map((leaf) => [4, leaf])],
};
const onHub = (strategy, set) => run(strategy, hub, byRank(2, 6), { 'Cache.hosts': '1, 4', ...set });
const caches = ({ held }) => [held[1], held[4]].map((items) => items.join(' '));

describe('the order of a fog', () => {
  test('cbc gives the first pick to the cache on the way to the content', async () => {
    expect(caches(await onHub('cbc'))).toEqual(['1 2', '1 3']);
  });

  test.each(['degree', 'closeness', 'betweenness', 'eigenvector'])('fog-%s gives it to the hub', async (measure) => {
    expect(caches(await onHub(`fog-${measure}`))).toEqual(['1 3', '1 2']);
  });

  test('cbc ranks by score and not by number', async () => {
    const moved = { ...hub, contacts: [[0, 5], [2, 6], ...hub.contacts.slice(2)] };
    expect(caches(await run('cbc', moved, byRank(2, 6), { 'Cache.hosts': '1, 4' }))).toEqual(['1 3', '1 2']);
  });

  test('CBC.alpha sets the common share', async () => {
    expect(caches(await onHub('cbc', { 'CBC.alpha': 0 }))).toEqual(['1 2', '3 4']);
    expect(caches(await onHub('cbc', { 'CBC.alpha': 1 }))).toEqual(['1 2', '1 2']);
  });

  test('a component large enough to be shared is ranked the same way', async () => {
    const contacts = Array.from({ length: 300 }, (_, i) => [i, i + 1]);
    const { held } = await run('fog-closeness', { nodes: 301, contacts }, byRank(1, 4), {
      'Cache.hosts': '20, 150, 290',
    });
    expect([150, 20, 290].map((node) => held[node][1])).toEqual([2, 3, 4]);
  });
});

describe('fogs over time', () => {
  const parting = { nodes: 4, contacts: [[1, 2, 0, 200]] };
  const set = { 'Cache.hosts': '1, 2', 'CBC.alpha': 0 };

  test('members that have parted are fogs of their own from the next slot', async () => {
    expect((await run('cbc', parting, byRank(3, 4), { ...set, 'CBC.slot': 900 })).held[2]).toEqual([3, 4]);
    expect((await run('cbc', parting, byRank(3, 4), { ...set, 'CBC.slot': 300 })).held[2]).toEqual([1, 2]);
  });

  test('only what a node lacks is fetched, and that counts as sent', async () => {
    const outcome = await run('cbc', parting, byRank(3, 4), { ...set, 'CBC.slot': 100 });
    expect(outcome.bytes_sent).toBe((4 + 2) * 1000);
  });

  test('stores are filled again when the catalogue is renewed', async () => {
    const outcome = await onHub('cbc', { 'Content.lifetime': 400 });
    expect(caches(outcome)).toEqual(['1 2', '1 3']);
    expect(outcome.cache_hits).toBe(6 + 5);
  });
});

test('no-fog fills only caches with some CBC, each with the most popular items', async () => {
  expect(caches(await onHub('no-fog'))).toEqual(['1 2', '']);
  expect(caches(await run('no-fog', hub, byRank(5, 6), { 'Cache.hosts': '1, 4' }))).toEqual(['1 2', '1 2']);
});

test('fog-lru starts with the most popular items, and passing Data displaces the less popular', async () => {
  const requests = [[1, 2, 3], ...[1, 1, 1, 2, 2].map((item) => [2, 5, item])];
  expect(caches(await run('fog-lru', hub, requests, { 'Cache.hosts': '1, 4' }))).toEqual(['1 3', '1 2']);
});

test('fog-lru has the most popular items again at the next slot', async () => {
  const requests = [[1, 2, 3], ...[1, 1, 1, 2, 2].map((item) => [2, 5, item])];
  expect(caches(await run('fog-lru', hub, requests, { 'Cache.hosts': '1, 4', 'CBC.slot': 300 }))).toEqual([
    '1 2',
    '1 2',
  ]);
});
