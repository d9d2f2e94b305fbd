/** Builds a timeline, or takes it from the disk cache, in this thread or in a worker. */
import { warnOnce, type Warn } from '../../errors.js';
import { Settings } from '../../settings/settings.js';
import type { Timeline } from '../../timeline/model.js';
import { pack, unpack } from '../../timeline/share.js';
import { recall, remember } from '../cache/entries.js';
import type { Built, TimelineSpec } from '../pool/protocol.js';

interface Kept extends Pick<Built, 'keysRead' | 'warnings'> {
  readonly timeline: Timeline;
  /** The value of each key that was read. */
  readonly values: readonly (string | undefined)[];
}

function valuesOf({ settings }: TimelineSpec, keys: readonly string[]): (string | undefined)[] {
  const all = Settings.fromData(settings);
  return keys.map((key) => all.text(key));
}

/** Call it once the inputs are known not to have changed while the timeline was built. */
export async function keepTimeline(spec: TimelineSpec, { timeline, keysRead, warnings }: Built): Promise<void> {
  if (!spec.keptAs) return;
  await remember<Kept>(spec.keptAs, {
    timeline: unpack(timeline),
    keysRead,
    warnings,
    values: valuesOf(spec, keysRead),
  });
}

async function recalled(spec: TimelineSpec): Promise<Built | undefined> {
  const kept = spec.keptAs ? await recall<Kept>(spec.keptAs) : undefined;
  // The digest covers the keys that are known to shape a timeline. This covers any other that its building read.
  if (!kept || valuesOf(spec, kept.keysRead).some((value, i) => value !== kept.values[i])) return undefined;
  return { timeline: pack(kept.timeline), keysRead: kept.keysRead, warnings: kept.warnings, wasKept: true };
}

export async function build(spec: TimelineSpec, warn?: Warn): Promise<Built> {
  const kept = await recalled(spec);
  if (kept) return kept;
  const { buildTimeline } = await import('../../scenario/index.js');
  const keysRead = new Set<string>();
  const settings = Settings.fromData(spec.settings).recording(keysRead);
  const warnings = new Set<string>();
  const timeline = await buildTimeline(settings, warnOnce(warn, warnings));
  for (const message of timeline.warnings) warnings.add(message);
  return { timeline: pack(timeline), keysRead: [...keysRead], warnings: [...warnings] };
}
