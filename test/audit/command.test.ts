import { parse } from 'csv-parse/sync';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { scratch, waycache } from '../support/cli.js';

test('shards of a figure merge into verdicts that follow from the rows, and a chart with the published value', () => {
  const cwd = scratch();
  const read = (name) => readFileSync(join(cwd, 'out', name), 'utf8');
  const table = (name) => parse(read(name), { columns: true });
  const args = 'reproduce cbc/fig4 --quick --seeds 2 --set Group.nrofHosts=500 --workers 1 --out out'.split(' ');
  for (const shard of ['1/2', '2/2']) expect(waycache([...args, '--shard', shard], { cwd }).status).toBe(0);
  const { status, stdout } = waycache(['report', 'out'], { cwd });
  expect(status).toBe(0);
  for (const text of [stdout, read('claims.md'), read('report.html')]) {
    expect(text).toMatch(/quick run, and not the papers.{1,5} scale/);
    expect(text).toContain('Group.nrofHosts = 500');
  }

  const rows = table('results.csv').filter(({ condition }) => condition.endsWith('snapshot=3'));
  const mean = rows.reduce((sum, row) => sum + Number(row.success_ratio), 0) / 6;
  const [claim, ...others] = table('claims.csv');
  expect(Object.keys(claim)).toEqual(['id', 'reading', 'published', 'measured', 'low', 'high', 'verdict', 'reason']);
  expect([claim.id, claim.published, Number(claim.measured), others]).toEqual([
    'cbc-8',
    '0.60',
    expect.closeTo(mean, 5),
    [],
  ]);
  expect(claim.verdict).toBe('untestable');
  expect(new Set(rows.map(({ draw }) => draw))).toEqual(new Set(['1', '2']));
  expect(read('figures/cbc-fig4-success_ratio.csv')).toMatch(/,0\.6\b/);
}, 120_000);

test('samples give a verdict on robustness, and the nearest one can be run', () => {
  const cwd = scratch();
  const table = (name) => parse(readFileSync(join(cwd, 'out', name)), { columns: true });
  const args =
    'reproduce cbc/fig2 cbc/fig4 --quick --seeds 1 --samples 3 --set Group.nrofHosts=400 --no-figures --out out';
  const ran = waycache(args.split(' '), { cwd });
  expect(ran.status, ran.stderr).toBe(0);
  expect(table('robustness.csv').map(({ id, samples }) => [id, samples])).toEqual([['cbc-1', '3'], ['cbc-8', '3']]); // prettier-ignore

  const nearest = table('samples.csv').toSorted((a, b) => Math.abs(a['cbc-8'] - 0.6) - Math.abs(b['cbc-8'] - 0.6))[0];
  const settings = readFileSync(join(cwd, 'out/nearest/cbc-fig4.txt'), 'utf8');
  expect(settings).toContain(`sample ${nearest.sample},`);
  expect(settings).toContain(`radio.transmitRange = ${nearest.range}\n`);
  expect(waycache('run out/nearest/cbc-fig4.txt --strategy cbc --no-figures'.split(' '), { cwd }).status).toBe(0);
});

test('an unknown reading is refused', () => {
  const { status, stderr } = waycache(['reproduce', 'ccmp', '--reading', 'one-unit']);
  expect([status, stderr]).toEqual([2, 'waycache: --reading: there is no reading one-unit; did you mean one-units?\n']);
});
