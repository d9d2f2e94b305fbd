import type { Message, Offer } from '../../plugin/router.js';
import { remove } from '../../util/remove.js';
import { deliver, offer, offerInOrder } from './sending.js';
import { Station } from './station.js';

/** Seconds between a host's sweeps for expired messages. */
const SWEEP_PERIOD = 60;
/** An alarm goes off this much early, since it is set by a sum that may round the other way than the check does. */
const EARLY = 1e-6;

/** A host's turns. */
export class RoutingHost extends Station {
  /** Whether its attempts, and its answers to offers, change only with what `stir` hears of. */
  steady = false;
  private sweptAt = 0;
  private retries: number[] = [];
  private readonly takesTurns = !this.profile.router.omits?.includes('turns');

  deliver(): boolean {
    return deliver(this);
  }

  offer(messages: readonly Message[]): boolean {
    return offer(this, messages);
  }

  offerInOrder(offers: readonly Offer[]): boolean {
    return offerInOrder(this, offers);
  }

  retryAt(time: number): void {
    for (const host of [this, ...this.links.map((link) => link.peerOf(this) as RoutingHost)]) {
      if (host.retries.includes(time)) continue;
      host.retries.push(time);
      host.setAlarm();
    }
  }

  /** Sweeps count from this time. Infinity means none, for a run in which nothing expires. */
  sweepFrom(time: number): void {
    this.sweptAt = time;
    this.setAlarm();
  }

  takeTurn(): void {
    if (!this.takesTurns) return;
    const { now, routing } = this;
    for (const pinger of this.pingers) pinger.tick();
    if (this.sending.length > 0) this.endTransfers();
    if (now - this.sweptAt >= SWEEP_PERIOD && this.sending.length === 0 && this.hasUpkeep) {
      for (const message of this.buffer.expired(now)) this.drop(message);
      this.sweptAt = now;
    }
    this.battery?.drain(this.links.some((link) => link.outgoing && link.slotOf(this) === 0));
    if (this.retries.length > 0 && this.retries.some((time) => time <= now)) {
      this.retries = this.retries.filter((time) => time > now);
      this.settled = false;
    }
    routing.onTurn?.(this);
    if (!this.settled && routing.send && this.canSend) {
      this.settled = this.steady && this.links.every((link) => (link.peerOf(this) as RoutingHost).steady);
      routing.send(this);
    }
    this.setAlarm();
  }

  setAlarm(): void {
    const { alarms } = this.shared;
    if (!alarms || !this.takesTurns) return;
    if (this.routing.onTurn || (!this.settled && this.routing.send && this.canSend)) return alarms.wake(this.address);
    let time = this.sending.length === 0 && this.hasUpkeep ? this.sweptAt + SWEEP_PERIOD - EARLY : Infinity;
    for (const link of this.sending) time = Math.min(time, link.endsFrom);
    for (const pinger of this.pingers) time = Math.min(time, pinger.nextAt - EARLY);
    for (const retry of this.retries) time = Math.min(time, retry);
    if (time <= this.now) alarms.wake(this.address);
    else alarms.wakeAt(this.address, time);
  }

  /** A transfer with nothing left is complete even if its link has just gone down. */
  private endTransfers(): void {
    for (let i = 0; i < this.sending.length; i++) {
      const link = this.sending[i];
      const completed = link.bytesLeft === 0;
      if (!completed && link.up) continue;
      if (completed) this.routing.onSent?.(this, this.copyOf(link.outgoing!) ?? link.outgoing!, link.peerOf(this));
      this.end(link, completed);
      if (this.buffer.free < 0) this.makeRoom(0);
      remove(this.sending, link);
      i--;
      this.stir();
    }
  }
}
