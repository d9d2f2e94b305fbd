/** `Trace.social`: gives each node its profile, or one drawn from the same source. */
import { basename } from 'node:path';
import type { Warn } from '../errors.js';
import { readProfiles } from '../formats/social/index.js';
import type { Profiles } from '../formats/social/profiles.js';
import { plainName } from '../io/columns/names.js';
import { scenarioKeys } from '../settings/keys/scenario.js';
import type { Settings } from '../settings/settings.js';
import { sharedCopy } from '../timeline/column.js';
import type { Nodes, SocialAttribute, Timeline } from '../timeline/model.js';
import { Random } from '../util/random.js';
import { didYouMean } from '../util/suggest.js';

/** In the order of CCSAMP's Table 3. */
const CCSAMP_ATTRIBUTES = ['country', 'city', 'nationality', 'languages', 'affiliation', 'position'];

type Profile = ReadonlyMap<string, ReadonlySet<string>> | undefined;

function chooseAttributes({ attributes, people }: Profiles, settings: Settings): string[] {
  // PowerShell turns a list's commas into spaces, but an attribute's name may hold spaces too.
  const namesIn = (text: string): string[] => (attributes.has(plainName(text)) ? [text] : text.split(/ +/));
  const wanted = settings.find(scenarioKeys.attributes)?.flatMap(namesIn).map(plainName);
  const missing = wanted?.find((name) => !attributes.has(name));
  if (missing !== undefined) {
    const advice = didYouMean(missing, attributes.keys()) || `; it has ${[...attributes.values()].join(', ')}`;
    throw settings.fault(scenarioKeys.attributes.name, `the source has no attribute ${missing}${advice}`);
  }
  if (wanted) return [...new Set(wanted)];
  if (CCSAMP_ATTRIBUTES.every((name) => attributes.has(name))) return CCSAMP_ATTRIBUTES;
  const profiles = [...people.values()];
  return [...attributes.keys()].filter((name) => profiles.some((profile) => profile.has(name)));
}

/** Deals like cards: no profile goes out twice before every one has gone out once. Roadside units draw none. */
function assignProfiles(
  nodes: Nodes,
  { people }: Profiles,
  pool: readonly string[],
  random: Random,
): { profiles: Profile[]; drawn: number[] } {
  const ids = new Set(nodes.ids);
  let deck = random.shuffle(pool.filter((id) => !ids.has(id)));
  const drawn: number[] = [];
  const profiles = nodes.ids.map((id, node) => {
    const { name, role } = nodes.groups[nodes.group[node]];
    if (people.has(id) || role === 'rsu' || name === 'rsu') return people.get(id);
    if (deck.length === 0) deck = random.shuffle([...pool]);
    drawn.push(node);
    return people.get(deck.pop()!);
  });
  return { profiles, drawn };
}

/**
 * Deals the profiles of some nodes again: sorted by their attributes, in blocks, one group after another. How common each
 * value is stays as it was, but those of one group, who meet most, become more alike.
 */
function sortIntoGroups(
  profiles: Profile[],
  chosen: readonly number[],
  { group }: Nodes,
  attributes: readonly string[],
): void {
  const textOf = (profile: Profile): string =>
    JSON.stringify(attributes.map((name) => [...(profile?.get(name) ?? [])].sort()));
  const sorted = chosen
    .map((node) => ({ profile: profiles[node], text: textOf(profiles[node]) }))
    .sort((p, q) => Number(p.text > q.text) - Number(p.text < q.text));
  chosen.toSorted((p, q) => group[p] - group[q]).forEach((node, i) => (profiles[node] = sorted[i].profile));
}

export function columnsOf(profiles: readonly Profile[], attribute: string): Omit<SocialAttribute, 'name'> {
  const codeOf = new Map<string, number>();
  const [index, codes]: number[][] = [[0], []];
  for (const profile of profiles) {
    const own = [...(profile?.get(attribute) ?? [])].map((value) => {
      if (!codeOf.has(value)) codeOf.set(value, codeOf.size);
      return codeOf.get(value)!;
    });
    index.push(codes.push(...own.sort((a, b) => a - b)));
  }
  return { values: [...codeOf.keys()], index: sharedCopy(Uint32Array, index), codes: sharedCopy(Uint32Array, codes) };
}

export async function addSocial<T extends Pick<Timeline, 'nodes' | 'social'>>(
  timeline: T,
  settings: Settings,
  warn: Warn,
  explain?: Warn,
): Promise<T> {
  const path = settings.path(scenarioKeys.social.name);
  if (path === undefined) return timeline;
  const source = await readProfiles(path, warn, explain);
  source.respell(new Set(timeline.nodes.ids));
  const names = chooseAttributes(source, settings);
  const random = new Random(settings.get(scenarioKeys.socialSeed), 'profiles');
  const draw = settings.find(scenarioKeys.socialDraw);
  // Blank in all attributes, not only in those chosen, so that the choice of attributes does not change who draws what.
  const pool = [...source.people].flatMap(([id, profile]) => (draw !== 'filled' || profile.size > 0 ? id : []));
  if (pool.length === 0) throw settings.fault(scenarioKeys.socialDraw.name, 'every profile is blank');
  const { profiles, drawn } = assignProfiles(timeline.nodes, source, pool, random);
  const byGroup = settings.get(scenarioKeys.socialByGroup);
  if (byGroup > 0 && drawn.length === 0)
    warn(`${scenarioKeys.socialByGroup.name} has no effect, since no node draws a profile`);
  sortIntoGroups(
    profiles,
    drawn.filter(() => random.chance(byGroup)),
    timeline.nodes,
    names,
  );
  if (drawn.length > 0 && !draw) {
    const share = `${drawn.length} of ${profiles.length} nodes`;
    warn(
      `${basename(path)} does not list ${share}, so each of those drew one of its ${source.people.size} profiles; set Trace.socialDraw if that is meant`,
    );
  }
  const attributes = names.map((name) => ({ name: source.attributes.get(name)!, ...columnsOf(profiles, name) }));
  return { ...timeline, social: { attributes } };
}
