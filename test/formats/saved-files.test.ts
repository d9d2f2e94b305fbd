import { gzipSync } from 'node:zlib';
import fc from 'fast-check';
import iconv from 'iconv-lite';
import { describe, expect, test } from 'vitest';
import { decodeText } from '../../src/io/decode.js';
import { decimalAt, parseTime } from '../../src/io/numbers.js';
import { readTable } from '../../src/io/table.js';
import { zipOf } from './archives.js';
import { contactsOf, fcdOf, fileOf, readText } from './support.js';

/** Two bzip2 streams in a row, as parallel compressors write: a header and a row, then one more row. */
const BZIP2 = Buffer.from(
  'QlpoOTFBWSZTWakZXkgAAAnZgAAQAARCACYiBGAgADEDQNAamnoaR6MioSalYR7/WaI0XckU4UJCpGV5IEJaaDkxQVkmU1ngzOixAAADWQAAEAAEYgAQACAAIYAMAYylug4u5IpwoSHBmdFi',
  'base64',
);

const CLEAN = 'time,id,x,y\n0,Zoë,1200.5,2.25\n0,bus,1300.5,2.25\n1,Zoë,1200.25,2.25\n1,bus,1300.5,2.25\n';
const eachLine = (change) => CLEAN.trim().split('\n').map(change).join('\n');

const SAVED = {
  'a byte-order mark': `\ufeff${CLEAN}`,
  'UTF-16': iconv.encode(CLEAN, 'utf16le', { addBOM: true }),
  'UTF-16, big-endian and unmarked': iconv.encode(CLEAN, 'utf16be'),
  'Windows-1252': iconv.encode(CLEAN, 'windows-1252'),
  'accents as macOS stores them': CLEAN.normalize('NFD'),
  CR: CLEAN.replaceAll('\n', '\r'),
  CRLF: CLEAN.replaceAll('\n', '\r\n'),
  tabs: CLEAN.replaceAll(',', '\t'),
  spaces: CLEAN.replaceAll(',', '  '),
  'spaces after commas': CLEAN.replaceAll(',', ', '),
  'semicolons and decimal commas': `sep=;\n${CLEAN.replaceAll(',', ';').replaceAll('.', ',')}`,
  'blank rows': `${CLEAN.replaceAll('\n', '\n \n')},,,\n`,
  'a title': `Run 7, "final\n\n${CLEAN}`,
  'quotes and an empty column': eachLine((line) => `"${line.replaceAll(',', '","')}",`),
  'other names, case and order': eachLine((line) => line.split(',').reverse().join()).replace('id,time', 'ID,Time (s)'),
  gzip: gzipSync(CLEAN),
  zip: zipOf({ 'README.txt': 'hello', 'data/trace.csv': CLEAN }),
  'gzip in zip': zipOf({ 'trace.csv.gz': gzipSync(CLEAN) }),
};

async function rowsOf(content, shape = { columns: { time: [], id: [], x: [], y: [] } }) {
  const rows = [];
  await readTable(fileOf(content), shape, (row) => rows.push([row.time('time'), row.text('id'), row.number('x')]));
  return rows;
}

describe.each(Object.entries(SAVED))('a file with %s', (_, content) => {
  test('is the same trace and the same table', async () => {
    const timeline = await readText(content);
    expect(contactsOf(timeline)).toEqual(['Zoë bus 0 1']);
    expect([...timeline.tracks.x]).toEqual([1200.5, 1200.25, 1300.5, 1300.5]);
    expect((await rowsOf(content)).join(' ')).toBe('0,Zoë,1200.5 0,bus,1300.5 1,Zoë,1200.25 1,bus,1300.5');
  });
});

test('bzip2 is read through all its streams', async () => {
  expect(contactsOf(await readText(BZIP2))).toEqual(['a b 0 Infinity']);
});

test('a cut or damaged archive is refused', async () => {
  const damaged = zipOf({ 'a.csv': CLEAN });
  damaged[damaged.indexOf('1200.5')] ^= 2;
  for (const content of [gzipSync(CLEAN).subarray(0, -6), BZIP2.subarray(0, -9), damaged]) {
    await expect(readText(content)).rejects.toThrow(/cut short or damaged/);
  }
  await expect(rowsOf(zipOf({ 'a.csv': CLEAN, 'b.csv': CLEAN }))).rejects.toThrow(/holds 2 files \(a.csv, b.csv\)/);
});

