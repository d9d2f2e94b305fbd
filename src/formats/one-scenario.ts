/**
 * A folder that the ONE runs. The ONE has no hosts that come and go, and it drifts from a trace when it moves hosts by
 * speed. So each sample becomes a path of one point, which sets a host down exactly, and an absent host waits in a
 * place of its own, out of everyone's range. Where positions cannot give the same contacts, events force them.
 */
import { dirname, resolve } from 'node:path';
import { Attendance, PerNode, stepTime, type Frame } from '../contacts/frame.js';
import { playFrames } from '../contacts/play.js';
import { SampledContactFinder } from '../contacts/sampled.js';
import type { Contacts, Timeline } from '../timeline/model.js';
import { Bounds } from './common/options.js';
import type { Target } from './common/target.js';
import { interfaceNames, writeEvents } from './one-events.js';

export const SCENARIO_MARK = '# A scenario for the ONE, exported by waycache.';

/** The ONE's world starts at 0, 0, and its memory grows with the world's area. */
const FARTHEST_ORIGIN = 100_000;
const MOST_CELLS_ACROSS = 500;

/** The trace's area, with a car park for the absent hosts beside it. */
class World {
  readonly originX: number;
  readonly originY: number;
  readonly width: number;
  readonly height: number;
  private readonly parkX: number;
  private readonly spacing: number;
  private readonly rows: number;

  constructor({ minX, minY, maxX, maxY }: Bounds, hosts: number, range: number) {
    [this.originX, this.originY] = [minX, minY].map((least) =>
      least < 0 || least > FARTHEST_ORIGIN ? Math.floor(least) : 0,
    );
    // Wide enough that a user may still raise the range several times.
    this.spacing = Math.ceil(5 * range) + 1;
    this.rows = Math.ceil(Math.sqrt(hosts));
    this.parkX = Math.ceil(maxX - this.originX) + this.spacing;
    this.width = this.parkX + this.rows * this.spacing;
    this.height = Math.max(Math.ceil(maxY - this.originY) + 1, this.rows * this.spacing);
  }

  parkingPlace(host: number): string {
    return `${this.parkX + Math.floor(host / this.rows) * this.spacing},${(host % this.rows) * this.spacing}`;
  }
}

function sameContacts(p: Contacts, q: Contacts): boolean {
  const columns = ['start', 'end', 'a', 'b'] as const;
  return p.a.length === q.a.length && columns.every((name) => p[name].every((value, row) => value === q[name][row]));
}

type Values = Record<string, string | number | boolean>;

/** Writes the paths and the activity file. Says whether the ONE would find the timeline's contacts from them. */
function writeMovement(
  target: Target,
  timeline: Timeline,
  step: number,
  range: number,
): { settings: Values; world: World; exact: boolean } {
  const { ids } = timeline.nodes;
  const bounds = new Bounds();
  playFrames(
    timeline,
    { step: ({ count, x, y }) => x.subarray(0, count).forEach((_, i) => bounds.add(x[i], y[i])) },
    step,
  );
  const world = new World(bounds, ids.length, range);
  const [paths, activity] = [target.beside('paths.txt'), target.beside('activity.txt')];
  const span = stepTime(0, step, Math.ceil((timeline.end - timeline.start) / step) + 2);
  paths.text(`${ids.length - 1} 0 ${span} 0 ${world.width} 0 ${world.height}\n`);
  ids.forEach((_, host) => activity.text(`${host} 0 ${span}\n`));

  const { links } = timeline.contacts;
  const finder = links.length === 1 && step === timeline.step ? new SampledContactFinder(range) : undefined;
  const [lastX, lastY] = [new PerNode(NaN), new PerNode(NaN)];
  let due = 0;
  const park = (host: number): void => {
    paths.text(`${host} ${due},${world.parkingPlace(host)}\n`);
    lastX.set(host, NaN);
  };
  const attendance = new Attendance(() => {}, park);
  const place = (frame: Frame): void => {
    // Half a step early, since the ONE's clock gathers rounding errors.
    due = Math.max(0, Math.round((frame.time - timeline.start - step / 2) * 1e6) / 1e6);
    attendance.step(frame);
    for (let i = 0; i < frame.count; i++) {
      const [host, x, y] = [frame.node[i], (frame.x[i] -= world.originX), (frame.y[i] -= world.originY)];
      if (x === lastX.get(host) && y === lastY.get(host)) continue;
      paths.number(host).text(' ').number(due).text(',').number(x).text(',').number(y).text('\n');
      lastX.set(host, x);
      lastY.set(host, y);
    }
    if (frame.time === timeline.start) ids.forEach((_, host) => Number.isNaN(lastX.get(host)) && park(host));
    finder?.step(frame);
  };
  playFrames(timeline, { step: place }, step);

  if (world.originX !== 0 || world.originY !== 0) target.mapping.push(['x', 0, world.originX], ['y', 0, world.originY]);
  const settings = {
    'Group1.movementModel': 'ExternalPathMovement',
    'Group1.traceFile': resolve(paths.path),
    'Group1.activeFile': resolve(activity.path),
  };
  return { settings, world, exact: finder !== undefined && sameContacts(timeline.contacts, finder.finish(links[0])) };
}

