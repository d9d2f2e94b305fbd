import type { Router } from '../../plugin/router.js';
import { reportKeys } from '../../settings/keys/one.js';
import { Settings, type SettingsData } from '../../settings/settings.js';
import type { Serials } from '../movement/context.js';
import { Positions } from '../movement/positions.js';
import { playLinks, stepper, type LinkPlay } from '../radio/links.js';
import { Moment } from '../radio/traffic.js';
import type { EnergyStream } from '../routing/battery.js';
import type { NetworkPlan } from '../routing/network.js';
import { buildWorld, hostNames, type World } from '../world.js';
import { REPORTS, type ReportName } from './catalog.js';
import { optionOf, ReportFile, type Report, type Scene } from './report.js';

/** One run of a batch, as plain data. */
export interface RunTask {
  readonly settings: SettingsData;
  readonly serials: Serials & EnergyStream;
  readonly reports: readonly ReportName[];
}

/** Warnings were given when the run was checked. */
export function worldFor({ settings, serials }: RunTask): Promise<World> {
  return buildWorld(Settings.fromData(settings), () => {}, { ...serials });
}

/** Whether the reports need the link changes of a step in the ONE's order. */
export function needsOrder(settings: Settings, reports: readonly ReportName[]): boolean {
  const asked = (name: ReportName): boolean =>
    settings.get(optionOf(settings, name, reportKeys.interval)) > 0 ||
    (name === 'ConnectivityONEReport' && settings.get(optionOf(settings, name, reportKeys.exactOrder)));
  return reports.some((name) => REPORTS[name].ordered || asked(name));
}

/** Whether the routers can bear on the reports. If not, they are left out, and cost no time. */
export function needsRouting({ events }: World, { hosts }: NetworkPlan, reports: readonly ReportName[]): boolean {
  if (hosts.some(({ profile }) => profile.energy)) return true;
  const anyMessage = events.some(({ message }) => message) || hosts.some(({ profile }) => profile.pings.length > 0);
  return anyMessage && reports.some((name) => REPORTS[name].routed);
}

/** `routers` has one for each group, unless the run goes without. Returns the paths written. */
export async function writeReports(
  task: RunTask,
  world: World,
  routers: readonly Router[] | undefined,
  forceOrder = false,
): Promise<string[]> {
  const files: ReportFile[] = [];
  try {
    const scene = await sceneOf(world, routers, task);
    const makers = await Promise.all(task.reports.map((name) => REPORTS[name].load()));
    const reports = makers.map((make, i) => make((files[i] = new ReportFile(task.reports[i], world)), scene));
    const inOnesOrder = forceOrder || needsOrder(world.settings, task.reports);
    play(scene, reports, inOnesOrder);
    if (!inOnesOrder && !scene.network && reports.some((report) => report.inDoubt?.())) {
      return await writeReports(task, await worldFor(task), routers, true);
    }
    const parts = files.flatMap((file, i) => (REPORTS[task.reports[i]].lazy && file.isBlank ? [] : file.parts));
    for (const part of parts) await part.publish();
    return parts.map(({ path }) => path);
  } finally {
    for (const { parts } of files) for (const part of parts) part.close();
  }
}

async function sceneOf(world: World, routers: readonly Router[] | undefined, { serials }: RunTask): Promise<Scene> {
  const moment = new Moment();
  let made: Positions | undefined;
  const positions = (): Positions => (made ??= new Positions(world.planner, moment));
  const scene = { ...world, moment, names: hostNames(world), network: undefined, positions };
  if (!routers) return scene;
  const [{ Network }, { needsPlaces, planNetwork }] = await Promise.all([
    import('../routing/network.js'),
    import('../routing/plan.js'),
  ]);
  const plan = planNetwork(world, routers, { ...serials });
  return { ...scene, network: new Network(plan, moment, needsPlaces(plan) ? positions() : undefined) };
}

function play(scene: Scene, reports: readonly Report[], inOnesOrder: boolean): void {
  const { clock, planner, moment, network } = scene;
  const listeners = reports.filter((report) => 'link' in report);
  const steppers = reports.filter((report) => 'stepped' in report);
  const stepped = (time: number): void => {
    for (let i = 0; i < steppers.length; i++) steppers[i].stepped!(time);
  };
  const options = { moment, inOnesOrder, traffic: network, ...(steppers.length > 0 && { stepped }) } satisfies LinkPlay;
  network?.listeners.push(...reports);

  if (listeners.length === 0 && !network) stepper(scene, options)(clock.last);
  else {
    playLinks(
      scene,
      (state, time, a, b, _, up, maker) => {
        for (let i = 0; i < listeners.length; i++) listeners[i].link!(time, a, b, up, state > clock.zero + 1, maker);
      },
      options,
    );
  }
  planner.planUntil(clock.last);
  moment.time = clock.timeOf(clock.last);
  for (const report of reports) report.finish?.();
}
