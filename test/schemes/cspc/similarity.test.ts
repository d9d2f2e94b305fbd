import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { ContentSimilarity } from '../../../src/schemes/cspc/measures/content-similarity.js';
import { MovingSimilarity } from '../../../src/schemes/cspc/measures/moving-similarity.js';
import { PrivacyRatings, privateSet } from '../../../src/schemes/cspc/measures/privacy-rating.js';

describe('privacy rating', () => {
  const thresholds = [0.85, 0.7];

  test('Eq. 2 includes each threshold in the better set', () => {
    expect([1, 0.85, 0.84, 0.7, 0.69].map((share) => privateSet(share, thresholds))).toEqual([1, 1, 2, 2, 3]);
  });

  test('Eq. 1 rates a private vehicle on its last period alone', () => {
    const ratings = new PrivacyRatings(2, (node) => node, thresholds);
    for (const node of [0, 1]) for (const accepted of [true, true, true, false]) ratings.record(node, 0, accepted);
    expect(ratings.setOf(1, 0)).toBe(1);
    expect([ratings.setOf(0, 1), ratings.setOf(1, 1)]).toEqual([0, 2]);
    expect(ratings.setOf(1, 5)).toBe(2);
    ratings.record(1, 5, true);
    expect(ratings.setOf(1, 6)).toBe(1);
  });
});

describe('content similarity (Eq. 4)', () => {
  test('worked by hand for T = 4', () => {
    // The weights are 1, 1/2, 1/3 and 1/4, which sum to 25/12.
    const similarity = new ContentSimilarity(4);
    for (const second of [1, 3, 3]) similarity.record(0, 7, second);
    expect(similarity.of(0, 7, 4)).toBeCloseTo((1 / 4 + 1 / 2) / (25 / 12), 12);
    expect([similarity.of(0, 6, 4), similarity.of(1, 7, 4)]).toEqual([0, 0]);
    expect(similarity.of(0, 7, 5)).toBeCloseTo(1 / 3 / (25 / 12), 12);
    expect(similarity.of(0, 7, 7)).toBe(0);
  });

  test('equals the sum over a full record', () => {
    const steps = fc.array(fc.tuple(fc.oneof(fc.nat(3), fc.nat(90)), fc.nat(1), fc.nat(1)), { size: 'medium' });
    const agrees = (window, events) => {
      const similarity = new ContentSimilarity(window);
      const received = new Set();
      let now = 0;
      for (const [wait, node, category] of events) {
        now += wait;
        let [sum, all] = [0, 0];
        for (let age = 0; age < window; age++) {
          all += 1 / (age + 1);
          if (received.has(`${node} ${category} ${now - age}`)) sum += 1 / (age + 1);
        }
        expect(similarity.of(node, category, now)).toBeCloseTo(sum / all, 12);
        similarity.record(node, category, now);
        received.add(`${node} ${category} ${now}`);
      }
    };
    fc.assert(fc.property(fc.constantFrom(1, 5, 32, 60, 100), steps, agrees), { seed: 4, numRuns: 60 });
  });
});

describe('moving similarity (Eq. 5)', () => {
  test('worked by hand for T = 60', () => {
    const similarity = new MovingSimilarity(60);
    similarity.linkUp(1, 2, 0);
    similarity.linkDown(1, 2, 50);
    similarity.linkUp(2, 1, 80);
    expect(similarity.of(1, 2, 100)).toBe((10 + 20) / 60);
    expect(similarity.of(1, 3, 100)).toBe(0);
    expect(similarity.of(2, 1, 200)).toBe(1);
  });

  test('equals a second-by-second count, with two links to a pair and records used again', () => {
    const steps = fc.array(fc.tuple(fc.nat(4), fc.nat(2), fc.nat(1)), { size: 'medium' });
    const agrees = (events) => {
      const similarity = new MovingSimilarity(10);
      const up = [0, 1, 2].map(() => [false, false]);
      const joined = [[], [], []];
      let now = 0;
      for (const [wait, peer, link] of events) {
        for (const end = now + wait; now < end; now++) up.forEach((links, p) => joined[p].push(links.includes(true)));
        similarity[up[peer][link] ? 'linkDown' : 'linkUp'](9, peer, now);
        up[peer][link] = !up[peer][link];
        const expected = joined.map((seconds) => seconds.slice(-10).filter(Boolean).length / 10);
        expect([0, 1, 2].map((p) => similarity.of(p, 9, now))).toEqual(expected);
      }
    };
    fc.assert(fc.property(steps, agrees), { seed: 5, numRuns: 100 });
  });
});
