import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { inspect } from '../../src/inspect/index.js';
import { REQUEST_COLUMNS } from '../../src/io/columns/names.js';
import { parseDate, parseTime } from '../../src/io/numbers.js';
import { readTable } from '../../src/io/table.js';
import { scratch, waycache } from '../support/cli.js';
import { contactsOf, fileOf, readText, rows, staysOf } from './support.js';

describe('units', () => {
  test.each(['x (km),y (km)', 'X [km],Y [km]', 'x_km,y_km', 'xKm,yKm', 'x in km,y in km'])(
    'obeys %s',
    async (place) => {
      const { tracks, contacts } = await readText(rows(`time,id,${place}`, '0,a,1,1', '0,b,9,1.5'));
      expect([[...tracks.x], [...tracks.y], contacts.a.length]).toEqual([[1000, 9000], [1000, 1500], 0]);
    },
  );

  test('gives each column its own', async () => {
    expect(contactsOf(await readText(rows('a,b,start (min),duration_ms', '1,2,2,1500')))).toEqual(['1 2 120 121.5']);
  });

  test("keeps a header's, where the user names the columns", async () => {
    const { tracks } = await readText(rows('wann,wer,ost (km),nord (km)', '0,a,2,1'), { columns: 'time,id,x,y' });
    expect(tracks.x[0]).toBe(2000);
  });

  test('takes a key for the columns that name none, and cuts in the same unit', async () => {
    const table = rows('time,id,x,y', '1900000000000,a,1000,0', '1900000000100,a,1000,0', '1900000000100,b,9000,0');
    await expect(readText(table)).rejects.toThrow(/trace:2: .*Trace.timeUnit=ms/);
    const { end, tracks } = await readText(table, { timeUnit: 'ms', lengthUnit: 'ft', area: '0,0,2000,1' });
    expect([end, [...tracks.x]]).toEqual([1900000000.1, [304.8, 304.8]]);
  });

  test('does not pass over one that it does not know', async () => {
    expect((await readText(rows('time,id,x (px),y (px)', '0,a,500,1'))).warnings.join()).toMatch(/"x \(px\)" names no/);
    await expect(readText(rows('time (km),id,x,y', '0,a,500,1'))).rejects.toThrow(/no known unit of time/);
    await expect(readText('1 CONN 1 2 up\n', { timeUnit: 'ms' })).rejects.toThrow(/this is for tables/);
  });
});

describe('dates', () => {
  test.each([
    ['date,time', '2031-03-01,10:00:00', '2031-03-02,10:00:10'],
    ['time,day', '10:00,2031/3/1', '10:00:10,2031/3/2'],
    ['Date,Time', '01.03.2031,36000', '02.03.2031,36010'],
    ['date,time', '47908,10:00:00', '47909,10:00:10'],
    ['time,timestamp', '10:00:00,1930125600', '10:00:10,1930212010'],
    ['date,-', '2031-03-01T11:00:00+01:00,', '2031-03-02 10:00:10,'],
  ])('count under %s', async (header, first, second) => {
    const { start, end } = await readText(rows(`id,x,y,${header}`, `7,500,0,${first}`, `8,500,0,${second}`));
    expect([start, end]).toEqual([1930125600, 1930212010]);
  });

  test('carry a contact past midnight', async () => {
    const timeline = await readText(rows('a,b,date,start,end', '1,2,1970-01-02,23:59:00,00:01:00'));
    expect(contactsOf(timeline)).toEqual(['1 2 172740 172860']);
  });

  test.each([
    ['date,time', '01/03/2031,10:00:00', /write dates as YYYY-MM-DD/],
    ['datum,time', '2031-03-01,10:00:00', /"datum" holds dates/],
    ['date,uhrzeit', '2031-03-01,10:00:00', /no column is called time/],
    ['month,time', '3,10:00:00', /spread over columns/],
  ])('are refused under %s where they are unclear', async (header, row, cause) => {
    await expect(readText(rows(`id,x,y,${header}`, `7,500,0,${row}`))).rejects.toThrow(cause);
  });

  test("are those of JavaScript's calendar, without the days that do not exist", () => {
    for (const text of ['2032-02-29T23:59:59.739166-03:30', '1969-12-31T00:00:00.5Z', '2031-05-01T08:00+01:00']) {
      expect(parseTime(text)).toBe(Date.parse(text) / 1000);
    }
    expect(parseDate('2031-02-29')).toBeNaN();
  });
});

