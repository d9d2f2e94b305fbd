import { spawnSync } from 'node:child_process';
import { appendFileSync, cpSync, existsSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { mergeReports } from '../../src/experiment/merge.js';
import { Code } from '../../src/experiment/plan/code.js';
import { resultsCsv } from '../../src/report/index.js';
import { REPLACEMENTS, STRATEGIES } from '../../src/schemes/registry.js';
import { Settings } from '../../src/settings/settings.js';
import { root, scratch } from '../support/cli.js';
import { plugin, stopAfter, workspace } from './support.js';

const figures = false;
const STATEMENT = '\nexport const edited = true;\n';

/** A copy of the built package, to edit. */
function installation() {
  const home = scratch();
  for (const name of ['bin', 'dist', 'package.json']) cpSync(join(root, name), join(home, name), { recursive: true });
  symlinkSync(join(root, 'node_modules'), join(home, 'node_modules'), 'junction');
  return {
    home,
    edit(file, text = STATEMENT) {
      expect(existsSync(join(home, 'dist', file)), file).toBe(true);
      appendFileSync(join(home, 'dist', file), text);
    },
  };
}

describe("waycache's own code", () => {
  it('counts for a run only where the run uses it, and without its comments', async () => {
    const { home, edit } = installation();
    const parts = async () => {
      const code = await Code.read(join(home, 'dist'));
      const schemes = [...STRATEGIES, ...REPLACEMENTS].map(({ name }) => [name, code.scheme(name)]);
      const [trace, simulation] = [{ 'Trace.file': 'a.csv' }, {}].map((set) => code.timeline(Settings.of(set)));
      return { code, digests: { replay: code.replay, trace, simulation, ...Object.fromEntries(schemes) } };
    };
    let before = await parts();
    for (const [file, text, expected] of [
      ['replay/loop.js', '\n// A comment.\n/* And another. */\n', []],
      ['inspect/histogram.js', STATEMENT, []],
      ['convert/index.js', STATEMENT, []],
      ['schemes/classic/lcd.js', STATEMENT, ['lcd']],
      ['schemes/ccmp/ppm.js', STATEMENT, ['ccmp']],
      ['one/world.js', STATEMENT, ['simulation']],
      ['replay/loop.js', 'export const url = "a//b";', ['replay']],
    ]) {
      edit(file, text);
      const after = await parts();
      const changed = Object.keys(after.digests).filter((part) => after.digests[part] !== before.digests[part]);
      expect(changed, file).toEqual(expected);
      if (expected.length > 0) expect(() => before.code.confirm()).toThrow('own code changed during the sweep');
      else before.code.confirm();
      before = after;
    }
  });

  it('redoes an edited scheme alone, and says why', () => {
    const { home, edit } = installation();
    const { cwd } = workspace({
      'mine.mjs': `import { lcd } from 'waycache/toolkit';\nexport default { ...lcd, name: 'mine' };`,
    });
    const args = ['run', 'town.txt', '--strategy=lce,lcd,mine.mjs', '--workers=1', '--no-figures', '--out=out'];
    const run = (...more) =>
      spawnSync(process.execPath, [join(home, 'bin/waycache.js'), ...args, ...more], { cwd, encoding: 'utf8' });
    expect(run().status).toBe(0);
    edit('schemes/classic/lcd.js');
    const { stdout } = run('--dry-run');
    expect(stdout).toMatch(/To do +2 runs; 1 done already/);
    expect(stdout).toContain(
      '2 runs of another build will be made again, because the code of lcd, waycache/toolkit has changed',
    );
    expect(run('--reuse-older').stderr).toMatch(/0 runs in .*; 3 reused.*builds are mixed: --reuse-older kept 2 runs/s);
  });
});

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
