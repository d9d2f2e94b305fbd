/** A ONE scenario as a timeline. */
import { warnOnce, type Warn } from '../errors.js';
import { energyKeys, eventKeys, interfaceKeys, scenarioKeys } from '../settings/keys/one.js';
import type { Settings } from '../settings/settings.js';
import { ContactsBuilder } from '../timeline/builders.js';
import type { Timeline } from '../timeline/model.js';
import { PairIndex } from '../util/pair-index.js';
import { eventSources } from './events/index.js';
import { roadsOf } from './movement/map/roads.js';
import { modelOf } from './movement/models/index.js';
import { playLinks } from './radio/links.js';
import { mapFiles } from './movement/context.js';
import { TrackRecorder } from './movement/track-recorder.js';
import { PLAIN_TYPE } from './radio/radios.js';
import { Section } from './section.js';
import { buildWorld, hostGroups, type World } from './world.js';

/** The contacts are those that the ONE reports for the same settings. */
export async function simulateScenario(settings: Settings, warn: Warn): Promise<Timeline> {
  const warnings = new Set<string>();
  const note = warnOnce(warn, warnings);
  const world = await buildWorld(settings, note);
  warnOfRouting(world, note);
  const { nodes, clock, planner, radios, map } = world;
  const network = map && { map, ...roadsOf(map) };
  const end = clock.timeOf(clock.last);
  const progress = (): number => planner.now / end;
  const recorder = new TrackRecorder(planner.startingPlaces, clock, progress, network);
  planner.listeners.push((host, run) => recorder.add(host, run));

  const contacts = new ContactsBuilder(progress);
  const openOn = radios.kinds.map(() => new PairIndex());
  playLinks(world, (_, time, a, b, kind, up) => {
    const open = openOn[kind];
    const contact = open.get(a, b);
    if (up && contact < 0 && a !== b) open.set(a, b, contacts.open(time, a, b, kind));
    else if (!up && contact >= 0) {
      contacts.close(contact, time);
      open.delete(a, b);
    }
  });

  const sensed = settings.get(scenarioKeys.connections);
  // Where a file gives all the links, hosts are usually parked in one spot, and their places mean nothing.
  const placed = sensed || nodes.groups.some(({ role }) => role !== 'fixed');
  return {
    format: 'one-settings',
    start: 0,
    end,
    ...(sensed && { step: clock.interval }),
    nodes: placed ? nodes : { ...nodes, groups: nodes.groups.map((group) => ({ ...group, role: undefined })) },
    ...(placed && { tracks: recorder.finish() }),
    contacts: contacts.finish(radios.kinds.map(({ name, rate, range }) => ({ name, rate, ...(sensed && { range }) }))),
    ...(network && { roads: network.roads }),
    warnings: [...warnings],
  };
}

/** A timeline holds no routers, so it lacks what they do to the radios. */
function warnOfRouting({ settings, radios }: World, warn: Warn): void {
  if (hostGroups(settings).some((group) => settings.has(group.nameOf(energyKeys.initial)))) {
    warn('initialEnergy counts only where routers run: in a timeline no radio runs flat, so contacts may differ');
  }
  for (const { name } of radios.kinds.filter(({ type }) => type !== PLAIN_TYPE)) {
    const remark = "contacts are the ONE's, but except where routers run, every link runs at transmitSpeed";
    warn(new Section(settings, name).remark(interfaceKeys.type, remark));
  }
}

/** Every file that the scenario reads, apart from its settings. */
export function scenarioFiles(settings: Settings): string[] {
  const groups = hostGroups(settings);
  const files = [
    ...(groups.some((group) => modelOf(group).onMap) ? mapFiles(settings) : []),
    ...groups.flatMap((group) => modelOf(group).files?.(group) ?? []),
    ...eventSources(settings).map((source) => source.findFile(eventKeys.file)),
  ];
  return [...new Set(files.filter((file) => file !== undefined))];
}
