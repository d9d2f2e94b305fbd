import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { TangentPlane } from '../../src/formats/common/coordinates.js';
import { detectFormat } from '../../src/formats/index.js';
import { Motion } from '../../src/timeline/track-reader.js';
import { readTracks } from '../../src/timeline/tracks.js';
import { root, scratch } from '../support/cli.js';
import { contactsOf, fileOf, read, readText, staysOf } from './support.js';

function placeOf(timeline, id, time) {
  const motion = new Motion();
  readTracks(timeline).locate(timeline.nodes.ids.indexOf(id), time, motion);
  return [motion.x, motion.y];
}

describe('detection', () => {
  const samples = join(root, 'traces/formats');
  test.each(readdirSync(samples).filter((name) => name.endsWith('.txt')))('knows the sample %s', async (name) => {
    const format = name.replace('.txt', '');
    const timeline = await read(join(samples, name));
    expect(timeline.format).toBe(format);
    // BonnMotion cannot say that a node is absent.
    if (format === 'bonnmotion') return;
    expect(timeline.contacts.a.length).toBe((await read(join(samples, 'cologne.txt'))).contacts.a.length);
  });

  test.each([
    ['Scenario.endTime = 100\rGroup.speed = 0.5, 1.5\r', 'one-settings'],
    ['Trace.range 50\n', 'one-settings'],
    ['# nothing is set\n', 'one-settings'],
    ['0 10 10 60 50 50\n0 20 20 60 90 90\n', 'bonnmotion'],
    ['1 2 10 60 1 0\n1 3 20 60 1 0\n', 'haggle'],
    ['5 C M1 p1 p2 100\n6 CONN 1 2 up\n', 'one-events'],
    ['End;Start;B;A\n5;0;x;y\n', 'contacts-csv'],
    ['veh.1,veh.2,0,5\n', 'contacts-csv'],
  ])('tells %j', async (content, format) => {
    expect(await detectFormat(fileOf(content))).toBe(format);
  });

  test.each([
    ['', /the file is empty/],
    ['\0\0\0\x01\0\0\0\0\0\0', /binary file/],
    ['dear diary\n', /trace:1: the format is not recognised/],
    ['<netstate><timestep time="0"/></netstate>', /netstate dump/],
    ['1 2 3 4\n1 3 3 9\n', /no header.*Trace.columns/],
    ['time,id,x\n0,a,1\n', /trace:1: the header has no column y/],
    ['wann,wer,ost,nord\n0,a,1,2\n', /Trace.columns/],
    ['time,id,x,y\n', /holds no positions/],
  ])('refuses %j', async (content, cause) => {
    await expect(readText(content)).rejects.toThrow(cause);
  });
});

