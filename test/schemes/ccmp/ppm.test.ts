import { describe, expect, it } from 'vitest';
import { Ppm } from '../../../src/schemes/ccmp/ppm.js';
import { expectedSojourn, likeliestRegion } from '../../../src/schemes/ccmp/sojourn.js';

const ppm = new Ppm();
ppm.learn([1, 2, 3, 1, 4, 1, 5, 1, 2, 3, 1]);

describe('PPM (CCMP Eq. 2-4)', () => {
  it("gives the paper's example: 1/2, 1/7 and 1/14", () => {
    expect(ppm.escape([3, 1])).toBe(1 / 2);
    expect(ppm.probability(5, [1])).toBe(1 / 7);
    expect(ppm.probability(5, [3, 1])).toBeCloseTo(1 / 14, 15);
  });

  it('uses Eq. 4 where the symbol has followed the context', () => {
    expect(ppm.probability(3, [1, 2])).toBe(2 / 3);
  });

  it('escapes down to the empty context, where all five symbols are alike', () => {
    expect(ppm.probability(3, [3, 1])).toBeCloseTo((1 / 2) * (3 / 7) * (1 / 5), 15);
    expect(ppm.probability(2, [9, 1])).toBe(2 / 7);
  });
});

describe('sojourn time (CCMP Algorithms 2 and 3)', () => {
  it('sums the places of a region, and takes the likeliest region', () => {
    // After 3 1, place 4 has 1/2, place 2 has 1/7 and place 5 has 1/14. Place 3 never followed 1.
    const spread = likeliestRegion(ppm, 3, 1, [-1, -1, 0, 0, -1, 0]);
    expect(spread.region).toBe(0);
    expect(spread.probability).toBeCloseTo(3 / 14, 15);
    expect(likeliestRegion(ppm, 3, 1, [-1, -1, 0, 0, 1, 0])).toEqual({ region: 1, probability: 1 / 2 });
  });

  it('counts half a slice on entering a region and a whole one on staying', () => {
    // P(0 | 0 0) = 2/3 in each of three slices.
    expect(expectedSojourn([[0, 0, 0, 0]], [0], 60)).toBeCloseTo((2 / 3) * (30 + 60 + 60), 12);
    // Each of five predictions has 2/3, and names another region than the last.
    expect(expectedSojourn([[0, 1, 0, 1, 0, 1]], [0, 1], 60)).toBeCloseTo((2 / 3) * 30 * 5, 12);
  });

  it('is 0 away from hot regions, and learns nothing across a gap', () => {
    expect(expectedSojourn([[0, 0, 0]], [-1], 60)).toBe(0);
    expect(expectedSojourn([[0, 0], [1]], [-1, 0], 60)).toBe(0);
  });
});
