/** Loads a user's scheme from a file, with no build step. */
import { existsSync, readFileSync, statSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { blamePath, InputError, messageOf, type Place } from '../errors.js';
import * as api from '../plugin/index.js';
import { isPython } from '../python/python-file.js';
import { findPackage } from '../util/package.js';
import * as toolkit from './public.js';

const IMPORT = /\b(?:from|import|require)\s*\(?\s*['"]([^'"\n]+)['"]/g;
const ENDINGS = ['', '.ts', '.js', '.mjs', '.mts', '.json', '/index.ts', '/index.js'];
const TOOLKIT = 'waycache/toolkit';

function isFile(path: string): boolean {
  return existsSync(path) && statSync(path).isFile();
}

export class PluginFile {
  readonly bytes: Buffer;
  /** The files that it imports by a path, and the `package.json` of each package, so that a change to any is noticed. */
  readonly imports: readonly string[];
  readonly usesToolkit: boolean = false;
  private readonly path: string;
  private readonly texts = new Map<string, string>();

  /** `text` takes the place of what the file holds now. */
  constructor(
    private readonly file: string,
    text?: string,
  ) {
    const path = (this.path = resolve(file));
    if (text === undefined && !isFile(path)) throw new InputError('no such plug-in file', { file });
    if (isPython(file))
      throw new InputError('only a strategy can be written in Python; give it to --strategy', { file });
    const packages = new Set<string>();
    try {
      this.bytes = text === undefined ? readFileSync(path) : Buffer.from(text);
    } catch (error) {
      throw blamePath(error, file);
    }
    for (const [importer, source] of this.texts.set(path, this.bytes.toString())) {
      for (const [, specifier] of source.matchAll(IMPORT)) {
        const base = resolve(dirname(importer), specifier);
        if (specifier === TOOLKIT) this.usesToolkit = true;
        else if (/^\.{0,2}\//.test(specifier)) {
          const found = [...ENDINGS.map((ending) => base + ending), base.replace(/js$/, 'ts')].find(isFile);
          if (found && !this.texts.has(found)) this.texts.set(found, readFileSync(found, 'utf8'));
        } else if (specifier !== 'waycache') packages.add(findPackage(specifier, dirname(importer)) ?? '');
      }
    }
    this.imports = [...[...this.texts.keys()].slice(1), ...packages].filter(Boolean);
  }

  async importDefault(): Promise<unknown> {
    const { createJiti } = await import('jiti');
    // The plug-in may live where waycache is not installed, so its import of "waycache" is answered from here. With
    // interopDefault, each use of an imported value would go through a proxy, which makes a hot loop 20 times slower.
    const jiti = createJiti(import.meta.url, {
      interopDefault: false,
      moduleCache: false,
      virtualModules: { waycache: api, [TOOLKIT]: toolkit },
    });
    try {
      const loaded = await jiti.evalModule(this.bytes.toString(), {
        filename: this.path,
        async: true,
        forceTranspile: true,
      });
      return (loaded as { default?: unknown }).default ?? (this.path.endsWith('.cjs') ? loaded : undefined);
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
    for (const [path, text] of this.texts) {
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