describe('the column of the node', () => {
  const idsUnder = async (header, ...cells) => {
    const lines = cells.map((ids, row) => `${ids},${row >> 1},500,0`);
    return (await readText(rows(`${header},time,x,y`, ...lines))).nodes.ids.join();
  };

  test('is not one that counts the rows', async () => {
    expect(await idsUnder('id,vehicleId', '0,7', '1,8', '2,7', '3,8')).toBe('7,8');
    expect(await idsUnder('id,user_id', '0,7', '1,8')).toBe('7,8');
    expect(await idsUnder('id,name', '0,p', '1,q', '2,p', '3,q')).toBe('p,q');
    await expect(idsUnder('id,trip_id', '0,7', '1,8', '2,7', '3,8')).rejects.toThrow(/only counts the rows/);
  });

  test('is not a key with gaps either, however long its numbers', async () => {
    expect(await idsUnder('id,trajectory_id', '1,7', '2,8', '5,7', '9,8')).toBe('7,8');
    expect(await idsUnder('id,trajectory_id', 'k9,7', 'k2,8', 'k5,7', 'k1,8')).toBe('7,8');
    await expect(idsUnder('id,run_id', '1,7', '2,8', '5,7', '9,8')).rejects.toThrow(/only counts the rows/);
    const [p, q] = [2n ** 62n + 1n, 2n ** 62n + 2n];
    expect(await idsUnder('id', p, q, p, q)).toBe(`${p},${q}`);
  });

  test("is the file's name in a lone log, unless the rows are those of several nodes", async () => {
    expect((await readText(rows('time,lon,lat', '0,11.5,48.1', '9,11.5,48.1'))).nodes.ids).toEqual(['trace']);
    await expect(idsUnder('boat_id', '7', '8', '7', '8')).rejects.toThrow(/no column id, and "boat_id" may/);
    const shared = rows('boat,time,x,y', 'p,0,500,0', 'q,0,700,0');
    await expect(readText(shared)).rejects.toThrow(/several positions at one time/);
  });

  test('stays id where that is the node', async () => {
    expect(await idsUnder('id,name', '1,bus', '2,bus', '1,bus', '2,bus')).toBe('1,2');
    expect(await idsUnder('id,user_id', '1,7', '2,8', '1,7', '2,8')).toBe('1,2');
  });

  test('must be named where two could be', async () => {
    const both = idsUnder('vehicle_id,user_id', '1,7', '2,8', '1,8', '2,7');
    await expect(both).rejects.toThrow(/trace:1: either "vehicle_id" or "user_id".*Trace.columns/);
  });

  test("holds 1 and 1.0 to be one node, but not 1 and 01, nor the vehicles of SUMO's flows", async () => {
    expect(await idsUnder('id', '1', '2.0', '1.0', '2')).toBe('1,2.0');
    expect(await idsUnder('id', '1', '01')).toBe('01,1');
    expect(await idsUnder('id', '1.1', '1', '1.0')).toBe('1,1.1,1.0');
    expect(contactsOf(await readText(rows('a,b,start,end', '1,2,0,5', '1.0,2.0,9,10')))).toEqual([
      '1 2 0 5',
      '1 2 9 10',
    ]);
  });
});

