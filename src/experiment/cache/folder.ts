/** Where the disk cache is, how large it may grow, and what is in it. */
import { readdir, rm, stat } from 'node:fs/promises';
import { homedir } from 'node:os';
import { isAbsolute, join } from 'node:path';
import { InputError } from '../../errors.js';
import { removeLeftovers } from '../../io/atomic.js';
import { parseNumber } from '../../settings/values.js';

export const CACHE_VARIABLE = 'WAYCACHE_CACHE';
const DEFAULT_LIMIT = 4e9;
/** Only files of this form are ever removed. */
const ENTRY_NAME = /^[0-9a-f]{24}\.entry$/;

export function cacheFolder({ env, platform } = process): string {
  const { XDG_CACHE_HOME: own, LOCALAPPDATA: local } = env;
  if (own && isAbsolute(own)) return join(own, 'waycache');
  if (platform === 'win32') return join(local ?? join(homedir(), 'AppData', 'Local'), 'waycache', 'Cache');
  return join(homedir(), platform === 'darwin' ? join('Library', 'Caches') : '.cache', 'waycache');
}

/** In bytes; 0 where the cache is off. */
export function cacheLimit(): number {
  const text = process.env[CACHE_VARIABLE]?.trim();
  const limit = !text ? DEFAULT_LIMIT : text === 'off' ? 0 : parseNumber(text);
  if (limit !== undefined && limit >= 0) return limit;
  throw new InputError(`expected off, or a size such as 10G, not "${text}"`, { file: CACHE_VARIABLE });
}

export function entryPath(key: string): string {
  return join(cacheFolder(), `${key}.entry`);
}

/** The least recently used first. Another command may remove any of them at any time. */
export async function cacheEntries(): Promise<{ path: string; bytes: number }[]> {
  const names = (await readdir(cacheFolder()).catch(() => [])).filter((name) => ENTRY_NAME.test(name));
  const paths = names.map((name) => join(cacheFolder(), name));
  const stats = await Promise.all(paths.map((path) => stat(path).catch(() => undefined)));
  return stats
    .flatMap((found, i) => (found ? { path: paths[i], bytes: found.size, usedAt: found.mtimeMs } : []))
    .sort((a, b) => a.usedAt - b.usedAt);
}

/** Removes the least recently used entries until no more than `limit` bytes are left. */
export async function trimCache(limit: number): Promise<void> {
  await removeLeftovers(cacheFolder());
  const entries = await cacheEntries();
  let total = entries.reduce((sum, { bytes }) => sum + bytes, 0);
  for (const { path, bytes } of entries) {
    if (total <= limit && limit > 0) return;
    await rm(path, { force: true });
    total -= bytes;
  }
}
