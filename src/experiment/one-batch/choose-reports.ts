import { resolve } from 'node:path';
import { describePlace, InputError, type Warn } from '../../errors.js';
import { REPORTS, type ReportName } from '../../one/reports/catalog.js';
import { reportPath } from '../../one/reports/report.js';
import { numberedSections } from '../../one/section.js';
import { ONE_REPORTS, reportKeys, reportListKeys } from '../../settings/keys/one.js';
import type { Settings } from '../../settings/settings.js';
import { didYouMean } from '../../util/suggest.js';

const FILELESS = new Map([
  ['ConnectivityReportConnector', 'it writes to a socket; ConnectivityONEReport has the same changes'],
  ['DTN2Reporter', 'it hands bundles to a DTN2 daemon'],
  ['MovementListenerTestReport', "it serves the ONE's own tests, and writes nothing"],
]);
const FROM_A_FORK = "; to get a fork's figures, work them out from EventLogReport, which has every event";

function isWritable(name: string): name is ReportName {
  return (ONE_REPORTS as readonly string[]).includes(name);
}

/** A key of one report, such as `ContactTimesReport.granularity`, must be one that `Report` has. */
export function checkReportKeys({ entries }: Settings, warn: Warn): void {
  for (const [name, { place }] of entries) {
    const [report] = name.split('.');
    const known = Object.values(reportKeys).map((key) => key.name.replace('Report', report));
    if (!isWritable(report) || known.includes(name)) continue;
    warn(`${describePlace(place)}: unknown key ${name} has no effect${didYouMean(name, known)}`);
  }
}

/** The reports of one run that can be written. Each of the others is entered in `skipped`, under the reason. */
async function writableReports(settings: Settings, skipped: Map<string, Set<string>>): Promise<ReportName[]> {
  const sections = numberedSections(settings, settings.get(reportListKeys.count));
  const names = sections.map((section) => section.get(reportListKeys.report));
  const isRouted = names.some((name) => isWritable(name) && REPORTS[name].routed);
  const obstacle = isRouted ? (await import('./group-routers.js')).routingObstacle(settings) : undefined;
  return names.flatMap((name) => {
    const reason = isWritable(name)
      ? REPORTS[name].routed && obstacle
      : (FILELESS.get(name) ?? `the ONE 1.6 has no such report${didYouMean(name, ONE_REPORTS) || FROM_A_FORK}`);
    if (reason) skipped.set(reason, (skipped.get(reason) ?? new Set<string>()).add(name));
    return isWritable(name) && !reason ? [name] : [];
  });
}

/** Each run's reports. Of several that share a path the last is kept, as it would have overwritten the others. */
export async function chooseReports(
  base: Settings,
  runs: readonly number[],
  warn: Warn,
): Promise<Map<number, ReportName[]>> {
  const writers = new Map<string, { run: number; name: ReportName }>();
  const skips = new Set<string>();
  const clashes: string[] = [];
  for (const run of runs) {
    const settings = base.forRun(run);
    const skipped = new Map<string, Set<string>>();
    const names = await writableReports(settings, skipped);
    const reasons = [...skipped].map(([reason, reports]) => `${[...reports].join(', ')}: ${reason}`);
    if (names.length === 0) {
      const why = reasons.join('. ') || 'set Report.nrofReports and Report.report1, for example to MessageStatsReport';
      throw new InputError(`${runs.length > 1 ? `run ${run + 1}` : 'this run'} can write no report. ${why}`);
    }
    for (const reason of reasons) skips.add(`skipped ${reason}`);
    for (const name of names) {
      const path = reportPath(settings, name);
      const rival = writers.get(resolve(path));
      if (rival && rival.run !== run)
        clashes.push(`runs ${rival.run + 1} and ${run + 1} would write the same report, ${path}`);
      else if (rival && rival.name !== name)
        clashes.push(`${rival.name} and ${name} would write the same file, ${path}`);
      writers.set(resolve(path), { run, name });
    }
  }
  for (const skip of skips) warn(skip);
  if (clashes.length > 0) {
    const more = clashes.length > 1 ? ` (and ${clashes.length - 1} more like it)` : '';
    warn(`${clashes[0]}${more}; only the last is kept. Put what varies in Scenario.name, as %%Key%%`);
  }
  const chosen = new Map<number, ReportName[]>();
  for (const { run, name } of writers.values()) chosen.set(run, [...(chosen.get(run) ?? []), name]);
  return chosen;
}
