// node test/bench/windows.js [PART OF A CHECK'S NAME]
// Runs the built command with Windows' own Node and Python, under Wine, and compares what it
// writes with what it writes here. WINDOWS_HOME names a folder with node.exe and python.exe, and Wine must be set up as
// Windows 10 (`wine winecfg -v win10`).
import assert from 'node:assert/strict';
import { spawn } from 'node:child_process';
import { createHash } from 'node:crypto';
import { once } from 'node:events';
import {
  closeSync,
  cpSync,
  existsSync,
  mkdtempSync,
  openSync,
  readdirSync,
  readFileSync,
  readlinkSync,
  rmSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { root } from './measure.js';

const home = process.env.WINDOWS_HOME;
if (!home) {
  console.error('set WINDOWS_HOME to a folder with node.exe and python.exe');
  process.exit(2);
}

const STRATEGY = `def place(round):
    return {cache.id: [1 + (int(round.time) + at) % 5 for at in range(2)] for cache in round.caches}
`;
const SPINNER = `import subprocess, sys
def place(round):
    subprocess.Popen([sys.executable, "-c", "import time; open('started', 'w').close(); time.sleep(600)"])
    while True:
        pass
`;
const TRAINER = `import waycache, mine
with waycache.Env("configs/edge.txt") as env, open("episode.csv", "w", newline="") as file:
    round, done = env.reset(seed=2)[0], False
    while not done:
        round, _, done, _, info = env.step(mine.place(round))
    file.writelines(f"{name},{value}\\n" for name, value in info["metrics"].items())
`;
const HOLDER = `import os, time
with open("held/results.csv"):
    open("holding", "w").close()
    while os.path.exists("holding"):
        time.sleep(0.1)
`;
const FILES = { 'mine.py': STRATEGY, 'spin.py': SPINNER, 'train.py': TRAINER, 'hold.py': HOLDER };

const scratch = mkdtempSync(join(tmpdir(), 'waycache-windows-'));
const onDriveZ = (path) => `Z:${path.replaceAll('/', '\\')}`;

class System {
  constructor(name, { node, python, path, env }) {
    Object.assign(this, { node, python, path, folder: join(scratch, name), logs: 0 });
    this.env = {
      ...process.env,
      ...env,
      WAYCACHE_CACHE: 'off',
      PYTHONPATH: path(join(root, 'bin/python')),
      PYTHONDONTWRITEBYTECODE: '1',
    };
    for (const shipped of ['configs', 'traces'])
      cpSync(join(root, shipped), join(this.folder, shipped), { recursive: true });
    for (const [file, text] of Object.entries(FILES)) writeFileSync(join(this.folder, file), text);
  }

  /** Under Wine, Node cannot use a Unix pipe, so all three streams are files. */
  start(commandFor) {
    const log = `${this.folder}-${++this.logs}.log`;
    const [command, ...args] = commandFor(log);
    const [output, input] = [openSync(log, 'a'), openSync(join(this.folder, 'mine.py'))];
    const child = spawn(command, args, { cwd: this.folder, env: this.env, stdio: [input, output, output] });
    for (const fd of [input, output]) closeSync(fd);
    return { child, ended: once(child, 'exit').then(([status]) => ({ status, output: readFileSync(log, 'utf8') })) };
  }

  waycache(line) {
    const words = line.match(/'[^']*'|"[^"]*"|\S+/g);
    // As PowerShell does, on the way through npm's waycache.ps1.
    const unquoted = (word) => (this === windows ? word.replaceAll(',', ' ') : word);
    const args = words.map((word) => (/^['"]/.test(word) ? word.slice(1, -1) : unquoted(word)));
    return this.start(() => [...this.node, this.path(join(root, 'bin/waycache.js')), ...args]);
  }

  script(name) {
    return this.start((log) => this.python(name, log));
  }

  has(file) {
    return existsSync(join(this.folder, file));
  }

  /** The path and digest of each table, and of each of the ONE's reports. */
  results() {
    const isResult = (name) => /\.csv$|^reports\/.*\.txt$/.test(name) && !/^(configs|traces)\//.test(name);
    const names = readdirSync(this.folder, { recursive: true }).filter(isResult);
    const digestOf = (name) =>
      createHash('sha256')
        .update(readFileSync(join(this.folder, name)))
        .digest('hex');
    // A default folder is named after the inputs' paths, which have backslashes on Windows.
    return names.map((name) => `${name.replace(/-[0-9a-f]{8}\//, '/')} ${digestOf(name)}`).sort();
  }

  /** The Node and Python processes that are working in its folder. */
  processes() {
    return readdirSync('/proc').filter((pid) => {
      try {
        return (
          readlinkSync(`/proc/${pid}/cwd`) === this.folder &&
          /node|python/.test(readFileSync(`/proc/${pid}/cmdline`, 'utf8'))
        );
      } catch {
        return false;
      }
    });
  }
}

const linux = new System('linux', {
  node: [process.execPath],
  python: (script) => ['python3', script],
  path: (path) => path,
});
const windows = new System('windows', {
  node: ['wine', join(home, 'node.exe')],
  // Python, for its part, cannot use a Unix file, so cmd opens the log for it.
  python: (script, log) => ['wine', 'cmd', '/c', `python ${script} <NUL >${onDriveZ(log)} 2>&1`],
  path: onDriveZ,
  env: { WINEPATH: onDriveZ(home), WINEDEBUG: '-all', WAYCACHE_PYTHON: '', WAYCACHE_NODE: '' },
});

async function succeeds({ ended }) {
  const { status, output } = await ended;
  assert.equal(status, 0, output);
  return output;
}

async function isRefused({ ended }, message) {
  const { status, output } = await ended;
  assert.equal(status, 2, output);
  assert.match(output, message);
}

async function until(what, isSo) {
  for (let waited = 0; !isSo(); waited += 50) {
    assert.ok(waited < 60_000, `gave up waiting until ${what}`);
    await sleep(50);
  }
}

async function onBoth(line) {
  for (const system of [linux, windows]) await succeeds(system.waycache(line));
}

async function killAndResume() {
  const sweep = 'sweep configs/edge.txt --strategy lce,lcd --seeds 12 --workers 1 --no-figures --out resumed';
  await succeeds(linux.waycache(sweep));
  const journal = ({ folder } = windows) => {
    const path = join(folder, 'resumed/journal.jsonl');
    return (existsSync(path) && readFileSync(path, 'utf8').match(/.+}\n/g)) || [];
  };
  const { child, ended } = windows.waycache(sweep);
  await until('some runs are done', () => journal().length > 3);
  child.kill('SIGKILL');
  await ended;
  await until('no process is left', () => windows.processes().length === 0);
  assert.ok(!windows.has('resumed/results.csv'), 'the sweep ended before it was killed');
  const kept = journal();
  await succeeds(windows.waycache(sweep));
  assert.deepEqual(journal().slice(0, kept.length), kept);
  assert.equal(journal().length, journal(linux).length, 'runs were made twice');
}

async function leavesNoProcess(flags, stop) {
  rmSync(join(windows.folder, 'started'), { force: true });
  const { child, ended } = windows.waycache(
    `run configs/edge.txt --strategy ./spin.py --no-figures --out spun ${flags}`,
  );
  await until('the strategy has started a process', () => windows.has('started'));
  assert.ok(windows.processes().length >= 4);
  stop(child);
  await ended;
  await until('no process is left', () => windows.processes().length === 0);
  rmSync(join(windows.folder, 'spun'), { recursive: true });
}

async function holdResultsOpen() {
  const run = (seeds) => `run configs/edge.txt --strategy lce --seeds ${seeds} --no-figures --out held`;
  await succeeds(windows.waycache(run(1)));
  const holder = windows.script('hold.py');
  await until('results.csv is open', () => windows.has('holding'));
  await isRefused(windows.waycache(run(2)), /results.csv: .*has it open.*runs are kept/).finally(() =>
    rmSync(join(windows.folder, 'holding')),
  );
  await succeeds(holder);
  await onBoth(run(2));
}

const readme = readFileSync(join(root, 'README.md'), 'utf8');
const commands = readme.match(/^```sh$[^]*?^```/gm).join('\n');
const examples = [...commands.matchAll(/^waycache (.*?)( +#.*)?$/gm)].map(([, line]) => line);
assert.ok(examples.length > 0, 'the README has no examples');

const CHECKS = [
  ...examples.map((line) => [line, () => onBoth(line)]),
  ['a sweep that is killed and resumed', killAndResume],
  ['a Python strategy', () => onBoth('run configs/edge.txt --strategy lce,./mine.py --no-figures --out python')],
  ['an Env', () => Promise.all([linux, windows].map((system) => succeeds(system.script('train.py'))))],
  ['a Python strategy whose command is killed', () => leavesNoProcess('', (child) => child.kill('SIGKILL'))],
  ['a Python strategy that times out', () => leavesNoProcess('--run-timeout 15', () => {})],
  ['a pattern', () => onBoth('convert traces/grid.f?d.* --end 60 --to contacts-csv -o pattern.csv')],
  ['a results.csv that is held open', holdResultsOpen],
  [
    'a drive that is not there',
    async () => {
      for (const line of [
        'convert traces/grid.fcd.xml.gz --to ns2 -o Q:\\out.tcl',
        'run configs/edge.txt --out Q:\\out',
      ]) {
        await isRefused(windows.waycache(line), /Q:\\out.*: no such file or folder/);
      }
    },
  ],
];

const [only = ''] = process.argv.slice(2);
for (const [name, check] of CHECKS.filter(([each]) => each.includes(only))) {
  await check();
  console.log(`ok  ${name}`);
}
const [here, there] = [linux.results(), windows.results()];
assert.deepEqual(there, here, `the results differ; both are under ${scratch}`);
console.log(`ok  ${here.length} tables and reports are the same on both`);
rmSync(scratch, { recursive: true });
