import { parse } from 'csv-parse/sync';
import { afterEach, describe, expect, test, vi } from 'vitest';
import { METRICS } from '../../src/replay/outcome.js';
import { resultsCsv, summaryCsv, terminalTable } from '../../src/report/index.js';
import { escapeLatex, latexTable } from '../../src/report/latex.js';
import { madeUpResults, resultsOf, rowOf } from './made-up.js';

const records = (csv) => parse(csv, { columns: true });
const summaryOf = (results, metric) => records(summaryCsv(results)).filter((line) => line.metric === metric);
const hits = (strategy, values, rest) => values.map((hit_ratio, i) => rowOf(strategy, i + 1, { hit_ratio }, rest));

describe('results.csv', () => {
  test('has the columns in order, with the groups of every row', () => {
    const varied = { 'Cache.size': '2%' };
    const rows = [rowOf('lce', 1, { storage_car: 5 }, { varied }), rowOf('lcd', 1, { storage_bus: 7 }, { varied })];
    const [head, first] = parse(resultsCsv(resultsOf(rows)));
    const metrics = [...Object.keys(METRICS), 'storage_car', 'storage_bus'];
    expect(head).toEqual(['strategy', 'replacement', 'seed', 'Cache.size', ...metrics, 'note']);
    expect([...first.slice(0, 4), ...first.slice(-3)]).toEqual(['lce', 'lru', '1', '2%', '5', '', '']);
  });

  test('keeps counts exact and twelve digits of the rest, and leaves an undefined ratio empty', () => {
    const metrics = { bytes_sent: 2 ** 53 - 1, hit_ratio: 1 / 3, mean_delay: 0.1 + 0.2, hit_share: null };
    expect(records(resultsCsv(resultsOf([rowOf('lce', 1, metrics)])))[0]).toMatchObject({
      bytes_sent: '9007199254740991',
      hit_ratio: '0.333333333333',
      mean_delay: '0.3',
      hit_share: '',
    });
  });

  test('notes reduced forms and reconstructions', () => {
    const rows = [rowOf('dpc', 1, {}, { form: 'without positions' }), rowOf('dpc', 2), rowOf('lce', 1)];
    const notes = records(resultsCsv(resultsOf(rows, { schemes: [{ name: 'dpc', reconstruction: true }] })));
    expect(notes.map(({ note }) => note)).toEqual(['without positions; reconstruction', 'reconstruction', '']);
  });

  test('holds no formula, and leaves negative numbers alone', () => {
    const results = resultsOf([rowOf('=1+1', 1, {}, { varied: { '@key': '-5', other: '-x;=y' } })]);
    for (const csv of [resultsCsv(results), summaryCsv(results)]) {
      expect(records(csv)[0]).toMatchObject({ strategy: "'=1+1", "'@key": '-5', other: "'-x;=y" });
    }
  });
});

describe('summary.csv', () => {
  test('pairs runs by seed, whatever their order and though one is missing', () => {
    const rows = [...hits('lce', [0.1, 0.5, 0.9, 0.3]), ...hits('lcd', [0.2, 0.61, 0.99]).reverse()];
    const [lce, lcd] = summaryOf(resultsOf(rows), 'hit_ratio');
    expect(lce).toMatchObject({ n: '4', mean: '0.45', baseline: 'lce', difference: '' });
    expect(lcd).toMatchObject({ n: '3', mean: '0.6', difference: '0.1' });
    expect(Number(lcd.difference_low)).toBeCloseTo(0.1 - (4.302653 * 0.01) / Math.sqrt(3), 6);
    expect(Number(lcd.low)).toBeLessThan(0);
  });

  test('gives one seed no interval', () => {
    const [, lcd] = summaryOf(resultsOf([...hits('lce', [0.25]), ...hits('lcd', [0.75])]), 'hit_ratio');
    expect(lcd).toMatchObject({ mean: '0.75', low: '', high: '', difference: '0.5', difference_low: '', p_value: '' });
  });

  test("counts the movement's seeds as repetitions", () => {
    const vary = { 'MovementModel.rngSeed': [1, 2, 3], 'Cache.size': ['1M', '2M'] };
    const lines = summaryOf(madeUpResults({ strategies: ['lce'], seeds: 2, vary }), 'hit_ratio');
    expect(lines.map((line) => `${line['Cache.size']} ${line.n}`)).toEqual(['1M 3', '2M 3']);
    expect(lines[0]).not.toHaveProperty('MovementModel.rngSeed');
  });

  test('takes the baseline that was chosen, down to its policy', () => {
    const rows = [...hits('lce', [0.25]), ...hits('lce', [0.75], { replacement: 'lfu' })];
    const [lru] = summaryOf(resultsOf(rows, { baseline: 'lce/lfu' }), 'hit_ratio');
    expect(lru).toMatchObject({ replacement: 'lru', baseline: 'lce/lfu', difference: '-0.5' });
  });
});

