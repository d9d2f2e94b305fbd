/** One run of a batch. */
import type { Warn } from '../../errors.js';
import type { Serials } from '../../one/movement/context.js';
import type { RoutingSetup } from '../../one/replay/setup.js';
import { REPORTS, type ReportName } from '../../one/reports/catalog.js';
import { scenarioStage } from '../../one/reports/scenario-stage.js';
import { needsOrder, writeReports, type NamedReport, type Stage } from '../../one/reports/write.js';
import type { EnergyStream } from '../../one/routing/battery.js';
import { buildWorld, type World } from '../../one/world.js';
import type { Report } from '../../plugin/report.js';
import type { Router } from '../../plugin/router.js';
import type { Loaded } from '../../schemes/registry.js';
import { Settings, type SettingsData } from '../../settings/settings.js';
import type { Social, Timeline } from '../../timeline/model.js';
import { Classes, type BatchRun } from './classes.js';

export interface ChosenReport extends NamedReport {
  /** The key that names it, such as `Report.report2`. */
  readonly key: string;
  readonly plugin?: Loaded<Report>;
}

/** A run that has been checked, as plain data. */
export interface BatchTask {
  readonly settings: SettingsData;
  readonly plugins: string | undefined;
  readonly onTrace: boolean;
  readonly serials: Serials & EnergyStream;
  /** The keys that name its reports. */
  readonly reports: readonly string[];
  readonly routed: boolean;
}

/** What a run is played on. */
export type Ground =
  | { readonly world: World; readonly social: Social | undefined }
  | { readonly timeline: Timeline; readonly setup: RoutingSetup };

/** The report that a key names, unless neither a plug-in nor the ONE has it. */
export async function reportAt({ settings, classes }: BatchRun, key: string): Promise<ChosenReport | undefined> {
  const plugin = await classes.report(settings, key);
  if (plugin) {
    const { pluginEntry } = await import('./plugin-reports.js');
    return { ...pluginEntry(plugin), name: plugin.scheme.name, key, plugin };
  }
  const name = settings.text(key)!;
  return Object.hasOwn(REPORTS, name) ? { ...REPORTS[name as ReportName], name, key } : undefined;
}

/** `serials` is counted up. */
export async function buildGround({ settings, onTrace }: BatchRun, serials: Serials, warn: Warn): Promise<Ground> {
  if (onTrace) {
    const [{ buildTimeline }, { setUpRouting }] = await Promise.all([
      import('../../scenario/build.js'),
      import('../../one/replay/setup.js'),
    ]);
    const timeline = await buildTimeline(settings, warn);
    return { timeline, setup: await setUpRouting(timeline, settings, warn, (record) => record()) };
  }
  const world = await buildWorld(settings, warn, serials);
  if (!settings.has('Trace.social')) return { world, social: undefined };
  const { addSocial } = await import('../../scenario/social.js');
  return { world, social: (await addSocial({ nodes: world.nodes, social: undefined }, settings, warn)).social };
}

/** Returns the paths written. `built` is the run's ground, if it is at hand. Warnings were given when it was checked. */
export async function writeRun(task: BatchTask, built?: Ground): Promise<string[]> {
  const settings = Settings.fromData(task.settings);
  // Plug-ins are loaded anew, so that nothing passes from one run to the next through a module's variables.
  const run = { settings, classes: new Classes(task.plugins), onTrace: task.onTrace };
  const reports: ChosenReport[] = [];
  for (const key of task.reports) reports.push((await reportAt(run, key))!);
  const placed = reports.some(({ plugin }) => plugin?.scheme.needs?.includes('positions'));

  const play = async (routers: Router[] | undefined, inOnesOrder: boolean, given?: Ground): Promise<string[]> => {
    const ground = given ?? (await buildGround(run, { ...task.serials }, () => {}));
    let stage: Stage;
    if ('world' in ground) {
      const { world, social } = ground;
      stage = await scenarioStage(world, { routers, stream: task.serials, social, inOnesOrder, placed });
    } else {
      const { traceStage } = await import('../../one/replay/trace-stage.js');
      stage = await traceStage(ground.timeline, ground.setup, settings, routers![0]);
    }
    return (await writeReports(stage, reports)) ?? play(routers, true);
  };
  if (!task.routed) return play(undefined, needsOrder(settings, reports), built);

  const [{ loadGroupRouters }, { blamePlugin }] = await Promise.all([
    import('./group-routers.js'),
    import('../../simulation/routers.js'),
  ]);
  const routers = await loadGroupRouters(run, () => {});
  const schemes = routers.map(({ scheme }) => scheme);
  try {
    return await play(schemes, true, built);
  } catch (error) {
    throw blamePlugin(error, routers);
  }
}
