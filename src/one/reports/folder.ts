import { reportListKeys } from '../../settings/keys/one.js';
import type { Settings } from '../../settings/settings.js';

/** The path of a report in `Report.reportDir`. The scenario's name may add folders, as in the ONE, but cannot lead out. */
export function inReportFolder(settings: Settings, name: string): string {
  const folder = settings.get(reportListKeys.folder);
  if (/\p{Cc}/u.test(folder)) throw settings.fault(reportListKeys.folder.name, 'this path has a control character');
  return folder.replace(/\/?$/, '/') + name.replace(/(?<=^|[/\\])\.\.(?=[/\\])/g, '__');
}
