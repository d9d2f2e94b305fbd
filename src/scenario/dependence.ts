/** What a timeline depends on, so that runs can share one and a manifest can name its sources. */
import { existsSync } from 'node:fs';
import { ACTIVITY_SUFFIX, besideOf } from '../formats/common/waypoints.js';
import { filesIn } from '../io/files-in.js';
import { scenarioFiles } from '../one/scenario.js';
import { scenarioKeys } from '../settings/keys/scenario.js';
import { traceKeys, tracePaths } from '../settings/keys/trace.js';
import type { Settings } from '../settings/settings.js';

/** The paths of what is added to a trace or a simulation. Refuses one that leads nowhere. */
export function addedFiles(settings: Settings): string[] {
  const { social, network, rsus, parked } = scenarioKeys;
  const siteFiles = [rsus, parked].filter((key) => typeof settings.find(key) === 'string');
  return [social, network, ...siteFiles].flatMap(({ name }) => settings.path(name) ?? []);
}

/** The file that says when a trace's nodes are present, if it has one. */
function activityFile(trace: string, settings: Settings): string[] {
  const activity = settings.path(traceKeys.activity.name) ?? besideOf(trace, ACTIVITY_SUFFIX);
  return existsSync(activity) ? [activity] : [];
}

/** The files and folders that the timeline is built from. A trace's are one group, since their names tell its nodes apart. */
export function inputGroups(settings: Settings): string[][] {
  const [trace, ...others] = tracePaths(settings);
  const alone = [
    ...(trace === undefined ? scenarioFiles(settings) : activityFile(trace, settings)),
    ...addedFiles(settings),
  ];
  return [...(trace === undefined ? [] : [[trace, ...others]]), ...alone.map((path) => [path])];
}

/** Every file that the timeline is built from. A folder stands for the files in it. */
export function inputFiles(settings: Settings): string[] {
  const paths = inputGroups(settings).flat();
  return [...new Set(paths.filter((path) => path !== '-').flatMap(filesIn))];
}
