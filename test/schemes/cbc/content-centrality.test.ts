import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { contentCentrality, contentClasses, normalise } from '../../../src/schemes/cbc/content-centrality.js';
import { FogPlan, includes } from '../../../src/schemes/cbc/fog-plan.js';
import { allShortestPaths, byNode, componentOf, connectedGraphs, creditPaths } from '../../support/graphs.js';

function nextItems(plan, capacity, alpha) {
  const ranks = plan.nextMember(capacity, alpha);
  return [...plan.itemAt].filter((_, rank) => includes(ranks, rank));
}

function classWise({ nodes, edges, users, rooms, origins, catalogue, alpha }) {
  const component = componentOf(nodes, edges);
  const marks = new Uint8Array(nodes);
  for (const user of users) marks[component.vertexOf(user)] = 1;
  const holdings = {
    catalogue,
    caches: rooms.map(([node, room]) => ({ vertex: component.vertexOf(node), room })),
    origins: origins.map((node) => ({ vertex: component.vertexOf(node), items: catalogue })),
  };
  return byNode(component, contentCentrality(component, marks, contentClasses(holdings, alpha)));
}

describe('content-based centrality', () => {
  test('a chain worked by hand', () => {
    // user 0 - cache 1 - 2 - cache 3 - origin 4. Of 10 items, 1 is common, 1 is unique to each cache and 7 are not cached.
    const edges = [0, 1, 2, 3].map((node) => [node, node + 1]);
    const rooms = [1, 3].map((node) => [node, 2]);
    const scores = classWise({ nodes: 5, edges, users: [0], rooms, origins: [4], catalogue: 10, alpha: 0.5 });
    expect(scores).toEqual([0, 8, 8, 7, 0]);
    expect([...normalise(Float64Array.from(scores))]).toEqual([0, 1, 1, 7 / 8, 0]);
  });

  test('normalising takes off the lowest score, and leaves equal scores at 0', () => {
    expect([...normalise(Float64Array.of(2, 4, 10))]).toEqual([0, 0.25, 1]);
    expect([...normalise(Float64Array.of(3, 3))]).toEqual([0, 0]);
  });

  test('by classes, it equals Eq. 1 summed over every user and item of a real placement', () => {
    const roles = fc.array(fc.record({ user: fc.boolean(), room: fc.nat(4), origin: fc.nat(4) }), {
      minLength: 12,
      maxLength: 12,
    });
    const agrees = ({ nodes, edges }, drawn, alpha) => {
      const catalogue = 50;
      const all = Array.from({ length: nodes }, (_, node) => node);
      const users = all.filter((node) => drawn[node].user);
      const origins = all.filter((node) => drawn[node].origin === 0);
      const rooms = all.map((node) => [node, drawn[node].room]).filter(([, room]) => room > 0);
      rooms.sort((a, b) => b[1] - a[1]);

      const plan = new FogPlan(
        catalogue,
        (item) => 1 / item,
        () => 1,
      );
      const holders = Array.from({ length: catalogue }, () => [...origins]);
      for (const [node, room] of rooms) for (const item of nextItems(plan, room, alpha)) holders[item - 1].push(node);
      const expected = new Array(nodes).fill(0);
      for (const user of users) {
        for (const ends of holders) if (ends.length > 0) creditPaths(expected, allShortestPaths(edges, user, ends));
      }
      const scores = classWise({ nodes, edges, users, rooms, origins, catalogue, alpha });
      expect(scores).toEqual(expected.map((value) => expect.closeTo(value, 9)));
    };
    const alphas = fc.constantFrom(0, 0.25, 0.5, 0.75, 1);
    fc.assert(fc.property(connectedGraphs, roles, alphas, agrees), { seed: 3, numRuns: 80 });
  });

  test('too few unique items are shared out by room', () => {
    const caches = [0, 1, 2].map((vertex) => ({ vertex, room: 4 }));
    expect(contentClasses({ catalogue: 5, caches, origins: [{ vertex: 3, items: 5 }] }, 0.5)).toEqual([
      { items: 2, holders: [0, 1, 2, 3] },
      ...[0, 1, 2].map((vertex) => ({ items: 1, holders: [vertex, 3] })),
    ]);
  });

  test('origins that divide the catalogue divide the items that are not cached', () => {
    const origins = [
      { vertex: 1, items: 5 },
      { vertex: 2, items: 2 },
    ];
    expect(contentClasses({ catalogue: 10, caches: [{ vertex: 0, room: 4 }], origins }, 1)).toEqual([
      { items: 4, holders: [0] },
      { items: 3, holders: [1] },
      { items: 1.2, holders: [2] },
    ]);
  });
});

describe('Algorithm 1', () => {
  const planOf = (items, size = () => 1) => new FogPlan(items, (item) => 1 / item, size);
  const members = (plan, count, capacity, alpha) =>
    Array.from({ length: count }, () => nextItems(plan, capacity, alpha).join(' '));

  test.each([
    [0, ['1 2 3 4', '5 6 7 8', '9']],
    [0.5, ['1 2 3 4', '1 2 5 6', '1 2 7 8']],
    [0.7, ['1 2 3 4', '1 2 5 6', '1 2 7 8']],
    [0.75, ['1 2 3 4', '1 2 3 5', '1 2 3 6']],
    [1, ['1 2 3 4', '1 2 3 4', '1 2 3 4']],
  ])('with α = %f', (alpha, expected) => {
    expect(members(planOf(9), 3, 4, alpha)).toEqual(expected);
  });

  test('a new fog starts again from the most popular item', () => {
    const plan = new FogPlan(
      4,
      (item) => [0.1, 0.4, 0.1, 0.4][item - 1],
      () => 1,
    );
    expect(members(plan, 2, 2, 0)).toEqual(['2 4', '1 3']);
    plan.beginFog();
    expect(members(plan, 1, 2, 0)).toEqual(['2 4']);
  });

  test('an item that does not fit is passed over, and left for the next member', () => {
    const plan = planOf(5, (item) => [99, 6, 6, 4, 3][item - 1]);
    expect(members(plan, 2, 10, 0)).toEqual(['2 4', '3 5']);
  });

  test('equals the algorithm run item by item, with unequal items and stores', () => {
    const agrees = (sizes, capacities, alpha) => {
      const plan = planOf(sizes.length, (item) => sizes[item - 1]);
      const inFog = new Set();
      for (const capacity of capacities) {
        const held = [];
        let used = 0;
        for (const limit of ['common', 'unique']) {
          sizes.forEach((size, i) => {
            if (limit === 'common' ? used + size > alpha * capacity : used + size > capacity || inFog.has(i)) return;
            used += size;
            inFog.add(i);
            held.push(i + 1);
          });
        }
        expect(nextItems(plan, capacity, alpha)).toEqual(held.sort((x, y) => x - y));
      }
    };
    const sizes = fc.array(fc.integer({ min: 1, max: 9 }), { minLength: 1, maxLength: 40, size: 'max' });
    const alphas = fc.constantFrom(0, 0.25, 0.5, 1);
    fc.assert(fc.property(sizes, fc.array(fc.nat(40)), alphas, agrees), { seed: 8, numRuns: 200 });
  });
});
