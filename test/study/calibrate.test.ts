import { copyFileSync, existsSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { calibrate, reproduce } from '../../src/study/reproduce.js';
import { waycache } from '../support/cli.js';
import { STUDY, studyIn } from './support.js';

const OPEN = 'open:\n  Request.zipf: { from: 0, to: 2 }\n';
const anchor = (at, value) => `  - { figure: fig1, y: hit_ratio, at: ${at}, value: ${value}, within: 5% }\n`;

test('a hidden setting is recovered, and then meets the anchors on seeds that the fit did not use', async () => {
  const hidden = await reproduce({
    study: studyIn(STUDY).study,
    set: { 'Request.zipf': 1.27 },
    seeds: [77],
    workers: 1,
  });
  const anchors = hidden.values
    .filter(({ y, series }) => y === 'hit_ratio' && series === 'lru')
    .map(({ x, measured }) => anchor(x, measured));
  const { cwd, study, table } = studyIn(`${STUDY}${OPEN}anchors:\n${anchors.join('')}`);
  const [best] = await calibrate({ study, samples: 20, out: join(cwd, 'fit'), workers: 1 });
  expect(best.fit).toBe('yes');
  expect(Math.abs(best.values['Request.zipf'] - 1.27)).toBeLessThan(0.04);
  expect(new Set(table('fit/results.csv').map(({ replacement, seed }) => `${replacement} ${seed}`))).toEqual(
    new Set(['lru 3001']),
  );

  for (const name of ['calibrated.txt', 'calibration.csv']) copyFileSync(join(cwd, 'fit', name), join(study, name));
  const met = async (readings) =>
    (await reproduce({ study, readings, workers: 1 })).anchors.map((one) => `${one.reading} ${one.met}`);
  expect(await met()).toEqual(['calibrated true', 'calibrated true']);
  expect(await met(['as-read'])).toEqual(['as-read false', 'as-read false']);
});

test('anchors that nothing can meet together get "no", and shards find what one command finds', () => {
  // A larger LRU cache never has fewer hits.
  const { cwd, read, table } = studyIn(`${STUDY}${OPEN}anchors:\n${anchor('5%', 0.6)}${anchor('20%', 0.3)}`);
  const run = (...more) => waycache(['calibrate', './study', '--samples', '6', '--workers', '1', ...more], { cwd });
  expect(run('--out', 'whole').stdout).toMatch(/Fit: no\. No scenario meets/);
  expect(existsSync(join(cwd, 'whole/calibrated.txt'))).toBe(false);
  expect(Object.keys(table('whole/calibration.csv')[0])).toEqual(['Request.zipf', 'error', 'fit']);

  for (const shard of ['1/2', '2/2']) expect(run('--out', 'parts', '--shard', shard).status).toBe(0);
  expect(waycache(['report', 'parts'], { cwd }).status).toBe(0);
  expect(read('parts/calibration.csv')).toBe(read('whole/calibration.csv'));
});

test('a scenario whose run fails comes last, and later waves do not try it again', async () => {
  const fussy = `import { appendFileSync } from 'node:fs';
export default { name: 'fussy', parameters: { p: { default: 0.5, help: 'A chance.' } }, create({ control, params }) {
  appendFileSync(new URL('../tried.txt', import.meta.url), params.p + '\\n');
  if (params.p > 0.5) throw new Error('too high');
  return { onData: (data) => control.store(data) };
} };`;
  const yaml = `${STUDY.replace('lce/lru', './fussy.mjs')}open:\n  fussy.p: { from: 0.01, to: 0.99 }\nanchors:\n${anchor('5%', 0.2)}`;
  const { study, read } = studyIn(yaml, { 'fussy.mjs': fussy });
  const errors = (await calibrate({ study, samples: 10, workers: 1 })).map(({ error }) => error);
  expect([Number.isFinite(errors[0]), errors.at(-1)]).toEqual([true, Infinity]);
  expect(read('tried.txt').trim().split('\n')).toHaveLength(errors.length);
});
