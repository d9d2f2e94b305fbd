import FlatQueue from 'flatqueue';
import { lowestBit } from '../../util/bits.js';
import type { Clock } from '../clock.js';
import type { ExternalEvent, ForcedLink } from '../events/model.js';
import type { Alarms, Moment, Traffic } from './traffic.js';
import type { TurnOrder } from './turn-order.js';

/** What is played, and who hears of it. */
export interface Play {
  readonly moment: Moment;
  readonly traffic?: Traffic;
  /** Called at the end of every step. */
  readonly stepped?: (time: number) => void;
}

/** Changes the links as the passes go by. */
export interface LinkSource {
  /** Called before each pass's turns. It wakes the hosts whose links may change. */
  openPass(alarms: Alarms): void;
  takeTurn?(host: number): void;
  force?(link: ForcedLink): void;
}

/**
 * The ONE's hosts all take a turn after every event and at the end of every step. Nearly all of those turns are idle,
 * so this gives one only to the hosts that have asked for it, in the order that they have in the pass.
 */
export class Passes implements Alarms {
  private nextEvent = 0;
  private stepEnd: number;
  /** The hosts that have asked for a turn and not had it: those of this pass by rank, and those of the next. */
  private readonly due: RankQueue;
  private readonly deferred: number[] = [];
  private readonly waiting: Uint8Array;
  private readonly alarms = new FlatQueue<number>();
  private readonly alarmTimes: Float64Array;
  /** The rank of the host whose turn it is; −1 between passes. */
  private rank = -1;
  private step: number;

  constructor(
    hosts: number,
    private readonly clock: Clock,
    private readonly events: readonly ExternalEvent[],
    private readonly order: TurnOrder,
    private readonly links: LinkSource,
    private readonly play: Play,
  ) {
    this.due = new RankQueue(hosts);
    this.waiting = new Uint8Array(hosts);
    this.alarmTimes = new Float64Array(hosts).fill(Infinity);
    this.step = clock.zero + 1;
    this.stepEnd = clock.timeOf(this.step);
    play.traffic?.start({ alarms: this });
  }

  wake(host: number): void {
    if (this.waiting[host]) return;
    this.waiting[host] = 1;
    const rank = this.rank < 0 ? -1 : this.order.rankOf(host);
    if (rank > this.rank) this.due.push(host, rank);
    else this.deferred.push(host);
  }

  wakeAt(host: number, time: number): void {
    if (time === this.alarmTimes[host]) return;
    this.alarmTimes[host] = time;
    if (time < Infinity) this.alarms.push(host, time);
  }

  /** Plays every pass that comes before the hosts are in a state. */
  playBefore(state: number): void {
    const { clock, events, play } = this;
    const { moment } = play;
    for (; this.step <= state && this.step <= clock.last; this.step++, this.stepEnd += clock.interval) {
      moment.step = this.step;
      while (this.nextEvent < events.length && events[this.nextEvent].time <= this.stepEnd) {
        const { time, forced, message } = events[this.nextEvent++];
        moment.time = time;
        moment.placed = this.step - 1;
        if (forced) this.links.force?.(forced);
        if (message) play.traffic?.happen(message);
        this.pass();
      }
      if (this.step === state) return;
      moment.time = this.stepEnd;
      moment.placed = this.step;
      this.pass();
      play.stepped?.(this.stepEnd);
    }
  }

  private pass(): void {
    const { order, links, alarms, due, deferred } = this;
    const { moment, traffic } = this.play;
    order.advance(moment.time);
    links.openPass(this);
    while (alarms.length > 0 && alarms.peekValue()! <= moment.time) {
      const host = alarms.pop()!;
      if (this.alarmTimes[host] > moment.time) continue;
      this.alarmTimes[host] = Infinity;
      this.wake(host);
    }
    while (deferred.length > 0) {
      const host = deferred.pop()!;
      due.push(host, order.rankOf(host));
    }
    while (due.size > 0) {
      this.rank = due.pop();
      const host = due.hostAt[this.rank];
      // Its own links come before its router, so a change to them need not wake it again.
      links.takeTurn?.(host);
      this.waiting[host] = 0;
      traffic?.takeTurn(host);
    }
    this.rank = -1;
  }
}

/** Hosts by rank, with one bit for each rank. */
class RankQueue {
  size = 0;
  readonly hostAt: Int32Array;
  private readonly words: Int32Array;
  /** No earlier word has a bit set. */
  private first = 0;

  constructor(hosts: number) {
    this.hostAt = new Int32Array(hosts);
    this.words = new Int32Array((hosts >> 5) + 1);
  }

  push(host: number, rank: number): void {
    if (this.size++ === 0 || rank >> 5 < this.first) this.first = rank >> 5;
    this.words[rank >> 5] |= 1 << rank;
    this.hostAt[rank] = host;
  }

  /** Takes out the lowest rank. */
  pop(): number {
    const { words } = this;
    while (words[this.first] === 0) this.first++;
    const word = words[this.first];
    words[this.first] = word & (word - 1);
    this.size--;
    return 32 * this.first + lowestBit(word);
  }
}
