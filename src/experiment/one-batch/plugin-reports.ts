/** Reports from users' files. */
import type { ReportEntry } from '../../one/reports/catalog.js';
import { makerOf } from '../../one/reports/defined.js';
import type { ReportMaker } from '../../one/reports/report.js';
import { keysOf } from '../../plugin/keys.js';
import type { Report } from '../../plugin/report.js';
import type { Loaded } from '../../schemes/registry.js';
import { named, type Key } from '../../settings/key.js';
import { ONE_REPORTS, reportKeys } from '../../settings/keys/one.js';
import { blamePlugin, loadClass } from '../../simulation/routers.js';

const { output, warmup, interval, precision } = reportKeys;
const NEEDS = ['positions', 'social'];

export function loadReport(file: string, className: string | undefined): Promise<Loaded<Report>> {
  return loadClass<Report>('report', file, { className }, (report, shapeFault) => {
    const { name, needs = [] } = report;
    const fault = shapeFault(report);
    if (fault) return fault;
    if (!/^[A-Za-z][\w-]*$/.test(name)) return 'its name goes into a file name, and takes letters, digits, _ and -';
    if (!className && ONE_REPORTS.some((stock) => stock === name)) return `${name} is a built-in's name`;
    return needs.some((need) => !NEEDS.includes(need)) && `a report can need only ${NEEDS.join(' and ')}`;
  });
}

/** Its parameters, under its own name and under `Report`, and the keys that every report has. */
export function pluginReportKeys(report: Report): Key[] {
  const stock = Object.values(reportKeys).map(({ name }) => name);
  const shared = keysOf({ ...report, namespace: 'Report' }).filter(({ name }) => !stock.includes(name));
  const common = [output, warmup, interval, precision].map((key: Key) =>
    named(key, key.name.replace('Report', report.name)),
  );
  return [...keysOf(report), ...shared, ...common];
}

/** Its hooks are called from within a router's, so what it throws is put down to it at once. */
export function pluginEntry(loaded: Loaded<Report>): ReportEntry {
  const blaming =
    <Args extends unknown[], Result>(work: (...args: Args) => Result) =>
    (...args: Args): Result => {
      try {
        return work(...args);
      } catch (error) {
        throw blamePlugin(error, [loaded], 'report');
      }
    };
  const make: ReportMaker = (file, scene) => {
    const hooks = Object.entries(blaming(makerOf(loaded.scheme))(file, scene)) as [string, (() => void) | undefined][];
    return Object.fromEntries(hooks.map(([name, hook]) => [name, hook && blaming(hook)]));
  };
  return { load: () => Promise.resolve(make), onLinks: true, routed: true, needs: loaded.scheme.needs };
}
