import { cpSync, readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { reproduce } from '../../src/study/reproduce.js';
import { scratch, waycache } from '../support/cli.js';
import { STUDY, studyIn } from './support.js';

test('a study says which points agree and which claims hold, and its folder is redrawn without it', () => {
  // Of equally popular items, a cache holds its share under any policy.
  const { cwd, study, read, table } =
    studyIn(`${STUDY.replace('label: LRU', 'label: "=<b>LRU</b>"')}    published: { hit_ratio: { lru: [0.05, 0.3] } }
    within: 0.02
set: { Request.zipf: 0 }
seeds: 5
claims:
  - { id: up, figure: fig1, y: hit_ratio, trend: rises }
  - { id: down, figure: fig1, y: 1 - hit_ratio, trend: rises }
  - { id: size, figure: fig1, y: hit_ratio, along: Cache.size, gain: +50%, of: 20%, against: 5% }
  - { id: policy, figure: fig1, y: hit_ratio, order: [lru, fifo] }
`);
  const ran = waycache('reproduce ./study --workers 1 --out out'.split(' '), { cwd });
  expect(ran.status, ran.stderr).toBe(0);
  const values = table('out/values.csv');
  expect(Object.keys(values[0]).join()).toBe('figure,y,series,x,published,measured,low,high,agrees');
  expect(
    values.filter(({ agrees }) => agrees).map(({ figure, series, x, agrees }) => [figure, series, x, agrees]),
  ).toEqual([
    ['fig1', 'lru', '5%', 'yes'],
    ['fig1', 'lru', '20%', 'no'],
  ]);
  const verdicts = [...read('out/report.html').matchAll(/<p class="answer"><b[^>]*>([^<]*)/g)].map(
    ([, words]) => words,
  );
  expect(verdicts).toEqual([
    'Holds.',
    'Does not hold.',
    'Holds, at another size.',
    'Cannot tell.',
    '1 of 2 points agree.',
  ]);
  for (const file of ['report.html', 'figures/fig1.svg']) expect(read(`out/${file}`)).not.toContain('<b>LRU');
  expect(read('out/figures/fig1.csv')).not.toMatch(/(^|,)"?=/m);

  const pdf = () => readFileSync(join(cwd, 'out/figures/fig1.pdf'));
  const before = pdf();
  for (const folder of [study, join(cwd, 'out/figures')]) rmSync(folder, { recursive: true });
  expect(waycache(['report', 'out'], { cwd }).status).toBe(0);
  expect(pdf().equals(before)).toBe(true);
});

test('a copy of a study draws from the archive what the run found', async () => {
  const { cwd, study, table } = studyIn(STUDY);
  expect(waycache('reproduce ./study --archive --no-figures --workers 1 --out out'.split(' '), { cwd }).status).toBe(0);
  const copy = scratch();
  cpSync(study, copy, { recursive: true });
  rmSync(join(copy, 'link.csv'));
  const { values } = await reproduce({ study: copy, archived: true });
  expect(values.map(({ measured }) => measured)).toEqual(
    table('out/values.csv').map(({ measured }) => expect.closeTo(Number(measured), 5)),
  );
});

test('routers can be the series', async () => {
  const yaml = `inputs: routed.txt
series: { epidemic: { router: epidemic }, direct: { router: direct-delivery } }
figures: { delivered: { y: delivery_prob } }
`;
  const routed = `Trace.file = chain.csv
Group.bufferSize = 1M
Events.nrof = 1
Events1.class = MessageEventGenerator
Events1.interval = 10
Events1.time = 0, 50
Events1.size = 1
Events1.hosts = 0, 1
Events1.tohosts = 2, 3
Events1.prefix = M
`;
  const chain = 'a,b,start,end\n0,1,100,200\n1,2,300,400\n';
  const { values } = await reproduce({
    study: studyIn(yaml, { 'routed.txt': routed, 'chain.csv': chain }).study,
    workers: 1,
  });
  expect(values.map(({ series, measured }) => [series, measured])).toEqual([
    ['epidemic', 1],
    ['direct', 0],
  ]);
});

test('what study init writes runs, and is never overwritten', () => {
  const cwd = scratch();
  expect(waycache(['study', 'init', 'mine'], { cwd }).status).toBe(0);
  expect(JSON.parse(readFileSync(join(cwd, 'mine/study.schema.json'), 'utf8')).required).toEqual(['series', 'figures']);
  const ran = waycache('reproduce mine --seeds 1 --no-figures --workers 1'.split(' '), { cwd });
  expect([ran.status, ran.stdout]).toEqual([0, expect.stringContaining('Larger caches give more hits')]);
  expect(waycache(['study', 'init', 'mine'], { cwd }).stderr).toContain('never overwritten');
});
