/** The ONE's own keys: those that we use, those that cannot change what we write, and those that it has dropped. */
import { inStage, key, type Key, type Stage } from '../key.js';
import { boolean, list, number, path, text, type ValueType } from '../values.js';
import { routingKeyTables } from './routing.js';

const count = number({ min: 0, whole: true });
const positive = number({ min: 1, whole: true });
/** Numbered groups, sources or reports. Far more than any scenario has, and few enough to refuse a slip at once. */
const sections = (min: number): ValueType<number> => number({ min, max: 100_000, whole: true });
const amount = number({ min: 0 });
const pair = list(number(), 2);

/** The ONE passes over commas in a number with a suffix, so `1,000k` is a million. */
const bytes: ValueType<number> = {
  ...amount,
  parse: (value) => amount.parse(/^\d{1,3}(,\d{3})+\s*[kMG]/.test(value) ? value.replaceAll(',', '') : value),
};

/** For a key whose stage is not its table's. */
const at = <T>(stage: Stage, own: Key<T>): Key<T> => ({ ...own, stage });

export const scenarioKeys = {
  name: at('batch', key('Scenario.name', text, 'Names the reports; %%Key%% is filled in.', 'default_scenario')),
  endTime: key('Scenario.endTime', amount, 'Seconds to simulate.'),
  interval: key('Scenario.updateInterval', number({ above: 0 }), 'Seconds a step.'),
  connections: at('radio', key('Scenario.simulateConnections', boolean, 'Whether hosts in range link up.', 'true')),
  groups: key('Scenario.nrofHostGroups', sections(1), 'How many groups of hosts there are.'),
  seed: key(
    'MovementModel.rngSeed',
    number({ min: -(2 ** 31), max: 2 ** 31 - 1, whole: true }),
    'Seeds all movement.',
    '0',
  ),
  worldSize: key('MovementModel.worldSize', list(count, 2), 'Width and height, in metres.'),
  warmup: key('MovementModel.warmup', number(), 'Seconds of movement before time 0.', '0'),
  mapFiles: key('MapBasedMovement.nrofMapFiles', number({ min: 1, max: 31, whole: true }), 'How many map files.'),
  mapFile: key('MapBasedMovement.mapFile#', path, 'Roads, as WKT lines.'),
  poiFile: key('PointsOfInterest.poiFile#', path, 'Points of interest, as WKT points.'),
  movementFile: key('ExternalMovement.file', path, 'The positions that ExternalMovement follows.'),
  preload: key('ExternalMovement.nrofPreload', number({ whole: true }), 'Time steps read at a time.', '10'),
  shuffle: at(
    'radio',
    key('Optimization.randomizeUpdateOrder', boolean, 'Whether hosts scan in shuffled order.', 'true'),
  ),
  cellSize: at(
    'radio',
    key('Optimization.cellSizeMult', positive, 'Cell size of the neighbour search, in ranges.', '5'),
  ),
  connectOnce: at(
    'radio',
    key('Optimization.simulateConnectionsOnce', boolean, 'Keep the first links for ever.', 'false'),
  ),
};

export const interfaceKeys = {
  type: key('IFACE.type', text, "The interface's class."),
  range: key('IFACE.transmitRange', amount, 'Radio range, in metres.'),
  rate: key('IFACE.transmitSpeed', bytes, 'Link rate, in bytes a second.'),
  rates: key('IFACE.transmitSpeeds', list(count), 'Rates at equal steps of distance, for DistanceCapacityInterface.'),
  hubs: key('IFACE.hubs', text, 'Links on this interface need one end in these hosts.'),
};

