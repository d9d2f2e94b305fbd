import { Radio } from './radio.js';

/** `shared`: as `whole`, but no transfer starts while a neighbour of either end is sending or receiving. */
export class SharedChannel extends Radio {
  private readonly busyUntil = new Float64Array(this.world.nodeCount);
  /** When each node next loses a busy neighbour from its range, if it has had to wait for one. */
  private readonly retryAt = new Float64Array(this.world.nodeCount).fill(Infinity);

  protected override isClear(from: number, to: number): boolean {
    return this.isQuietAround(from) && this.isQuietAround(to);
  }

  protected override occupy(from: number, to: number, until: number): void {
    this.busyUntil[from] = this.busyUntil[to] = until;
    super.occupy(from, to, until);
  }

  /** The channel goes to the most urgent transfer around the two ends, so that they cannot keep it to themselves. */
  protected override resume(sender: number, receiver: number): void {
    do {
      this.considerNeighbourhood(receiver);
      this.considerNeighbourhood(sender);
    } while (this.beginChoice());
  }

  private considerNeighbourhood(node: number): void {
    const { graph } = this.world;
    this.considerAround(node);
    const first = graph.offset[node];
    for (let at = first, end = first + graph.degree(node); at < end; at++) {
      const peer = graph.peers[at];
      if (!this.busy[peer] && this.isQuietAround(peer)) this.considerAround(peer);
    }
  }

  /** If it is not, the node is looked at again when that neighbour finishes or goes out of range. */
  private isQuietAround(node: number): boolean {
    const { graph, agenda, clock } = this.world;
    const first = graph.offset[node];
    for (let at = first, end = first + graph.degree(node); at < end; at++) {
      const peer = graph.peers[at];
      const leaves = this.busy[peer] ? graph.endOf(graph.contacts[at]) : -Infinity;
      if (leaves <= clock.now) continue;
      if (leaves <= this.busyUntil[peer] && leaves < this.retryAt[node])
        agenda.at((this.retryAt[node] = leaves), this.retry, node);
      return false;
    }
    return true;
  }

  private readonly retry = (node: number): void => {
    if (this.world.clock.now < this.retryAt[node]) return;
    this.retryAt[node] = Infinity;
    this.wake(node);
  };
}
