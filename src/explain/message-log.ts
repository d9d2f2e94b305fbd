/** Listens to a router's run, and notes what becomes of each message. */
import type { MessageListener } from '../one/routing/listener.js';
import type { Host, Message } from '../plugin/router.js';
import type { Records } from './model.js';
import { ASK, DROP, KEEP, RELAY, type Vocabulary } from './playback/model.js';
import type { Recording } from './playback/recording.js';
import type { RunTimes } from './playback/window.js';

export const MESSAGE_WORDS: Vocabulary = {
  contender: 'Router',
  journey: 'message',
  outcomes: [
    ['delivered', 'it reached its destination'],
    ['unsent', 'it never left its source'],
    ['lost', 'every copy was dropped or expired'],
    ['carried', 'it was still on its way at the end'],
  ],
  successes: 1,
};
const [DELIVERED, UNSENT, LOST, CARRIED] = [0, 1, 2, 3];
const CURVE_STEPS = 200;

interface LoggedMessage {
  readonly id: number;
  readonly name: string;
  readonly time: number;
  readonly source: number;
  readonly destination: number;
  /** Since when each of its holders has held it. */
  readonly holders: Map<number, number>;
  relays: number;
  delay: number;
  hops: number;
}

export class MessageLog implements MessageListener {
  readonly entries: LoggedMessage[] = [];
  /** The copies in all buffers, at even steps. */
  readonly held: [time: number, copies: number][] = [];
  /** By host, the messages that it handed to their destination, and the copies that it dropped, after the warm-up. */
  readonly deliverers: number[] = [];
  readonly droppers: number[] = [];
  /** By a message's serial. Where an id is used twice, the later message stands for both, as in the ONE's reports. */
  private readonly bySerial = new Map<number, LoggedMessage>();
  private copies = 0;

  constructor(
    private readonly times: RunTimes,
    private readonly clock: { readonly time: number },
    private readonly recording?: Recording,
  ) {}

  private get now(): number {
    return this.times.start + this.clock.time;
  }

  created({ id: name, serial, from, to }: Message): void {
    const ends = { source: from.address, destination: to.address };
    const counts = { relays: 0, delay: NaN, hops: NaN };
    const entry: LoggedMessage = {
      id: this.entries.length,
      name,
      time: this.now,
      ...ends,
      holders: new Map(),
      ...counts,
    };
    const namesake = this.bySerial.get(serial);
    for (const holder of namesake?.holders.keys() ?? []) this.release(namesake!, holder, this.now);
    this.entries.push(entry);
    this.bySerial.set(serial, entry);
    if (this.recording?.window.has(entry.time)) this.recording.want(entry.id);
    this.hold(entry, from.address);
    this.record(entry, ASK, from, from);
  }

  transferred(message: Message, from: Host, to: Host, delivered: boolean): void {
    const entry = this.bySerial.get(message.serial)!;
    entry.relays++;
    if (to.address !== entry.destination) this.hold(entry, to.address);
    this.record(entry, RELAY, from, to);
    if (!delivered) return;
    entry.delay = this.now - entry.time;
    entry.hops = message.hopCount;
    if (entry.time >= this.times.measureFrom) this.deliverers.push(from.address);
  }

  deleted({ serial }: Message, host: Host, dropped: boolean): void {
    const entry = this.bySerial.get(serial)!;
    this.release(entry, host.address, this.now);
    if (!dropped) return;
    this.record(entry, DROP, host, host);
    if (entry.time >= this.times.measureFrom) this.droppers.push(host.address);
  }

  /** Ends the log. A message is its own item. */
  close(): Records {
    const { entries } = this;
    const outcomeOf = ({ delay, relays, holders }: LoggedMessage): number =>
      delay >= 0 ? DELIVERED : relays === 0 ? UNSENT : holders.size === 0 ? LOST : CARRIED;
    const outcome = entries.map(outcomeOf);
    for (const entry of entries) {
      const isFollowed = Number.isNaN(entry.delay) && this.recording?.window.has(entry.time);
      for (const holder of entry.holders.keys()) {
        if (isFollowed) this.recording!.addStep(entry.id, KEEP, this.times.end, holder, holder);
        this.release(entry, holder, Infinity);
      }
    }
    this.sampleUntil(Infinity);
    const column = (name: 'id' | 'time' | 'source' | 'destination' | 'delay' | 'hops'): number[] =>
      entries.map((entry) => entry[name]);
    return {
      firstMeasured: entries.filter(({ time }) => time < this.times.measureFrom).length,
      time: column('time'),
      node: column('source'),
      item: column('id'),
      outcome,
      peer: column('destination'),
      delay: column('delay'),
      hops: column('hops'),
    };
  }

  private hold({ holders }: LoggedMessage, host: number): void {
    if (holders.has(host)) return;
    this.sampleUntil(this.now);
    holders.set(host, this.now);
    this.copies++;
  }

  private release({ id, time: made, holders }: LoggedMessage, host: number, time: number): void {
    const since = holders.get(host);
    if (since === undefined) return;
    this.sampleUntil(time);
    holders.delete(host);
    this.copies--;
    // A message from before the window may still be carried in it.
    if (this.recording && made < this.recording.window.from && time > this.recording.window.from)
      this.recording.want(id);
    this.recording?.addCopy(since, time, host, id);
  }

  private sampleUntil(time: number): void {
    const { start, end } = this.times;
    for (let step = this.held.length; step <= CURVE_STEPS; step++) {
      const due = start + ((end - start) * step) / CURVE_STEPS;
      if (due >= time) return;
      this.held.push([due, this.copies]);
    }
  }

  private record({ id, time }: LoggedMessage, kind: number, from: Host, to: Host): void {
    if (this.recording?.window.has(time)) this.recording.addStep(id, kind, this.now, from.address, to.address);
  }
}
