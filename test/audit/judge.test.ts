import { describe, expect, test } from 'vitest';
import { judge } from '../../src/audit/judge.js';

/** Five values about `mean`, whose 95% interval is mean ± 1.963 × `spread` (t = 2.776, sd = √2.5 × spread). */
const around = (mean, spread = 0.001) => [-2, -1, 0, 1, 2].map((step) => mean + step * spread);

function cell(at, values, satisfied = 1000) {
  return { at, rows: values.map((m, i) => ({ seed: i + 1, metrics: { m, success_ratio: m, satisfied } })) };
}

const verdictOf = (claim, cells) => judge({ metric: 'm', ...claim }, cells, 'x').verdict;

describe('a value', () => {
  const claim = { kind: 'value', published: '0.416' };

  test.each([
    ['within 10% of the mean', around(0.38), 'reproduced'],
    ['just beyond 10% of the mean', around(0.377), 'not-reproduced'],
    ['within the interval', around(0.3, 0.06), 'reproduced'],
    ['just outside the interval', around(0.3, 0.059), 'not-reproduced'],
    ['one seed', [0.416], 'inconclusive'],
    ['no value', [null, null, null], 'inconclusive'],
    ['no runs', [], 'inconclusive'],
  ])('%s', (_, values, verdict) => {
    expect(verdictOf(claim, [cell({ x: 1 }, values)])).toBe(verdict);
  });

  test('too few satisfied requests tell nothing, except that few were satisfied', () => {
    const cells = [cell({ x: 1 }, around(0.01), 29)];
    expect(verdictOf(claim, cells)).toBe('inconclusive');
    expect(verdictOf({ ...claim, metric: 'success_ratio' }, cells)).toBe('not-reproduced');
  });

  test('is the mean of the chosen cells, or the best of them', () => {
    const cells = [0.1, 0.4, 0.9].map((mean, x) => cell({ x }, around(mean)));
    const chosen = { ...claim, metric: 'm', where: { x: [0, 1] } };
    expect(judge(chosen, cells, 'x').measured.mean).toBeCloseTo(0.25);
    expect(judge({ ...chosen, largest: true }, cells, 'x')).toMatchObject({ verdict: 'reproduced', note: 'at x 1' });
  });
});

describe('a gain', () => {
  const claim = { kind: 'gain', published: '-20%', along: 's', subject: 'new', against: ['old'] };
  const pair = (ours, x = 1) => [cell({ x, s: 'new' }, ours), cell({ x, s: 'old' }, around(10, 0))];

  test.each([
    [around(8.1), 'reproduced'],
    [around(9.5), 'same-direction'],
    [around(4), 'same-direction'],
    [around(11), 'not-reproduced'],
    [around(8, 2), 'inconclusive'],
  ])('of %j over 10 is %s', (ours, verdict) => {
    expect(verdictOf(claim, pair(ours))).toBe(verdict);
  });

  test('compares each seed with the same seed, whatever the order of the rows', () => {
    const old = cell({ x: 1, s: 'old' }, [10, 100, 1000]);
    const cells = [cell({ x: 1, s: 'new' }, [8, 80, 800]), { ...old, rows: old.rows.toReversed() }];
    expect(verdictOf(claim, cells)).toBe('reproduced');
  });

  test('is the mean over the points, or the largest in the published direction', () => {
    const cells = [...pair(around(8), 1), ...pair(around(14), 2)];
    expect(verdictOf(claim, cells)).toBe('not-reproduced');
    expect(verdictOf({ ...claim, largest: true }, cells)).toBe('reproduced');
  });

  test('over nothing cannot be told', () => {
    expect(verdictOf(claim, [cell({ s: 'new' }, around(1)), cell({ s: 'old' }, around(0, 0))])).toBe('inconclusive');
  });
});

describe('an order', () => {
  const claim = { kind: 'order', along: 's', ranks: [['a'], ['b', 'c'], ['d']] };
  const cells = (...samples) => samples.map((values, i) => cell({ x: 1, s: 'abcd'[i] }, values));

  test.each([
    ['holds, with a rank in any order', [around(4), around(2), around(3), around(1)], 'reproduced'],
    ['is reversed in one pair', [around(4), around(2), around(5), around(1)], 'not-reproduced'],
    ['has a pair too close to call', [around(4), around(3.9, 1), around(3), around(1)], 'inconclusive'],
    ['has a tie', [around(4), around(4), around(3), around(1)], 'inconclusive'],
    [
      'has a sure reversal beside a larger unsure one',
      [around(4), around(9, 5), around(4.1), around(1)],
      'not-reproduced',
    ],
    ['lacks a scheme', [around(4), [], around(3), around(1)], 'inconclusive'],
  ])('that %s', (_, samples, verdict) => {
    expect(verdictOf(claim, cells(...samples))).toBe(verdict);
  });

  test('sees a small, steady lead through large differences between the seeds', () => {
    expect(verdictOf(claim, cells(...[4, 3.99, 3.98, 3.97].map((mean) => around(mean, 1))))).toBe('reproduced');
  });
});

describe('a trend', () => {
  const claim = { kind: 'trend', direction: 'rises', metric: 'm' };
  const cells = (...samples) => samples.map((values, i) => cell({ x: [0, 1, 4][i] }, values));

  test('is the fitted change over the range', () => {
    const { measured, verdict } = judge(claim, cells(around(1), around(1.5), around(3)), 'x');
    expect([measured.mean, verdict]).toEqual([expect.closeTo(2), 'reproduced']);
  });

  test.each([
    ['falls', [around(1), around(2), around(3)], 'not-reproduced'],
    ['falls', [around(3), around(2), around(1)], 'reproduced'],
    ['rises', [around(3), around(2), around(1)], 'not-reproduced'],
    ['rises', [around(1), around(1), around(1.1, 1)], 'inconclusive'],
  ])('that %s (%#)', (direction, samples, verdict) => {
    expect(verdictOf({ ...claim, direction }, cells(...samples))).toBe(verdict);
  });
});
