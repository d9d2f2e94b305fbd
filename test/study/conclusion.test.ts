import { expect, test } from 'vitest';
import { cellsOf } from '../../src/audit/cells.js';
import { conclusionOn } from '../../src/audit/conclusion.js';
import { besideControls } from '../../src/audit/controls.js';
import { allowingForLength, isChanged, lengthTable } from '../../src/audit/length-check.js';
import { loadPapers } from '../../src/audit/papers.js';
import { robustnessOf } from '../../src/report/robustness/judge.js';
import { describeRobustness } from '../../src/report/robustness/tables.js';

const paper = loadPapers().find(({ name }) => name === 'pccmpv');
const claimOf = (number) => paper.claims[number - 1];

/** The movement shifts all schemes alike, so only a paired comparison can see the planted factors. */
const FACTORS = { pccmpv: 1, cadd: 2, dpc: 2, none: 4, lce: 0.8, coin: 1 };
const cells = cellsOf(paper, 'fig2').map(({ at, isControl }) => ({
  at,
  isControl,
  rows: [1, 2, 3].map((seed) => ({ seed, metrics: { mean_delay: FACTORS[at.strategy] * seed ** 3 * at.vehicles } })),
}));
const audited = {
  paper,
  figures: [{ name: 'fig2', sampled: Array(8), cells: new Map([['default', cells]]) }],
  findings: [
    { claim: claimOf(1), verdict: 'reproduced' },
    { claim: claimOf(4), verdict: 'not-reproduced' },
  ],
  robustness: new Map(),
  lengths: new Map(),
};

test('a control that beats the scheme is found, and named beside the verdict', () => {
  const [{ metric, gains }] = besideControls(audited);
  expect([metric, gains.map(({ control, gain }) => [control, gain.mean])]).toEqual([
    'mean_delay',
    [
      ['none', -0.75],
      ['lce', expect.closeTo(0.25)],
      ['coin', 0],
    ],
  ]);
  const text = conclusionOn(audited);
  expect(text).toContain('reproduces the claim that PCCMPV has less delay than CADD and DPC (pccmpv-1).');
  expect(text).toContain('It contradicts the claim that delay falls as vehicles increase (pccmpv-4).');
  expect(text).toContain('mean delay is 25% above that of "lce" and cannot be told from that of "coin"');
});

test('the samples say what holds, what fails, and what the authors would have to state', () => {
  const trials = (effectAt) =>
    Array.from({ length: 20 }, (_, i) => ({
      sample: i + 1,
      drawn: { loss: { text: String(i), number: i } },
      effect: effectAt(i),
    }));
  const effects = { 'pccmpv-1': () => 0.1, 'pccmpv-2': (i) => (i < 8 ? 0.1 : -0.1), 'pccmpv-4': () => -0.1 };
  const robustness = new Map(Object.entries(effects).map(([id, at]) => [id, robustnessOf(id, trials(at))]));
  const text = conclusionOn({ ...audited, robustness });
  expect(text).toMatch(/four fifths [^.]* less delay than CADD and DPC \(pccmpv-1\)\./);
  expect(text).toContain('At most a fifth show that delay falls as vehicles increase (pccmpv-4).');
  expect(text).toContain('(pccmpv-2) holds in 8 of 20, mostly where "loss" is at most 7.');
  expect(text).toContain('The authors would have to state "loss".');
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
  const text = conclusionOn({ ...audited, robustness, lengths });
  expect(text).toContain('At most a fifth show that delay falls as vehicles increase (pccmpv-4).');
  expect(text).toContain('which changed 1 of the 5 effects');
  expect(text).toContain('too short to show that PCCMPV has less delay than CADD and DPC (pccmpv-1).');
  expect(text).not.toContain('Too few can test');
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
    'holds: 4 of 4 at full length',
    'fails: 0 of 3 at full length (1 more cannot test it)',
    'fails: 0 of 8',
  ]);
  expect(judged('pccmpv-1', lengths.get('pccmpv-1').slice(1)).verdict).toBe('untestable');
  expect(conclusionOn({ ...audited, robustness, lengths })).toContain('those 4 alone decide pccmpv-1 and pccmpv-2.');
  expect(lengthTable(lengths).rows.map((row) => row.map((cell) => cell.text ?? cell))).toEqual([
    ['pccmpv-1', '0 of 4; −10.0%', '4 of 4; +30.0%', '4 of 4'],
    ['pccmpv-2', 'untestable', '0 of 3; −10.0%', '0 of 0'],
    ['pccmpv-4', '0 of 4; −10.0%', '0 of 4; −20.0%', '0 of 4'],
  ]);
});

test('every claim with a direction says it in words', () => {
  const directed = loadPapers().flatMap(({ claims }) => claims.filter(({ kind }) => kind !== 'value'));
  expect(directed.filter(({ says }) => !says).map(({ id }) => id)).toEqual([]);
});
