import { join } from 'node:path';
import { expect, it } from 'vitest';
import { ROUTERS } from '../../src/one/routing/routers/index.js';
import * as toolkit from '../../src/schemes/public.js';
import { loadStrategy, REPLACEMENTS, STRATEGIES } from '../../src/schemes/registry.js';
import { root } from '../support/cli.js';
import { replayed } from '../support/replay.js';
import { timelineOf } from '../support/timeline.js';

it('exports every built-in scheme and router under its name, and five helpers', () => {
  const schemes = [...STRATEGIES, ...REPLACEMENTS];
  const camel = (name) => name.replace(/-(.)/g, (_, letter) => letter.toUpperCase());
  for (const scheme of schemes) expect(toolkit[camel(scheme.name)], scheme.name).toBe(scheme);
  const short = (name) => name[0].toLowerCase() + name.slice(1).replace('Router', '');
  for (const router of ROUTERS) expect(toolkit[short(router.name)], router.name).toBe(router);
  expect(
    Object.keys(toolkit)
      .filter((name) => ![...schemes, ...ROUTERS].includes(toolkit[name]))
      .sort(),
  ).toEqual(['CopyHeap', 'RequestCounts', 'centrality', 'coinLike', 'contactRates']);
});

it('gives centralities by node, within each component', async () => {
  // 3 - 0 - 4 - 1, and 2 alone
  const contacts = [
    [3, 0],
    [0, 4],
    [4, 1],
  ];
  const seen = {};
  const create = ({ view }) => ({
    afterTraining() {
      for (const kind of ['degree', 'betweenness', 'closeness']) seen[kind] = [...toolkit.centrality(view, kind)];
      expect(() => toolkit.centrality(view, 'pagerank')).toThrow(/one of degree/);
    },
  });
  await replayed(timelineOf({ nodes: 5, contacts }), { strategy: { name: 'look', create } });
  expect(seen).toEqual({ degree: [2, 1, 0, 1, 2], betweenness: [2, 0, 0, 0, 2], closeness: [0.75, 0.5, 0, 0.5, 0.75] });
});

it('lets a plug-in wrap a built-in scheme', async () => {
  const { scheme } = await loadStrategy(join(root, 'configs/choosy-ccmp.ts'));
  const tracks = [0, 1].map((x) => [0, 1000].map((time) => [time, x, 0]));
  const timeline = timelineOf({ nodes: 2, contacts: [[0, 1]], tracks });
  const requests = [1, 2, 2].map((item, i) => [i + 1, 1, item]);
  expect((await replayed(timeline, { strategy: 'ccmp', requests })).held[1]).toEqual([1, 2]);
  expect((await replayed(timeline, { strategy: scheme, requests })).held[1]).toEqual([2]);
});

it('makes a coin that stores as often as a strategy does', async () => {
  const set = { 'Request.interval': 0.2, 'Request.zipf': 0, 'Content.count': 1e6, 'Prob.p': 0.2 };
  const timeline = timelineOf({ nodes: 2, contacts: [[0, 1]] });
  const row = await replayed(timeline, { strategy: toolkit.coinLike(toolkit.prob), set });
  expect(row.evictions / row.requests).toBeCloseTo(0.2, 1);
});
