import { execFileSync } from 'node:child_process';
import { appendFileSync, readdirSync, readFileSync, renameSync, statSync, utimesSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { pack } from 'tar-stream';
import { afterEach, expect, it, vi } from 'vitest';
import { buildTimeline, openScenario } from '../../src/scenario/index.js';
import { keyNamed } from '../../src/scenario/keys.js';
import { caching } from '../../src/simulation/caching.js';
import { Random } from '../../src/util/random.js';
import { root, scratch } from '../support/cli.js';
import { plugin, workspace } from './support.js';

afterEach(() => vi.unstubAllEnvs());

/** A synthetic walk. It has no column of ids, so its file's name names its node. */
function track(seed) {
  const random = new Random(seed, 'track');
  return `time,x,y\n${Array.from({ length: 41 }, (_, i) => `${10 * i},${random.below(300)},${random.below(100)}\n`).join('')}`;
}

function log(seed) {
  const random = new Random(seed, 'log');
  const request = (_, i) => `${100 + 2 * i},${20 + 10 * random.below(3)},${1 + random.below(6)},${30_000}\n`;
  return `time,node,content,size\n${Array.from({ length: 140 }, request).join('')}`;
}

async function tar(members) {
  const archive = pack();
  for (const [name, text] of members) archive.entry({ name }, text);
  archive.finalize();
  const chunks = [];
  for await (const chunk of archive) chunks.push(chunk);
  return Buffer.concat(chunks);
}

const FILES = {
  'town.txt': `Trace.file = cars\nTrace.file2 = more\nTrace.file3 = buses.tar\nTrace.range = 60\nContent.origins = 60
Cache.size = 100k\nCache.nodeRatio = 0.5\nCache.training = 100\nRequest.file = log.csv\nRequest.ttl = 30\n`,
  'log.csv': log(1),
  ...Object.fromEntries([10, 20, 30, 40].map((id) => [`cars/${id}.csv`, track(id)])),
  ...Object.fromEntries([50, 60].map((id) => [`more/${id}.csv`, track(id)])),
  'package.json': '{ "type": "module", "imports": { "#deep": "./deep.js" } }',
  'mine.ts': `import { last } from './lib';\nexport default { name: 'mine', create: ({ control }) => ({ onData: (data) => data.item <= last && control.store(data) }) };`,
  'lib/index.mjs': "export { last } from '#deep';",
  'deep.js': 'export const last = 1;',
  'learner.py': `import importlib, early\ndef place(round):\n    late = importlib.import_module("late")\n    return {cache.id: [1 + (early.ITEM + late.ITEM) % 6] for cache in round.caches}\n`,
  'early.py': 'ITEM = 1\n',
  'late.py': 'ITEM = 2\n',
};

function swap(a, b) {
  renameSync(a, `${a}~`);
  renameSync(b, a);
  renameSync(`${a}~`, b);
}

/** Moves a number in a file on. The file keeps its size and its time, as Python's bytecode files are told apart by those. */
function nextNumber(path, step) {
  const { atime, mtime } = statSync(path);
  writeFileSync(
    path,
    readFileSync(path, 'utf8').replace(/\d/, (digit) => String(1 + ((Number(digit) + step - 1) % 6))),
  );
  utimesSync(path, atime, mtime);
}

/** Each is given a number from 1 to 4. */
const EDITS = {
  'a key is set to its default': (at) => appendFileSync(at('town.txt'), 'Content.size = 100k\n'),
  'files of a folder trade names': (at, n) => swap(at('cars', '20.csv'), at('cars', n % 2 ? '10.csv' : '40.csv')),
  'a file is replaced': (at, n) => writeFileSync(at('cars', '30.csv'), track(100 + n)),
  'a file of the second folder is renamed, in the same order': (at, n) => {
    const [first, second] = readdirSync(at('more')).sort();
    renameSync(at('more', second), at('more', `6${n}.csv`));
    renameSync(at('more', first), at('more', '60.csv'));
  },
  "an archive's members are reordered and renamed": async (at, n) =>
    writeFileSync(
      at('buses.tar'),
      await tar([
        ['80.csv', track(70)],
        [`0${n}.csv`, track(80)],
      ]),
    ),
  'the log is replaced': (at, n) => writeFileSync(at('log.csv'), log(1 + n)),
  "a helper's helper is edited": (at, n) => nextNumber(at('deep.js'), n),
  'a Python helper is edited, whose bytecode lies beside it': (at, n) => {
    execFileSync(process.env.WAYCACHE_PYTHON ?? 'python3', ['-m', 'py_compile', at('early.py')]);
    nextNumber(at('early.py'), n);
  },
  'a module that Python imports late is edited': (at, n) => nextNumber(at('late.py'), n),
};

it('resumes to the rows of a fresh folder with no disk cache, whatever was edited in between', async () => {
  const names = Object.keys(EDITS);
  const orders = fc.shuffledSubarray(names, { minLength: names.length });
  const numbers = fc.array(fc.integer({ min: 1, max: 4 }), { minLength: names.length });
  const property = fc.asyncProperty(orders, numbers, async (order, drawn) => {
    const { sweep, at } = workspace(FILES);
    writeFileSync(at('buses.tar'), await tar([70, 80].map((id) => [`${id}.csv`, track(id)])));
    vi.stubEnv('XDG_CACHE_HOME', scratch());
    const rowsOf = async (cache, out) => {
      vi.stubEnv('WAYCACHE_CACHE', cache);
      const { rows, failures } = await sweep({ strategies: ['lce', 'dac', at('mine.ts'), at('learner.py')], out });
      expect(failures).toEqual([]);
      return rows;
    };
    let before = await rowsOf('1G', at('out'));
    for (const [i, name] of order.entries()) {
      await EDITS[name](at, drawn[i]);
      const fresh = await rowsOf('off');
      expect(fresh, `${name}, which must change a row to be a test`).not.toEqual(before);
      expect(await rowsOf('1G', at('out')), name).toEqual(fresh);
      before = fresh;
    }
  });
  await fc.assert(property, { seed: 1, numRuns: Number(process.env.WAYCACHE_TRIALS ?? 1), endOnFailure: true });
}, 900_000);

it.each([
  [
    'a require of its own making',
    "import { createRequire } from 'node:module';\nconst { on } = createRequire(import.meta.url)('./h.cjs');",
    'h.cjs',
    'exports.on = true;',
  ],
  ['JSON', "import h from './h.json';\nconst { on } = h;", 'h.json', '{ "on": true }'],
  ['a cycle', "import { on } from './h.mjs';", 'h.mjs', "import './mine.mjs';\nexport const on = true;"],
])("redoes a plug-in's own runs alone when a helper changes: %s", async (_, imports, helper, text) => {
  const { sweep, at } = workspace({
    'mine.mjs': `${imports}\n${plugin('mine', 'if (!on) return {};')}`,
    [helper]: text,
  });
  const options = { strategies: ['lce', at('mine.mjs')], out: at('out') };
  const hitsOf = ({ made, rows }) => [made, rows[1].metrics.cache_hits > 0];
  expect(hitsOf(await sweep(options))).toEqual([2, true]);
  writeFileSync(at(helper), text.replace('true', 'false'));
  expect(hitsOf(await sweep(options))).toEqual([1, false]);
  expect(hitsOf(await sweep(options))).toEqual([0, false]);
});

it.each(readdirSync(join(root, 'test/one/cases')).filter((name) => name.endsWith('.txt')))(
  'every key that the timeline of %s reads has a stage that shapes it',
  async (name) => {
    const read = new Set();
    const settings = await openScenario([join(root, 'test/one/cases', name)], { 'Scenario.endTime': 5 }, () => {});
    await buildTimeline(settings.recording(read), () => {});
    // Batteries are looked for only to warn that a timeline leaves them out.
    const strays = [...read].filter(
      (key) => caching.partOf(key, settings) !== 'timeline' && !/initialEnergy$/.test(key),
    );
    expect([strays, keyNamed('Group2.speed').stage, keyNamed('wifi.transmitRange').stage]).toEqual([
      [],
      'movement',
      'radio',
    ]);
  },
);
