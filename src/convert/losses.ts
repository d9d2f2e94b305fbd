/** Says what a conversion loses. */
import type { Warn } from '../errors.js';
import type { Feature, Format } from '../formats/catalog.js';
import type { Roster } from '../formats/common/roster.js';
import type { Timeline } from '../timeline/model.js';

const DESCRIPTIONS: Record<Feature, string> = {
  positions: 'positions',
  contacts: 'the contacts (they are found again from Trace.range)',
  presence: 'when nodes come and go',
  groups: 'groups',
  lanes: 'lanes',
  rates: 'link rates',
  rateTable: 'the rates by distance',
  roads: 'roads',
  social: 'social attributes',
};

export type Features = Partial<Record<Feature, boolean>>;

export function featuresOfRoster({ groups, places }: Roster): Features {
  return { groups: new Set(groups).size > 1, lanes: places.length > 0 };
}

export function featuresOf({ format, nodes, contacts, tracks, roads, social, start, givenRates }: Timeline): Features {
  // Contacts and rates that Trace.range and the default rate gave can be had again.
  const ownLinks = contacts.links.length > 1 || format === 'one-settings';
  return {
    positions: tracks !== undefined || contacts.links.some(({ range }) => range !== undefined),
    contacts: ownLinks,
    presence: nodes.presentFrom.some((time) => time > start) || nodes.presentUntil.some(Number.isFinite),
    groups: new Set(nodes.group).size > 1,
    lanes: tracks?.kind === 'samples' && tracks.segment !== undefined,
    rates: ownLinks || (givenRates !== undefined && !givenRates.byDistance),
    rateTable: givenRates?.byDistance !== undefined,
    roads: roads !== undefined,
    social: social !== undefined,
  };
}

function nodesWithoutContacts({ nodes, contacts }: Timeline): number {
  const met = new Uint8Array(nodes.ids.length);
  for (const ends of [contacts.a, contacts.b]) for (const node of ends) met[node] = 1;
  return met.length - met.reduce((sum, flag) => sum + flag, 0);
}

/** `contactsOf` is the timeline of which only the contacts are written, if that is so. */
export function warnOfLosses(from: string, to: Format, has: Features, warn: Warn, contactsOf?: Timeline): void {
  const features = Object.keys(DESCRIPTIONS) as Feature[];
  const lost = features
    .filter((feature) => has[feature] && !to.holds.includes(feature))
    .map((name) => DESCRIPTIONS[name]);
  const loners = contactsOf ? nodesWithoutContacts(contactsOf) : 0;
  if (loners > 0) lost.push(`the nodes that have no contact (${loners})`);
  if (from.startsWith('sumo-') && !contactsOf && to.name !== 'timeline')
    lost.push("SUMO's other attributes, such as angle and pos");
  if (lost.length > 0) warn(`lost in ${to.name}: ${lost.join('; ')}`);
}
