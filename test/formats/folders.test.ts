import { describe, expect, test } from 'vitest';
import { scratch } from '../support/cli.js';
import { tarOf, zipOf } from './archives.js';
import { fileOf, read, readText } from './support.js';

const LOG = 'time,x,y\n0,500,0\n';
const logs = (names) => Object.fromEntries(names.split(' ').map((name) => [name, LOG]));
const idsOf = async (files, keys) => (await read(scratch(files), keys)).nodes.ids.join(' ');

describe('the node of a file', () => {
  test.each([
    ['u/day1.csv u/day2.csv v/day1.csv v/day2.csv', 'u v'],
    ['u/2031-03-01.csv u/2031-03-02.csv v/2031-03-05.csv', 'u v'],
    ['u/day1/log.csv u/day2/log.csv v/day1/log.csv', 'u v'],
    ['u/gps/log.csv v/gps/log.csv', 'u v'],
    ['id=7/day=d1/part-0.csv id=7/day=d2/part-0.csv id=8/day=d1/part-1.csv', '7 8'],
    ['day=d1/id=7/0.csv day=d2/id=7/0.csv day=d2/id=8/0.csv', '7 8'],
    ['cars/a.csv cars/b.csv bikes/c.csv', 'a b c'],
    ['day1.csv day2.csv', 'day1 day2'],
  ])('among %s is one of %s', async (names, ids) => {
    expect(await idsOf(logs(names))).toBe(ids);
  });

  test('must be named where files of different folders would become one', async () => {
    const files = logs('p/1.csv p/2.csv q/1.csv');
    await expect(idsOf(files)).rejects.toThrow(/p\/1 and q\/1 may be one node or two; --id-from/);
    const chosen = await Promise.all(['file', 'folder', 'path'].map((idFrom) => idsOf(files, { idFrom })));
    expect(chosen).toEqual(['1 2', 'p q', 'p/1 p/2 q/1']);
  });

  test('goes before the ids of recordings that each count from 1', async () => {
    const recording = 'time,id,x,y\n0,1,500,0\n';
    expect(await idsOf({ 'am.csv': recording, 'pm.csv': recording }, { idFrom: 'file' })).toBe('am:1 pm:1');
  });
});

describe('no file is dropped in silence', () => {
  const outcome = async (path) => {
    const { nodes, warnings } = await read(path);
    return [nodes.ids.join(' '), warnings.map((text) => /left out .*/.exec(text)[0]).join()];
  };

  test.each([
    ['a zipped file beside plain ones', { 'c.csv.zip': zipOf({ 'c.csv': LOG }) }, 'a c', /^$/],
    ['an archive beside its own files', { 'all.tar': tarOf({ 'all/a.csv': LOG, README: 'Hi.' }) }, 'a', /^$/],
    ['another archive', { 'more.zip': zipOf(logs('a.csv c.csv')) }, 'a', /more.zip: archives/],
    ['a spreadsheet', { 'c.xlsx': 'PK' }, 'a', /c.xlsx: spreadsheets/],
    [
      'names like those of notes',
      { ...logs('license_77.txt __b.csv'), 'LICENSE-MIT': 'Free.' },
      '__b a license_77',
      /^$/,
    ],
  ])('with %s', async (_, files, ids, warning) => {
    expect(await outcome(scratch({ 'a.csv': LOG, ...files }))).toEqual([ids, expect.stringMatching(warning)]);
  });

  test("with a tar's links", async () => {
    const links = {
      'd/b.csv': { link: 'd/a.csv' },
      'd/c.csv': { symlink: 'a.csv' },
      'd/e.csv': { symlink: '../z.csv' },
    };
    expect(await outcome(fileOf(tarOf({ 'd/a.csv': LOG, ...links })))).toEqual([
      'a b c',
      expect.stringMatching(/e.csv: links/),
    ]);
  });
});

test('a zip that is packed in a way that is not read says so', async () => {
  await expect(readText(zipOf(logs('a.csv'), 99, 9))).rejects.toThrow(/packed with Deflate64.*unpack it first/);
});
