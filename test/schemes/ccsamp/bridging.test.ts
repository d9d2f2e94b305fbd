import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { Bridging, bridgingCentrality } from '../../../src/schemes/ccsamp/social/bridging.js';
import { Encounters } from '../../../src/schemes/ccsamp/social/encounters.js';

function after(meetings, isVehicle = () => true) {
  const encounters = new Encounters(6, isVehicle);
  for (const [a, b] of meetings) encounters.meet(a, b);
  return new Bridging(encounters);
}

describe('bridging centrality (CCSAMP Eq. 2-4)', () => {
  it('is degree times betweenness', () => {
    // DC = 3/4 and BC = 1 − 2/6.
    expect(bridgingCentrality(3, 5, 2)).toBeCloseTo(1 / 2, 12);
    // prettier-ignore
    expect(after([[1, 2], [3, 4], [0, 1], [0, 2], [0, 3]]).of(0)).toBeCloseTo(1 / 2, 12);
  });

  it('is 0 with fewer than two neighbours, and roadside units are not neighbours', () => {
    // prettier-ignore
    expect(after([[0, 1], [0, 5]], (node) => node !== 5).of(0)).toBe(0);
  });

  it('knows of a link only from an exchange that came after it', () => {
    // prettier-ignore
    const meetings = [[0, 1], [0, 2], [1, 2], [0, 1], [0, 2]];
    expect([3, 4, 5].map((count) => after(meetings.slice(0, count)).of(0))).toEqual([1, 1 / 2, 0]);
  });

  it('equals a version that copies whole records, whether or not nodes share a tally', () => {
    const node = fc.nat(7);
    const property = fc.property(
      fc.array(fc.tuple(node, node, node), { size: 'max', maxLength: 60 }),
      node,
      (steps, tallies) => {
        const encounters = new Encounters(8, () => true);
        const bridging = new Bridging(encounters, 8 * (tallies + 1));
        const copies = Array.from({ length: 8 }, () => new Map());
        for (const [a, b, asked] of steps.filter(([a, b]) => a !== b)) {
          encounters.meet(a, b);
          copies[a].set(b, [...new Set([...copies[b].keys(), a])]);
          copies[b].set(a, [...copies[a].keys()]);
          const own = copies[asked];
          const heard = [...own.values()].flat();
          const met = own.size;
          const known = new Set([asked, ...own.keys(), ...heard]).size;
          const links = heard.filter((other) => own.has(other)).length;
          const expected = met < 2 ? 0 : ((met - 1) * met - links) / ((known - 1) * (met - 1));
          expect(bridging.of(asked)).toBeCloseTo(expected, 12);
        }
      },
    );
    fc.assert(property, { seed: 1, numRuns: 60 });
  });
});
