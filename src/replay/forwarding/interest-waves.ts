import type { Waves } from '../hops.js';
import type { Loss } from '../layers/loss.js';
import { INTEREST, Parcel, type LiveRequest } from '../packets.js';
import type { World } from '../world.js';
import { Crossings } from './crossings.js';
import type { FloodTables } from './flood-tables.js';
import { CARRIES_INTEREST, HAS_DATA, REACHED } from './marks.js';

/** What a flood needs of the nodes at which its Interests land. */
export interface Lookups {
  /** Whether a layer acts on Interests that miss, so that each has to be a packet and go the whole way. */
  readonly layersWatchInterests: boolean;
  readonly schemesWatchInterests: boolean;
  lookUp(interest: Parcel): void;
  /** Lets the schemes see an Interest that its node cannot answer, and does no more with it. */
  showMiss(interest: Parcel): void;
}

/**
 * The Interests of floods, which travel in waves: one event for each level of a breadth-first search. Nearly all of
 * them miss, and those never become packets. The order of all events is that of sending each as a packet of its own.
 */
export class InterestWaves implements Waves {
  private readonly crossings = new Crossings();
  /** The first `relayCount` are about to pass on the Interest of `relayed`. Those of one wave do so together. */
  private readonly relays: Int32Array;
  private relayCount = 0;
  private relayed: LiveRequest;
  /** Stands for each Interest that misses in turn, while the schemes look at it. */
  private miss: Parcel | undefined = undefined;
  private readonly hopLimit: number;

  constructor(
    private readonly world: World,
    private readonly tables: FloodTables,
    private readonly nodes: Lookups,
    private readonly loss: Loss | undefined,
  ) {
    this.relays = new Int32Array(world.nodeCount);
    this.relayed = world.pools.noRequest;
    this.hopLimit = world.config.forwarding.hopLimit;
  }

  /** Has a node carry an Interest that it could not answer, and give it to each neighbour that has not had it. */
  relay({ request, node, hops, fields }: Parcel): void {
    this.carry(request, node, hops, fields);
    this.sendPending();
  }

  /** Sends the Interest that a node carries to one neighbour. */
  send(request: LiveRequest, from: number, to: number): void {
    if (this.world.hops.wouldEndAfter(request) || this.losesInterest()) return;
    const { crossings } = this;
    this.tables.reach(to, request.slot);
    crossings.makeRoom(1);
    crossings.from[crossings.tail] = from;
    crossings.to[crossings.tail++] = to;
    this.sendWave(request.slot, 1);
  }

  landWave(slot: number, count: number): number {
    const { crossings, nodes, world } = this;
    const { marks, spreads, initialFields } = this.tables;
    const { agenda, clock } = world;
    const request = world.pools.requests[slot];
    const item = world.requests.item[request.serial];
    const spread = spreads[slot];
    const miss = nodes.schemesWatchInterests ? this.missOf(request, item) : undefined;
    let landed = 0;
    // What is put on the agenda for this instant goes before the rest of the wave.
    for (; landed < count && agenda.nextTime > clock.now; landed++) {
      const from = crossings.from[crossings.head];
      const node = crossings.to[crossings.head++];
      if (marks.has(node, slot, HAS_DATA)) continue;
      const hops = spread.noteArrival(node, from);
      if (nodes.layersWatchInterests || world.canServe(node, item)) {
        this.landPacket(request, from, node);
        continue;
      }
      if (world.caching[node] || world.stores.count(node) > 0) world.meter.lookup(request, node, false);
      if (miss) {
        miss.from = from;
        miss.node = node;
        miss.hops = hops;
        spread.restoreFields(from, miss.fields);
        nodes.showMiss(miss);
      }
      this.carry(request, node, hops, miss ? miss.fields : initialFields);
    }
    this.sendPending();
    return landed;
  }

  sendPending(): void {
    if (this.relayCount === 0) return;
    this.tables.marks.setAll(this.relays, this.relayCount, this.relayed.slot, CARRIES_INTEREST);
    if (!this.world.hops.wouldEndAfter(this.relayed)) this.offerAround(this.relayed.slot);
    this.relayCount = 0;
  }

  private landPacket(request: LiveRequest, from: number, node: number): void {
    this.sendPending();
    const interest = this.tables.copyOf(INTEREST, request, from);
    interest.to = node;
    interest.advance();
    this.nodes.lookUp(interest);
  }

  private missOf(request: LiveRequest, item: number): Parcel {
    const miss = (this.miss ??= new Parcel(-1, request, this.tables.initialFields.slice()));
    miss.request = request;
    miss.requester = request.requester;
    miss.item = item;
    return miss;
  }

  private carry(request: LiveRequest, node: number, hops: number, fields: Float64Array): void {
    if (hops >= this.hopLimit) return;
    this.tables.spreads[request.slot].keepInterest(node, hops, fields, this.tables.nextTurn(node));
    this.relayed = request;
    this.relays[this.relayCount++] = node;
  }

  private offerAround(slot: number): void {
    const { crossings, relays, relayCount } = this;
    const { marks, spreads } = this.tables;
    const { graph, nodeCount } = this.world;
    crossings.makeRoom(nodeCount);
    const { from, to, tail: first } = crossings;
    const { offset, peers } = graph;
    const spread = spreads[slot];
    let tail = first;
    for (let i = 0; i < relayCount; i++) {
      const node = relays[i];
      const end = offset[node] + graph.degree(node);
      for (let at = offset[node]; (at = marks.firstWithout(peers, at, end, slot, REACHED)) < end; at++) {
        if (this.losesInterest()) continue;
        marks.reach(peers[at], slot);
        spread.add(peers[at]);
        from[tail] = node;
        to[tail++] = peers[at];
      }
    }
    crossings.tail = tail;
    if (tail > first) this.sendWave(slot, tail - first);
  }

  private sendWave(slot: number, count: number): void {
    this.world.meter.sendInterests(count);
    this.world.hops.sendWave(slot, count);
  }

  /** A lost Interest has been sent all the same. */
  private losesInterest(): boolean {
    if (!this.loss?.strikes()) return false;
    this.world.meter.sendInterests(1);
    return true;
  }
}
