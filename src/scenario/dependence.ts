/** What a timeline depends on, so that runs can share one and a manifest can name its sources. */
import { existsSync } from 'node:fs';
import { ACTIVITY_SUFFIX, besideOf } from '../formats/common/waypoints.js';
import { filesIn } from '../io/files-in.js';
import { scenarioFiles } from '../one/scenario.js';
import { scenarioKeys } from '../settings/keys/scenario.js';
import { traceKeys, tracePaths } from '../settings/keys/trace.js';
import type { Settings } from '../settings/settings.js';

const SHAPES_TIMELINE = [
  /^(Trace|Scenario|Group\d*|Events\d*|MovementModel|\w+Movement|PointsOfInterest|Optimization)\./,
  /\.(type|transmitRange|transmitSpeed|transmitSpeeds|scanInterval|hubs|activeTimes|activePeriods)$/,
];
const REPLAY_ONLY = /^(Scenario\.name|Group\d*\.(cacheSize|router))$/;

/** Whether two runs that differ in this key need timelines of their own. */
export function affectsTimeline(keyName: string): boolean {
  return SHAPES_TIMELINE.some((pattern) => pattern.test(keyName)) && !REPLAY_ONLY.test(keyName);
}

/** The paths of what is added to a trace or a simulation. Refuses one that leads nowhere. */
export function addedFiles(settings: Settings): string[] {
  const { social, network, rsus, parked } = scenarioKeys;
  const siteFiles = [rsus, parked].filter((key) => typeof settings.find(key) === 'string');
  return [social, network, ...siteFiles].flatMap(({ name }) => settings.path(name) ?? []);
}

/** A trace, with the file that says when its nodes are present, if it has one. */
function traceFiles(trace: string, settings: Settings): string[] {
  const activity = settings.path(traceKeys.activity.name) ?? besideOf(trace, ACTIVITY_SUFFIX);
  return existsSync(activity) ? [trace, activity] : [trace];
}

/** Every file that the timeline is built from. A folder stands for the files in it. */
export function inputFiles(settings: Settings): string[] {
  const [trace, ...others] = tracePaths(settings);
  const paths = [
    ...(trace === undefined ? scenarioFiles(settings) : traceFiles(trace, settings)),
    ...others,
    ...addedFiles(settings),
  ];
  return [...new Set(paths.filter((path) => path !== '-').flatMap(filesIn))];
}
