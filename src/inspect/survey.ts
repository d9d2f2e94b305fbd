/** Measures a timeline, in a few passes over its columns. */
import type { Timeline } from '../timeline/model.js';
import { activityOf, type Activity } from './activity.js';
import { durationsOf, encountersOf } from './encounters.js';
import { Histogram } from './histogram.js';
import { groupFacts, roadFacts, socialFacts } from './inventory.js';
import type { Inspection } from './model.js';
import { movementOf } from './movement.js';
import { suspectsIn } from './suspects.js';

/** The facts, and what it takes to draw them. */
export interface Survey {
  readonly facts: Inspection;
  readonly timeline?: Timeline;
  readonly activity?: Activity;
  readonly histograms?: Readonly<Record<'durations' | 'gaps' | 'degrees', Histogram>>;
  readonly roads?: Timeline['roads'];
}

function ratio(part: number, whole: number): number | null {
  return whole > 0 ? part / whole : null;
}

export function surveyTimeline(timeline: Timeline): Survey {
  const { format, start, end, step, nodes, contacts, tracks, roads, social } = timeline;
  const activity = activityOf(timeline);
  const lasting = durationsOf(contacts);
  const { gaps, pairs, partners, largestComponent } = encountersOf(timeline);
  const movement = movementOf(timeline);
  const degrees = new Histogram();
  for (const count of partners) degrees.add(count);

  const facts: Inspection = {
    format,
    nodes: nodes.ids.length,
    contacts: contacts.a.length,
    start,
    end,
    step,
    groups: groupFacts(nodes),
    links: contacts.links.map((link, i) => ({ ...link, contacts: lasting.contactsOfLink[i] })),
    density: {
      meanPresent: activity.meanPresent,
      peakPresent: activity.peakPresent,
      meanContacts: activity.meanLinked,
      meanDegree: ratio(2 * activity.meanLinked, activity.meanPresent),
      linkDensity: ratio(activity.meanLinked, activity.meanPairs),
      pairs,
      isolated: partners.filter((count) => count === 0).length,
      largestComponent,
      instantaneousContacts: lasting.instantaneous,
      neverEndingContacts: lasting.neverEnding,
    },
    contactDuration: lasting.durations.distribution(),
    interContactTime: gaps.distribution(),
    degree: degrees.distribution(),
    tracks: tracks &&
      movement && {
        kind: tracks.kind,
        count: tracks.index.at(-1)!,
        box: movement.box,
        speed: movement.speeds.distribution(),
      },
    roads: roads && roadFacts(roads),
    social: social && socialFacts(social, nodes.ids.length),
    warnings: [],
  };
  const warnings = [...timeline.warnings, ...suspectsIn(facts, timeline, lasting, movement)];
  const histograms = { durations: lasting.durations, gaps, degrees };
  return { facts: { ...facts, warnings }, timeline, activity, histograms, roads };
}
