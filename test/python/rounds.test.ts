import { expect, it } from 'vitest';
import { strategyInRounds } from '../../src/python/rounds.js';
import { replayed } from '../support/replay.js';
import { timelineOf } from '../support/timeline.js';

const CLOUD = { 'Content.origins': 'cloud', 'Cloud.gateways': 0 };

/** `lists` has, for each round, the items by node. An item takes a second over a link. */
async function played(contacts, lists, { requests = [[190, 3, 9]], set } = {}) {
  const rounds = [];
  const strategy = strategyInRounds({ name: 'agent' }, () => ({
    place(round) {
      const named = Object.entries(lists[rounds.push(round) - 1] ?? {});
      return named.map(([id, items]) => [round.caches.findIndex(([other]) => other === id), items]);
    },
    finish: (round) => void rounds.push(round),
  }));
  const timeline = timelineOf({ nodes: 4, contacts, start: 0, end: 200 });
  const ran = await replayed(timeline, {
    strategy,
    requests,
    set: { 'Content.count': 20, 'Request.ttl': 5, 'Forwarding.transfer': 'whole', 'Cache.size': 3000, ...set },
  });
  return { ...ran, rounds };
}

it('cuts a list where the cache is full, and pays for the difference alone', async () => {
  const ran = await played([[0, 1]], [{ 1: [5, 5, 6, 7, 8] }, {}, { 1: [7, 8] }]);
  expect(ran.rounds.map(({ caches }) => caches[0][6].toSorted())).toEqual([[], [5, 6, 7], [5, 6, 7], [7, 8], [7, 8]]);
  expect(ran.bytes_sent).toBe(4000);
});

it('brings an item only over a link, once there is one to a node that has it', async () => {
  const contacts = [
    [0, 1, 0, 10],
    [1, 2, 30, 40],
  ];
  const ran = await played(contacts, [{ 1: [5], 2: [5, 6], 3: [5] }]);
  expect(ran.held).toEqual([[], [5], [5], []]);
  expect(ran.bytes_sent).toBe(2000);
});

it('pays for a transfer that the contact cuts short, and stores nothing', async () => {
  const ran = await played([[0, 1, 20, 20.5]], [{ 1: [5] }]);
  expect(ran).toMatchObject({ bytes_sent: 500, aborted_transfers: 1, held: [[], [], [], []] });
});

it('lets an item move from one cache to its neighbour in one round', async () => {
  const contacts = [
    [0, 1, 0, 10],
    [1, 2],
  ];
  expect((await played(contacts, [{ 1: [5] }, { 1: [], 2: [5] }])).held).toEqual([[], [], [5], []]);
});

it('has a gateway fetch for itself and for a neighbour, and counts both links', async () => {
  const ran = await played([[0, 1, 20, 50]], [{ 0: [5], 1: [5, 6] }], { set: { ...CLOUD, 'Cache.hosts': 'all' } });
  expect(ran).toMatchObject({ backhaul_bytes: 2000, bytes_sent: 2000, held: [[5], [5, 6], [], []] });
});

it('shows each request in the round after it, and counts each hit once', async () => {
  const requests = [10, 20, 70, 190].map((time, i) => [time, 1, i === 1 ? 4 : 5]);
  const { rounds, cache_hits } = await played([[0, 1]], [{ 1: [5] }], { requests });
  expect(rounds.map(({ time, hits, caches }) => [time, hits, caches[0][3]])).toEqual([
    [0, 0, []],
    [60, 1, [5, 4]],
    [120, 1, [5]],
    [180, 0, []],
    [200, 1, [5]],
  ]);
  expect(cache_hits).toBe(3);
});
