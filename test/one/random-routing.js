// Adds routers, messages, buffers, policies, batteries, pings and all the other reports to a random scenario.

export const ROUTERS = [
  'EpidemicRouter',
  'DirectDeliveryRouter',
  'FirstContactRouter',
  'LifeRouter',
  'WaveRouter',
  'PassiveRouter',
  'SprayAndWaitRouter',
  'EpidemicOracleRouter',
  'ProphetRouter',
  'ProphetV2Router',
  'ProphetRouterWithEstimation',
  'MaxPropRouter',
  'MaxPropRouterWithEstimation',
];
/** The ONE can run these side by side. */
const SOCIABLE = ROUTERS.slice(0, 6);
const REPORTS = [
  'MessageStats',
  'EventLog',
  'CreatedMessages',
  'DeliveredMessages',
  'Message',
  'MessageDelivery',
  'MessageDelay',
  'DistanceDelay',
  'MessageGraphviz',
  'MessageLocation',
  'MessageCopyCount',
  'MessageAvailability',
  'BufferOccupancy',
  'ConnectivityDtnsim2',
  'AdjacencyGraphviz',
  'LocationSnapshot',
  'JumpSizeDistribution',
  'RadiusOfGyration',
];

function addTraffic(draft) {
  const sources = draft.keys['Events.nrof'];
  // The ONE stops if it is told to delete what it no longer holds, which happens where two messages share an id.
  for (let source = 1; source <= sources; source++) {
    if (draft.keys[`Events${source}.prefix`]) draft.keys[`Events${source}.prefix`] += `${source}x`;
    if (draft.keys[`Events${source}.class`] === 'MessageBurstGenerator') draft.keys[`Events${source}.interval`] = 200;
    const file = draft.keys[`Events${source}.filePath`];
    if (file) draft.files[file] = draft.files[file].replaceAll(' C F', ` C F${source}x`);
  }
  const gap = Math.ceil(draft.end / draft.pick(20, 60, 200));
  draft.set(`Events${sources + 1}`, {
    class: 'MessageEventGenerator',
    interval: `${Math.floor(gap / 2)}, ${gap + 2}`,
    size: draft.pick('500k, 1M', '10k, 2M', '50k', '1k, 100k'),
    hosts: `0, ${draft.hosts}`,
    prefix: draft.pick('M', 'Aa', 'message-'),
  });
  let time = 0;
  const host = () => draft.below(draft.hosts);
  const lines = draft.some(3, 15, (i) => {
    time += draft.whole(0, draft.end) / 10;
    return `${time.toFixed(1)} C Q${i} ${host()} n${host()} ${draft.pick('20k', '700000')} ${draft.pick('', '30k')}`;
  });
  draft.set(`Events${sources + 2}`, { filePath: draft.file(lines) });
  draft.set('Events', { nrof: sources + 2 });
}

function addPolicy(draft) {
  draft.set('rules', {
    toSendPolicy: draft.chance(0.3) && `0-${draft.whole(2, draft.hosts)}`,
    fromSendPolicy: draft.chance(0.3) && '-1, 1, 3-9',
    toReceivePolicy: draft.chance(0.3) && '-1, 2-12',
    fromReceivePolicy: draft.chance(0.3) && '1-20',
    hopCountSendPolicy: draft.chance(0.3) && '<2',
    hopCountReceivePolicy: draft.chance(0.3) && draft.pick('<3', '=0', '>0'),
    nrofMCBACs: '1, 1',
    MCBRvalue1: 'Energy.value',
    MCBRcondition1: '<40',
    MCBSvalue1: draft.pick('Energy.value', 'Network.radioRange'),
    MCBScondition1: '<20',
  });
}

