import { join } from 'node:path';
import { expect, it } from 'vitest';
import { parseSettings, readSettings } from '../../src/settings/parse.js';
import { Settings } from '../../src/settings/settings.js';
import { number, parseNumber, span } from '../../src/settings/values.js';
import { scratch } from '../support/cli.js';

const settingsOf = (text, run) => new Settings(parseSettings(text, 'a.txt'), run);

it('reads Java properties', () => {
  const text = '# no\n! no\na=1\nb : 2\nc 3\nd = x, \\\n    y\ne\\ f = \\u00e9\\t!\ra = 4\r\nempty =\n';
  expect(settingsOf(text).resolved()).toEqual({ a: '4', b: '2', c: '3', d: 'x, y', 'e f': 'é\t!' });
  expect(settingsOf(text).place('a')).toEqual({ file: 'a.txt', line: 9 });
});

it('falls back from GroupN to Group, past an empty value', () => {
  const settings = settingsOf('Group.speed = 1\nGroup2.speed = 2\nGroup3.speed =');
  expect([1, 2, 3].map((n) => settings.text(`Group${n}.speed`))).toEqual(['1', '2', '1']);
});

it('moves run arrays in step, and fills names', () => {
  const text = 'a = [1; 2; 3;]\nb = [x;y]\nname = r_%%a%%_%%b%%';
  expect([0, 1, 2, 3].map((run) => settingsOf(text, run).filled('name'))).toEqual(['r_1_x', 'r_2_y', 'r_3_x', 'r_1_y']);
});

it.each([
  ['21.6k', 21600],
  ['2M', 2e6],
  ['1GiB', 2 ** 30],
  ['1e3', 1000],
  ['-.5d', -0.5],
  ['1K', undefined],
  ['0x10', undefined],
  ['1,5', undefined],
  ['1e999', undefined],
  ['', undefined],
])('reads the number %j as %s', (text, value) => expect(parseNumber(text)).toBe(value));

it('names the file, the line and the cause of a bad value', () => {
  const settings = settingsOf('\nsize = 5 # five\ngap = 9, 2');
  expect(() => settings.get({ name: 'size', type: number() })).toThrow(
    'a.txt:2: size = 5 # five: expected a number; a comment',
  );
  expect(() => settings.get({ name: 'gap', type: span() })).toThrow(/a.txt:3: .*"low, high"/);
});

it('layers files, and finds a path beside its file though typed with backslashes', () => {
  const folder = scratch({
    'a.txt': 'x = 1\nmap = data\\users\\town.wkt',
    'b.txt': 'x = 2\ngone = no.wkt',
    'data/users/town.wkt': '',
  });
  const settings = readSettings([join(folder, 'a.txt'), join(folder, 'b.txt')]);
  expect([settings.text('x'), settings.path('map')]).toEqual(['2', join(folder, 'data/users/town.wkt')]);
  expect(() => settings.path('gone')).toThrow(/b.txt:2: gone = no.wkt: no such file/);
});
