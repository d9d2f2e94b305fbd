/** Every report of the ONE that writes a file, and what each needs of the run. */
import type { Need } from '../../plugin/define.js';
import type { ONE_REPORTS } from '../../settings/keys/one.js';
import type { ReportMaker, TripScene } from './report.js';

export type ReportName = (typeof ONE_REPORTS)[number];

export interface ReportEntry {
  readonly load: () => Promise<ReportMaker>;
  /** It needs the links. */
  readonly onLinks?: true;
  /** It needs the routers. */
  readonly routed?: true;
  /** Its text depends on the order of the link changes within a step. */
  readonly ordered?: true;
  /** The ONE makes no file for it until it has a line to write. */
  readonly lazy?: true;
  /** It follows the trips of a scenario's hosts, which a trace does not have. */
  readonly onTrips?: true;
  readonly needs?: readonly Need[];
}

// A short run would spend a tenth of its time on loading reports that it does not write.
function from<Name extends string>(
  file: () => Promise<Record<NoInfer<Name>, ReportMaker>>,
  name: Name,
): ReportEntry['load'] {
  return async () => (await file())[name];
}

function onTrips<Name extends string>(
  file: () => Promise<Record<NoInfer<Name>, ReportMaker<TripScene>>>,
  name: Name,
): ReportEntry {
  return { load: async () => (await file())[name] as ReportMaker, onTrips: true };
}

/** One of those that are written with `defineReport`. */
function defined(name: Exclude<keyof typeof import('./deliveries.js'), 'pathText'>): ReportEntry['load'] {
  return async () => (await import('./defined.js')).makerOf((await import('./deliveries.js'))[name]);
}

export const REPORTS: Record<ReportName, ReportEntry> = {
  ConnectivityONEReport: { load: from(() => import('./connectivity.js'), 'connectivity'), onLinks: true },
  ConnectivityDtnsim2Report: { load: from(() => import('./connectivity.js'), 'dtnsim2'), onLinks: true, ordered: true },
  AdjacencyGraphvizReport: { load: from(() => import('./graphs.js'), 'adjacencyGraph'), onLinks: true, ordered: true },
  ContactTimesReport: { load: from(() => import('./durations.js'), 'contactTimes'), onLinks: true },
  InterContactTimesReport: { load: from(() => import('./durations.js'), 'interContactTimes'), onLinks: true },
  TotalContactTimeReport: { load: from(() => import('./durations.js'), 'totalContactTime'), onLinks: true },
  ContactsPerHourReport: { load: from(() => import('./encounters.js'), 'contactsPerHour'), onLinks: true },
  TotalEncountersReport: { load: from(() => import('./encounters.js'), 'totalEncounters'), onLinks: true },
  UniqueEncountersReport: { load: from(() => import('./encounters.js'), 'uniqueEncounters'), onLinks: true },
  EncountersVSUniqueEncountersReport: {
    load: from(() => import('./encounters.js'), 'encountersVersusUnique'),
    onLinks: true,
  },
  ContactsDuringAnICTReport: {
    load: from(() => import('./encounters.js'), 'contactsDuringGaps'),
    onLinks: true,
    ordered: true,
  },

  MovementNs2Report: { ...onTrips(() => import('./ns2.js'), 'movementNs2') },
  LocationSnapshotReport: { load: from(() => import('./snapshots.js'), 'locationSnapshots'), needs: ['positions'] },
  JumpSizeDistributionReport: { ...onTrips(() => import('./samples.js'), 'jumpSizes'), lazy: true },
  RadiusOfGyrationReport: { ...onTrips(() => import('./samples.js'), 'radiusOfGyration') },
  NodeDensityReport: { ...onTrips(() => import('./samples.js'), 'nodeDensity') },

  MessageStatsReport: { load: from(() => import('./message-totals.js'), 'messageStats'), routed: true },
  EventLogReport: {
    load: from(() => import('./message-lists.js'), 'eventLog'),
    onLinks: true,
    routed: true,
    ordered: true,
    lazy: true,
  },
  CreatedMessagesReport: { load: defined('createdMessages'), routed: true },
  DeliveredMessagesReport: { load: defined('deliveredMessages'), routed: true },
  MessageReport: { load: defined('messageArrivals'), routed: true },
  MessageDeliveryReport: { load: defined('messageDelivery'), routed: true },
  MessageDelayReport: { load: defined('messageDelays'), routed: true },
  DistanceDelayReport: {
    load: from(() => import('./message-lists.js'), 'distanceDelay'),
    needs: ['positions'],
    routed: true,
  },
  MessageGraphvizReport: { load: from(() => import('./graphs.js'), 'messageGraph'), routed: true },
  MessageLocationReport: {
    load: from(() => import('./snapshots.js'), 'messageLocations'),
    needs: ['positions'],
    routed: true,
  },
  MessageCopyCountReport: { load: from(() => import('./snapshots.js'), 'messageCopyCounts'), routed: true },
  MessageAvailabilityReport: { load: from(() => import('./snapshots.js'), 'messageAvailability'), routed: true },
  BufferOccupancyReport: { load: from(() => import('./snapshots.js'), 'bufferOccupancy'), routed: true, lazy: true },
  EnergyLevelReport: { load: from(() => import('./snapshots.js'), 'energyLevels'), routed: true },
  PingAppReporter: { load: from(() => import('./message-totals.js'), 'pingStats'), routed: true },
};
