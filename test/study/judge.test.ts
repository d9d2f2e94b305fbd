import { describe, expect, test } from 'vitest';
import { judge } from '../../src/study/judge.js';
import { Random } from '../../src/util/random.js';
import { runsOf } from './support.js';

/** Five values about `mean`, whose 95% interval is mean ± 1.963 × `spread` (t = 2.776, sd = √2.5 × spread). */
const around = (mean, spread = 0.001) => [-2, -1, 0, 1, 2].map((step) => mean + step * spread);

function cell(at, values, satisfied = 1000) {
  return { at, runs: runsOf(values.map((m, i) => ({ seed: i + 1, metrics: { m, success_ratio: m, satisfied } }))) };
}

const ON_X = { axis: 'x' };
const verdictOf = (claim, cells) => judge({ y: 'm', ...claim }, cells, ON_X).verdict;

describe('a value', () => {
  const claim = { kind: 'value', published: '0.416' };

  test.each([
    ['within 10% of it', around(0.375), 'reproduced'],
    ['just beyond 10% of it', around(0.374), 'not-reproduced'],
    ['within a narrow interval', around(0.35, 0.04), 'reproduced'],
    ['within an interval that says nothing', around(0.3, 0.06), 'inconclusive'],
    ['just outside the interval', around(0.3, 0.059), 'not-reproduced'],
    ['one seed', [0.416], 'inconclusive'],
    ['no value', [null, null, null], 'inconclusive'],
    ['no runs', [], 'inconclusive'],
  ])('%s', (_, values, verdict) => {
    expect(verdictOf(claim, [cell({ x: 1 }, values)])).toBe(verdict);
  });

  test('too few satisfied requests tell nothing, except that few were satisfied', () => {
    const cells = [cell({ x: 1 }, around(0.01), 29)];
    expect(verdictOf(claim, cells)).toBe('untestable');
    expect(verdictOf({ ...claim, y: 'success_ratio' }, cells)).toBe('not-reproduced');
  });

  test("cannot be tested on another map than the paper's, but is still measured", () => {
    const found = judge({ ...claim, y: 'm' }, [cell({ x: 1 }, around(0.416))], { axis: 'x', isStandIn: true });
    expect(found).toMatchObject({
      verdict: 'untestable',
      reason: expect.stringMatching(/absolute/),
      measured: { mean: 0.416 },
    });
  });

  test('is the mean of the chosen cells, or the best of them', () => {
    const cells = [0.1, 0.4, 0.9].map((mean, x) => cell({ x }, around(mean)));
    const chosen = { ...claim, y: 'm', where: { x: [0, 1] } };
    expect(judge(chosen, cells, ON_X).measured.mean).toBeCloseTo(0.25);
    expect(judge({ ...chosen, largest: true }, cells, ON_X)).toMatchObject({ verdict: 'reproduced', note: 'at x 1' });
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
    const cells = [cell({ x: 1, s: 'new' }, [8, 80, 800]), { ...old, runs: runsOf(old.runs.rows.toReversed()) }];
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
    expect(verdictOf(claim, cells(...[4, 3.95, 3.9, 3.85].map((mean) => around(mean, 1))))).toBe('reproduced');
    expect(verdictOf(claim, cells(...[4, 3.99, 3.98, 3.97].map((mean) => around(mean, 1))))).toBe('inconclusive');
  });
});

describe('a trend', () => {
  const claim = { kind: 'trend', direction: 'rises', y: 'm' };
  const cells = (...samples) => samples.map((values, i) => cell({ x: [0, 1, 4][i] }, values));

  test('is the fitted change over the range', () => {
    const { measured, verdict } = judge(claim, cells(around(1), around(1.5), around(3)), ON_X);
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

describe('among strategies', () => {
  const circumstances = { axis: 'x', own: 'ours', noCaching: 'none' };
  function scored(strategy, values, { x = 1, ...facts } = {}) {
    const rows = values.map((hit_ratio, i) => ({ seed: i + 1, metrics: { hit_ratio, satisfied: 1000 }, ...facts }));
    return { at: { x, series: strategy }, isControl: strategy === 'none', runs: runsOf(rows) };
  }
  const order = { kind: 'order', y: 'hit_ratio', along: 'series', ranks: [['ours'], ['a'], ['b']] };
  const gain = {
    kind: 'gain',
    y: 'hit_ratio',
    published: '+30%',
    along: 'series',
    subject: 'ours',
    against: ['a'],
  };
  const trio = (ours, a, b, facts) =>
    Object.entries({ ours, a, b }).map(([name, mean]) => scored(name, around(mean), facts));

  test("only pairs with the paper's own scheme decide, and the others are shown", () => {
    const found = judge(order, trio(0.5, 0.3, 0.4), circumstances);
    expect(found).toMatchObject({ verdict: 'reproduced', note: 'ours − b; ours > a holds; a > b is reversed' });
  });

  test.each([
    ['a gain above a ratio of 1', gain, trio(0.9, 0.8, 0), /above 1/],
    [
      'caches that never fill',
      { ...gain, needs: 'full caches' },
      trio(0.4, 0.3, 0, { filledShare: 0.49 }),
      /49% of the caches/,
    ],
    [
      'vehicles that relay nothing',
      { ...order, needs: 'moving relays' },
      trio(0.5, 0.4, 0.3, { movingRelays: 0 }),
      /relayed/,
    ],
    ['a rival no better than no caching', gain, [...trio(0.4, 0.3, 0), scored('none', around(0.3))], /a did no better/],
  ])('%s cannot test a claim', (_, claim, cells, reason) => {
    expect(judge(claim, cells, circumstances)).toMatchObject({
      verdict: 'untestable',
      reason: expect.stringMatching(reason),
    });
  });

  /** How often a claim is reproduced when the scheme has `lead` times its rival's hit ratio, plus noise. */
  function rate(claim, lead, points = 1) {
    const random = new Random(1, 'planted');
    const draws = (level) =>
      Array.from({ length: 5 }, () => level + 0.03 * (random.next() + random.next() + random.next() - 1.5));
    const cellsAt = (x) => [scored('ours', draws(0.3 * lead), { x }), scored('a', draws(0.3), { x })];
    const verdicts = Array.from(
      { length: 1000 },
      () => judge(claim, [...Array(points).keys()].flatMap(cellsAt), circumstances).verdict,
    );
    return verdicts.filter((verdict) => ['reproduced', 'same-direction'].includes(verdict)).length / 1000;
  }

  test('a scheme beats itself no more often than chance, even at the best of many points', () => {
    // One side of a 95% interval is 2.5%, and 1,000 trials scatter by half a point.
    expect(rate({ ...order, ranks: [['ours'], ['a']] }, 1)).toBeLessThan(0.04);
    expect(rate({ ...gain, largest: true }, 1, 12)).toBeLessThan(0.04);
  });

  test('a planted gain is found', () => expect(rate(gain, 1.3)).toBeGreaterThan(0.95));
});
