import { InputError, type Warn } from '../errors.js';
import { traceKeys } from '../settings/keys/trace.js';
import type { Settings } from '../settings/settings.js';
import type { Timeline } from '../timeline/model.js';
import { addedFiles } from './dependence.js';
import { addFixedNodes } from './fixed/index.js';
import { addRoads } from './network.js';
import { addSocial } from './social.js';

async function readOrSimulate(settings: Settings, warn: Warn): Promise<Timeline> {
  const { cutTimeline, readTrace } = await import('../formats/index.js');
  if (settings.has(traceKeys.file.name)) return readTrace(settings, warn);
  if (!settings.has('Scenario.nrofHostGroups')) {
    throw new InputError('the settings describe no nodes: set Trace.file, or Scenario.nrofHostGroups and its groups');
  }
  const { simulateScenario } = await import('../one/scenario.js');
  return cutTimeline(await simulateScenario(settings, warn), settings);
}

/** Reads or simulates the timeline that settings describe, and adds its roads, fixed nodes and social attributes. */
export async function buildTimeline(settings: Settings, warn: Warn): Promise<Timeline> {
  // A misspelt path should not wait behind minutes of movement.
  addedFiles(settings);
  let timeline = await readOrSimulate(settings, warn);
  const warnings = new Set(timeline.warnings);
  const note: Warn = (message) => {
    warnings.add(message);
    warn(message);
  };
  // Parked vehicles are placed by the roads, and draw profiles like any other vehicle.
  for (const add of [addRoads, addFixedNodes, addSocial]) timeline = await add(timeline, settings, note);
  return { ...timeline, warnings: [...warnings] };
}
