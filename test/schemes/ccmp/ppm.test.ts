import { describe, expect, it } from 'vitest';
import { Ppm } from '../../../src/schemes/ccmp/ppm.js';
import { expectedSojourn, likeliestRegion } from '../../../src/schemes/ccmp/sojourn.js';
import { Random } from '../../../src/util/random.js';

const ppm = new Ppm();
const pairs = ppm.learn([1, 2, 3, 1, 4, 1, 5, 1, 2, 3, 1]);
const [ONE_TWO, THREE_ONE] = [pairs[1], pairs[3]];

function predicted(model: Ppm, pair: number): Map<number, number> {
  const chances = new Map<number, number>();
  model.predict(pair, (symbol, probability) => chances.set(symbol, probability));
  return chances;
}

describe('PPM (CCMP Eq. 2-4)', () => {
  it("gives the paper's example: an escape of 1/2, times 1/7", () => {
    expect(predicted(ppm, THREE_ONE).get(5)).toBeCloseTo(1 / 14, 15);
  });

  it('uses Eq. 4 where the symbol has followed the context', () => {
    expect(predicted(ppm, ONE_TWO).get(3)).toBe(2 / 3);
  });

  it('agrees with counting the runs of a random sequence', () => {
    const random = new Random(1, 'ppm');
    const sequence = [...Array.from({ length: 150 }, () => random.below(6)), 6, 0];
    const model = new Ppm();
    const contexts = model.learn(sequence);
    for (let k = 1; k < sequence.length; k++) {
      const afterOne = sequence.filter((_, i) => sequence[i - 1] === sequence[k]);
      const afterTwo = sequence.filter(
        (_, i) => sequence[i - 1] === sequence[k] && sequence[i - 2] === sequence[k - 1],
      );
      const mass = (seen: number[]): number => seen.length + new Set(seen).size;
      const share = (x: number, seen: number[]): number => seen.filter((each) => each === x).length / mass(seen);
      const escape = afterTwo.length === 0 ? 1 : new Set(afterTwo).size / mass(afterTwo);
      const chance = (x: number): number => (afterTwo.includes(x) ? share(x, afterTwo) : escape * share(x, afterOne));
      expect([...predicted(model, contexts[k])]).toEqual([...new Set(afterOne)].map((x) => [x, chance(x)]));
    }
  });
});

describe('sojourn time (CCMP Algorithms 2 and 3)', () => {
  it('sums the places of a region, and takes the likeliest region', () => {
    // After 3 1, place 4 has 1/2, place 2 has 1/7 and place 5 has 1/14. Place 3 never followed 1.
    const spread = likeliestRegion(ppm, THREE_ONE, [-1, -1, 0, 0, -1, 0]);
    expect(spread.region).toBe(0);
    expect(spread.probability).toBeCloseTo(3 / 14, 15);
    expect(likeliestRegion(ppm, THREE_ONE, [-1, -1, 0, 0, 1, 0])).toEqual({ region: 1, probability: 1 / 2 });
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
