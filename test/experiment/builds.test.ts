import { execFileSync, spawnSync } from 'node:child_process';
import { appendFileSync, cpSync, existsSync, readFileSync, renameSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { mergeReports } from '../../src/experiment/merge.js';
import { resultsCsv } from '../../src/report/index.js';
import { root, scratch } from '../support/cli.js';
import { plugin, stopAfter, workspace } from './support.js';

const figures = false;

describe("waycache's own code", () => {
  it('makes another build with any edit but that of a comment, whose runs --reuse-older keeps', () => {
    const home = scratch();
    for (const name of ['bin', 'src', 'package.json', 'tsconfig.json'])
      cpSync(join(root, name), join(home, name), { recursive: true });
    symlinkSync(join(root, 'node_modules'), join(home, 'node_modules'), 'junction');
    const { cwd } = workspace();
    const args = ['run', 'town.txt', '--strategy=lce,lcd', '--workers=1', '--no-figures', '--out=out'];
    const run = (...more) => {
      execFileSync(process.execPath, [join(home, 'bin/setup.js')]);
      return spawnSync(process.execPath, [join(home, 'bin/waycache.js'), ...args, ...more], { cwd, encoding: 'utf8' });
    };
    const edit = (file, change) => writeFileSync(join(home, file), change(readFileSync(join(home, file), 'utf8')));
    expect(run().status).toBe(0);

    edit('src/replay/loop.ts', (text) => `/** A comment. */\n// And another.\n${text}`);
    edit('bin/python/waycache/rounds.py', (text) => `# A comment.\n${text}`);
    expect(run('--dry-run').stdout).toMatch(/To do +0 runs; 2 done already/);

    edit('src/cli/cache.ts', (text) => text.replace('Remove them all', 'Remove all'));
    expect(run('--dry-run').stdout).toMatch(/To do +2 runs.*2 runs of another build will be made again/s);
    expect(run('--reuse-older').stderr).toMatch(/0 runs in .*; 2 reused.*builds are mixed: --reuse-older kept 2 runs/s);
  });
});

describe.each(['sweep-v1-with-inputs', 'sweep-v1-with-builds', 'sweep-v1-with-kinds'])(
  'the stored folder %s',
  (fixture) => {
    function released() {
      const space = workspace();
      cpSync(join(root, 'test/fixtures/sweep-v1-with-inputs'), space.cwd, { recursive: true });
      cpSync(join(root, 'test/fixtures', fixture), space.cwd, { recursive: true });
      const options = { vary: { 'Request.zipf': '0.6,1' }, strategies: ['lce', 'lcd'], seeds: 2, out: space.at('out') };
      return { ...space, options, report: (more) => mergeReports([options.out], { figures, ...more }) };
    }

    it('is reported whole until a rerun in it is complete', async () => {
      const { sweep, options, report, read, at } = released();
      const { rows } = await report();
      const warnings = [];
      const rerun = { ...options, seeds: 3, onWarning: (message) => warnings.push(message) };
      await expect(sweep({ ...rerun, ...stopAfter(3) })).rejects.toThrow('stopped');
      expect(warnings).toEqual([expect.stringMatching(/^8 runs of another build will be made again, because/)]);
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

    it.each([
      ['an input has changed', (at) => appendFileSync(at('contacts.csv'), '1,2,1000,1001\n')],
      ['a key is set to its default', (at) => appendFileSync(at('town.txt'), 'Content.size = 100k\n')],
      [
        'the trace has another name',
        (at) => {
          renameSync(at('contacts.csv'), at('other.csv'));
          appendFileSync(at('town.txt'), 'Trace.file = other.csv\n');
        },
      ],
    ])('gives no run to --reuse-older if %s', async (_, edit) => {
      const { sweep, options, at } = released();
      // An input may be moved or edited, but not both at once.
      expect(await sweep({ ...options, reuseOlder: true })).toMatchObject({ made: 0 });
      edit(at);
      expect(await sweep({ ...options, reuseOlder: true })).toMatchObject({ made: 8 });
    });
  },
);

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