export const groupKeys = {
  id: key('Group#.groupID', text, "The group's name in host lists and results."),
  hosts: key('Group#.nrofHosts', count, 'How many hosts.'),
  model: key('Group#.movementModel', text, 'How they move.'),
  interfaces: at('radio', key('Group#.nrofInterfaces', count, 'How many interfaces each has.')),
  interface: at('radio', key('Group#.interface#', text, 'The name of an interface.')),
  bufferSize: at('storage', key('Group#.bufferSize', bytes, 'Bytes of storage; the default cache size.')),
  ttl: at(
    'storage',
    key('Group#.msgTtl', number(), 'Minutes that a message lives; the default lifetime of a request.'),
  ),
  speed: key('Group#.speed', list(amount, 2), 'Least and greatest speed, in metres a second.', '1, 1'),
  wait: key('Group#.waitTime', list(amount, 2), 'Least and greatest wait after a trip, in seconds.', '0, 0'),
  activeTimes: key('Group#.activeTimes', list(number()), 'Pairs of times between which hosts move.'),
  activePeriods: key('Group#.activePeriods', list(count, 2), 'Seconds of moving, then of standing, repeated.'),
  activeOffset: key('Group#.activePeriodsOffset', number({ whole: true }), 'Shifts those periods.', '0'),
  radioTimes: at('radio', key('Group#.net.activeTimes', list(number()), 'Pairs of times between which radios are on.')),
  radioPeriods: at('radio', key('Group#.net.activePeriods', list(count, 2), 'Seconds on, then off, repeated.')),
  radioOffset: at(
    'radio',
    key('Group#.net.activePeriodsOffset', number({ whole: true }), 'Shifts those periods.', '0'),
  ),
  radioJitter: at(
    'radio',
    key('Group#.net.activenessOffsetJitter', count, "Shifts each radio's times by up to this.", '0'),
  ),
  scanInterval: at('radio', key('Group#.net.scanInterval', amount, 'Seconds between scans for new links.', '0')),
};

export const energyKeys = {
  initial: key('Group#.initialEnergy', list(number()), "A battery's level, or a range to draw it from."),
  scan: key('Group#.scanEnergy', amount, 'Energy for a second of scanning.'),
  scanResponse: key('Group#.scanResponseEnergy', amount, 'Energy for being found by a scan.'),
  transmit: key('Group#.transmitEnergy', amount, 'Energy for a second of sending or receiving.'),
  warmup: key('Group#.energyWarmup', number(), 'Seconds before any is spent; -1 for Report.warmup.', '0'),
};

export const movementKeys = {
  location: key('Group#.nodeLocation', pair, 'Where a stationary host stands.'),
  clusterCenter: key('Group#.clusterCenter', pair, "The centre of a cluster's disc.", '100, 100'),
  clusterRange: key('Group#.clusterRange', amount, "The radius of a cluster's disc.", '100'),
  lineStart: key('Group#.LinearMovement.startLocation', pair, 'One end of the line.'),
  lineEnd: key('Group#.LinearMovement.endLocation', pair, 'Its other end.'),
  linePlacing: key('Group#.LinearMovement.initLocType', count, '1 spaces hosts evenly; 0 scatters them.'),
  lineTarget: key('Group#.LinearMovement.targetType', count, '0 heads for even spacing; 1 for the far end.'),
  formationStart: key('Group#.LinearFormation.startLocation', pair, 'One end of the row.'),
  formationEnd: key('Group#.LinearFormation.endLocation', pair, 'Its other end.'),
  gridRows: key('Group#.GridLocation.rows', positive, 'Rows of the grid.'),
  gridSpacing: key('Group#.GridLocation.spacing', number(), 'Metres between its hosts.'),
  gridCorner: key('Group#.GridLocation.location', pair, 'Its first corner.'),
  gridScatter: key('Group#.GridLocation.randomOffset', number(), 'Moves each host by up to this.', '0'),
  okMaps: key('Group#.okMaps', list(positive), 'The map files that hosts may use.'),
  pois: key('Group#.pois', list(amount), 'Pairs of a poiFile number and the chance of heading there.'),
  routeFile: key('Group#.routeFile', path, 'Routes, as WKT lines through their stops.'),
  routeType: key('Group#.routeType', number({ min: 1, max: 2, whole: true }), '1 goes round; 2 goes to and fro.'),
  firstStop: key('Group#.routeFirstStop', number({ whole: true }), 'The stop to start at; below 0, any.', '-1'),
  busSystem: key('Group#.busControlSystemNr', number({ whole: true }), 'Joins buses and their passengers.'),
  rideChances: key('Group#.probs', list(number()), 'The chance of staying on a bus, stop by stop.'),
  otherBus: key('Group#.probTakeOtherBus', number(), 'The chance of waiting for another bus.', '0'),
  traceFile: key('Group#.traceFile', path, 'The paths that ExternalPathMovement follows.'),
  activeFile: key('Group#.activeFile', path, 'The times at which it does.'),
};

