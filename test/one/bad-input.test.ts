import { existsSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { scratch, waycache } from '../support/cli.js';
import { BASE, MAP, warningsOf } from './support.js';

const withLines = (...lines) => ({ 'settings.txt': `${BASE}${lines.join('\n')}\n` });
const onMap = (map) => ({ ...withLines('Group.movementModel = MapBasedMovement'), 'map.wkt': map });
const withEvents = (text) => ({ ...withLines('Events.nrof = 1', 'Events1.filePath = e.txt'), 'e.txt': text });
const withSamples = (text) => ({
  ...withLines('Group.movementModel = ExternalMovement', 'Group.nrofHosts = 2', 'ExternalMovement.file = m.txt'),
  'm.txt': `0 9 0 300 0 300\n${text}`,
});
const withRoute = (text, ...lines) => ({
  ...withLines('Group.movementModel = MapRouteMovement', 'Group.routeFile = r.wkt', 'Group.routeType = 1', ...lines),
  'r.wkt': text,
});

test.each([
  [
    withLines('Group1.movementModel = LevyWalk'),
    /settings.txt:19: Group1.movementModel = LevyWalk: .* no such movement/,
  ],
  [withLines('Group.movementModel = RandomWayPoint'), /did you mean RandomWaypoint\?/],
  [withLines('Group.movementModel = HomeActivityMovement'), /only as a part of WorkingDayMovement/],
  [withLines('radio.type = WifiDirect'), /settings.txt:19: radio.type = WifiDirect: .* no such interface/],
  [withLines('radio.hubs = rsu'), /radio.hubs = rsu: there is no node "rsu"/],
  [withLines('Group.speed = 9, 2'), /Group.speed = 9, 2: the first value/],
  [withLines('Group.activeTimes = 0, 10, 20'), /Group.activeTimes = .*: expected pairs/],
  [withLines('Group.nrofHosts = 0'), /hold 0 hosts/],
  [
    withLines('Group.movementModel = BusTravellerMovement', 'Group.busControlSystemNr = 1', 'Group.probs = 1'),
    /no earlier group/,
  ],
  [withLines('Group.movementModel = MapBasedMovement', 'Group.okMaps = 2'), /there is no map file 2/],
  [onMap(`${MAP}\nLINESTRING (5 5, 9 9)`), /map.wkt:4: the map is not connected/],
  [onMap(`${MAP}LINESTRING (0 0, 9 x)`), /map.wkt:3: expected a point "x y", not "9 x"/],
  [onMap(`${MAP}LINESTRING (0 0, 9`), /map.wkt:3: a bracket is never closed/],
  [onMap('LINESTRING (0 0, 900 10)'), /worldSize = 300, 300: the map needs a world of at least 900, 10/],
  [withRoute('\nLINESTRING (0 0, 103 4)'), /r.wkt:2: \(103 4\) is off the map: .* 5 m away/],
  [withRoute('POINT (0 0)'), /r.wkt: holds no LINESTRING/],
  [withRoute('LINESTRING (0 0, 100 0)', 'Group.routeFirstStop = 2'), /the stops are 0 to 1/],
  [withEvents('1 CONN 0 1 up\n99 CONN 0 p6 up'), /e.txt:2: there is no host p6; the addresses are 0 to 5/],
  [withEvents('1 C M1 0 77 100'), /e.txt:1: there is no host 77/],
  [withEvents('1 C M1 0 1'), /e.txt:1: the size is missing/],
  [withEvents('1 C M1 0 1 10 lots'), /e.txt:1: expected a size such as 2000 or 2k, not "lots"/],
  [withEvents('1 CONN veh0.1 1 up'), /e.txt:1: expected a host such as 7 or p7/],
  [withEvents('1 CONN 0 1 up wifi'), /e.txt:1: host 0 has no interface wifi/],
  [withEvents('5 CONN 0 1 up\n4 CONN 0 1 down'), /e.txt:2: the time goes backwards/],
  [withSamples('0 a 1 1\n1 a 2'), /m.txt:3: y is missing/],
])('refusal %#: $1', async (files, message) => {
  await expect(warningsOf({}, files)).rejects.toMatchObject({
    name: 'InputError',
    message: expect.stringMatching(message),
  });
});

test.each([
  [withEvents('1 CONN 0 1 up\n2 CONN 1 0 up'), /e.txt:2: a link that is already up/],
  [
    withSamples('0 a 1 1\n0 b 5 5\n1 a 2 2\n1 c 90 9\n2 a 3 3\n2 c 9 9\n'),
    /1 of 3 nodes are dropped[^]*1 nodes stay for ever/,
  ],
  [
    withSamples('0 a 1 1\n0 b 5 5\n1 a 2 2\n2 a 3 3\n2 b 9 9\n\n'),
    /m.txt: .* b has a gap in its samples from 0 s to 2 s/,
  ],
  [onMap('LINESTRING (24.93 60.17, 24.95 60.18)'), /degrees are taken for metres/],
  [onMap(`${MAP}# a remark\nLINESTRING (0 0, 7 7)`), /map.wkt:4: this shape is left out/],
  [
    withLines('Group.movementModel = RandomDirection', 'MovementModel.worldSize = 500, 300'),
    /right wall is at x = 300/,
  ],
  [onMap(`${MAP}LINSTRING (0 0, 7 7)`), /map.wkt:3: a shape of the type "LINSTRING" is left out/],
  [withLines('Group.initialEnergy = 100'), /no radio runs flat/],
])('warning %#: $1', async (files, message) => {
  expect(await warningsOf({}, files)).toMatch(message);
});

describe('waycache one', () => {
  const one = (files, ...args) => {
    const cwd = scratch(files);
    const ran = waycache(['one', ...args], { cwd });
    return { ...ran, reports: existsSync(join(cwd, 'reports')) ? readdirSync(join(cwd, 'reports')) : [] };
  };

  test('layers over default_settings.txt, and names what it skips in one warning', () => {
    const lines = 'Group.router = BubbleRap\nReport.nrofReports = 2\nReport.report2 = MessageStatsReport\n';
    const named = 'Scenario.name = s%%MovementModel.rngSeed%%\nMovementModel.rngSeed = [1; 2; 3; 4]';
    const ran = one(
      { 'default_settings.txt': BASE, 'a.txt': lines, 'b.txt': named },
      '-b',
      '2:3',
      '--workers',
      '1',
      'a.txt',
      'b.txt',
    );
    expect(ran.stderr).toMatch(/^warning: skipped MessageStatsReport: a.txt:1: .* BubbleRap; .* defineRouter .*\n$/);
    expect(ran.reports).toEqual(['s2_ConnectivityONEReport.txt', 's3_ConnectivityONEReport.txt']);
  });

  test.each([
    [['Report.nrofReports = 0'], /can write no report. set Report.nrofReports/],
    [['Report.report1 = MessageStatReport'], /can write no report.*did you mean MessageStatsReport/],
    [['Report.report1 = BubbleReport'], /no such report; .* defineReport as DIR.BubbleReport.ts/],
    [['Report.report1 = ConnectivityReportConnector'], /writes to a socket/],
    [['Report.report1 = MessageReport'], /Group1.router is not set/],
    [
      ['Report.report1 = MessageReport', 'Group.router = Passive', 'Events.nrof = 1', 'Events1.class = Bursty'],
      /EventsN.filePath/,
    ],
  ])('exits with 2 if it can write no report: %s', (lines, message) => {
    expect(one(withLines(...lines), 'settings.txt')).toMatchObject({
      status: 2,
      stderr: expect.stringMatching(message),
    });
  });

  test('refuses a trace in place of settings', () => {
    const ran = one({ 'default_settings.txt': BASE, 'contacts.dat': '1 2 100 200\n' }, 'contacts.dat');
    expect(ran).toMatchObject({
      status: 2,
      reports: [],
      stderr: expect.stringMatching(/contacts.dat: .* trace.*inspect/),
    });
  });

  test('warns of a misspelt key of a router that runs', () => {
    const lines = ['Group.router = ProphetRouter', 'Report.report1 = MessageReport', 'ProphetRouter.gama = 0.9'];
    expect(one(withLines(...lines), 'settings.txt').stderr).toMatch(
      /settings.txt:21: .* did you mean ProphetRouter.gamma/,
    );
  });

  test('names the key that makes a run go step by step', () => {
    const ran = one(withLines('Group.net.scanInterval = 5'), 'settings.txt');
    expect(ran.stderr).toMatch(/^warning: settings.txt:19: Group.net.scanInterval makes the run visit every host/);
  });

  test('warns of a misspelt key, and of runs that share a report', () => {
    const ran = one(
      withLines('Group.wiatTime = 0, 9', 'ContactTimesReport.granulrity = 5', 'CCSAMP.alpha = 0.5'),
      '-b',
      '3',
      'settings.txt',
    );
    expect(ran.stderr).toMatch(/settings.txt:19: unknown key Group.wiatTime .* did you mean Group.waitTime\?/);
    expect(ran.stderr).toMatch(/did you mean ContactTimesReport.granularity\?/);
    expect(ran.stderr).not.toMatch(/CCSAMP/);
    expect(ran.stderr).toMatch(/runs 1 and 2 would write the same report/);
    expect(ran).toMatchObject({ status: 0, reports: ['test_ConnectivityONEReport.txt'] });
  });

  test('blames a report folder that cannot be made, from a worker too', () => {
    const lines = ['Report.reportDir = map.wkt/', 'Scenario.name = [a; b]'];
    const ran = one({ ...withLines(...lines), 'map.wkt': MAP }, '-b', '2', '--workers', '2', 'settings.txt');
    expect(ran).toMatchObject({ status: 2, stderr: expect.stringMatching(/^waycache: map.wkt.*not a folder\n$/) });
  });

  test('writes nothing if a later run is at fault', () => {
    const lines = ['Group.movementModel = [RandomWalk; Levy]', 'Scenario.name = %%Group.movementModel%%'];
    const ran = one(withLines(...lines), '-b', '2', 'settings.txt');
    expect(ran).toMatchObject({
      status: 2,
      reports: [],
      stderr: expect.stringMatching(/^waycache: settings.txt:19: .*\n$/),
    });
  });
});
