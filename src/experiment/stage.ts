/** A timeline that is built and checked, ready for its runs. */
import { InputError, type Warn } from '../errors.js';
import { resolveReplay } from '../replay/config.js';
import type { ReplayConfig } from '../replay/model.js';
import { unmetNeed } from '../replay/needs.js';
import { buildTimeline } from '../scenario/index.js';
import { Settings } from '../settings/settings.js';
import type { Timeline } from '../timeline/model.js';
import { pack, unpack, type Packed } from '../timeline/share.js';
import type { Entry } from './folder/journal.js';
import type { Setup, TimelinePlan } from './plan/model.js';
import { parameterNames, schemesOf } from './plan/schemes.js';
import { bytesOf } from './pool/memory.js';
import { Recent } from './pool/recent.js';
import { SharedValues } from './pool/shared-values.js';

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

/** A copy that has no record yet of what was looked up. */
function unread({ entries, run }: Settings): Settings {
  return new Settings(entries, run);
}

export class Stage {
  readonly shared = new SharedValues();
  /** The keys that the timeline, a setup or a scheme that can run has read. */
  readonly keysRead = new Set<string>();
  /** What the journal should know of the timeline and of each setup. */
  readonly notes: Entry[] = [];
  /** Why a run cannot be made here, by its digest. */
  readonly skipped = new Map<string, string>();
  readonly timeline: Timeline;
  private readonly configs = new Recent<Promise<Packed<ReplayConfig>>>(KEPT_CONFIG_BYTES);

  private constructor(
    readonly plan: TimelinePlan,
    readonly packed: Packed<Timeline>,
  ) {
    this.timeline = unpack(packed);
  }

  /** Throws whatever is wrong with any run on this timeline, before the first of them starts. */
  static async prepare(plan: TimelinePlan, warn: Warn): Promise<Stage> {
    const settings = unread(plan.settings);
    const warnings = new Set<string>();
    const timeline = await buildTimeline(settings, (message) => {
      warnings.add(message);
      warn(message);
    });
    for (const message of timeline.warnings) {
      if (!warnings.has(message)) warn(message);
      warnings.add(message);
    }
    const stage = new Stage(plan, pack(timeline));
    stage.noteRead(settings.consulted);
    stage.notes.push({ digest: plan.digest, notes: factsOf(timeline), warnings: [...warnings] });
    stage.checkNeeds();
    for (const setup of new Set(plan.runs.map((run) => run.setup))) await stage.checkSetup(setup, warn);
    return stage;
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
    const settings = unread(setup.settings);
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
