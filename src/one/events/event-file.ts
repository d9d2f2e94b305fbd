import type { Warn } from '../../errors.js';
import { parseNumber } from '../../settings/values.js';
import { forEachLine, type Line } from '../lines.js';
import type { Radios } from '../radio/radios.js';
import { ACTIONS, type ExternalEvent, type ForcedLink, type MessageEvent } from './model.js';

/** The ONE takes a file's events in turn, so it never gets beyond the first that lies after `endTime`. Nor does this. */
export async function readEventFile(
  file: string,
  source: number,
  radios: Radios,
  endTime: number,
  warn: Warn,
): Promise<ExternalEvent[]> {
  const events: ExternalEvent[] = [];
  const open = new Set<string>();
  const overlaps: number[] = [];
  let over = false;
  await forEachLine(file, (line) => {
    if (over) return;
    if (file.endsWith('.binee')) throw line.fault("the ONE's binary event files are not read; use the text form");
    const [time] = line.numbers(['the time']);
    if ((over = time > endTime)) return;
    if (time < (events.at(-1)?.time ?? 0)) throw line.fault('the time goes backwards; events must be in order, from 0');
    if (line.words[1] !== 'CONN') return void events.push({ time, message: messageEventOf(line, radios) });
    const forced = forcedLinkOf(line, source, radios);
    const ends = [`${forced.a} ${forced.slotA}`, `${forced.b} ${forced.slotB}`].sort().join();
    if (forced.up && open.has(ends)) overlaps.push(line.line);
    if (forced.up) open.add(ends);
    else open.delete(ends);
    events.push({ time, forced });
  });
  if (events.length === 0) warn(`${file}: holds no events${over ? ' before Scenario.endTime' : ''}`);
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
    const isSeveral = line.words[1] === 'C' && column === 4 && /\d\D+\d/.test(id);
    const ofLinks = line.words[1] === 'CONN' ? '; as Trace.file the file may have any ids' : '';
    const advice = isSeveral ? '; a message has one destination, so give each a C line and an id of its own' : ofLinks;
    throw line.fault(`expected a host such as 7 or p7, not "${id}"${advice}`);
  }
  if (address >= hosts.length) throw line.fault(`there is no host ${id}; the addresses are 0 to ${hosts.length - 1}`);
  return address;
}

function bytesAt(line: Line, column: number): number {
  const word = line.words[column] ?? '';
  const bytes = parseNumber(word);
  if (bytes !== undefined && Number.isInteger(bytes) && bytes >= 0) return bytes;
  throw line.fault(word === '' ? 'the size is missing' : `expected a size such as 2000 or 2k, not "${word}"`);
}

function messageEventOf(line: Line, radios: Radios): MessageEvent {
  const [, word = '', id] = line.words;
  const action = ACTIONS.find((known) => known === word);
  if (!action) throw line.fault(`expected CONN, C, S, DE, A, DR or R, not "${word}"`);
  const from = addressAt(line, 3, radios);
  const to = action === 'DR' || action === 'R' ? from : addressAt(line, 4, radios);
  const size = action === 'C' ? bytesAt(line, 5) : 0;
  const responseSize = action === 'C' && line.words.length > 6 ? bytesAt(line, 6) : 0;
  return { action, id, from, to, size, responseSize, place: { file: line.file, line: line.line } };
}

function forcedLinkOf(line: Line, source: number, radios: Radios): ForcedLink {
  const [a, b] = [addressAt(line, 2, radios), addressAt(line, 3, radios)];
  const [change = '', name] = line.words.slice(4);
  if (!/^(up|down)$/i.test(change)) throw line.fault(`expected up or down, not "${change}"`);
  const [slotA, slotB] = [a, b].map((host) => {
    const slot = radios.hosts[host].kinds.findIndex((kind) => name === undefined || radios.kinds[kind].name === name);
    if (slot < 0) throw line.fault(`host ${host} has no interface ${name ?? 'at all'}`);
    return slot;
  });
  return { a, slotA, b, slotB, up: change.toLowerCase() === 'up', source };
}
