/** Whether a timeline has what a scheme needs. */
import type { Need, Scheme } from '../plugin/define.js';
import { isParked, isRoadside } from '../timeline/groups.js';
import type { Timeline } from '../timeline/model.js';

const SUPPLY: Record<Need, { what: string; from: string; isIn: (timeline: Timeline) => boolean }> = {
  positions: { what: 'positions', from: 'a Trace.file that has them', isIn: ({ tracks }) => tracks !== undefined },
  roads: { what: 'roads', from: 'Trace.network', isIn: ({ roads }) => roads !== undefined },
  social: { what: 'social attributes', from: 'Trace.social', isIn: ({ social }) => social !== undefined },
  rsus: { what: 'roadside units', from: 'Trace.rsus', isIn: ({ nodes }) => nodes.groups.some(isRoadside) },
  parked: { what: 'parked vehicles', from: 'Trace.parked', isIn: ({ nodes }) => nodes.groups.some(isParked) },
};

function lacking(needs: readonly Need[] | undefined, timeline: Timeline): (typeof SUPPLY)[Need][] {
  return (needs ?? []).map((need) => SUPPLY[need]).filter(({ isIn }) => !isIn(timeline));
}

/** Why a scheme cannot run on a timeline, with the keys that would let it; undefined if it can. */
export function unmetNeed(scheme: Pick<Scheme, 'name' | 'needs'>, timeline: Timeline): string | undefined {
  const missing = lacking(scheme.needs, timeline).map(({ what, from }) => `${what} (from ${from})`);
  return missing.length > 0 ? `${scheme.name} needs ${missing.join(' and ')}` : undefined;
}

/** Names the reduced form in which schemes run on a timeline; empty for the full one. */
export function reducedForm(schemes: readonly Scheme[], timeline: Timeline): string {
  const missing = new Set(schemes.flatMap(({ uses }) => lacking(uses, timeline).map(({ what }) => what)));
  return missing.size > 0 ? `without ${[...missing].join(' or ')}` : '';
}