describe('five values with no header', () => {
  test.each([
    ['contacts', rows('1 2 100 160 1', '1 3 120 170 1', '2 3 130 180 1')],
    ['contacts with fractions', rows('1 2 100.5 160.5 1', '4 3 120.5 170.5 1', '5 7 130.5 180.5 1')],
    ['id before time', rows('1 0 500 0 10', '1 1 510 0 10', '1 2 520 0 10', '2 0 900 0 10', '2 1 910 0 10')],
    ['sightings', rows('100 1 2 2 3', '100 1 3 2 3', '100 1 4 2 3')],
    ['a time in fifth place', rows('1 5 900 100 86400', '2 6 910 100 86401')],
    ['an unknown header behind #', rows('# wann;wer;wo;wie;was', '100;1;900;2;3')],
  ])('are not taken for Cologne when they are %s', async (_, content) => {
    await expect(readText(content)).rejects.toThrow(/trace:1: .*Trace.columns/);
  });

  test.each([
    rows('21600 1344629 12000.123456789 13000.5 8.5', '21600 59609802_1.024043 12010.25 13000.5 0.0'),
    rows('21600 1344629 12000.12 13000.5 8.5', '21600 1344630 12010.25 13000.5 0.0'),
    rows('# a small test run', '0 1 100 200 10', '0 2 150 200 0', '1 1 110 200 10', '1 2 150 200 0'),
  ])('are Cologne where nothing speaks against it (%#)', async (content) => {
    const { format, contacts, warnings } = await readText(content);
    expect([format, contacts.a.length, warnings]).toEqual(['cologne', 1, []]);
  });
});

test('a header behind # counts, with its further columns', async () => {
  const { nodes, tracks } = await readText(rows('# id lane y x time angle', 'a 1 5 900 0 90'));
  expect([nodes.ids, tracks.x[0], tracks.y[0]]).toEqual([['a'], 900, 5]);
});

test('points are read in the order of WKT, or with the latitude first', async () => {
  const table = rows('id,time,position', 'a,0,POINT(10.2001 44.1001)', 'b,0,POINT (10.2002 44.1002)');
  expect((await readText(table)).warnings.join()).toMatch(/longitude 10.2, latitude 44.1/);
  expect((await readText(table, { columns: 'id,time,latlon' })).warnings.join()).toMatch(
    /longitude 44.1, latitude 10.2/,
  );
  await expect(readText(rows('0,a,POINT(1 2)'))).rejects.toThrow(/POINT.*latlon/);
});

describe('one stray row', () => {
  const steps = Array.from({ length: 21 }, (_, step) =>
    ['a', 'b', 'c'].map((id) => `${1.9e9 + 10 * step},${id},500,0`),
  );

  test('a year late is named, and keeps nobody present until then', async () => {
    const timeline = await readText(rows('time,id,x,y', ...steps.flat(), '1931536000,a,500,0'));
    expect(timeline.warnings.join()).toMatch(/trace:65: .*3,200,000 times the usual one.*Trace.end=1900000200/);
    expect(staysOf(timeline, 'b')).toEqual([[1.9e9, 1900000210]]);
  });

  test('among contacts is named too', async () => {
    const contacts = Array.from({ length: 10 }, (_, row) => `1,2,${10 * row},${10 * row + 5}`);
    const { warnings } = await readText(rows('a,b,start,end', '1,3,20,90000000', ...contacts));
    expect(warnings.join()).toMatch(/trace:2: the time 90000000 may be wrong/);
  });

  test.each([
    ['time', rows('time,id,x,y', '0,z,500,0', ...steps.flat())],
    ['place', rows('time,id,lon,lat', '0,z,0,0', ...['a', 'b', 'c'].map((id) => `0,${id},100.5,30.2`))],
  ])('is the bad one even if it is first, by its %s', async (_, content) => {
    await expect(readText(content)).rejects.toThrow(/trace:2: .* from most/);
    expect((await readText(content, { skipBadRows: true })).nodes.ids).toEqual(['a', 'b', 'c']);
  });
});

