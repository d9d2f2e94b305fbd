/** Fixed nodes that are placed by count follow the traffic, so they may stand elsewhere in each repetition. */
import { groupBy, repeatedKeys } from '../report/summary.js';
import { scenarioKeys } from '../settings/keys/scenario.js';
import type { Settings } from '../settings/settings.js';
import { nodesWhere } from '../timeline/groups.js';
import type { Timeline } from '../timeline/model.js';
import { Motion } from '../timeline/track-reader.js';
import { readTracks } from '../timeline/tracks.js';
import type { Journal } from './folder/journal.js';
import type { Manifest } from './folder/manifest.js';

const MOST_SITES_SHOWN = 12;
const KINDS = [
  { role: 'rsu', key: scenarioKeys.rsus, fact: 'Roadside units' },
  { role: 'parked', key: scenarioKeys.parked, fact: 'Parked vehicles' },
];

/** Where the nodes that were placed by count stand, as facts about a timeline. */
export function siteFacts(timeline: Timeline, settings: Settings): Record<string, string> {
  const placed = KINDS.filter(({ key }) => typeof settings.find(key) === 'number').flatMap(({ role, fact }) => {
    const nodes = nodesWhere(timeline.nodes, (group) => group.role === role);
    const [tracks, at] = [readTracks(timeline), new Motion()];
    const sites = [...nodes.slice(0, MOST_SITES_SHOWN)].flatMap((node) =>
      tracks?.locate(node, timeline.start, at) ? `(${Math.round(at.x)}, ${Math.round(at.y)})` : [],
    );
    return sites.length > 0 ? [[fact, sites.join(' ') + (nodes.length > sites.length ? ' …' : '')]] : [];
  });
  return Object.fromEntries(placed) as Record<string, string>;
}

export function movingSites(manifest: Manifest, journal: Journal): string[] {
  const repeated = repeatedKeys(manifest);
  if (repeated.length === 0) return [];
  const others = manifest.varied.filter((key) => !repeated.includes(key));
  const points = groupBy(manifest.rows, ({ varied }) => others.map((key) => varied[key]));
  return KINDS.flatMap(({ key, fact }) => {
    const differs = points.some(
      (rows) => new Set(rows.flatMap(({ timeline }) => journal.get(timeline, 'notes')?.notes[fact] ?? [])).size > 1,
    );
    const remedy = `to keep them still, give ${key.name} a file of sites with the columns id, x, y`;
    return differs
      ? `${fact.toLowerCase()} are placed by the traffic, and stand elsewhere in each repetition; ${remedy}`
      : [];
  });
}
