/** Loads a user's scheme from a file, with no build step. */
import { existsSync, readFileSync, statSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import { InputError, messageOf } from '../errors.js';
import * as api from '../plugin/index.js';
import * as toolkit from './public.js';

const RELATIVE_IMPORT = /\b(?:from|import|require)\s*\(?\s*['"](\.\.?\/[^'"]+)['"]/g;
const ENDINGS = ['', '.ts', '.js', '.mjs', '.mts', '.json', '/index.ts', '/index.js'];

export function looksLikeFile(spec: string): boolean {
  return /[/\\]|\.[cm]?[jt]s$/.test(spec);
}

function isFile(path: string): boolean {
  return existsSync(path) && statSync(path).isFile();
}

/** A plug-in's file and all that it imports by a relative path, so that a change to any of them is noticed. */
export function sourcesOf(entry: string): string[] {
  const sources = new Set([entry]);
  for (const file of sources) {
    for (const [, specifier] of readFileSync(file, 'utf8').matchAll(RELATIVE_IMPORT)) {
      const base = resolve(dirname(file), specifier);
      const found = [...ENDINGS.map((ending) => base + ending), base.replace(/js$/, 'ts')].find(isFile);
      if (found) sources.add(found);
    }
  }
  return [...sources];
}

/** The line of `path` that an error's message or stack points at. */
function lineIn(path: string, error: unknown): number | undefined {
  const text = error instanceof Error ? `${error.message}\n${error.stack}` : '';
  const line = text.split(`${path}:`)[1]?.match(/^\d+/);
  return line ? Number(line[0]) : undefined;
}

/** The default export of a TypeScript or JavaScript file. */
export async function importDefault(file: string): Promise<unknown> {
  const path = resolve(file);
  if (!isFile(path)) throw new InputError('no such plug-in file', { file });
  const { createJiti } = await import('jiti');
  // The plug-in may live where waycache is not installed, so its import of "waycache" is answered from here. With
  // interopDefault, each use of an imported value would go through a proxy, which makes a hot loop 20 times slower.
  const jiti = createJiti(import.meta.url, {
    interopDefault: false,
    moduleCache: false,
    virtualModules: { waycache: api, 'waycache/toolkit': toolkit },
  });
  try {
    const loaded = await jiti.evalModule(readFileSync(path, 'utf8'), {
      filename: path,
      async: true,
      forceTranspile: true,
    });
    return (loaded as { default?: unknown }).default ?? (file.endsWith('.cjs') ? loaded : undefined);
  } catch (error) {
    const cause = messageOf(error).split('\n')[0].trim();
    throw new InputError(`the plug-in does not load: ${cause}`, { file, line: lineIn(path, error) });
  }
}