export const workingDayKeys = {
  carChance: key('Group#.ownCarProb', number(), 'The chance of owning a car.'),
  homes: key('Group#.homeLocationsFile', path, 'Homes, as WKT points.'),
  wakeSpread: key('Group#.timeDiffSTD', number({ whole: true }), 'Spread of waking times; -1 for uniform.'),
  offices: key('Group#.officeLocationsFile', path, 'Offices, as WKT points.'),
  officeCount: key('Group#.nrOfOffices', positive, 'Sets which map nodes are offices, without a file.'),
  officeSize: key('Group#.officeSize', count, 'The side of an office, in metres.'),
  workLength: key('Group#.workDayLength', count, 'Seconds at work.'),
  deskShape: key('Group#.officeWaitTimeParetoCoeff', number({ above: 0 }), 'Pareto shape of pauses at work.'),
  deskLeast: key('Group#.officeMinWaitTime', number({ min: -1 }), 'Their least length; -1 for all day.'),
  deskMost: key('Group#.officeMaxWaitTime', number({ min: -1 }), 'Their greatest length; -1 for no limit.'),
  eveningChance: key('Group#.probGoShoppingAfterWork', number(), 'The chance of going out after work.'),
  eveningSystem: key('Group#.shoppingControlSystemNr', number({ whole: true }), 'Joins people who go out together.'),
  spots: key('Group#.meetingSpotsFile', path, 'Meeting spots, as WKT points.'),
  spotCount: key('Group#.nrOfMeetingSpots', positive, 'How many map nodes are meeting spots, without a file.'),
  partyLeast: key('Group#.minGroupSize', count, 'The least size of a party.'),
  partyMost: key('Group#.maxGroupSize', count, 'A bound on its size.'),
  stayLeast: key('Group#.minAfterShoppingStopTime', count, "The least seconds at the evening's last stop."),
  stayMost: key('Group#.maxAfterShoppingStopTime', count, 'The most.'),
};

export const eventKeys = {
  sources: key('Events.nrof', sections(0), 'How many sources of events there are.', '0'),
  file: key('Events#.filePath', path, 'A file of events.'),
  generator: key('Events#.class', text, 'A message generator.'),
  interval: key('Events#.interval', list(count), 'Seconds between its messages.'),
  size: key('Events#.size', list(count), 'Their size, in bytes.'),
  senders: key('Events#.hosts', list(count, 2), 'The addresses that send them.'),
  receivers: key('Events#.tohosts', list(count, 2), 'The addresses that receive them.'),
  prefix: key('Events#.prefix', text, 'Names them, and seeds the generator.'),
  period: key('Events#.time', pair, 'When they start and stop.'),
};

/** The ONE's reports that `waycache one` writes. */
export const ONE_REPORTS = [
  'ConnectivityONEReport',
  'ContactTimesReport',
  'InterContactTimesReport',
  'ContactsPerHourReport',
  'TotalContactTimeReport',
  'TotalEncountersReport',
  'UniqueEncountersReport',
  'EncountersVSUniqueEncountersReport',
  'ContactsDuringAnICTReport',
  'MovementNs2Report',
  'ConnectivityDtnsim2Report',
  'AdjacencyGraphvizReport',
  'LocationSnapshotReport',
  'JumpSizeDistributionReport',
  'RadiusOfGyrationReport',
  'NodeDensityReport',
  'MessageStatsReport',
  'EventLogReport',
  'CreatedMessagesReport',
  'DeliveredMessagesReport',
  'MessageReport',
  'MessageDeliveryReport',
  'MessageDelayReport',
  'DistanceDelayReport',
  'MessageGraphvizReport',
  'MessageLocationReport',
  'MessageCopyCountReport',
  'MessageAvailabilityReport',
  'BufferOccupancyReport',
  'EnergyLevelReport',
  'PingAppReporter',
] as const;

