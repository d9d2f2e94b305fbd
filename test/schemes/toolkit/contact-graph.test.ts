import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { apportion, communitiesOf } from '../../../src/schemes/rivals/dac/communities.js';
import { contactRates } from '../../../src/schemes/toolkit/contacts/contact-rates.js';
import { NextHop } from '../../../src/schemes/toolkit/next-hop.js';
import { bestPathWeights, pathWeight } from '../../../src/schemes/toolkit/contacts/path-weights.js';

/** The rates that 600 s of the given contacts, as [a, b, start, end], show. Links carry 10 bytes a second. */
function ratesOf(count, contacts, absent = []) {
  const view = {
    now: 600,
    nodes: { count, isPresent: (node) => !absent.includes(node) },
    pastContacts: (visit) => contacts.forEach(([a, b, start, end]) => visit(a, b, start, end, 10)),
  };
  return contactRates(view, 0);
}

const meetings = (a, b, times, seconds = 1) => Array.from({ length: times }, () => [a, b, 0, seconds]);

describe('contact rates', () => {
  it('lists the present peers of each node, most frequent first', () => {
    const rates = ratesOf(
      4,
      [
        [0, 2, 0, 30],
        [0, 3, 0, 10],
        [0, 3, 50, 70],
        [0, 1, 5, 6],
      ],
      [1],
    );
    expect([...rates.nodes]).toEqual([0, 2, 3]);
    expect([...rates.index]).toEqual([0, 2, 3, 4]);
    expect([...rates.peer]).toEqual([2, 1, 0, 0]);
    expect([...rates.rate]).toEqual([2 / 600, 1 / 600, 1 / 600, 2 / 600]);
    expect([...rates.seconds]).toEqual([30, 30, 30, 30]);
    expect([...rates.bytes]).toEqual([150, 300, 300, 150]);
  });
});

describe('path weights', () => {
  it('gives the values worked out for T = 600 s', () => {
    expect(pathWeight(1)).toBeCloseTo(0.6321, 4);
    expect(pathWeight(1, 2)).toBeCloseTo(0.3996, 4);
    expect(pathWeight(1, 1)).toBeCloseTo(0.2642, 4);
    expect(pathWeight(2, 2, 2)).toBeCloseTo(1 - 5 * Math.exp(-2), 12);
  });

  it('equals the sum as printed wherever the rates differ', () => {
    const printed = (rates) =>
      rates.reduce((sum, x) => sum + rates.reduce((a, y) => (y === x ? a : (a * y) / (y - x)), 1 - Math.exp(-x)), 0);
    const rates = fc.uniqueArray(fc.integer({ min: 1, max: 60 }), { minLength: 1, maxLength: 3 });
    fc.assert(
      fc.property(rates, fc.constantFrom(0.01, 0.05, 1), (steps, scale) => {
        const xs = steps.map((step) => step * scale);
        expect(pathWeight(...xs) / printed(xs)).toBeCloseTo(1, 5);
      }),
      { seed: 1 },
    );
  });

  it('stays accurate for rates that are tiny or nearly equal', () => {
    expect(pathWeight(1e-7, 1e-7, 2e-7) / (2e-21 / 6)).toBeCloseTo(1, 6);
    expect(pathWeight(3, 3 + 1e-12, 3 - 1e-12)).toBeCloseTo(1 - 8.5 * Math.exp(-3), 10);
  });

  it('finds the best path that trying every path finds', () => {
    const nodes = [...Array(7).keys()];
    const pairs = nodes.flatMap((a) => nodes.slice(a + 1).map((b) => [a, b]));
    const counts = fc.array(fc.constantFrom(0, 0, 0, 0, 1, 2, 3, 5, 9, 30), { minLength: 21, maxLength: 21 });
    const property = fc.property(counts, fc.constantFrom(30, 600), fc.integer({ min: 1, max: 3 }), (met, T, hops) => {
      const x = nodes.map(() => nodes.map(() => 0));
      pairs.forEach(([a, b], i) => (x[a][b] = x[b][a] = (met[i] * T) / 600));
      const paths = bestPathWeights(
        ratesOf(
          7,
          pairs.flatMap(([a, b], i) => meetings(a, b, met[i])),
        ),
        T,
        hops,
      );
      for (const source of nodes) {
        const best = nodes.map(() => 0);
        const walk = (node, path) => {
          if (path.length > 0 && node !== source) best[node] = Math.max(best[node], pathWeight(...path));
          if (path.length < hops) for (const next of nodes) if (x[node][next] > 0) walk(next, [...path, x[node][next]]);
        };
        walk(source, []);
        const found = nodes.map(() => 0);
        for (let at = paths.index[source]; at < paths.index[source + 1]; at++)
          found[paths.target[at]] = paths.weight[at];
        expect(Math.max(...nodes.map((node) => Math.abs(found[node] - best[node])))).toBeLessThan(1e-9);
      }
    });
    fc.assert(property, { seed: 2 });
  });

  it('stays sparse on a large graph, even about a hub', () => {
    const star = Array.from({ length: 4999 }, (_, leaf) => [0, leaf + 1, 0, 1]);
    const paths = bestPathWeights(ratesOf(5000, star), 600, 3);
    expect(paths.index[1]).toBe(4999);
    expect(paths.target.length).toBeLessThan(10 * 5000);
  });
});

describe('communities', () => {
  const contacts = [
    [0, 1, 0, 90],
    [1, 2, 0, 80],
    [3, 4, 0, 70],
    [2, 3, 0, 5],
    [4, 5, 0, 4],
    [0, 5, 0, 3],
  ];

  it('joins the pairs with the most time in contact', () => {
    expect([...communitiesOf(ratesOf(6, contacts), 0.5)]).toEqual([0, 0, 0, 3, 3, 5]);
    expect([...communitiesOf(ratesOf(6, contacts), 0.1)]).toEqual([0, 0, 2, 3, 4, 5]);
  });

  it('leaves each node alone where nobody has met', () => {
    expect([...communitiesOf(ratesOf(3, []), 0.1)]).toEqual([0, 1, 2]);
  });

  it('shares seats by largest remainder', () => {
    // The quotas are 2.4, 1.2 and 0.4.
    expect(apportion(4, [6, 3, 1])).toEqual([3, 1, 0]);
    expect(apportion(5, [5, 3, 2, 1])).toEqual([2, 1, 1, 1]);
    expect(apportion(9, [2, 1])).toEqual([2, 1]);
  });
});

describe('the next hop', () => {
  it('follows a shortest path, and notices when contacts change', () => {
    let links = [
      [0, 1],
      [1, 2],
      [2, 3],
      [0, 4],
      [4, 3],
    ];
    const around = (node) => links.filter((link) => link.includes(node)).map(([a, b]) => a + b - node);
    const graph = {
      rate: (a, b) => Number(around(a).includes(b)),
      neighbours: (node, into) => (into.set(around(node)), around(node).length),
    };
    const route = new NextHop({ now: 0, nodes: { count: 6 }, graph });
    expect([5, 4, 0].map((node) => route.towards(node, 3))).toEqual([-1, 3, 4]);
    links = links.slice(0, 4);
    expect([4, 0].map((node) => route.towards(node, 3))).toEqual([0, 1]);
  });
});
