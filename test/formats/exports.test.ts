// test/bench/exports.bench.js loads the exports in the real programs. These tests keep what it found out.
import { readFileSync } from 'node:fs';
import { gunzipSync } from 'node:zlib';
import { parquetWriteBuffer } from 'hyparquet-writer';
import { describe, expect, test } from 'vitest';
import { contactsOf, converted, fileOf, GRID, read, readText, staysOf } from './support.js';

const JUMP =
  '$node_(0) set X_ 0\n$node_(0) set Y_ 0\n$ns_ at 2 "$node_(0) set X_ 50"\n$ns_ at 3 "$node_(0) setdest 60 0 10"\n';

describe('ns-2', () => {
  test('brings a node back by a setdest while it is away, since ns-3 applies a timed set X_ from the start', async () => {
    const rows = 'time,id,x,y\n0,a,500,0\n0,b,0,0\n1,b,0,0\n2,b,0,0\n3,a,900,0\n3,b,0,0\n';
    const { text } = await converted(fileOf(rows), 'ns2');
    expect(text.match(/^\$ns_.*/gm)).toEqual(['$ns_ at 1 "$node_(0) setdest 900 0 200"']);
  });

  test('makes a jump a dash that ends on time', async () => {
    const { text, out } = await converted(fileOf(JUMP), 'ns2');
    expect(text).toMatch(/^\$ns_ at 1.999 "\$node_\(0\) setdest 50 0 500\d\d/m);
    const { time, x } = (await read(out)).tracks;
    expect(x[time.indexOf(2)]).toBe(50);
  });

  const vehicle = (id, start, x) =>
    `$node_(${id}) set X_ ${x}\n$node_(${id}) set Y_ 0.0\n$node_(${id}) set Z_ 0\n` +
    [0, 1]
      .map((step) => `$ns_ at ${start + step}.0 "$node_(${id}) setdest ${x + 5 * step} 0.0 ${5 * step}"\n`)
      .join('');

  test("from SUMO's exporter holds each vehicle only while it drives, under its own id", async () => {
    const script = vehicle('car.1', 7200, 300) + vehicle('bus#2', 7260, 310);
    const timeline = await readText(script);
    expect([timeline.start, contactsOf(timeline), staysOf(timeline, 'car.1')]).toEqual([7200, [], [[7200, 7202]]]);
    expect(contactsOf(await readText(script, { setdest: 'goal' }))).toEqual(['bus#2 car.1 0 Infinity']);
  });

  test('starts with the first node of its activity file', async () => {
    const activity = fileOf(
      '$ns_ at 7200.0 "$g(0) start"; # SUMO-ID: v0\n$ns_ at 7202.0 "$g(0) stop"; # SUMO-ID: v0\n',
    );
    for (const setdest of ['goal', 'sample']) {
      const { start, end } = await readText(vehicle(0, 7200, 300), { activity, setdest });
      expect([start, end]).toEqual([7200, 7202]);
    }
  });
});

test('BonnMotion gets the name of a model, and no two points at one time', async () => {
  const { files } = await converted(fileOf(JUMP), 'bonnmotion', { name: 'a.movements.gz' });
  expect(gunzipSync(readFileSync(files[0])).toString()).toBe('0 0 0 1.999 0 0 2 50 0 3 50 0 4 60 0\n');
  expect(readFileSync(files[1], 'utf8')).toMatch(/^model=\w+\n/);
});

describe('Parquet', () => {
  test.each(['parquet', 'sumo-parquet', 'contacts-parquet'])('keeps the contacts as %s', async (format) => {
    const keys = { end: 60 };
    const back = await read((await converted(GRID, format, { keys })).out);
    expect(back.format).toBe('parquet');
    expect(contactsOf(back, undefined, 60)).toEqual(contactsOf(await read(GRID, keys), undefined, 60));
  });

  test('holds contacts where there are no positions, and ids as they were', async () => {
    const { out } = await converted(fileOf('a,b,start,end\n"=1,""x""",#é,0,5\n'), 'parquet');
    expect(contactsOf(await read(out))).toEqual(['#é =1,"x" 0 5']);
  });

  test('is read with timestamps and long integers, and refused if it is cut', async () => {
    const columnData = [
      { name: 'user_id', type: 'INT64', data: [2n ** 60n, 2n ** 60n + 1n] },
      { name: 'timestamp', type: 'TIMESTAMP', data: [new Date(1500), new Date(1500)] },
      ...['x', 'y'].map((name) => ({ name, type: 'DOUBLE', data: [500, 510] })),
    ];
    const bytes = Buffer.from(parquetWriteBuffer({ columnData }));
    expect(contactsOf(await readText(bytes))).toEqual(['1152921504606846976 1152921504606846977 1.5 Infinity']);
    await expect(readText(bytes.subarray(0, -20))).rejects.toThrow(/Parquet file is cut short or damaged/);
  });
});