export const reportListKeys = {
  count: key('Report.nrofReports', sections(0), 'How many reports `waycache one` writes.', '0'),
  report: key('Report.report#', text, 'The name of one.'),
  folder: key('Report.reportDir', text, 'The folder for them.', 'reports/'),
};

/** Each of these can be set for one report too, as `ContactTimesReport.granularity`. */
export const reportKeys = {
  output: key('Report.output', text, "A report's file, in place of the usual name."),
  warmup: at('routing', key('Report.warmup', number(), 'Seconds to leave out at the start.', '0')),
  interval: key('Report.interval', number(), 'Start a new file after this many seconds.', '-1'),
  precision: key('Report.precision', number({ max: 100, whole: true }), 'Decimals in totals.', '4'),
  granularity: key('Report.granularity', number({ above: 0 }), 'Seconds to a bin or a line.', '1'),
  nodeArray: key('Report.nodeArray', text, "The ns-2 script's array of nodes.", '$node_'),
  nsCommand: key('Report.nsCmd', text, "The ns-2 script's simulator.", '$ns_'),
  exactOrder: key('Report.exactOrder', boolean, "List a step's link changes in the ONE's order, not sorted.", 'false'),
  nodes: key('Report.nodes', list(count), 'The addresses that snapshots show.'),
  messages: key('Report.messages', list(text), 'The messages that snapshots show.'),
  hostCount: key('Report.nrofHosts', number({ whole: true }), 'How many hosts MessageAvailabilityReport draws.', '-1'),
  occupancyInterval: key('Report.occupancyInterval', number(), 'Seconds between looks at the buffers.', '5'),
  sampleInterval: key('Report.sampleInterval', number({ above: 0 }), 'Seconds between samples of places.', '60'),
  bucketCount: key('Report.bucketCount', number({ min: 1, max: 1e7, whole: true }), 'Bins of jump sizes.'),
  rawData: key('Report.outputRawData', boolean, 'List the jumps themselves.', 'false'),
  xCount: key('Report.xCount', positive, 'Columns of the density grid.', '10'),
  yCount: key('Report.yCount', positive, 'Its rows.', '10'),
  onlyAverage: key('Report.onlyAverage', boolean, 'Leave out the single samples of density.', 'false'),
  gnuplot: key('Report.outputGnuplot', boolean, 'Write the densities as a gnuplot script.', 'false'),
  gnuplotTerminal: key('Report.gnuplotTerminal', text, "That script's terminal.", 'png size 1024,768'),
  gnuplotEnding: key('Report.gnuplotFileExtension', text, 'The ending of its pictures.', 'png'),
};

export const oneKeys: readonly Key[] = [
  ...inStage('movement', scenarioKeys),
  ...inStage('radio', interfaceKeys),
  ...inStage('movement', groupKeys),
  ...inStage('routing', energyKeys, ...routingKeyTables),
  ...inStage('movement', movementKeys, workingDayKeys),
  // Events set the ONE's clock, and so the times at which links are judged.
  ...inStage('radio', eventKeys),
  ...inStage('batch', reportListKeys, reportKeys),
];

const IGNORED = [
  // The parameters of routers are checked where routers run.
  /^Group\d*\.(nmcount|immunityTime|custodyFraction)$/,
  /^(\w+Router\w*|\w+Report(er|Connector)?|GUI|DTN2|Settings)\./,
  /^Report\.(address|port|fileoutput)$/,
  /^(Events\d+|ExternalEvents)\.nrofPreload$/,
  /^Optimization\.realtime$/,
];

const DEAD = [
  /^Group\d*\.(transmitRange|transmitSpeed|scanInterval)$/,
  /^(?!Group\d*\.)[^.]+\.scanInterval$/,
  /^Optimization\.connectionAlg$/,
  /^Scenario\.nrofInterfaceTypes$/,
  /^ExternalEvents\.filePath$/,
];

/**
 * Says why a key that the table lacks is no slip of the pen: the ONE reads it for a router, for one report or for
 * something that we leave out (`ignored`), or only older versions read it (`dead`).
 */
export function unusedOneKey(name: string): 'ignored' | 'dead' | undefined {
  if (DEAD.some((pattern) => pattern.test(name))) return 'dead';
  return IGNORED.some((pattern) => pattern.test(name)) ? 'ignored' : undefined;
}
