import type { Course } from '../../contacts/course.js';
import type { Warn } from '../../errors.js';
import { groupKeys, scenarioKeys } from '../../settings/keys/one.js';
import type { Settings } from '../../settings/settings.js';
import type { Activity } from '../activity.js';
import type { Clock } from '../clock.js';
import { JavaRandom } from '../java/random.js';
import { Navigator } from './map/navigator.js';
import { ALL_LAYERS, StreetMap } from './map/street-map.js';
import type { Point } from './map/wkt.js';
import type { Planner, Script } from './planner.js';
import { numberedSections, type Section } from '../section.js';

export interface Mover {
  readonly place: Point;
  /** A host without one never moves. */
  readonly script?: Script;
  /** Replaces the group's active times. */
  readonly activity?: Activity;
}

/** Makes a group's hosts, one call each. `index` counts within the group. */
export type HostMaker = (address: number, index: number) => Mover;

/** A movement model. Its random draws, and its host maker's, come in the same order as the ONE's. */
export type Model = (group: Section, context: MovementContext) => HostMaker | Promise<HostMaker>;

/** Counters that the ONE does not reset between the runs of one batch. */
export interface Serials {
  /** Numbers those who may take a bus, which sets the order in which they board. */
  riders: number;
  /** Numbers the people of the working-day model, which picks their meeting spots. */
  people: number;
}

export function mapFiles(settings: Settings): string[] {
  const sections = numberedSections(settings, settings.get(scenarioKeys.mapFiles));
  return sections.map((section) => section.file(scenarioKeys.mapFile));
}

/** What the movement models of one scenario share. */
export class MovementContext {
  readonly random: JavaRandom;
  readonly width: number;
  readonly height: number;
  /** Checks that must wait until every group is built. */
  readonly finalChecks: (() => void)[] = [];
  loadedMap: StreetMap | undefined;
  private readonly things = new Map<string, unknown>();

  constructor(
    readonly settings: Settings,
    readonly clock: Clock,
    readonly planner: Planner,
    readonly serials: Serials,
    readonly warn: Warn,
  ) {
    this.random = new JavaRandom(settings.get(scenarioKeys.seed));
    [this.width, this.height] = settings.get(scenarioKeys.worldSize);
  }

  get map(): StreetMap {
    return (this.loadedMap ??= this.readMap());
  }

  /** The one thing of this name, such as a bus system, that all groups use. */
  shared<T>(name: string, make: () => T): T {
    if (!this.things.has(name)) this.things.set(name, make());
    return this.things.get(name) as T;
  }

  navigator(layers = ALL_LAYERS): Navigator {
    const message =
      'okMaps leaves no way between some places; as in the ONE, hosts skip such a trip and then cut across';
    const warnOnce = (): void => this.shared(message, () => this.warn(message));
    return this.shared(`navigator ${layers}`, () => new Navigator(this.map, layers, warnOnce));
  }

  /** Positions and ranges are metres, but the ONE takes a file of longitudes and latitudes without a word. */
  warnOfDegrees(file: string, width: number, height: number): void {
    const size = Math.max(width, height);
    if (size === 0 || size >= 2) return;
    this.warn(`${file}: all points lie within ${size.toPrecision(2)} m; degrees are taken for metres, as in the ONE`);
  }

  private readMap(): StreetMap {
    const map = new StreetMap(mapFiles(this.settings), this.warn);
    if (map.width > this.width || map.height > this.height) {
      const size = `${Math.ceil(map.width)}, ${Math.ceil(map.height)}`;
      throw this.settings.fault(scenarioKeys.worldSize.name, `the map needs a world of at least ${size}`);
    }
    this.warnOfDegrees(map.files[0], map.width, map.height);
    return map;
  }
}

/** A group's speeds and waits. Each call draws, even from a range such as `0, 0`. */
export class Pace {
  private readonly speeds: number[];
  private readonly waits: number[];

  constructor(
    group: Section,
    private readonly context: MovementContext,
  ) {
    [this.speeds, this.waits] = [groupKeys.speed, groupKeys.wait].map((key) => {
      const range = group.get(key);
      if (range[0] > range[1]) throw group.fault(key, 'the first value must not exceed the second');
      return range;
    });
  }

  speed(): number {
    return this.context.random.between(this.speeds[0], this.speeds[1]);
  }

  /** The time at which a wait that starts now is over. */
  waitEnd(): number {
    return this.context.planner.now + this.context.random.between(this.waits[0], this.waits[1]);
  }

  /** The life of most hosts: wait, draw a speed, follow the next course, and again. */
  *roam(nextCourse: () => Course): Script {
    for (;;) {
      yield this.waitEnd();
      yield { speed: this.speed(), course: nextCourse() };
    }
  }
}
