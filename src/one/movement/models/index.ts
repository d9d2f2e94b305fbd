import { groupKeys, movementKeys, scenarioKeys, workingDayKeys } from '../../../settings/keys/one.js';
import type { Key } from '../../../settings/key.js';
import { didYouMean } from '../../../util/suggest.js';
import type { Section } from '../../section.js';
import type { Model } from '../context.js';
import { externalPaths } from './external-paths.js';
import { externalMovement } from './external-samples.js';
import { cluster, randomDirection, randomWalk, randomWaypoint } from './open-field.js';
import { gridLocation, linearFormation, linearMovement, stationary } from './placed.js';
import { attractionsOf, loneCar, mapBased, shortestPath } from './streets.js';
import { bus, busTraveller, mapRoute } from './transit.js';
import { workingDay } from './working-day.js';

export interface ModelEntry {
  readonly model: Model;
  /** Its hosts never move. */
  readonly fixed?: true;
  readonly onMap?: true;
  /** The files that it reads, besides the map. */
  readonly files?: (group: Section) => (string | undefined)[];
}

function filesOf(...keys: Key<string>[]): ModelEntry['files'] {
  return (group) => keys.map((key) => group.findFile(key));
}

const routeFile = filesOf(movementKeys.routeFile);

const MODELS: ReadonlyMap<string, ModelEntry> = new Map(
  Object.entries<ModelEntry>({
    RandomWaypoint: { model: randomWaypoint },
    RandomWalk: { model: randomWalk },
    RandomDirection: { model: randomDirection('wall') },
    ModifiedRandomDirection: { model: randomDirection('part') },
    ClusterMovement: { model: cluster },
    StationaryMovement: { model: stationary, fixed: true },
    LinearFormation: { model: linearFormation, fixed: true },
    GridLocation: { model: gridLocation, fixed: true },
    LinearMovement: { model: linearMovement },
    MapBasedMovement: { model: mapBased, onMap: true },
    CarMovement: { model: loneCar, onMap: true },
    ShortestPathMapBasedMovement: {
      model: shortestPath,
      onMap: true,
      files: (group) => attractionsOf(group).map(({ file }) => file),
    },
    MapRouteMovement: { model: mapRoute, onMap: true, files: routeFile },
    BusMovement: { model: bus, onMap: true, files: routeFile },
    BusTravellerMovement: { model: busTraveller, onMap: true },
    WorkingDayMovement: {
      model: workingDay,
      onMap: true,
      files: filesOf(workingDayKeys.homes, workingDayKeys.offices, workingDayKeys.spots),
    },
    ExternalMovement: { model: externalMovement, files: filesOf(scenarioKeys.movementFile) },
    ExternalPathMovement: { model: externalPaths, files: filesOf(movementKeys.traceFile, movementKeys.activeFile) },
  }),
);

export function modelOf(group: Section): ModelEntry {
  const name = group.get(groupKeys.model);
  const entry = MODELS.get(name);
  if (entry) return entry;
  if (/^(Home|Office|Evening)ActivityMovement$/.test(name)) {
    throw group.fault(groupKeys.model, 'runs only as a part of WorkingDayMovement, in the ONE too');
  }
  const advice =
    didYouMean(name, MODELS.keys()) || '; if it comes from a fork, export its movement or contacts as a trace';
  throw group.fault(groupKeys.model, `the ONE 1.6 has no such movement model${advice}`);
}
