/** An experiment's folder, for as long as one command works in it. */
import { existsSync, readdirSync, rmdirSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { InputError } from '../../errors.js';
import { removeLeftovers } from '../../io/atomic.js';
import { digestOf } from '../identity/digest.js';
import type { Shard } from '../plan/shards.js';
import { Journal, journalPath } from './journal.js';
import { lockFolder } from './lock.js';
import { signatureDifference, type Manifest } from './manifest.js';
import {
  MANIFEST_FILE,
  NEXT_MANIFEST_FILE,
  OLDER_FOLDER,
  readHead,
  readManifest,
  writeManifest,
} from './manifest-file.js';

const REPORTS = ['results.csv', 'summary.csv', 'report.html', 'figures'];
const WRITTEN_FOLDERS = ['.', 'figures', 'slurm'];

/** A folder under `results` that only this experiment is given, so that the same command finds it again. */
export function defaultFolder({ title, identity }: Manifest): string {
  const name = /^[\p{L}\p{N}_-]{0,40}/u.exec(title.replace(/[^\p{L}\p{N}_.]+/gu, '-').replace(/^[-.]+/, ''))?.[0];
  const digest = digestOf([identity.inputs.map(({ path }) => path), identity.fixed]);
  return join('results', `${name?.replace(/-$/, '') || 'experiment'}-${digest.slice(0, 8)}`);
}

export class Folder {
  /** Refuses a folder that holds results that are not this experiment's. It changes nothing. */
  constructor(
    readonly dir: string,
    readonly manifest: Manifest,
    private readonly shard?: Shard,
    readonly journal = new Journal([dir]),
  ) {
    const present = readHead(dir);
    const refuse = (cause: string): never => {
      throw new InputError(`${cause}; choose another --out, or remove the folder`, { file: dir });
    };
    const report = REPORTS.find((name) => existsSync(join(dir, name)));
    if (!present && report) refuse(`this folder holds ${report}, but no manifest says whose it is`);
    const difference = present && signatureDifference(present.identity, manifest.identity);
    const isInUse = journal.hasOutcomes() || present?.shards !== undefined || report !== undefined;
    if (difference && isInUse) refuse(`this folder holds another experiment (${difference})`);
  }

  /**
   * Records the plan and opens the journal. Until then nothing is changed, so bad input leaves no trace. A manifest that
   * has results stays where it is, so that they can be reported until this command's are complete.
   */
  async begin(shards = this.shard?.count): Promise<void> {
    const { dir, journal } = this;
    const manifest = { ...this.manifest, shards, round: journal.round || undefined };
    const present = readHead(dir);
    journal.writeTo(journalPath(dir, this.shard));
    await this.keepOlderManifests();
    if (present?.plan === manifest.plan) {
      const { round, chosen, mixedBuilds } = present;
      return this.replaceManifest({ ...manifest, round, chosen, mixedBuilds });
    }
    const hasResults = readManifest(dir)?.rows.some(({ run }) => journal.latest(run) !== undefined);
    return hasResults ? writeManifest(dir, manifest, NEXT_MANIFEST_FILE) : this.replaceManifest(manifest);
  }

  /** Makes this the manifest whose results the folder holds. */
  async replaceManifest(manifest: Manifest): Promise<void> {
    await writeManifest(this.dir, manifest);
    rmSync(join(this.dir, NEXT_MANIFEST_FILE), { force: true });
  }

  private async keepOlderManifests(): Promise<void> {
    for (const name of [MANIFEST_FILE, NEXT_MANIFEST_FILE]) {
      const head = readHead(this.dir, name);
      if (head && !head.identityVersion)
        await writeManifest(join(this.dir, OLDER_FOLDER), readManifest(this.dir, name)!, name);
    }
  }
}

/** Lets `work` use a folder that no other command is changing. */
export async function withLock<T>(
  dir: string,
  plan: string,
  shard: Shard | undefined,
  work: () => Promise<T>,
): Promise<T> {
  const isNew = !existsSync(dir);
  const unlock = await lockFolder(dir, { plan, shard: shard && `${shard.index}/${shard.count}` });
  try {
    const isOurs = readHead(dir) !== undefined;
    for (const name of WRITTEN_FOLDERS) await removeLeftovers(join(dir, name), { isLocked: isOurs && !shard });
    return await work();
  } finally {
    unlock();
    // Another shard may be on its way in.
    if (isNew && !shard && existsSync(dir) && readdirSync(dir).length === 0) rmdirSync(dir);
  }
}

export function withFolder<T>(
  dir: string,
  manifest: Manifest,
  shard: Shard | undefined,
  work: (folder: Folder) => Promise<T>,
): Promise<T> {
  return withLock(dir, manifest.plan, shard, () => {
    const folder = new Folder(dir, manifest, shard);
    return work(folder).finally(() => folder.journal.close());
  });
}
