/** Finding a route through the current graph. Of routes with equally few hops, the one over older contacts is taken. */
import { Search } from '../search.js';
import type { World } from '../world.js';

/** Writes a route from `requester` into `route`, and returns its hops; −1 if there is none. */
export type RouteFinder = (requester: number, item: number, route: number[]) => number;

/** Bounds the memory of the trees that are kept, in nodes. */
const TREE_BUDGET = 2 ** 21;

/** Searches outward from the origins, so that one tree serves every request until the graph changes. */
export function toNearestOrigin({ graph, catalogue, nodeCount }: World): RouteFinder {
  const { origins, divided } = catalogue;
  const treeCount = divided ? Math.max(1, Math.min(origins.length, Math.floor(TREE_BUDGET / nodeCount))) : 1;
  const trees = Array.from({ length: treeCount }, () => ({ search: new Search(graph), owner: -1, version: -1 }));

  return (requester, item, route) => {
    if (origins.length === 0) return -1;
    const owner = divided ? catalogue.ownerIndex(item) : 0;
    const tree = trees[owner % treeCount];
    const { search } = tree;
    if (tree.version !== graph.version() || tree.owner !== owner) {
      tree.version = graph.version();
      tree.owner = owner;
      search.reset();
      if (divided) search.addSource(origins[owner]);
      else for (let i = 0; i < origins.length; i++) if (graph.degree(origins[i]) > 0) search.addSource(origins[i]);
    }
    if (!search.reaches(requester)) return -1;
    let hops = -1;
    for (let node = requester; node >= 0; node = search.parent[node]) route[++hops] = node;
    return hops;
  };
}

export function toNearestCopy(world: World): RouteFinder {
  const search = new Search(world.graph);
  return (requester, item, route) => {
    search.reset();
    search.addSource(requester);
    for (let i = 1; ; i++) {
      while (i === search.count) if (!search.expand()) return -1;
      if (!world.canServe(search.order[i], item)) continue;
      let hops = -1;
      for (let node = search.order[i]; node >= 0; node = search.parent[node]) route[++hops] = node;
      if (hops > world.config.forwarding.hopLimit) return -1;
      for (let near = 0, far = hops; near < far; near++, far--) {
        const held = route[near];
        route[near] = route[far];
        route[far] = held;
      }
      return hops;
    }
  };
}
