import fc from 'fast-check';
import { expect, test } from 'vitest';
import { replayed } from '../../support/replay.js';
import { timelineOf } from '../../support/timeline.js';

/** Caches 1 and 2 are each linked to origin 0. `asks` are [node, item], a second apart. */
async function heldAfter(replacement, asks, { room, periodLength, periods }) {
  const contacts = [1, 2].map((node) => [0, node]);
  const set = {
    'Forwarding.mode': 'shortest-path',
    'Cache.size': room * 1000,
    'PPCR.periodLength': periodLength,
    'PPCR.periods': periods,
  };
  const requests = asks.map(([node, item], i) => [i + 1, node, item]);
  return (await replayed(timelineOf({ nodes: 3, contacts }), { replacement, requests, set })).held[1];
}

const by = (node, items) => items.map((item) => [node, item]);
const times = (count, item) => Array(count).fill(item);

test('ppcr keeps a rising item over one that was asked for more often and more lately', async () => {
  // Item 1 has 1, 2, 4 requests, which goes on to 7. Item 2 has 7, 6, 4, which goes on to 1.
  const history = [1, 2, 4].flatMap((count) => [...times(count, 1), ...times(8 - count, 2)]);
  const options = { room: 2, periodLength: 8, periods: 3 };
  expect(await heldAfter('ppcr', by(1, [...history, 3]), options)).toEqual([1, 3]);
  expect(await heldAfter('lru', by(1, [...history, 3]), options)).toEqual([2, 3]);
});

test('under ppcr a new copy starts midway between the highest and the lowest', async () => {
  // Items 1, 2 and 3 stand at 7, 2 and 1. Item 4 enters at 4, item 5 at 4.5, and item 6 then displaces item 4.
  const history = [...times(7, 1), 2, 2, 3];
  const options = { room: 3, periodLength: 10, periods: 1 };
  expect(await heldAfter('ppcr', by(1, [...history, 4, 5]), options)).toEqual([1, 4, 5]);
  expect(await heldAfter('ppcr', by(1, [...history, 4, 5, 6]), options)).toEqual([1, 5, 6]);
});

test('under ppccr it starts at what the origin has seen', async () => {
  // The origin sees node 2 miss items 1 to 4 in its first period. Item 9 is new to it.
  const asks = [...by(2, [1, 2, 3, 4]), ...by(1, [1, 2, 9])];
  const options = { room: 2, periodLength: 4, periods: 1 };
  expect(await heldAfter('ppccr', asks, options)).toEqual([1, 2]);
  expect(await heldAfter('ppcr', asks, options)).toEqual([2, 9]);
});

/** What a node that has seen `items` predicts for one of them, from up to three periods of four requests. */
function predicted(items, item) {
  const ended = Math.floor(items.length / 4);
  const weights = [[1], [2, -1], [3, -3, 1]][Math.min(ended, 3) - 1];
  const count = (back) => items.slice((ended - back - 1) * 4, (ended - back) * 4).filter((x) => x === item).length;
  return Math.max(
    0,
    weights.reduce((sum, weight, back) => sum + weight * count(back), 0),
  );
}

/** Values every copy as soon as a period ends, and scans a list that is kept in order of last use. */
function byScanning(replacement, items, room) {
  let store = [];
  const missed = [];
  items.forEach((item, i) => {
    if (i % 4 === 3) for (const copy of store) copy.value = predicted(items.slice(0, i + 1), copy.item);
    let used = store.find((copy) => copy.item === item);
    if (!used) {
      missed.push(item);
      const values = store.map(({ value }) => value);
      const midway = store.length > 0 ? (Math.max(...values) + Math.min(...values)) / 2 : 0;
      used = { item, value: replacement === 'ppccr' && missed.length >= 4 ? predicted(missed, item) : midway };
    }
    store = [...store.filter((copy) => copy !== used), used];
    const values = store.map(({ value }) => value);
    if (store.length > room) store.splice(values.indexOf(Math.min(...values)), 1);
  });
  return store.map(({ item }) => item).sort();
}

test.each(['ppcr', 'ppccr'])('%s equals a version that scans the store', async (replacement) => {
  const items = fc.array(fc.integer({ min: 1, max: 7 }), { minLength: 1, maxLength: 60, size: 'max' });
  const agrees = async (asked, room) => {
    expect(await heldAfter(replacement, by(1, asked), { room, periodLength: 4, periods: 3 })).toEqual(
      byScanning(replacement, asked, room),
    );
  };
  await fc.assert(fc.asyncProperty(items, fc.integer({ min: 1, max: 6 }), agrees), { seed: 7, numRuns: 30 });
});
