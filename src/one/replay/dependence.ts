/** Which keys and files bear on a router's run. */
import { patternOf, type Key } from '../../settings/key.js';
import { eventKeys } from '../../settings/keys/one.js';
import { routingKeyTables } from '../../settings/keys/routing.js';
import type { Settings } from '../../settings/settings.js';
import { eventSources } from '../events/index.js';

const ROUTING_KEYS = routingKeyTables.flatMap((table) => Object.values<Key>(table).map(patternOf));
const OF_THE_HOSTS = /^Group\d*\.(bufferSize|msgTtl|nmcount|immunityTime|custodyFraction|energyWarmup|\w+Energy)$/;
/** In a scenario these also shape the contacts. */
const OF_THE_RUN = /^((Group\d*|Events\d*|Optimization)\.|Scenario\.updateInterval$)/;
const UNUSED = /^Group\d*\.(router|cacheSize)$/;

/** Whether a key bears on the routers, and leaves the contacts as they are. */
export function onlyAffectsRouting(name: string, settings: Settings): boolean {
  if (OF_THE_HOSTS.test(name) || /^(MessageStats)?Report\.warmup$/.test(name)) return true;
  return ROUTING_KEYS.some((pattern) => pattern.test(name)) || (settings.has('Trace.file') && OF_THE_RUN.test(name));
}

export function affectsRouting(name: string, settings: Settings): boolean {
  return onlyAffectsRouting(name, settings) && !UNUSED.test(name);
}

export function eventFiles(settings: Settings): string[] {
  return eventSources(settings).flatMap((source) => source.findFile(eventKeys.file) ?? []);
}
