import { energyKeys, reportKeys } from '../../settings/keys/one.js';
import { JavaRandom } from '../java/random.js';
import type { Gauges, Moment } from '../radio/traffic.js';
import type { Section } from '../section.js';

export interface EnergyModel {
  /** One level, or a range to draw each host's from. */
  readonly initial: readonly number[];
  /** For each second of scanning, or each scan if they are further apart. */
  readonly scan: number;
  /** For each link that another host makes. */
  readonly scanResponse: number;
  /** For each second of sending or receiving on the first interface. */
  readonly transmit: number;
  /** Nothing is spent before this time. */
  readonly warmup: number;
}

/** The ONE seeds its stream of initial levels once, by the first range, and goes on with it through a batch. */
export interface EnergyStream {
  energySeed?: number;
  energyDraws?: number;
}

export function readEnergyModel(group: Section): EnergyModel | undefined {
  const initial = group.find(energyKeys.initial);
  if (!initial) return undefined;
  if (initial.length > 2) throw group.fault(energyKeys.initial, 'expected one value, or a range "low, high"');
  const warmup = group.get(energyKeys.warmup);
  return {
    initial,
    scan: group.get(energyKeys.scan),
    scanResponse: group.get(energyKeys.scanResponse),
    transmit: group.get(energyKeys.transmit),
    warmup: warmup === -1 ? group.settings.get(reportKeys.warmup) : warmup,
  };
}

/** Each host's first level. `stream` is moved on. */
export function drawLevels(models: readonly (EnergyModel | undefined)[], stream: EnergyStream): number[] {
  let random: JavaRandom | undefined;
  return models.map((model) => {
    const [low = Infinity, high] = model?.initial ?? [];
    if (high === undefined) return low;
    stream.energyDraws ??= 0;
    if (!random) {
      random = new JavaRandom((stream.energySeed ??= Math.min(Math.trunc(low + high), 2 ** 31 - 1)));
      for (let draw = 0; draw < stream.energyDraws; draw++) random.double();
    }
    stream.energyDraws++;
    return random.between(low, high);
  });
}

export class Battery {
  /** Until its host's first turn, the battery is neither spent nor seen by the radio. */
  connected = false;
  private drainedAt = 0;

  constructor(
    private readonly model: EnergyModel,
    public level: number,
    private readonly host: number,
    private readonly moment: Moment,
    private readonly gauges: Gauges,
    /** An interference-limited interface counts its transfers when it senses, and goes by that count. */
    private readonly countedTransfers: (() => number) | undefined,
  ) {}

  answerScan(): void {
    this.spend(this.model.scanResponse);
  }

  /** Pays for the time since the host's last turn. */
  drain(transferring: boolean): void {
    const { model, gauges, host } = this;
    const seconds = this.moment.time - this.drainedAt;
    this.connected = true;
    this.drainedAt = this.moment.time;
    if (this.countedTransfers ? this.countedTransfers() > 0 : transferring) this.spend(seconds * model.transmit);
    if (gauges.isScanning(host, 0) && gauges.rangeOf(host, 0) > 0) this.spend(model.scan * Math.min(1, seconds));
  }

  private spend(amount: number): void {
    if (!this.connected || this.moment.time < this.model.warmup) return;
    this.level = amount >= this.level ? 0 : this.level - amount;
  }
}
