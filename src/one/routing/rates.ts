/** The rates of links: constant, falling with distance, or shared among neighbours that transmit. */
import type { Host } from '../../plugin/router.js';
import { distance } from '../movement/positions.js';
import type { Connection } from './link.js';

/** An interface, as far as routing goes. */
export interface Radio {
  readonly name: string;
  readonly type: 'SimpleBroadcastInterface' | 'DistanceCapacityInterface' | 'InterferenceLimitedInterface';
  readonly rate: number;
  readonly range: number;
  /** The rates at equal steps of distance, from 0 to the range. */
  readonly rates?: readonly number[];
}

/** One interface of one host. */
export class Transceiver {
  /** As of its host's last turn. These two are kept for an interference-limited interface only. */
  transfers = 0;
  private share = 0;

  constructor(
    readonly radio: Radio,
    private readonly host: Host,
    private readonly slot: number,
    /** 0 while the radio is off. */
    private readonly range: () => number,
    /** Those of every host, by address and slot. */
    private readonly all: readonly (readonly Transceiver[])[],
  ) {}

  get varies(): boolean {
    return this.radio.type !== 'SimpleBroadcastInterface';
  }

  rateTo({ host }: Transceiver): number {
    const { type, rate, rates = [] } = this.radio;
    if (type !== 'DistanceCapacityInterface') return this.varies ? this.share : rate;
    const [metres, range] = [distance(host.place(), this.host.place()), this.range()];
    if (metres >= range) return 0;
    const position = (metres / range) * (rates.length - 1);
    const step = Math.trunc(position);
    return Math.trunc(rates[step] * (1 - (position - step)) + rates[step + 1] * (position - step));
  }

  /** Sets the rates of its links anew. */
  tune(): void {
    const links = this.host.links as readonly Connection[];
    if (this.radio.type === 'InterferenceLimitedInterface') this.shareChannel(links);
    for (const link of links) {
      if (!link.varies || link.slotOf(this.host) !== this.slot) continue;
      // An idle link's rate bears on nothing, and finding it takes both hosts' places.
      const isIdle = !link.outgoing && link.rate > 0;
      link.setRate(isIdle ? link.rate : Math.min(this.rateTo(this.across(link)), this.across(link).rateTo(this)));
    }
  }

  /** Gupta and Kumar (2000): each of n active nodes gets W / √(n log n). */
  private shareChannel(links: readonly Connection[]): void {
    const own = links.filter((link) => link.slotOf(this.host) === this.slot);
    this.transfers = own.filter((link) => link.outgoing).length;
    const active = Math.max(2, 1 + own.filter((link) => this.across(link).transfers > 0).length);
    this.share = Math.floor(this.radio.rate / Math.sqrt(active * Math.log(active)) / Math.max(1, this.transfers));
  }

  private across(link: Connection): Transceiver {
    const peer = link.peerOf(this.host);
    return this.all[peer.address][link.slotOf(peer)];
  }
}
