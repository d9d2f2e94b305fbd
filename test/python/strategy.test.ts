import { spawn, spawnSync } from 'node:child_process';
import { chmodSync, existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { parse } from 'csv-parse/sync';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { loadReplacement, loadStrategy } from '../../src/schemes/registry.js';
import { launcher, scratch, waycache } from '../support/cli.js';
import { hasPython } from '../support/python.js';
import { replayed } from '../support/replay.js';
import { timelineOf } from '../support/timeline.js';

const SCENARIO = {
  'contacts.csv': 'a,b,start,end\n0,1,0,600\n1,2,0,600\n',
  'scenario.txt': 'Trace.file = contacts.csv\nContent.origins = 0\nContent.count = 20\nCache.size = 20%\n',
};
const fileWith = (text, others = {}) => join(scratch({ 'mine.py': text, ...others }), 'mine.py');
const line = timelineOf({ nodes: 2, contacts: [[0, 1, 0, 200]], end: 200 });
const run = (text) => replayed(line, { strategy: fileWith(text), requests: [[100, 1, 3]] });
const rowsIn = (cwd) => parse(readFileSync(join(cwd, 'out', 'results.csv')), { columns: true });
const SWEEP = ['sweep', 'scenario.txt', '--out', 'out', '--workers', '1', '--no-figures'];

/** A process that has died but has not been reaped yet counts as gone. */
const isAlive = (pid) => /^[^Z]/.test(spawnSync('ps', ['-o', 'stat=', '-p', pid], { encoding: 'utf8' }).stdout);
const SPINS = `import os, subprocess
def place(round):
    child = subprocess.Popen(["sleep", "60"])
    with open("pids.part", "w") as file:
        file.write(f"{os.getpid()} {child.pid}")
    os.rename("pids.part", "pids")
    sum(range(4 * 10**9))  # Holds the interpreter's lock.
`;

describe.skipIf(!hasPython)('a strategy in Python', () => {
  it('places what it names, and starts afresh in each run', async () => {
    const text = 'seen = []\ndef place(round):\n    seen.append(1)\n    return {"1": [len(seen) + 1]}\n';
    const finish = 'def finish(round):\n    return {"rounds": len(seen), "loss": float("nan")}\n';
    const { scheme: strategy } = await loadStrategy(fileWith(text + finish));
    for (const seed of [1, 2]) {
      const ran = await replayed(line, { strategy, seed, requests: [[100, 1, 3]], set: { 'Content.count': 9 } });
      expect(ran).toMatchObject({ local_hits: 1, bytes_sent: 4000, rounds: 4, loss: null });
    }
  });

  it.each([
    ['def place(round)\n', /mine\.py:1: SyntaxError/],
    ['\nimport no_such_module\n', /mine\.py:2: ModuleNotFoundError/],
    [Buffer.from('\xe9', 'latin1'), /mine\.py: save this file as UTF-8/],
    ['x = 1\n', /mine\.py: a strategy needs a function place\(round\)/],
    ['PARAMETERS = {"a": {"default": 1, "mn": 0}}\ndef place(r): pass\n', /a has no field 'mn'/],
    ['def place(round):\n    return {}[4]\n', /mine\.py:2: KeyError: 4/],
    ['\ndef place(round):\n    pass\n', /mine\.py:2: place\(\): expected a dict .* not NoneType/],
    ['import os\ndef place(round):\n    os._exit(7)\n', /exited with code 7$/],
  ])('names the fault in %j', async (text, message) => {
    await expect(run(text)).rejects.toThrow(message);
  });

  it('says how to choose an interpreter, and that a policy cannot be in Python', async () => {
    const file = fileWith('def place(round): return {}');
    await expect(loadReplacement(file)).rejects.toThrow('only a strategy can be written in Python');
    vi.stubEnv('WAYCACHE_PYTHON', `${file}.absent`);
    await expect(loadStrategy(file)).rejects.toThrow(/cannot be started \(ENOENT\); set WAYCACHE_PYTHON/);
    vi.unstubAllEnvs();
  });

  it('finds an interpreter that is only called py, and needs no fork', async () => {
    const python = spawnSync(process.env.WAYCACHE_PYTHON || 'python3', ['-c', 'import sys; print(sys.executable)']);
    const folder = scratch({
      py: `#!/bin/sh\necho a banner\nexec "${python.stdout.toString().trim()}" "$@"\n`,
      'sitecustomize.py': 'import os\ndel os.fork, os.killpg\n',
    });
    chmodSync(join(folder, 'py'), 0o755);
    onTestFinished(() => vi.unstubAllEnvs());
    for (const [name, value] of Object.entries({ PATH: folder, PYTHONPATH: folder, WAYCACHE_PYTHON: '' }))
      vi.stubEnv(name, value);
    expect(await run('def place(round): return {"1": [3]}')).toMatchObject({ local_hits: 1 });
  });

  it("depends on the user's modules that it has opened, and on no others", async () => {
    const others = { 'early.py': '', 'late.py': 'import lib.deep', 'lib/deep.py': '', 'unused.py': '' };
    const path = fileWith('import json, early, waycache\ndef place(round):\n    import late\n', others);
    const { file } = await loadStrategy(path);
    expect([...file.opened.keys()]).toEqual([join(path, '..', 'early.py')]);
  });

  it('is swept over its parameters, loses only the run that fails, and runs again for a new model', () => {
    const cwd = scratch({
      ...SCENARIO,
      'model.txt': '1',
      'mine.py': `PARAMETERS = {"count": 1, "model": "model.txt"}
FILES = ["{model}"]
def place(round):
    print('{"reply": []}')
    first = int(open(round.params["model"]).read())
    1 / round.params["count"]
    return {cache.id: range(first, first + round.params["count"]) for cache in round.caches}
`,
    });
    const sweep = () => waycache([...SWEEP, '--strategy', 'mine.py', '--vary', 'mine.count=0,1,4'], { cwd });
    const { stdout, stderr } = sweep();
    expect(stderr).toMatch(/mine\.py:6: ZeroDivisionError/);
    expect(stderr).toContain('{"reply": []}');
    expect(stdout).not.toContain('reply"');
    const before = rowsIn(cwd);
    expect(before.map((row) => [row['mine.count'], row.storage_mean > 350_000])).toEqual([
      ['1', false],
      ['4', true],
    ]);
    writeFileSync(join(cwd, 'model.txt'), '16');
    sweep();
    expect(Number(rowsIn(cwd)[1].cache_hits)).toBeLessThan(Number(before[1].cache_hits));
  });

  it('leaves no process behind when its run times out', async () => {
    const cwd = scratch({ ...SCENARIO, 'mine.py': SPINS });
    const { stderr } = waycache([...SWEEP, '--strategy', 'mine.py,lce', '--run-timeout', '6'], { cwd });
    expect(
      rowsIn(cwd).map((row) => row.strategy),
      stderr,
    ).toEqual(['lce']);
    const pids = readFileSync(join(cwd, 'pids'), 'utf8').split(' ');
    await expect.poll(() => pids.filter(isAlive), { timeout: 10_000 }).toEqual([]);
  });

  it('leaves no process behind when the command is killed', async () => {
    const cwd = scratch({ ...SCENARIO, 'mine.py': SPINS });
    const command = spawn(process.execPath, [launcher, ...SWEEP, '--strategy', 'mine.py'], { cwd, stdio: 'ignore' });
    await expect.poll(() => existsSync(join(cwd, 'pids')), { timeout: 40_000 }).toBe(true);
    const pids = readFileSync(join(cwd, 'pids'), 'utf8').split(' ');
    expect(pids.filter(isAlive)).toHaveLength(2);
    command.kill('SIGKILL');
    await expect.poll(() => pids.filter(isAlive), { timeout: 10_000 }).toEqual([]);
  });
});
