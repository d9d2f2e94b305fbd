/** The ONE's external events: links forced up or down by a file, and the instants at which messages would be made. */
import type { Warn } from '../../errors.js';
import { eventKeys } from '../../settings/keys/one.js';
import type { Settings } from '../../settings/settings.js';
import { forEachLine, type Line } from '../lines.js';
import type { Radios } from '../radio/radios.js';
import { numberedSections, type Section } from '../section.js';
import { messageTimes, type Instant } from './message-times.js';

/** The host columns of each kind of message event. */
const MESSAGE_HOSTS = new Map(Object.entries({ C: 2, S: 2, DE: 2, A: 2, DR: 1, R: 1 }));

export interface ExternalEvent extends Instant {
  readonly forced?: ForcedLink;
}

/** Each end is a host's address and the position of an interface among that host's. */
export interface ForcedLink {
  readonly a: number;
  readonly slotA: number;
  readonly b: number;
  readonly slotB: number;
  readonly up: boolean;
}

export function eventSources(settings: Settings): Section[] {
  return numberedSections(settings, settings.get(eventKeys.sources));
}

/** Every event up to `endTime`, in the order in which they take place. */
export async function readEvents(
  settings: Settings,
  radios: Radios,
  endTime: number,
  warn: Warn,
): Promise<ExternalEvent[]> {
  const sources: ExternalEvent[][] = [];
  for (const source of eventSources(settings)) {
    const file = source.findFile(eventKeys.file);
    if (file !== undefined) sources.push(await readEventFile(file, radios, warn));
    else sources.push(generatedEvents(source, radios, endTime, warn));
  }
  return sources
    .flat()
    .filter(({ time }) => time <= endTime)
    .sort((a, b) => a.time - b.time);
}

function generatedEvents(source: Section, { hosts }: Radios, endTime: number, warn: Warn): Instant[] {
  const generator = source.find(eventKeys.generator);
  if (generator === undefined) return [];
  if (generator === 'ExternalEventsQueue') throw source.fault(eventKeys.file, 'ExternalEventsQueue needs this key');
  const instants = messageTimes(source, endTime);
  if (!instants) {
    warn(
      source.remark(eventKeys.generator, 'this generator is left out; events set the clock, so contacts may differ'),
    );
    return [];
  }
  const overreaching = [eventKeys.senders, eventKeys.receivers].find(
    (key) => (source.find(key)?.[1] ?? 0) > hosts.length,
  );
  if (overreaching) {
    warn(
      source.remark(overreaching, `there are only ${hosts.length} hosts; the ONE would stop at a message for another`),
    );
  }
  return instants;
}

async function readEventFile(file: string, radios: Radios, warn: Warn): Promise<ExternalEvent[]> {
  const events: ExternalEvent[] = [];
  const open = new Set<string>();
  const overlaps: number[] = [];
  await forEachLine(file, (line) => {
    if (file.endsWith('.binee')) throw line.fault("the ONE's binary event files are not read; use the text form");
    const [time] = line.numbers(['the time']);
    if (time < (events.at(-1)?.time ?? 0)) throw line.fault('the time goes backwards; events must be in order, from 0');
    if (line.words[1] !== 'CONN') {
      const hosts = MESSAGE_HOSTS.get(line.words[1]);
      if (!hosts) throw line.fault(`expected CONN, C, S, DE, A, DR or R, not "${line.words[1] ?? ''}"`);
      for (let i = 0; i < hosts; i++) addressAt(line, 3 + i, radios);
      return void events.push({ time, count: 1 });
    }
    const forced = forcedLinkOf(line, radios);
    const ends = [`${forced.a} ${forced.slotA}`, `${forced.b} ${forced.slotB}`].sort().join();
    if (forced.up && open.has(ends)) overlaps.push(line.line);
    if (forced.up) open.add(ends);
    else open.delete(ends);
    events.push({ time, count: 1, forced });
  });
  if (events.length === 0) warn(`${file}: holds no events`);
  if (overlaps.length > 0) {
    warn(
      `${file}:${overlaps[0]}: a link that is already up comes up again (${overlaps.length} in all); as in the ONE, ` +
        'it ends at the first down; as Trace.file it is read for what it means',
    );
  }
  return events;
}

function addressAt(line: Line, column: number, { hosts }: Radios): number {
  const id = line.words[column] ?? '';
  const address = Number(/^\D*(\d+)$/.exec(id)?.[1]);
  if (Number.isNaN(address)) {
    throw line.fault(`expected a host such as 7 or p7, not "${id}"; as Trace.file the file may have any ids`);
  }
  if (address >= hosts.length) throw line.fault(`there is no host ${id}; the addresses are 0 to ${hosts.length - 1}`);
  return address;
}

function forcedLinkOf(line: Line, radios: Radios): ForcedLink {
  const [a, b] = [addressAt(line, 2, radios), addressAt(line, 3, radios)];
  const [change = '', name] = line.words.slice(4);
  if (!/^(up|down)$/i.test(change)) throw line.fault(`expected up or down, not "${change}"`);
  const [slotA, slotB] = [a, b].map((host) => {
    const slot = radios.hosts[host].kinds.findIndex((kind) => name === undefined || radios.kinds[kind].name === name);
    if (slot < 0) throw line.fault(`host ${host} has no interface ${name ?? 'at all'}`);
    return slot;
  });
  return { a, slotA, b, slotB, up: change.toLowerCase() === 'up' };
}
