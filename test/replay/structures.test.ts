import fc from 'fast-check';
import { expect, it } from 'vitest';
import { Agenda } from '../../src/replay/agenda.js';
import { Copies } from '../../src/replay/copies.js';
import { Clock, Graph } from '../../src/replay/graph.js';
import { PairIndex } from '../../src/util/pair-index.js';
import { DENSE_PAIRS } from '../../src/util/pair-table.js';
import { timelineOf } from '../support/timeline.js';

const options = { seed: 3, numRuns: 60 };
const many = (item) => fc.array(item, { maxLength: 400, size: 'max' });

it('PairIndex behaves as a Map', () => {
  fc.assert(
    fc.property(many(fc.tuple(fc.nat(12), fc.nat(12), fc.option(fc.nat(99), { freq: 3 }))), (steps) => {
      const [index, map] = [new PairIndex(), new Map()];
      for (const [a, b, value] of steps) {
        if (value === null) index.delete(a, b);
        else index.set(a, b, value);
        map.set(`${a},${b}`, value ?? -1);
      }
      expect(steps.map(([a, b]) => index.get(a, b))).toEqual(steps.map(([a, b]) => map.get(`${a},${b}`)));
      expect(index.size).toBe([...map.values()].filter((value) => value >= 0).length);
    }),
    options,
  );
});

it('PairIndex counts pairs, also while it grows', () => {
  fc.assert(
    fc.property(many(fc.tuple(fc.nat(12), fc.nat(12))), (pairs) => {
      const index = new PairIndex();
      const counts = pairs.map(([a, b], i) => pairs.slice(0, i + 1).filter(([c, d]) => a === c && b === d).length);
      expect(pairs.map(([a, b]) => index.increment(a, b))).toEqual(counts);
    }),
    options,
  );
});

it.each([40, DENSE_PAIRS])('the copies of %i items are found where they are, and nowhere else', (items) => {
  fc.assert(
    fc.property(many(fc.tuple(fc.nat(4), fc.integer({ min: 1, max: 40 }))), (steps) => {
      const [copies, map] = [new Copies(5, items), new Map()];
      for (const [node, item] of steps) {
        const key = `${node},${item}`;
        if (map.has(key)) copies.unlink(map.get(key));
        if (!map.delete(key)) map.set(key, copies.link(node, item));
      }
      const asked = steps.flatMap(([node, item]) => [
        [node, item],
        [-1, item],
        [5, item],
        [node, item + 40],
      ]);
      expect(asked.map(([node, item]) => copies.find(node, item))).toEqual(
        asked.map((pair) => map.get(pair.join()) ?? -1),
      );
    }),
    options,
  );
});

it('the agenda runs actions by time, and ties in the order that they were added', () => {
  fc.assert(
    fc.property(many(fc.option(fc.nat(9), { freq: 3 })), (steps) => {
      const agenda = new Agenda(new Clock());
      const [ran, expected, pending] = [[], [], []];
      for (const [id, time] of [...steps, ...steps.map(() => null)].entries()) {
        if (time !== null) {
          agenda.at(time, (argument) => ran.push(argument), id);
          pending.push({ id, time });
        } else if (pending.length > 0) {
          agenda.runNext();
          expected.push(pending.sort((a, b) => a.time - b.time).shift().id);
        }
      }
      expect(ran).toEqual(expected);
      expect(agenda.nextTime).toBe(Infinity);
    }),
    options,
  );
});

it('the graph holds the contacts that are up, and its version follows them', () => {
  const rows = many(fc.tuple(fc.nat(2), fc.integer({ min: 3, max: 30 }), fc.nat(60), fc.nat(20)));
  fc.assert(
    fc.property(rows, (rows) => {
      const { contacts } = timelineOf({
        nodes: 31,
        contacts: rows.map(([a, b, start, length]) => [a, b, start, start + length]),
      });
      const { start, end, a } = contacts;
      const clock = new Clock();
      const graph = new Graph(31, contacts, clock);
      let [added, before, version] = [0, '', graph.version()];
      for (clock.now = 0; clock.now < 85; clock.now += 0.5) {
        while (start[added] <= clock.now) graph.add(added++);
        const up = [...start.keys()].filter(
          (c) => start[c] === clock.now || (start[c] < clock.now && clock.now < end[c]),
        );
        const first = graph.offset[1];
        expect(graph.contacts.subarray(first, first + graph.degree(1)).join()).toBe(
          up.filter((c) => a[c] === 1).join(),
        );
        expect(graph.version() === version).toBe(up.join() === before);
        [before, version] = [up.join(), graph.version()];
      }
    }),
    { ...options, numRuns: 15 },
  );
});
