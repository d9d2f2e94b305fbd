import { expect, test } from 'vitest';
import { robustnessOf } from '../../src/report/robustness/judge.js';
import { describeRobustness } from '../../src/report/robustness/tables.js';
import { cellsOf } from '../../src/study/cells.js';
import { besideControls } from '../../src/study/controls.js';
import { allowingForLength, isChanged, lengthTable } from '../../src/study/length-check.js';
import { lceSentence, mainSentence } from '../../src/study/output/words.js';
import { shippedStudy } from '../../src/study/targets.js';
import { runsOf } from './support.js';

const study = { ...shippedStudy('pccmpv'), calibrated: undefined };

/** The movement shifts all schemes alike, so only a paired comparison can see the planted factors. */
const FACTORS = { pccmpv: 1, cadd: 2, dpc: 2, none: 4, lce: 0.8, coin: 1 };
const cells = cellsOf(study, 'fig2').map(({ at, isControl }) => ({
  at,
  isControl,
  runs: runsOf(
    [1, 2, 3].map((seed) => ({ seed, metrics: { mean_delay: FACTORS[at.series] * seed ** 3 * at.vehicles } })),
  ),
}));
const lead = {
  cells: new Map([['fig2', cells]]),
  claims: [{ claim: study.claims[0], verdict: 'reproduced' }],
  anchors: [],
};
const found = { study, readings: [lead], atNextFits: [] };

test('a control that beats the scheme is found, and named beside the verdict', () => {
  const [{ y, gains }] = besideControls(found);
  expect([y, Object.fromEntries(gains.map(({ control, gain }) => [control, gain.mean]))]).toEqual([
    'mean_delay',
    { none: -0.75, lce: expect.closeTo(0.25), coin: 0 },
  ]);
  expect(mainSentence(found)).toBe('The main claim is that PCCMPV has less delay than CADD and DPC. Result: holds.');
  expect(lceSentence(found)).toBe('Against LCE with the same caches, PCCMPV has 25% higher average delay.');
});

test('the result counts the next best fits, and is "cannot tell" where the scenario misses its anchors', () => {
  const atNextFits = ['reproduced', 'inconclusive', 'same-direction'].map((verdict) => ({ verdict }));
  expect(mainSentence({ ...found, atNextFits })).toContain('holds (it holds at 2 of the next 3 best fits)');
  const readings = [{ ...lead, anchors: [{ miss: 0.5 }, { miss: 2.1 }] }];
  expect(mainSentence({ ...found, readings })).toContain('Result: cannot tell; in our scenario it holds.');
});

const pairOf = (short, full) => ({ short: { effect: short }, full: { effect: full } });

test.each([
  [-0.2, 0.005, true],
  [0.05, -0.05, true],
  [0.002, 0.08, true],
  [0.08, 0.002, true],
  [-0.7, -0.05, false],
  [0.3, 0.02, false],
  [-0.003, 0.003, false],
  [0.009, 0.011, false],
  [null, 0.5, false],
])('an effect of %s that becomes %s at full length has changed: %s', (short, full, changed) => {
  expect(isChanged(pairOf(short, full))).toBe(changed);
});

test('short samples neither uphold nor fail a claim whose sign the full length changes', () => {
  const failing = Array.from({ length: 8 }, (_, i) => ({ sample: i + 1, drawn: {}, effect: -0.1 }));
  const lengths = new Map([
    ['pccmpv-1', [pairOf(-0.1, -0.2), pairOf(-0.1, 0.1), pairOf(-0.1, null)]],
    ['pccmpv-4', [pairOf(-0.1, -0.2), pairOf(-0.1, -0.3), pairOf(-0.1, -0.1)]],
  ]);
  const robustness = new Map(
    [...lengths].map(([id, pairs]) => [id, allowingForLength(robustnessOf(id, failing), pairs)]),
  );
  expect([...robustness.values()].map(({ verdict }) => verdict)).toEqual(['untestable', 'fails']);
});

test('once half of the samples have the full length, those alone decide a claim that it changes', () => {
  const short = (effect) => Array.from({ length: 8 }, (_, i) => ({ sample: i + 1, drawn: {}, effect }));
  const rerun = (before, after) =>
    after.map((effect, i) => ({ short: short(before)[i], full: { ...short(effect)[i], isFull: true } }));
  const lengths = new Map([
    ['pccmpv-1', rerun(-0.1, [0.1, 0.2, 0.4, 0.9])],
    ['pccmpv-2', rerun(null, [-0.1, -0.1, null, -0.3])],
    ['pccmpv-4', rerun(-0.1, [-0.2, -0.2, -0.2, -0.2])],
  ]);
  const judged = (id, pairs) => allowingForLength(robustnessOf(id, short(pairs[0].short.effect)), pairs);
  const robustness = new Map([...lengths].map(([id, pairs]) => [id, judged(id, pairs)]));
  expect([...robustness.values()].map((one) => describeRobustness(one).text)).toEqual([
    'holds (holds in 4 of 4 at full length)',
    'fails (holds in 0 of 3 at full length; 1 more cannot test it)',
    'fails (holds in 0 of 8)',
  ]);
  expect(judged('pccmpv-1', lengths.get('pccmpv-1').slice(1)).verdict).toBe('untestable');
  expect(lengthTable(lengths).rows.map((row) => row.map((cell) => cell.text ?? cell))).toEqual([
    ['pccmpv-1', '0 of 4; −10.0%', '4 of 4; +30.0%', '4 of 4'],
    ['pccmpv-2', 'untestable', '0 of 3; −10.0%', '0 of 0'],
    ['pccmpv-4', '0 of 4; −10.0%', '0 of 4; −20.0%', '0 of 4'],
  ]);
});
