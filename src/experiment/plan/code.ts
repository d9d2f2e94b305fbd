/** Which of waycache's code a run depends on. An edit to any other code, or to a comment, leaves the run as it is. */
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { InputError } from '../../errors.js';
import type { Scheme } from '../../plugin/define.js';
import { MODULE_FOLDER } from '../../python/interpreter.js';
import type * as Registry from '../../schemes/registry.js';
import { traceKeys } from '../../settings/keys/trace.js';
import type { Settings } from '../../settings/settings.js';
import { findPackage, shipped } from '../../util/package.js';
import { CodeModules } from './code-modules.js';
import { digestOf, stampOf } from './digest.js';

const TIMELINE = ['scenario/build.js'];
/** Only a scenario without a trace uses it. */
const SIMULATION = 'one/scenario.js';
const REPLAY = ['replay/replay.js', 'replay/config.js', 'replay/needs.js', 'plugin/index.js'];
const ROUTING = ['experiment/pool/route.js', 'one/routing/routers/index.js', 'plugin/index.js'];
const REGISTRY = 'schemes/registry.js';
/** What a plug-in may import of the built-in schemes. */
export const TOOLKIT = 'waycache/toolkit';
/** What runs a Python strategy: the engine's half, and the module. */
export const PYTHON = 'waycache/python';

/** The code behind one run, in the parts that can change on their own. The first release recorded no parts. */
export interface Build {
  readonly version: string;
  readonly timeline?: string;
  readonly replay?: string;
  /** The built-in ones among its strategy and its replacement, by name. */
  readonly schemes?: Readonly<Record<string, string>>;
}

/** Leaves the version out, since a release that changes nothing that a run uses should keep the run. */
export function digestOfBuild({ timeline, replay, schemes }: Build): string {
  return digestOf([timeline, replay, schemes]);
}

/** The digests under which a build journals a timeline and a setup, given their digests without any code. */
export function timelineUnder({ timeline }: Pick<Build, 'timeline'>, design: string): string {
  return digestOf([timeline, design]);
}

export function setupUnder({ timeline, replay }: Pick<Build, 'timeline' | 'replay'>, design: string): string {
  return digestOf([timeline, replay, design]);
}

function versionOf(specifier: string): unknown {
  const path = findPackage(specifier, shipped('.'));
  return path && (JSON.parse(readFileSync(path, 'utf8')) as { version?: string }).version;
}

function pythonModule(): string[] {
  const names = readdirSync(MODULE_FOLDER, { recursive: true, encoding: 'utf8' }).filter((name) =>
    name.endsWith('.py'),
  );
  return names.sort().map((name) => readFileSync(join(MODULE_FOLDER, name), 'utf8'));
}

export class Code {
  readonly replay: string;
  private readonly ofTraces: string;
  private readonly ofSimulations: string;
  private ofRouting: string | undefined;
  private readonly schemes = new Map<string, string>();
  /** The files' stamps when they were last read and found unchanged. */
  private confirmed: string | undefined;

  private constructor(private readonly modules: CodeModules) {
    this.replay = this.digest(REPLAY);
    this.ofTraces = this.digest(TIMELINE, SIMULATION);
    this.ofSimulations = this.digest(TIMELINE);
  }

  static async read(folder = shipped('dist')): Promise<Code> {
    const code = new Code(new CodeModules(folder));
    await code.findSchemes();
    code.schemes.set(TOOLKIT, code.digest(['schemes/public.js']));
    code.schemes.set(PYTHON, digestOf([code.digest(['python/python-file.js']), pythonModule()]));
    await code.modules.save();
    return code;
  }

  timeline(settings: Settings): string {
    return settings.resolved()[traceKeys.file.name] === undefined ? this.ofSimulations : this.ofTraces;
  }

  /** Takes the place of `replay` for routers, and covers the stock ones. */
  routing(): string {
    return (this.ofRouting ??= this.digest(ROUTING));
  }

  /** Of a built-in scheme: the file that exports it, and all that this imports. */
  scheme(name: string): string {
    return this.schemes.get(name) ?? this.digest([REGISTRY]);
  }

  /** Workers load their code late, and in a checkout it may have been built again by then. */
  confirm(): void {
    const { folder, known } = this.modules;
    const stamps = [...known.keys()].map((name) => stampOf(join(folder, name)).text).join();
    if (stamps === this.confirmed) return;
    const now = new CodeModules(folder);
    for (const [name, { tokens }] of known) {
      if (now.get(name)?.tokens === tokens) continue;
      const cause = "waycache's own code changed during the sweep; the runs that ended before that are kept";
      throw new InputError(cause, { file: join(folder, name) });
    }
    this.confirmed = stamps;
  }

  private digest(roots: readonly string[], unused?: string): string {
    const modules = this.modules.closure(roots, unused).flatMap((name) => this.modules.get(name) ?? []);
    const packages = [...new Set(modules.flatMap((module) => module.packages))];
    return digestOf([modules.map(({ tokens }) => tokens), packages.map(versionOf)]);
  }

  private async findSchemes(): Promise<void> {
    // The registry has loaded them all already.
    const load = (name: string): Promise<object> => import(pathToFileURL(join(this.modules.folder, name)).href);
    const { STRATEGIES, REPLACEMENTS } = (await load(REGISTRY)) as typeof Registry;
    const builtIn = new Set<unknown>([...STRATEGIES, ...REPLACEMENTS]);
    const homes = new Map<string, string[]>();
    for (const file of this.modules.closure([REGISTRY]).filter((name) => /^schemes\/.+\//.test(name))) {
      const exported = Object.values(await load(file)).filter((value): value is Scheme => builtIn.has(value));
      for (const { name } of exported) homes.set(name, [...(homes.get(name) ?? []), file]);
    }
    for (const [name, files] of homes) this.schemes.set(name, this.digest(files));
  }
}
