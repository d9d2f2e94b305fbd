// Each sample is made up, in the layout of a public data set.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { describe, expect, test } from 'vitest';
import { loadTimeline } from '../../src/library.js';
import { scratch } from '../support/cli.js';
import { tarOf, zipOf } from './archives.js';
import { contactsOf, fileOf, read, readText, staysOf } from './support.js';

const CABS = {
  'new_aa.txt': '35.10010 -100.20010 0 1900000060\n35.10010 -100.20010 0 1900000000\n',
  'new_bb.txt': '35.10020 -100.20010 1 1900000070\n35.10020 -100.20010 1 1900000010\n',
  '_cabs.txt': '<cab id="aa" updates="2"/>\n',
  README: 'Cabs.\n',
};
const under = (folder, files) => Object.fromEntries(Object.entries(files).map(([name, text]) => [folder + name, text]));

describe('one file a node', () => {
  test.each([
    ['a folder', () => scratch(CABS)],
    ['a zip', () => fileOf(zipOf(under('cabs/', CABS)))],
    ['a tar', () => fileOf(tarOf(under('./', CABS)))],
    ['a gzipped tar in a zip', () => fileOf(zipOf({ 'cabs.tar.gz': gzipSync(tarOf(under('cabs/', CABS))) }))],
  ])('is one trace in %s, with a printed Trace.maxGap', async (_, make) => {
    const timeline = await read(make());
    expect(contactsOf(timeline)).toEqual(['new_aa new_bb 1900000010 1900000070']);
    expect(timeline.warnings.join()).toMatch(/San Francisco.*Trace.maxGap is 300/);
  });

  test('may be named one by one, with headers in different orders', async () => {
    const folder = scratch({ 'a.csv': 'time,x,y\n0,500,0\n9,500,0\n', 'b.csv': 'y,x,time\n0,590,0\n0,700,9\n' });
    expect(contactsOf(await loadTimeline(['a.csv', 'b.csv'].map((name) => join(folder, name))))).toEqual(['a b 0 9']);
  });

  test('takes the names of the folders where the files share theirs', async () => {
    const log = 'time,x,y\n0,500,0\n';
    expect((await read(scratch({ 'p/log.csv': log, 'q/log.csv': log }))).nodes.ids).toEqual(['p', 'q']);
  });

  test("keeps T-Drive's own ids, and passes over its empty files", async () => {
    const taxi = (id) => `${id},2008-02-02 15:36:08,116.51172,39.92123\r\n`;
    expect((await read(scratch({ '1.txt': taxi(1), '2.txt': '', 'x.txt': taxi(3) }))).nodes.ids).toEqual(['1', '3']);
  });

  test('names the file and the line of a fault', async () => {
    const archive = fileOf(zipOf({ ...CABS, 'new_bb.txt': `${CABS['new_bb.txt']}35.1 west 1 1900000000\n` }));
    await expect(read(archive)).rejects.toThrow(/trace\/new_bb.txt:3: x is "west"/);
  });

  test('says what it leaves out, and does not mix traces of two kinds', async () => {
    expect((await read(scratch({ ...CABS, 'notes.txt': 'dear diary\n' }))).warnings.join()).toMatch(/left out .*notes/);
    const mixed = scratch({ ...CABS, 'met.csv': 'a,b,start,end\n1,2,0,5\n' });
    await expect(read(mixed)).rejects.toThrow(/different kinds.*Trace.include/);
    expect(contactsOf(await read(mixed, { include: 'm*.csv' }))).toEqual(['1 2 0 5']);
  });
});

test('an archive that changes is read anew', async () => {
  const path = fileOf(zipOf(CABS));
  await read(path);
  writeFileSync(path, zipOf({ 'new_cc.txt': CABS['new_aa.txt'], 'new_dd.txt': CABS['new_bb.txt'] }));
  expect((await read(path)).nodes.ids).toEqual(['new_cc', 'new_dd']);
});

