/** Every report of the ONE that writes a file, and what each needs of the run. */
import type { ONE_REPORTS } from '../../settings/keys/one.js';
import type { ReportMaker } from './report.js';

export type ReportName = (typeof ONE_REPORTS)[number];

interface ReportEntry {
  readonly load: () => Promise<ReportMaker>;
  /** It needs the links. */
  readonly onLinks?: true;
  /** It needs the routers. */
  readonly routed?: true;
  /** Its text depends on the order of the link changes within a step. */
  readonly ordered?: true;
  /** The ONE makes no file for it until it has a line to write. */
  readonly lazy?: true;
}

// A short run would spend a tenth of its time on loading reports that it does not write.
function from<Name extends string>(
  file: () => Promise<Record<NoInfer<Name>, ReportMaker>>,
  name: Name,
): ReportEntry['load'] {
  return async () => (await file())[name];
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

  MovementNs2Report: { load: from(() => import('./ns2.js'), 'movementNs2') },
  LocationSnapshotReport: { load: from(() => import('./snapshots.js'), 'locationSnapshots') },
  JumpSizeDistributionReport: { load: from(() => import('./samples.js'), 'jumpSizes'), lazy: true },
  RadiusOfGyrationReport: { load: from(() => import('./samples.js'), 'radiusOfGyration') },
  NodeDensityReport: { load: from(() => import('./samples.js'), 'nodeDensity') },

  MessageStatsReport: { load: from(() => import('./message-totals.js'), 'messageStats'), routed: true },
  EventLogReport: {
    load: from(() => import('./message-lists.js'), 'eventLog'),
    onLinks: true,
    routed: true,
    ordered: true,
    lazy: true,
  },
  CreatedMessagesReport: { load: from(() => import('./message-lists.js'), 'createdMessages'), routed: true },
  DeliveredMessagesReport: { load: from(() => import('./message-lists.js'), 'deliveredMessages'), routed: true },
  MessageReport: { load: from(() => import('./message-lists.js'), 'messageArrivals'), routed: true },
  MessageDeliveryReport: { load: from(() => import('./message-lists.js'), 'messageDelivery'), routed: true },
  MessageDelayReport: { load: from(() => import('./message-totals.js'), 'messageDelays'), routed: true },
  DistanceDelayReport: { load: from(() => import('./message-lists.js'), 'distanceDelay'), routed: true },
  MessageGraphvizReport: { load: from(() => import('./graphs.js'), 'messageGraph'), routed: true },
  MessageLocationReport: { load: from(() => import('./snapshots.js'), 'messageLocations'), routed: true },
  MessageCopyCountReport: { load: from(() => import('./snapshots.js'), 'messageCopyCounts'), routed: true },
  MessageAvailabilityReport: { load: from(() => import('./snapshots.js'), 'messageAvailability'), routed: true },
  BufferOccupancyReport: { load: from(() => import('./snapshots.js'), 'bufferOccupancy'), routed: true, lazy: true },
  EnergyLevelReport: { load: from(() => import('./snapshots.js'), 'energyLevels'), routed: true },
  PingAppReporter: { load: from(() => import('./message-totals.js'), 'pingStats'), routed: true },
};
