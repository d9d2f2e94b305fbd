import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { findHotRegions, regionAt } from '../../../src/schemes/toolkit/mobility/hot-regions.js';
import { hotZones, Zones } from '../../../src/schemes/ccsamp/mobility/zones.js';

/** Points from [x, y, how many = 1]. */
function pointsOf(...heaps) {
  const all = heaps.flatMap(([x, y, count = 1]) => Array(count).fill([x, y]));
  return { x: all.map(([x]) => x), y: all.map(([, y]) => y) };
}
const rules = { range: 50, radiusStep: 10, threshold: 1 };

describe('hot regions (CCMP Algorithm 1)', () => {
  it('keeps the squares of at least the mean density, counting empty ones; touching is not overlapping', () => {
    // Four squares hold 5, 2, 0 and 1 points: the mean is 2.
    const regions = findHotRegions(pointsOf([10, 10, 5], [110, 10, 2], [310, 10, 1]), pointsOf(), rules);
    expect(regions).toEqual([[{ x: 50, y: 50, radius: 50 }], [{ x: 150, y: 50, radius: 50 }]]);
    expect([99, 199, 250, 350].map((x) => regionAt(regions, x, 50))).toEqual([0, 1, -1, -1]);
  });

  it('expands around a roadside unit while the density does not fall', () => {
    // 25 points in 100², 36 in 120² and 50 in 140² do not fall; 51 in 160² do.
    const points = pointsOf([30, 30, 25], [85, 30, 11], [30, 95, 14], [30, -45, 1]);
    expect(findHotRegions(points, pointsOf([30, 30]), rules)).toEqual([[{ x: 30, y: 30, radius: 70 }]]);
  });

  it('collapses regions that overlap, through a third one too', () => {
    const sites = pointsOf([50, 50], [210, 50], [130, 50], [950, 50]);
    const regions = findHotRegions(pointsOf([50, 50, 9], [130, 50, 9], [210, 50, 9]), sites, rules);
    expect(regions.map((region) => region.map(({ x }) => x))).toEqual([[50, 210, 130]]);
  });

  it('finds none without points', () => {
    expect(findHotRegions(pointsOf(), pointsOf([0, 0]), rules)).toEqual([]);
  });
});

describe('hot zones (CCSAMP)', () => {
  it('are the cells of the nearest roadside unit', () => {
    const point = fc.tuple(fc.nat(40), fc.nat(40));
    const property = fc.property(fc.array(point, { minLength: 1 }), fc.array(point), (sites, asked) => {
      const zones = new Zones(pointsOf(...sites), 1000);
      for (const [x, y] of asked) {
        const distances = sites.map(([sx, sy]) => (sx - x) ** 2 + (sy - y) ** 2);
        expect(zones.at(x, y)).toBe(distances.indexOf(Math.min(...distances)));
      }
    });
    fc.assert(property, { seed: 1 });
  });

  it('are the densest share, rounded up', () => {
    const zones = new Zones(pointsOf([0, 0], [100, 0], [200, 0]), 1000);
    const ranked = zones.byDensity(pointsOf([0, 0, 1], [190, 0, 3]));
    expect(ranked).toEqual([2, 0, 1]);
    expect(hotZones(ranked, 0.5)).toEqual([2, 0]);
    expect(hotZones([...Array(100).keys()], 0.07)).toHaveLength(7);
  });

  it('are the occupied squares of a grid where there are no roadside units', () => {
    const zones = new Zones(pointsOf(), 100);
    expect(zones.byDensity(pointsOf([-5, 0, 1], [5, 0, 2], [95, 99]))).toEqual([zones.at(50, 50), zones.at(-50, 50)]);
  });
});