test('an archive that is cut, or unpacks past the limit, is refused', async () => {
  await expect(readText(tarOf(CABS).subarray(0, 1560))).rejects.toThrow(/cut short or damaged/);
  await expect(readText(zipOf(CABS, 2 ** 31))).rejects.toThrow(/limit of 150 times its size/);
  const remarks = gzipSync(Buffer.alloc(2 ** 22, `${'#'.repeat(255)}\n`));
  const packed = Buffer.concat([gzipSync('time,id,x,y\n0,a,500,0\n'), ...Array(40).fill(remarks)]);
  await expect(readText(packed)).rejects.toThrow(/limit of 150 times its size/);
});

test("GeoLife's users are its folders, and are absent between their trips", async () => {
  const trip = (day, ...seconds) =>
    'Geolife trajectory\r\nWGS 84\r\nAltitude is in Feet\r\nReserved 3\r\n0,2,255,My Track,0,0,2,8421376\r\n0\r\n' +
    seconds.map((second) => `39.9847,116.3184,0,492,25569.1,1970-01-0${day},00:00:${second}\r\n`).join('');
  const timeline = await read(
    scratch({
      'Data/000/Trajectory/1.plt': trip(1, 10, 15, 20),
      'Data/000/Trajectory/2.plt': trip(2, 10, 15, 20),
      'Data/001/Trajectory/1.plt': trip(1, 15, 20),
      'Data/001/labels.txt': 'Start Time\tEnd Time\tTransportation Mode\n',
    }),
  );
  expect(contactsOf(timeline)).toEqual(['000 001 15 25']);
  expect(staysOf(timeline, '000')).toEqual([
    [10, 25],
    [86410, Infinity],
  ]);
});

describe('GPX', () => {
  const point = (second) =>
    `<trkpt lon="9.1" lat="45.1"><ele>5</ele><time>1970-01-01T00:00:${second}Z</time></trkpt>\n`;
  const track = (name, ...seconds) => `<trk><name>${name}</name><trkseg>${seconds.map(point).join('')}</trkseg></trk>`;
  const gpx = (...tracks) => `<?xml version="1.0"?>\n<gpx><wpt lat="1" lon="1"/>${tracks.join('')}</gpx>`;

  test('has a node for each file, or for each of the tracks that overlap', async () => {
    const folder = scratch({ 'p.gpx': gpx(track('a', 10, 20), track('b', 30, 40)), 'q.gpx': gpx(track('a', 15, 35)) });
    expect(contactsOf(await read(folder))).toEqual(['p q 15 40']);
    expect((await readText(gpx(track('A &amp; B', 10, 20), track('C', 15, 20)))).nodes.ids).toEqual(['A & B', 'C']);
  });

  test('is refused with its line', async () => {
    await expect(readText(gpx(track('a', 10, 99)))).rejects.toThrow(/trace:3: the time is/);
    await expect(readText(gpx(track('a', 10)).slice(0, -9))).rejects.toThrow(/cut short/);
    await expect(readText(gpx())).rejects.toThrow(/no <trkpt> has a <time>/);
  });
});

const NGSIM = 'Vehicle_ID,Frame_ID,Total_Frames,Global_Time,Local_X,Local_Y,v_Vel';

