// What Windows needs, as far as Linux can show it. test/bench/windows.js runs the rest under Wine.
import { readdirSync, readFileSync } from 'node:fs';
import { rename } from 'node:fs/promises';
import { join } from 'node:path';
import { expect, test, vi } from 'vitest';
import { expandPattern, mendFlags } from '../../src/cli/shell.js';
import { writeAtomically } from '../../src/io/atomic.js';
import { read } from '../formats/support.js';
import { scratch, waycache } from '../support/cli.js';

vi.mock('node:fs/promises', async (original) => {
  const real = await original();
  return { ...real, rename: vi.fn(real.rename) };
});

const LOG = 'time,x,y\n0,500,0\n';

test.each([
  [{ strategy: ['lce lcd/lfu'] }, { strategy: ['lce,lcd/lfu'] }],
  [{ vary: ['Cache.size=1% 4%', 'Content.size=5 MiB'] }, { vary: ['Cache.size=1%,4%', 'Content.size=5 MiB'] }],
  [{ area: '-5 0 5 9' }, { area: '-5,0,5,9' }],
  [{ set: ['Trace.rates=20k 5k', 'Scenario.name=my town'] }, { set: ['Trace.rates=20k,5k', 'Scenario.name=my town'] }],
  [{ series: ['lce mine=Ours', 'mine=Better than lce'] }, { series: ['lce,mine=Ours', 'mine=Better than lce'] }],
])("PowerShell's %j gets its commas back", async (flags, mended) => {
  const given = structuredClone(flags);
  await mendFlags(given);
  expect(given).toEqual(mended);
});

test("a file's name keeps its spaces in such a list", async () => {
  const file = join(scratch({ 'my own.ts': '' }), 'my own.ts');
  const flags = { strategy: [`lce ${file} lcd`] };
  await mendFlags(flags);
  expect(flags.strategy).toEqual([`lce,${file},lcd`]);
  const folder = scratch({ 'a b.csv': LOG, 'c.csv': LOG, 'd.csv': LOG });
  expect((await read(folder, { include: 'a b*' })).nodes.ids).toEqual(['a b']);
  expect((await read(folder, { include: 'c.* d.*' })).nodes.ids).toEqual(['c', 'd']);
});

test('patterns are expanded as a shell would, and lists with spaces reach the reader', () => {
  const cwd = scratch({ 'w1/a.csv': LOG, 'w2/b.csv': LOG, 'w2/.c.csv': LOG, 'w2/d.txt': LOG, w3: '' });
  expect(expandPattern(join(cwd, 'w?', '*.csv'))).toEqual([join(cwd, 'w1/a.csv'), join(cwd, 'w2/b.csv')]);
  expect(expandPattern('none/*.csv')).toEqual(['none/*.csv']);
  const { stdout } = waycache(
    ['convert', 'w*/*.csv', '--columns', 'time x (km) y', '--shift', '-5 1', '--to', 'positions-csv'],
    { cwd },
  );
  expect(stdout).toBe('time,id,x,y\n0,a,499995,1\n0,b,499995,1\n');
});

test('a file that is open elsewhere is tried again, and then left whole with a plain message', async () => {
  const folder = scratch({ 'results.csv': 'old' });
  const path = join(folder, 'results.csv');
  const busy = Object.assign(new Error('busy'), { code: 'EPERM', syscall: 'rename' });
  vi.mocked(rename).mockRejectedValueOnce(busy);
  await writeAtomically(path, 'new');
  vi.mocked(rename).mockRejectedValue(busy);
  await expect(writeAtomically(path, 'newer')).rejects.toThrow(/results.csv: .*such as a spreadsheet, has it open/);
  expect([readdirSync(folder), readFileSync(path, 'utf8')]).toEqual([['results.csv'], 'new']);
});
