import { describe, expect, test } from 'vitest';
import { replayed } from '../../support/replay.js';
import { timelineOf } from '../../support/timeline.js';

const chain = (nodes) => Array.from({ length: nodes - 1 }, (_, i) => [i, i + 1]);
const holders = ({ held }, item = 1) => held.flatMap((items, node) => (items.includes(item) ? [node] : []));

function run(strategy, nodes, contacts, requests, set = {}) {
  const all = { 'Forwarding.mode': 'shortest-path', ...set };
  return replayed(timelineOf({ nodes, contacts }), { strategy, requests, set: all });
}

describe('betw', () => {
  test('stores one copy in the middle of a chain, and the next at the best cache before it', async () => {
    const request = (time) => [time, 6, 1];
    expect(holders(await run('betw', 7, chain(7), [request(1)]))).toEqual([3]);
    expect(holders(await run('betw', 7, chain(7), [request(1), request(2)]))).toEqual([3, 4]);
  });

  test('a tie goes to the cache nearest the requester', async () => {
    expect(holders(await run('betw', 6, chain(6), [[1, 5, 1]]))).toEqual([3]);
  });

  test('passes over a node that does not cache', async () => {
    expect(holders(await run('betw', 7, chain(7), [[1, 6, 1]], { 'Cache.hosts': '1, 2, 5' }))).toEqual([2]);
  });

  test('follows the graph as it changes', async () => {
    const leaves = [5, 6, 7].map((leaf) => [1, leaf, 10]);
    const requests = [1, 2].map((item) => [item * 10 - 5, 4, item]);
    const outcome = await run('betw', 8, [...chain(5), ...leaves], requests);
    expect([holders(outcome, 1), holders(outcome, 2)]).toEqual([[2], [1]]);
  });

  test('is exact on a fixed graph, whatever Betw.sources says', async () => {
    expect(holders(await run('betw', 41, chain(41), [[1, 40, 1]], { 'Betw.sources': 1 }))).toEqual([20]);
  });
});

test('egobetw prefers the local hub where betw prefers the middle', async () => {
  // Node 1 has three neighbours that are not linked, for 3; the rest of the chain has 1. Betweenness is 15 and 20.
  const contacts = [...chain(9), [1, 9]];
  expect(holders(await run('egobetw', 10, contacts, [[1, 8, 1]]))).toEqual([1]);
  expect(holders(await run('betw', 10, contacts, [[1, 8, 1]]))).toEqual([4]);
});
