import { join } from 'node:path';
import { expect, test } from 'vitest';
import { addSocial } from '../../src/scenario/social.js';
import { Settings } from '../../src/settings/settings.js';
import { root, scratch } from '../support/cli.js';
import { timelineOf } from '../support/timeline.js';

/** Each node's profile, as {attribute: values}. */
async function profiles(path, timeline = timelineOf({ nodes: 3 }), more = {}) {
  const { social } = await addSocial(timeline, Settings.of({ 'Trace.social': path, ...more }), () => {});
  const valuesOf = ({ values, index, codes }, node) =>
    [...codes.subarray(index[node], index[node + 1])].map((code) => values[code]).sort();
  return timeline.nodes.ids.map((_, node) =>
    Object.fromEntries(social.attributes.map((attribute) => [attribute.name, valuesOf(attribute, node)])),
  );
}
const saved = (content) => join(scratch({ table: content }), 'table');

test.each([
  ['a row a person', 'id,city,speaks,email\n0,Köln,"de,en",a@b\n1,Bonn,DE,c@d\n2,,,\n'],
  ['a title, tabs and the id last', 'People\n\ncity\tspeaks\tNode\nKöln\tde;en\t0\nBonn\tde\t1\n\t\t2\n'],
  ['UTF-16 and no name for the id', Buffer.from('\ufeffwho;city;speaks\r0;Köln;de|en\r1;Bonn;de\r2;;\r', 'utf16le')],
  [
    'sigcomm2009',
    '# Format: user_id;key;value\n0;city;Köln\n0;speaks;de\n0;speaks;en\n1;city;Bonn\n1;speaks;de\n2;city;\n',
  ],
])('an attribute table: %s', async (_, content) => {
  expect(await profiles(saved(content))).toEqual([
    { city: ['Köln'], speaks: ['de', 'en'] },
    { city: ['Bonn'], speaks: ['de'] },
    { city: [], speaks: [] },
  ]);
});

test("forms give CCSAMP's six attributes, or those asked for, and never a name", async () => {
  const [forms, timeline] = [join(root, 'traces/forms'), timelineOf({ nodes: 5 })];
  const six = await profiles(forms, timeline);
  expect(Object.keys(six[2])).toEqual(['country', 'city', 'nationality', 'languages', 'affiliation', 'position']);
  expect(six[2].nationality).toEqual(['2', '3']);
  expect(Object.values(six[4]).flat()).toEqual([]);
  expect((await profiles(forms, timeline, { 'Trace.attributes': 'Topics' }))[1]).toEqual({ topics: ['3', '7'] });
  await expect(profiles(forms, timeline, { 'Trace.attributes': 'Name' })).rejects.toThrow(/no attribute name/);
  await expect(profiles(forms, timeline, { 'Trace.attributes': 'citty' })).rejects.toThrow(/did you mean city/);
});

test('nodes without a profile draw the unused ones first, the same each time; roadside units draw none', async () => {
  const table = saved('id,city\n0,own\nx,a\ny,b\nz,c\n');
  const groups = [{ name: 'car' }, { name: 'rsu' }];
  const timeline = timelineOf({ nodes: 5, groups, group: [0, 0, 0, 0, 1] });
  const cities = (await profiles(table, timeline)).map(({ city }) => city.join());
  expect([cities[0], cities.slice(1, 4).sort(), cities[4]]).toEqual(['own', ['a', 'b', 'c'], '']);
  expect((await profiles(table, timeline)).map(({ city }) => city.join())).toEqual(cities);
});

test('the synthetic table has the sizes of the real forms', async () => {
  const all = await profiles(join(root, 'traces/social.csv'), timelineOf({ nodes: 79 }));
  const sizes = Object.keys(all[0]).map((name) => new Set(all.flatMap((profile) => profile[name])).size);
  expect(sizes).toEqual([18, 33, 28, 26, 35, 4]);
  expect(all.filter((profile) => Object.values(profile).flat().length === 0)).toHaveLength(14);
});

test("a person's values may be spread over rows, with or without a header", async () => {
  const [first, second] = await profiles(saved('# Format: user_id;group_id\n0;10\n0;11\n1.0;10\n2;12\n'));
  expect([first, second]).toEqual([{ group_id: ['10', '11'] }, { group_id: ['10'] }]);
  expect((await profiles(saved('0;10\n0;11\n1;10\n2;12\n')))[0]).toEqual({ 'column 2': ['10', '11'] });
});

test('an attribute that is called as an id might be stays an attribute', async () => {
  expect((await profiles(saved('id,vehicle\n0,car\n1,car\n2,bus\n')))[2]).toEqual({ vehicle: ['bus'] });
});

test('the tables of attributes in a data set are read together, and its trace is not', async () => {
  const folder = scratch({
    'participants.csv': '# Format: user_id;key;value\n0;city;Oslo\n1;city;Oslo\n2;city;Bern\n',
    'interests.csv': '# Format: user_id;group_id\n0;10\n',
    'proximity.csv': '# Format: timestamp;user_id;seen_user_id\n5;0;1\n',
  });
  expect((await profiles(folder))[0]).toEqual({ city: ['Oslo'], group_id: ['10'] });
});

test('bad sources are refused with their line', async () => {
  await expect(profiles(saved('id,city\n0,a\n,b\n'))).rejects.toThrow(/table:3: the id is empty/);
  await expect(profiles(saved('id,city\n'))).rejects.toThrow(/no social attributes/);
  await expect(profiles(scratch({ '1.dat': 'city=1\nstray\n' }))).rejects.toThrow(/1\.dat:2: expected key=value/);
  await expect(profiles(scratch())).rejects.toThrow(/no forms/);
});

test('drawn profiles can be dealt by group, with the same values overall', async () => {
  const table = saved(`id,city\n${Array.from({ length: 12 }, (_, i) => `p${i},${'abc'[i % 3]}`).join('\n')}`);
  const groups = ['x', 'y', 'z'].map((name) => ({ name }));
  const timeline = timelineOf({ nodes: 12, groups, group: Uint32Array.from({ length: 12 }, (_, node) => node >> 2) });
  const cities = async (share) =>
    (await profiles(table, timeline, { 'Trace.socialByGroup': share })).flatMap(({ city }) => city).join('');
  expect(await cities(1)).toBe('aaaabbbbcccc');
  expect(await cities(0)).not.toBe('aaaabbbbcccc');
  expect([...(await cities(0.5))].sort().join('')).toBe('aaaabbbbcccc');
});
