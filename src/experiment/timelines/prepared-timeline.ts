/** A timeline that is built and checked, ready for its runs. */
import { InputError, type Warn } from '../../errors.js';
import { resolveReplay } from '../../replay/config.js';
import type { ReplayConfig } from '../../replay/model.js';
import { unmetNeed } from '../../replay/needs.js';
import { Settings } from '../../settings/settings.js';
import type { Timeline } from '../../timeline/model.js';
import { pack, unpack, type Packed } from '../../timeline/share.js';
import type { Entry } from '../folder/journal.js';
import type { Setup, TimelinePlan } from '../plan/model.js';
import { parameterNames, schemesOf } from '../plan/schemes.js';
import { bytesOf } from '../pool/memory.js';
import type { Built } from '../pool/protocol.js';
import { Recent } from '../pool/recent.js';
import { SharedValues } from '../pool/shared-values.js';

const KEPT_CONFIG_BYTES = 128 * 2 ** 20;

function factsOf({ format, nodes, contacts, start, end }: Timeline): Record<string, string> {
  const shown = (value: number): string => value.toLocaleString('en');
  return {
    Format: format,
    Nodes: shown(nodes.ids.length),
    Contacts: shown(contacts.start.length),
    Time: `${shown(start)} to ${shown(end)} s`,
  };
}

export class PreparedTimeline {
  readonly shared = new SharedValues();
  /** The keys that the timeline, a setup or a scheme that can run has read. */
  readonly keysRead = new Set<string>();
  /** What the journal should know of the timeline and of each setup. */
  readonly notes: Entry[] = [];
  /** Why a run cannot be made here, by its digest. */
  readonly skipped = new Map<string, string>();
  readonly timeline: Timeline;
  readonly bytes: number;
  private readonly configs = new Recent<Promise<Packed<ReplayConfig>>>(KEPT_CONFIG_BYTES);

  private constructor(
    readonly plan: TimelinePlan,
    readonly packed: Packed<Timeline>,
  ) {
    this.timeline = unpack(packed);
    this.bytes = bytesOf(this.timeline);
  }

  /** Throws whatever is wrong with any run on this timeline, before the first of them starts. */
  static async prepare(
    plan: TimelinePlan,
    { timeline, keysRead, warnings }: Built,
    warn: Warn,
  ): Promise<PreparedTimeline> {
    for (const message of warnings) warn(message);
    const prepared = new PreparedTimeline(plan, timeline);
    prepared.noteRead(keysRead);
    prepared.notes.push({ digest: plan.digest, notes: factsOf(prepared.timeline), warnings });
    prepared.checkNeeds();
    for (const reason of new Set(prepared.skipped.values())) warn(reason);
    for (const setup of new Set(plan.runs.map((run) => run.setup))) await prepared.checkSetup(setup, warn);
    return prepared;
  }

  /** A sweep may have more setups than memory can hold, so one that was dropped is resolved again. */
  config({ digest, settings }: Setup): Promise<Packed<ReplayConfig>> {
    const kept = this.configs.get(digest);
    if (kept) return kept;
    const config = resolveReplay(this.timeline, settings, () => undefined).then(pack);
    this.configs.set(digest, config, KEPT_CONFIG_BYTES / 2);
    return config;
  }

  private async checkSetup(setup: Setup, warn: Warn): Promise<void> {
    // A copy, which has no record yet of what was looked up.
    const settings = Settings.fromData(setup.settings.toData());
    const warnings: string[] = [];
    const config = await resolveReplay(this.timeline, settings, (message) => {
      warnings.push(message);
      warn(message);
    });
    this.configs.set(setup.digest, Promise.resolve(pack(config)), bytesOf(config));
    this.noteRead(settings.consulted);
    this.notes.push({ digest: setup.digest, notes: config.chosen, warnings });
  }

  private checkNeeds(): void {
    for (const run of this.plan.runs) {
      for (const { scheme, required } of schemesOf(run)) {
        const need = unmetNeed(scheme, this.timeline);
        if (need === undefined) continue;
        if (required) throw new InputError(need);
        if (!this.skipped.has(run.digest)) this.skipped.set(run.digest, `skipped: ${need}`);
      }
    }
    this.noteRead(parameterNames(this.plan.runs.filter(({ digest }) => !this.skipped.has(digest))));
  }

  private noteRead(names: Iterable<string>): void {
    for (const name of names) this.keysRead.add(name);
  }
}
