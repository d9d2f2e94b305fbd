import { join } from 'node:path';
import { expect, test } from 'vitest';
import { affectsTimeline, checkKeys, inputFiles, knownKeys, openScenario } from '../../src/scenario/index.js';
import { parseSettings } from '../../src/settings/parse.js';
import { Settings } from '../../src/settings/settings.js';
import { number } from '../../src/settings/values.js';
import { root, scratch, waycache } from '../support/cli.js';

const schemeKey = { name: 'Mine.alpha', type: number({ max: 1 }), help: '' };

function warningsFor(text, overrides = {}) {
  const warnings = [];
  checkKeys(new Settings(parseSettings(text, 's.txt')).with(overrides), [schemeKey], (line) => warnings.push(line));
  return warnings;
}

test('a value out of range is refused with its line, in any run of an array', () => {
  expect(() => warningsFor('\nTrace.range = -5')).toThrow('s.txt:2: Trace.range = -5: expected a number above 0');
  expect(() => warningsFor('Mine.alpha = [0.5; 2]')).toThrow(/s\.txt:1: Mine\.alpha = 2/);
});

test.each([
  ['Cache.sise', 'Cache.size'],
  ['Group12.nrOfHosts', 'Group12.nrofHosts'],
  ['wifi.transmitRnage', 'wifi.transmitRange'],
  ['Senario.endTime', 'Scenario.endTime'],
  ['mine.alpha', 'Mine.alpha'],
])('%s gets %s: as a warning in a file, as an error from a flag', (typed, meant) => {
  expect(warningsFor(`${typed} = 1`)).toEqual([`s.txt:1: unknown key ${typed} has no effect; did you mean ${meant}?`]);
  expect(() => warningsFor('', { [typed]: 1 })).toThrow(`--set: unknown key ${typed}; did you mean ${meant}?`);
});

test("dead and fork-only keys share one line, and the ONE's routers get none", () => {
  const text = 'Group.transmitRange = 10\nOptimization.connectionAlg = 2\nGroup1.es_central = 1\nGroup.router = X';
  expect(warningsFor(`${text}\nProphetRouter.secondsInTimeUnit = 30`)).toEqual([
    expect.stringMatching(/: Group\.transmitRange, Optimization\.connectionAlg, Group1\.es_central$/),
  ]);
});

test('every default is valid, and no key is listed twice', () => {
  const keys = knownKeys([]);
  expect(keys.filter((key) => key.default !== undefined && key.type.parse(key.default) === undefined)).toEqual([]);
  expect(new Set(keys.map(({ name }) => name)).size).toBe(keys.length);
});

test('only what shapes movement, links or nodes needs a new timeline', () => {
  const shaping = ['Trace.rsus', 'Group3.speed', 'Group.bufferSize', 'radio.transmitRange', 'MovementModel.rngSeed'];
  const others = ['Cache.size', 'Group2.cacheSize', 'Request.zipf', 'CCSAMP.alpha', 'Report.warmup', 'Group.router'];
  expect([...shaping, ...others].filter(affectsTimeline)).toEqual(shaping);
});

test('inputs are told apart by content, in any order, and overrides win', async () => {
  const folder = scratch({ a: 'Trace.range = 10\nCache.size = 1\n', b: 'Trace.range = 20\nCache.size = 2\n' });
  const trace = join(root, 'traces/grid.fcd.xml.gz');
  const forms = { 'Cache.size': '3', 'Trace.social': join(root, 'traces/forms') };
  const settings = await openScenario([join(folder, 'a'), trace, join(folder, 'b')], forms, () => {});
  expect(settings.resolved()).toEqual({ ...forms, 'Trace.file': trace, 'Trace.range': '20' });
  expect(inputFiles(settings)).toEqual([trace, ...[1, 2, 3, 4].map((id) => join(root, `traces/forms/${id}.dat`))]);
  await expect(openScenario([trace, trace], {}, () => {})).rejects.toThrow(/only one input can be a trace/);
});

test('`settings` gives each value for a run with its source, and opens no file that is named', () => {
  const cwd = scratch({
    'default_settings.txt': 'Scenario.endTime = 5\nGroup.speed = 1, 2\n',
    'mine.txt': '# mine\rScenario.endTime = [10; 20]\rScenario.name = t%%Scenario.endTime%%\rTrace.file = gone\r',
  });
  const { stdout, status } = waycache(['settings', 'mine.txt', '--run', '1', '--range', '7', '--json'], { cwd });
  expect(status).toBe(0);
  expect(JSON.parse(stdout)).toEqual({
    'Group.speed': { value: '1, 2', source: 'default_settings.txt:2' },
    'Scenario.endTime': { value: '20', source: 'mine.txt:2' },
    'Scenario.name': { value: 't20', source: 'mine.txt:3' },
    'Trace.file': { value: 'gone', source: 'mine.txt:4' },
    'Trace.range': { value: '7', source: '--set' },
  });
  expect(waycache(['settings', 'mine.txt'], { cwd }).stdout).toMatch(/^Scenario\.endTime = 10 +mine\.txt:2$/m);
  expect(waycache(['settings', 'absent.txt'], { cwd }).status).toBe(2);
});

test('a trace that cannot be recognised is let in once the settings describe it', async () => {
  const folder = scratch({ odd: 'north pole\n', described: 'Trace.format = haggle\n' });
  const [odd, described] = [join(folder, 'odd'), join(folder, 'described')];
  await expect(openScenario([odd], {}, () => {})).rejects.toThrow(/odd:1: the format is not recognised/);
  expect((await openScenario([odd, described], {}, () => {})).text('Trace.file')).toBe(odd);
});
