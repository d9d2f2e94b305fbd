/** The ONE's ping application: a host pings now and then, and answers each ping that reaches it with a pong. */
import type { Host, Message } from '../../plugin/router.js';
import { pingKeys } from '../../settings/keys/routing.js';
import { JavaRandom } from '../java/random.js';
import type { Section } from '../section.js';
import type { PingEvent } from './listener.js';
import type { Properties } from './message.js';

export const PING_APPLICATION = 'PingApplication';

export interface PingSettings {
  readonly passive: boolean;
  readonly interval: number;
  readonly offset: number;
  readonly seed: number;
  readonly pingSize: number;
  readonly pongSize: number;
  readonly destinations: readonly number[];
}

interface Maker extends Host {
  readonly now: number;
  create(id: string, to: Host, size: number, responseSize: number, properties: Properties): void;
}

export function readPingSettings(section: Section, hostCount: number): PingSettings {
  const [passive, destinations] = [section.get(pingKeys.passive), section.get(pingKeys.destinations)];
  if (!passive && (destinations[0] >= destinations[1] || destinations[1] > hostCount)) {
    throw section.fault(pingKeys.destinations, `expected a first address, and a larger end of at most ${hostCount}`);
  }
  return {
    passive,
    destinations,
    interval: section.get(pingKeys.interval),
    offset: section.get(pingKeys.offset),
    seed: section.get(pingKeys.seed),
    pingSize: section.get(pingKeys.pingSize),
    pongSize: section.get(pingKeys.pongSize),
  };
}

export class Pinger {
  private pingedAt: number;
  /** Every host has the same stream, so all ping the same destination at once. */
  private readonly random: JavaRandom;

  constructor(
    private readonly settings: PingSettings,
    seedShift: number,
    private readonly host: Maker,
    private readonly hosts: readonly Host[],
    private readonly tell: (event: PingEvent) => void,
  ) {
    this.pingedAt = settings.offset;
    this.random = new JavaRandom(settings.seed ^ seedShift);
  }

  get nextAt(): number {
    return this.settings.passive ? Infinity : this.pingedAt + this.settings.interval;
  }

  tick(): void {
    const { passive, interval, destinations, pingSize } = this.settings;
    if (passive || this.host.now - this.pingedAt < interval) return;
    this.make('ping', this.hosts[destinations[0] + this.random.below(destinations[1] - destinations[0])], pingSize);
    this.tell('pingSent');
    this.pingedAt = this.host.now;
  }

  handle(message: Message): void {
    const type = message.to === this.host && message.get('type');
    if (type === 'ping') this.make('pong', message.from, this.settings.pongSize);
    if (type === 'ping' || type === 'pong') this.tell(`${type}Received`);
  }

  private make(type: string, to: Host, size: number): void {
    this.host.create(`${type}${Math.round(this.host.now)}-${this.host.address}`, to, size, 0, { type });
  }
}
