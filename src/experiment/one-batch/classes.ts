/** The routers and reports that a user supplies: by their files, or by their classes' names in a folder of plug-ins. */
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { InputError } from '../../errors.js';
import { isFolder } from '../../io/files.js';
import type { Scheme } from '../../plugin/define.js';
import type { Report } from '../../plugin/report.js';
import type { Router } from '../../plugin/router.js';
import type { Loaded } from '../../schemes/registry.js';
import { Settings } from '../../settings/settings.js';
import { looksLikeFile } from '../../util/looks-like-file.js';

const ENDINGS = ['.ts', '.mts', '.js', '.mjs', '.cts', '.cjs'];
const ROUTER_KEY = /^Group\d*\.router$/;
const REPORT_KEY = /^Report\.report\d+$/;

/** One run's settings, and where the classes that they name are found. */
export interface BatchRun {
  readonly settings: Settings;
  readonly classes: Classes;
  /** Whether the contacts come from `Trace.file`, and not from the scenario's movement. */
  readonly onTrace: boolean;
}

interface Source {
  readonly file: string;
  readonly className?: string;
}

/** Loads each file once. Groups that name the same one share a router, so that their hosts can learn from each other. */
export class Classes {
  private readonly loaded = new Map<string, Promise<Loaded<Scheme>>>();

  constructor(readonly folder?: string) {
    if (folder !== undefined && !isFolder(folder))
      throw new InputError(`${folder} is a file; name the folder that holds it`, { file: '--plugins' });
  }

  /** The file that stands for the class that a key names, if one does. `community.Rank` may be in a folder `community`. */
  sourceOf(settings: Settings, key: string): Source | undefined {
    const name = settings.text(key) ?? '';
    if (looksLikeFile(name)) return { file: settings.path(key)! };
    const { folder } = this;
    if (folder === undefined || !/^\w+(\.\w+)*$/.test(name)) return undefined;
    const className = name.split('.').at(-1)!;
    for (const stem of new Set([name, join(...name.split('.')), className])) {
      const files = ENDINGS.map((ending) => join(folder, stem + ending)).filter((file) => existsSync(file));
      if (files.length > 1) throw settings.fault(key, `both ${files[0]} and ${files[1]} could be this class; keep one`);
      if (files.length > 0) return { file: files[0], className };
    }
    return undefined;
  }

  /** How to supply a class that has not been found. */
  adviceFor(name: string, definer: string): string {
    const file = `${name.split('.').at(-1)}.ts`;
    const where = this.folder === undefined ? `as DIR/${file}, and add --plugins DIR` : `as ${join(this.folder, file)}`;
    return `to supply it, write it with ${definer} ${where} (see docs/routers.md)`;
  }

  /** A stock router, or a plug-in. */
  async router(settings: Settings, key: string): Promise<Loaded<Router>> {
    const { loadRouter } = await import('../../simulation/routers.js');
    const { file, className } = this.sourceOf(settings, key) ?? { file: settings.text(key)! };
    return this.once(`router ${file}`, () => loadRouter(file, { className }));
  }

  /** Undefined unless the key names a plug-in. */
  async report(settings: Settings, key: string): Promise<Loaded<Report> | undefined> {
    const source = this.sourceOf(settings, key);
    if (!source) return undefined;
    const { loadReport } = await import('./plugin-reports.js');
    return this.once(`report ${source.file}`, () => loadReport(source.file, source.className));
  }

  /** The plug-in that a key names, if it names one. */
  async pluginAt(settings: Settings, key: string): Promise<Loaded<Router | Report> | undefined> {
    if (REPORT_KEY.test(key)) return this.report(settings, key);
    return ROUTER_KEY.test(key) && this.sourceOf(settings, key) ? this.router(settings, key) : undefined;
  }

  /** In the ONE, `%%Group.router%%` gives a class's name. A plug-in's path would put its reports in other folders. */
  async withNames(settings: Settings): Promise<Settings> {
    const entries = new Map(settings.entries);
    for (const [name, entry] of settings.entries) {
      let { value } = entry;
      for (const [whole, key] of settings.text(name)?.matchAll(/%%(.+?)(?:%%|$)/g) ?? []) {
        const plugin = looksLikeFile(settings.text(key) ?? '') ? await this.pluginAt(settings, key) : undefined;
        if (plugin) value = value.replaceAll(whole, () => plugin.scheme.name);
      }
      entries.set(name, { ...entry, value });
    }
    return new Settings(entries, settings.run);
  }

  private once<T extends Scheme>(id: string, load: () => Promise<Loaded<T>>): Promise<Loaded<T>> {
    if (!this.loaded.has(id)) this.loaded.set(id, load());
    return this.loaded.get(id) as Promise<Loaded<T>>;
  }
}
