import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, readdirSync, statSync, writeFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { lockFolder } from '../../src/experiment/folder/lock.js';
import { mergeReports } from '../../src/experiment/merge.js';
import { temporaryNameFor, writeAtomically } from '../../src/io/atomic.js';
import { isAlive } from '../../src/util/process.js';
import { launcher, root, waycache } from '../support/cli.js';
import { contactsCsv, outcomesIn, plugin, start, until, workspace } from './support.js';

const isWindows = process.platform === 'win32';
const WAITS = 'Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0);';
const FIELD = `Scenario.endTime = 100
Scenario.updateInterval = 1
Scenario.nrofHostGroups = 1
Group.groupID = n
Group.nrofHosts = 10
Group.movementModel = RandomWaypoint
Group.nrofInterfaces = 1
Group.interface1 = bt
bt.type = SimpleBroadcastInterface
bt.transmitRange = 50
bt.transmitSpeed = 250k
MovementModel.worldSize = 500, 500
Group.speed = 1, 2
Group.waitTime = 0, 10
`;

describe('a run that ends badly', () => {
  it.skipIf(isWindows)('is named when it takes its whole process with it, and the others get their rows', () => {
    // The first does what the out-of-memory killer does, and the second what V8 does.
    const aborts = `process.getBuiltinModule('node:fs').writeSync(2, '\\n#\\n# Fatal JavaScript invalid size error\\n');`;
    const { cwd, read } = workspace({
      'killed.mjs': plugin('killed', `process.kill(process.pid, 'SIGKILL');`),
      'aborts.mjs': plugin('aborts', `${aborts} process.kill(process.pid, 'SIGKILL');`),
    });
    const args = ['run', 'town.txt', '-', '--strategy=lce,killed.mjs,aborts.mjs,lcd', '--workers=2', '--no-figures'];
    const { status, stderr } = waycache([...args, '--out=out'], { cwd, input: contactsCsv() });
    expect(stderr).toMatch(/killed with lru, seed 1 failed: its process was killed \(SIGKILL\)/);
    expect(stderr).toMatch(/aborts with lru, seed 1 failed: its process ran out of memory/);
    expect([status, stderr.includes('Fatal')]).toEqual([1, false]);
    expect(read('out', 'results.csv').match(/^\w+/gm)).toEqual(['strategy', 'lce', 'lcd']);
  });

  it('is stopped by the time limit, which does not count the wait for a worker', async () => {
    const { sweep, at } = workspace({ 'loops.mjs': plugin('loops', 'for (;;);') });
    const named = new Set();
    const onProgress = ({ running = [] }) => running.forEach(({ label }) => named.add(label));
    const { rows, failures } = await sweep({ strategies: [at('loops.mjs'), 'lce'], runTimeout: 3, onProgress });
    expect(failures).toEqual(['loops with lru, seed 1 failed: it was stopped after 3 s by --run-timeout']);
    expect([rows.length, named.has('loops with lru, seed 1')]).toEqual([1, true]);
  });

  it.skipIf(isWindows)('is named on Ctrl-C, leaves no process, and comes last the next time', async () => {
    const tells = `process.getBuiltinModule('node:fs').writeFileSync('pid', String(process.pid));`;
    const { cwd, at, read } = workspace({ 'waits.mjs': plugin('waits', tells + WAITS) });
    const args = ['run', 'town.txt', '--strategy=waits.mjs,lce', '--workers=1', '--out=out'];
    const journal = at('out', 'journal.jsonl');
    const first = start(args, cwd);
    await until(() => existsSync(journal) && read('out', 'journal.jsonl').includes('"running"'));
    first.child.kill('SIGINT');
    expect(await first.ended).toMatchObject({
      signal: 'SIGINT',
      stderr: expect.stringContaining('Still running: waits with lru, seed 1'),
    });
    await until(
      () => !isAlive(Number(read('pid'))) || /\) Z /.test(spawnSync('cat', [`/proc/${read('pid')}/stat`]).stdout),
    );

    const second = start(args, cwd);
    await until(() => outcomesIn(journal).length === 1);
    second.child.kill('SIGKILL');
    await second.ended;
  });
});

