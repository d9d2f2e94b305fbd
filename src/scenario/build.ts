import { InputError, warnOnce, type Warn } from '../errors.js';
import { finishTimeline } from '../formats/finish.js';
import type { TraceRead } from '../formats/read.js';
import { traceKeys } from '../settings/keys/trace.js';
import type { Settings } from '../settings/settings.js';
import type { Timeline } from '../timeline/model.js';
import { addedFiles } from './dependence.js';
import { addFixedNodes } from './fixed/index.js';
import { addRoads } from './network.js';
import { addSocial } from './social.js';

async function readOrSimulate(settings: Settings, warn: Warn, explain?: Warn): Promise<TraceRead> {
  const { cutTimeline, openTrace, readParts } = await import('../formats/index.js');
  if (settings.has(traceKeys.file.name)) return readParts(await openTrace(settings, explain), warn);
  if (!settings.has('Scenario.nrofHostGroups')) {
    throw new InputError('the settings describe no nodes: set Trace.file, or Scenario.nrofHostGroups and its groups');
  }
  const { simulateScenario } = await import('../one/scenario.js');
  return { timeline: cutTimeline(await simulateScenario(settings, warn), settings) };
}

/**
 * Reads or simulates the timeline that settings describe, and adds its roads, fixed nodes and social attributes.
 * `explain` hears how the files were understood.
 */
export async function buildTimeline(settings: Settings, warn: Warn, explain?: Warn): Promise<Timeline> {
  // A misspelt path should not wait behind minutes of movement.
  addedFiles(settings);
  const { timeline: bare, projection } = await readOrSimulate(settings, warn, explain);
  const warnings = new Set(bare.warnings);
  const note = warnOnce(warn, warnings);
  // Parked vehicles are placed by the roads, and draw profiles like any other vehicle.
  const withRoads = await addRoads(bare, settings, note);
  const withFixed = await addFixedNodes(withRoads, settings, note, { projection, explain });
  const timeline = await addSocial(withFixed, settings, note, explain);
  return finishTimeline({ ...timeline, warnings: [...warnings] }, settings);
}
