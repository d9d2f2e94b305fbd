import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { parse } from 'csv-parse/sync';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { root, scratch, waycache } from '../support/cli.js';
import { approximate, che } from '../support/che.js';
import { replayed } from '../support/replay.js';
import { timelineOf } from '../support/timeline.js';

it('counts the same hits as Icarus on a fixed tree', () => {
  const folder = join(root, 'test/fixtures/icarus');
  const out = scratch();
  const schemes = ['--strategy', 'none,lce,lcd,betw', '--replacement', 'lru,fifo,lfu'];
  const ran = waycache(['run', join(folder, 'tree.txt'), ...schemes, '--seeds', '1', '--no-figures', '--out', out]);
  expect(ran.status, ran.stderr).toBe(0);
  const table = (file) =>
    parse(readFileSync(file), { columns: true })
      .map((row) =>
        [row.strategy, row.replacement, row.requests, row.cache_hits, Number(row.mean_hops).toFixed(4)].join(),
      )
      .sort();
  expect(table(join(out, 'results.csv'))).toEqual(table(join(folder, 'expected.csv')));
});

describe('one cache under independent Zipf requests', () => {
  // The same argument for FIFO and random replacement (Martina, Garetto, Leonardi, INFOCOM 2014).
  const martina = (x) => x / (1 + x);

  it.each([
    ['lru', 0.8, 50, che],
    ['lru', 1.2, 20, che],
    ['lru', 0.6, 200, che],
    ['fifo', 0.8, 50, martina],
    ['random', 0.8, 50, martina],
  ])('agrees with the approximation for %s, exponent %d, %d items', async (replacement, zipf, size, inCache) => {
    const set = {
      'Request.interval': 1,
      'Request.zipf': zipf,
      'Cache.size': `${size / 10}%`,
      'Cache.warmup': 5000,
      'Forwarding.mode': 'shortest-path',
    };
    const { hit_ratio } = await replayed(timelineOf({ nodes: 2, contacts: [[0, 1]], end: 120_000 }), {
      replacement,
      set,
    });
    expect(Math.abs(hit_ratio - approximate(1000, zipf, size, inCache))).toBeLessThan(0.006);
  });
});

describe('without caches, against a brute-force search', () => {
  const NODES = 8;
  const node = fc.integer({ min: 0, max: NODES - 1 });
  const contacts = fc
    .array(fc.tuple(node, node, fc.nat(90), fc.integer({ min: 1, max: 25 })), { maxLength: 40 })
    .map((rows) => rows.filter(([a, b]) => a !== b).map(([a, b, start, length]) => [a, b, start, start + length]));
  // More than 32 at once, so that the flood's bit sets have to widen.
  const requests = fc.array(fc.tuple(fc.nat(40), fc.integer({ min: 1, max: NODES - 1 }), fc.constant(1)), {
    minLength: 1,
    maxLength: 70,
    size: 'max',
  });
  const set = { 'Request.ttl': 60, 'Forwarding.hopDelay': 0 };

  /** The earliest time at which a packet that leaves `source` at `time` can be at each node. */
  function earliest(contacts, source, time) {
    const at = Array(NODES).fill(Infinity);
    at[source] = time;
    for (let round = 0; round < NODES; round++) {
      for (const [a, b, start, end] of contacts) {
        if (at[a] < end) at[b] = Math.min(at[b], Math.max(at[a], start));
        if (at[b] < end) at[a] = Math.min(at[a], Math.max(at[b], start));
      }
    }
    return at;
  }

  function expectDelays(outcome, delays) {
    const inTime = delays.filter((delay) => delay < 60);
    expect(outcome.satisfied).toBe(inTime.length);
    expect(outcome.mean_delay ?? 0).toBeCloseTo(
      inTime.reduce((sum, delay) => sum + delay / inTime.length, 0),
      6,
    );
  }

  it('a flood takes the earliest journey out and back', () =>
    fc.assert(
      fc.asyncProperty(contacts, requests, async (contacts, requests) => {
        const outcome = await replayed(timelineOf({ nodes: NODES, contacts }), { strategy: 'none', requests, set });
        const roundTrip = ([time, node]) => earliest(contacts, 0, earliest(contacts, node, time)[0])[node] - time;
        expectDelays(outcome, requests.map(roundTrip));
      }),
      { seed: 1, numRuns: 120 },
    ));

  it.each(['shortest-path', 'nearest-copy'])('%s waits for the first whole path', (mode) =>
    fc.assert(
      fc.asyncProperty(contacts, requests, async (contacts, requests) => {
        const options = { strategy: 'none', requests, set: { ...set, 'Forwarding.mode': mode } };
        const outcome = await replayed(timelineOf({ nodes: NODES, contacts }), options);
        const wait = ([time, node]) => {
          let now = time;
          while (now < time + 60 && earliest(contacts, node, now)[0] > now) now++;
          return now - time;
        };
        expectDelays(outcome, requests.map(wait));
      }),
      { seed: 2, numRuns: 40 },
    ),
  );
});
