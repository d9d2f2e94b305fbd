import { expect, test } from 'vitest';
import { cellsOf, select } from '../../src/study/cells.js';
import { judge } from '../../src/study/judge.js';
import { planReproduction } from '../../src/study/plan.js';
import { sampledCells } from '../../src/study/sampled-cells.js';
import { resolveTargets } from '../../src/study/targets.js';
import { runsOf } from './support.js';

const papers = resolveTargets(['all']).map(({ study }) => study);
const figuresOf = (...typed) =>
  resolveTargets(typed).flatMap(({ prefix, figures }) => figures.map((name) => prefix + name));

test('there are 70 claims, and each names cells that its figure has', () => {
  expect(papers.map(({ claims }) => claims.length)).toEqual([25, 14, 10, 16, 5]);
  for (const paper of papers) {
    for (const claim of paper.claims) {
      const cells = cellsOf(paper, claim.figure);
      const compared = claim.along && { [claim.along]: claim.ranks?.flat() ?? [claim.subject, ...claim.against] };
      for (const [name, values] of Object.entries({ ...claim.where, ...compared })) {
        for (const value of values) expect(select(cells, { [name]: [value] }), claim.id).not.toEqual([]);
      }
      expect(paper.figures[claim.figure].panels.map(({ y }) => y)).toContain(claim.y);

      const rows = [1, 2].map((seed) => ({ seed, metrics: { [claim.y]: seed, satisfied: 100 } }));
      const madeUp = cells.map(({ at, isControl }) => ({ at, isControl, runs: runsOf(rows) }));
      expect(judge(claim, madeUp, { axis: paper.figures[claim.figure].x.name }).measured.n, claim.id).toBe(2);
    }
  }
});

test('every scenario uses known keys, and figures share their runs and timelines', async () => {
  const warnings = [];
  const { manifest, timelines } = await planReproduction(
    { targets: ['all'], seeds: 1, readings: ['as-printed', 'no-bandwidth-limit'] },
    [],
    (w) => warnings.push(w),
  );
  expect(warnings).toEqual([]);
  const runOf = (figure, condition, reading = 'as-printed') =>
    manifest.rows.find(
      ({ varied, strategy }) =>
        varied.figure === `ccsamp/${figure}` &&
        varied.condition === condition &&
        varied.reading === reading &&
        strategy === 'ccsamp',
    );
  const usual = runOf('table5', 'factors=all');
  const twins = [
    'fig4 alpha=0.6',
    'fig5 attributes=6',
    'fig6 cars=0.3',
    'fig7 hot=0.5',
    'fig8 size=25',
    'fig9 ratio=1',
  ];
  for (const twin of twins) expect(runOf(...twin.split(' ')).run, twin).toBe(usual.run);
  const unlimited = runOf('table5', 'factors=all', 'no-bandwidth-limit');
  expect([unlimited.timeline === usual.timeline, unlimited.run === usual.run]).toEqual([true, false]);
  // Densities, one grid, snapshots; then car ownerships × populations for each city paper.
  expect(timelines).toHaveLength(5 + 1 + 3 + 4 * 2 + 4);
});

test('a target is a paper, a figure or all', () => {
  expect(figuresOf('CSPC/fig5', 'pccmpv')).toEqual(['cspc/fig5', 'pccmpv/fig2']);
  expect(figuresOf('all')).toHaveLength(25);
  expect(() => resolveTargets(['ccsmap'])).toThrow('did you mean ccsamp?');
  expect(() => resolveTargets(['cbc/fig1'])).toThrow('cbc has fig2, fig3, fig4, fig5');
});

test('each repetition and each sample has its own movement, and each gap is read', async () => {
  const warnings = [];
  const targets = ['ccsamp/table5', 'ccmp/table4', 'cbc/fig2', 'cspc/fig7', 'pccmpv'];
  const { manifest } = await planReproduction({ targets, readings: ['as-read'], seeds: 2, samples: 6 }, [], (w) =>
    warnings.push(w),
  );
  expect(warnings).toEqual([]);
  for (const paper of papers) {
    const own = manifest.rows.filter(({ varied }) => varied.figure.startsWith(`${paper.name}/`));
    const first = own.filter(({ varied }) => varied.condition === own[0].varied.condition);
    expect(new Set(first.map(({ timeline }) => timeline)).size, paper.name).toBe(8);
    const samples = manifest.samples.filter((sample) => sample.paper === paper.name);
    for (const { name, options } of paper.open) {
      expect(new Set(samples.map(({ drawn }) => drawn[name].option)).size, name).toBe(options.length);
    }
  }
});

test("a sample's cells give each claim the verdict of the whole figure at the same points", () => {
  for (const paper of papers) {
    for (const claim of paper.claims) {
      const axis = paper.figures[claim.figure].x.name;
      const all = cellsOf(paper, claim.figure).map(({ at, isControl }, i) => {
        const value = 0.01 + ((i * 37) % 101) / 400;
        const metrics = { hit_ratio: value, [claim.y]: value, satisfied: 100 };
        return { at, isControl, runs: runsOf([{ seed: 1, metrics }]) };
      });
      const few = sampledCells(paper, claim.figure, all);
      const whole = select(all, { [axis]: few.map(({ at }) => at[axis]) });
      const judged = judge(claim, few, { axis, own: paper.name, noCaching: 'none' });
      expect(judged, claim.id).toEqual(judge(claim, whole, { axis, own: paper.name, noCaching: 'none' }));
      expect(judged.measured.n, claim.id).toBe(1);
    }
  }
  const cspc = papers.find(({ name }) => name === 'cspc');
  expect(sampledCells(cspc, 'fig9', cellsOf(cspc, 'fig9')).map(({ condition }) => condition)).toEqual([
    'cache=1 adjustments=(2, -1)',
    'cache=1 adjustments=(0, 0)',
  ]);
});

test('no caching is run once for all cache sizes and policies, and no seeds leave only the samples', async () => {
  const { manifest } = await planReproduction({ targets: ['cspc/fig5'], seeds: 1 }, [], () => {});
  const bare = manifest.rows.filter(({ strategy }) => strategy === 'none');
  expect([bare.length, new Set(bare.map(({ run }) => run)).size]).toEqual([4, 1]);
  const sampled = await planReproduction({ targets: ['pccmpv'], seeds: 0, samples: 2 }, [], () => {});
  expect(new Set(sampled.manifest.rows.map(({ varied }) => varied.reading))).toEqual(new Set(['sample 1', 'sample 2']));
});

test('a sample of generated traffic has one snapshot for all three', async () => {
  const { timelines } = await planReproduction(
    { targets: ['cbc/fig2'], readings: ['as-read'], seeds: 1, samples: 2 },
    [],
    () => {},
  );
  expect(timelines).toHaveLength(3 + 2);
});
