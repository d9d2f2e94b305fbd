import { playLinks } from '../radio/links.js';
import type { Serials } from '../movement/context.js';
import { buildWorld, type World } from '../world.js';
import type { ONE_REPORTS } from '../../settings/keys/one.js';
import { Settings, type SettingsData } from '../../settings/settings.js';
import { connectivity } from './connectivity.js';
import { lengths, totalContactTime } from './durations.js';
import * as counting from './encounters.js';
import { movementNs2 } from './ns2.js';
import { ReportFile, type Report, type ReportMaker } from './report.js';

export type ReportName = (typeof ONE_REPORTS)[number];

const MAKERS: Record<ReportName, ReportMaker> = {
  ConnectivityONEReport: connectivity,
  ContactTimesReport: lengths('contacts'),
  InterContactTimesReport: lengths('gaps'),
  TotalContactTimeReport: totalContactTime,
  ContactsPerHourReport: counting.contactsPerHour,
  TotalEncountersReport: counting.totalEncounters,
  UniqueEncountersReport: counting.uniqueEncounters,
  EncountersVSUniqueEncountersReport: counting.encountersVersusUnique,
  ContactsDuringAnICTReport: counting.contactsDuringGaps,
  MovementNs2Report: movementNs2,
};

/** One run of a batch, as plain data. */
export interface RunTask {
  readonly settings: SettingsData;
  readonly serials: Serials;
  readonly reports: readonly ReportName[];
}

/** Returns the paths written. Warnings were given when the run was checked. */
export async function writeRun(task: RunTask): Promise<string[]> {
  return writeReports(task, await worldFor(task));
}

function worldFor({ settings, serials }: RunTask): Promise<World> {
  return buildWorld(Settings.fromData(settings), () => {}, { ...serials });
}

export async function writeReports(task: RunTask, world: World, forceOrder = false): Promise<string[]> {
  const files: ReportFile[] = [];
  try {
    const reports = task.reports.map((name) => MAKERS[name](files[files.push(new ReportFile(name, world)) - 1], world));
    const inOnesOrder =
      forceOrder || files.some(({ name, interval }) => interval > 0 || name === 'ContactsDuringAnICTReport');
    play(world, reports, inOnesOrder);
    if (!inOnesOrder && reports.some((report) => report.inDoubt?.())) {
      return await writeReports(task, await worldFor(task), true);
    }
    const parts = files.flatMap((file) => file.parts);
    for (const part of parts) await part.publish();
    return parts.map(({ path }) => path);
  } finally {
    for (const { parts } of files) for (const part of parts) part.close();
  }
}

function play(world: World, reports: readonly Report[], inOnesOrder: boolean): void {
  const { clock, planner } = world;
  const listeners = reports.filter((report) => 'link' in report);
  const steppers = reports.filter((report) => 'stepped' in report);
  let stepped = clock.zero;
  const stepTo = (state: number): void => {
    for (; stepped < state; stepped++) for (const report of steppers) report.stepped!(clock.timeOf(stepped + 1));
  };

  if (listeners.length === 0) planner.planUntil(clock.last);
  else {
    playLinks(
      world,
      (state, time, a, b, _, up) => {
        if (steppers.length > 0) stepTo(state - 1);
        for (let i = 0; i < listeners.length; i++) listeners[i].link!(time, a, b, up, state > clock.zero + 1);
      },
      inOnesOrder,
    );
  }
  if (steppers.length > 0) stepTo(clock.last);
  for (const report of reports) report.finish?.();
}
