import type { InputError } from '../../errors.js';
import { Output } from '../../io/output.js';
import { named, type Key } from '../../settings/key.js';
import { reportKeys, scenarioKeys } from '../../settings/keys/one.js';
import type { Settings } from '../../settings/settings.js';
import type { Social } from '../../timeline/model.js';
import { fixedText } from '../java/text.js';
import type { Positions } from '../movement/positions.js';
import type { Moment } from '../radio/traffic.js';
import type { MessageListener } from '../routing/listener.js';
import type { Network } from '../routing/network.js';
import type { World } from '../world.js';
import { inReportFolder } from './folder.js';

/** What a report can look at. */
export interface Scene extends Pick<World, 'settings' | 'nodes' | 'clock'> {
  /** Missing on a trace. */
  readonly planner?: World['planner'];
  readonly moment: Moment;
  readonly names: readonly string[];
  /** Missing in a run that has no messages and no batteries. */
  readonly network: Network | undefined;
  /** Call it while the report is being made, since the hosts have to be followed from the start. */
  readonly positions: () => Pick<Positions, 'of'>;
  readonly social: Social | undefined;
  /** Whether the link changes of a step come in the ONE's order. */
  readonly inOnesOrder: boolean;
}

/** One of the ONE's reports, as it is being written. */
export interface Report extends MessageListener {
  /** a < b. `settled` is false during the first step, which the reports on encounters leave out. */
  link?(time: number, a: number, b: number, up: boolean, settled: boolean, maker: number): void;
  /** Called at the end of every step. */
  stepped?(time: number): void;
  finish?(): void;
  /** Asked after `finish`: whether another order of the changes within a step could have changed the text. */
  inDoubt?(): boolean;
}

export type ReportMaker<S = Scene> = (file: ReportFile, scene: S) => Report;

/** The scene of a report that follows the trips of a scenario's hosts, and so is never chosen for a trace. */
export type TripScene = Required<Scene>;

/** A report's own value of a key, else the one for all reports. */
export function optionOf<T>(settings: Settings, report: string, key: Key<T>): Key<T> {
  const own = key.name.replace(/^Report/, report);
  return settings.has(own) ? named(key, own) : key;
}

export function scenarioName(settings: Settings): string {
  return settings.filled(scenarioKeys.name.name) ?? settings.get(scenarioKeys.name);
}

/** The path of a report; with an `interval`, what comes before each part's number. */
export function reportPath(settings: Settings, report: string): string {
  const output = settings.filled(optionOf(settings, report, reportKeys.output).name);
  if (output !== undefined) return output;
  const whole = settings.get(optionOf(settings, report, reportKeys.interval)) === -1;
  return inReportFolder(settings, `${scenarioName(settings)}_${report}${whole ? '.txt' : ''}`);
}

/** Where a report's text goes: one file, or with an `interval` a numbered series. */
export class ReportFile {
  out: Output;
  readonly parts: Output[] = [];
  /** Events before this time are left out, by the reports that heed it. */
  readonly warmup: number;
  readonly interval: number;
  /** When the current part was opened. */
  opened: number;
  readonly scenario: string;
  isBlank = true;
  private readonly path: string;
  private readonly decimals: number;

  constructor(
    readonly name: string,
    private readonly world: Pick<World, 'settings' | 'clock'>,
  ) {
    this.warmup = this.option(reportKeys.warmup);
    this.interval = this.option(reportKeys.interval);
    this.path = reportPath(world.settings, name);
    this.scenario = scenarioName(world.settings);
    this.decimals = Math.max(0, this.option(reportKeys.precision));
    this.opened = world.clock.timeOf(0);
    this.out = this.nextPart();
  }

  option<T>(key: Key<T>): T {
    return this.world.settings.get(optionOf(this.world.settings, this.name, key));
  }

  find<T>(key: Key<T>): T | undefined {
    return this.world.settings.find(optionOf(this.world.settings, this.name, key));
  }

  fault(key: Key, cause: string): InputError {
    return this.world.settings.fault(optionOf(this.world.settings, this.name, key).name, cause);
  }

  /** A number with the report's `precision`. */
  fixed(value: number): string {
    return fixedText(value, this.decimals);
  }

  line(text: string): void {
    this.isBlank = false;
    this.out.text(`${text}\n`);
  }

  isDue(time: number): boolean {
    return this.interval > 0 && time > this.opened + this.interval;
  }

  turnOver(time: number): void {
    this.opened = time;
    this.out = this.nextPart();
  }

  private nextPart(): Output {
    const suffix = this.interval > 0 ? `${String(this.parts.length).padStart(4, '0')}.txt` : '';
    const part = new Output(this.path + suffix);
    this.parts.push(part);
    return part;
  }
}