/** `reports` are those that the scenario has so far. Returns the routers used. Seeds take them in turn. */
export function addRouting(draft, seed, reports) {
  const main = ROUTERS[seed % ROUTERS.length];
  const mixed = SOCIABLE.includes(main) && draft.chance(main === 'PassiveRouter' ? 0.9 : 0.35);
  const routers = draft.some(draft.groups, draft.groups, (i) => (mixed && i > 0 ? draft.pick(...SOCIABLE) : main));
  const [powered, pinging] = [draft.chance(0.15), draft.chance(0.2)];
  const maxProp = main.startsWith('MaxProp');
  routers.forEach((router, i) =>
    draft.set(`Group${i + 1}`, {
      router,
      // The ONE's MaxProp stops when it has to make room and may drop nothing.
      bufferSize: maxProp ? draft.pick('5M', '12M', '200M') : draft.pick('900k', '2M', '5M', '5M', '200M'),
      msgTtl: draft.chance(0.6) && Math.ceil(draft.end / 60 / draft.pick(2, 5)) + 1,
      // Under the random queue, the ONE's PRoPHET and MaxProp depend on Java's identity hashes.
      sendQueue: /Prop/.test(router) ? 2 : draft.pick(false, 1, 'FIFO'),
      // With two links to a destination, the ONE deletes the message twice, and stops.
      deleteDelivered: draft.chance(0.4) && draft.keys[`Group${i + 1}.nrofInterfaces`] === 1 && 'true',
      mtaPolicy: draft.chance(0.2) && 'rules',
      nmcount: draft.pick('0, 2', '1, 3', '0, 1'),
      immunityTime: draft.pick(20, 150.5, 1000),
      custodyFraction: draft.pick(0.1, 0.5, 2),
      initialEnergy: powered && draft.pick(150, '50, 400', '100, 3000'),
      nrofApplications: pinging && draft.pick(0, 1, 1),
    }),
  );
  draft.set('Group', { scanEnergy: 0.1, scanResponseEnergy: 0.3, transmitEnergy: 0.7, application1: 'ping' });
  draft.set('Group', { energyWarmup: draft.pick(0, 50, -1) });
  draft.set('ping', {
    type: 'PingApplication',
    interval: draft.end / draft.pick(3, 8),
    destinationRange: `0, ${draft.hosts}`,
    seed: draft.whole(0, 9),
    pingSize: '20k',
    pongSize: 5,
  });
  draft.set('SprayAndWaitRouter', { nrofCopies: draft.whole(1, 12), binaryMode: String(draft.chance(0.5)) });
  draft.set('ProphetRouter', { secondsInTimeUnit: draft.pick(5, 30), beta: draft.pick(false, 0.6) });
  draft.set('ProphetV2Router', { secondsInTimeUnit: draft.pick(1, 30), gamma: draft.pick(false, 0.99) });
  draft.set('ProphetRouterWithEstimation', { timeScale: draft.pick(600, 3600), targetPavg: draft.pick(false, 0.4) });
  draft.set('MaxPropRouter', { alpha: draft.pick(false, 0.3) });
  draft.set('MaxPropRouterWithEstimation', { timeScale: draft.pick(600, 3600) });
  const near = draft.pick('SimpleBroadcast', 'SimpleBroadcast', 'SimpleBroadcast', false);
  draft.set('near', { type: near && `${near}Interface`, transmitSpeeds: '900k, 300k, 20k' });
  addPolicy(draft);
  addTraffic(draft);

  // The ONE's density report stops at a host that stands on the world's far edge, or beyond it.
  const inside = !Object.values(draft.keys).some((value) => /Direction|External|WorkingDay/.test(value));
  const charged = powered && routers.every((router) => !/Passive|Oracle/.test(router));
  const all = [...reports, ...REPORTS, ...(inside ? ['NodeDensity'] : []), ...(charged ? ['EnergyLevel'] : [])];
  const names = [...all.map((name) => `${name}Report`), 'PingAppReporter'];
  draft.set('Scenario', { name: 'routed-%%MovementModel.rngSeed%%' });
  draft.set('Report', {
    nrofReports: names.length,
    ...Object.fromEntries(names.map((name, i) => [`report${i + 1}`, name])),
    warmup: draft.pick(0, 0, 100),
    granularity: Math.ceil(draft.end / 12),
    exactOrder: 'true',
    nrofHosts: 3,
    occupancyInterval: draft.pick(false, 100),
    sampleInterval: draft.pick(false, 37.5),
    outputRawData: String(draft.chance(0.3)),
    outputGnuplot: String(draft.chance(0.5)),
    onlyAverage: String(draft.chance(0.3)),
    xCount: 4,
  });
  draft.set('MessageLocationReport', { messages: draft.chance(0.3) && 'M1, M4, Q1' });
  draft.set('LocationSnapshotReport', { nodes: draft.chance(0.3) && '0, 2' });
  // A host without power never takes the first turn that gives its battery a value in the ONE.
  if (charged && Object.keys(draft.keys).some((key) => key.includes('.net.active'))) {
    draft.set('EnergyLevelReport', { warmup: draft.end * 2 });
  }
  return routers;
}
