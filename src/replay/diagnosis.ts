/** Why a run delivered nothing, or did not put its caches to the test. */
import { lowNumbersArePopular } from './demand/numbering.js';
import { flagsOf } from './roles.js';
import type { World } from './world.js';

function shown(value: number): string {
  return String(Number(value.toPrecision(value < 10 ? 2 : 3)));
}

function shownBytes(bytes: number): string {
  const power = Math.min(3, Math.floor(Math.log10(bytes) / 3));
  return `${shown(bytes / 1000 ** power)} ${['bytes', 'kB', 'MB', 'GB'][power]}`;
}

function transferCause({ timeline, config }: World, lifetime: number): string | undefined {
  const { start, end, link, links } = timeline.contacts;
  const size = config.content.size.low;
  const needed = links.map(({ rate }) => size / rate);
  const fastest = Math.min(...needed);
  const cost = `${shownBytes(size)} needs ${shown(fastest)} s`;
  if (fastest >= lifetime)
    return `${cost}, and a request lives ${shown(lifetime)} s; raise Request.ttl or lower Content.size`;
  let long = 0;
  for (let contact = 0; contact < start.length; contact++)
    if (end[contact] - start[contact] >= needed[link[contact]]) long++;
  if (long > start.length / 2) return undefined;
  const share = `${shown((100 * long) / start.length)}% of contacts last that long`;
  return `${cost}; ${share}; lower Content.size, or set Forwarding.transfer to resume or instant`;
}

function likelyCause(world: World): string {
  const { config, meter, roles, timeline } = world;
  const { start, end, a, b } = timeline.contacts;
  const lifetime = Math.max(...config.lifetimes);
  if (roles.requesters.length === 0) return 'no host asks, since all are origins; set Request.hosts or Content.origins';
  if (meter.requests === 0) return 'no request fell in the measured time; lower Request.interval or Cache.warmup';
  if (start.length === 0) return 'the trace has no contacts; if it has positions, raise the range';

  if (!config.cloud && world.sources.length === 0 && !world.stores.wasUsed) {
    return 'Content.origins is none, and the strategy does not fill the caches from outside, as static and cbc do';
  }
  const isOrigin = flagsOf(world.sources, world.nodeCount);
  const meetsOrigin = (until: number, c: number): boolean =>
    until >= config.period.measureFrom && isOrigin[a[c]] + isOrigin[b[c]] > 0;
  if ((config.cloud || world.sources.length > 0) && !end.some(meetsOrigin)) {
    const [source, key] = config.cloud ? ['gateway', 'Cloud.gateways'] : ['origin', 'Content.origins'];
    return `no ${source} meets any node in the measured time; choose other ${key}, or raise the range`;
  }
  if (config.forwarding.loss === 1) return 'Forwarding.loss is 1';
  const slowLinks = config.forwarding.transfer === 'instant' ? undefined : transferCause(world, lifetime);
  if (slowLinks && (meter.answered > 0 || meter.aborted > 0)) return slowLinks;
  const remedy = `raise Request.ttl${config.forwarding.hopLimit < Infinity ? ' or Forwarding.hopLimit' : ''}`;
  const carrying = config.forwarding.mode.startsWith('flood') ? '' : ', or try Forwarding.mode = flood';
  const what =
    meter.answered === 0 ? 'no Interest reached a holder' : `${meter.answered} were answered, but no reply got back`;
  return `${what} within the ${shown(lifetime)} s that a request lives; ${remedy}${carrying}`;
}

export function diagnose(world: World): string | undefined {
  return world.meter.satisfied > 0 ? undefined : `nothing was delivered: ${likelyCause(world)}`;
}

function whyNothingWasStored({ catalogue, config, meter, roles, stores }: World): string {
  if (roles.candidates.length === 0) {
    return 'no host may cache, since Cache.hosts names none but origins; change it or Content.origins';
  }
  if (config.nodeRatio === 0) return 'Cache.nodeRatio is 0';
  const largest = roles.candidates.reduce((most, node) => Math.max(most, stores.capacity(node)), 0);
  if (largest < catalogue.smallest) return 'no item fits a cache; raise Cache.size';
  if (meter.dataAtCaches === 0) return 'no Data reached a caching node; choose other Cache.hosts';
  return 'the strategy kept none of the Data that reached its caches';
}

/** Says so if the items' numbers tell which will be popular. */
export function leakIn({ config: { workload, content } }: World): string | undefined {
  const remedy = 'so a strategy of your own could score without learning; set Request.shuffle = true';
  if ('time' in workload) {
    const tells = !content.ids && lowNumbersArePopular(workload.item, content.count);
    return tells ? `the low numbers in Request.file are its popular items, ${remedy}` : undefined;
  }
  // Request.follows cannot be shuffled.
  const tells = !workload.shuffle && !workload.following && workload.zipf > 0 && content.count > 1;
  return tells ? `an item's number is its rank in popularity, ${remedy}` : undefined;
}

/** For a run that delivered something. */
export function caveatOn(world: World): string | undefined {
  const { meter, roles, stores } = world;
  if (!stores.wasUsed) return `nothing was ever stored, as under none: ${whyNothingWasStored(world)}`;
  if (meter.cacheBytes === 0) {
    return 'copies were stored but served no request, so it shows no more than none does; raise Request.zipf or ask more often';
  }
  if (stores.filledShare() > 0 || stores.capacity(roles.candidates[0]) === Infinity) return undefined;
  return 'the caches never filled, so neither their size nor the replacement was tested; lower Cache.size or ask more often';
}
