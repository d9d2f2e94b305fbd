import type { Warn } from '../errors.js';
import { groupKeys, scenarioKeys } from '../settings/keys/one.js';
import type { Settings } from '../settings/settings.js';
import { permanentNodes } from '../timeline/builders.js';
import type { Group, Nodes } from '../timeline/model.js';
import { Activity, readTimetable } from './activity.js';
import { Clock } from './clock.js';
import { readEvents } from './events/index.js';
import type { ExternalEvent } from './events/model.js';
import type { StreetMap } from './movement/map/street-map.js';
import { checkExtent } from './limits.js';
import { modelOf } from './movement/models/index.js';
import { Planner } from './movement/planner.js';
import { readRadios, type Radios } from './radio/radios.js';
import { numberedSections, type Section } from './section.js';
import { MovementContext, type Serials } from './movement/context.js';

const MOST_HOSTS = 2 ** 22;

/** A scenario that has been checked and set up, with every host in its first place. It can be played once. */
export interface World {
  readonly settings: Settings;
  readonly nodes: Nodes;
  readonly clock: Clock;
  readonly planner: Planner;
  readonly radios: Radios;
  readonly events: readonly ExternalEvent[];
  readonly map: StreetMap | undefined;
}

export function hostGroups(settings: Settings): Section[] {
  return numberedSections(settings, settings.get(scenarioKeys.groups));
}

/** A host's name in the ONE's reports, such as `bus7`. Unlike a node's id, it need not be unique. */
export function hostNames({ nodes }: Pick<World, 'nodes'>): string[] {
  return Array.from(nodes.group, (group, address) => `${nodes.groups[group].name}${address}`);
}

/** `serials` is counted up, so that passing one object to several runs builds them as one batch of the ONE would. */
export async function buildWorld(
  settings: Settings,
  warn: Warn,
  serials: Serials = { riders: 0, people: 0 },
): Promise<World> {
  const groups = hostGroups(settings);
  const nodes = nodesOf(settings, groups);
  const radios = readRadios(groups, nodes);
  const clock = clockOf(settings);
  const events = await readEvents(settings, radios, clock.timeOf(clock.last), warn);
  for (const { time } of events) clock.noteEvent(time);

  const planner = new Planner(clock, nodes.ids.length);
  const context = new MovementContext(settings, clock, planner, serials, warn);
  for (const group of groups) {
    const cast = await modelOf(group).model(group, context);
    const timetable = readTimetable(group, groupKeys.activeTimes, groupKeys.activePeriods, groupKeys.activeOffset);
    const groupActivity = Activity.of(timetable, clock);
    for (let index = 0, count = group.get(groupKeys.hosts); index < count; index++) {
      const { place, script, activity = groupActivity } = cast(planner.startingPlaces.length, index);
      planner.add(place, script, activity);
    }
  }
  for (const check of context.finalChecks) check();
  return { settings, nodes, clock, planner, radios, events, map: context.loadedMap };
}

export function clockOf(settings: Settings): Clock {
  const { interval, warmup, endTime } = scenarioKeys;
  checkExtent(settings);
  return new Clock(settings.get(interval), settings.get(warmup), settings.get(endTime));
}

/** A node's number is its address, and its id is the ONE's name for it, such as `bus7`. */
function nodesOf(settings: Settings, sections: readonly Section[]): Nodes {
  const groups = sections.map((section, index): Group => {
    const [bufferSize, minutes] = [section.find(groupKeys.bufferSize), section.find(groupKeys.ttl)];
    return {
      name: section.get(groupKeys.id),
      number: index + 1,
      ...(modelOf(section).fixed && { role: 'fixed' }),
      ...(bufferSize !== undefined && { bufferSize }),
      ...(minutes !== undefined && minutes > 0 && { ttl: minutes * 60 }),
    };
  });
  const counts = sections.map((section) => section.get(groupKeys.hosts));
  const total = counts.reduce((sum, count) => sum + count);
  if (total === 0 || total > MOST_HOSTS) {
    throw settings.fault(scenarioKeys.groups.name, `the groups hold ${total} hosts; expected 1 to ${MOST_HOSTS}`);
  }
  const membership = counts.flatMap((count, group) => new Array<number>(count).fill(group));
  const names = membership.map((group, address) => `${groups[group].name}${address}`);
  // Host 1 of group `g1` and host 11 of group `g` would share a name.
  return permanentNodes(new Set(names).size === total ? names : Object.keys(names), 0, groups, membership);
}
