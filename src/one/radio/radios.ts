import type { Channel } from '../../contacts/trip-contacts.js';
import { named, type Key } from '../../settings/key.js';
import { groupKeys, interfaceKeys } from '../../settings/keys/one.js';
import { HostNames } from '../../timeline/hosts.js';
import type { Link, Nodes } from '../../timeline/model.js';
import { didYouMean } from '../../util/suggest.js';
import { readTimetable, type Timetable } from '../activity.js';
import { Section } from '../section.js';

export const PLAIN_TYPE = 'SimpleBroadcastInterface';
const TYPES = [PLAIN_TYPE, 'DistanceCapacityInterface', 'InterferenceLimitedInterface'] as const;

/** A named interface, and the hosts that carry it. */
export interface RadioKind extends Channel, Link {
  readonly type: (typeof TYPES)[number];
  readonly range: number;
  readonly hosts: number[];
}

/** What every host of one group carries, and when it is on. */
export interface Equipment {
  /** Indexes into the kinds. */
  readonly kinds: readonly number[];
  readonly timetable: Timetable | undefined;
  readonly jitter: number;
  readonly scanInterval: number;
}

export interface Radios {
  readonly kinds: readonly RadioKind[];
  readonly hosts: readonly Equipment[];
}

/**
 * Hears of a link that comes up or goes down, no later than in `state`. `kind` indexes the kinds, and a < b. `maker` is
 * the end in whose turn it happens, where the changes come in the ONE's order.
 */
export type LinkListener = (
  state: number,
  time: number,
  a: number,
  b: number,
  kind: number,
  up: boolean,
  maker: number,
) => void;

/** The sections that hold the keys of a group's interfaces. */
export function interfacesOf(group: Section): Section[] {
  return Array.from({ length: group.get(groupKeys.interfaces) }, (_, slot) => {
    const name = group.get(named(groupKeys.interface, `Group#.interface${slot + 1}`));
    return new Section(group.settings, name);
  });
}

export function readRadios(groups: readonly Section[], nodes: Nodes): Radios {
  const kinds: RadioKind[] = [];
  const equipment = groups.map((group): Equipment => {
    return {
      kinds: interfacesOf(group).map((section) => {
        const known = kinds.findIndex((kind) => kind.name === section.member);
        return known >= 0 ? known : kinds.push(readKind(section, nodes)) - 1;
      }),
      timetable: readTimetable(group, groupKeys.radioTimes, groupKeys.radioPeriods, groupKeys.radioOffset),
      jitter: group.get(groupKeys.radioJitter),
      scanInterval: group.get(groupKeys.scanInterval),
    };
  });
  const hosts = Array.from(nodes.group, (group) => equipment[group]);
  hosts.forEach((host, address) => host.kinds.forEach((kind) => kinds[kind].hosts.push(address)));
  return { kinds, hosts };
}

export function typeOf(section: Section): RadioKind['type'] {
  const written = section.get(interfaceKeys.type);
  const type = TYPES.find((known) => known === written);
  if (type) return type;
  const advice = didYouMean(written, TYPES) || `; if it is a plain disc, use ${PLAIN_TYPE}`;
  throw section.fault(interfaceKeys.type, `the ONE 1.6 has no such interface${advice}`);
}

function readKind(section: Section, nodes: Nodes): RadioKind {
  const type = typeOf(section);
  const hubList = section.find(interfaceKeys.hubs);
  const hubs = hubList === undefined ? undefined : new Uint8Array(nodes.ids.length);
  if (hubs && hubList) {
    const names = new HostNames({ format: 'one-settings', nodes });
    for (const hub of names.list(hubList, (cause) => section.fault(interfaceKeys.hubs, cause))) hubs[hub] = 1;
  }
  const [range, rate] = [section.get(interfaceKeys.range), section.get(interfaceKeys.rate)];
  return { name: String(section.member), type, range, rate, hosts: [], hubs };
}

/** The key that makes a host's links depend on who looks first, and not on distance and its timetable alone. */
export function orderKeyOf({ kinds, timetable, jitter, scanInterval }: Equipment, stepLength: number): Key | undefined {
  if (scanInterval > 0) return groupKeys.scanInterval;
  if (new Set(kinds).size < kinds.length) return groupKeys.interfaces;
  if (timetable && jitter > 0) return groupKeys.radioJitter;
  // The ONE moves on by one stint each time it looks, so the first to look after two have ended is misled.
  const stints = timetable && 'stints' in timetable ? timetable.stints : [];
  const spaced = stints.every(([, to], i) => to > (i > 0 ? stints[i - 1][1] : 0) + 2 * stepLength);
  return spaced ? undefined : groupKeys.radioTimes;
}
