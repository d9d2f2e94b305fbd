/** A timeline in memory, with what its runs share. */
import type { Warn } from '../../errors.js';
import { Settings } from '../../settings/settings.js';
import { simulationOf } from '../../simulation/kinds.js';
import type { Once, Setup } from '../../simulation/simulation.js';
import type { Timeline } from '../../timeline/model.js';
import { pack, unpack, type Packed } from '../../timeline/share.js';
import { siteFacts } from '../moving-sites.js';
import { bytesOf } from '../pool/memory.js';
import type { Findings, SetupSpec, TimelineSpec } from '../pool/protocol.js';
import { Recent } from '../pool/recent.js';
import { SharedValues } from '../pool/shared-values.js';

const KEPT_SETUP_BYTES = 128 * 2 ** 20;

export class LoadedTimeline {
  readonly shared = new SharedValues();
  readonly timeline: Timeline;
  readonly bytes: number;
  private readonly setups = new Recent<Promise<Packed<Setup>>>(KEPT_SETUP_BYTES);
  private readonly forAllSetups = new Recent<unknown>(Infinity);

  constructor(
    readonly spec: TimelineSpec,
    readonly packed: Packed<Timeline>,
  ) {
    this.timeline = unpack(packed);
    this.bytes = bytesOf(this.timeline);
  }

  facts(): Record<string, string> {
    const { format, nodes, contacts, start, end } = this.timeline;
    const shown = (value: number): string => value.toLocaleString('en');
    return {
      Format: format,
      Nodes: shown(nodes.ids.length),
      Contacts: shown(contacts.start.length),
      Time: `${shown(start)} to ${shown(end)} s`,
      ...siteFacts(this.timeline, Settings.fromData(this.spec.settings)),
    };
  }

  async check(spec: SetupSpec): Promise<Findings> {
    const warnings: string[] = [];
    const keysRead = new Set<string>();
    const setup = await this.resolve(spec, (message) => warnings.push(message), keysRead);
    this.setups.set(spec.digest, Promise.resolve(pack(setup)), bytesOf(setup));
    return { notes: setup.chosen, keysRead: [...keysRead], warnings };
  }

  /** A sweep may have more setups than memory can hold, so one that was dropped is resolved again. */
  setup(spec: SetupSpec): Promise<Packed<Setup>> {
    const kept = this.setups.get(spec.digest);
    if (kept) return kept;
    const setup = this.resolve(spec, () => undefined).then(pack);
    this.setups.set(spec.digest, setup, KEPT_SETUP_BYTES / 2);
    return setup;
  }

  private async resolve(spec: SetupSpec, warn: Warn, keysRead = new Set<string>()): Promise<Setup> {
    const settings = Settings.fromData(spec.settings).recording(keysRead);
    const once: Once = <T>(name: string, compute: () => T) => this.forAllSetups.obtain(name, compute) as T;
    return (await simulationOf(spec.simulation)).resolve(this.timeline, settings, warn, once);
  }
}