test('inspect shows its guesses, and takes a list of columns that begins with a dash', async () => {
  const { guesses } = await inspect([fileOf(rows('ts,taxi_id,x_km,y_km,fare', '0,a,1,1,5'))]);
  expect(guesses).toContain('columns: ts as time, taxi_id as id, x_km as x in km, y_km as y in km; not used: fare');
  const table = join(scratch({ t: rows('0,0,a,200,0', '1,0,b,210,0') }), 't');
  const { stdout } = waycache(['inspect', table, '--columns', '-,time,id,x,y']);
  expect(stdout).toMatch(/Contacts +1 between[^]*time, id, x, y; not used: column 1/);
});

test('a list of columns may stop at the last that matters', async () => {
  const table = rows('wann,wer,ost,nord,farbe,art', '0,a,500,0,rot,1', '0,b,520,0,blau,2');
  expect(contactsOf(await readText(table, { columns: 'time,id,x,y' }))).toEqual(['a b 0 Infinity']);
});

test('values under empty headings are passed over, but not those beyond the header', async () => {
  const table = (last) => rows('time,id,x,y,,', '0,a,500,0,,', last);
  expect(contactsOf(await readText(table('0,b,520,0,mean,510')))).toEqual(['a b 0 Infinity']);
  await expect(readText(table('0,b,520,0,,,7'))).rejects.toThrow(/trace:3: expected 4 values/);
  const items = [];
  const log = fileOf(rows('user,movie,time,,', '1,10,5,,', '1,11,6,,3.5'));
  await readTable(log, { columns: REQUEST_COLUMNS }, (row) => items.push(row.text('content')));
  expect(items).toEqual(['10', '11']);
});

test('a row of totals is not taken for a node', async () => {
  await expect(readText(rows('id,time,x,y', 'a,1,500,0', 'a,2,500,0', 'Total,3,1000,0'))).rejects.toThrow(
    /trace:4: .*totals/,
  );
});

test('a length that is taken for a duration draws a warning', async () => {
  const { warnings } = await readText(rows('timestamp,src,dst,protocol,length', '0,1,2,udp,1500'));
  expect(warnings.join()).toMatch(/"length" was taken for a contact's duration/);
});

test('a table of whole routes is told that it has no x and y', async () => {
  const porto = rows(
    '"TRIP_ID","CALL_TYPE","TAXI_ID","TIMESTAMP","POLYLINE"',
    '"1","C","7","19","[[-8.6,41.1],[-8.7,41.2]]"',
  );
  await expect(readText(porto)).rejects.toThrow(/no column x or y.*"POLYLINE" holds a whole route/);
});

describe("SUMO's own tables", () => {
  const ATTRIBUTES = 'id;x;y;type;lane;edge';
  const BODY = ['0.00;;;;;;', '1.00;0;250;5;walker;;e', '1.00;0;200;0;car;e_0;'];

  test.each([`time;${ATTRIBUTES}`, `timestep_time;${ATTRIBUTES.replace(/\w+/g, 'vehicle_$&')}`])(
    'keep empty steps, lanes and persons under %s',
    async (header) => {
      const { format, start, groups, contacts } = await inspect([fileOf(rows(header, ...BODY))]);
      expect([format, start, groups.map(({ name }) => name), contacts]).toEqual(['sumo-csv', 0, ['person', 'car'], 1]);
      expect((await readText(rows(header, ...BODY), { format: 'sumo-csv' })).tracks.segmentIds).toEqual(['e']);
    },
  );

  test('tell persons by their tag, and take no vehicle of a mesoscopic run for one', async () => {
    const tagged = await readText(rows('time;id;x;y;tag', '0;0;200;0;vehicle', '0;0;250;0;person'));
    expect(tagged.nodes.ids).toEqual(['0', 'person:0']);
    expect((await readText(rows(`time;${ATTRIBUTES}`, '1;0;250;5;car;;e'))).nodes.groups).toEqual([{ name: 'car' }]);
  });
});
