/** What decides a timeline, a setup and a run. Whatever is left out here is free to differ between two equal runs. */
import { relative } from 'node:path';
import { readParameters } from '../../plugin/keys.js';
import { affectsTimeline, inputFiles } from '../../scenario/index.js';
import { lookUpKeys } from '../../scenario/keys.js';
import { patternOf, type Key } from '../../settings/key.js';
import { replayKeys } from '../../settings/keys/replay.js';
import { traceKeys } from '../../settings/keys/trace.js';
import type { Settings } from '../../settings/settings.js';
import { path as pathType } from '../../settings/values.js';
import { digestOf, type FileDigests } from './digest.js';
import type { Pairing } from './model.js';
import { schemesOf } from './schemes.js';

const REPLAY_KEYS = Object.values<Key>(replayKeys).map((key) => ({ key, pattern: patternOf(key) }));

function replayKeyFor(name: string): Key | undefined {
  return REPLAY_KEYS.find(({ pattern }) => pattern.test(name))?.key;
}

/** Whether a key bears on the runs of every scheme. */
export function affectsSetup(name: string): boolean {
  return affectsTimeline(name) || replayKeyFor(name) !== undefined;
}

/** A value apart from its spelling, so that 1M and 1000k are one run. */
function meaningOf(key: Key | undefined, text: string): string {
  const value = key?.type.parse(text);
  const isPlain = typeof value === 'number' || typeof value === 'boolean';
  const isNumbers = typeof value === 'object' && value !== null && Object.values(value).length > 0;
  return isPlain || (isNumbers && Object.values(value).every(Number.isFinite)) ? JSON.stringify(value) : `"${text}"`;
}

export class Fingerprinter {
  private readonly timelines = new Map<string, string>();

  constructor(
    private readonly code: string,
    private readonly files: FileDigests,
  ) {}

  timeline(settings: Settings): string {
    const values = Object.entries(settings.resolved()).filter(([name]) => affectsTimeline(name));
    // The folder decides which file a relative path names.
    const written = JSON.stringify(values.map(([name, text]) => [name, text, settings.entries.get(name)?.folder]));
    const digest = this.timelines.get(written) ?? this.digestTimeline(settings, values);
    this.timelines.set(written, digest);
    return digest;
  }

  setup(timeline: string, settings: Settings): string {
    const values = Object.entries(settings.resolved()).flatMap(([name, text]) => {
      const key = replayKeyFor(name);
      if (!key) return [];
      if (key.type === pathType) return [[name, this.files.of(settings.path(name) ?? text)]];
      const meaning = meaningOf(key, text);
      const isDefault = key.name === name && key.default !== undefined && meaning === meaningOf(key, key.default);
      return isDefault ? [] : [[name, meaning]];
    });
    return digestOf([timeline, values]);
  }

  /** Also refuses parameters that a scheme does not accept. */
  schemes(pairing: Pairing, settings: Settings): unknown {
    return schemesOf(pairing).map(({ scheme, source }) => [scheme.name, source, readParameters(scheme, settings)]);
  }

  private digestTimeline(settings: Settings, values: readonly [string, string][]): string {
    const files = inputFiles(settings);
    const keys = lookUpKeys(
      values.map(([name]) => name),
      [],
    );
    const meanings = values.map(([name, text], i) => [
      name,
      name === traceKeys.file.name ? this.contentOf(settings.path(name) ?? text, files) : meaningOf(keys[i], text),
    ]);
    return digestOf([this.code, meanings, files.map((file) => this.files.of(file))]);
  }

  /** A trace counts by its content, wherever it lies: shards made on several machines then belong together. */
  private contentOf(trace: string, files: readonly string[]): unknown {
    if (trace === '-' || files.includes(trace)) return this.files.of(trace);
    return files.map((file) => relative(trace, file)).filter((name) => !name.startsWith('..'));
  }
}
