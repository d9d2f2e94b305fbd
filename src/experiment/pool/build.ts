/** Builds a timeline, in this thread or in a worker. */
import type { Warn } from '../../errors.js';
import { buildTimeline } from '../../scenario/index.js';
import { Settings, type SettingsData } from '../../settings/settings.js';
import { pack } from '../../timeline/share.js';
import type { Built } from './protocol.js';

export default async function build(data: SettingsData, warn?: Warn): Promise<Built> {
  const settings = Settings.fromData(data);
  const warnings = new Set<string>();
  const timeline = await buildTimeline(settings, (message) => {
    warnings.add(message);
    warn?.(message);
  });
  for (const message of timeline.warnings) warnings.add(message);
  return { timeline: pack(timeline), keysRead: [...settings.consulted], warnings: [...warnings] };
}