function writeForcedContacts(target: Target, { contacts }: Timeline, origin: number): Values {
  const events = target.beside('contacts.txt');
  const interfaces = contacts.links.length > 1 ? interfaceNames(contacts) : undefined;
  writeEvents(events, contacts, {
    nameOf: String,
    interfaces,
    clock: (time) => Math.round((time - origin) * 1e6) / 1e6,
  });
  return { 'Events.nrof': 1, 'Events1.class': 'ExternalEventsQueue', 'Events1.filePath': resolve(events.path) };
}

function radioSettings(contacts: Contacts): Values {
  const names = interfaceNames(contacts);
  const settings: Values = { 'Group1.nrofInterfaces': names.length };
  contacts.links.forEach(({ rate, range }, link) => {
    settings[`Group1.interface${link + 1}`] = names[link];
    settings[`${names[link]}.type`] = 'SimpleBroadcastInterface';
    settings[`${names[link]}.transmitSpeed`] = Math.min(2 ** 31 - 1, Math.ceil(rate));
    settings[`${names[link]}.transmitRange`] = range ?? 0;
  });
  return settings;
}

/** The ONE reads its settings as Latin-1, with backslashes for escapes. */
function propertyText(value: string | number | boolean): string {
  const text = process.platform === 'win32' ? String(value).replaceAll('\\', '/') : String(value);
  return text.replace(/[^ -[\]-~]/g, (sign) => `\\u${sign.charCodeAt(0).toString(16).padStart(4, '0')}`);
}

/** `target.out` is the folder's settings.txt. */
export function writeOneScenario(target: Target, timeline: Timeline): void {
  const { contacts, tracks, nodes, start, end } = timeline;
  const step = (tracks?.kind === 'samples' && timeline.step) || Math.max(1, timeline.step ?? 1);
  const ranges = contacts.links.map(({ range }) => range ?? 1);
  const movement = tracks && writeMovement(target, timeline, step, Math.max(1e-3, ...ranges));
  // The ONE first judges its links after one step.
  const origin = movement ? stepTime(start, step, -1) : start;
  if (origin !== 0) target.mapping.push(['time', 0, origin]);
  const exact = movement?.exact ?? false;
  const { width = 1, height = 1 } = movement?.world ?? {};
  // A clock of binary fractions is exact. Any other may fall short of the last step, and would then run one more.
  const lastStep = end - origin - (exact && !Number.isInteger(step * 1024) ? step / 2 : 0);

  const settings: Values = {
    'Scenario.name': 'trace',
    'Scenario.simulateConnections': exact,
    'Scenario.updateInterval': step,
    'Scenario.endTime': Math.max(step, Math.round(lastStep * 1e6) / 1e6),
    'Scenario.nrofHostGroups': 1,
    'Group1.groupID': 'n',
    'Group1.nrofHosts': nodes.ids.length,
    'Group1.router': 'EpidemicRouter',
    'Group1.bufferSize': '5M',
    ...(movement?.settings ?? { 'Group1.movementModel': 'StationaryMovement', 'Group1.nodeLocation': '0, 0' }),
    ...radioSettings(contacts),
    'MovementModel.worldSize': `${width}, ${height}`,
    'MovementModel.warmup': 0,
    'Optimization.cellSizeMult': Math.max(
      5,
      Math.ceil(Math.max(width, height) / MOST_CELLS_ACROSS / Math.min(1e9, ...ranges)),
    ),
    ...(exact ? { 'Events.nrof': 0 } : writeForcedContacts(target, timeline, origin)),
    'Report.nrofReports': 1,
    'Report.warmup': 0,
    'Report.reportDir': `${resolve(dirname(target.out.path), 'reports')}/`,
    'Report.report1': 'ConnectivityONEReport',
  };
  target.out.text(
    `${SCENARIO_MARK}\n# Time 0 here is ${origin} s in the source. Host nK is node K of map.csv, if there is one.\n`,
  );
  target.out.text(
    '# The ONE looks for files from its own folder, so the paths are absolute: mend them if this folder moves.\n',
  );
  for (const [name, value] of Object.entries(settings)) target.out.text(`${name} = ${propertyText(value)}\n`);
  if (movement && !exact) {
    target.warn(
      'the positions alone would not give the same contacts, so contacts.txt forces them and the range has no effect',
    );
  }
}
