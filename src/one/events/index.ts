/** The ONE's external events: messages from generators, and messages and links that a file dictates. */
import type { Warn } from '../../errors.js';
import { eventKeys } from '../../settings/keys/one.js';
import type { Settings } from '../../settings/settings.js';
import type { Radios } from '../radio/radios.js';
import { numberedSections, type Section } from '../section.js';
import { readEventFile } from './event-file.js';
import { generateMessages, GENERATORS } from './generators.js';
import type { ExternalEvent } from './model.js';

export function eventSources(settings: Settings): Section[] {
  return numberedSections(settings, settings.get(eventKeys.sources));
}

/** Whether a source names a class that only a fork of the ONE has. */
export function isForeign(source: Section): boolean {
  const generator = source.find(eventKeys.file) === undefined ? source.find(eventKeys.generator) : undefined;
  return generator !== undefined && !GENERATORS.has(generator);
}

/** Every event up to `endTime`, in the order in which they take place. Seeds other than 1 redraw the messages. */
export async function readEvents(
  settings: Settings,
  radios: Radios,
  endTime: number,
  warn: Warn,
  seed = 1,
): Promise<ExternalEvent[]> {
  const sources: ExternalEvent[][] = [];
  for (const source of eventSources(settings)) {
    const file = source.findFile(eventKeys.file);
    if (file !== undefined) sources.push(await readEventFile(file, sources.length, radios, endTime, warn));
    else sources.push(isStock(source, radios, warn) ? generateMessages(source, endTime, seed) : []);
  }
  return sources.flat().sort((a, b) => a.time - b.time);
}

function isStock(source: Section, { hosts }: Radios, warn: Warn): boolean {
  const generator = source.find(eventKeys.generator);
  if (generator === undefined) return false;
  if (generator === 'ExternalEventsQueue') throw source.fault(eventKeys.file, 'ExternalEventsQueue needs this key');
  if (isForeign(source)) {
    warn(
      source.remark(eventKeys.generator, 'this generator is left out; events set the clock, so contacts may differ'),
    );
    return false;
  }
  const overreaching = [eventKeys.senders, eventKeys.receivers].find(
    (key) => (source.find(key)?.[1] ?? 0) > hosts.length,
  );
  if (overreaching) {
    warn(source.remark(overreaching, `there are only ${hosts.length} hosts; routing stops at a message for another`));
  }
  return true;
}
