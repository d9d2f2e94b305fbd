import fc from 'fast-check';
import { expect, it } from 'vitest';
import { PairRows } from '../../../src/schemes/toolkit/pair-rows.js';

it.each([10, 100_000])('a pair table of %i rows and columns keeps what a map keeps', (side) => {
  const step = fc.tuple(fc.nat(9), fc.nat(9), fc.nat(2));
  const property = fc.property(fc.array(step, { size: 'max', maxLength: 200 }), (steps) => {
    const table = new PairRows(side, side, 3);
    const map = new Map();
    for (const [row, column, field] of steps) {
      const key = [row, column, field].join();
      map.set(key, (map.get(key) ?? 0) + 1);
      const at = table.open(row, column);
      expect(++table.values[at + field]).toBe(map.get(key));
    }
  });
  fc.assert(property, { seed: 1, numRuns: 20 });
});
