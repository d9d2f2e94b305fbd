/** Every report of the ONE that writes a file, and what each needs of the run. */
import type { ONE_REPORTS } from '../../settings/keys/one.js';
import { connectivity, dtnsim2 } from './connectivity.js';
import { lengths, totalContactTime } from './durations.js';
import * as counting from './encounters.js';
import { adjacencyGraph, messageGraph } from './graphs.js';
import * as lists from './message-lists.js';
import { messageDelays, messageStats, pingStats } from './message-totals.js';
import { movementNs2 } from './ns2.js';
import type { ReportMaker } from './report.js';
import { jumpSizes, nodeDensity, radiusOfGyration } from './samples.js';
import * as snapshots from './snapshots.js';

export type ReportName = (typeof ONE_REPORTS)[number];

interface ReportEntry {
  readonly make: ReportMaker;
  /** It needs the links. */
  readonly onLinks?: true;
  /** It needs the routers. */
  readonly routed?: true;
  /** Its text depends on the order of the link changes within a step. */
  readonly ordered?: true;
  /** The ONE makes no file for it until it has a line to write. */
  readonly lazy?: true;
}

export const REPORTS: Record<ReportName, ReportEntry> = {
  ConnectivityONEReport: { make: connectivity, onLinks: true },
  ConnectivityDtnsim2Report: { make: dtnsim2, onLinks: true, ordered: true },
  AdjacencyGraphvizReport: { make: adjacencyGraph, onLinks: true, ordered: true },
  ContactTimesReport: { make: lengths('contacts'), onLinks: true },
  InterContactTimesReport: { make: lengths('gaps'), onLinks: true },
  TotalContactTimeReport: { make: totalContactTime, onLinks: true },
  ContactsPerHourReport: { make: counting.contactsPerHour, onLinks: true },
  TotalEncountersReport: { make: counting.totalEncounters, onLinks: true },
  UniqueEncountersReport: { make: counting.uniqueEncounters, onLinks: true },
  EncountersVSUniqueEncountersReport: { make: counting.encountersVersusUnique, onLinks: true },
  ContactsDuringAnICTReport: { make: counting.contactsDuringGaps, onLinks: true, ordered: true },

  MovementNs2Report: { make: movementNs2 },
  LocationSnapshotReport: { make: snapshots.locationSnapshots },
  JumpSizeDistributionReport: { make: jumpSizes, lazy: true },
  RadiusOfGyrationReport: { make: radiusOfGyration },
  NodeDensityReport: { make: nodeDensity },

  MessageStatsReport: { make: messageStats, routed: true },
  EventLogReport: { make: lists.eventLog, onLinks: true, routed: true, ordered: true, lazy: true },
  CreatedMessagesReport: { make: lists.createdMessages, routed: true },
  DeliveredMessagesReport: { make: lists.deliveredMessages, routed: true },
  MessageReport: { make: lists.messageArrivals, routed: true },
  MessageDeliveryReport: { make: lists.messageDelivery, routed: true },
  MessageDelayReport: { make: messageDelays, routed: true },
  DistanceDelayReport: { make: lists.distanceDelay, routed: true },
  MessageGraphvizReport: { make: messageGraph, routed: true },
  MessageLocationReport: { make: snapshots.messageLocations, routed: true },
  MessageCopyCountReport: { make: snapshots.messageCopyCounts, routed: true },
  MessageAvailabilityReport: { make: snapshots.messageAvailability, routed: true },
  BufferOccupancyReport: { make: snapshots.bufferOccupancy, routed: true, lazy: true },
  EnergyLevelReport: { make: snapshots.energyLevels, routed: true },
  PingAppReporter: { make: pingStats, routed: true },
};
