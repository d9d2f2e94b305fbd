import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { ColumnBuilder } from '../../src/timeline/column.js';
import { readTimelineFile, saveTimeline } from '../../src/timeline/file.js';
import { pack, unpack } from '../../src/timeline/share.js';
import { root, scratch } from '../support/cli.js';
import { timelineOf } from '../support/timeline.js';

const timeline = timelineOf({
  nodes: 2,
  contacts: [
    [0, 1, 1.5, 7],
    [0, 1, 9],
  ],
  tracks: [
    [[0, 1, 2]],
    [
      [0, 3, 4],
      [5, 6, 7],
    ],
  ],
});

async function saved() {
  const path = join(scratch(), 'a.timeline');
  await saveTimeline(timeline, path);
  return path;
}

it('comes back from its file unchanged', async () => {
  expect(await readTimelineFile(await saved())).toEqual(timeline);
});

it('opens a stored file of version 1, with samples, roads and attributes', async () => {
  const { nodes, contacts, tracks, roads, social } = await readTimelineFile(
    join(root, 'test/fixtures/samples-v1.timeline'),
  );
  expect([nodes.ids, nodes.groups[2], [...nodes.presentUntil]]).toEqual([
    ['a', 'b', 'r'],
    { name: 'rsu', role: 'rsu' },
    [Infinity, 12, Infinity],
  ]);
  const rows = Array.from(contacts.start, (start, i) => [contacts.a[i], contacts.b[i], start, contacts.end[i]]);
  expect(rows).toEqual([
    [0, 1, 10, 11],
    [1, 2, 10, 12],
    [0, 2, 12, Infinity],
  ]);
  expect([[...tracks.x], tracks.segmentIds, [...roads.length]]).toEqual([[0, 10, 20, 30, 200, 115], ['e'], [300]]);
  expect([social.attributes[0].values, [...social.attributes[0].codes]]).toEqual([
    ['de', 'fr'],
    [0, 1, 1],
  ]);
});

it('opens a stored file of version 2, with its rates', async () => {
  const { givenRates, contacts } = await readTimelineFile(join(root, 'test/fixtures/rates-v2.timeline'));
  expect([givenRates, [...contacts.end]]).toEqual([{ byDistance: [20_000, 5000] }, [10]]);
});

it('refuses a file that is cut or damaged anywhere', async () => {
  const path = await saved();
  const whole = readFileSync(path);
  for (let at = 0; at < whole.length; at += 7) {
    writeFileSync(path, whole.subarray(0, at));
    await expect(readTimelineFile(path)).rejects.toThrow(/cut short|not a timeline/);
    writeFileSync(path, whole.with(at, whole[at] ^ 1));
    await expect(readTimelineFile(path)).rejects.toMatchObject({ name: 'InputError' });
  }
});

it('is shared, not copied, on its way to a worker', () => {
  const received = unpack(structuredClone(pack(timeline)));
  expect(received).toEqual(timeline);
  received.contacts.a[0] = 7;
  expect(timeline.contacts.a[0]).toBe(7);
  received.contacts.a[0] = 0;
});

it.each([
  ['no forecast', undefined],
  ['a forecast that is ample', () => 0.1],
  ['a forecast that falls short', () => 1],
])('builds columns across chunks, with %s', (_, progress) => {
  const builder = new ColumnBuilder(Float64Array, progress);
  const expected = Float64Array.from({ length: 700_000 }, (_, i) => i / 2);
  expected.forEach((value) => builder.push(value));
  for (const at of [0, 65_535, 65_536, 300_000, 524_288, 699_999]) builder.set(at, (expected[at] = -builder.get(at)));
  const column = builder.finish();
  expect(column.every((value, i) => value === expected[i]) && column.length).toBe(700_000);
});
