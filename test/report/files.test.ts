import { parse } from 'csv-parse/sync';
import { XMLParser, XMLValidator } from 'fast-xml-parser';
import { spawnSync } from 'node:child_process';
import { cpSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, beforeAll, expect, test, vi } from 'vitest';
import { drawCharts, writeFigures } from '../../src/report/figures.js';
import { writeReports } from '../../src/report/index.js';
import { chromiumPath, openInChromium } from '../support/browser.js';
import { scratch } from '../support/cli.js';
import { madeUpResults, resultsOf, rowOf } from './made-up.js';

const NAMES = ['<script>alert(1)</script>', '=1+1', 'a&b_%', '$(x)', 'constructor'];
const KEY = '../<b>.size';
const dir = mkdtempSync(join(tmpdir(), 'waycache-'));
const figure = (name) => readFileSync(join(dir, 'figures', name), 'utf8');
const hasLatex = spawnSync('kpsewhich', ['booktabs.sty']).status === 0 && !spawnSync('pdftotext', ['-v']).error;
const complaints = [];

beforeAll(async () => {
  for (const level of ['warn', 'error'])
    vi.spyOn(console, level).mockImplementation((...words) => complaints.push(words));
  const picture = '<img src="missing.png" onerror="alert(2)">';
  const results = madeUpResults({
    strategies: NAMES,
    vary: { [KEY]: ['1M', '2M', '3M'] },
    groups: NAMES,
    title: `</title>${picture}`,
    command: ['run', '$(x)', "it's"],
    settings: { [picture]: picture },
    warnings: [picture],
  });
  await writeReports(results, dir);
});
afterAll(() => rmSync(dir, { recursive: true }));

test('each chart is there as SVG, PDF and CSV, under a plain name', () => {
  const files = readdirSync(join(dir, 'figures'));
  const listed = parse(figure('index.csv'), { columns: true }).map(({ file }) => file);
  expect(files.toSorted()).toEqual([...listed, 'index.csv'].sort());
  for (const file of files) expect(file).toMatch(/^[\w-]+\.(svg|pdf|csv|tex)$/);
  for (const stem of ['hit_ratio-vs-_b_size', 'evictions-vs-_b_size', 'delay-distribution', 'storage-by-group']) {
    expect(files).toEqual(expect.arrayContaining(['svg', 'pdf', 'csv'].map((type) => `${stem}.${type}`)));
  }
  expect(complaints).toEqual([]);
});

test("a chart's data are those of summary.csv", () => {
  const summary = parse(readFileSync(join(dir, 'summary.csv')), { columns: true });
  const wanted = summary.filter(({ metric }) => metric === 'hit_ratio');
  const lines = wanted.map((line) => [line.strategy, line[KEY][0], line.mean, line.low, line.high]);
  expect(parse(figure('hit_ratio-vs-_b_size.csv')).slice(1).sort()).toEqual(lines.sort());
  expect(lines.map(([name]) => name)).toContain("'=1+1");
});

test('names stay text in SVG', () => {
  const textsIn = (node) =>
    Object.entries(node).flatMap(([tag, child]) =>
      tag === 'text' ? child : typeof child === 'object' ? textsIn(child) : [],
    );
  for (const name of ['hit_ratio-vs-_b_size.svg', 'storage-by-group.svg']) {
    expect(XMLValidator.validate(figure(name))).toBe(true);
    expect(textsIn(new XMLParser().parse(figure(name)))).toEqual(expect.arrayContaining(NAMES));
  }
});

test('a PDF is drawn with lines and an embedded font', () => {
  const pdf = figure('hit_ratio-vs-_b_size.pdf');
  expect(pdf).toMatch(/^%PDF-.*\/FontFile2/s);
  expect(pdf).not.toMatch(/\/Subtype \/Image|Helvetica/);
});

test.skipIf(!hasLatex)('LaTeX sets the table and a figure, with the names as text', () => {
  const body = '\\input{summary}\\includegraphics{hit_ratio-vs-_b_size}';
  const cwd = scratch({
    'paper.tex': `\\documentclass{article}\\usepackage{booktabs,graphicx}\\begin{document}${body}\\end{document}`,
  });
  cpSync(join(dir, 'figures'), cwd, { recursive: true });
  expect(spawnSync('pdflatex', ['-halt-on-error', 'paper'], { cwd }).status).toBe(0);
  const text = spawnSync('pdftotext', ['paper.pdf', '-'], { cwd, encoding: 'utf8' }).stdout;
  // Three lines of the table, and the figure's legend.
  for (const name of [NAMES[0], '=1+1', 'a&b', '$(x)']) expect(text.split(name)).toHaveLength(5);
});

