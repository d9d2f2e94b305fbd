/** PCCMPV's parking clusters at work: who heads one, what each has cached, and who knows of that. */
import type { Controller, Packet, View } from '../../plugin/index.js';
import { BYTES, signal } from '../toolkit/signals.js';
import { ClusterLists } from './cluster-lists.js';
import type { Navigation } from './roads/navigation.js';
import type { SegmentScores } from './segment-scores.js';

/** A node's part in the scheme. Other fixed nodes, and parked vehicles that are not heads, keep no lists. */
export const [BYSTANDER, HEAD, MOVING] = [0, 1, 2];

/** An entry of a list names a cluster and an item, and gives the item's expiry. */
const ENTRY_BYTES = 2 * BYTES.id + BYTES.number;

export class Clusters {
  readonly lists: ClusterLists;
  readonly part: Uint8Array;
  /** Each node's cluster, or −1. */
  readonly clusterOf: Int32Array;
  private readonly neighbours: Int32Array;
  private readonly holders: Int32Array;
  private readonly turns: Int32Array;

  constructor(
    private readonly view: View,
    private readonly control: Controller,
    private readonly navigation: Navigation,
  ) {
    const { nodes } = view;
    const { clusters } = navigation;
    this.lists = new ClusterLists(nodes.count, clusters.length);
    this.part = Uint8Array.from({ length: nodes.count }, (_, node) => (nodes.isFixed(node) ? BYSTANDER : MOVING));
    this.clusterOf = new Int32Array(nodes.count).fill(-1);
    clusters.forEach(({ members, heads }, cluster) => {
      for (const member of members) this.clusterOf[member] = cluster;
      for (const head of heads) this.part[head] = HEAD;
    });
    this.neighbours = new Int32Array(nodes.count);
    this.holders = new Int32Array(clusters.length);
    this.turns = new Int32Array(clusters.length);
  }

  /** Two nodes that keep lists send each other their LCs. */
  meet(a: number, b: number): void {
    const { part, lists } = this;
    if (part[a] === BYSTANDER || part[b] === BYSTANDER) return;
    signal(this.control, (lists.size(a) + lists.size(b)) * ENTRY_BYTES);
    lists.exchange(a, b);
  }

  /** The segments' scores for an item, given the clusters that `node` knows to hold it. */
  scoresAt(node: number, item: number): SegmentScores {
    return this.navigation.scoresFor(item, this.holders, this.lists.knownHolders(node, item, this.holders));
  }

  /** Stores a packet at a member, unless its cluster has the item already. */
  store(packet: Packet): boolean {
    const cluster = this.clusterOf[packet.node];
    if (this.lists.holds(cluster, packet.item) || !this.control.store(packet)) return false;
    this.lists.add(cluster, packet.item);
    this.announce(cluster);
    return true;
  }

  /** The member with the most free space, or −1 if none may cache. Equals take turns. */
  roomiestMember(cluster: number): number {
    const { nodes, stores } = this.view;
    const { members } = this.navigation.clusters[cluster];
    const free = (node: number): number => stores.capacity(node) - stores.usedBytes(node);
    let best = -1;
    for (let i = 0, first = this.turns[cluster]++; i < members.length; i++) {
      const member = members[(first + i) % members.length];
      if (nodes.isCaching(member) && (best < 0 || free(member) > free(best))) best = member;
    }
    return best;
  }

  /** A cluster's LN has changed, which the next beacons of its heads tell their neighbours. */
  private announce(cluster: number): void {
    const { lists, neighbours, part } = this;
    const edition = lists.edition(cluster);
    for (const head of this.navigation.clusters[cluster].heads) {
      signal(this.control, ENTRY_BYTES);
      lists.learn(head, cluster, edition);
      for (let i = this.view.graph.neighbours(head, neighbours) - 1; i >= 0; i--) {
        if (part[neighbours[i]] !== BYSTANDER) lists.learn(neighbours[i], cluster, edition);
      }
    }
  }
}
