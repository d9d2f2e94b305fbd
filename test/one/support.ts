import { join } from 'node:path';
import { playLinks } from '../../src/one/radio/links.js';
import { simulateScenario } from '../../src/one/scenario.js';
import { buildWorld } from '../../src/one/world.js';
import { readSettings } from '../../src/settings/parse.js';
import { scratch } from '../support/cli.js';

export const BASE = `Scenario.name = test
Scenario.updateInterval = 1
Scenario.endTime = 300
Scenario.nrofHostGroups = 1
MovementModel.worldSize = 300, 300
radio.type = SimpleBroadcastInterface
radio.transmitRange = 50
radio.transmitSpeed = 250k
Group.groupID = p
Group.nrofHosts = 6
Group.movementModel = RandomWaypoint
Group.speed = 5, 10
Group.nrofInterfaces = 1
Group.interface1 = radio
MapBasedMovement.nrofMapFiles = 1
MapBasedMovement.mapFile1 = map.wkt
Report.nrofReports = 1
Report.report1 = ConnectivityONEReport
`;

/** A square with one diagonal. */
export const MAP = 'LINESTRING (0 0, 100 0, 200 0, 200 200, 0 200, 0 0)\nLINESTRING (0 0, 100 100, 200 200)\n';

/** The settings of `settings.txt` among the files, which by default are a small scenario. */
export function settingsOf(values = {}, files = {}) {
  const folder = scratch({ 'settings.txt': BASE, 'map.wkt': MAP, ...files });
  return readSettings([join(folder, 'settings.txt')]).with(values);
}

export async function warningsOf(values, files) {
  const warnings = [];
  await simulateScenario(settingsOf(values, files), (message) => warnings.push(message));
  return warnings.join('\n');
}

/** Every link change as text. `options` are those of `playLinks`. */
export async function linkChanges(settings, options = {}) {
  const changes = [];
  playLinks(await buildWorld(settings, () => {}), (_, ...change) => changes.push(change.join(' ')), options);
  return changes;
}
