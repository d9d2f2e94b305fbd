/** An experiment's folder, for as long as one command works in it. */
import { existsSync, readdirSync, rmdirSync } from 'node:fs';
import { join } from 'node:path';
import { InputError } from '../../errors.js';
import { digestOf } from '../plan/digest.js';
import type { Shard } from '../plan/shards.js';
import { Journal, journalPath } from './journal.js';
import { lockFolder } from './lock.js';
import { identityDifference, readManifest, writeManifest, type Manifest } from './manifest.js';

const REPORTS = ['results.csv', 'summary.csv', 'report.html', 'figures'];

export interface Folder {
  readonly journal: Journal;
  /** Writes the manifest and opens the journal. Until then nothing is changed, so bad input leaves no trace. */
  begin(): Promise<void>;
}

/** A folder under `results` that only this experiment is given, so that the same command finds it again. */
export function defaultFolder({ title, identity }: Manifest): string {
  const name = /^[\p{L}\p{N}_-]{0,40}/u.exec(title.replace(/[^\p{L}\p{N}_.]+/gu, '-').replace(/^[-.]+/, ''))?.[0];
  const digest = digestOf([identity.inputs.map(({ path }) => path), identity.fixed]);
  return join('results', `${name?.replace(/-$/, '') || 'experiment'}-${digest.slice(0, 8)}`);
}

/** Reads a folder's journal, unless the folder holds results that are not this experiment's. */
export function inspectFolder(dir: string, manifest: Manifest): Journal {
  const present = readManifest(dir);
  const journal = new Journal([dir]);
  const refuse = (cause: string): never => {
    throw new InputError(`${cause}; choose another --out, or remove the folder`, { file: dir });
  };
  const report = REPORTS.find((name) => existsSync(join(dir, name)));
  if (!present && report) refuse(`this folder holds ${report}, but no manifest says whose it is`);
  const difference = present && identityDifference(present.identity, manifest.identity);
  const isInUse = journal.hasOutcomes() || present?.shards !== undefined || report !== undefined;
  if (difference && isInUse) refuse(`this folder holds another experiment (${difference})`);
  return journal;
}

/** Lets `work` use a folder that no other command is changing. */
export async function withFolder<T>(
  dir: string,
  manifest: Manifest,
  shard: Shard | undefined,
  work: (folder: Folder) => Promise<T>,
): Promise<T> {
  const isNew = !existsSync(dir);
  const unlock = await lockFolder(dir, { plan: manifest.plan, shard: shard && `${shard.index}/${shard.count}` });
  let journal: Journal | undefined;
  try {
    const opened = (journal = inspectFolder(dir, manifest));
    const begin = async (): Promise<void> => {
      await writeManifest(dir, shard ? { ...manifest, shards: shard.count } : manifest);
      opened.writeTo(journalPath(dir, shard));
    };
    return await work({ journal, begin });
  } finally {
    journal?.close();
    unlock();
    // Another shard may be on its way in.
    if (isNew && !shard && existsSync(dir) && readdirSync(dir).length === 0) rmdirSync(dir);
  }
}
