// Seeded ONE scenarios, with their maps and traces, that between them use every model, kind of radio and report.
import { Random } from '../../dist/modules/util/random.js';
import { addRouting } from './random-routing.js';

export const MODELS = [
  'RandomWaypoint',
  'RandomWalk',
  'RandomDirection',
  'ModifiedRandomDirection',
  'StationaryMovement',
  'ClusterMovement',
  'LinearMovement',
  'LinearFormation',
  'GridLocation',
  'MapBasedMovement',
  'ShortestPathMapBasedMovement',
  'MapRouteMovement',
  'CarMovement',
  'BusMovement',
  'BusTravellerMovement',
  'WorkingDayMovement',
  'ExternalMovement',
  'ExternalPathMovement',
];
const REPORTS = [
  'ContactTimes',
  'InterContactTimes',
  'ContactsPerHour',
  'TotalContactTime',
  'TotalEncounters',
  'UniqueEncounters',
  'EncountersVSUniqueEncounters',
];
const WORLD = 1000;

class Draft extends Random {
  files = {};
  keys = {};
  hosts = 0;
  groups = 0;

  pick = (...options) => options[this.below(options.length)];
  whole = (low, high) => low + this.below(high - low + 1);
  some = (low, high, make) => Array.from({ length: this.whole(low, high) }, (_, i) => make(i));
  point = () => `${this.whole(150, 850)}, ${this.whole(150, 850)}`;
  /** Ascending pairs of times. */
  stints = () =>
    this.some(3, 3, () => [0, 0].map(() => this.whole(0, this.end)))
      .flat()
      .sort((a, b) => a - b);

  set(prefix, values) {
    for (const [key, value] of Object.entries(values)) if (value !== false) this.keys[`${prefix}.${key}`] = value;
  }

  file(lines) {
    const name = `file${Object.keys(this.files).length}.dat`;
    this.files[name] = `${lines.join('\n')}\n`;
    return name;
  }

  places = (low, high, from = this.junctions) => this.file(this.some(low, high, () => `POINT (${this.pick(...from)})`));
}

/** A grid with main rows and side streets: square, so full of ties, or crooked; near 0, negative or past ten million. */
function drawMap(draft) {
  const [x0, y0] = [0, 0].map(() => draft.pick(0, -450, -71234.5, 2551000.25, 9999600, 10480000.125));
  const [size, crooked] = [draft.whole(5, 9), draft.chance(0.6)];
  const shake = (value) => Number((value + (crooked ? draft.between(-25, 25) : 0)).toFixed(3));
  const at = draft.some(size, size, (i) => draft.some(size, size, (j) => [shake(x0 + 100 * i), shake(y0 + 100 * j)]));
  const street = (a, b) => {
    const bends = draft.chance(0.4) ? [[shake((a[0] + b[0]) / 2), shake((a[1] + b[1]) / 2)]] : [];
    return `(${[a, ...bends, b].map((point) => point.join(' ')).join(', ')})`;
  };
  const [main, side] = [[], []];
  for (let i = 0; i < size; i++) {
    for (let j = 0; j < size; j++) {
      if (j > 0) (i % 3 === 0 ? main : side).push(street(at[i][j - 1], at[i][j]));
      if (i > 0 && (j === 0 || draft.chance(0.7))) (j === 0 ? main : side).push(street(at[i - 1][j], at[i][j]));
    }
  }
  draft.junctions = at.flat().map((point) => point.join(' '));
  draft.mainJunctions = at.flatMap((row, i) => (i % 3 === 0 ? row : [])).map((point) => point.join(' '));
  draft.set('MapBasedMovement', {
    nrofMapFiles: 2,
    mapFile1: draft.file(main.map((points) => `LINESTRING ${points}`)),
    mapFile2: draft.file([`MULTILINESTRING (${side.join(',\n')})`]),
  });
  draft.set('PointsOfInterest', {
    poiFile1: draft.places(1, 5, draft.mainJunctions),
    poiFile2: draft.places(1, 3, draft.mainJunctions),
  });
}

