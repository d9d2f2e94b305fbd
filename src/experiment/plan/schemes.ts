/** Turns the names, paths and objects that a user gave into contenders. */
import { existsSync, statSync } from 'node:fs';
import { InputError } from '../../errors.js';
import { OWN_REPLACEMENT, type Scheme, type Strategy } from '../../plugin/define.js';
import { keysOf } from '../../plugin/keys.js';
import { guarded } from '../../schemes/plugin-guard.js';
import { REPLACEMENTS, STRATEGIES } from '../../schemes/registry.js';
import type { Key } from '../../settings/key.js';
import { caching } from '../../simulation/caching.js';
import { simulationOf } from '../../simulation/kinds.js';
import type { Role, Simulation } from '../../simulation/simulation.js';
import { sha256 } from '../../util/sha256.js';
import type { PlannedRow } from '../folder/manifest.js';
import { FileDigests } from '../identity/digest.js';
import type { Chosen, Contender, Point } from './model.js';

const ALL = 'all';
const DEFAULT_REPLACEMENT = 'lru';
/** Shows how much of a scheme's gain the plainest counting policy would give anyway. */
const CONTROL = { strategy: 'lce', replacement: 'lfu' };

type Choice = string | Scheme;

export interface LoadingOptions {
  /** A plug-in that takes more seconds than this to load is refused. */
  readonly runTimeout?: number;
  /** Hears each second of a plug-in that is still loading. */
  readonly onLoading?: (file: string) => void;
}

const isFile = (path: string): boolean => existsSync(path) && statSync(path).isFile();

