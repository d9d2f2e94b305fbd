/** Loads a user's scheme from a file, with no build step. */
import { existsSync, readFileSync, statSync } from 'node:fs';
import { resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { blamePath, InputError, messageOf, type Place } from '../errors.js';
import * as api from '../plugin/index.js';
import type { LoadOptions, PluginSource } from '../plugin/source.js';
import { isPython } from '../python/python-file.js';
import { didYouMean } from '../util/suggest.js';
import { ModuleLoader } from './module-loader.js';
import * as toolkit from './public.js';

function isFile(path: string): boolean {
  return existsSync(path) && statSync(path).isFile();
}

/** Undefined if it takes longer. */
function within<T>(milliseconds: number, promise: Promise<T>): Promise<T | undefined> {
  return new Promise((resolve) => {
    const timer = setTimeout(() => resolve(undefined), milliseconds);
    void promise.then(resolve).finally(() => clearTimeout(timer));
  });
}

export class PluginFile implements PluginSource {
  readonly bytes: Buffer;
  private readonly path: string;
  private loader: ModuleLoader | undefined;

  /** `text` takes the place of what the file holds now. */
  constructor(
    private readonly file: string,
    text?: string,
  ) {
    const path = (this.path = resolve(file));
    if (text === undefined && !isFile(path)) throw new InputError('no such plug-in file', { file });
    if (isPython(file))
      throw new InputError('only a strategy can be written in Python; give it to --strategy', { file });
    try {
      this.bytes = text === undefined ? readFileSync(path) : Buffer.from(text);
    } catch (error) {
      throw blamePath(error, file);
    }
  }

  get opened(): ReadonlyMap<string, string> {
    return this.loader?.opened ?? new Map<string, string>();
  }

  async importDefault(onWait?: LoadOptions['onWait']): Promise<unknown> {
    const loading = this.evaluate();
    let seconds = 0;
    const isLoaded = loading.then(
      () => true,
      () => true,
    );
    while (onWait && !(await within(1000, isLoaded))) onWait(++seconds);
    return loading;
  }

  /**
   * One of our modules, which refuses a name that is imported from it and that it lacks, where jiti would give undefined.
   * Only a look-up that misses gets as far as the prototype, so the others pay nothing.
   */
  private offer(specifier: string, exports: object): object {
    const lists = new RegExp(String.raw`\bimport\s*\{([^}]*)\}\s*from\s*['"]${specifier}['"]`, 'g');
    const isImported = (name: string): boolean =>
      [...this.loader!.texts.values()]
        .flatMap((text) => [...text.matchAll(lists)].flatMap(([, list]) => list.split(',')))
        .some((item) => item.trim().split(/\s/)[0] === name);
    const get = (plain: object, name: string | symbol): unknown => {
      if (typeof name !== 'string' || !isImported(name)) return Reflect.get(plain, name);
      throw new Error(`${specifier} does not export ${name}${didYouMean(name, Object.keys(exports))}`);
    };
    return Object.setPrototypeOf({ ...exports }, new Proxy({}, { get })) as object;
  }

  private async evaluate(): Promise<unknown> {
    const { createJiti } = await import('jiti');
    const provided = {
      waycache: this.offer('waycache', api),
      'waycache/toolkit': this.offer('waycache/toolkit', toolkit),
    };
    this.loader = new ModuleLoader(createJiti, provided);
    try {
      const loaded = (await this.loader.evaluate(this.path, this.bytes.toString())) as { default?: unknown };
      return loaded.default ?? (this.path.endsWith('.cjs') ? loaded : undefined);
    } catch (error) {
      const cause = messageOf(error).split('\n')[0].trim();
      throw new InputError(
        `the plug-in does not load: ${cause}`,
        error instanceof Error ? this.locate(error) : { file: this.file },
      );
    }
  }

  /** Where a name is defined or called, or where an error points, in the plug-in or in a file that it imports. */
  locate(what: string | Error): Place {
    for (const [path, text] of this.loader?.texts ?? []) {
      const line = typeof what === 'string' ? lineNaming(what, text) : lineBlamed(what, path);
      if (line) return { file: path === this.path ? this.file : path, line };
    }
    return { file: this.file };
  }
}

/** The line that defines a name, or else the first that has it outside a comment. */
function lineNaming(name: string, text: string): number | undefined {
  const word = name.replace(/[^\w]/g, '\\$&');
  const lines = text.split('\n').map((line) => line.replace(/^\s*(\/\*|\*).*|\/\/.*/, ''));
  const patterns = [
    String.raw`async\s+(function\s+)?${word}\b|\b${word}\s*[:=]\s*async\b`,
    String.raw`\b${word}\s*[(:=<]`,
    String.raw`\b${word}\b`,
  ];
  return patterns.map((pattern) => lines.findIndex((line) => new RegExp(pattern).test(line)) + 1).find(Boolean);
}

function lineBlamed({ message, stack }: Error, path: string): number | undefined {
  const after = [path, pathToFileURL(path).href]
    .map((name) => `${message}\n${stack}`.split(`${name}:`)[1])
    .find(Boolean);
  return Number(/^\d+/.exec(after ?? '')?.[0]) || undefined;
}
