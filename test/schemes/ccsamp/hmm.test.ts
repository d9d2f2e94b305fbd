import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { baumWelch, HmmFilter, hmmOf, nextStepChances } from '../../../src/schemes/ccsamp/mobility/hmm.js';
import { trainZoneModel } from '../../../src/schemes/ccsamp/mobility/zone-forecast.js';
import { Random } from '../../../src/util/random.js';

// prettier-ignore
const [PI, A, B] = [[0.6, 0.4], [[0.9, 0.1], [0.2, 0.8]], [[0.8, 0.2, 0], [0.1, 0.2, 0.7]]];

function emissionOf(hmm, state, seen) {
  const at = hmm.emitter.indexOf(state, hmm.emitterIndex[seen]);
  return at >= 0 && at < hmm.emitterIndex[seen + 1] ? hmm.emission[at] : 0;
}

/** Every path of hidden states, with its joint probability with the observations. */
function paths(observations) {
  return Array.from({ length: 2 ** observations.length }, (_, bits) => {
    const states = observations.map((_, t) => (bits >> t) & 1);
    const p = states.reduce((p, s, t) => p * (t ? A[states[t - 1]][s] : PI[s]) * B[s][observations[t]], 1);
    return { states, p };
  });
}
const sum = (list, of) => list.reduce((total, entry) => total + of(entry), 0);

function draw(random, length) {
  const pick = (row) => {
    let left = random.next();
    return row.findIndex((p) => (left -= p) < 0);
  };
  let state = -1;
  return Array.from({ length }, () => pick(B[(state = pick(state < 0 ? PI : A[state]))]));
}

describe('Baum-Welch (CCSAMP Eq. 5)', () => {
  it('gives in one round what a sum over all hidden paths gives', () => {
    const observations = [0, 1, 2, 1, 0, 0];
    const all = paths(observations);
    const expected = (counts) => sum(all, ({ states, p }) => p * states.filter((s, t) => counts(s, t, states)).length);
    const hmm = hmmOf(PI, A, B);
    expect(baumWelch(hmm, [{ observations, weight: 1 }])).toBeCloseTo(Math.log(sum(all, ({ p }) => p)), 12);
    for (const i of [0, 1]) {
      expect(hmm.initial[i]).toBeCloseTo(expected((s, t) => s === i && t === 0) / expected((_, t) => t === 0), 12);
      const moved = expected((s, t, states) => s === i && states[t + 1] === 1) / expected((s, t) => s === i && t < 5);
      expect(hmm.transition[2 * i + 1]).toBeCloseTo(moved, 12);
      const shown = expected((s, t) => s === i && observations[t] === 1) / expected((s) => s === i);
      expect(emissionOf(hmm, i, 1)).toBeCloseTo(shown, 12);
    }
  });

  it('never lowers the likelihood', () => {
    const sequence = fc.record({
      observations: fc.array(fc.nat(2), { minLength: 1, maxLength: 30 }),
      weight: fc.integer({ min: 1, max: 5 }),
    });
    const property = fc.property(fc.array(sequence, { minLength: 1 }), (sequences) => {
      const hmm = hmmOf(PI, A, B);
      const history = Array.from({ length: 15 }, () => baumWelch(hmm, sequences));
      history.slice(1).forEach((value, round) => expect(value).toBeGreaterThanOrEqual(history[round] - 1e-9));
    });
    fc.assert(property, { seed: 1, numRuns: 50 });
  });

  it('recovers a planted model from a sequence too long for unscaled sums', () => {
    const sequences = [{ observations: draw(new Random(1, 'planted'), 12_000), weight: 1 }];
    // prettier-ignore
    const hmm = hmmOf([1, 1], [[3, 2], [2, 3]], [[3, 2, 1], [1, 2, 3]]);
    for (let round = 0; round < 80; round++) baumWelch(hmm, sequences);
    A.flat().forEach((p, i) => expect(Math.abs(hmm.transition[i] - p)).toBeLessThan(0.03));
    B.forEach((row, s) => row.forEach((p, o) => expect(Math.abs(emissionOf(hmm, s, o) - p)).toBeLessThan(0.03)));
  });
});

describe('prediction', () => {
  function chanceAfter(hmm, observations, wanted) {
    const filter = new HmmFilter();
    for (const seen of observations) filter.observe(hmm, seen);
    const chances = nextStepChances(hmm, (seen) => seen === wanted);
    return filter.isTracking ? filter.mean(hmm, chances) : undefined;
  }

  it('is the probability of the next observation, given the earlier ones', () => {
    const likelihood = (observations) => sum(paths(observations), ({ p }) => p);
    const expected = likelihood([0, 2, 1, 1, 0, 2]) / likelihood([0, 2, 1, 1, 0]);
    expect(chanceAfter(hmmOf(PI, A, B), [0, 2, 1, 1, 0], 2)).toBeCloseTo(expected, 12);
  });

  it('starts afresh after an observation that the model lacks', () => {
    const hmm = hmmOf(PI, A, B);
    expect(chanceAfter(hmm, [2, -1], 0)).toBeUndefined();
    expect(chanceAfter(hmm, [2, -1, 1], 0)).toBe(chanceAfter(hmm, [1], 0));
  });

  it('learns a round trip over zones', () => {
    const trips = [0, 1, 2].map((first) => Array.from({ length: 6 }, (_, t) => (first + t) % 3));
    const hmm = trainZoneModel(trips, 3, 10);
    expect(chanceAfter(hmm, [0, 1, 2, 0, 1], 2)).toBeGreaterThan(0.99);
    expect(chanceAfter(hmm, [0, 1, 2, 0, 1], 0)).toBeLessThan(0.01);
  });
});