/** Reads `lce/lfu` and `./mine.ts/lfu`. A path alone stays whole. */
export function splitPair(choice: string): [strategy: string, replacement?: string] {
  if (isFile(choice)) return [choice];
  for (const { index } of choice.matchAll(/\//g)) {
    const strategy = choice.slice(0, index);
    const isKnown = strategy === ALL || STRATEGIES.some(({ name }) => name === strategy);
    if (isKnown || isFile(strategy)) return [strategy, choice.slice(index + 1)];
  }
  const [, strategy, replacement] = /^([\w-]+)\/([\w-]+)$/.exec(choice) ?? [];
  return strategy === undefined ? [choice] : [strategy, replacement];
}

async function builtIn(role: Role): Promise<readonly Scheme[]> {
  if (role !== 'router') return role === 'strategy' ? STRATEGIES : REPLACEMENTS;
  const { ROUTERS } = await import('../../one/routing/routers/index.js');
  return ROUTERS.filter(({ name }) => name !== 'PassiveRouter');
}

/** The cells of a contender's rows. A router has no replacement. */
export function namesOf({ simulation, schemes }: Contender): Pick<PlannedRow, 'strategy' | 'replacement'> {
  const [strategy, replacement = simulation.roles.length > 1 ? OWN_REPLACEMENT : ''] = schemes.map(
    ({ scheme }) => scheme.name,
  );
  return { strategy, replacement };
}

/** One of each. A contender that was asked for by name takes the place of one that `all` brought. */
function distinct(contenders: readonly Contender[]): Contender[] {
  const named = contenders.flatMap(({ schemes }) => schemes.filter(({ required }) => required));
  const namesakeOf = ({ role, scheme, spec }: Chosen): Chosen | undefined =>
    named.find(
      (other) =>
        other.role === role && other.scheme.name === scheme.name && (other.spec ?? other.scheme) !== (spec ?? scheme),
    );
  const twice = named.find(namesakeOf);
  if (twice) {
    const cause = `two schemes are named ${twice.scheme.name}; give each a name of its own`;
    throw new InputError(cause, { file: `--${twice.role}` });
  }
  const byName = new Map<string, Contender>();
  for (const contender of contenders) {
    const name = JSON.stringify(namesOf(contender));
    // A plug-in that is older than a built-in scheme of its name takes that one's place in `all`.
    if (contender.schemes.some(namesakeOf)) continue;
    if (!byName.has(name) || (contender.schemes[0].required && !contender.isControl)) byName.set(name, contender);
  }
  return [...byName.values()];
}

/** Loads each scheme once, however many points name it. */
export class SchemeChooser {
  readonly files = new FileDigests();
  private readonly loaded = new Map<Role, Map<Choice, Omit<Chosen, 'required'>>>();
  private readonly ownKeys: Key[] = [];

  constructor(private readonly options: LoadingOptions = {}) {}

  async contenders(point: Pick<Point, 'strategies' | 'replacements' | 'routers'>): Promise<Contender[]> {
    const { strategies = [ALL], replacements, routers } = point;
    if (routers && (point.strategies ?? replacements)) {
      throw new InputError('routers run in place of --strategy and --replacement; give one kind', { file: '--router' });
    }
    if (routers) {
      const simulation = await simulationOf('routing');
      const chosen = await this.takeEach(simulation, 'router', routers);
      return distinct(chosen.map((router) => ({ simulation, schemes: [router] })));
    }
    if (strategies.length === 0) throw new InputError('name at least one', { file: '--strategy' });
    const contenders: Contender[] = [];
    for (const choice of strategies) {
      const [given, own] = typeof choice === 'string' ? splitPair(choice) : [choice];
      const policies = own === undefined ? replacements : [own];
      for (const strategy of await this.takeEach(caching, 'strategy', [given])) {
        contenders.push(...(await this.paired(strategy, policies)));
        if (policies || given !== ALL || strategy.scheme.name !== CONTROL.strategy) continue;
        const [control] = await this.paired(strategy, [CONTROL.replacement]);
        contenders.push({ ...control, isControl: true });
      }
    }
    return distinct(contenders);
  }

  /** The keys of every built-in strategy and policy, and of the other schemes chosen so far. */
  keys(): Key[] {
    return [...this.ownKeys, ...[...STRATEGIES, ...REPLACEMENTS].flatMap((scheme) => keysOf(scheme))];
  }

  /** A strategy with each of some policies. `own` is the strategy's usual one. */
  private async paired(strategy: Chosen, policies: readonly Choice[] = [OWN_REPLACEMENT]): Promise<Contender[]> {
    if (policies.length === 0) throw new InputError('name at least one', { file: '--replacement' });
    const usual = (strategy.scheme as Strategy).replacement ?? DEFAULT_REPLACEMENT;
    const pairs: Chosen[][] = [];
    for (const policy of policies) {
      if (policy !== OWN_REPLACEMENT) {
        for (const replacement of await this.takeEach(caching, 'replacement', [policy]))
          pairs.push([strategy, replacement]);
      } else if (usual === OWN_REPLACEMENT) pairs.push([strategy]);
      else pairs.push([strategy, await this.take(caching, 'replacement', usual, strategy.required)]);
    }
    return pairs.map((schemes) => ({ simulation: caching, schemes }));
  }

  private async takeEach(simulation: Simulation, role: Role, choices: readonly Choice[]): Promise<Chosen[]> {
    if (choices.length === 0) throw new InputError('name at least one', { file: `--${role}` });
    const chosen: Chosen[] = [];
    for (const choice of choices) {
      const each = choice === ALL ? (await builtIn(role)).map(({ name }) => name) : [choice];
      for (const one of each) chosen.push(await this.take(simulation, role, one, choice !== ALL));
    }
    return chosen;
  }

  private async take(simulation: Simulation, role: Role, choice: Choice, required: boolean): Promise<Chosen> {
    const known = this.loaded.get(role) ?? new Map<Choice, Omit<Chosen, 'required'>>();
    this.loaded.set(role, known);
    if (!known.has(choice)) {
      const loaded = await this.load(simulation, role, choice);
      known.set(choice, loaded);
      this.ownKeys.push(...simulation.keysOf(loaded.scheme));
    }
    return { ...known.get(choice)!, required };
  }

  private async load(simulation: Simulation, role: Role, choice: Choice): Promise<Omit<Chosen, 'required'>> {
    if (typeof choice !== 'string')
      return { role, scheme: role === 'router' ? choice : guarded(choice as Strategy, role) };
    const onWait = (seconds: number): void => this.waitFor(choice, seconds);
    const { scheme, spec, file } = await simulation.load(role, choice, { onWait });
    if (!file) return { role, scheme, spec };
    const digest = this.files.adopt(spec, sha256(file.bytes));
    const opened = new Map(file.opened);
    for (const [path, own] of opened) this.files.adopt(path, own);
    return { role, scheme, spec, plugin: { text: file.bytes.toString(), digest, opened, versions: file.versions } };
  }

  private waitFor(file: string, seconds: number): void {
    const { runTimeout = Infinity, onLoading } = this.options;
    if (seconds < runTimeout) return onLoading?.(file);
    const advice = "a file's top level runs whenever it is loaded, so move long work, such as training, out of it";
    throw new InputError(`--run-timeout stopped this after ${seconds} s of loading; ${advice}`, { file });
  }
}

/** The names of the keys that these contenders read. */
export function parameterNames(contenders: readonly Contender[]): string[] {
  const schemes = new Set(contenders.flatMap(({ schemes: own }) => own.map(({ scheme }) => scheme)));
  return [...schemes].flatMap((scheme) => keysOf(scheme).map(({ name }) => name));
}
