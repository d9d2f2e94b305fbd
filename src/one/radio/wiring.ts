import { remove } from '../../util/remove.js';
import type { LinkListener, Radios } from './radios.js';
import type { End, Moment, Traffic } from './traffic.js';

export interface Port<Peer> extends End {
  readonly kind: number;
  /** The other ends of its links, oldest first. */
  readonly peers: Peer[];
}

/** Makes and drops links, and tells the reports and then the routers. */
export class Wiring<P extends Port<P>> {
  constructor(
    private readonly radios: Radios,
    private readonly moment: Moment,
    private readonly listener: LinkListener,
    private readonly traffic: Traffic | undefined,
  ) {}

  force(one: P, other: P, up: boolean): void {
    if (up) this.join(one, other);
    else if (one.peers.includes(other)) this.part(one, other);
  }

  join(one: P, other: P): void {
    const { hubs } = this.radios.kinds[one.kind];
    if (one === other || one.peers.includes(other) || (hubs && !hubs[one.host] && !hubs[other.host])) return;
    one.peers.push(other);
    other.peers.push(one);
    this.announce(one, other, true);
    this.traffic?.connect(one, other);
  }

  part(one: P, other: P): void {
    remove(one.peers, other);
    remove(other.peers, one);
    this.announce(one, other, false);
    this.traffic?.disconnect(one, other);
  }

  /** An event may join interfaces of two kinds; such a link counts as the slower. */
  private announce(one: P, other: P, up: boolean): void {
    const { kinds } = this.radios;
    const { step, time } = this.moment;
    const kind = (kinds[one.kind].rate - kinds[other.kind].rate || one.kind - other.kind) < 0 ? one.kind : other.kind;
    this.listener(step, time, Math.min(one.host, other.host), Math.max(one.host, other.host), kind, up, one.host);
  }
}