describe('SUMO', () => {
  const XML = `<?xml version="1.0"?>
<!-- <?xml version="1.0"?> <vehicle id="ghost" x="0" y="0"/> -->
<fcd-export>
  <timestep time="23:59:58"/>
  <timestep time='23:59:59'>
    <vehicle y = "0" x='1000' id="a&amp;b" type="bus" edge="e1" note="1 > 0"><param key="k"/></vehicle>
    <person id="a&#38;b" x="1050" y="0"/>
  </timestep>
  <timestep time="24:00:00"><person id="a&amp;b" x="1050" y="0"/></timestep>
  <timestep time="1:00:00:01"><person id="a&amp;b" x="1050" y="0"/><vehicle id="a&amp;b" x="950" y="0"/></timestep>
</fcd-export>`;
  const CSV = `person_id;timestep_time;vehicle_x;vehicle_y;vehicle_id;person_x;person_y
;86398;;;;;
;86399;1000;0;a&b;;
a&b;86399;;;;1050;0
a&b;86400;;;;1050;0
a&b;86401;950;0;a&b;1050;0
`;

  test.each([XML, CSV])('reads days, empty steps, a shared id and a vehicle that misses a step', async (content) => {
    const timeline = await readText(content);
    expect([timeline.start, timeline.end, timeline.step]).toEqual([86398, 86401, 1]);
    expect(contactsOf(timeline)).toEqual(['a&b person:a&b 86399 86400', 'a&b person:a&b 86401 Infinity']);
  });

  test.each([
    [XML.slice(0, XML.indexOf('x="1050"')), /trace:7: the file is cut short inside a tag/],
    [XML.replace('</fcd-export>', ''), /cut short: <fcd-export> is not closed/],
    [XML.replace("x='1000'", "x='far'"), /trace:6: x is "far", not a number/],
    [XML.replace(/ [xy] ?= ?["']\d+["']/g, ''), /trace:6: <vehicle> has no x and y/],
    [XML.replace('&#38;', '&secret;'), /trace:7: the entity "&secret;"/],
    [`<!DOCTYPE fcd-export [<!ENTITY a "b">]>\n<fcd-export/>`, /entity declarations|not a trace/],
    [`<fcd-export>${'<a>'.repeat(40)}`, /nest deeper than the limit of 32/],
    [XML.replace('<person', 'person'), /trace:7: there is text outside a tag/],
  ])('refuses a damaged file with its line (%#)', async (content, cause) => {
    await expect(readText(content)).rejects.toThrow(cause);
  });

  test('keeps what comes before a cut, if asked', async () => {
    const timeline = await readText(XML.slice(0, XML.indexOf('1:00:00:01')), { skipBadRows: true });
    expect(timeline.end).toBe(86400);
    expect(timeline.warnings.join()).toMatch(/skipped the rest of the file: .*trace:10/);
  });
});

describe('degrees', () => {
  const TOWNS = '0 a 6.9501 50.9401 0\n0 b 7.1002 50.8703 0\n0 c 6.9511 50.9401 0\n';

  test('never pass for metres in silence', async () => {
    await expect(readText(TOWNS)).rejects.toThrow(/look like degrees.*Trace.coordinates/);
    await expect(readText('0 6.9501 50.9401 9 6.9511 50.9401\n')).rejects.toThrow(/look like degrees/);
    expect((await readText(`${TOWNS}0 d 13.4051 52.5201 0\n`)).warnings.join()).toMatch(/could be degrees/);
    expect(contactsOf(await readText(TOWNS, { coordinates: 'metres' }))).toHaveLength(3);
  });

  test("are projected on the word of the user, a header or SUMO's comment", async () => {
    const vehicles = TOWNS.replace(/0 (\w) (\S+) (\S+) 0/g, '<vehicle id="$1" x="$2" y="$3"/>');
    const fcd = `<!-- <fcd-output.geo value="true"/> --><fcd-export><timestep time="0">${vehicles}</timestep></fcd-export>`;
    for (const [content, keys] of [[TOWNS, { coordinates: 'degrees' }], [`time id lon lat speed\n${TOWNS}`], [fcd]]) {
      expect(contactsOf(await readText(content, keys))).toEqual(['a c 0 Infinity']);
    }
    const cut = await readText(TOWNS, { coordinates: 'degrees', area: '6.95, 50.9, 6.951, 51' });
    expect(cut.nodes.ids).toEqual(['a']);
  });

  test('have their tabulated lengths', () => {
    // On WGS 84 at 45°, a degree is 78,847 m of longitude and 111,132 m of latitude.
    const plane = new TangentPlane(10, 45);
    plane.project(10.01, 45);
    expect(plane.x).toBeCloseTo(788.47, 1);
    plane.project(10, 45.01);
    expect(plane.y).toBeCloseTo(1111.32, 1);
  });
});

describe('tables of positions', () => {
  test('are read with columns that the user names', async () => {
    const timeline = await readText('7,x,0,500,0\n8,x,0,590,0\n', { columns: 'id, -, time, x, y' });
    expect(contactsOf(timeline)).toEqual(['7 8 0 Infinity']);
  });

  test('end a contact at the first step that has no rows', async () => {
    const rows = [0, 1].map((time) => `${time} a 500 0 0\n${time} b 510 0 0\n`).join('');
    expect(contactsOf(await readText(`${rows}50 c 0 0 0\n`))).toEqual(['a b 0 2']);
  });

  test('refuse a bad row with its line, or count it', async () => {
    const rows = '0 a 500 0 0\n0 b 510 0 0\n1 a 500 zero 0\n1 b 510 0 0\n2 a 50';
    await expect(readText(rows)).rejects.toThrow(/trace:3: y is "zero", not a number \(--skip-bad-rows/);
    await expect(readText(rows.replace('zero', '0'))).rejects.toThrow(/trace:5: the file is cut short/);
    expect((await readText(rows, { skipBadRows: true })).warnings.join()).toMatch(
      /skipped 2 bad rows; the first: .*:3:/,
    );
  });

  test('refuse what is past a limit, even when skipping bad rows', async () => {
    const late = '0 a 500 0 0\n1e10 a 500 0 0\n';
    await expect(readText(late, { skipBadRows: true })).rejects.toThrow(/trace:2: .*limit of 20 years/);
    await expect(readText(`0 a 500 0 0\n${'1'.repeat(2 ** 26 + 9)}`, { format: 'cologne' })).rejects.toThrow(
      /trace:2: .*64 MiB/,
    );
    await expect(readText('0 500 0 6e8 900 0\n')).rejects.toThrow(/limit of 200000000 steps/);
  });
});

describe("the ONE's files", () => {
  test('movement is read for what it means', async () => {
    const rows = ['0 a 0 0', '1 a 0 0', '1 b 900 0', '1 b 500 0', '3 a 0 0', '5 a 0 0', '5 b -500 0', '6 a 0 0'];
    const timeline = await readText(`0 5 0 10 0 10 0 0\n${rows.join('\n')}\n`);
    expect(contactsOf(timeline)).toEqual(['a b 3 5']);
    expect(staysOf(timeline, 'b')).toEqual([[1, 6]]);
    expect(timeline.warnings.join()).toMatch(/outside the bounds.*1 rows repeat/);
  });

  test('overlapping events last until the last down, and a repeated up needs none', async () => {
    const events = [
      ['1 CONN p1 p2 up', '2\tCONN\tp2\tp1\tUP', '3 CONN p1 p2 down', '4 C M1 p1 p9 100', '5 CONN p1 p2 down'],
      ['6 CONN p1 p3 up', '7 CONN p1 p3 up', '8 CONN p1 p3 down', '9 CONN p2 p3 down', '9 CONN p2 p3 up'],
      ['10 CONN p1 p2 up', '0 CONN p1 p3 down'],
    ];
    const timeline = await readText(events.flat().join('\n'));
    expect(contactsOf(timeline)).toEqual(['p1 p2 1 5', 'p1 p2 10 Infinity', 'p1 p3 6 8', 'p2 p3 9 9']);
  });

  test('events on two interfaces are two contacts', async () => {
    const { contacts } = await readText('0 CONN 0 1 up bt\n1 CONN 0 1 up wifi\n2 CONN 0 1 down bt\n');
    expect([...contacts.end]).toEqual([2, Infinity]);
    expect(contacts.links.map(({ name }) => name)).toEqual(['bt', 'wifi']);
  });

  test('paths wait, jump, and follow their activity file', async () => {
    const paths = '1 0 30 0 900 0 0\n0 20,900,0 30,800,0\n0 0,0,0 10,200,0\n1 0,250,0\n';
    const folder = scratch({ paths, 'paths.activity': '0 0 30\n1 0 15\n1 18 30\n' });
    const timeline = await read(join(folder, 'paths'));
    expect([5, 19, 25].map((time) => placeOf(timeline, '0', time)[0])).toEqual([100, 200, 850]);
    expect(contactsOf(timeline)).toEqual(['0 1 18 20', '0 1 8 15']);
  });
});

describe('Haggle', () => {
  const ROWS = ['2 1 20 30 1 0', '1 2 10 20 1 0', '1 2 90 90 2 70', '1 1 5 6 1 0', '1 77 10 20 1 0'];

  test('pools both sides, keeps sightings of no length, and leaves out external devices', async () => {
    const content = ROWS.join('\n').replaceAll(' ', '\t');
    expect(contactsOf(await readText(content))).toEqual(['1 2 10 30', '1 2 90 90']);
    const all = await readText(content, { external: true, minContact: 5 });
    expect(contactsOf(all)).toEqual(['1 2 10 30', '1 2 90 95', '1 77 10 20']);
  });

  test('reads a folder of observers, with their classes as groups', async () => {
    const folder = scratch({ 'fixed/1.dat': '2 10 20\n900 10 20\n', 'students/2.dat': '1 15 40\n', 'README.txt': 'x' });
    const timeline = await read(folder);
    expect(contactsOf(timeline)).toEqual(['1 2 10 40']);
    expect(timeline.nodes.groups.map(({ name }) => name)).toEqual(['fixed', 'students']);
  });
});

describe('ns-2', () => {
  const SCRIPT = String.raw`$god_ set-dist 0 1 7
$ns_ at 5 "\$node_(0) setdest 550 100 20"
# $ns_ at 1 "$node_(0) setdest 9 9 9"
$ns_ at -0.0 "$node_(0) setdest 600 0 10"
$ns_ at 12.0 "$god_ set-dist 0 1 2"
$ns_ at 20 "$node_(0) setdest 0 0 0.0"
$ns_ at 30 "$node_(0) set X_ 7"
$node_(0) set X_ 500
$node_(0) set Y_ 0
`;

  test('follows orders in time order, each cutting short the last', async () => {
    const timeline = await readText(SCRIPT);
    const places = [0, 5, 7, 10, 29, 30].map((time) => placeOf(timeline, '0', time).join());
    expect(places).toEqual(['500,0', '550,0', '550,40', '550,100', '550,100', '7,100']);
  });

  test('refuses other Tcl', async () => {
    await expect(readText(`${SCRIPT}puts hello\n`)).rejects.toThrow(/trace:10: expected "set X_"/);
  });
});

test('BonnMotion is read in two and three dimensions', async () => {
  expect(contactsOf(await readText('0.0 0 0 10 1000 0\n0.0 500 0\n'))).toEqual(['0 1 4 7']);
  expect(contactsOf(await readText('#3D\n0.0 0 0 1 10 1000 0 1\n0.0 500 0 1\n'))).toEqual(['0 1 4 7']);
});