describe('the command', () => {
  it('writes its files though nobody reads what it prints', async () => {
    const { cwd, at } = workspace();
    const args = [launcher, 'run', 'town.txt', '--strategy=lce', '--no-figures', '--out=out'];
    const child = spawn(process.execPath, args, { cwd });
    for (const stream of [child.stdout, child.stderr]) stream.destroy();
    expect(await once(child, 'exit')).toEqual([0, null]);
    expect(readdirSync(at('out')).sort()).toEqual(['journal.jsonl', 'manifest.json', 'results.csv', 'summary.csv']);
  });

  it.skipIf(isWindows)('hands the process of the runs an input that is named by its descriptor', () => {
    const { cwd } = workspace();
    for (const line of ['"$@" /dev/stdin < contacts.csv', 'cat contacts.csv | "$@" /dev/fd/3 3<&0']) {
      const args = [process.execPath, launcher, 'run', '--no-figures', '--strategy=lce'];
      expect(spawnSync('sh', ['-c', line, 'sh', ...args], { cwd, encoding: 'utf8' }).stdout).toMatch(/^lce +lru/m);
    }
  });

  it('gives an old Node one line', () => {
    const pretend = `data:text/javascript,Object.defineProperty(process.versions,'node',{value:'18.20.8'})`;
    const { status, stderr } = spawnSync(process.execPath, ['--import', pretend, launcher, '--version'], {
      encoding: 'utf8',
    });
    expect([status, stderr]).toEqual([1, 'waycache needs Node 20.19 or later; this is 18.20.8\n']);
  });

  it.skipIf(isWindows)('names the file that the disk would not take', () => {
    const { cwd } = workspace();
    const args = [launcher, 'report', `${root}/test/fixtures/sweep-v1`, '--out=out'];
    const limited = spawnSync('sh', ['-c', 'ulimit -f 1; exec "$@"', 'sh', process.execPath, ...args], { cwd });
    expect(String(limited.stderr)).toMatch(/out.journal.jsonl.*larger than the system allows/);
  });
});

describe('a folder', () => {
  it('keeps its heartbeat while the thread that locked it is busy', async () => {
    const { at } = workspace();
    const unlock = await lockFolder(at('out'), { plan: 'p' });
    const touched = () => statSync(at('out', readdirSync(at('out'))[0])).mtimeMs;
    const [before, nap] = [touched(), new Int32Array(new SharedArrayBuffer(4))];
    for (let naps = 0; naps < 300 && touched() === before; naps++) Atomics.wait(nap, 0, 0, 100);
    expect(touched()).toBeGreaterThan(before);
    unlock();
  });

  it("loses the temporary files of killed commands, but not a live one's or the user's", async () => {
    const { at, sweep } = workspace();
    const live = temporaryNameFor(at('a.csv'));
    const dead = live.replace(`-${process.pid}-`, `-${spawnSync(process.execPath, ['-v']).pid}-`);
    for (const path of [live, dead, at('.notes.tmp')]) writeFileSync(path, '');
    await writeAtomically(at('b.csv'), '');
    expect([live, dead, at('.notes.tmp')].map((path) => existsSync(path))).toEqual([true, false, true]);

    await sweep({ out: at('out') });
    await writeAtomically(at('out', 'figures', '.hit_ratio.pdf.0a1b2c3d.tmp'), '');
    await mergeReports([at('out')], { figures: false });
    expect(readdirSync(at('out', 'figures'))).toEqual([]);
  });
});

it('a host list that a later timeline cannot satisfy stops the sweep there, and keeps the runs before it', async () => {
  const { sweep, at } = workspace({ 'few.csv': 'a,b,start,end\n0,1,0,500\n' });
  const vary = { 'Trace.file': [at('contacts.csv'), at('few.csv')] };
  const error = await sweep({ vary, set: { 'Request.hosts': '7' }, out: at('out') }).catch((thrown) => thrown);
  expect(error.message).toContain('Request.hosts = 7: there is no node "7"');
  // It was thrown in another process.
  expect(error).toMatchObject({ name: 'InputError', file: '--set', key: 'Request.hosts' });
  expect(outcomesIn(at('out', 'journal.jsonl'))).toHaveLength(1);
});

describe('before the first run', () => {
  it.each([
    ['slow.py', 'import time\ntime.sleep(600)\n'],
    ['slow.mjs', 'await new Promise(() => {});\nexport default {};'],
  ])('a plug-in that does not finish loading is named, and stopped by the time limit: %s', async (name, text) => {
    const { sweep, at } = workspace({ [name]: text });
    const loading = new Set();
    const swept = sweep({
      strategies: ['lce', at(name)],
      runTimeout: 2,
      onProgress: (now) => loading.add(now.loading),
    });
    await expect(swept).rejects.toThrow(`${at(name)}: --run-timeout stopped this after 2 s of loading`);
    expect([...loading]).toEqual([at(name)]);
  });

  it.each([
    ['Scenario.endTime', '1e9', 'the limit of twenty years'],
    ['MovementModel.warmup', '1e9', 'the limit of twenty years'],
    ['Scenario.nrofHostGroups', '1e9', '100000'],
    ['Scenario.updateInterval', '1e-7', 'the limit of 200000000 steps'],
  ])('a scenario is held to the limits of a trace: %s = %s', async (key, value, limit) => {
    const { sweep, at } = workspace({ 'field.txt': FIELD });
    const swept = sweep({ inputs: [at('field.txt')], vary: { [key]: ['10', value] }, out: at('out') });
    await expect(swept).rejects.toThrow(new RegExp(`${key} = ${value}: .*${limit}`));
    expect(existsSync(at('out'))).toBe(false);
  });

  it('a Windows path is shown as it was typed, with the way to write it', async () => {
    const { sweep, at } = workspace({ 'w.txt': String.raw`Trace.file = C:\traces\new.csv` });
    const message = /Trace.file = C:\\traces\\new.csv: no such file.*write \/ or \\\\ in a settings file$/;
    await expect(sweep({ inputs: [at('w.txt')] })).rejects.toThrow(message);
  });
});
