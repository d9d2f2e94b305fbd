import type { Host, Message } from '../../plugin/router.js';
import { median } from '../../util/median.js';
import { Moment } from '../radio/traffic.js';
import type { MessageListener } from './listener.js';
import { MessageSet, type Copy } from './message.js';

/** The messages that were made during a report's warm-up. They never count, whenever they arrive. */
export class WarmupMessages extends MessageSet {
  constructor(
    private readonly warmup: number,
    private readonly moment: Moment,
  ) {
    super();
  }

  /** Says whether a new message is one of them. */
  note(message: Message): boolean {
    if (this.moment.time < this.warmup) this.add(message);
    return this.moment.time < this.warmup;
  }
}

function mean(values: readonly number[]): number {
  return values.reduce((sum, value) => sum + value, 0) / values.length;
}

export type MessageFigures = ReturnType<MessageStatistics['figures']>;

/** The figures of the ONE's MessageStatsReport. */
export class MessageStatistics implements MessageListener {
  private readonly counts = { created: 0, started: 0, relayed: 0, aborted: 0, dropped: 0, removed: 0 };
  private responsesWanted = 0;
  /** By serial. Where an id is used twice, the later message's time stands for both. */
  private readonly creationTimes = new Map<number, number>();
  readonly latencies: number[] = [];
  private readonly hopCounts: number[] = [];
  private readonly bufferTimes: number[] = [];
  private readonly roundTrips: number[] = [];
  private readonly early: WarmupMessages;

  constructor(
    warmup: number,
    private readonly moment: Moment,
  ) {
    this.early = new WarmupMessages(warmup, moment);
  }

  created(message: Copy): void {
    if (this.early.note(message)) return;
    this.creationTimes.set(message.serial, this.moment.time);
    this.counts.created++;
    if (message.responseSize > 0) this.responsesWanted++;
  }

  started(message: Copy): void {
    if (!this.early.has(message)) this.counts.started++;
  }

  aborted(message: Copy): void {
    if (!this.early.has(message)) this.counts.aborted++;
  }

  transferred(message: Copy, _from: Host, _to: Host, delivered: boolean): void {
    if (this.early.has(message)) return;
    this.counts.relayed++;
    if (!delivered) return;
    const { time } = this.moment;
    this.latencies.push(time - this.creationTimes.get(message.serial)!);
    this.hopCounts.push(message.hopCount);
    if (message.request) this.roundTrips.push(time - message.request.createdAt);
  }

  deleted(message: Copy, _: Host, dropped: boolean): void {
    if (this.early.has(message)) return;
    this.counts[dropped ? 'dropped' : 'removed']++;
    this.bufferTimes.push(this.moment.time - message.receivedAt);
  }

  /** In the report's order and under its names. A figure with nothing to go on is NaN, or 0 where the ONE says 0. */
  figures(): Record<keyof typeof this.counts | Derived, number> {
    const { counts, latencies, hopCounts, bufferTimes, roundTrips } = this;
    const delivered = latencies.length;
    return {
      ...counts,
      delivered,
      delivery_prob: counts.created > 0 ? delivered / counts.created : 0,
      response_prob: this.responsesWanted > 0 ? roundTrips.length / this.responsesWanted : 0,
      overhead_ratio: delivered > 0 ? (counts.relayed - delivered) / delivered : NaN,
      latency_avg: mean(latencies),
      latency_med: median(latencies, 'upper'),
      hopcount_avg: mean(hopCounts),
      hopcount_med: median(hopCounts, 'upper') || 0,
      buffertime_avg: mean(bufferTimes),
      buffertime_med: median(bufferTimes, 'upper'),
      rtt_avg: mean(roundTrips),
      rtt_med: median(roundTrips, 'upper'),
    };
  }
}

export const FIGURE_NAMES = Object.keys(new MessageStatistics(0, new Moment()).figures());

type Derived =
  | 'delivered'
  | `${'delivery' | 'response'}_prob`
  | 'overhead_ratio'
  | `${'latency' | 'hopcount' | 'buffertime' | 'rtt'}_${'avg' | 'med'}`;
