/**
 * Finds runs in a folder that has no `identityVersion`. Its digests left some inputs out, so they are not taken again: a
 * run is the same if that folder's manifest has a row with its labels, its settings and its files.
 */
import { existsSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import type { EntryOf } from '../folder/entry.js';
import { isOfStudies, type Manifest, type PlannedRow } from '../folder/manifest.js';
import { MANIFEST_FILE, NEXT_MANIFEST_FILE, OLDER_FOLDER, readHead, readManifest } from '../folder/manifest-file.js';
import { isPlace } from '../identity/identity.js';
import type { Plan, Run } from '../plan/model.js';
import { parameterNames } from '../plan/schemes.js';

function labelsOf({ strategy, replacement, seed, varied }: PlannedRow): string {
  return JSON.stringify([strategy, replacement, seed, Object.entries(varied).sort()]);
}

export class ReleasedPlan {
  readonly build: EntryOf<'build'>;
  private readonly rows: ReadonlyMap<string, PlannedRow>;
  private readonly inputs: ReadonlySet<string>;
  /** The folders that have since lost one of the inputs. */
  private readonly thinned: ReadonlySet<string>;
  /** This plan's rows, of which several may share a run. */
  private readonly rowsNow = new Map<string, PlannedRow[]>();

  constructor(
    private readonly then: Manifest,
    private readonly plan: Plan,
  ) {
    this.build = { kind: 'build', digest: then.code, version: then.version };
    this.rows = new Map(then.rows.map((row) => [labelsOf(row), row]));
    this.inputs = new Set(then.inputs.map(({ path, sha256 }) => `${basename(path)} ${sha256}`));
    const gone = then.inputs.filter(({ path }) => !existsSync(path) && !this.isStillRead(path));
    this.thinned = new Set(gone.map(({ path }) => dirname(path)));
    for (const row of plan.manifest.rows) if (!this.rowsNow.get(row.run)?.push(row)) this.rowsNow.set(row.run, [row]);
  }

  rowOf(run: Run): PlannedRow | undefined {
    const [row] = (this.rowsNow.get(run.digest) ?? []).flatMap((now) => this.rows.get(labelsOf(now)) ?? []);
    // A study's samples have the same labels whatever they drew.
    if (isOfStudies(this.then) && row?.varied.reading.startsWith('sample ')) return undefined;
    return row && this.hasSameSettings(run, row) && this.hasSameFiles(run) ? row : undefined;
  }

  private isStillRead(path: string): boolean {
    return this.plan.manifest.inputs.some((input) => basename(input.path) === basename(path));
  }

  private hasSameSettings(run: Run, row: PlannedRow): boolean {
    const { settings, simulation } = run;
    const [then, now] = [{ ...this.then.settings, ...row.varied }, settings.resolved()];
    const parameters = parameterNames([run]);
    const bears = (name: string): boolean =>
      simulation.partOf(name, settings) !== undefined || parameters.includes(name);
    // A reproduction or a sample sets keys that its manifest does not list. Its labels then stand for them.
    const listsAll = !this.then.samples && !isOfStudies(this.then);
    return Object.keys({ ...then, ...now })
      .filter(bears)
      .every((name) => (name in then ? name in now && (isPlace(name) || then[name] === now[name]) : !listsAll));
  }

  private hasSameFiles({ timeline, files, schemes }: Run): boolean {
    if (schemes.some(({ spec }) => spec === undefined)) return false;
    const plugins = schemes.flatMap(({ spec, plugin }) => (plugin ? [spec!] : []));
    const isSame = (path: string): boolean => this.inputs.has(`${basename(path)} ${this.plan.files.known.get(path)}`);
    const isWhole = (path: string): boolean => !this.thinned.has(dirname(path));
    return [...timeline.files, ...files, ...plugins].every(isSame) && timeline.files.every(isWhole);
  }
}

export function releasedPlans(dir: string, plan: Plan): ReleasedPlan[] {
  return [dir, join(dir, OLDER_FOLDER)].flatMap((folder) =>
    [NEXT_MANIFEST_FILE, MANIFEST_FILE].flatMap((name) => {
      const head = readHead(folder, name);
      return head && !head.identityVersion ? [new ReleasedPlan(readManifest(folder, name)!, plan)] : [];
    }),
  );
}
