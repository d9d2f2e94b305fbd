import { appendFileSync, cpSync, existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { mergeReports } from '../../src/experiment/merge.js';
import { resultsCsv } from '../../src/report/index.js';
import { root } from '../support/cli.js';
import { plugin, stopAfter, workspace } from './support.js';

const figures = false;

describe('a folder of the first release', () => {
  function released() {
    const space = workspace();
    cpSync(join(root, 'test/fixtures/sweep-v1-with-inputs'), space.cwd, { recursive: true });
    const options = { vary: { 'Request.zipf': '0.6,1' }, strategies: ['lce', 'lcd'], seeds: 2, out: space.at('out') };
    return { ...space, options, report: (more) => mergeReports([options.out], { figures, ...more }) };
  }

  it('is reported whole until a rerun in it is complete', async () => {
    const { sweep, options, report, read, at } = released();
    const { rows } = await report();
    const warnings = [];
    const rerun = { ...options, seeds: 3, onWarning: (message) => warnings.push(message) };
    await expect(sweep({ ...rerun, ...stopAfter(3) })).rejects.toThrow('stopped');
    expect(warnings).toEqual([
      expect.stringMatching(/^8 runs of another build will be made again, because .* the engine/),
    ]);
    for (const partial of [false, true]) {
      const results = await report({ partial });
      expect(results.rows).toEqual(rows);
      expect(results.warnings[0]).toMatch(
        /earlier command, since the latest has not finished: 9 of 12 runs are missing/,
      );
      expect(read('out', 'results.csv')).toBe(resultsCsv(results));
    }
    expect(await sweep(rerun)).toMatchObject({ made: 9 });
    expect([(await report()).rows.length, existsSync(at('out', 'manifest-next.json'))]).toEqual([12, false]);
  });

  it('gives its runs to --reuse-older, which the manifest and the report own up to', async () => {
    const { sweep, options, report, read } = released();
    const { rows } = await report();
    await sweep({ ...options, seeds: 1, reuseOlder: true });
    // The old manifest is gone by now, and seed 2 is found in the journal alone.
    const mixed = await sweep({ ...options, seeds: 3, reuseOlder: true });
    expect([mixed.made, mixed.rows.filter(({ seed }) => seed < 3)]).toEqual([4, rows]);
    expect((await report()).warnings[0]).toMatch(/^builds are mixed: --reuse-older kept 8 runs/);
    expect(JSON.parse(read('out', 'manifest.json')).mixedBuilds).toMatchObject([{ version: '0.1.0', runs: 8 }]);

    const pure = await sweep({ ...options, seeds: 3 });
    expect([pure.made, pure.warnings.join()]).toEqual([8, expect.not.stringContaining('mixed')]);
    expect(JSON.parse(read('out', 'manifest.json')).mixedBuilds).toBeUndefined();
  });

  it('gives no run to --reuse-older whose input has changed', async () => {
    const { sweep, options, at } = released();
    appendFileSync(at('contacts.csv'), '1,2,1000,1001\n');
    expect(await sweep({ ...options, reuseOlder: true })).toMatchObject({ made: 8 });
  });
});

describe('--redo', () => {
  it('replaces the rows once it is complete, and is resumed like any sweep', async () => {
    const reads = `if (process.getBuiltinModule('node:fs').readFileSync(context.params.file, 'utf8') === 'no') return {};`;
    const { sweep, at } = workspace({
      'mine.mjs': plugin('mine', reads, `parameters: { file: { default: '' } },`),
      caches: 'yes',
    });
    const options = { strategies: [at('mine.mjs')], set: { 'mine.file': at('caches') }, seeds: 4, out: at('out') };
    const hits = ({ rows }) => rows.map(({ metrics }) => metrics.cache_hits > 0);
    await sweep(options);
    writeFileSync(at('caches'), 'no');
    await expect(sweep({ ...options, redo: true, ...stopAfter(1) })).rejects.toThrow('stopped');
    expect(hits(await mergeReports([at('out')], { figures }))).toEqual([true, true, true, true]);
    expect(await sweep(options)).toMatchObject({ made: 3 });
    expect(hits(await mergeReports([at('out')], { figures }))).toEqual([false, false, false, false]);
    expect(readFileSync(at('out', 'manifest.json'), 'utf8')).toContain('"round": 1');
  });
});
