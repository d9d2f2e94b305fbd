/** `Trace.parked` and `Trace.rsus`: fixed nodes added to a timeline, with their contacts. */
import type { Warn } from '../../errors.js';
import { networkFrameOf } from '../../formats/common/projection.js';
import { scenarioKeys } from '../../settings/keys/scenario.js';
import { traceKeys } from '../../settings/keys/trace.js';
import type { Settings } from '../../settings/settings.js';
import { ContactsBuilder } from '../../timeline/builders.js';
import type { Link, Timeline } from '../../timeline/model.js';
import { sampleTraffic } from '../traffic.js';
import { appendNodes, type FixedNode } from './append.js';
import { meetFixed, meetTracks, type Fleet } from './contacts.js';
import type { Frames } from './listed-sites.js';
import { mergeContacts } from './merge.js';
import { readSites } from './site-file.js';
import { busiestSites, sitesAlongRoads, sitesAlongTracks, type Site } from './sites.js';

// Roadside units come last, so that their range also decides their links with parked vehicles.
const KINDS = [
  { role: 'parked', key: scenarioKeys.parked },
  { role: 'rsu', key: scenarioKeys.rsus },
] as const;
const TRAFFIC_SAMPLES = 50_000;

type Kind = (typeof KINDS)[number];

/** Added nodes have the radio of the others: where those have several, the one with the shortest range. */
function radioOf({ role }: Kind, { contacts }: Timeline, settings: Settings): Required<Link> {
  const usual = contacts.links.toSorted((p, q) => (p.range ?? Infinity) - (q.range ?? Infinity)).at(0);
  const range = usual?.range ?? settings.get(traceKeys.range);
  const rate = usual?.rate ?? settings.get(traceKeys.rate);
  const name = usual?.name ?? '';
  if (role === 'parked') return { name, range, rate };
  return {
    name,
    range: settings.find(scenarioKeys.rsuRange) ?? range,
    rate: settings.find(scenarioKeys.rsuRate) ?? rate,
  };
}

function placeByCount(
  { role, key }: Kind,
  count: number,
  range: number,
  timeline: Timeline,
  settings: Settings,
): Site[] {
  if (role === 'parked' && timeline.roads) return sitesAlongRoads(timeline.roads, count);
  const traffic = sampleTraffic(timeline, TRAFFIC_SAMPLES);
  if (traffic.length === 0)
    throw settings.fault(key.name, 'there is no traffic to place them by; name a file of positions');
  return role === 'rsu' ? busiestSites(traffic, count, range) : sitesAlongTracks(traffic, count);
}

/** Names the sites that have no id `rsu0`, `rsu1`…, passing over names in use, and adds all their ids to `taken`. */
function nameSites(sites: readonly Site[], role: FixedNode['role'], taken: Set<string>): FixedNode[] {
  for (const { id } of sites) if (id !== undefined) taken.add(id);
  let next = 0;
  return sites.map((site) => {
    while (site.id === undefined && taken.has(`${role}${next}`)) next++;
    const id = site.id ?? `${role}${next}`;
    taken.add(id);
    return { ...site, id, role };
  });
}

export async function addFixedNodes(
  timeline: Timeline,
  settings: Settings,
  warn: Warn,
  frames: Pick<Frames, 'projection' | 'explain'> = {},
): Promise<Timeline> {
  const kinds = KINDS.filter(({ key }) => settings.find(key));
  if (kinds.length === 0) return timeline;
  const { tracks, contacts, nodes } = timeline;
  if (!tracks) throw settings.fault(kinds[0].key.name, 'the trace has contacts only, and fixed nodes need positions');

  const networkFile = settings.path(scenarioKeys.network.name);
  const network = await networkFrameOf(networkFile);
  const placing = {
    ...frames,
    network,
    networkFile,
    roads: timeline.roads,
    columns: settings.find(scenarioKeys.siteColumns),
  };
  const taken = new Set(nodes.ids);
  const links = [...contacts.links];
  const rows = new ContactsBuilder();
  const fleets: Fleet[] = [];
  let added: FixedNode[] = [];
  for (const kind of kinds) {
    const radio = radioOf(kind, timeline, settings);
    const wanted = settings.get(kind.key);
    const sites =
      typeof wanted === 'number'
        ? placeByCount(kind, wanted, radio.range, timeline, settings)
        : await readSites(settings.path(kind.key.name)!, taken, warn, placing);
    const fleet = { sites, firstNode: taken.size, range: radio.range, link: links.push(radio) - 1 };
    const before = rows.length;
    meetTracks(timeline, tracks, fleet, rows);
    if (rows.length === before) {
      warn(`${kind.key.name}: no node comes within ${radio.range} m of them; are they in the trace's coordinates?`);
    }
    meetFixed(fleet, fleets, timeline.start, rows);
    fleets.push(fleet);
    added = added.concat(nameSites(sites, kind.role, taken));
  }
  return { ...appendNodes(timeline, tracks, added), contacts: mergeContacts(contacts, rows.finish(links)) };
}
