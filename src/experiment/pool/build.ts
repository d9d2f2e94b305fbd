/** Builds a timeline, or takes it from the disk cache, in this thread or in a worker. */
import type { Warn } from '../../errors.js';
import { Settings } from '../../settings/settings.js';
import type { Timeline } from '../../timeline/model.js';
import { pack, unpack } from '../../timeline/share.js';
import { recall, remember } from '../cache/entries.js';
import type { Built, Order } from './protocol.js';

interface Kept extends Pick<Built, 'keysRead' | 'warnings'> {
  readonly timeline: Timeline;
  /** The value of each key that was read. */
  readonly values: readonly (string | undefined)[];
}

function valuesOf({ settings }: Order, keys: readonly string[]): (string | undefined)[] {
  const all = Settings.fromData(settings);
  return keys.map((key) => all.text(key));
}

/** Call it once the inputs are known not to have changed while the timeline was built. */
export async function keepTimeline(order: Order, { timeline, keysRead, warnings }: Built): Promise<void> {
  if (!order.keptAs) return;
  await remember<Kept>(order.keptAs, {
    timeline: unpack(timeline),
    keysRead,
    warnings,
    values: valuesOf(order, keysRead),
  });
}

async function recalled(order: Order): Promise<Built | undefined> {
  const kept = order.keptAs ? await recall<Kept>(order.keptAs) : undefined;
  // The digest covers the keys that are known to shape a timeline. This covers any other that its building read.
  if (!kept || valuesOf(order, kept.keysRead).some((value, i) => value !== kept.values[i])) return undefined;
  return { timeline: pack(kept.timeline), keysRead: kept.keysRead, warnings: kept.warnings, wasKept: true };
}

export default async function build(order: Order, warn?: Warn): Promise<Built> {
  const kept = await recalled(order);
  if (kept) return kept;
  const { buildTimeline } = await import('../../scenario/index.js');
  const settings = Settings.fromData(order.settings);
  const warnings = new Set<string>();
  const timeline = await buildTimeline(settings, (message) => {
    warnings.add(message);
    warn?.(message);
  });
  for (const message of timeline.warnings) warnings.add(message);
  return { timeline: pack(timeline), keysRead: [...settings.consulted], warnings: [...warnings] };
}
