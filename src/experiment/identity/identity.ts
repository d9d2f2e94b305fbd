/**
 * The identity of a timeline, a setup and a run's schemes, apart from the build. The journal and both disk caches go by
 * these alone, so whatever is left out here is free to differ between two runs that count as one.
 */
import { basename, dirname, relative, sep } from 'node:path';
import { filesIn } from '../../io/files-in.js';
import type { Strategy } from '../../plugin/define.js';
import { readParameters } from '../../plugin/keys.js';
import { inputFiles, inputGroups } from '../../scenario/index.js';
import { keyNamed } from '../../scenario/keys.js';
import { declaredInputs } from '../../schemes/declared-files.js';
import { patternOf, type Key } from '../../settings/key.js';
import { traceKeys } from '../../settings/keys/trace.js';
import type { Settings } from '../../settings/settings.js';
import { path as pathType } from '../../settings/values.js';
import type { Simulation } from '../../simulation/simulation.js';
import type { Chosen, Contender } from '../plan/model.js';
import { digestOf, unrepeatable, type FileDigests } from './digest.js';

/** A digest, and the files whose contents it covers. */
export interface Identity {
  readonly design: string;
  readonly files: readonly string[];
}

/** A value apart from its spelling, so that 1M and 1000k are one run. */
function meaningOf(key: Key | undefined, text: string): string {
  const value = key?.type.parse(text);
  const isPlain = typeof value === 'number' || typeof value === 'boolean';
  const isNumbers = typeof value === 'object' && value !== null && Object.values(value).length > 0;
  return isPlain || (isNumbers && Object.values(value).every(Number.isFinite)) ? JSON.stringify(value) : `"${text}"`;
}

/** A trace or a log counts by its names and bytes, wherever it lies: shards made on several machines then belong together. */
export function isPlace(name: string): boolean {
  const key = keyNamed(name);
  return key?.name.replace('#', '') === traceKeys.file.name || (key?.stage === 'replay' && key.type === pathType);
}

/** The name of a file that a plug-in has opened, as seen from the plug-in. */
export function nameBeside(plugin: string, path: string): string {
  return relative(dirname(plugin), path).replaceAll(sep, '/');
}

export class Identities {
  private readonly timelines = new Map<string, Identity>();
  private readonly marks = new Map<object, string>();
  private readonly patterns = new Map<string, RegExp>();

  /** `allSchemeKeys` are the parameters of every scheme that is known. */
  constructor(
    private readonly files: FileDigests,
    private readonly allSchemeKeys: readonly Key[],
  ) {}

  timeline(simulation: Simulation, settings: Settings): Identity {
    const values = this.valuesFor('timeline', simulation, settings);
    // The folder decides which file a relative path names.
    const written = JSON.stringify(values.map(([name, text]) => [name, text, settings.entries.get(name)?.folder]));
    const identity = this.timelines.get(written) ?? {
      design: this.digest('timeline', values, inputGroups(settings)),
      files: inputFiles(settings),
    };
    this.timelines.set(written, identity);
    return identity;
  }

  setup(simulation: Simulation, timeline: Identity, settings: Settings): Identity {
    const inputs = simulation.inputs(settings);
    const values = this.valuesFor('setup', simulation, settings);
    const groups = inputs.map((path) => [path]);
    return { design: this.digest([simulation.kind, timeline.design], values, groups), files: inputs.flatMap(filesIn) };
  }

  /** Also refuses parameters that a scheme does not accept. */
  schemes({ simulation, schemes }: Contender, settings: Settings): Identity {
    const files: string[] = [];
    const designs = schemes.map((chosen) => {
      const { scheme, spec, plugin } = chosen;
      const declared = declaredInputs(scheme, readParameters(scheme, settings), spec);
      files.push(...(plugin?.opened.keys() ?? []), ...declared.flatMap(filesIn));
      const contents = declared.map((path) => this.files.ofGroup([path]));
      return [scheme.name, this.codeOf(chosen), contents, this.parametersOf(simulation, chosen, settings)];
    });
    return { design: digestOf(designs), files };
  }

  /** The keys that are set and that a scheme may read, with their meanings. */
  parametersOf(simulation: Simulation, { scheme, plugin }: Chosen, settings: Settings): [string, string][] {
    // A plug-in that may make trials can try any scheme, which then reads its own parameters.
    const keys = plugin && (scheme as Strategy).assumes ? this.allSchemeKeys : simulation.keysOf(scheme);
    return keys.flatMap((key) => {
      const names = key.name.includes('#')
        ? [...settings.entries.keys()].filter(this.memberOf(key)).sort()
        : [key.name];
      return names.flatMap((name): [string, string][] => {
        const text = settings.text(name);
        return text === undefined ? [] : [[name, meaningOf(key, text)]];
      });
    });
  }

  private memberOf(key: Key): (name: string) => boolean {
    const pattern = this.patterns.get(key.name) ?? patternOf(key);
    this.patterns.set(key.name, pattern);
    return (name) => pattern.test(name);
  }

  /** A built-in scheme's code is part of the build. An object may close over anything, so it is never met again. */
  private codeOf({ scheme, spec, plugin }: Chosen): unknown {
    if (spec === undefined) return this.marks.get(scheme) ?? this.marks.set(scheme, unrepeatable()).get(scheme);
    if (!plugin) return 'built in';
    const opened = [...plugin.opened].map(([path, digest]) => `${nameBeside(spec, path)} ${digest}`);
    return [basename(spec), plugin.digest, opened.sort(), plugin.versions];
  }

  /** A key that is set to its default counts as set, since a default may yield to something else, such as a log. */
  private valuesFor(part: 'timeline' | 'setup', simulation: Simulation, settings: Settings): [string, string][] {
    return Object.entries(settings.resolved()).filter(([name]) => simulation.partOf(name, settings) === part);
  }

  private digest(head: unknown, values: readonly [string, string][], groups: readonly string[][]): string {
    const meanings = values.map(([name, text]) => [name, isPlace(name) ? '' : meaningOf(keyNamed(name), text)]);
    return digestOf([head, meanings, groups.map((paths) => this.files.ofGroup(paths))]);
  }
}
