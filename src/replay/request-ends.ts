/** Tells the schemes how each request ended. It exists only in a run where one of them has `onRequestEnd`. */
import type { RequestEnd } from '../plugin/hooks.js';
import { presentUntil } from '../timeline/presence.js';
import type { RequestWatcher } from './meter.js';
import type { LiveRequest, Parcel } from './packets.js';
import type { World } from './world.js';

const [OVER, WAITING, ANSWERED] = [0, 1, 2];

export class RequestEnds implements RequestWatcher {
  /** By id. A request's own object may be in use for another before it expires. */
  private readonly states: Uint8Array;

  constructor(
    private readonly world: World,
    private readonly tell: (end: RequestEnd) => void,
  ) {
    this.states = new Uint8Array(world.requests.time.length);
  }

  /** The reminder does not hold the request, so it cannot make the run last longer. */
  issued({ serial, expires }: LiveRequest): void {
    this.states[serial] = WAITING;
    if (expires < Infinity) this.world.agenda.at(expires, this.expire, serial);
  }

  answered({ serial }: LiveRequest): void {
    if (this.states[serial] === WAITING) this.states[serial] = ANSWERED;
  }

  delivered({ requestId, fromCache, hops, radioHops, server }: Parcel): void {
    if (this.states[requestId] === OVER) return;
    const delay = this.world.clock.now - this.world.requests.time[requestId];
    this.end(requestId, !fromCache ? 'origin' : hops === 0 ? 'local' : 'cache', server, delay, radioHops);
  }

  /** Ends the requests that had no packet left when the run stopped. */
  finish(): void {
    for (let id = 0; id < this.states.length; id++) this.expire(id);
  }

  private readonly expire = (id: number): void => {
    if (this.states[id] === OVER) return;
    const { requests, timeline, config } = this.world;
    const [node, issued] = [requests.node[id], requests.time[id]];
    const hasLeft = presentUntil(timeline.nodes, node, issued) < issued + config.lifetimes[timeline.nodes.group[node]];
    this.end(id, hasLeft ? 'left' : this.states[id] === ANSWERED ? 'reply-lost' : 'no-holder', -1, NaN, NaN);
  };

  private end(requestId: number, outcome: RequestEnd['outcome'], server: number, delay: number, hops: number): void {
    const { requests, config } = this.world;
    const [requester, item, issued] = [requests.node[requestId], requests.item[requestId], requests.time[requestId]];
    const measured = issued >= config.period.measureFrom;
    this.states[requestId] = OVER;
    this.tell({ requestId, requester, item, issued, measured, outcome, server, delay, hops });
  }
}
