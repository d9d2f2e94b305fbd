import { cpSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { runBatch } from '../../src/experiment/one-batch/batch.js';
import { readSettings } from '../../src/settings/parse.js';
import { root, scratch, waycache } from '../support/cli.js';
import { digest, digestOfAll, readReports } from './digest.js';
import { MODELS, randomScenario } from './random-scenario.js';

// These files hold digests of what the ONE 1.6 (c973bfb, Java 17, x86-64) wrote.
const cases = join(root, 'test/one/cases');
const expected = JSON.parse(readFileSync(join(cases, 'expected.json'), 'utf8'));
const routerCases = join(root, 'test/one/router-cases');
const expectedRouted = JSON.parse(readFileSync(join(routerCases, 'expected.json'), 'utf8'));
const expectedRandomRouted = JSON.parse(readFileSync(join(routerCases, 'expected-random.json'), 'utf8'));
const expectedRandom = JSON.parse(readFileSync(join(cases, 'expected-random.json'), 'utf8'));

function digestsIn(folder) {
  return Object.fromEntries(Object.entries(readReports(folder)).map(([name, lines]) => [name, digest(lines)]));
}

async function reportFolder(file, runs) {
  const folder = scratch();
  const settings = readSettings([file]).with({ 'Report.reportDir': folder });
  await runBatch({ settings, runs: [...Array(runs).keys()], workers: 1, warn() {}, onWritten() {} });
  return folder;
}

describe("the reports are the ONE's", () => {
  test.each(Object.keys(expected).filter((name) => name !== 'indexed'))('%s', async (name) => {
    expect(digestsIn(await reportFolder(join(cases, `${name}.txt`), 1))).toEqual(expected[name]);
  });

  test('indexed, on the worker pool', () => {
    const cwd = scratch();
    cpSync(join(cases, 'indexed.txt'), join(cwd, 'indexed.txt'));
    expect(waycache(['one', '-b', '6', '--workers', '2', 'indexed.txt'], { cwd })).toMatchObject({
      status: 0,
      stderr: '',
    });
    expect(digestsIn(join(cwd, 'reports'))).toEqual(expected.indexed);
  });

  test.each(Object.keys(expectedRandom).map(Number))('random scenario %i', async (seed) => {
    const { files, runs } = randomScenario(seed);
    const folder = await reportFolder(join(scratch(files), 'settings.txt'), Number(runs));
    expect(digestOfAll(readReports(folder))).toBe(expectedRandom[seed]);
  });

  test.each(Object.keys(expectedRouted))('routing: %s', async (name) => {
    expect(digestsIn(await reportFolder(join(routerCases, `${name}.txt`), 1))).toEqual(expectedRouted[name]);
  });

  test.each(Object.keys(expectedRandomRouted).map(Number))('random scenario %i with routers', async (seed) => {
    const { files, runs } = randomScenario(seed, true);
    const folder = await reportFolder(join(scratch(files), 'settings.txt'), Number(runs));
    expect(digestOfAll(readReports(folder))).toBe(expectedRandomRouted[seed]);
  });

  test('TotalContactTimeReport, to the last bit of its sums', async () => {
    const folder = scratch();
    const settings = readSettings([join(cases, 'waypoint.txt')]).with({
      'Scenario.updateInterval': 0.7,
      'Scenario.endTime': 1000,
      'Report.nrofReports': 1,
      'Report.report1': 'TotalContactTimeReport',
      'Report.reportDir': folder,
      'Report.precision': 13,
      // An interval makes the run follow the ONE's order of links.
      'Report.interval': 1e6,
    });
    await runBatch({ settings, runs: [0], workers: 1, warn() {}, onWritten() {} });
    expect(digestOfAll(readReports(folder))).toBe('714 lines, 72410f3f493d0d93');
  });

  test('the random scenarios cover every model', () => {
    const used = Object.keys(expectedRandom).flatMap((seed) => randomScenario(Number(seed)).models);
    expect(new Set(used)).toEqual(new Set(MODELS));
  });
});
