import { writeFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { contactsCsv, outcomesIn, plugin, workspace } from './support.js';

/** Calls `edit` as the timeline with this number is about to be built. */
function atTimeline(number, edit) {
  let built = 0;
  return { onProgress: ({ building }) => building && ++built === number && edit() };
}

describe('a file that is edited during a sweep', () => {
  it("runs as it was digested, if it is a plug-in's own", async () => {
    const { sweep, at } = workspace({ 'mine.mjs': plugin('mine') });
    const edit = () => writeFileSync(at('mine.mjs'), plugin('mine', 'return {};'));
    const { rows } = await sweep({ strategies: ['lce', at('mine.mjs')], ...atTimeline(1, edit) });
    expect(rows[0].metrics.cache_hits).toBeGreaterThan(0);
    expect(rows[1].metrics).toEqual({ ...rows[0].metrics, control_bytes: null });
  });

  it.each([
    ['contacts.csv', contactsCsv(2)],
    ['requests.csv', 'time,node,content\n10,1,1\n20,2,1\n'],
    ['helper.mjs', 'export const caches = false;'],
    ['model/weights.json', '[2]'],
  ])('stops the sweep, and nothing made from it is journalled: %s', async (name, content) => {
    const { sweep, at } = workspace({
      'requests.csv': 'time,node,content\n10,1,1\n300,2,1\n500,3,1\n',
      'helper.mjs': 'export const caches = true;',
      'model/weights.json': '[1]',
      'mine.mjs': `import { caches } from './helper.mjs';\n${plugin('mine', 'if (!caches) return {};', `files: ['model'],`)}`,
    });
    const grid = {
      strategies: [at('mine.mjs')],
      set: { 'Request.file': at('requests.csv') },
      vary: { 'Trace.end': '600,900' },
    };
    const edited = sweep({ ...grid, out: at('out'), ...atTimeline(2, () => writeFileSync(at(name), content)) });
    await expect(edited).rejects.toThrow(`${at(name)}: this file changed during the sweep`);
    expect(outcomesIn(at('out', 'journal.jsonl'))).toHaveLength(1);
  });

  it('is noticed though it is put back before the run ends', async () => {
    const swaps = `const fs = process.getBuiltinModule('node:fs');
      for (const text of ['[2]', '[1]']) fs.writeFileSync(context.params.model, text);`;
    const fields = `parameters: { model: { default: '' } }, files: (params) => [params.model],`;
    const { sweep, at } = workspace({ 'model.json': '[1]', 'mine.mjs': plugin('mine', swaps, fields) });
    const swept = sweep({ strategies: [at('mine.mjs')], set: { 'mine.model': at('model.json') } });
    await expect(swept).rejects.toThrow('model.json: this file changed during the sweep');
  });

  it('does no harm if it is only saved again', async () => {
    const { sweep, at } = workspace();
    const save = () => writeFileSync(at('contacts.csv'), contactsCsv());
    expect((await sweep({ vary: { 'Trace.end': '600,900' }, ...atTimeline(2, save) })).rows).toHaveLength(2);
  });
});

it('makes the runs of a plug-in again when a file that it declares has changed', async () => {
  const { sweep, at } = workspace({ 'model.json': '[1]', 'mine.mjs': plugin('mine', '', `files: ['model.json'],`) });
  const options = { strategies: ['lce', at('mine.mjs')], out: at('out') };
  await sweep(options);
  expect(await sweep(options)).toMatchObject({ made: 0 });
  writeFileSync(at('model.json'), '[2]');
  expect(await sweep(options)).toMatchObject({ made: 1 });
});