test.skipIf(!chromiumPath)('the page works in Chromium, with no error and no request', async () => {
  const { page, problems } = await openInChromium(join(dir, 'report.html'));
  expect(await page.locator('.lead').textContent()).toMatch(/^constructor has the highest hit ratio/);
  expect(await page.locator('.picker button').allTextContents()).toEqual(NAMES);
  expect(await page.locator('pre').textContent()).toBe(`waycache run '$(x)' 'it'\\''s'`);
  expect([await page.locator('script').count(), await page.locator('img').count()]).toEqual([1, 0]);

  const visible = await page.locator('figure:visible figcaption b').allTextContents();
  expect(visible).toEqual(['Hit ratio', 'Success ratio', 'Mean delay']);

  const table = page.locator('table').first();
  const ratios = async () => (await table.locator('td:nth-child(4)').allTextContents()).map(parseFloat);
  const ascending = (await ratios()).sort((a, b) => a - b);
  await table.locator('th:nth-child(4)').click();
  expect(await ratios()).toEqual(ascending.toReversed());
  await table.locator('th:nth-child(4)').click();
  expect(await ratios()).toEqual(ascending);

  await page.locator('.picker button').nth(2).click();
  const picked = await page.$$eval('.role-mark > [aria-label]:not(.faded)', (marks) =>
    marks.map(
      (mark) =>
        `${mark.getAttribute('aria-label').split(' ')[0]} ${mark.getAttribute('stroke') ?? mark.getAttribute('fill')}`,
    ),
  );
  expect([...new Set(picked)]).toEqual(['a&b_% #009e73']);
  expect(problems).toEqual([]);
});

test.skipIf(!chromiumPath)('the opening words and chart agree on who won, and Pick out acts on them', async () => {
  const ratios = { unlimited: 0.9, lce: 0.3, best: 0.5, second: 0.4 };
  const rows = Object.entries(ratios).flatMap(([name, hit_ratio]) => {
    const costs = name === 'best' ? { bytes_sent: 92.5, storage_mean: 8.2 } : { bytes_sent: 100, storage_mean: 10 };
    return [1, 2].map((seed) => rowOf(name, seed, { hit_ratio, ...costs }));
  });
  const folder = scratch();
  await writeReports(resultsOf(rows, { schemes: [{ name: 'unlimited', reference: true }] }), folder, {
    charts: 'opening',
  });
  const { page } = await openInChromium(join(folder, 'report.html'));
  expect(await page.locator('.lead').textContent()).toMatch(/^best has the highest.*7.5% less than lce.*18% less/);
  const labels = await page.locator('#hit_ratio .role-axis-label text').allTextContents();
  expect(labels.filter((label) => /[a-z]/.test(label))).toEqual([
    'best (best)',
    'second',
    'lce',
    'unlimited (reference)',
  ]);
  await page.locator('.picker button', { hasText: 'second' }).click();
  expect(await page.locator('#hit_ratio .faded').first().isVisible()).toBe(true);
});

test("a later report leaves none of an earlier one's figures, and all of the user's", async () => {
  const copy = scratch();
  cpSync(dir, copy, { recursive: true });
  writeFileSync(join(copy, 'figures', 'mine.svg'), '');
  await writeReports(madeUpResults({ strategies: ['lce'] }), copy, { figures: false });
  expect(readdirSync(copy).sort()).toEqual(['figures', 'results.csv', 'summary.csv']);
  expect(readdirSync(join(copy, 'figures'))).toEqual(['mine.svg']);
});

test('results without a row still make a page that gives the reason', async () => {
  const empty = scratch();
  await writeReports(resultsOf([], { warnings: ['every run failed'] }), empty);
  expect(readFileSync(join(empty, 'report.html'), 'utf8')).toMatch(/There is no winner.*every run failed/s);
});

test('published values are marked, and the same chart is the same bytes', async () => {
  const points = [0, 1, 10].map((x) => ({ x, y: x + 1, low: x, high: x + 2 }));
  const series = [{ name: 'ours', points, published: [{ x: 10, y: 9 }] }];
  const chart = { name: 'fig', title: '', kind: 'lines', x: { title: 'α', scale: 'log' }, y: { title: 'y' }, series };
  const folder = scratch();
  await writeFigures(folder, await drawCharts([chart, { ...chart, name: 'FIG' }]));
  const read = (name) => readFileSync(join(folder, name), 'latin1');
  expect(read('fig.svg')).toContain('>published</text>');
  expect(read('fig.svg')).not.toMatch(/NaN|Infinity/);
  expect(read('fig.csv')).toContain('ours,10,9,,,published');
  for (const type of ['svg', 'pdf']) expect(read(`FIG-2.${type}`)).toBe(read(`fig.${type}`));
  expect(complaints).toEqual([]);
});
