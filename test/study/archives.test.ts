import { parse } from 'csv-parse/sync';
import { cpSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { planExperiment } from '../../src/experiment/plan/plan.js';
import { SchemeChooser } from '../../src/experiment/plan/schemes.js';
import { carryOut } from '../../src/experiment/sweep.js';
import { archivesOf } from '../../src/study/archive.js';
import { cellsOf } from '../../src/study/cells.js';
import { columnsFor, pointsOf } from '../../src/study/points.js';
import { readingNamed } from '../../src/study/readings.js';
import { reproduce } from '../../src/study/reproduce.js';
import { repetitionsOf, Scenarios } from '../../src/study/scenario.js';
import { resolveTargets } from '../../src/study/targets.js';
import { root, scratch, waycache } from '../support/cli.js';

const archives = resolveTargets(['all', 'gallery']).flatMap((target) =>
  [...archivesOf(target.study)].map(([reading, archive]) => ({ name: target.study.name, reading, target, archive })),
);
/** One run of these takes from ten seconds to a minute, so they are replayed only with WAYCACHE_TRIALS set. */
const isSlow = ({ name, reading }) => ['ccsamp', 'ccmp'].includes(name) || (name === 'cspc' && reading === 'as-read');

test.each(archives.filter((one) => process.env.WAYCACHE_TRIALS || !isSlow(one)))(
  "the first row of $name's archive $reading is what a run gives today",
  async ({ target, reading, archive }) => {
    const { study, figures } = target;
    const warn = () => {};
    const batch = {
      reading: readingNamed(study, reading),
      repetitions: repetitionsOf(study, [1], {}),
      cellsOf: (figure) => (figure === figures[0] ? cellsOf(study, figure).slice(0, 1) : []),
    };
    const points = pointsOf(target, await Scenarios.open(study, {}, warn), batch, {}, warn);
    const signature = { inputs: [], fixed: {} };
    const experiment = { title: '', command: [], signature, varied: columnsFor([target]), mustMatter: [], points };
    const [row] = await carryOut(
      { workers: 1 },
      () => planExperiment(experiment, warn, new SchemeChooser()),
      ({ rows }) => rows,
    );
    const placeOf = ({ varied, strategy, replacement, seed }) => [varied.condition, strategy, replacement, seed].join();
    const stored = archive.rows.find(
      (one) => one.varied.reading === reading && one.varied.figure === figures[0] && placeOf(one) === placeOf(row),
    );
    expect(row.metrics).toMatchObject(stored.metrics);
  },
  300_000,
);

test('the gallery agrees with the published values, except for four of the ten bars of Rossini and Rossi', async () => {
  const { values } = await reproduce({ study: 'gallery', archived: true });
  expect(values.filter(({ agrees }) => agrees)).toHaveLength(9 + 6 + 12 + 9 + 4);
  expect(values.filter(({ agrees }) => !agrees).map(({ series }) => series)).toEqual(['fix', 'betw', 'fix', 'betw']);
});

test.each(['reproduction-v1', 'reproduction-v1-with-samples', 'study-v1/out'])(
  'the stored folder %s gives the claims that it gave',
  (fixture) => {
    const dir = scratch();
    cpSync(join(root, 'test/fixtures', fixture), dir, { recursive: true });
    const measured = () =>
      parse(readFileSync(join(dir, 'claims.csv')), { columns: true }).map((row) => [row.id, Number(row.measured)]);
    const before = measured();
    const { status, stderr } = waycache(['report', dir, '--no-figures']);
    expect(status, stderr).toBe(0);
    expect(measured()).toEqual(before.map(([id, value]) => [id, expect.closeTo(value, 5)]));
  },
);

test('an archive of the first format opens', async () => {
  const { claims } = await reproduce({ study: join(root, 'test/fixtures/study-v1'), archived: true });
  const [stored] = parse(readFileSync(join(root, 'test/fixtures/study-v1/out/claims.csv')), { columns: true });
  expect(claims[0].measured).toBeCloseTo(Number(stored.measured), 5);
});

test("the README's table of the papers says what their archives say", () => {
  const dir = scratch();
  expect(waycache(['reproduce', 'all', '--archived', '--no-figures', '--out', dir]).status).toBe(0);
  const rowsIn = (file) =>
    /^\| Study .*\n.*\n((\|.*\n)+)/m
      .exec(readFileSync(file, 'utf8'))[1]
      .replace(/\[(\w+)\]\(\S+\)/g, '$1')
      .replace(/ +/g, ' ');
  expect(rowsIn(join(root, 'README.md'))).toBe(rowsIn(join(dir, 'claims.md')));
});
