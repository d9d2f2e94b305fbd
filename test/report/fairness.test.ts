import { join } from 'node:path';
import { parse } from 'csv-parse/sync';
import { describe, expect, it } from 'vitest';
import { loadTimeline, replay, run } from '../../src/index.js';
import { drawComparison } from '../../src/report/comparison/page.js';
import { summaryCsv, terminalTable } from '../../src/report/index.js';
import { root, scratch, waycache } from '../support/cli.js';
import { resultsOf, rowOf } from './made-up.js';

const quickstart = join(root, 'configs/quickstart.txt');
const textOf = async (results) => (await drawComparison(results, 'figures')).html.replace(/<[^>]*>/g, '');

describe('repetitions', () => {
  const rows = [0.4, 0.5, 0.6].flatMap((level, i) =>
    [1, 2].map((seed) =>
      rowOf('lce', seed, { hit_ratio: level + (seed - 1.5) / 100 }, { varied: { 'Trace.file': `t${i}` } }),
    ),
  );

  it('averages the seeds of a movement first', () => {
    const results = resultsOf(rows, { repeated: ['Trace.file'] });
    const line = parse(summaryCsv(results), { columns: true }).find(({ metric }) => metric === 'hit_ratio');
    // t(0.975, 2) = 4.3027, and the three means have a standard deviation of 0.1.
    expect([line.n, line.mean]).toEqual(['3', '0.5']);
    expect(Number(line.high)).toBeCloseTo(0.5 + (4.3027 * 0.1) / Math.sqrt(3), 4);
    expect(terminalTable(results)).toContain('Means of 3 movements, each averaged over 2 seeds');
  });

  it('says when there is one movement', () => {
    expect(terminalTable(resultsOf(rows))).toContain('hold for one movement only');
  });

  it('takes several trace files from the command line, and again in a report', () => {
    const trace = (end) => `a,b,start,end\nx,origin,0,${end}\ny,origin,0,100\n`;
    const cwd = scratch({ 'a.csv': trace(50), 'b.csv': trace(80) });
    const design = '--repeat Trace.file=a.csv,b.csv --set Content.origins=origin --strategy lce --seeds 3';
    const ran = waycache(`run ${design} --no-figures --out o`.split(' '), { cwd });
    expect(ran.stdout, ran.stderr).toContain('Means of 2 movements');
    expect(waycache(['report', 'o', '--no-figures'], { cwd }).stdout).toBe(ran.stdout);
  });
});

describe('who won', () => {
  const costs = { bytes_sent: 100, storage_mean: 10, caches_mean: 5, cache_hits: 40, local_hits: 10 };
  const both = (strategy, hit_ratio, metrics = {}, rest = {}) =>
    [1, 2].map((seed) => rowOf(strategy, seed, { ...costs, hit_ratio, ...metrics }, rest));

  it('names what a lead costs, and the best at equal cost', async () => {
    const rows = [...both('lce', 0.3), ...both('thrifty', 0.4), ...both('lavish', 0.5, { bytes_sent: 300 })];
    const text = await textOf(resultsOf(rows));
    expect(text).toContain('lavish sends 3 times the bytes of lce');
    expect(text).toMatch(/cost, the best is thrifty/);
    expect(text).toContain('25% are local hits');
  });

  it('gives the real traffic, backhaul and storage in its first sentence, on the page and in the terminal', async () => {
    const cheap = { bytes_sent: 92.5, storage_mean: 8.2, backhaul_bytes: 3000 };
    const results = resultsOf([...both('lce', 0.3, { backhaul_bytes: 400 }), ...both('churn', 0.5, cheap)]);
    const table = terminalTable(results);
    for (const text of [await textOf(results), table.replace(/\n */g, ' ')]) {
      expect(text).toContain(
        'the next best, lce; it costs 92.5 B of traffic (7.5% less than lce), 3 kB of backhaul (7.5 times as much) ' +
          'and 8.2 B of storage a node (18% less).',
      );
      expect(text).toContain('The lead has a cost: churn fetches 7.5 times the backhaul of lce.');
    }
    expect(table).toMatch(/bytes_sent \(B\) +backhaul_bytes \(kB\) +storage_mean \(B\)/);
  });

  it('shows references apart, and how far each scheme gets towards the oracle', async () => {
    const rows = [
      ...both('oracle', 0.7, {}, { replacement: 'own' }),
      ...both('lce', 0.6, {}, { replacement: 'belady' }),
      ...both('lce', 0.3),
      ...both('mine', 0.4),
    ];
    const results = resultsOf(rows, { schemes: ['oracle', 'belady'].map((name) => ({ name, reference: true })) });
    const table = terminalTable(results, { width: 300 });
    for (const text of [await textOf(results), table]) {
      expect(text).toContain('mine has the highest hit ratio');
      expect(text).toContain('mine gets 25% of the way from the hit ratio of lce/lru to that of oracle');
    }
    expect(table).toMatch(/^mine .* 25% .*\n\(for reference\)\noracle .* 100% .*\nlce +belady .* 75% /m);
    const { series } = (await drawComparison(results, 'figures')).figures.find(({ name }) => name === 'hit_ratio');
    expect(series.map(({ name, standing }) => `${name} ${standing ?? ''}`.trim())).toEqual([
      'mine best',
      'lce/lru',
      'oracle reference',
      'lce/belady reference',
    ]);
  });

  it('sets placement apart from replacement', async () => {
    const lfu = { replacement: 'lfu' };
    const rows = [...both('lce', 0.3), ...both('lce', 0.48, {}, lfu), ...both('mine', 0.5, {}, lfu)];
    const results = resultsOf(rows, { controls: ['lce/lfu'] });
    expect(await textOf(results)).toContain('0.02 above that of LCE with the same replacement policy');
    expect(terminalTable(results, { width: 200 })).toMatch(/^mine .* \+0\.200\* +\+0\.020\*/m);
  });

  it('does not average a scheme over its own parameter', async () => {
    const rows = [0.1, 0.5].flatMap((hit, i) => {
      const varied = { 'Mine.k': String(i) };
      return [...both('lce', 0.4, {}, { varied }), ...both('mine', hit, {}, { varied })];
    });
    const text = await textOf(resultsOf(rows, { parameters: ['Mine.k'] }));
    expect(text).toContain('mine (Mine.k = 1) has the highest hit ratio: 0.500');
  });
});

