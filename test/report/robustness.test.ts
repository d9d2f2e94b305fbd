import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { parse } from 'csv-parse/sync';
import { expect, it } from 'vitest';
import { drawHypercube } from '../../src/experiment/plan/hypercube.js';
import { specificationCurve } from '../../src/report/robustness/curve.js';
import { robustnessOf } from '../../src/report/robustness/judge.js';
import { Random } from '../../src/util/random.js';
import { scratch, waycache } from '../support/cli.js';

const GAPS = [
  { name: 'range', options: [{ from: 100, to: 420 }] },
  { name: 'size', options: [{ from: 1, to: 10_000, log: true }] },
  { name: 'retries', options: [{ from: 0, to: 3, whole: true }] },
  { name: 'mode', options: ['a', 'b'] },
];
const samples = drawHypercube(GAPS, 32, 'test');
const judged = (effectOf) =>
  robustnessOf(
    'id',
    samples.map((drawn, i) => ({ sample: i + 1, drawn, effect: effectOf(drawn, i) })),
  );
const counts = (keyOf) => [
  ...samples.reduce((all, one) => all.set(keyOf(one), (all.get(keyOf(one)) ?? 0) + 1), new Map()).values(),
];

it('spreads the draws of each gap evenly', () => {
  expect(counts(({ mode }) => mode.text)).toEqual([16, 16]);
  expect(counts(({ retries }) => retries.text)).toEqual([8, 8, 8, 8]);
  expect(counts(({ size }) => Math.floor(Math.log10(size.number)))).toEqual([8, 8, 8, 8]);
});

it.each([
  ['holds', (i) => (i < 26 ? 0.01 : -1)],
  ['depends', (i) => (i < 25 ? 0.01 : -1)],
  ['depends', (i) => (i < 7 ? 1 : 0.009)],
  ['fails', (i) => (i < 6 ? 1 : 0.009)],
  ['holds', (i) => (i < 8 ? 1 : null)],
  ['untestable', (i) => (i < 7 ? 1 : null)],
])('draws the line of %s (%#)', (verdict, effectOf) => expect(judged((_, i) => effectOf(i)).verdict).toBe(verdict));

it('names a planted dependence, and its side', () => {
  expect(judged(({ range }) => range.number - 300).decidedBy).toMatchObject({
    gap: 'range',
    side: expect.stringMatching(/above 29/),
  });
  expect(judged(({ mode }) => Number(mode.text === 'b')).decidedBy).toEqual({ gap: 'mode', side: 'is b' });
});

it('seldom names a cause for noise', () => {
  const random = new Random(1, 'noise');
  const named = Array.from({ length: 100 }, () => judged(() => random.next() - 0.5)).filter(
    ({ decidedBy }) => decidedBy,
  );
  expect(named.length).toBeLessThan(11);
});

it("says which key decides whether a user's scheme wins, and that a twin never does", () => {
  const scheme = (name, rule) =>
    `export default { name: '${name}', parameters: { most: { default: 1 } },
      create: ({ control, params }) => ({ onData: (data) => (${rule}) && control.store(data) }) };`;
  const cwd = scratch({
    't.csv': 'a,b,start,end\nx,origin,0,600\n',
    'top.mjs': scheme('top', 'params.most > 5 && data.item <= 10'),
    'twin.mjs': scheme('twin', 'true'),
  });
  const set = '--set Content.origins=origin --set Cache.size=1% --set Request.interval=1';
  const design = '--strategy lce,./top.mjs,./twin.mjs --vary top.most=1:10 --vary Request.zipf=0.7:1 --samples 20';
  const ran = waycache(`sweep t.csv ${set} ${design} --out out`.split(' '), { cwd });
  expect(ran.stdout, ran.stderr).toMatch(/top +depends \(holds in \d+ of 20\).*top.most is above/);
  const table = (name) => parse(readFileSync(join(cwd, 'out', name)), { columns: true });
  expect(table('robustness.csv').map(({ id, verdict, decided_by }) => [id, verdict, decided_by])).toEqual([
    ['top', 'depends', 'top.most'],
    ['twin', 'fails', ''],
  ]);
  expect(new Set(table('samples.csv').map((line) => line['Request.zipf'])).size).toBe(20);
  expect(readFileSync(join(cwd, 'out/figures/top-samples.svg'), 'utf8')).toContain('top.most');
});

it('keeps the other samples of a specification curve apart when one is far out', () => {
  const { svg, caption } = specificationCurve(
    judged((_, i) => (i === 31 ? 50 : (i - 15) / 100)),
    'title',
  );
  const heights = [...svg.matchAll(/cy="([\d.]+)"/g)].slice(0, 32).map(([, y]) => Number(y));
  expect(heights).toEqual(heights.toSorted((a, b) => b - a));
  expect(heights[0] - heights[30]).toBeGreaterThan((heights[0] - heights[31]) / 4);
  expect(caption).toContain('logarithmic');
  expect(
    specificationCurve(
      judged((_, i) => i / 100),
      'title',
    ).caption,
  ).not.toContain('logarithmic');
});
