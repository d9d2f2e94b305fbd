/** Reads the keys of the network and the cloud, and refuses combinations that make no sense. */
import type { Warn } from '../errors.js';
import type { Key } from '../settings/key.js';
import { replayKeys as keys } from '../settings/keys/replay.js';
import { scenarioKeys } from '../settings/keys/scenario.js';
import { traceKeys } from '../settings/keys/trace.js';
import type { Settings } from '../settings/settings.js';
import { isParked } from '../timeline/groups.js';
import type { Timeline } from '../timeline/model.js';
import { givenRatesOf, rateTableOf } from '../timeline/rates.js';
import type { CloudConfig, ForwardingConfig } from './model.js';

/** Reads a key, and notes the default where it falls back on one. */
interface Reader {
  value<T>(key: Key<T>, fallback?: () => string): T;
}

const CLOUD = 'cloud';
const NEEDS_POSITIONS = 'it needs positions, and this trace has only contacts';

export function cloudConfig({ nodes }: Timeline, settings: Settings, read: Reader): CloudConfig | undefined {
  const cloudKeys = [
    keys.gateways,
    keys.cloudDelay,
    keys.cloudRate,
    keys.cloudCapacity,
    keys.peerDelay,
    keys.cloudAfter,
  ];
  const given = cloudKeys.find(({ name }) => settings.has(name));
  if (settings.text(keys.origins.name) !== CLOUD) {
    if (given) throw settings.fault(given.name, `there is no cloud unless ${keys.origins.name} = ${CLOUD}`);
    return undefined;
  }
  // A trace may have a host of that name.
  if (!given && (nodes.ids.includes(CLOUD) || nodes.groups.some(({ name }) => name === CLOUD))) return undefined;
  if (settings.get(keys.spread) === 'divided') {
    throw settings.fault(keys.spread.name, 'the cloud holds every item, so there are no origins to divide them among');
  }
  return {
    delay: read.value(keys.cloudDelay),
    rate: settings.find(keys.cloudRate) ?? Infinity,
    capacity: settings.find(keys.cloudCapacity) ?? Infinity,
    peerDelay: settings.find(keys.peerDelay),
    after: settings.find(keys.cloudAfter) ?? Infinity,
  };
}

function geographicRules(
  { tracks, roads, nodes }: Timeline,
  settings: Settings,
  mode: ForwardingConfig['mode'],
): Pick<ForwardingConfig, 'relays' | 'askNeighbours' | 'roadsideRelays'> {
  // Other modes only check these keys, so that a sweep can tell that they change nothing.
  const read = <T>(key: Key<T>): T => (mode === 'geographic' ? settings.get(key) : settings.peek(key));
  const [relays, askNeighbours] = [read(keys.relays), read(keys.askNeighbours)];
  if (mode !== 'geographic') {
    const needsPlaces = relays === 'heads-first' || relays === 'roadside-first';
    const stray = needsPlaces ? keys.relays : [keys.askNeighbours, keys.roadsideRelays].find((key) => !read(key));
    if (stray) throw settings.fault(stray.name, `it is for ${keys.mode.name} = geographic, not ${mode}`);
  } else if (!tracks) throw settings.fault(keys.mode.name, NEEDS_POSITIONS);
  else if (relays === 'heads-first' && !(roads && nodes.groups.some(isParked))) {
    throw settings.fault(keys.relays.name, 'cluster heads are parked along roads; set Trace.parked and Trace.network');
  }
  return { relays, askNeighbours, roadsideRelays: read(keys.roadsideRelays) };
}

export function forwardingConfig(timeline: Timeline, settings: Settings, read: Reader, warn: Warn): ForwardingConfig {
  const mode = read.value(keys.mode);
  const rates = rateTableOf(timeline, settings);
  const ratesAreKnown = timeline.format === 'one-settings' || givenRatesOf(timeline, settings) !== undefined;
  const transfer = read.value(keys.transfer, () => (ratesAreKnown ? 'whole' : 'instant'));
  for (const { name } of transfer === 'instant' ? [traceKeys.rate, traceKeys.rates, scenarioKeys.rsuRate] : []) {
    if (settings.has(name)) warn(`${name} has no effect, since transfers are instant; set Forwarding.transfer = whole`);
  }
  return {
    mode,
    transfer,
    rates,
    hopLimit: settings.find(keys.hopLimit) ?? Infinity,
    hopDelay: settings.get(keys.hopDelay),
    ...geographicRules(timeline, settings, mode),
    aggregate: settings.get(keys.aggregate),
    overhear: settings.get(keys.overhear),
    loss: settings.get(keys.loss),
    retries: settings.get(keys.retries),
    discard: settings.get(keys.discard),
    forwardsDiscarded: settings.get(keys.discarded) === 'forwarded',
  };
}
