/** How Data and pushed copies cross a link. Interests are small: under every model they take `hopDelay`. */
import type { Parcel } from './packets.js';
import type { World } from './world.js';

/** Hears how each packet that was sent fares. */
export interface Endpoint {
  /** The packet has crossed to its `to`. */
  arrive(parcel: Parcel): void;
  /** The link or the request ended first; the packet is still at its `node`. */
  lose(parcel: Parcel): void;
}

export interface Links {
  /** Sends a packet to a current neighbour. */
  send(parcel: Parcel, to: number): void;
}

/** `instant`: no bandwidth limit, and a hop that has begun always ends. */
export class InstantLinks implements Links {
  constructor(private readonly world: World) {}

  send(parcel: Parcel, to: number): void {
    const { meter, catalogue, hops } = this.world;
    meter.send(catalogue.size(parcel.item));
    hops.send(parcel, to);
  }
}
