import { InputError, type Warn } from '../errors.js';
import { traceKeys } from '../settings/keys/trace.js';
import type { Settings } from '../settings/settings.js';
import type { Timeline } from '../timeline/model.js';

/** Reads or simulates the timeline that settings describe. */
export async function buildTimeline(settings: Settings, warn: Warn): Promise<Timeline> {
  if (settings.has(traceKeys.file.name)) {
    const { readTrace } = await import('../formats/index.js');
    return readTrace(settings, warn);
  }
  if (!settings.has('Scenario.nrofHostGroups')) {
    throw new InputError('the settings describe no nodes: set Trace.file, or Scenario.nrofHostGroups and its groups');
  }
  const { simulateScenario } = await import('../mobility/scenario.js');
  return simulateScenario(settings, warn);
}
