/** The run as schemes may see it. */
import type { Foresight, GraphView, NodeView, Totals, View } from '../plugin/view.js';
import { isFixed, isRoadside } from '../timeline/groups.js';
import type { Roads, Social } from '../timeline/model.js';
import { isPresent } from '../timeline/presence.js';
import type { Motion, TrackReader } from '../timeline/track-reader.js';
import { readTracks, shortestRange } from '../timeline/tracks.js';
import { firstAbove } from '../util/search.js';
import type { CacheBudget } from './budget.js';
import { flagsOf } from './roles.js';
import type { World } from './world.js';

/** The most that is kept of one series. Rows beyond it are worked out by each run. */
const SERIES_BYTES = 1 << 27;

/** Keeps what schemes compute from one timeline alone, for all the runs on it. */
export interface SharedStore {
  /** `isTrained` marks what is learnt as training ends and never changes, which is worth keeping for later commands. */
  get<T>(key: string, compute: () => T, isTrained?: boolean): T;
}

/** Reads the requests that have been issued, and no further, so that it cannot tell who is about to ask. */
function usersSoFar({ config: { workload }, meter, requests, timeline }: World): NodeView['users'] {
  if (!('time' in workload)) return () => [];
  const users = new Map<number, Set<string>>();
  let read = 0;
  return (node) => {
    for (; read < meter.issued; read++) {
      const asker = requests.node[read];
      const user = workload.users?.[requests.user![read]] ?? timeline.nodes.ids[asker];
      users.set(asker, (users.get(asker) ?? new Set<string>()).add(user));
    }
    return [...(users.get(node) ?? [])];
  };
}

function nodeView(world: World, budget: CacheBudget): NodeView {
  const { timeline, roles, caching, clock, nodeCount, isGateway } = world;
  const { ids, groups, group } = timeline.nodes;
  const fixed = groups.map(isFixed);
  const roadside = groups.map(isRoadside);
  const asks = flagsOf(roles.requesters, nodeCount);
  const mayCache = flagsOf(roles.candidates, nodeCount);
  return {
    count: nodeCount,
    origins: roles.origins.slice(),
    gateways: roles.gateways.slice(),
    candidates: roles.candidates.slice(),
    cacheBudget: roles.budget,
    get presentBudget() {
      return budget.size;
    },
    id: (node) => ids[node],
    group: (node) => groups[group[node]],
    isFixed: (node) => fixed[group[node]],
    isRoadside: (node) => roadside[group[node]],
    isGateway: (node) => isGateway[node] === 1,
    isPresent: (node) => isPresent(timeline.nodes, node, clock.now),
    pastStays(node, visit) {
      const { presenceIndex, presentFrom, presentUntil } = timeline.nodes;
      for (let stay = presenceIndex[node]; stay < presenceIndex[node + 1] && presentFrom[stay] <= clock.now; stay++) {
        visit(presentFrom[stay], Math.min(presentUntil[stay], clock.now));
      }
    },
    isRequester: (node) => asks[node] === 1,
    users: usersSoFar(world),
    isCandidate: (node) => mayCache[node] === 1,
    isCaching: (node) => caching[node] === 1,
    discardClass: (node) => roles.discardClass[node],
  };
}

function graphView({ graph, nodeCount }: World): GraphView {
  const listed = new Uint8Array(nodeCount);
  return {
    neighbours(node, into) {
      let count = 0;
      const first = graph.offset[node];
      for (let at = first, end = first + graph.degree(node); at < end; at++) {
        const peer = graph.peers[at];
        if (!listed[peer]) into[count++] = peer;
        listed[peer] = 1;
      }
      if (count > into.length) throw new RangeError(`neighbours() needs room for ${count} nodes`);
      for (let i = 0; i < count; i++) listed[into[i]] = 0;
      return count;
    },
    rate(a, b) {
      const contact = graph.between(a, b);
      return contact < 0 ? 0 : graph.rateOf(contact);
    },
    version: () => graph.version(),
  };
}

export class RunView implements View {
  readonly start: number;
  readonly trainingEnd: number;
  readonly requestLifetime: number;
  readonly rules: View['rules'];
  readonly nodes: NodeView;
  readonly catalogue: View['catalogue'];
  readonly graph: GraphView;
  readonly stores: View['stores'];
  readonly hasPositions: boolean;
  readonly radioRange: number | undefined;
  readonly roads: Roads | undefined;
  readonly social: Social | undefined;
  readonly #world: World;
  readonly #shared: SharedStore;
  readonly #perRun = new Map<string, unknown>();
  #tracks?: TrackReader;

