/** What decides a timeline, a setup and a run. Whatever is left out here is free to differ between two equal runs. */
import { relative } from 'node:path';
import { affectsRouting, eventFiles } from '../../one/replay/dependence.js';
import { readParameters } from '../../plugin/keys.js';
import { declaredFiles } from '../../schemes/declared-files.js';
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

/** A digest, and the files whose contents it covers. */
export interface Fingerprint {
  readonly digest: string;
  readonly files: readonly string[];
}

export class Fingerprinter {
  private readonly timelines = new Map<string, Fingerprint>();

  /** With the digest of its `code`, these are the first release's digests, by which its runs are still found. */
  constructor(
    private readonly files: FileDigests,
    private readonly code = '',
  ) {}

  timeline(settings: Settings, shapes = affectsTimeline): Fingerprint {
    const values = Object.entries(settings.resolved()).filter(([name]) => shapes(name));
    // The folder decides which file a relative path names.
    const written = JSON.stringify(values.map(([name, text]) => [name, text, settings.entries.get(name)?.folder]));
    const fingerprint = this.timelines.get(written) ?? this.digestTimeline(settings, values);
    this.timelines.set(written, fingerprint);
    return fingerprint;
  }

  setup(timeline: string, settings: Settings): Fingerprint {
    const files: string[] = [];
    const values = Object.entries(settings.resolved()).flatMap(([name, text]) => {
      const key = replayKeyFor(name);
      if (!key) return [];
      if (key.type === pathType) {
        const path = settings.path(name) ?? text;
        files.push(path);
        return [[name, this.files.of(path)]];
      }
      const meaning = meaningOf(key, text);
      const isDefault = key.name === name && key.default !== undefined && meaning === meaningOf(key, key.default);
      return isDefault ? [] : [[name, meaning]];
    });
    return { digest: digestOf([timeline, values]), files };
  }

  /** The setup of routers' runs. */
  routing(timeline: string, settings: Settings): Fingerprint {
    const values = Object.entries(settings.resolved()).filter(([name]) => affectsRouting(name, settings));
    const keys = lookUpKeys(
      values.map(([name]) => name),
      [],
    );
    const meanings = values.map(([name, text], i) => [name, meaningOf(keys[i], text)]);
    const files = eventFiles(settings);
    return { digest: digestOf(['routing', timeline, meanings, files.map((file) => this.files.of(file))]), files };
  }

  /** Also refuses parameters that a scheme does not accept. */
  schemes(pairing: Pairing, settings: Settings): { meaning: unknown; files: string[] } {
    const files: string[] = [];
    const meaning = schemesOf(pairing).map(({ scheme, spec, source, imports }) => {
      const params = readParameters(scheme, settings);
      const declared = declaredFiles(scheme, params, spec);
      for (const path of [...imports, ...declared]) files.push(path);
      return [scheme.name, [...source, ...declared.map((path) => this.files.of(path))], params];
    });
    return { meaning, files };
  }

  private digestTimeline(settings: Settings, values: readonly [string, string][]): Fingerprint {
    const files = inputFiles(settings);
    const keys = lookUpKeys(
      values.map(([name]) => name),
      [],
    );
    const meanings = values.map(([name, text], i) => [
      name,
      name === traceKeys.file.name ? this.contentOf(settings.path(name) ?? text, files) : meaningOf(keys[i], text),
    ]);
    return { digest: digestOf([this.code, meanings, files.map((file) => this.files.of(file))]), files };
  }

  /** A trace counts by its content, wherever it lies: shards made on several machines then belong together. */
  private contentOf(trace: string, files: readonly string[]): unknown {
    if (trace === '-' || files.includes(trace)) return this.files.of(trace);
    return files.map((file) => relative(trace, file)).filter((name) => !name.startsWith('..'));
  }
}
