/** Turns the names, paths and objects that a user gave into pairs of a strategy and a replacement. */
import { InputError } from '../../errors.js';
import { ROUTERS } from '../../one/routing/routers/index.js';
import { OWN_REPLACEMENT, type Replacement, type Scheme, type Strategy } from '../../plugin/define.js';
import { keysOf } from '../../plugin/keys.js';
import type { Router } from '../../plugin/router.js';
import type { PythonFile } from '../../python/python-file.js';
import type { Key } from '../../settings/key.js';
import type { PluginFile } from '../../schemes/plugin-file.js';
import { guarded, type Kind } from '../../schemes/plugin-guard.js';
import { loadReplacement, loadStrategy, REPLACEMENTS, STRATEGIES, type Loaded } from '../../schemes/registry.js';
import { loadRouter, routerKeys } from '../routers.js';
import { unrepeatable, type FileDigests } from './digest.js';
import type { Chosen, Pairing, Point } from './model.js';

const ALL = 'all';
const DEFAULT_REPLACEMENT = 'lru';
/** Shows how much of a scheme's gain the plainest counting policy would give anyway. */
const CONTROL = { strategy: 'lce', replacement: 'lfu' };

type Loader<S extends Scheme> = (nameOrPath: string) => Promise<Loaded<S, PluginFile | PythonFile>>;

/** The schemes of one kind. Each is loaded once. */
class SchemeLookup<S extends Strategy | Replacement | Router> {
  readonly loaded = new Map<string | S, Omit<Chosen<S>, 'required'>>();

  constructor(
    private readonly kind: Kind | 'router',
    private readonly builtIn: readonly S[],
    private readonly load: Loader<S>,
    private readonly files: FileDigests,
  ) {}

  async take(choice: string | S, required: boolean): Promise<Chosen<S>> {
    const loaded = this.loaded.get(choice) ?? (await this.open(choice));
    this.loaded.set(choice, loaded);
    return { ...loaded, required };
  }

  async takeEach(choices: readonly (string | S)[]): Promise<Chosen<S>[]> {
    if (choices.length === 0) throw new InputError('name at least one', { file: `--${this.kind}` });
    const byName = new Map<string, Chosen<S>>();
    for (const choice of choices) {
      for (const one of choice === ALL ? this.builtIn.map(({ name }) => name) : [choice]) {
        const chosen = await this.take(one, choices.includes(one));
        const { name } = chosen.scheme;
        const namesake = byName.get(name);
        // A plug-in that is older than a built-in scheme of its name takes that one's place in `all`.
        if (namesake?.required && !chosen.required) continue;
        if (namesake?.required && (namesake.spec ?? namesake.scheme) !== (chosen.spec ?? chosen.scheme)) {
          throw new InputError(`two schemes are named ${name}; give each a name of its own`, {
            file: `--${this.kind}`,
          });
        }
        byName.set(name, chosen);
      }
    }
    return [...byName.values()];
  }

  private async open(choice: string | S): Promise<Omit<Chosen<S>, 'required'>> {
    // An object may close over anything, so its results are never reused.
    if (typeof choice !== 'string') {
      const scheme = this.kind === 'router' ? choice : (guarded(choice as Strategy, this.kind) as S);
      return { scheme, imports: [], source: [unrepeatable()] };
    }
    const { scheme, spec, file } = await this.load(choice);
    if (!file) return { scheme, spec, imports: [], source: [] };
    const { bytes, imports } = file;
    const usesToolkit = 'usesToolkit' in file && file.usesToolkit;
    const source = [this.files.pin(spec, bytes), ...imports.map((path) => this.files.of(path))];
    return { scheme, spec, text: bytes.toString(), imports, source, usesToolkit };
  }
}

export class SchemeChooser {
  private readonly strategies: SchemeLookup<Strategy>;
  private readonly replacements: SchemeLookup<Replacement>;
  private readonly routers: SchemeLookup<Router>;

  constructor(files: FileDigests) {
    this.strategies = new SchemeLookup('strategy', STRATEGIES, loadStrategy, files);
    this.replacements = new SchemeLookup('replacement', REPLACEMENTS, loadReplacement, files);
    this.routers = new SchemeLookup(
      'router',
      ROUTERS.filter(({ name }) => name !== 'PassiveRouter'),
      loadRouter,
      files,
    );
  }

  async pairings(point: Pick<Point, 'strategies' | 'replacements' | 'routers'>): Promise<Pairing[]> {
    const { strategies = [ALL], replacements, routers } = point;
    if (routers && (point.strategies ?? replacements)) {
      throw new InputError('routers run in place of --strategy and --replacement; give one kind', { file: '--router' });
    }
    if (routers) return (await this.routers.takeEach(routers)).map((strategy) => ({ strategy }));
    const overriding = replacements && (await this.replacements.takeEach(replacements));
    const pairings: Pairing[] = [];
    for (const strategy of await this.strategies.takeEach(strategies)) {
      const name = strategy.scheme.replacement ?? DEFAULT_REPLACEMENT;
      if (overriding) pairings.push(...overriding.map((replacement) => ({ strategy, replacement })));
      else if (name === OWN_REPLACEMENT) pairings.push({ strategy });
      else pairings.push({ strategy, replacement: await this.replacements.take(name, strategy.required) });
      if (!overriding && strategies.includes(ALL) && strategy.scheme.name === CONTROL.strategy) {
        pairings.push({
          strategy,
          replacement: await this.replacements.take(CONTROL.replacement, false),
          isControl: true,
        });
      }
    }
    return pairings;
  }

  /** The keys of every built-in scheme, and of the plug-ins chosen so far. */
  keys(): Key[] {
    const loaded = [...this.strategies.loaded.values(), ...this.replacements.loaded.values()];
    const schemes = new Set<Scheme>([...loaded.map(({ scheme }) => scheme), ...STRATEGIES, ...REPLACEMENTS]);
    const routers = [...this.routers.loaded.values()].flatMap(({ scheme }) => routerKeys(scheme));
    return [...[...schemes].flatMap((scheme) => keysOf(scheme)), ...routers];
  }
}

export function schemesOf({ strategy, replacement }: Pairing): Chosen<Scheme>[] {
  return replacement ? [strategy, replacement] : [strategy];
}

/** The names of the keys that these pairings read. */
export function parameterNames(pairings: readonly Pairing[]): string[] {
  const schemes = new Set(pairings.flatMap(schemesOf).map(({ scheme }) => scheme));
  return [...schemes].flatMap((scheme) => keysOf(scheme).map(({ name }) => name));
}
