import { parse } from 'csv-parse/sync';
import { XMLValidator } from 'fast-xml-parser';
import { spawnSync } from 'node:child_process';
import { cpSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { metricInPanels } from '../../src/report/comparison/charts.js';
import { keyViews } from '../../src/report/comparison/slices.js';
import { drawCharts } from '../../src/report/figures.js';
import { metricNamed } from '../../src/report/metrics.js';
import { plot } from '../../src/report/plot/index.js';
import { summarise } from '../../src/report/summary.js';
import { root, scratch, waycache } from '../support/cli.js';
import { madeUpResults, resultsOf, rowOf } from './made-up.js';

const has = (file) => spawnSync('kpsewhich', [file]).status === 0;
const hasPoppler = !spawnSync('pdftotext', ['-v']).error;
const hasIeee = ['IEEEtran.cls', 'booktabs.sty', 'ptmr7t.tfm'].every(has) && hasPoppler;

// The digits of a hit ratio say where it comes from: the size, Zipf's exponent, mine's threshold and the seed.
const rows = ['2%', '1%'].flatMap((size) =>
  ['0.6', '0.8'].flatMap((zipf) =>
    ['1', '4'].flatMap((threshold) =>
      ['lce', 'mine'].flatMap((strategy) =>
        [1, 3].map((seed) => {
          const hit_ratio = Number(`0.${size[0]}${zipf[2]}${strategy === 'mine' ? threshold : 0}${seed}`);
          const varied = { 'Cache.size': size, 'Request.zipf': zipf, 'Mine.threshold': threshold };
          return rowOf(strategy, seed, { hit_ratio, mean_delay: 0.25 }, { varied });
        }),
      ),
    ),
  ),
);
const results = resultsOf(rows, { parameters: ['Mine.threshold'], settings: { 'Request.ttl': '30' } });
const usual = { x: 'Cache.size', where: ['Request.zipf=0.80'], series: ['lce'] };

async function drawn(name, options, from = results) {
  const [path, warnings] = [join(scratch(), name), []];
  await plot(from, { ...usual, out: [path], ...options }, (message) => warnings.push(message));
  return { path, warnings, text: readFileSync(path, 'utf8') };
}

async function points(options, from) {
  return parse((await drawn('a.csv', options, from)).text, { from: 2 }).map((line) => line.slice(0, -2).join(' '));
}

describe('which lines', () => {
  test("two settings of one scheme are two lines, in the user's order and words", async () => {
    const series = ['mine[Mine.threshold=4]=Ours (a=4, b), lce=LCE\\, plain', 'mine (Mine.threshold = 1)'];
    expect(await points({ series })).toEqual([
      'Ours (a=4, b) 1 0.1842',
      'Ours (a=4, b) 2 0.2842',
      'LCE, plain 1 0.1802',
      'LCE, plain 2 0.2802',
      'mine (Mine.threshold = 1) 1 0.1812',
      'mine (Mine.threshold = 1) 2 0.2812',
    ]);
  });

  test('--by splits only the schemes that the key changes', async () => {
    const where = ['Request.zipf=0.6', 'Cache.size=1%', 'Request.ttl=30'];
    expect(await points({ x: undefined, series: undefined, by: 'Mine.threshold', where })).toEqual([
      'lce 0.1602',
      'mine (threshold = 1) 0.1612',
      'mine (threshold = 4) 0.1642',
    ]);
  });

  test('movements are the repetitions, and a key that changes in step with x needs no fixing', async () => {
    const moved = [1, 2].flatMap((movement) =>
      [1, 2].flatMap((seed) =>
        ['1', '2'].map((p) => {
          const varied = { 'MovementModel.rngSeed': `${movement}`, p, q: `${p}0` };
          return rowOf('lce', seed, { hit_ratio: movement + seed / 10 }, { varied });
        }),
      ),
    );
    const [, , mean, , high] = parse((await drawn('a.csv', { x: 'p', where: [] }, resultsOf(moved))).text)[1];
    // The two movements' means are 1.15 and 2.15, and t is 12.706 at one degree of freedom.
    expect([Number(mean), high - mean]).toEqual([1.65, expect.closeTo(12.706 / 2, 3)]);
  });

  test.each([
    [{ where: [] }, /Request.zipf is varied \(0.6; 0.8\).*--where 'Request.zipf=0.6'/],
    [{ series: ['mine'] }, /Mine.threshold is varied/],
    [{ x: undefined }, /Cache.size is varied.*--x Cache.size/],
    [{ series: ['lec'] }, /--series: there is no strategy "lec".*There are: lce, mine$/],
    [{ x: 'Cache.sise' }, /did you mean Cache.size\? There are: Cache.size, Request.zipf, Mine.threshold/],
    [{ y: 'hits' }, /--y: there is no column "hits".*hit_ratio/],
    [{ where: ['Request.zipf=0.7'] }, /There are: 0.6, 0.8/],
    [{ where: ['Request.ttl=60'] }, /Request.ttl was not varied: it is 30/],
    [{ series: ['lce=A,mine[Mine.threshold=1]=A'] }, /two lines have the label "A"/],
    [{ yRange: [0, 0.2] }, /would hide the value 0.28/],
    [{ y: 'mean_delay', yLabel: 'Delay (MB)' }, /the label says MB, but the values are in s/],
    [{ y: 'evictions', yLog: true }, /needs values and a range above 0/],
  ])('%j is refused', (options, message) => expect(drawn('a.csv', options)).rejects.toThrow(message));
});

test.each([
  [{ y: 'mean_delay' }, 'lce 1 250'],
  [{ y: 'mean_delay', yLabel: 'Delay (s)' }, 'lce 1 0.25'],
  [{ y: 'mean_delay', yLabel: 'Delay [ms]' }, 'lce 1 250'],
  [{ yLabel: 'Hits (% of requests)', xLabel: 'Cache size (%)' }, 'lce 1 18.02'],
])("the values follow the label's unit: %j", async (options, first) => expect((await points(options))[0]).toBe(first));

test('a label that hides a mark or a unit earns a warning', async () => {
  const rebuilt = { ...results, schemes: [{ name: 'lce', reconstruction: true }] };
  const { warnings } = await drawn('a.csv', { series: ['lce=LCE'], y: 'mean_delay', yLabel: 'Delay' }, rebuilt);
  expect(warnings.join()).toMatch(/the y axis is in s.*lce is a reconstruction/);
});

test('a figure has the size that was asked for, with text of 8 points, and labels stay text', async () => {
  const options = { series: ['lce=<b>&"x",mine[Mine.threshold=1]=$(x)'], xLabel: "'+alert(1)+'", yLog: true };
  const { text, warnings } = await drawn('a.svg', { ...options, width: 200, height: 150 });
  expect(XMLValidator.validate(text)).toBe(true);
  expect(text).toContain('width="200pt" height="150pt" viewBox="0 0 300 225"');
  expect(Math.min(...[...text.matchAll(/font-size="(\d+)px"/g)].map(([, size]) => (size * 200) / 300))).toBe(8);
  for (const label of ['&lt;b&gt;&amp;"x"', '$(x)', "'+alert(1)+'"]) expect(text).toContain(`>${label}</text>`);
  expect(warnings).toEqual(['the x axis is in %, which its label does not say']);
  expect(readFileSync((await drawn('a.png', {})).path).readUInt32BE(16)).toBe(3.5 * 600);
});

test('a chart of four panels keeps text of 7 points in one column', async () => {
  const vary = { 'Cache.size': ['1%', '2%', '4%'], 'Request.zipf': [0.6, 0.8], 'Request.ttl': [10, 30] };
  const summary = summarise(madeUpResults({ strategies: ['lce', 'lcd', 'probcache', 'ccsamp', 'mine'], vary }));
  const [{ svg }] = await drawCharts([metricInPanels(metricNamed('hit_ratio'), keyViews(summary)[0], summary)]);
  expect((12 * 252) / Number(/ width="(\d+)"/.exec(svg)[1])).toBeGreaterThan(7);
  expect(svg).toContain('>Request lifetime: 30 s<');
});

test('only rivals in one scenario are compared in a table', async () => {
  const { text } = await drawn('a.tex', { series: undefined, where: ['Mine.threshold=4'], by: 'Request.zipf' });
  expect(text.match(/(?<=textbf\{)[\d.]+/g).sort()).toEqual(['0.164', '0.184', '0.264', '0.284']);
});

test.skipIf(!hasIeee)('a figure and wide tables fit one column of an IEEEtran document', async () => {
  const cwd = scratch();
  const strategies = ['lce', 'a&b_%', 'a strategy with a name that is far too long for one line of a column', 'x', 'y'];
  const wide = (count) =>
    madeUpResults({ strategies, vary: { 'Cache.size': Array.from({ length: count }, (_, i) => `${i + 1}M`) } });
  const draw = (count, y, ...out) =>
    plot(wide(count), { x: 'Cache.size', y, out: out.map((name) => join(cwd, name)) }, () => {});
  await draw(5, 'hit_ratio', 'figure.pdf', 'five.tex');
  await draw(12, 'bytes_sent', 'twelve.tex');
  const body = '\\noindent\\includegraphics[width=\\columnwidth]{figure}\\input{five}\\input{twelve}';
  const preamble = '\\documentclass[conference]{IEEEtran}\\usepackage{booktabs,graphicx}';
  writeFileSync(join(cwd, 'paper.tex'), `${preamble}\\begin{document}${body}\\end{document}`);
  const { status, stdout } = spawnSync('pdflatex', ['-halt-on-error', 'paper'], { cwd, encoding: 'utf8' });
  expect(status, stdout).toBe(0);
  expect(stdout).not.toMatch(/Overfull|too large/);

  // What lies outside a page is not found on it.
  const onThePage = spawnSync('pdftotext', ['-x', '0', '-y', '0', '-W', '252', '-H', '999', 'figure.pdf', '-'], {
    cwd,
  });
  expect(String(onThePage.stdout)).toMatch(/Cache size \(MB\).*one line of a column/s);
});

test("the command draws from a folder of the first release's, and leaves it as it is", () => {
  const cwd = scratch();
  cpSync(join(root, 'test/fixtures/sweep-v1-with-inputs/out'), join(cwd, 'old'), { recursive: true });
  const before = readdirSync(join(cwd, 'old'), { recursive: true });
  const ran = waycache(['plot', 'old', '--x', 'Request.zipf', '-o', 'a.csv'], { cwd });
  expect(ran.status, ran.stderr).toBe(0);
  expect(readdirSync(join(cwd, 'old'), { recursive: true })).toEqual(before);
  const means = (name) => parse(readFileSync(join(cwd, name)), { columns: true });
  waycache(['report', 'old', '--no-figures'], { cwd });
  const summary = means('old/summary.csv').filter(({ metric }) => metric === 'hit_ratio');
  expect(
    means('a.csv')
      .map((line) => `${line['Hit ratio']} ${line.high}`)
      .sort(),
  ).toEqual(summary.map(({ mean, high }) => `${mean} ${high}`).sort());
  expect(waycache(['plot', 'old', '-o', 'old/results.csv'], { cwd }).stderr).toMatch(/never overwritten/);
  expect(waycache(['plot', 'old', '-o', 'a.jpg'], { cwd }).stderr).toMatch(/a.jpg: the name must end in one of .pdf/);
});
