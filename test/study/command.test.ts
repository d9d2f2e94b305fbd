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

test('a sample at full length is the run that the full length gives when it is set by hand', () => {
  const cwd = scratch();
  const args = 'reproduce cspc/fig6 --seeds 0 --samples 2 --no-figures --workers 1'.split(' ');
  args.push('--set', 'Group.nrofHosts=60', '--set', 'Request.interval=2');
  const run = (out, ...more) => {
    const { status, stdout, stderr } = waycache([...args, '--out', out, ...more], { cwd });
    expect(status, stderr).toBe(0);
    return { stdout, rows: parse(readFileSync(join(cwd, out, 'results.csv')), { columns: true }) };
  };
  const numbers = ({ rows }, name) =>
    rows.filter(({ reading }) => reading === name).map((row) => [row.requests, row.lookup_hit_ratio]);

  expect(run('both').stdout).toContain('The samples of CSPC are shortened');
  const [both, byHand] = [run('both', '--full-length', 'cspc=1,2'), run('hand', '--set', 'Scenario.endTime=500')];
  expect(both.stdout + byHand.stdout).not.toContain('shortened');
  expect(numbers(both, 'sample 1 at full length')).toEqual(numbers(byHand, 'sample 1'));
  expect(numbers(both, 'sample 1 at full length')[0][0] / numbers(both, 'sample 1')[0][0]).toBeCloseTo(5, 2);
  expect(numbers(both, 'sample 2 at full length')).toEqual([]);
  expect(readFileSync(join(cwd, 'both/claims.md'), 'utf8')).toMatch(/\| cspc-9 +(\| [01] of 1; [+−\d.,]+% +){2}\|/);

  const samples = (out) => parse(readFileSync(join(cwd, out, 'samples.csv')), { columns: true });
  expect(samples('both').map((line) => [line.sample, line.rerun_at_full_length])).toEqual([
    ['1', 'false'],
    ['2', 'false'],
    ['1', 'true'],
  ]);
  expect(samples('both')[2]).toEqual({ ...samples('hand')[0], rerun_at_full_length: 'true' });
}, 120_000);

test('samples with missing runs give no verdict', () => {
  const cwd = scratch();
  const args = 'reproduce cbc/fig2 --quick --seeds 0 --samples 4 --set Group.nrofHosts=300 --workers 1 --out out';
  expect(waycache([...args.split(' '), '--shard', '1/2'], { cwd }).status).toBe(0);
  const { stdout } = waycache('report out --partial --no-figures'.split(' '), { cwd });
  expect(stdout).toContain('The samples of CBC are unfinished.');
  expect(stdout).toMatch(/cbc-1 .* untestable: runs are missing/);
  expect(readFileSync(join(cwd, 'out/claims.md'), 'utf8')).toContain('untestable: runs are missing');
});

test.each([
  ['3', 'it repeats some of the samples, so give --samples 3 or more'],
  ['1,cbc=3', 'it repeats some of the samples, so give --samples 3 or more'],
  ['cbcc=1', 'there is no paper "cbcc"; did you mean cbc?'],
  ['cbc=', 'expected a whole number, 0 or more, not ""'],
])('--full-length %s is refused with two samples', (value, message) => {
  const { status, stderr } = waycache(['reproduce', 'cbc', '--samples', '2', '--full-length', value]);
  expect([status, stderr]).toEqual([2, `waycache: --full-length: ${message}\n`]);
});

test('an unknown reading is refused', () => {
  const { status, stderr } = waycache(['reproduce', 'ccmp', '--reading', 'one-unit']);
  expect([status, stderr]).toEqual([2, 'waycache: --reading: there is no reading one-unit; did you mean one-units?\n']);
});
