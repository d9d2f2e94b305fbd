import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Spool } from '../../src/io/spool.js';

test('records come back as a stable sort gives them, whether or not they went to disk', () => {
  const keys = fc.array(fc.integer({ min: -5, max: 20 }), { maxLength: 200, size: 'max' });
  const property = fc.property(
    keys,
    fc.constantFrom('key', 'arrival'),
    fc.constantFrom(0, 500, 1e6),
    (list, order, held) => {
      const records = list.map((key, row) => [key / 2, row]);
      const spool = new Spool(2, order, 8, held);
      for (const record of records) {
        const at = spool.append();
        spool.values.set(record, at);
      }
      const back = [];
      spool.drain((values, at) => back.push([values[at], values[at + 1]]));
      expect(back).toEqual(order === 'key' ? records.toSorted(([p], [q]) => p - q) : records);
    },
  );
  fc.assert(property, { seed: 1, numRuns: 200 });
});

test('a block that is longer than its window is read back whole', () => {
  const spool = new Spool(1, 'key', 2 ** 13, 0);
  for (let row = 0; row < 20_000; row++) {
    const at = spool.append();
    spool.values[at] = (row * 7) % 20_000;
  }
  const back = [];
  spool.drain((values, at) => back.push(values[at]));
  expect(back.every((key, row) => key === row) && back.length).toBe(20_000);
});
