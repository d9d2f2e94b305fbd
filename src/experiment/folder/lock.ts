/**
 * Keeps two commands from working in one folder, but lets the shards of one plan share it. Each command leaves a claim
 * and then looks at the others', so of two that start together at least one sees the other. Unlike a lock that expires,
 * a claim is known to be dead as soon as its process is, and its heartbeat goes on while the event loop is blocked.
 */
import { randomBytes, randomInt } from 'node:crypto';
import { existsSync, readdirSync, readFileSync, renameSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { hostname } from 'node:os';
import { join, resolve } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { Worker } from 'node:worker_threads';
import { blamePath, InputError } from '../../errors.js';
import { makeFolder, temporaryNameFor } from '../../io/atomic.js';
import { shipped } from '../../util/package.js';
import { isAlive } from '../../util/process.js';

const CLAIM_FILE = /^\.lock-[0-9a-f]+$/;
const HEARTBEAT_MS = 5000;
/** How long a claim from another machine is watched for a heartbeat. */
const WATCH_MS = 30_000;
/** A claim that is older needs no watching, however far two clocks are apart. */
const ABANDONED_MS = 600_000;
const ATTEMPTS = 4;

/** What a command is about to do. Without a shard, it needs the folder to itself. */
export interface Purpose {
  readonly plan: string;
  readonly shard?: string;
}

interface Claim extends Purpose {
  readonly host: string;
  readonly pid: number;
  readonly birth?: string;
}

/** Tells a process from a later one with its number, and from a zombie. Known only where there is a /proc. */
function birthOf(pid: number): string | undefined {
  // On Windows, that path is one of the current drive.
  if (process.platform === 'win32') return undefined;
  try {
    const stat = readFileSync(`/proc/${pid}/stat`, 'utf8');
    const fields = stat.slice(stat.lastIndexOf(')') + 2).split(' ');
    return fields[0] === 'Z' ? undefined : fields[19];
  } catch {
    return undefined;
  }
}

/** Windows soon gives a dead process's number to another, perhaps to this very one. */
function isNumberReused(pid: number, path: string): boolean {
  const age = Date.now() - (statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? 0);
  return age > (pid === process.pid ? Math.min(WATCH_MS, 1000 * process.uptime()) : WATCH_MS);
}

function isRunning({ pid, birth }: Claim, path: string): boolean {
  if (birth !== undefined) return birthOf(pid) === birth;
  return isAlive(pid) && !(process.platform === 'win32' && isNumberReused(pid, path));
}

async function hasHeartbeat(path: string): Promise<boolean> {
  const touchedAt = (): number | undefined => statSync(path, { throwIfNoEntry: false })?.mtimeMs;
  const first = touchedAt();
  if (first === undefined || Date.now() - first > ABANDONED_MS) return false;
  for (let waited = 0; waited < WATCH_MS && touchedAt() === first; waited += 250) await sleep(250);
  return (touchedAt() ?? first) !== first;
}

function readClaim(path: string): Claim | undefined {
  try {
    return JSON.parse(readFileSync(path, 'utf8')) as Claim;
  } catch {
    return undefined;
  }
}

function canShare(a: Purpose, b: Purpose): boolean {
  return a.plan === b.plan && a.shard !== undefined && b.shard !== undefined && a.shard !== b.shard;
}

/** Finds a live claim that is in the way of `mine`, and clears away the dead ones that are. */
async function findRival(dir: string, ownPath: string, mine: Claim): Promise<Claim | undefined> {
  const paths = readdirSync(dir).flatMap((name) => (CLAIM_FILE.test(name) ? [join(dir, name)] : []));
  const rivals = paths.map(async (path) => {
    const claim = path === ownPath ? undefined : readClaim(path);
    if (!claim || canShare(claim, mine)) return undefined;
    if (claim.host === mine.host ? isRunning(claim, path) : await hasHeartbeat(path)) return claim;
    rmSync(path, { force: true });
    return undefined;
  });
  return (await Promise.all(rivals)).find(Boolean);
}

function leaveClaim(dir: string, path: string, claim: Claim): void {
  const temporary = temporaryNameFor(path);
  try {
    makeFolder(dir);
    writeFileSync(temporary, JSON.stringify(claim));
    renameSync(temporary, path);
  } catch (error) {
    // The holder of the folder has cleared away what looked like a leftover.
    if ((error as NodeJS.ErrnoException).syscall === 'rename' && !existsSync(temporary))
      return leaveClaim(dir, path, claim);
    if (existsSync(temporary)) rmSync(temporary);
    throw blamePath(error, dir);
  }
}

/** Claims a folder, making it if need be, and returns the function that gives it up. */
export async function lockFolder(dir: string, purpose: Purpose): Promise<() => void> {
  const mine: Claim = { ...purpose, host: hostname(), pid: process.pid, birth: birthOf(process.pid) };
  const path = join(dir, `.lock-${randomBytes(6).toString('hex')}`);
  for (let attempt = 1; ; attempt++) {
    leaveClaim(dir, path, mine);
    const rival = await findRival(dir, path, mine);
    if (!rival) break;
    rmSync(path, { force: true });
    if (attempt === ATTEMPTS) {
      const cause = `another waycache is working in this folder (process ${rival.pid} on ${rival.host})`;
      throw new InputError(`${cause}; wait for it, or choose another --out`, { file: dir });
    }
    // Two that started together have both stepped back; unequal pauses let one of them in.
    await sleep(randomInt(10, 120));
  }
  const workerData = { path: resolve(path), interval: HEARTBEAT_MS };
  const heartbeat = new Worker(shipped('dist/experiment/folder/heartbeat-worker.js'), { workerData, execArgv: [] });
  heartbeat.on('error', () => undefined).unref();
  return () => {
    void heartbeat.terminate();
    rmSync(path, { force: true });
  };
}
