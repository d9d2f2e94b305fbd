/** A ONE scenario as a timeline. */
import type { Warn } from '../errors.js';
import { eventKeys, scenarioKeys } from '../settings/keys/one.js';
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
import { buildWorld, hostGroups } from './world.js';

/** The contacts are those that the ONE reports for the same settings. */
export async function simulateScenario(settings: Settings, warn: Warn): Promise<Timeline> {
  const warnings = new Set<string>();
  const world = await buildWorld(settings, (message) => {
    if (!warnings.has(message)) warn(message);
    warnings.add(message);
  });
  const { nodes, clock, planner, radios, map } = world;
  const network = map && { map, ...roadsOf(map) };
  const recorder = new TrackRecorder(planner.startingPlaces, clock, network);
  planner.listeners.push((host, run) => recorder.add(host, run));

  const contacts = new ContactsBuilder();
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
    end: clock.timeOf(clock.last),
    ...(sensed && { step: clock.interval }),
    nodes: placed ? nodes : { ...nodes, groups: nodes.groups.map((group) => ({ ...group, role: undefined })) },
    ...(placed && { tracks: recorder.finish() }),
    contacts: contacts.finish(radios.kinds.map(({ name, rate, range }) => ({ name, rate, ...(sensed && { range }) }))),
    ...(network && { roads: network.roads }),
    warnings: [...warnings],
  };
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
