import type { Forwarding } from '../forwarding/forwarder.js';
import { DATA, LiveRequest, Parcel } from '../packets.js';
import type { World } from '../world.js';
import { Layer, type NodeActions } from './layer.js';
import type { Loss } from './loss.js';

/** `Forwarding.overhear`: when a hop of Data ends, the sender's other neighbours see it too, and may store it. */
export class Overhearing extends Layer {
  private heard: Parcel | undefined = undefined;
  private readonly listeners: Int32Array;
  private readonly isListed: Uint8Array;

  constructor(
    world: World,
    nodes: NodeActions,
    inner: Forwarding,
    private readonly loss?: Loss,
  ) {
    super(world, nodes, inner);
    this.listeners = new Int32Array(world.nodeCount);
    this.isListed = new Uint8Array(world.nodeCount);
  }

  override admits(parcel: Parcel): boolean {
    if (parcel.kind === DATA) this.spread(parcel);
    return super.admits(parcel);
  }

  private spread(data: Parcel): void {
    const count = this.findListeners(data);
    if (count === 0) return;
    const heard = (this.heard ??= new Parcel(-1, new LiveRequest(-1), new Float64Array(data.fields.length)));
    for (let i = 0; i < count; i++) {
      this.isListed[this.listeners[i]] = 0;
      if (this.loss?.strikes()) continue;
      // Each gets the packet as it was sent, whatever the schemes wrote in it at another.
      heard.copyOf(data);
      heard.request = data.request;
      heard.node = this.listeners[i];
      heard.overheard = true;
      this.nodes.show(heard);
    }
  }

  /** Under a bandwidth limit, a listener must have been in range for as long as the item takes on its own link. */
  private findListeners({ from, node, item }: Parcel): number {
    const { graph, clock, config, catalogue, timeline } = this.world;
    const bytes = config.forwarding.transfer === 'instant' ? 0 : catalogue.size(item);
    let count = 0;
    const first = graph.offset[from];
    for (let at = first, end = first + graph.degree(from); at < end; at++) {
      const peer = graph.peers[at];
      const contact = graph.contacts[at];
      const hasHeardAll = timeline.contacts.start[contact] + bytes / graph.rateOf(contact) <= clock.now;
      if (peer === node || this.isListed[peer] || !hasHeardAll) continue;
      this.isListed[peer] = 1;
      this.listeners[count++] = peer;
    }
    return count;
  }
}