test.each([
  ['SocioPatterns', '20\t1\t2\tMP\tPC\n40\t1\t2\tMP\tPC\n100\t2\t3\tPC\tPC\n', ['1 2 0 40', '2 3 80 100']],
  [
    'Copenhagen',
    '# timestamp,user_a,user_b,rssi\n0,1,-1,0\n0,1,2,-80\n300,2,1,-70\n900,2,-2,-9\n900,1,2,-8\n1200,1,2,-8\n',
    ['1 2 0 600', '1 2 900 1500'],
  ],
  [
    'SIGCOMM',
    '# Format: timestamp;user_id;seen_user_id;major;minor\n7;1;2;2;3\n127;1;2;2;3\n247;1;2;2;3\n50;3;2;2;3\n',
    ['1 2 7 367', '2 3 50 170'],
  ],
  ['UPB Hyccups', '1,16,1334127549000,96000\n', ['1 16 1334127549 1334127645']],
  [
    'NGSIM',
    `${NGSIM}\n1,1,2,1113437421700,0,0,9\n2,1,2,1113437421700,0,320,9\n1,2,2,1113437421800,0,0,9\n2,2,2,1113437421800,0,330,9\n`,
    ['1 2 1113437421.7 1113437421.8'],
  ],
  [
    'Roma',
    '11;1970-01-01 01:00:00.25+01;POINT(44.1001 10.2001)\n12;1970-01-01 01:00:00.25+01;POINT(44.1002 10.2001)\n',
    ['11 12 0.25 Infinity'],
  ],
])('%s is read with no flag', async (_, content, contacts) => {
  expect(contactsOf(await readText(content))).toEqual(contacts);
});

test('sightings last as long as the user says', async () => {
  const timeline = await readText('1 2 21\n1 2 40\n2 3 100\n', { columns: 'a,b,time', minContact: 19 });
  expect(contactsOf(timeline)).toEqual(['1 2 21 59', '2 3 100 119']);
  await expect(readText('time,a,b\n5,1,2\n')).rejects.toThrow(/Trace.minContact/);
  await expect(readText('time,a,b,state\n5,1,2,up\n')).rejects.toThrow(/events, not sightings/);
});

test('resampling keeps the nodes that report between the steps, and counts any that it loses', async () => {
  const rows = [0, 10, 20].flatMap((time) => [`${time},a,500,0`, `${time + 3},b,520,0`]);
  const timeline = await readText(`time,id,x,y\n${rows.join('\n')}\n7,c,0,0\n`, { step: 5 });
  expect(contactsOf(timeline)).toEqual(['a b 5 Infinity']);
  expect(timeline.warnings.join()).toMatch(/Trace.maxGap is 50.*left out 1 of 3 nodes/);
});

test("NGSIM's vehicles are other ones in each period and at each site", async () => {
  const row = (id, frame, origin, site) => `${id},${frame},2,${origin + 100 * frame},0,${10 * id},9,${site}\n`;
  const recording = (...of) => [1, 2].flatMap((frame) => [row(1, frame, ...of), row(2, frame, ...of)]).join('');
  const { nodes, contacts } = await readText(
    `${NGSIM},Location\n${recording(1.9e12, 'i-80')}${recording(1.9e12 + 3.6e6, 'i-80')}${recording(1.9e12 + 7.2e6, 'us-101')}`,
  );
  expect([nodes.ids, contacts.a.length]).toEqual([['1', '2', '2:1', '2:2', '3:1', '3:2'], 3]);
});

test('taxis that report in pairs stay present from one pair to the next', async () => {
  const times = Array.from({ length: 21 }, (_, report) => 300 * (report >> 1) + 12 * (report % 2));
  const reports = [1, 2, 3].flatMap((id) => times.map((time) => `${id},${time + 20 * id},116.400${id},39.9\n`));
  expect((await readText(`id,time,lon,lat\n${reports.join('')}`)).contacts.a.length).toBe(3);
});

test('a row outside the area is left out before it is judged', async () => {
  for (const fix of ['0,0', '999,999']) {
    const table = `time,id,lon,lat\n0,r,${fix}\n0,p,8.5,47.3\n0,q,8.5002,47.3\n3,r,${fix}\n`;
    expect(contactsOf(await readText(table, { area: '8,47,9,48' }))).toEqual(['p q 0 Infinity']);
  }
});

test('ups of a pair that overlap at one instant are one contact', async () => {
  const events = '10 CONN 5 7 up\n10 CONN 7 5 up\n10 CONN 7 5 down\n60 CONN 5 7 down\n';
  expect(contactsOf(await readText(events))).toEqual(['5 7 10 60']);
});
