import { parse } from 'csv-parse/sync';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { scratch, waycache } from '../support/cli.js';

test('shards of a figure merge into verdicts that follow from the rows, and a chart with the published value', () => {
  const cwd = scratch();
  const read = (name) => readFileSync(join(cwd, 'out', name), 'utf8');
  const table = (name) => parse(read(name), { columns: true });
  const args = 'reproduce cbc/fig4 --quick --seeds 2 --set Trace.sample=0.2 --workers 1 --out out'.split(' ');
  for (const shard of ['1/2', '2/2']) expect(waycache([...args, '--shard', shard], { cwd }).status).toBe(0);
  const { status, stdout } = waycache(['report', 'out'], { cwd });
  expect(status).toBe(0);
  for (const text of [stdout, read('claims.md'), read('report.html')]) {
    expect(text).toMatch(/quick run, and not the papers.{1,5} scale/);
    expect(text).toContain('Trace.sample = 0.2');
  }

  const rows = table('results.csv').filter(({ condition }) => condition.endsWith('snapshot=3'));
  const mean = rows.reduce((sum, row) => sum + Number(row.success_ratio), 0) / 6;
  const [claim, ...others] = table('claims.csv');
  expect(Object.keys(claim)).toEqual(['id', 'reading', 'published', 'measured', 'low', 'high', 'verdict']);
  expect([claim.id, claim.published, Number(claim.measured), others]).toEqual([
    'cbc-8',
    '0.60',
    expect.closeTo(mean, 5),
    [],
  ]);
  expect(read('figures/cbc-fig4-success_ratio.csv')).toMatch(/,0\.6\b/);
}, 120_000);

test('an unknown reading is refused', () => {
  const { status, stderr } = waycache(['reproduce', 'ccmp', '--reading', 'one-unit']);
  expect([status, stderr]).toEqual([2, 'waycache: --reading: there is no reading one-unit; did you mean one-units?\n']);
});
