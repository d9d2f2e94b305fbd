/** Plays a run to its reports, and publishes them. */
import { Output } from '../../io/output.js';
import { reportKeys } from '../../settings/keys/one.js';
import type { Settings } from '../../settings/settings.js';
import type { ReportEntry } from './catalog.js';
import { inReportFolder } from './folder.js';
import { optionOf, ReportFile, scenarioName, type Report, type Scene } from './report.js';

export interface NamedReport extends ReportEntry {
  readonly name: string;
}

/** Who hears of a run's links and steps. One that is missing costs no time. */
export type Audience = Pick<Report, 'link' | 'stepped'>;

/** A run that is set up, on a scenario or on a trace. It can be played once. */
export interface Stage {
  readonly scene: Scene;
  play(audience: Audience): void;
}

/** Whether the reports need the link changes of a step in the ONE's order. */
export function needsOrder(settings: Settings, reports: readonly NamedReport[]): boolean {
  const asked = (name: string): boolean =>
    settings.get(optionOf(settings, name, reportKeys.interval)) > 0 ||
    (name === 'ConnectivityONEReport' && settings.get(optionOf(settings, name, reportKeys.exactOrder)));
  return reports.some(({ name, ordered }) => ordered || asked(name));
}

function audienceOf(reports: readonly Report[]): Audience {
  const listeners = reports.filter((report) => report.link !== undefined);
  const steppers = reports.filter((report) => report.stepped !== undefined);
  const link: Report['link'] = (time, a, b, up, settled, maker) => {
    for (let i = 0; i < listeners.length; i++) listeners[i].link!(time, a, b, up, settled, maker);
  };
  const stepped = (time: number): void => {
    for (let i = 0; i < steppers.length; i++) steppers[i].stepped!(time);
  };
  return { ...(listeners.length > 0 && { link }), ...(steppers.length > 0 && { stepped }) };
}

/** There are no columns here, so the numbers of each router's `onRunEnd` get a file, in MessageStatsReport's form. */
function writeNumbers({ settings, network }: Scene, parts: Output[]): void {
  for (const [router, numbers] of network?.finish() ?? []) {
    const lines = Object.entries(numbers).map(([name, value]) => `${name}: ${value ?? NaN}\n`);
    if (lines.length === 0) continue;
    const path = inReportFolder(settings, `${scenarioName(settings)}_${router.name}_numbers.txt`);
    parts.push(new Output(path).text(lines.join('')));
  }
}

/** Returns the paths written, or nothing if the run has to be made again with its links in the ONE's order. */
export async function writeReports(stage: Stage, chosen: readonly NamedReport[]): Promise<string[] | undefined> {
  const { scene } = stage;
  const files: ReportFile[] = [];
  const numbers: Output[] = [];
  try {
    const makers = await Promise.all(chosen.map(({ load }) => load()));
    const reports = makers.map((make, i) => make((files[i] = new ReportFile(chosen[i].name, scene)), scene));
    scene.network?.listeners.push(...reports);
    stage.play(audienceOf(reports));
    scene.moment.time = scene.clock.timeOf(scene.clock.last);
    writeNumbers(scene, numbers);
    for (const report of reports) report.finish?.();
    if (!scene.inOnesOrder && reports.some((report) => report.inDoubt?.())) return undefined;
    const parts = [...files.flatMap((file, i) => (chosen[i].lazy && file.isBlank ? [] : file.parts)), ...numbers];
    for (const part of parts) await part.publish();
    return parts.map(({ path }) => path);
  } finally {
    for (const part of [...files.flatMap(({ parts }) => parts), ...numbers]) part.close();
  }
}