function route(draft) {
  const stops = () => draft.some(3, 7, () => draft.pick(...draft.mainJunctions)).join(', ');
  return {
    routeFile: draft.file(draft.some(1, 2, () => `LINESTRING (${stops()})`)),
    routeType: draft.whole(1, 2),
    routeFirstStop: draft.chance(0.3) && draft.whole(0, 2),
    okMaps: draft.chance(0.3) && 1,
  };
}

function workingDay(draft) {
  const filed = draft.chance(0.5);
  return {
    busControlSystemNr: 1,
    shoppingControlSystemNr: draft.whole(1, 2),
    ownCarProb: draft.pick(0, 0.3, 1),
    homeLocationsFile: filed && draft.places(1, 9),
    officeLocationsFile: filed && draft.places(1, 4),
    meetingSpotsFile: filed && draft.places(1, 3),
    nrOfOffices: draft.whole(1, 8),
    nrOfMeetingSpots: draft.whole(1, 4),
    workDayLength: draft.pick(900, 7200, 28800),
    probGoShoppingAfterWork: draft.pick(0.5, 1),
    officeWaitTimeParetoCoeff: draft.pick(0.5, 1.4),
    officeMinWaitTime: draft.pick(10, 60, -1),
    officeMaxWaitTime: draft.pick(1000, 100000),
    officeSize: draft.pick(30, 400),
    timeDiffSTD: draft.pick(-1, 0, 7200, 40000),
    minGroupSize: draft.whole(0, 2),
    maxGroupSize: draft.whole(2, 4),
    minAfterShoppingStopTime: 60,
    maxAfterShoppingStopTime: draft.pick(60, 3600),
    okMaps: draft.chance(0.2) && 1,
  };
}

function stroll(draft, place) {
  if (draft.chance(0.25)) return place;
  return place.map((value) => Math.max(0, Math.min(WORLD, value + draft.whole(-600, 600) / 10)));
}

function externalMovement(draft, hosts) {
  const spacing = draft.pick(1, 2.5, 10);
  const nodes = draft.some(hosts - 1, hosts + 1, () => ({ place: [draft.whole(300, 600), draft.whole(300, 600)] }));
  const rows = draft.some(20, 120, (frame) =>
    nodes.flatMap((node, id) => {
      const [x, y] = (node.place = stroll(draft, node.place));
      return draft.chance(0.05) ? [] : `${50 + frame * spacing} v${id} ${(x - 200).toFixed(1)} ${(y + 30).toFixed(1)}`;
    }),
  );
  const file = draft.file(['50 9999 -200 800 30 1030', ...rows.flat(), ...(draft.chance(0.3) ? [''] : [])]);
  draft.set('ExternalMovement', { file, nrofPreload: draft.pick(1, 3, 10) });
  return {};
}

function externalPaths(draft, hosts) {
  const [paths, stints] = [[`${draft.hosts + hosts} 20 99999 0 ${WORLD} 0 ${WORLD}`], []];
  for (let host = draft.hosts; host < draft.hosts + hosts; host++) {
    let [time, place] = [20, [draft.whole(300, 600), draft.whole(300, 600)]];
    const fix = () => `${(time += draft.whole(1, 40))},${(place = stroll(draft, place))}`;
    paths.push(...draft.some(0, 12, () => `${host} ${draft.some(1, 6, fix).join(' ')}`));
    stints.push(...draft.some(1, 3, () => `${host} ${(time = draft.whole(20, 600))} ${time + draft.whole(0, 900)}`));
  }
  return { traceFile: draft.file(paths), activeFile: draft.file(stints) };
}

