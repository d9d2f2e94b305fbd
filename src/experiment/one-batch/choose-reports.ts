import { resolve } from 'node:path';
import { describePlace, InputError, type Warn } from '../../errors.js';
import { REPORTS, type ReportName } from '../../one/reports/catalog.js';
import { reportPath } from '../../one/reports/report.js';
import { numberedSections } from '../../one/section.js';
import { ONE_REPORTS, reportKeys, reportListKeys } from '../../settings/keys/one.js';
import type { Settings } from '../../settings/settings.js';
import { didYouMean } from '../../util/suggest.js';
import { routingObstacle } from './group-routers.js';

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
function writableReports(settings: Settings, skipped: Map<string, Set<string>>): ReportName[] {
  return numberedSections(settings, settings.get(reportListKeys.count)).flatMap((section) => {
    const name = section.get(reportListKeys.report);
    const reason = isWritable(name)
      ? REPORTS[name].routed && routingObstacle(settings)
      : (FILELESS.get(name) ?? `the ONE 1.6 has no such report${didYouMean(name, ONE_REPORTS) || FROM_A_FORK}`);
    if (reason) skipped.set(reason, (skipped.get(reason) ?? new Set<string>()).add(name));
    return isWritable(name) && !reason ? [name] : [];
  });
}

/** Each run's reports. Of several that share a path the last is kept, as it would have overwritten the others. */
export function chooseReports(base: Settings, runs: readonly number[], warn: Warn): Map<number, ReportName[]> {
  const writers = new Map<string, { run: number; name: ReportName }>();
  const skips = new Set<string>();
  const clashes: string[] = [];
  for (const run of runs) {
    const settings = base.forRun(run);
    const skipped = new Map<string, Set<string>>();
    const names = writableReports(settings, skipped);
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
