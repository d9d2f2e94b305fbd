import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { learnChain, StayChances } from '../../../src/schemes/rivals/ldcc/cell-chain.js';
import { lessonAt } from '../../../src/schemes/toolkit/mobility/learning.js';

describe('when a predictor learns', () => {
  it('is once, after a day or more of training', () => {
    expect(lessonAt(0, 86_400, 9e6)).toEqual({ until: 86_400, expires: Infinity });
  });

  it('is each time that a shorter history has doubled, until it is a day long', () => {
    expect(lessonAt(0, 100, 100)).toEqual({ until: 100, expires: 120 });
    expect(lessonAt(1000, 100, 1059)).toEqual({ until: 1000, expires: 1060 });
    expect(lessonAt(1000, 100, 1300)).toEqual({ until: 1240, expires: 1480 });
    expect(lessonAt(0, 0, 9e6)).toEqual({ until: 122_880, expires: Infinity });
  });
});

describe("LDCC's chain", () => {
  it('averages the chances of the next k steps; a cell never left holds the node', () => {
    // From cell 0 it stays or moves on with 1/2 each, so it is still there with 1/2, 1/4 and 1/8.
    const stay = new StayChances(3).from(learnChain([[0, 0, 1]], 2), 0);
    expect(stay[0]).toBeCloseTo(7 / 24, 6);
    expect(stay[1]).toBeCloseTo(17 / 24, 6);
  });

  it('equals the powers of the whole matrix, for one chain after another', () => {
    const chances = new StayChances(4);
    const trip = fc.array(fc.nat(99), { minLength: 1, maxLength: 300, size: 'max' });
    fc.assert(
      fc.property(trip, (cells) => {
        const count = Math.max(...cells) + 1;
        const moves = Array.from({ length: count }, () => new Array(count).fill(0));
        cells.slice(1).forEach((to, k) => moves[cells[k]][to]++);
        const matrix = moves.map((row, from) => {
          const total = row.reduce((sum, n) => sum + n);
          return row.map((n, to) => (total > 0 ? n / total : Number(from === to)));
        });
        const expected = new Array(count).fill(0);
        for (let step = 0, row = matrix[cells[0]]; step < 4; step++) {
          row.forEach((chance, cell) => (expected[cell] += chance / 4));
          row = row.map((_, to) => row.reduce((sum, chance, from) => sum + chance * matrix[from][to], 0));
        }
        const stay = chances.from(learnChain([cells], count), cells[0]);
        expect(Math.max(...expected.map((chance, cell) => Math.abs(chance - stay[cell])))).toBeLessThan(1e-6);
      }),
      { seed: 5, numRuns: 40 },
    );
  });
});
