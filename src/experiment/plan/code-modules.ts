/** waycache's own built modules: what each says apart from its comments and its layout, and what it imports. */
import { readFileSync } from 'node:fs';
import { createRequire, isBuiltin } from 'node:module';
import { join, posix } from 'node:path';
import type * as Acorn from 'acorn';
import { writeAtomically } from '../../io/atomic.js';
import { digestOf } from './digest.js';

/** Splitting the whole build into tokens takes longer than a small run, so the result is kept beside it. */
const CACHE_FILE = 'code-digests.json';
const OWN_MODULE = /^\.\.?\/.*\.js$/;

export interface CodeModule {
  /** The digest of the file as it is, which tells whether the rest still holds. */
  readonly bytes: string;
  readonly tokens: string;
  /** Modules by their path in the build, lazy ones and workers included. */
  readonly imports: readonly string[];
  readonly packages: readonly string[];
}

function analyse(name: string, text: string): CodeModule {
  const { tokenizer, tokTypes } = createRequire(import.meta.url)('acorn') as typeof Acorn;
  const [words, imports, packages]: string[][] = [[], [], []];
  for (const { type, start, end } of tokenizer(text, { ecmaVersion: 'latest', sourceType: 'module' })) {
    const literal = type === tokTypes.string ? text.slice(start + 1, end - 1) : '';
    if (OWN_MODULE.test(literal)) imports.push(posix.join(posix.dirname(name), literal));
    else if (literal && !isBuiltin(literal) && /( from| import|import \()$/.test(` ${words.slice(-2).join(' ')}`)) {
      packages.push(literal);
    }
    words.push(text.slice(start, end));
  }
  return { bytes: digestOf(text), tokens: digestOf(words), imports, packages };
}

function readCache(path: string): Record<string, CodeModule | undefined> {
  try {
    return JSON.parse(readFileSync(path, 'utf8')) as Record<string, CodeModule>;
  } catch {
    return {};
  }
}

export class CodeModules {
  /** Those that have been read. */
  readonly known = new Map<string, CodeModule>();
  private readonly cached: Record<string, CodeModule | undefined>;

  constructor(readonly folder: string) {
    this.cached = readCache(join(folder, CACHE_FILE));
  }

  /** Undefined if there is no such file. */
  get(name: string): CodeModule | undefined {
    if (this.known.has(name)) return this.known.get(name);
    let text: string;
    try {
      text = readFileSync(join(this.folder, name), 'utf8');
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code === 'ENOENT') return undefined;
      throw error;
    }
    const cached = this.cached[name];
    const module = cached?.bytes === digestOf(text) ? cached : analyse(name, text);
    this.known.set(name, module);
    return module;
  }

  /** These modules, and all that they import without passing through `unused`. */
  closure(roots: readonly string[], unused?: string): string[] {
    const names = new Set(roots);
    for (const name of names) for (const next of this.get(name)?.imports ?? []) if (next !== unused) names.add(next);
    return [...names].sort();
  }

  /** An installation that cannot be written to merely does the work again. */
  async save(): Promise<void> {
    if ([...this.known].every(([name, module]) => module === this.cached[name])) return;
    const all = Object.assign(this.cached, Object.fromEntries(this.known));
    await writeAtomically(join(this.folder, CACHE_FILE), JSON.stringify(all)).catch(() => undefined);
  }
}
