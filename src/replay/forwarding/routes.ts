/** Finding a route through the current graph. Of routes with equally few hops, the one over older contacts is taken. */
import { Search } from '../search.js';
import type { World } from '../world.js';

/** Writes a route from `requester` into `route`, and returns its hops; −1 if there is none. */
export type RouteFinder = (requester: number, item: number, route: number[]) => number;

/** Bounds the memory of the trees that are kept, in nodes. */
const TREE_BUDGET = 2 ** 21;

/** Searches that are kept, so that one serves every packet with the same goal until the graph changes. */
export class SearchTrees {
  private readonly trees: { search: Search; key: number; version: number }[];

  constructor(
    private readonly world: World,
    wanted: number,
  ) {
    const length = Math.max(1, Math.min(wanted, Math.floor(TREE_BUDGET / world.nodeCount)));
    this.trees = Array.from({ length }, () => ({ search: new Search(world.graph), key: -1, version: -1 }));
  }

  /** The search from one node, or from those of several that have neighbours. `key` tells the goals apart. */
  from(key: number, sources: number | Uint32Array = key): Search {
    const { graph } = this.world;
    const tree = this.trees[key % this.trees.length];
    const { search } = tree;
    if (tree.version === graph.version() && tree.key === key) return search;
    tree.version = graph.version();
    tree.key = key;
    search.reset();
    if (typeof sources === 'number') search.addSource(sources);
    else for (let i = 0; i < sources.length; i++) if (graph.degree(sources[i]) > 0) search.addSource(sources[i]);
    return search;
  }
}

/** Searches outward from the origins, or the gateways. */
export function toNearestOrigin(world: World): RouteFinder {
  const { catalogue, sources } = world;
  const trees = new SearchTrees(world, catalogue.divided ? sources.length : 1);
  return (requester, item, route) => {
    if (sources.length === 0) return -1;
    const owner = catalogue.divided ? catalogue.ownerIndex(item) : 0;
    const search = trees.from(owner, catalogue.divided ? sources[owner] : sources);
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
      if (!world.canServe(search.order[i], item) && !world.isGateway[search.order[i]]) continue;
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
