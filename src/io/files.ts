/** The files that a path stands for: itself, or those in a folder or an archive. */
import { statSync } from 'node:fs';
import { basename, relative, sep } from 'node:path';
import { blamePath } from '../errors.js';
import { checkFileCount, isTar, isZip, mayBeData, unpackArchive, zipEntries } from './archive.js';
import { decompressed } from './compression.js';
import { filesIn } from './files-in.js';
import { displayName, openRegion, type ByteSource, type Region } from './region.js';
import { blameSource, firstBytes, isParquet } from './source.js';

export interface ListedFile extends ByteSource {
  /** Its path within the folder or the archive, with forward slashes. */
  readonly name: string;
}

const ARCHIVE_NAME = /\.(zip|tar|tgz|tbz2?|tar\.(gz|bz2))$/i;
const NESTED_ARCHIVES = 2;

export function isFolder(path: string): boolean {
  try {
    return path !== '-' && statSync(path).isDirectory();
  } catch (error) {
    throw blamePath(error, path);
  }
}

export function filesInFolder(folder: string): ListedFile[] {
  try {
    const files = filesIn(folder).map((path) => ({ path, name: relative(folder, path).replaceAll(sep, '/') }));
    checkFileCount(files.length, folder);
    // A pipe would be waited on for ever.
    return files.filter(({ path, name }) => !/(^|\/)__/.test(name) && statSync(path).isFile());
  } catch (error) {
    throw blamePath(error, (error as NodeJS.ErrnoException).path ?? folder);
  }
}

async function withRegion<T>(source: ByteSource, use: (region: Region, file: string) => Promise<T> | T): Promise<T> {
  const file = displayName(source.path);
  try {
    const region = await openRegion(source);
    try {
      return await use(region, file);
    } finally {
      region.close();
    }
  } catch (error) {
    throw blameSource(error, file);
  }
}

export function isParquetFile(source: ByteSource): Promise<boolean> {
  return withRegion(source, isParquet);
}

/** Undefined for what is no archive, and for a zip of one plain file, which is read as a stream and needs no room. */
function membersOf(source: ByteSource): Promise<ListedFile[] | undefined> {
  return withRegion(source, async (region, file) => {
    // Damage is left for the reader, which can name the line.
    const head = await firstBytes(decompressed(region, file), 512).catch(() => Buffer.alloc(0));
    if (isZip(head)) {
      const [first, second] = await zipEntries(region, file);
      if (!second && !ARCHIVE_NAME.test(first?.name ?? '')) return undefined;
    } else if (!isTar(head)) return undefined;
    const members = await unpackArchive(region, file);
    return members.map(({ name, region: member }) => ({ path: `${file}/${name}`, name, member }));
  });
}

async function withArchivesOpened(files: readonly ListedFile[], depth: number): Promise<ListedFile[]> {
  const opened: ListedFile[][] = [];
  for (const file of files) {
    // An archive beside its own unpacked files would give every row twice.
    const isAmongPeers = depth > 0 && files.every(({ name }) => ARCHIVE_NAME.test(name));
    if (!isAmongPeers) return files.filter(({ name }) => !ARCHIVE_NAME.test(name));
    const members = await membersOf(file);
    opened.push(members ? await withArchivesOpened(members, depth - 1) : [file]);
  }
  return opened.flat();
}

/** Archives are usually made of one folder, whose name says nothing about its files. */
function withoutTopFolder(files: readonly ListedFile[]): readonly ListedFile[] {
  const top = /^[^/]*\//.exec(files[0]?.name ?? '')?.[0];
  if (top === undefined || !files.every(({ name }) => name.startsWith(top))) return files;
  return files.map((file) => ({ ...file, name: file.name.slice(top.length) }));
}

const DOCUMENT = /\.(pdf|docx?|xlsx?|md|html?|png|jpe?g|gif|svg|py|ipynb|sh|r|m|java|bib)$/i;

/** The files that may hold data, by name. Undefined if `path` is a single file. */
export async function filesUnder(path: string): Promise<ListedFile[] | undefined> {
  const members = isFolder(path) ? undefined : await membersOf({ path });
  if (!members && !isFolder(path)) return undefined;
  const wanted = ({ name }: ListedFile): boolean => mayBeData(name) && !DOCUMENT.test(name);
  const listed = members ? withoutTopFolder(members) : filesInFolder(path);
  const files = await withArchivesOpened(listed.filter(wanted), NESTED_ARCHIVES);
  return files.filter(wanted).sort((p, q) => (p.name < q.name ? -1 : 1));
}

export function singleFile(path: string): ListedFile {
  return { path, name: basename(displayName(path)) };
}
