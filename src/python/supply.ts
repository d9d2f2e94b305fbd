/** Brings each cache the items that an agent has named for it, over links that exist, at the usual price. */
import type { Controller, Packet, View } from '../plugin/index.js';

const NOBODY = -1;

export class Supply {
  /** For each cache, its list up to where it is full: each item, and the node that was last asked to send it. */
  private readonly lists: (Map<number, number> | undefined)[];
  private readonly peers: Int32Array;

  constructor(
    private readonly view: View,
    private readonly control: Controller,
  ) {
    this.lists = Array.from({ length: view.nodes.count }, () => undefined);
    this.peers = new Int32Array(view.nodes.count);
  }

  setList(node: number, items: readonly number[]): void {
    const { catalogue, stores } = this.view;
    const list = new Map<number, number>();
    let room = stores.capacity(node);
    for (const item of items) {
      if (list.has(item) || catalogue.isOrigin(node, item)) continue;
      room -= catalogue.size(item);
      if (room < 0) break;
      list.set(item, NOBODY);
    }
    this.lists[node] = list;
  }

  /** Transfers are queued before anything is dropped, so that an item can move from one cache to its neighbour. */
  followLists(caches: readonly number[]): void {
    const { stores } = this.view;
    const kept = caches.map((node) => this.order(node));
    for (const [at, node] of caches.entries()) {
      const list = this.lists[node];
      for (let i = stores.count(node) - 1; list && stores.count(node) > kept[at]; i--) {
        const item = stores.itemOf(stores.copyAt(node, i));
        if (!list.has(item)) this.control.drop(node, item);
      }
    }
  }

  /** A cache has met a node, which may have what it lacks. */
  meet(node: number, peer: number): void {
    const list = this.lists[node];
    if (!list || this.view.nodes.isGateway(node)) return;
    for (const [item, sender] of list) {
      if (!this.lacks(node, item) || this.isSending(sender, node, peer)) continue;
      if (this.has(peer, item) || this.view.nodes.isGateway(peer)) this.ask(peer, node, item);
    }
  }

  /** Passing Data is stored if it is on the list. It has been paid for already. */
  seeData(data: Packet): void {
    if (this.lacks(data.node, data.item) && this.control.store(data)) this.offer(data);
  }

  /** A gateway may have fetched the item only to hand it on. */
  receive(pushed: Packet): void {
    if (this.lacks(pushed.node, pushed.item)) this.control.store(pushed);
    this.offer(pushed);
  }

  /** Sends for what is missing from a cache's list, and returns how many of its items it has already. */
  private order(node: number): number {
    const { nodes } = this.view;
    let peers: Int32Array | undefined;
    let held = 0;
    for (const item of this.lists[node]?.keys() ?? []) {
      if (this.view.stores.holds(node, item)) held++;
      else if (nodes.isGateway(node)) this.control.fetch(node, item);
      else {
        peers ??= this.neighboursOf(node);
        const sender = peers.find((peer) => this.has(peer, item)) ?? peers.find((peer) => nodes.isGateway(peer));
        if (sender !== undefined) this.ask(sender, node, item);
      }
    }
    return held;
  }

  private offer({ node, item }: Packet): void {
    for (const peer of this.neighboursOf(node)) {
      if (!this.lacks(peer, item) || this.view.nodes.isGateway(peer)) continue;
      const list = this.lists[peer]!;
      if (!this.isSending(list.get(item)!, peer, node) && this.control.push(node, peer, item)) list.set(item, node);
    }
  }

  private ask(sender: number, node: number, item: number): void {
    this.lists[node]!.set(item, sender);
    if (this.has(sender, item)) this.control.push(sender, node, item);
    else this.control.fetch(sender, item);
  }

  /** Whether a node other than `candidate` has been asked, and is still in reach. */
  private isSending(sender: number, node: number, candidate: number): boolean {
    return sender !== NOBODY && sender !== candidate && this.view.graph.rate(sender, node) > 0;
  }

  private lacks(node: number, item: number): boolean {
    const { stores, nodes } = this.view;
    return this.lists[node]?.has(item) === true && !stores.holds(node, item) && nodes.isCaching(node);
  }

  private has(node: number, item: number): boolean {
    return this.view.stores.holds(node, item) || this.view.catalogue.isOrigin(node, item);
  }

  private neighboursOf(node: number): Int32Array {
    return this.peers.subarray(0, this.view.graph.neighbours(node, this.peers));
  }
}
