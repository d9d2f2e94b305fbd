/** A scenario's link changes in the ONE's order, found once and then played to any number of routers. */
import { ColumnBuilder } from '../../timeline/column.js';
import { playLinks } from '../radio/links.js';
import type { LinkSource } from '../radio/passes.js';
import type { Radios } from '../radio/radios.js';
import { Moment, type Alarms, type Traffic } from '../radio/traffic.js';
import type { World } from '../world.js';

/** One row a change. Those of one turn are side by side. */
export interface LinkRecord {
  /** The state whose positions were judged. */
  readonly state: Uint32Array;
  /** The host in whose turn it happened. */
  readonly maker: Uint32Array;
  readonly peer: Uint32Array;
  /** Twice the kind of radio, and one more for a link that comes up. */
  readonly change: Uint32Array;
}

export function recordLinks(world: World): LinkRecord {
  const [state, maker, peer, change] = [0, 1, 2, 3].map(() => new ColumnBuilder(Uint32Array));
  const moment = new Moment();
  playLinks(
    world,
    (_step, _time, a, b, kind, up, by) => {
      state.push(moment.placed);
      maker.push(by);
      peer.push(a + b - by);
      change.push(2 * kind + Number(up));
    },
    { moment, inOnesOrder: true },
  );
  return { state: state.finish(), maker: maker.finish(), peer: peer.finish(), change: change.finish() };
}

export class RecordedLinks implements LinkSource {
  /** The first row of a later pass. */
  private next = 0;
  /** The first row of each host's turn in this pass, or −1. */
  private readonly firstRows: Int32Array;

  constructor(
    private readonly record: LinkRecord,
    private readonly radios: Radios,
    private readonly moment: Moment,
    private readonly traffic: Traffic,
  ) {
    this.firstRows = new Int32Array(radios.hosts.length).fill(-1);
  }

  openPass(alarms: Alarms): void {
    const { state, maker } = this.record;
    for (; this.next < state.length && state[this.next] <= this.moment.placed; this.next++) {
      const host = maker[this.next];
      // The recorded run had an event before the hosts' first move, and this one has none.
      if (state[this.next] < this.moment.placed) this.apply(this.next);
      else if (this.firstRows[host] < 0) {
        this.firstRows[host] = this.next;
        alarms.wake(host);
      }
    }
  }

  takeTurn(host: number): void {
    const { maker } = this.record;
    for (let row = this.firstRows[host]; row >= 0 && row < this.next && maker[row] === host; row++) this.apply(row);
    this.firstRows[host] = -1;
  }

  private apply(row: number): void {
    const { maker, peer, change } = this.record;
    const { hosts } = this.radios;
    const one = { host: maker[row], slot: hosts[maker[row]].kinds.indexOf(change[row] >> 1) };
    const other = { host: peer[row], slot: hosts[peer[row]].kinds.indexOf(change[row] >> 1) };
    if (change[row] & 1) this.traffic.connect(one, other);
    else this.traffic.disconnect(one, other);
  }
}
