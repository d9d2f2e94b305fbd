/** Reads the keys that say how items are ranked: shuffling, drift and tastes. */
import { replayKeys as keys } from '../../settings/keys/replay.js';
import type { Settings } from '../../settings/settings.js';
import type { Timeline } from '../../timeline/model.js';
import { didYouMean } from '../../util/suggest.js';
import { twoDigits } from '../defaults.js';
import type { Circles, ContentConfig, Following, Generator, Period } from '../model.js';

const MOST_SWAPS = 1e9;

export function refuseRankingOfFile(settings: Settings): void {
  const given = [keys.drift, keys.taste, keys.follows].find((key) => settings.find<unknown>(key));
  if (given) throw settings.fault(given.name, `it shapes generated requests, and ${keys.file.name} replaces those`);
}

function circlesOf({ tracks, social }: Timeline, settings: Settings): Circles {
  const by = settings.get(keys.tasteBy);
  const fault = (cause: string): Error => settings.fault(keys.tasteBy.name, cause);
  if (by === 'node') return { by };
  if (by === 'place') {
    if (!tracks) throw fault('it needs positions, and this trace has only contacts');
    return { by, size: settings.find(keys.placeSize) };
  }
  const names = social?.attributes.map(({ name }) => name) ?? [];
  const attribute = names.findIndex((name) => name.toLowerCase() === by.toLowerCase());
  if (attribute >= 0) return { by: 'attribute', attribute };
  const known = social ? names.join(', ') : 'there are none without Trace.social';
  throw fault(`expected node, place or a social attribute (${known})${didYouMean(by, ['node', 'place', ...names])}`);
}

function followingOf(settings: Settings, items: number): Following | undefined {
  const follows = settings.find(keys.follows);
  if (!follows) return undefined;
  const publishers = settings.find(keys.publishers);
  const fault = (cause: string): Error => settings.fault(keys.follows.name, cause);
  if (publishers === undefined || publishers < follows.high || publishers > items) {
    throw fault(`set ${keys.publishers.name} to a number from ${follows.high} to ${keys.count.name}`);
  }
  const other = [keys.shuffle, keys.drift, keys.taste].find((key) => settings.find<unknown>(key));
  if (other) throw fault(`it ties items to publishers, which ${other.name} would undo; set only one of them`);
  return { publishers, follows };
}

export function rankingConfig(
  timeline: Timeline,
  settings: Settings,
  { count }: ContentConfig,
  { trainingEnd, end }: Period,
): Pick<Generator, 'shuffle' | 'drift' | 'taste' | 'circles' | 'following'> {
  const drift = settings.find(keys.drift) ?? Infinity;
  const swaps = (count * (end - trainingEnd)) / (2 * drift);
  if (swaps > MOST_SWAPS)
    throw settings.fault(keys.drift.name, `that makes ${twoDigits(swaps)} swaps; the limit is ${MOST_SWAPS}`);
  const taste = settings.get(keys.taste);
  const circles = circlesOf(timeline, settings);
  return {
    shuffle: settings.get(keys.shuffle),
    drift,
    taste,
    circles: taste > 0 ? circles : undefined,
    following: followingOf(settings, count),
  };
}
