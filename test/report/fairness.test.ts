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

it('gives the same row of the quickstart from the library and from a run, with no warning', async () => {
  const { rows, warnings } = await run({ inputs: [quickstart], strategies: ['lce'], workers: 1 });
  expect((await replay(await loadTimeline(quickstart), { strategy: 'lce' })).metrics).toEqual(rows[0].metrics);
  expect(warnings).toEqual([]);
});