test('a cut gzip file keeps its whole rows, if asked', async () => {
  const rows = Array.from({ length: 3000 }, (_, time) => `${time} a ${500 + time} 0 1\n`).join('');
  const packed = gzipSync(rows);
  const { end, tracks } = await readText(packed.subarray(0, packed.length / 2), { skipBadRows: true });
  expect(end).toBeGreaterThan(1000);
  expect(tracks.x.at(-1)).toBe(500 + end);
});

test('lines are counted across chunks, whatever ends them', async () => {
  const steps = Array.from({ length: 4000 }, (_, time) => [time, [['a'.repeat(300), time < 3999 ? 500 : 'x', 0]]]);
  for (const end of ['\r\n', '\r']) {
    await expect(readText(fcdOf(steps).replaceAll('\n', end))).rejects.toThrow(/trace:12000: x is/);
    const rows = steps.map(([time, [[, x]]]) => `${time} ${'a'.repeat(300)} ${x} 0 0${end}`);
    await expect(readText(rows.join(''))).rejects.toThrow(/trace:4000: x is/);
  }
});

test('an ambiguous file is refused, or warned of, with the key that settles it', async () => {
  const commas = 'time\tid\tx\ty\n0\ta\t1,200\t300\n';
  await expect(readText(commas)).rejects.toThrow(/trace:2: the comma in 1,200 .*Trace.decimal/);
  expect((await readText(commas, { decimal: 'comma' })).tracks.x[0]).toBe(1.2);
  const cyrillic = iconv.encode(CLEAN.replaceAll('Zoë', 'Зоя'), 'windows-1251');
  expect((await readText(cyrillic)).warnings.join()).toMatch(/Trace.encoding/);
  expect((await readText(cyrillic, { encoding: 'windows-1251' })).nodes.ids).toContain('Зоя');
});

test('a table names the line of a fault, past blank rows and cells of two lines', async () => {
  await expect(rowsOf('Title\n\ntime,id,x,y\n0,"a\nb",1,2\n\n1,a,#N/A,2\n')).rejects.toThrow(/trace:7: x is "#N\/A"/);
  await expect(rowsOf('time,id,x,y\n0,a,1,2\n0,a,1,5,2\n')).rejects.toThrow(/trace:3: expected 4 values, found 5/);
  await expect(rowsOf('time,id,x,y\n0,a,1,2\n0,"a,1,2\n')).rejects.toThrow(/trace:3: a quote opens/);
  expect(await rowsOf('5 a 1\n', { columns: { time: [], id: [], x: [] }, headerless: true })).toEqual([[5, 'a', 1]]);
});

test('a long table goes on in order, and counts its lines, when a quote comes late', async () => {
  const plain = `time,id,x,y\n${`0,${'a'.repeat(500)},1,2\n`.repeat(3000)}1,"b,c",3,4\n`;
  expect((await rowsOf(plain)).slice(-2).map(([, id, x]) => [id.length, x])).toEqual([
    [500, 1],
    [3, 3],
  ]);
  await expect(rowsOf(`${plain}2,d,x,4\n`)).rejects.toThrow(/trace:3003: x is/);
});

test('text keeps its UTF-8 beside a stray legacy byte', () => {
  expect(decodeText(Buffer.concat([Buffer.from('é '), Buffer.of(0x80)]))).toBe('é €');
});

test('numbers are read to the last bit', () => {
  const digits = (minLength, maxLength) => fc.string({ unit: fc.constantFrom(...'0123456789'), minLength, maxLength });
  const property = fc.property(fc.constantFrom('', '-'), digits(1, 9), digits(0, 22), (sign, whole, fraction) => {
    const text = `${sign}${whole}.${fraction}`;
    return decimalAt(Buffer.from(` ${text}5`), 1, text.length + 1) === Number(text);
  });
  fc.assert(property, { seed: 1, numRuns: 10_000 });
  for (const text of ['', '-', '0x10', '1.2.3', 'Infinity', '1e999']) {
    expect(decimalAt(Buffer.from(text), 0, text.length)).toBeNaN();
  }
});

test('times are read as seconds, clocks and dates', () => {
  const times = ['07:00:01.1', '1:00:00:01', '1970-01-02 00:00:01', '1970-01-01T02:00:00+01'];
  expect(times.map((text) => parseTime(text))).toEqual([25201.1, 86401, 86401, 3600]);
});
