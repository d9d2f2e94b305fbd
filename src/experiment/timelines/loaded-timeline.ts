/** A timeline in memory, with what its runs share. */
import type { Warn } from '../../errors.js';
import type { LinkRecord } from '../../one/replay/recorded-links.js';
import { resolveReplay } from '../../replay/config.js';
import { Settings } from '../../settings/settings.js';
import type { Timeline } from '../../timeline/model.js';
import { pack, unpack, type Packed } from '../../timeline/share.js';
import { bytesOf } from '../pool/memory.js';
import type { Config, Findings, Order } from '../pool/protocol.js';
import { Recent } from '../pool/recent.js';
import { SharedValues } from '../pool/shared-values.js';

const KEPT_CONFIG_BYTES = 128 * 2 ** 20;

export class LoadedTimeline {
  readonly shared = new SharedValues();
  readonly timeline: Timeline;
  readonly bytes: number;
  private readonly configs = new Recent<Promise<Packed<Config>>>(KEPT_CONFIG_BYTES);
  private links: LinkRecord | undefined;

  constructor(
    readonly order: Order,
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
    };
  }

  async check(setup: Order): Promise<Findings> {
    const settings = Settings.fromData(setup.settings);
    const warnings: string[] = [];
    const config = await this.resolve(setup, settings, (message) => warnings.push(message));
    this.configs.set(setup.digest, Promise.resolve(pack(config)), bytesOf(config));
    return { notes: config.chosen, keysRead: [...settings.consulted], warnings };
  }

  /** A sweep may have more setups than memory can hold, so one that was dropped is resolved again. */
  config(setup: Order): Promise<Packed<Config>> {
    const { digest, settings } = setup;
    const kept = this.configs.get(digest);
    if (kept) return kept;
    const config = this.resolve(setup, Settings.fromData(settings), () => undefined).then(pack);
    this.configs.set(digest, config, KEPT_CONFIG_BYTES / 2);
    return config;
  }

  private async resolve({ routed }: Order, settings: Settings, warn: Warn): Promise<Config> {
    if (!routed) return resolveReplay(this.timeline, settings, warn);
    const { setUpRouting } = await import('../../one/replay/setup.js');
    return setUpRouting(this.timeline, settings, warn, (record) => (this.links ??= record()));
  }
}