describe('a run that tests nothing', () => {
  const trace = 'a,b,start,end\nx,origin,0,100\ny,x,0,100\n';
  async function warningsWith(set, files = {}) {
    const folder = scratch({ 't.csv': trace, ...files });
    const listed = files['r.csv'] && { 'Request.file': join(folder, 'r.csv') };
    const options = { inputs: [join(folder, 't.csv')], strategies: ['none', 'lce'], workers: 1 };
    return (await run({ ...options, set: { 'Content.origins': 'origin', ...listed, ...set } })).warnings.join('\n');
  }

  it.each([
    [{}, /^$/],
    [{ 'Cache.hosts': 'origin' }, /of lce, nothing was ever stored.*Cache.hosts names none but origins/],
    [{ 'Cache.size': 0 }, /no item fits a cache/],
    [
      { 'Cache.hosts': 'y', 'Request.hosts': 'x', 'Forwarding.mode': 'shortest-path' },
      /no Data reached a caching node/,
    ],
    [{ 'Cache.size': '100%' }, /the caches never filled/],
    [{ 'Content.count': 1e6, 'Request.zipf': 0, 'Cache.size': '100k' }, /served no request.*none/],
    [{ 'Trace.rate': '1M', 'Forwarding.transfer': 'instant' }, /Trace.rate has no effect/],
  ])('says so with %j', async (set, expected) => expect(await warningsWith(set)).toMatch(expected));

  it('counts the requests that come after the end', async () => {
    const warnings = await warningsWith({}, { 'r.csv': 'time,node,content\n1,x,1\n101,x,1\n200,y,1\n' });
    expect(warnings).toContain('left out 2 requests that come after the trace ends at 100 s');
  });
});

describe('what could mislead', () => {
  const positions = (x) => `time,id,x,y\n0,a,${x},0\n100,a,${x},0\n`;
  const mine = { name: 'mine', create: ({ control }) => ({ onData: (data) => control.store(data) }) };
  const skewed = Array.from({ length: 60 }, (_, i) => `${i},a,${i % 2 ? 1 : 100 - i}`);
  async function warningsOf({ set, strategies = ['lce'], traces = ['near.csv'] }) {
    const log = `time,node,content\n${skewed.join('\n')}`;
    const folder = scratch({ 'near.csv': positions(0), 'also.csv': positions(0), 'far.csv': positions(900), log });
    const files = traces.map((name) => join(folder, name));
    const { warnings } = await run({
      inputs: [files[0]],
      set: { 'Trace.rsus': 1, ...set, ...(set?.['Request.file'] && { 'Request.file': join(folder, 'log') }) },
      ...(files.length > 1 && { repeat: { 'Trace.file': files } }),
      strategies,
      seeds: 2,
      workers: 1,
    });
    return warnings.join('\n');
  }

  it.each([
    [1, [mine], {}],
    [1, [mine], { 'Request.file': true }],
    [0, ['lce'], {}],
    [0, [mine], { 'Request.shuffle': true }],
    [0, [mine], { 'Request.file': true, 'Request.shuffle': true }],
  ])("says %i times that an item's number tells its popularity (%#)", async (times, strategies, set) => {
    expect((await warningsOf({ strategies, set })).match(/without learning/g) ?? []).toHaveLength(times);
  });

  it('says when roadside units stand elsewhere in each repetition', async () => {
    expect(await warningsOf({ traces: ['near.csv', 'far.csv'] })).toMatch(/stand elsewhere.*Trace.rsus a file/);
    expect(await warningsOf({ traces: ['near.csv', 'also.csv'] })).not.toMatch(/stand elsewhere/);
  });

  it('refuses a period that is too short before any run', async () => {
    const run = warningsOf({ strategies: ['lce', 'thompson'], set: { 'Thompson.period': '1e-9' } });
    await expect(run).rejects.toThrow(/Thompson.period = 1e-9: that makes/);
  });
});

it('gives the same row of the quickstart from the library and from a run, with no warning', async () => {
  const { rows, warnings } = await run({ inputs: [quickstart], strategies: ['lce'], workers: 1 });
  expect((await replay(await loadTimeline(quickstart), { strategy: 'lce' })).metrics).toEqual(rows[0].metrics);
  expect(warnings).toEqual([]);
});