const KEYS_OF = {
  StationaryMovement: (draft) => ({ nodeLocation: draft.point() }),
  ClusterMovement: (draft) => ({ clusterCenter: draft.point(), clusterRange: draft.whole(20, 140) }),
  LinearMovement: (draft) => ({
    'LinearMovement.startLocation': draft.point(),
    'LinearMovement.endLocation': draft.point(),
    'LinearMovement.initLocType': draft.whole(0, 1),
    'LinearMovement.targetType': draft.whole(0, 1),
  }),
  LinearFormation: (draft) => ({
    'LinearFormation.startLocation': draft.point(),
    'LinearFormation.endLocation': draft.point(),
  }),
  GridLocation: (draft) => ({
    'GridLocation.rows': draft.whole(2, 3),
    'GridLocation.spacing': 50,
    'GridLocation.location': '200, 300',
    'GridLocation.randomOffset': draft.pick(0, 20),
  }),
  MapBasedMovement: (draft) => ({ okMaps: draft.pick(false, 1, 2) }),
  ShortestPathMapBasedMovement: (draft) => ({
    okMaps: draft.pick(false, 1, '1, 2'),
    pois: draft.chance(0.5) && '2, 0.3, 1, 0.45',
  }),
  MapRouteMovement: route,
  BusMovement: (draft) => ({ ...route(draft), busControlSystemNr: 1 }),
  BusTravellerMovement: (draft) => ({
    busControlSystemNr: 1,
    probs: '0.9, 0.7, 0.2',
    probTakeOtherBus: draft.pick(0, 0.4),
  }),
  WorkingDayMovement: workingDay,
  ExternalMovement: externalMovement,
  ExternalPathMovement: externalPaths,
};

function addGroup(draft, model, fussy) {
  const hosts = draft.whole(3, model === 'BusMovement' ? 4 : 11);
  const sleeps = fussy && draft.chance(0.5);
  draft.set(`Group${++draft.groups}`, {
    groupID: draft.pick('a', 'b'),
    nrofHosts: hosts,
    movementModel: model,
    speed: draft.pick('0.5, 1.5', '7, 10', '2, 2', '10, 10', '0, 30'),
    waitTime: draft.pick('0, 0', '5, 5', '0, 120', '10, 30'),
    nrofInterfaces: draft.pick(1, 1, 2),
    activeTimes: draft.chance(0.15) && draft.stints(),
    activePeriods: draft.chance(0.15) && [draft.whole(1, 300), draft.whole(1, 90)],
    activePeriodsOffset: draft.whole(0, 50),
    'net.activeTimes': sleeps && draft.chance(0.5) && draft.stints(),
    'net.activePeriods': sleeps && [draft.whole(1, 300), draft.whole(1, 90)],
    'net.activenessOffsetJitter': sleeps && draft.chance(0.4) && 40,
    'net.scanInterval': fussy && draft.chance(0.3) && draft.pick(2.5, 30),
    ...KEYS_OF[model]?.(draft, hosts),
  });
  draft.hosts += hosts;
}

function addEvents(draft, fussy) {
  const generator = () => ({
    class:
      draft.pick('MessageEvent', 'MessageEvent', 'MessageBurst', 'OneFromEachMessage', 'OneToEachMessage') +
      'Generator',
    interval: draft.pick('25, 35', '1, 9', '60'),
    size: draft.pick('500k, 1M', '1k'),
    hosts: `0, ${draft.whole(2, 3)}`,
    tohosts: `${draft.whole(0, 1)}, ${draft.whole(3, Math.min(draft.hosts, 9))}`,
    prefix: draft.pick('M', 'msg'),
    time: (draft.chance(0.3) || draft.end > 5000) && '100, 3000',
  });
  const file = () => {
    let time = 0;
    const lines = draft.some(5, 150, (i) => {
      const [a, b] = [draft.whole(0, 1), draft.whole(2, Math.min(draft.hosts - 1, 5))];
      time += i === 0 ? 0 : draft.pick(0, 0.25, 1, 7.3, 20);
      const change = `CONN p${b} ${a} ${draft.pick('up', 'down')}${draft.pick('', ' near')}`;
      return `${time.toFixed(2)} ${fussy && draft.chance(0.9) ? change : `C F${draft.hosts}${i} ${a} ${b} 100`}`;
    });
    return { filePath: draft.file(lines) };
  };
  const sources = draft.some(0, 2, () => (draft.chance(fussy ? 0.3 : 0.75) ? generator() : file()));
  draft.set('Events', { nrof: sources.length });
  sources.forEach((source, i) => draft.set(`Events${i + 1}`, source));
}

