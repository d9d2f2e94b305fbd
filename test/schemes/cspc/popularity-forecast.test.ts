import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { forecastWeights, PopularityForecast } from '../../../src/schemes/cspc/measures/popularity-forecast.js';
import { popularityLevel, PopularityLevels } from '../../../src/schemes/cspc/measures/popularity-level.js';

describe('popularity levels (Eq. 8)', () => {
  test('five levels over five powers of ten', () => {
    const level = (popularity) => popularityLevel(popularity, 1e5, 1, 5);
    expect([1e5, 1e4, 9999, 1001, 1000, 101, 100, 11, 10, 9, 1].map(level)).toEqual([1, 1, 2, 2, 3, 3, 4, 4, 5, 5, 5]);
  });

  test('equal popularity, or a single level, is level 1', () => {
    expect([popularityLevel(3, 3, 3, 5), popularityLevel(2, 9, 1, 1)]).toEqual([1, 1]);
  });

  test('a node judges by its latest requests', () => {
    const levels = new PopularityLevels(2, 9, 12, 3);
    for (const item of [...Array(8).fill(1), 2, 2, 2, 3]) levels.record(0, item);
    expect([1, 2, 3].map((item) => levels.of(0, item))).toEqual([1, 2, 3]);
    for (let i = 0; i < 7; i++) levels.record(0, 3);
    expect([1, 2, 3].map((item) => levels.of(0, item))).toEqual([3, 2, 1]);
  });
});

/** Eq. 16-18 as printed: solves the normal equations by Cramer's rule. */
function byNormalEquations(counts) {
  const moment = (power, weigh = () => 1) => counts.reduce((sum, y, i) => sum + (i + 1) ** power * weigh(y), 0);
  const ata = [0, 1, 2].map((row) => [0, 1, 2].map((column) => moment(row + column)));
  const aty = [0, 1, 2].map((row) => moment(row, (y) => y));
  const det = ([[a, b, c], [d, e, f], [g, h, i]]) => a * (e * i - f * h) - b * (d * i - f * g) + c * (d * h - e * g);
  const beta = [0, 1, 2].map((column) => det(ata.map((row, r) => row.with(column, aty[r]))) / det(ata));
  return beta[0] + (counts.length + 1) * beta[1] + (counts.length + 1) ** 2 * beta[2];
}

describe('popularity prediction (Eq. 12-18)', () => {
  test.each([
    [1, [1]],
    [2, [-1, 2]],
    [3, [1, -3, 3]],
    [5, [0.6, -0.6, -0.8, 0, 1.8]],
  ])('the weights of %i periods', (periods, expected) => {
    expect([...forecastWeights(periods)]).toEqual(expected.map((weight) => expect.closeTo(weight, 12)));
  });

  test('1, 4, 9 goes on to 16, and a falling count stops at 0', () => {
    const forecast = new PopularityForecast(1, 2, 10, 5);
    for (const count of [1, 4, 9]) for (let i = 0; i < 10; i++) forecast.record(0, i < count ? 1 : 2);
    forecast.record(0, 2);
    expect([forecast.of(0, 1), forecast.of(0, 2)]).toEqual([16, 0]);
  });

  test('equals the normal equations on the last whole periods', () => {
    const requests = fc.array(fc.integer({ min: 1, max: 4 }), { minLength: 21, maxLength: 120, size: 'max' });
    const agrees = (items, periods) => {
      const forecast = new PopularityForecast(2, 4, 7, periods);
      for (const item of items) forecast.record(1, item);
      const whole = Array.from({ length: Math.floor(items.length / 7) }, (_, p) => items.slice(p * 7, p * 7 + 7));
      const listed = new Map();
      forecast.forEach(1, (item, prediction) => listed.set(item, prediction));
      for (const item of [1, 2, 3, 4]) {
        const counts = whole.slice(-periods).map((period) => period.filter((asked) => asked === item).length);
        expect(forecast.of(1, item)).toBeCloseTo(Math.max(0, byNormalEquations(counts)), 5);
        expect(listed.get(item) ?? 0).toBe(forecast.of(1, item));
      }
    };
    fc.assert(fc.property(requests, fc.integer({ min: 3, max: 8 }), agrees), { seed: 6, numRuns: 60 });
  });
});