describe('the terminal table', () => {
  afterEach(() => vi.unstubAllEnvs());

  test('fits 110 columns, and marks reconstructions and reduced forms', () => {
    const schemes = [{ name: 'dpc', reconstruction: true, assumes: `it knows ${'a great, '.repeat(20)}great deal` }];
    const results = madeUpResults({ strategies: ['lce', 'fog-eigenvector', 'dpc'], schemes });
    Object.assign(results.rows.at(-1), { form: 'without positions' });
    const rows = results.rows.map((row) => ({ ...row, replacement: 'social-popularity' }));
    const table = terminalTable({ ...results, rows });
    expect(Math.max(...table.split('\n').map(({ length }) => length))).toBeLessThanOrEqual(110);
    expect(table).toMatch(/^dpc†‡ .* \d\.\d{3} ± \d\.\d{3} +\+\d\.\d{3}\*/m);
    expect(table).toMatch(/dpc without positions.*dpc assumes that it knows.*deal/s);
  });

  test('is bold on a terminal, unless NO_COLOR is set', () => {
    const results = madeUpResults({ strategies: ['lce', 'lcd'] });
    const terminal = vi.spyOn(process, 'stdout', 'get').mockReturnValue({ isTTY: true, hasColors: () => true });
    const tables = ['', '1'].map((value) => vi.stubEnv('NO_COLOR', value) && terminalTable(results));
    terminal.mockRestore();
    expect(tables.map((table) => table.includes('\x1b['))).toEqual([true, false]);
  });

  test('passes no control character on, and cuts a long sweep short', () => {
    const vary = { key: Array.from({ length: 70 }, (_, i) => `\x1b[2J${i}`) };
    const table = terminalTable(madeUpResults({ strategies: ['a\x07', 'b\nc'], seeds: 1, vary }));
    expect(table.replaceAll('\n', '')).not.toMatch(/\p{Cc}/u);
    expect(table).toContain('20 more lines');
    expect(table).not.toContain('±');
  });
});

describe('LaTeX', () => {
  test.each([
    ['a&b_%', 'a\\&b\\_\\%'],
    ['$(x)', '\\$(x)'],
    ['<script>', '\\textless{}script\\textgreater{}'],
    ['\\input{x}', '\\textbackslash{}input\\{x\\}'],
    ['[1]--^^5c', '{[}1]-{}-\\textasciicircum{}\\textasciicircum{}5c'],
  ])('%s stays text', (text, escaped) => expect(escapeLatex(text)).toBe(escaped));

  test('a table too long for a page can break across pages', () => {
    const tableOf = (length) => latexTable({ columns: [{ head: 'x' }], rows: Array(length).fill(['y']) }, 'x');
    expect(tableOf(25)).toContain('\\begin{tabular}{l}');
    expect(tableOf(100)).toContain('\\begin{longtable}{l}');
  });
});
