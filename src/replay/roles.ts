/** Who holds the catalogue, who asks and who caches, for one seed. No strategy has a say in it. */
import { isParked, isRoadside } from '../timeline/groups.js';
import type { Timeline } from '../timeline/model.js';
import { isPresent } from '../timeline/presence.js';
import { Random } from '../util/random.js';
import { Clock, Graph } from './graph.js';
import type { HostChoice, ReplayConfig } from './model.js';
import { Search } from './search.js';

export interface Roles {
  readonly origins: Uint32Array;
  readonly gateways: Uint32Array;
  readonly requesters: Uint32Array;
  /** The nodes that may cache. */
  readonly candidates: Uint32Array;
  /** The candidates in the order in which they get the role, unless the strategy ranks them. */
  readonly ranking: Uint32Array;
  /** How many have the role if all are present. */
  readonly budget: number;
  readonly discardClass: Uint8Array;
}

export function flagsOf(nodes: Iterable<number>, count: number): Uint8Array {
  const flags = new Uint8Array(count);
  for (const node of nodes) flags[node] = 1;
  return flags;
}

/** Rounded up. The margin keeps 0.3 × 10 from becoming 4. */
export function shareOf(ratio: number, count: number): number {
  return Math.max(0, Math.ceil(ratio * count - 1e-9));
}

/** In each component of the graph at `time`, the node of highest degree that has no role yet. */
function bestOfEachComponent(timeline: Timeline, time: number, taken: Uint8Array): Uint32Array {
  const { start, end } = timeline.contacts;
  const graph = new Graph(taken.length, timeline.contacts, Object.assign(new Clock(), { now: time }));
  for (let contact = graph.skipToNow(); start[contact] === time; contact++) if (end[contact] > time) graph.add(contact);

  const search = new Search(graph);
  const best: number[] = [];
  for (let node = 0; node < taken.length; node++) {
    if (!isPresent(timeline.nodes, node, time)) continue;
    const first = search.count;
    search.addSource(node);
    search.exhaust();
    const free = search.order.slice(first, search.count).filter((member) => !taken[member]);
    if (free.length > 0) best.push(free.sort((a, b) => graph.degree(b) - graph.degree(a) || a - b)[0]);
  }
  return Uint32Array.from(best).sort();
}

export function castRoles(timeline: Timeline, config: ReplayConfig, seed: number): Roles {
  const { groups, group } = timeline.nodes;
  const everyone = Uint32Array.from(group.keys());
  const shuffled = (nodes: Uint32Array, purpose: string): Uint32Array =>
    new Random(seed, purpose).shuffle(nodes.slice());
  const isFurniture = (node: number): boolean => isRoadside(groups[group[node]]) || isParked(groups[group[node]]);

  const choices = [config.origins, config.requesters, config.caches];
  const taken = flagsOf(
    choices.flatMap((choice) => (choice.kind === 'listed' ? [...choice.nodes] : [])),
    group.length,
  );
  // Draws take nodes without a role first, so that "30% ask and 30% cache" means different nodes.
  const settle = (choice: HostChoice, avoid: (node: number) => boolean): Uint32Array | undefined => {
    if (choice.kind !== 'drawn') return choice.kind === 'listed' ? choice.nodes : undefined;
    const lastResort = (node: number): number => 2 * Number(avoid(node)) + taken[node];
    const drawn = [...shuffled(everyone, 'roles')].sort((a, b) => lastResort(a) - lastResort(b)).slice(0, choice.count);
    for (const node of drawn) taken[node] = 1;
    return Uint32Array.from(drawn).sort();
  };

  const namedOrigins = settle(config.origins, () => false);
  const namedRequesters = settle(config.requesters, isFurniture);
  const namedCandidates = settle(config.caches, () => false);
  const sources = namedOrigins ?? bestOfEachComponent(timeline, config.period.trainingEnd, taken);
  const [origins, gateways] = config.cloud ? [new Uint32Array(0), sources] : [sources, new Uint32Array(0)];
  const isGateway = flagsOf(gateways, group.length);
  const holdsAll = flagsOf(config.content.divided && origins.length > 1 ? [] : origins, group.length);
  const requesters =
    namedRequesters ?? everyone.filter((node) => !holdsAll[node] && !isGateway[node] && !isFurniture(node));
  const candidates = (namedCandidates ?? everyone).filter((node) => !holdsAll[node]);

  const discardClass = new Uint8Array(group.length);
  const classes = config.forwarding.discard.length;
  if (classes > 1) shuffled(everyone, 'discard classes').forEach((node, i) => (discardClass[node] = i % classes));
  return {
    origins,
    gateways,
    requesters,
    candidates,
    ranking: shuffled(candidates, 'caching'),
    budget: shareOf(config.nodeRatio, candidates.length),
    discardClass,
  };
}
