// Time and memory of a whole run when one dimension of the job is ten times as large. The baseline is the small job.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { sets } from './city.js';
import { figure, timedWaycache } from './measure.js';

const FIELD = `
Scenario.name = field
Scenario.updateInterval = 1
Scenario.simulateConnections = true
Scenario.nrofHostGroups = 1
radio.type = SimpleBroadcastInterface
radio.transmitRange = 50
radio.transmitSpeed = 250k
Group.groupID = n
Group.movementModel = RandomWaypoint
Group.speed = 5, 10
Group.waitTime = 0, 60
Group.nrofInterfaces = 1
Group.interface1 = radio
Cache.size = 5M
Request.ttl = 60
`;

function job({ time = 1, nodes = 1, requests = 1, items = 1 }) {
  const side = Math.round(3000 * Math.sqrt(nodes));
  return sets({
    'Scenario.endTime': 40_000 * time,
    'Group.nrofHosts': 300 * nodes,
    'MovementModel.worldSize': `${side}, ${side}`,
    'Request.interval': 600 / requests,
    'Content.count': 10_000 * items,
  });
}

export default function (folder) {
  writeFileSync(join(folder, 'field.txt'), FIELD);
  const run = (name, scale) =>
    timedWaycache(
      ['run', 'field.txt', ...job(scale), '--strategy', 'lce', '--workers', '1', '--no-figures', '--out', name],
      { cwd: folder },
    );
  const small = run('small', {});
  figure('300 walkers for 40,000 s, 18,000 requests, 10,000 items', small.seconds, 's');
  for (const dimension of ['time', 'nodes', 'requests', 'items']) {
    const large = run(dimension, { [dimension]: 10 });
    figure(`ten times the ${dimension}: time`, large.seconds / small.seconds, 'times', { atMost: 10 });
    figure(`ten times the ${dimension}: memory`, large.megabytes / small.megabytes, 'times', { atMost: 10 });
  }
}
