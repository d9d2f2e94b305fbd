/** The gateways' links to the cloud. */
import type { Clock } from './graph.js';
import type { Meter } from './meter.js';
import type { CloudConfig } from './model.js';

export class Backhaul {
  /** Under `Cloud.capacity`, when each gateway's link will have carried all that it has been asked for. */
  private readonly freeAt = new Map<number, number>();

  constructor(
    private readonly rules: CloudConfig,
    private readonly clock: Clock,
    private readonly meter: Meter,
  ) {}

  /**
   * Pays for a fetch, and returns the seconds that it takes. Fetches take the link in turn. One that would have to wait,
   * and then miss its deadline, is not made and takes for ever: otherwise an overloaded link would deliver nothing in time.
   */
  fetch(gateway: number, bytes: number, deadline = Infinity): number {
    const { delay, rate, capacity } = this.rules;
    const { now } = this.clock;
    const start = capacity === Infinity ? now : Math.max(now, this.freeAt.get(gateway) ?? now);
    const seconds = start - now + delay + bytes / Math.min(rate, capacity);
    if (start > now && now + seconds >= deadline) return Infinity;
    if (capacity < Infinity) this.freeAt.set(gateway, start + bytes / capacity);
    this.meter.fetch('backhaul', bytes, start);
    return seconds;
  }
}