/** Gives the files, among them `settings.txt`, and the argument for `-b`. Seeds take the models in turn. */
export function randomScenario(seed, routed = false) {
  const draft = new Draft(seed, routed ? 'routed scenario' : 'scenario');
  const models = [...new Set([MODELS[seed % MODELS.length], ...draft.some(1, 3, () => draft.pick(...MODELS))])];
  if (models.some((model) => /Traveller|WorkingDay/.test(model))) models.unshift('BusMovement');
  const days = models.includes('WorkingDayMovement');
  const interval = days ? draft.pick(1, 2, 2.7, 5, 5) : draft.pick(0.1, 0.1, 0.25, 0.3, 1, 1, 3);
  draft.end = days ? draft.whole(60_000, 150_000) : draft.whole(900, 4000);
  if (routed) draft.end = Math.min(Math.round(draft.end / 3), Math.round(8000 * interval));
  // Radios that sleep, scan or are forced, which have to be followed step by step.
  const fussy = draft.chance(0.3);
  const runs = !models.includes('ExternalMovement') && draft.chance(0.15) ? 2 : 1;

  draft.set('Scenario', {
    name: 'random-%%MovementModel.rngSeed%%',
    simulateConnections: String(!fussy || draft.chance(0.8)),
    updateInterval: interval,
    endTime: draft.end,
    nrofHostGroups: models.length,
  });
  draft.set('MovementModel', {
    rngSeed: `[${draft.whole(-9999, 9999)}; 10000]`,
    worldSize: `${WORLD + draft.pick(0, 0, 200)}, ${WORLD}`,
    warmup: draft.pick(0, 0, 100, 333.3),
  });
  const type = draft.pick('SimpleBroadcast', 'SimpleBroadcast', 'DistanceCapacity', 'InterferenceLimited');
  draft.set('near', {
    type: `${type}Interface`,
    transmitRange: draft.pick(10, 50, 100),
    transmitSpeed: '250k',
    transmitSpeeds: '9, 1',
  });
  draft.set('far', { type: 'SimpleBroadcastInterface', transmitRange: draft.pick(100, 200), transmitSpeed: '1M' });
  draft.set('Group', { router: 'PassiveRouter', bufferSize: '5M', interface1: 'near', interface2: 'far' });
  draft.set('Optimization', {
    randomizeUpdateOrder: String(draft.chance(0.8)),
    cellSizeMult: draft.pick(1, 5),
    simulateConnectionsOnce: String(fussy && draft.chance(0.1)),
  });
  drawMap(draft);
  for (const model of models) addGroup(draft, model, fussy);
  addEvents(draft, fussy);

  const ordered = draft.chance(0.2);
  const reports = [
    'ConnectivityONE',
    ...REPORTS,
    ...(draft.chance(days ? 0.2 : 1) ? ['MovementNs2'] : []),
    ...(ordered ? ['ContactsDuringAnICT'] : []),
  ];
  draft.set('Report', {
    reportDir: 'reports',
    nrofReports: reports.length,
    warmup: draft.pick(0, 0, 200),
    granularity: draft.pick(1, 10, 2.5),
    interval: ordered && draft.chance(0.4) && Math.round(draft.end / 3),
    ...Object.fromEntries(reports.map((name, i) => [`report${i + 1}`, `${name}Report`])),
  });
  draft.set('TotalContactTimeReport', { precision: draft.pick(3, 4) });
  const routers = routed ? addRouting(draft, seed, reports) : [];
  const settings = Object.entries(draft.keys).map(([key, value]) => `${key} = ${value}\n`);
  return { files: { ...draft.files, 'settings.txt': settings.join('') }, runs: String(runs), models, routers };
}
