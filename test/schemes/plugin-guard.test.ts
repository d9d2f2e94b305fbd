import { join } from 'node:path';
import { expect, it } from 'vitest';
import { describeFailure } from '../../src/simulation/failure.js';
import { loadTimeline, replay } from '../../src/library.js';
import { contactsCsv } from '../experiment/support.js';
import { scratch } from '../support/cli.js';

async function attempt(body, flag = 'strategy') {
  const text = `import { defineReplacement, defineStrategy } from 'waycache';\n// onData, victim()\n${body}`;
  const folder = scratch({ 'contacts.csv': contactsCsv(), 'mine.mjs': text });
  const [timeline, path] = [await loadTimeline(join(folder, 'contacts.csv')), join(folder, 'mine.mjs')];
  const set = { 'Content.count': 20, 'Cache.size': '20%' };
  const [made, lce] = [
    replay(timeline, { set, strategy: 'lce', [flag]: path }),
    replay(timeline, { set, strategy: 'lce' }),
  ];
  return { lce: await lce, made: await made.catch((error) => describeFailure(error, path).replace(folder, '')) };
}

const strategy = (hooks, fields = '') =>
  `export default defineStrategy({ name: 'mine', ${fields} create: ({ control, params, view }) => (\n${hooks}) });`;

it.each([
  [
    strategy('{ async onData(data) { await 0; control.store(data); } }'),
    /mine.mjs:4: onData is async, but hooks must be synchronous/,
  ],
  [strategy('{ onData: () => Promise.reject(new Error("late")) }'), /mine.mjs:4: onData returns a promise/],
  [strategy('{ *onData() {} }'), /mine.mjs:4: onData is a generator/],
  [strategy('new (class { async onData() {} })()'), /mine.mjs:4: onData is async/],
  [strategy('{ policy: { victim: async (_, copy) => copy } }', `replacement: 'own',`), /mine.mjs:4: victim is async/],
  [strategy('{ afterTraining() { control.every(9, async () => {}); } }'), /given an async function.*mine.mjs:4/],
  [`export default { name: 'mine', async create() { return {}; } };`, /mine.mjs:3: create is async/],
  [strategy('{ onMessage() {} }'), /mine.mjs:4: there is no hook onMessage. The hooks are .*onData/],
  [strategy('new (class { onDate() {} })()'), /mine.mjs:4: there is no hook onDate; did you mean onData/],
  [strategy('undefined'), /mine.mjs:3: create\(\) must return an object/],
  [
    strategy('{ onData: () => params.treshold }', 'parameters: { threshold: { default: 1 } },'),
    /no params.treshold; did you mean threshold.*mine.mjs:4/,
  ],
  [strategy('{}', 'check: (params) => params.x,'), /mine.mjs:3: check\(\) failed: there is no params.x/],
  [
    strategy('{ onData: ({ node }) => view.locate(node) }'),
    /view.locate\(node, into\) is missing the argument into.*new Motion.*mine.mjs:4/,
  ],
  [
    strategy('{ onData: ({ node }) => view.stores.holds(node) }'),
    /holds\(node, item\) is missing the argument item.*mine.mjs:4/,
  ],
  [strategy('{ onData: () => control.store() }'), /control.store\(packet\) is missing the argument packet.*mine.mjs:4/],
  [strategy('{ victim: (_, copy) => copy }'), /mine.mjs:4: this is a replacement policy.*--replacement/],
  [
    `export default defineReplacement({ name: 'mine', create: () => ({}) });`,
    /mine.mjs:3: this is a replacement policy/,
  ],
])("refuses a mistake at the user's own line: %s", async (body, message) => {
  expect((await attempt(body)).made).toMatch(message);
});

it('refuses a strategy that is given as a policy', async () => {
  expect((await attempt(strategy('{ onData() {} }'), 'replacement')).made).toMatch(
    /mine.mjs:3: .*victim\(\).*--strategy/,
  );
});

it('leaves alone a class with private state, an automatic parameter and the moving clock', async () => {
  const hooks = `new (class { #since = view.now; onceLater() { return view.now > this.#since; }
    onData(data) { if (params.limit === undefined && JSON.stringify(params) && this.onceLater()) control.store(data); } })()`;
  const { made, lce } = await attempt(strategy(hooks, `parameters: { limit: { default: 1, automatic: 'none' } },`));
  expect(lce.metrics.cache_hits).toBeGreaterThan(0);
  expect(made.metrics).toEqual({ ...lce.metrics, control_bytes: null });
});
