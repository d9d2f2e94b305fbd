import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { parse } from 'csv-parse/sync';
import { expect, it } from 'vitest';
import { loadReplacement, loadStrategy } from '../../src/schemes/registry.js';
import { root, scratch, waycache } from '../support/cli.js';
import { replayed } from '../support/replay.js';
import { timelineOf } from '../support/timeline.js';

const guide = readFileSync(join(root, 'docs/plugins.md'), 'utf8');
const examples = [...guide.matchAll(/```(?:ts|js)\n(.*?)```/gs)].map((match) => match[1]);
const [strategyCode] = examples;
const replacementCode = examples.find((code) => code.includes('defineReplacement('));

it("runs the guide's code from outside the checkout", () => {
  const cwd = scratch({ 'mine.ts': strategyCode, 'largest.mjs': replacementCode });
  const schemes = [
    '--strategy',
    'lce,./mine.ts',
    '--replacement',
    './largest.mjs',
    '--vary',
    'Popular.threshold=1,1000000',
  ];
  const ran = waycache(
    ['sweep', join(root, 'test/fixtures/icarus/tree.txt'), ...schemes, '--no-figures', '--out', 'out'],
    { cwd },
  );
  expect(ran.status, ran.stderr).toBe(0);
  const rows = parse(readFileSync(join(cwd, 'out/results.csv')), { columns: true });
  const hits = (name) => rows.filter(({ strategy }) => strategy === name).map((row) => Number(row.cache_hits));
  // A threshold of one request is LCE, and one that is never reached is no caching.
  expect(hits('lce')[0]).toBeGreaterThan(1000);
  expect(hits('popular-only')).toEqual([hits('lce')[0], 0]);
  expect(rows[0].replacement).toBe('largest');
});

it('ships the strategy of the guide', () => {
  expect(readFileSync(join(root, 'configs/popular-only.ts'), 'utf8')).toContain(strategyCode);
});

it.each([
  ['export const x = 1;', /default export must be defineStrategy/],
  ['export default { name: "a" };', /no create\(\)/],
  ['export default { name: "a", onData() {} };', /onData belongs in the object that create\(\) returns/],
  ['export default { name: "a", need: [], create() {} };', /did you mean needs/],
  ['export default { name: "a", needs: ["maps"], create() {} };', /"maps" is not one of the needs/],
  ['export default { name: "a", parameters: { p: 1 }, create() {} };', /parameters.p must be an object/],
  ['export default { name: "a", replacement: "lur", create() {} };', /no replacement "lur"/],
  ['export default { name: "lce", create() {} };', /built-in's name/],
  ['\nexport default {;', /mine.ts:2: the plug-in does not load/],
  ['\n\nthrow new Error("boom");', /mine.ts:3: the plug-in does not load: boom/],
])('refuses the plug-in %j', (code, message) =>
  expect(loadStrategy(join(scratch({ 'mine.ts': code }), 'mine.ts'))).rejects.toThrow(message),
);

it('lists what a plug-in imports among its sources', async () => {
  const folder = scratch({
    'a.ts': "import { name } from './b.js';\nexport default { name, create: () => ({ victim: () => 0 }) };",
    'b.ts': "export const name: string = 'b';",
  });
  const { scheme, spec, file } = await loadReplacement(join(folder, 'a.ts'));
  expect([scheme.name, spec, [...file.opened.keys()]]).toEqual(['b', join(folder, 'a.ts'), [join(folder, 'b.ts')]]);
});

const line = timelineOf({
  nodes: 4,
  contacts: [
    [0, 1],
    [1, 2],
  ],
});
const running = (create, set) =>
  replayed(line, {
    strategy: { name: 'test', create },
    requests: [[1, 1, 1]],
    set: { 'Forwarding.mode': 'shortest-path', ...set },
  });

it('charges a push like any transfer, and pushes only what a node has to a neighbour', async () => {
  const accepted = [];
  const create = ({ control }) => ({
    onData: () =>
      accepted.push(
        ...[
          [1, 2, 1],
          [1, 2, 1],
          [1, 3, 1],
          [1, 2, 7],
        ].map((push) => !!control.push(...push)),
      ),
  });
  expect(await running(create, { 'Forwarding.transfer': 'whole' })).toMatchObject({
    bytes_sent: 2000,
    held: [[], [], [1], []],
  });
  expect(accepted).toEqual([true, false, false, false]);
});

it.each([
  [
    'stores an Interest',
    ({ control }) => ({ onInterest: (interest) => control.store(interest) }),
    /store\(\) takes the packet/,
  ],
  ['looks ahead', ({ view }) => ({ onData: ({ node }) => view.locate(node, {}, view.now + 1) }), /only the past/],
  ['misspells a hook', () => ({ ondata() {} }), /did you mean onData/],
])('stops a scheme that %s', (_, create, message) => expect(running(create)).rejects.toThrow(message));
