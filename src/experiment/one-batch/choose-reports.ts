/** Which reports each run of a batch can write, and what stands in the way of the others. */
import { resolve } from 'node:path';
import { describePlace, InputError, isInputError, type Warn } from '../../errors.js';
import { modelOf } from '../../one/movement/models/index.js';
import { interfacesOf, typeOf } from '../../one/radio/radios.js';
import { reportPath } from '../../one/reports/report.js';
import { numberedSections } from '../../one/section.js';
import { hostGroups } from '../../one/world.js';
import { ONE_REPORTS, reportKeys, reportListKeys } from '../../settings/keys/one.js';
import { didYouMean } from '../../util/suggest.js';
import type { BatchRun } from './classes.js';
import { reportAt, type ChosenReport } from './run.js';

const FILELESS = new Map([
  ['ConnectivityReportConnector', 'it writes to a socket; ConnectivityONEReport has the same changes'],
  ['DTN2Reporter', 'it hands bundles to a DTN2 daemon'],
  ['MovementListenerTestReport', "it serves the ONE's own tests, and writes nothing"],
]);

/** A key of one report, such as `ContactTimesReport.granularity`, must be one that it or `Report` has. */
async function checkReportKeys({ settings }: BatchRun, reports: readonly ChosenReport[], warn: Warn): Promise<void> {
  const keysOf = new Map<string, string[]>(
    ONE_REPORTS.map((report) => [report, Object.values(reportKeys).map(({ name }) => name.replace('Report', report))]),
  );
  for (const { name, plugin } of reports) {
    if (!plugin) continue;
    if (keysOf.has(name)) warn(`${plugin.spec} takes the place of the stock ${name}`);
    // The keys under any other name have been checked with all the rest.
    if (!name.endsWith('Report')) continue;
    const { pluginReportKeys } = await import('./plugin-reports.js');
    keysOf.set(
      name,
      pluginReportKeys(plugin.scheme).map((key) => key.name),
    );
  }
  for (const [name, { place }] of settings.entries) {
    const known = keysOf.get(name.split('.')[0]);
    if (!known || known.includes(name)) continue;
    warn(`${describePlace(place)}: unknown key ${name} has no effect${didYouMean(name, known)}`);
  }
}

/** What is wrong with the movement models and the interfaces, without which nothing can run. */
function worldFaults({ settings, onTrace }: BatchRun): InputError[] {
  const faults = new Map<string, InputError>();
  const attempt = (check: () => unknown): void => {
    try {
      check();
    } catch (error) {
      if (!isInputError(error)) throw error;
      faults.set(error.message, error);
    }
  };
  for (const group of onTrace ? [] : hostGroups(settings)) {
    attempt(() => modelOf(group));
    attempt(() => interfacesOf(group).forEach((radio) => attempt(() => typeOf(radio))));
  }
  return [...faults.values()];
}

interface Survey {
  readonly writable: ChosenReport[];
  /** One line for each thing that is missing, with the reports that it holds up. */
  readonly obstacles: string[];
}

async function survey(run: BatchRun): Promise<Survey> {
  const { settings, classes, onTrace } = run;
  const found: ChosenReport[] = [];
  const obstacles: string[] = [];
  /** Those that need the routers, as a fork's report will once it is supplied. */
  const routed = new Set<string>();
  for (const section of numberedSections(settings, settings.get(reportListKeys.count))) {
    const name = section.get(reportListKeys.report);
    const report = await reportAt(run, section.nameOf(reportListKeys.report));
    if (report?.onTrips && onTrace) obstacles.push(`${name}: it follows the trips of a scenario, not a trace`);
    else if (report) {
      found.push(report);
      if (report.routed ?? onTrace) routed.add(report.name);
    } else if (FILELESS.has(name)) obstacles.push(`${name}: ${FILELESS.get(name)}`);
    else {
      const slip = didYouMean(name, ONE_REPORTS);
      obstacles.push(`${name}: the ONE 1.6 has no such report; ${classes.adviceFor(name, 'defineReport')}${slip}`);
      // A slip for a report on contacts would need no router.
      if (!slip || settings.has('Group1.router')) routed.add(name);
    }
  }
  const unroutable = routed.size > 0 ? (await import('./group-routers.js')).routingObstacles(run) : [];
  return {
    writable: found.filter(({ name }) => unroutable.length === 0 || !routed.has(name)),
    obstacles: [...obstacles, ...unroutable.map((obstacle) => `${[...routed].join(', ')}: ${obstacle}`)],
  };
}

/** Refuses a batch in which some run can write nothing, and names all that any of its runs lack. */
function refuseIfStuck(runs: readonly BatchRun[], surveys: readonly Survey[]): void {
  const faults = runs.map(worldFaults);
  const stuck = runs.findIndex((_, i) => faults[i].length > 0 || surveys[i].writable.length === 0);
  if (stuck < 0) return;
  const reasons = new Set([...faults.flat().map(({ message }) => message), ...surveys.flatMap((it) => it.obstacles)]);
  if (reasons.size === 1 && faults[stuck].length > 0) throw faults[stuck][0];
  if (reasons.size === 0) reasons.add('set Report.nrofReports and Report.report1, for example to MessageStatsReport');
  const subject = runs.length > 1 ? `run ${runs[stuck].settings.run + 1}` : 'this run';
  const list = [...reasons].map((reason) => (reasons.size > 1 ? `\n  ${reason}` : ` ${reason}`));
  throw new InputError(`${subject} can write no report.${list.join('')}`);
}

/** Each run's reports. Of several that share a path the last is kept, as it would have overwritten the others. */
export async function chooseReports(runs: readonly BatchRun[], warn: Warn): Promise<ChosenReport[][]> {
  const surveys: Survey[] = [];
  for (const run of runs) surveys.push(await survey(run));
  for (const [i, run] of runs.entries()) await checkReportKeys(run, surveys[i].writable, warn);
  refuseIfStuck(runs, surveys);
  for (const obstacle of new Set(surveys.flatMap(({ obstacles }) => obstacles))) warn(`skipped ${obstacle}`);

  const writers = new Map<string, { run: number; report: ChosenReport }>();
  const clashes: string[] = [];
  for (const [i, { settings }] of runs.entries()) {
    const { run } = settings;
    for (const report of surveys[i].writable) {
      const path = reportPath(settings, report.name);
      const rival = writers.get(resolve(path));
      if (rival && rival.run !== run)
        clashes.push(`runs ${rival.run + 1} and ${run + 1} would write the same report, ${path}`);
      else if (rival && (rival.report.name !== report.name || rival.report.plugin?.spec !== report.plugin?.spec))
        clashes.push(`${rival.report.name} and ${report.name} would write the same file, ${path}`);
      writers.set(resolve(path), { run, report });
    }
  }
  if (clashes.length > 0) {
    const more = clashes.length > 1 ? ` (and ${clashes.length - 1} more like it)` : '';
    warn(`${clashes[0]}${more}; only the last is kept. Put what varies in Scenario.name, as %%Key%%`);
  }
  const chosen = new Map(runs.map(({ settings }) => [settings.run, [] as ChosenReport[]]));
  for (const { run, report } of writers.values()) chosen.get(run)!.push(report);
  return [...chosen.values()];
}
