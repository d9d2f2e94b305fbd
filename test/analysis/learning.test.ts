import { describe, expect, it } from 'vitest';
import { learnChain, stayChances } from '../../src/analysis/cell-chain.js';
import { lessonAt } from '../../src/analysis/learning.js';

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
    const stay = stayChances(learnChain([[0, 0, 1]], 2), 0, 3);
    expect(stay[0]).toBeCloseTo(7 / 24, 6);
    expect(stay[1]).toBeCloseTo(17 / 24, 6);
  });
});
