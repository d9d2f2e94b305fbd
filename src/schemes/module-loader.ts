/**
 * Runs a plug-in's modules, and knows which files it has opened. jiti finds and compiles them, but left to itself it hands
 * some to Node, which neither says what those import nor loads them again after an edit.
 */
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, sep } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import type { createJiti, Jiti, ModuleCache } from 'jiti';
import { findPackage } from '../util/package.js';
import { sha256 } from '../util/sha256.js';

const SCRIPT = /\.[cm]?[jt]sx?$/;
const isInstalled = (path: string): boolean => path.includes(`${sep}node_modules${sep}`);

/** What a plug-in loads through a `require` of its own making shows only here. */
const nodeCache = createRequire(import.meta.url).cache;
const loadedByNode = new Set<string>();

export class ModuleLoader {
  /** The text of each module, for finding a line in it. */
  readonly texts = new Map<string, string>();
  private readonly digests = new Map<string, string>();
  private readonly modules: ModuleCache = {};
  private readonly cachedBefore: ReadonlySet<string>;

  /** `provided` answers imports such as "waycache", which need not be installed where the plug-in lives. */
  constructor(
    private readonly create: typeof createJiti,
    private readonly provided: Readonly<Record<string, unknown>>,
  ) {
    for (const path of loadedByNode) delete nodeCache[path];
    this.cachedBefore = new Set(Object.keys(nodeCache));
  }

  /** The digest of each file that has been imported. An installed package counts by its `package.json`. */
  get opened(): ReadonlyMap<string, string> {
    for (const path of Object.keys(nodeCache)) {
      if (this.cachedBefore.has(path) || isInstalled(path) || this.digests.has(path)) continue;
      loadedByNode.add(path);
      this.read(path);
    }
    return this.digests;
  }

  /** Returns the module's exports, or a promise of them. CommonJS has to get what it requires at once. */
  evaluate(path: string, text: string, mayAwait = true): unknown {
    const isAsync = mayAwait && !/\.c[jt]s$/.test(path) && /\b(import|export)\b/.test(text);
    const found = (specifier: string): string | undefined => this.usersFile(jiti, specifier, path);
    // jiti asks here before it resolves an import itself.
    const virtualModules = new Proxy(this.provided, {
      has: (provided, specifier: string) => Object.hasOwn(provided, specifier) || found(specifier) !== undefined,
      get: (provided, specifier: string) =>
        Object.hasOwn(provided, specifier) ? provided[specifier] : this.load(found(specifier)!, isAsync),
    });
    // With interopDefault, each use of an imported value would go through a proxy, which makes a hot loop 20 times slower.
    const jiti: Jiti = this.create(path, { interopDefault: false, moduleCache: false, virtualModules });
    this.texts.set(path, text);
    return jiti.evalModule(text, { filename: path, async: isAsync, forceTranspile: true, cache: this.modules });
  }

  /** Undefined for what is left to jiti: a package, a file that is not code, or one that is not there. */
  private usersFile(jiti: Jiti, specifier: string, importer: string): string | undefined {
    const url = jiti.esmResolve(specifier, { try: true, parentURL: pathToFileURL(importer) });
    if (!url?.startsWith('file:')) return undefined;
    const path = fileURLToPath(url);
    const isPackage = isInstalled(path) && !/^[./#]/.test(specifier);
    if (!isPackage && (SCRIPT.test(path) || path.endsWith('.json'))) return path;
    this.read((isPackage && findPackage(specifier, dirname(importer))) || path);
    return undefined;
  }

  private load(path: string, mayAwait: boolean): unknown {
    if (this.modules[path]) return this.modules[path].exports;
    const text = this.read(path).toString();
    if (!path.endsWith('.json')) return this.evaluate(path, text, mayAwait);
    const value: unknown = JSON.parse(text.replace(/^\uFEFF/, ''));
    const isBare = typeof value === 'object' && value !== null && !('default' in value);
    return isBare ? Object.defineProperty(value, 'default', { value }) : value;
  }

  private read(path: string): Buffer {
    const bytes = readFileSync(path);
    this.digests.set(path, sha256(bytes));
    return bytes;
  }
}
