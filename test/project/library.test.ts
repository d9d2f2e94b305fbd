import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import ts from 'typescript';
import { expect, it } from 'vitest';
import * as waycache from '../../dist/index.js';
import { root, scratch } from '../support/cli.js';

const tree = join(root, 'test/fixtures/icarus');

// Names may be added to these two lists, but never taken from them.
it('exports these values', () => {
  expect(Object.keys(waycache).sort().join(' ')).toBe(
    'InputError Motion Random calibrate checkWeights convert defineReplacement defineReport defineRouter defineStrategy loadTimeline mergeReports readTracks replay reproduce run saveTimeline sweep',
  );
});

it('exports these types', () => {
  const typesIn = (file) =>
    ts
      .createSourceFile(file, readFileSync(join(root, file), 'utf8'), ts.ScriptTarget.Latest)
      .statements.filter((statement) => statement.isTypeOnly)
      .flatMap((statement) => statement.exportClause.elements.map(({ name }) => name.text));
  expect([...typesIn('src/index.ts'), ...typesIn('src/plugin/index.ts')].sort().join(' ')).toBe(
    'CalibrateOptions CalibratedScenario Context Controller ConvertOptions Foresight Host Link MergeOptions Message Metrics Need Offer Outcome Packet Parameter Placement Policy Progress Replacement ' +
      'ReplayOptions Report ReportContext Reporting ReproduceOptions RequestEnd Roads Router RouterContext Routing Row SettingOptions Social SocialAttribute Strategy StrategyContext StudyResults SweepOptions SweepResults Timeline Verdict View',
  );
});

it('gives the same row by replay, by run, and after a conversion and a save', async () => {
  const folder = scratch();
  const set = { 'Content.origins': 0, 'Request.file': join(tree, 'requests.csv'), 'Forwarding.mode': 'shortest-path' };
  const { rows } = await waycache.run({ inputs: [join(tree, 'tree.dat')], set, strategies: ['lcd'], workers: 1 });

  await waycache.convert({ inputs: [join(tree, 'tree.dat')], to: 'one-events', out: join(folder, 'tree.txt') });
  await waycache.saveTimeline(await waycache.loadTimeline(join(folder, 'tree.txt')), join(folder, 'tree.timeline'));
  const { metrics } = await waycache.replay(await waycache.loadTimeline(join(folder, 'tree.timeline')), {
    strategy: 'lcd',
    set,
  });
  expect(metrics.cache_hits).toBeGreaterThan(0);
  expect(metrics).toEqual(rows[0].metrics);
});

it('refuses what replay cannot honour', async () => {
  const timeline = await waycache.loadTimeline(join(tree, 'tree.dat'));
  await expect(waycache.replay(timeline, { strategy: 'lce', set: { 'Trace.range': 5 } })).rejects.toThrow(
    /loadTimeline/,
  );
  await expect(waycache.replay(timeline, { strategy: 'lce', set: { 'Cache.sise': 5 } })).rejects.toThrow(/Cache.size/);
  await expect(waycache.replay(timeline, { strategy: 'pccmpv' })).rejects.toThrow(waycache.InputError);
});
