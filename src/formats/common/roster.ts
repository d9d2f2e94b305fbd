import { placeNames } from '../../contacts/play.js';
import type { Timeline } from '../../timeline/model.js';

/** The group of nodes to which a trace gives none. */
export const DEFAULT_GROUP = 'node';

/** Where on the roads a sample is. */
export interface RoadPlace {
  readonly edge: string;
  readonly lane?: string;
}

/** What the numbers in frames stand for. While a file is streamed, the lists grow. */
export interface Roster {
  readonly ids: readonly string[];
  /** The name of each node's group. */
  readonly groups: readonly string[];
  readonly places: readonly RoadPlace[];
}

export function rosterOf(timeline: Timeline): Roster {
  const { ids, groups, group } = timeline.nodes;
  return {
    ids,
    groups: ids.map((_, node) => groups[group[node]].name),
    places: placeNames(timeline).map((edge) => ({ edge })),
  };
}
