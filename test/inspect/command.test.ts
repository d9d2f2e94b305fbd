import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { inspect } from '../../src/inspect/index.js';
import { chromiumPath, openInChromium } from '../support/browser.js';
import { root, scratch, waycache } from '../support/cli.js';

const CONTACTS = 'a,b,start,end\nann,bob,0,10\nann,bob,30,50\nbob,cy,40,100\n';
const inspectOnly = (files, name = Object.keys(files)[0]) => inspect([join(scratch(files), name)]);

test('prints words, or JSON alone, on standard output', () => {
  const text = waycache(['inspect', '-'], { input: CONTACTS });
  expect(text.stdout).toMatch(/^Contacts +3 between 2 pairs/m);
  const cwd = scratch({ 'c.csv': `${CONTACTS}cy,dee,soon,later\n` });
  const json = waycache(['inspect', 'c.csv', '--json', '--from', 'contacts-csv', '--skip-bad-rows'], { cwd });
  const facts = JSON.parse(json.stdout);
  expect(facts).toMatchObject({ format: 'contacts-csv', nodes: 3, contacts: 3, start: 0, end: 100 });
  expect(json.stderr).toBe(`warning: ${facts.warnings[0]}\n`);
});

test('never writes the page over an input', async () => {
  const folder = scratch({ 'c.csv': CONTACTS, 'settings.txt': 'Trace.file = c.csv\n' });
  const html = join(folder, 'c.csv');
  await expect(inspect([html], { html })).rejects.toThrow('this is an input');
  await expect(inspect([join(folder, 'settings.txt')], { html })).rejects.toThrow('this is an input');
  expect(readFileSync(html, 'utf8')).toBe(CONTACTS);
});

test('says what is in an attribute table, in forms and in a road network', async () => {
  const table = await inspectOnly({ 'p.csv': 'id,city,languages\n1,Bonn,de|en\n2,Bonn,de\n3,,\n' });
  expect(table).toMatchObject({ format: 'attribute-table', nodes: 3, contacts: 0, start: null, social: { nodes: 2 } });
  expect(table.social.attributes[1]).toMatchObject({ values: 2, commonest: [{ value: 'de', nodes: 2 }, { nodes: 1 }] });

  for (const name of ['set', 'set/forms']) {
    const forms = await inspectOnly({ 'set/forms/1.dat': 'city=4\n', 'set/forms/2.dat': 'city=\n' }, name);
    expect(forms).toMatchObject({ format: 'haggle-forms', nodes: 2, social: { nodes: 1 } });
  }
  const map = await inspectOnly({ 'roads.wkt': 'LINESTRING (0 0, 30 40)\n' });
  expect(map.roads).toMatchObject({ junctions: 2, segments: 2, length: 100 });
});

test.each([
  ['a trace that lacks a column', 'id,time,x,kind\nann,0,5,car\n'],
  ['a trace with unknown names', 'id,when,how,far,on,it\nann,0,5,6,7,8\nann,1,5,6,7,8\n'],
  ['prose', 'Dear user, hello\nand, goodbye\n'],
])('%s does not pass for an attribute table', async (_, text) => {
  await expect(inspectOnly({ 'odd.csv': text })).rejects.toMatchObject({ name: 'InputError' });
});

test.skipIf(!chromiumPath)('the page draws the map and the charts, and keeps names as text', async () => {
  const name = '<script>alert(1)</script>';
  const rows = [0, 1, 2, 3, 4].flatMap((time) => [`${time},${name},${200 + time * 30},400`, `${time},bus,260,405`]);
  const folder = scratch({ 'a&b.csv': `time,id,x,y\n${rows.join('\n')}\n` });
  const overrides = { 'Trace.range': 40, 'Trace.network': join(root, 'traces', 'grid.net.xml.gz') };
  await inspect([join(folder, 'a&b.csv')], { overrides, html: join(folder, 'page.html') });
  expect(readFileSync(join(folder, 'page.html'), 'utf8')).not.toMatch(/NaN[, "]|undefined/);

  const { page, problems } = await openInChromium(join(folder, 'page.html'));
  expect(await page.title()).toBe('a&b.csv');
  expect(await page.locator('[aria-label=Map] title').allTextContents()).toEqual([name, 'bus']);
  expect(await page.locator('figcaption').allTextContents()).toContain('Contact duration');
  expect(problems).toEqual([]);
});

test('the page says when nothing is suspect, and its map is not shrunk by one far position', async () => {
  const pageOf = async (lastX) => {
    const rows = Array.from({ length: 40 }, (_, row) => `${row >> 1},${row % 2},${500 + row},${row}\n`);
    const folder = scratch({ t: `time,id,x,y\n${rows.join('')}20,0,${lastX},39\n20,1,539,39\n` });
    await inspect([join(folder, 't')], { html: join(folder, 'page.html') });
    return readFileSync(join(folder, 'page.html'), 'utf8');
  };
  const [clean, jumpy] = [await pageOf(539), await pageOf(900_000)];
  const mapSize = (page) => /viewBox="([^"]*)"[^>]*aria-label="Map"/.exec(page)[1];
  expect([clean, jumpy].map((page) => page.includes('Nothing suspect'))).toEqual([true, false]);
  expect(mapSize(jumpy)).toBe(mapSize(clean));
  expect(jumpy).toContain('far positions lie outside the map');
});
