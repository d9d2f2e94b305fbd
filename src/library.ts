/** The library's functions that take what the command line takes: files, names and `Key=value` settings. */
import { convert as convertSettings, type ConvertOptions as Destination } from './convert/index.js';
import { InputError, type Warn } from './errors.js';
import { splitPair } from './experiment/plan/schemes.js';
import { OWN_REPLACEMENT, type Replacement, type Strategy } from './plugin/define.js';
import { keysOf } from './plugin/keys.js';
import { unmetNeed } from './replay/needs.js';
import type { Outcome } from './replay/outcome.js';
import { affectsTimeline, buildTimeline, checkKeys, openScenario } from './scenario/index.js';
import type { Key } from './settings/key.js';
import { Settings } from './settings/settings.js';
import { guarded } from './schemes/plugin-guard.js';
import { loadReplacement, loadStrategy, REPLACEMENTS, STRATEGIES } from './schemes/registry.js';
import { caching } from './simulation/caching.js';
import type { CalibratedScenario, CalibrateOptions, ReproduceOptions, StudyResults } from './study/reproduce.js';
import type { Timeline } from './timeline/model.js';

export interface SettingOptions {
  /** Settings by key, as `--set` gives them. */
  readonly set?: Readonly<Record<string, string | number | boolean>>;
  /** Without it, warnings are dropped. */
  readonly onWarning?: Warn;
}

export interface ReplayOptions extends SettingOptions {
  /** A built-in name, the path of a plug-in, or an object from `defineStrategy`. */
  readonly strategy: string | Strategy;
  /** By default, the strategy's own choice. */
  readonly replacement?: string | Replacement;
  /** By default 1. */
  readonly seed?: number;
}

export interface ConvertOptions extends SettingOptions, Destination {
  /** A trace, or settings files of which later ones win. */
  readonly inputs: readonly string[];
}

/** The settings that each timeline was loaded with, which may hold keys for the replay too. */
const loadedWith = new WeakMap<Timeline, Settings>();

const ignore: Warn = () => undefined;

function builtInKeys(): Key[] {
  return [...STRATEGIES, ...REPLACEMENTS].flatMap((scheme) => keysOf(scheme));
}

async function open(inputs: readonly string[], { set = {}, onWarning = ignore }: SettingOptions): Promise<Settings> {
  const settings = await openScenario(inputs, set, onWarning);
  checkKeys(settings, builtInKeys(), onWarning);
  return settings;
}

/** Reads a trace or a timeline file, or simulates a ONE scenario. */
export async function loadTimeline(
  inputs: string | readonly string[],
  options: SettingOptions = {},
): Promise<Timeline> {
  const settings = await open([inputs].flat(), options);
  const timeline = await buildTimeline(settings, options.onWarning ?? ignore);
  loadedWith.set(timeline, settings);
  return timeline;
}

/**
 * Makes one run on a timeline, in this thread, with `set` laid over the settings that it was loaded with. For many runs,
 * `run` and `sweep` use all cores and share work.
 */
export async function replay(timeline: Timeline, options: ReplayOptions): Promise<Outcome> {
  const { set = {}, seed = 1, onWarning = ignore } = options;
  if (!Number.isSafeInteger(seed)) throw new InputError(`the seed must be a whole number, not ${seed}`);
  const [given, paired] = typeof options.strategy === 'string' ? splitPair(options.strategy) : [options.strategy];
  const strategy = typeof given === 'string' ? (await loadStrategy(given)).scheme : guarded(given, 'strategy');
  const policy = paired ?? options.replacement ?? strategy.replacement ?? 'lru';
  const replacement =
    typeof policy !== 'string'
      ? guarded(policy, 'replacement')
      : policy === OWN_REPLACEMENT
        ? undefined
        : (await loadReplacement(policy)).scheme;
  const schemes = replacement ? [strategy, replacement] : [strategy];

  const settings = (loadedWith.get(timeline) ?? new Settings()).with(set, 'set');
  checkKeys(Settings.of(set, 'set'), [...builtInKeys(), ...schemes.flatMap((scheme) => keysOf(scheme))], onWarning);
  const keysRead = new Set<string>();
  const setup = await caching.resolve(timeline, settings.recording(keysRead), onWarning);
  const tooLate = Object.keys(set).find((key) => affectsTimeline(key) && !keysRead.has(key));
  if (tooLate) throw new InputError(`${tooLate} shapes the timeline, so give it to loadTimeline()`, undefined, tooLate);
  const unmet = schemes.map((scheme) => unmetNeed(scheme, timeline)).find(Boolean);
  if (unmet) throw new InputError(unmet);
  return caching.run({ timeline, setup, settings, schemes, seed });
}

/** Runs a study. With `out`, it resumes from that folder, and writes the figures and the page there. */
export async function reproduce(options: ReproduceOptions): Promise<StudyResults> {
  return (await import('./study/reproduce.js')).reproduce(options);
}

/** Fits what a study leaves open to its anchors. Returns the scenarios that it tried, best first. */
export async function calibrate(options: CalibrateOptions): Promise<CalibratedScenario[]> {
  return (await import('./study/reproduce.js')).calibrate(options);
}

/** Writes a trace or a scenario in another format, and returns the files written. */
export async function convert(options: ConvertOptions): Promise<string[]> {
  return convertSettings(await open(options.inputs, options), options, options.onWarning ?? ignore);
}
