/** Content-based centrality (Khan, Westphal and Ghamri-Doudane, 2017), by classes of content as in section III-C. */
import type { Graph } from '../toolkit/graph/component.js';
import { ShortestPaths } from '../toolkit/graph/shortest-paths.js';

/** Items whose copies lie at the same vertices, and which therefore add the same to Eq. 1. */
export interface ContentClass {
  readonly items: number;
  readonly holders: readonly number[];
}

/** Who can hold content in one component. Amounts are numbers of items. */
export interface Holdings {
  readonly catalogue: number;
  readonly caches: readonly { readonly vertex: number; readonly room: number }[];
  readonly origins: readonly { readonly vertex: number; readonly items: number }[];
}

/** Keeps a product such as 0.29 × 100 from being rounded down to 28. */
export const ROUNDING_SLACK = 1 + 1e-12;

/** The classes that the replication factor α gives rise to, whichever items end up in them. */
export function contentClasses({ catalogue, caches, origins }: Holdings, alpha: number): ContentClass[] {
  const fullOrigins = origins.filter(({ items }) => items === catalogue).map(({ vertex }) => vertex);
  const commonRoom = caches.map(({ room }) => Math.min(catalogue, Math.floor(alpha * room * ROUNDING_SLACK)));
  const classes: ContentClass[] = [];

  // Common items. A larger store holds more of them, so there is a class for each size of store.
  let common = 0;
  for (const level of [...new Set(commonRoom)].sort((a, b) => a - b)) {
    const holders = caches.filter((_, i) => commonRoom[i] >= level).map(({ vertex }) => vertex);
    classes.push({ items: level - common, holders: [...holders, ...fullOrigins] });
    common = level;
  }

  // Unique items. If there are too few to go round, the ranking will decide who gets them: here all get a share.
  const uniqueRoom = caches.map(({ room }, i) => Math.min(catalogue, room) - commonRoom[i]);
  const allRoom = uniqueRoom.reduce((sum, room) => sum + room, 0);
  const unique = Math.min(allRoom, catalogue - common);
  if (unique > 0) {
    caches.forEach(({ vertex }, i) => {
      classes.push({ items: (uniqueRoom[i] * unique) / allRoom, holders: [vertex, ...fullOrigins] });
    });
  }

  // The N_m items that are not cached.
  const missing = catalogue - common - unique;
  if (fullOrigins.length > 0) classes.push({ items: missing, holders: fullOrigins });
  else
    for (const { vertex, items } of origins) classes.push({ items: (missing * items) / catalogue, holders: [vertex] });
  return classes.filter(({ items }) => items > 0);
}

/** Eq. 1, with one search for each class. `users` marks the vertices that ask; a path ends at a nearest holder. */
export function contentCentrality(
  graph: Graph,
  users: Uint8Array,
  classes: readonly ContentClass[],
  search = new ShortestPaths(),
): Float64Array {
  const scores = new Float64Array(graph.size);
  for (const { items, holders } of classes) {
    search.begin(graph);
    for (const holder of holders) search.addSource(holder);
    search.spread(graph);
    search.credit(scores, items, users);
  }
  return scores;
}

/** The min-max normalisation that follows Eq. 1, in place. Equal scores all become 0. */
export function normalise(scores: Float64Array): Float64Array {
  let lowest = Infinity;
  let highest = -Infinity;
  for (const score of scores) {
    lowest = Math.min(lowest, score);
    highest = Math.max(highest, score);
  }
  for (let v = 0; v < scores.length; v++) scores[v] = highest > lowest ? (scores[v] - lowest) / (highest - lowest) : 0;
  return scores;
}
