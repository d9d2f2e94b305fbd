/** The state of one run, which all parts of the engine share. */
import { isFixed } from '../timeline/groups.js';
import type { Timeline } from '../timeline/model.js';
import { isPresent } from '../timeline/presence.js';
import { Agenda } from './agenda.js';
import { Backhaul } from './backhaul.js';
import { Catalogue } from './catalogue.js';
import { Demand } from './demand/demand.js';
import { Clock, Graph } from './graph.js';
import { Hops } from './hops.js';
import { Meter } from './meter.js';
import type { ReplayConfig, Requests } from './model.js';
import { Pools } from './packets.js';
import { Parts } from './radio/parts.js';
import { castRoles, flagsOf, type Roles } from './roles.js';
import { Stores } from './stores.js';

export class World {
  readonly nodeCount: number;
  readonly clock = new Clock();
  readonly agenda = new Agenda(this.clock);
  readonly pools = new Pools();
  readonly hops: Hops;
  readonly graph: Graph;
  readonly roles: Roles;
  /** Which nodes have the caching role now. */
  readonly caching: Uint8Array;
  readonly isGateway: Uint8Array;
  /** Where Interests head: the origins, or the gateways. */
  readonly sources: Uint32Array;
  readonly requests: Requests;
  readonly demand: Demand;
  readonly catalogue: Catalogue;
  readonly meter: Meter;
  readonly stores: Stores;
  /** Only with a cloud. */
  readonly backhaul: Backhaul | undefined;
  /** Only where transfers resume. */
  readonly parts: Parts | undefined;
  /** When both the trace and the requests have ended. Timers and renewals stop here, however long requests live. */
  readonly horizon: number;

  constructor(
    readonly timeline: Timeline,
    readonly config: ReplayConfig,
    readonly seed: number,
    boundless: boolean,
  ) {
    const { nodes } = timeline;
    const nodeCount = (this.nodeCount = nodes.ids.length);
    this.clock.now = timeline.start;
    this.horizon = Math.max(timeline.end, config.period.end);
    this.hops = new Hops(config.forwarding.hopDelay, this.clock, this.pools);
    this.graph = new Graph(nodeCount, timeline.contacts, this.clock);
    this.roles = castRoles(timeline, config, seed);
    this.caching = new Uint8Array(nodeCount);
    this.isGateway = flagsOf(this.roles.gateways, nodeCount);
    this.sources = config.cloud ? this.roles.gateways : this.roles.origins;
    this.demand = new Demand(timeline, config, this.roles, seed);
    this.requests = this.demand.requests;
    const published = config.period.trainingEnd;
    this.catalogue = new Catalogue(config.content, this.roles.origins, { nodeCount, seed, published });
    const fixed = this.isGateway.map(
      (isGateway, node) => isGateway || Number(isFixed(nodes.groups[nodes.group[node]])),
    );
    this.parts = config.forwarding.transfer === 'resume' ? new Parts(this) : undefined;
    this.meter = new Meter(this, fixed);
    this.backhaul = config.cloud && new Backhaul(config.cloud, this.clock, this.meter);

    // Rounding keeps 7% of 100 items from coming to a hair under seven.
    const sizes = config.capacities.map((size) =>
      'bytes' in size ? size.bytes : Math.round(size.share * this.catalogue.totalBytes),
    );
    const capacities = new Float64Array(nodeCount);
    for (const node of this.roles.candidates) capacities[node] = boundless ? Infinity : sizes[nodes.group[node]];
    this.stores = new Stores(capacities, this.catalogue, this.meter);
  }

  isPresent(node: number): boolean {
    return isPresent(this.timeline.nodes, node, this.clock.now);
  }

  /** Whether a node could answer an Interest for an item. */
  canServe(node: number, item: number): boolean {
    return this.catalogue.isOrigin(node, item) || this.stores.holds(node, item);
  }

  /** Whether a node's store is closed to a requester, because it is the requester's own. */
  isClosedTo(node: number, requester: number): boolean {
    return node === requester && !this.config.asksOwnStore;
  }

  /** Only a node with the caching role stores, and never what it is the origin of. */
  mayStore(node: number, item: number): boolean {
    return this.caching[node] === 1 && !this.catalogue.isOrigin(node, item);
  }
}