  constructor(world: World, budget: CacheBudget, shared: SharedStore) {
    const { timeline, config } = world;
    this.#world = world;
    this.#shared = shared;
    this.start = timeline.start;
    this.trainingEnd = config.period.trainingEnd;
    this.requestLifetime = Math.max(...config.lifetimes);
    const { mode, askNeighbours } = config.forwarding;
    this.rules = {
      asksOwnStore: config.asksOwnStore,
      seeksCopies: mode === 'nearest-copy' || (mode === 'geographic' && askNeighbours),
      gatewaysShare: config.cloud?.peerDelay !== undefined,
    };
    this.nodes = nodeView(world, budget);
    this.catalogue = world.catalogue;
    this.graph = graphView(world);
    this.stores = world.stores;
    this.hasPositions = timeline.tracks !== undefined;
    this.radioRange = shortestRange(timeline);
    this.roads = timeline.roads;
    this.social = timeline.social;
  }

  get now(): number {
    return this.#world.clock.now;
  }

  get cacheHits(): number {
    return this.#world.meter.cacheHits;
  }

  get totals(): Totals {
    return this.#world.meter.totals();
  }

  get warmupEnd(): number {
    return this.#world.config.period.measureFrom;
  }

  locate(node: number, into: Motion, time = this.now): boolean {
    if (time > this.now) throw new RangeError('the view shows only the past; declare `assumes` and use foresight()');
    const { timeline } = this.#world;
    this.#tracks ??= readTracks(timeline);
    return this.#tracks !== undefined && isPresent(timeline.nodes, node, time) && this.#tracks.locate(node, time, into);
  }

  pastContacts(visit: Parameters<View['pastContacts']>[0], since = -Infinity): void {
    const { start, end, a, b, link, links } = this.#world.timeline.contacts;
    const now = this.now;
    let contact = firstAbove(start, since);
    while (contact > 0 && start[contact - 1] === since) contact--;
    for (; contact < start.length && start[contact] <= now; contact++) {
      visit(a[contact], b[contact], start[contact], Math.min(end[contact], now), links[link[contact]].rate);
    }
  }

  shared<T>(name: string, inputs: unknown, compute: () => T): T {
    return this.#shared.get(this.#keyOf(name, inputs), compute, this.now === this.trainingEnd);
  }

  #keyOf(name: string, inputs: unknown): string {
    return JSON.stringify([name, inputs, this.trainingEnd, this.now]);
  }

  sharedSeries(...[name, inputs, { period, bytes }, fill]: Parameters<View['sharedSeries']>): () => Uint8Array {
    const began = this.now;
    const wanted = Math.floor((this.#world.timeline.end - began) / period) + 1;
    const steps = Math.max(0, Math.min(wanted, Math.floor(SERIES_BYTES / (bytes + 1))));
    // Shared values lie in shared memory, so what one run adds to these two is there for all.
    const { rows, isFilled } = this.#shared.get(this.#keyOf(name, [inputs, period, bytes]), () => ({
      rows: new Uint8Array(steps * bytes),
      isFilled: new Uint8Array(steps),
    }));
    const row = new Uint8Array(bytes);
    return () => {
      const step = Math.round((this.now - began) / period);
      const isKept = step < steps && began + step * period === this.now;
      if (isKept && Atomics.load(isFilled, step)) return rows.subarray(step * bytes, (step + 1) * bytes);
      fill(row.fill(0));
      if (isKept) {
        // Two runs may both get here, and then they write the same bytes.
        rows.set(row, step * bytes);
        Atomics.store(isFilled, step, 1);
      }
      return row;
    };
  }

  perRun<T>(name: string, create: () => T): T {
    if (!this.#perRun.has(name)) this.#perRun.set(name, create());
    return this.#perRun.get(name) as T;
  }
}

export function foresightOf(world: World, trial: Foresight['trial']): Foresight {
  const { timeline, catalogue, clock, config, demand, meter, stores } = world;
  const popularity = demand.popularity();
  const tracks = readTracks(timeline);
  return {
    popularity: (item) => popularity(item, clock.now),
    drifts: demand.drifts,
    trial,
    locate: (node, into, time) => isPresent(timeline.nodes, node, time) && (tracks?.locate(node, time, into) ?? false),
    prefetch(node, item) {
      if (stores.holds(node, item)) return true;
      const stored =
        item >= 1 && item <= catalogue.count && world.mayStore(node, item) && stores.admit(node, item, undefined);
      if (stored) meter.send(catalogue.size(item));
      if (stored && config.cloud) meter.fetch('backhaul', catalogue.size(item));
      return stored;
    },
  };
}
