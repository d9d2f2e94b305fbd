/** Where a value came from: a file and line, or a flag such as `--set`. */
export interface Place {
  readonly file: string;
  readonly line?: number;
}

/** Receives what is suspect but does not stop the work. */
export type Warn = (message: string) => void;

/** Passes each distinct warning on once. `heard` gathers them. */
export function warnOnce(warn: Warn | undefined, heard = new Set<string>()): Warn {
  return (message) => {
    if (heard.has(message)) return;
    heard.add(message);
    warn?.(message);
  };
}

export function describePlace({ file, line }: Place): string {
  return line === undefined ? file : `${file}:${line}`;
}

/** A fault in what the user gave us. The command line prints its message alone and exits with 2. */
export class InputError extends Error {
  override readonly name = 'InputError';
  /** The message without its place. */
  readonly reason: string;
  /** The file or flag at fault, its line, and the settings key, as far as they are known. */
  readonly file?: string;
  readonly line?: number;
  readonly key?: string;

  constructor(reason: string, place?: Place, key?: string) {
    // A reason at a line may quote the file, and a line break or a terminal's code in that must not break the message.
    const shown =
      place?.line === undefined ? reason : reason.replace(/\p{Cc}/gu, (code) => JSON.stringify(code).slice(1, -1));
    super(place ? `${describePlace(place)}: ${shown}` : shown);
    this.reason = shown;
    this.file = place?.file;
    this.line = place?.line;
    this.key = key;
  }
}

/** An error as plain data. By itself it would lose its name and its fields on the way to another thread or process. */
export type ErrorData = Pick<Error, 'name' | 'message' | 'stack'> & Partial<Omit<InputError, 'name'>>;

export function errorToData(error: unknown): ErrorData {
  const { name, message, stack, reason, file, line, key } = (
    error instanceof Error ? error : new Error(String(error))
  ) as ErrorData;
  return { name, message, stack, reason, file, line, key };
}

export function errorFromData(data: ErrorData): Error {
  return Object.assign(data.name === 'InputError' ? new InputError('') : new Error(), data);
}

/** Does some work, and puts any fault in its input down to this place, unless the fault has a line of its own. */
export function blaming<T>(place: Place, work: () => T): T {
  try {
    return work();
  } catch (error) {
    throw placed(error, place);
  }
}

export function placed(error: unknown, place: Place): unknown {
  if (!isInputError(error) || error.line !== undefined) return error;
  // A flag's name means nothing to one who gave no flag.
  return new InputError(error.file?.startsWith('--') ? error.reason : error.message, place, error.key);
}

/** An error keeps its name, but not always its class, when it crosses from a worker or a plug-in. */
export function isInputError(error: unknown): error is InputError {
  return error instanceof Error && error.name === 'InputError';
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

const PATH_FAULTS: Record<string, string> = {
  ENOENT: 'no such file or folder',
  ENOTDIR: 'part of this path is not a folder',
  EISDIR: 'this is a folder, not a file',
  EEXIST: 'a file of this name is in the way',
  EACCES: 'permission denied',
  EPERM: 'permission denied',
  EBUSY: 'another program has this open; close it there, and give the same command again',
  EROFS: 'the file system is read-only',
  ENAMETOOLONG: 'the name is too long',
};

const DISK_FAULTS: Record<string, string> = {
  ENOSPC: 'the disk is full',
  EDQUOT: 'the disk quota is used up',
  EFBIG: 'the file would be larger than the system allows',
  EIO: 'the disk reports an input/output error',
  ESTALE: 'the network file system has lost the file',
  EMFILE: 'too many files are open',
  ENFILE: 'too many files are open',
};

/** What went wrong with a disk, in plain words where the error is a known one. */
export function diskFault(error: unknown): string {
  const code = (error as NodeJS.ErrnoException | undefined)?.code ?? '';
  return code in DISK_FAULTS ? `${DISK_FAULTS[code]}: ${code}` : messageOf(error);
}

/** Names the file in a system error: as an InputError if a bad path explains it. Returns any other error as it is. */
export function blamePath(error: unknown, file: string): unknown {
  const { code = '', syscall } = (error ?? {}) as NodeJS.ErrnoException;
  if (code in PATH_FAULTS) return new InputError(PATH_FAULTS[code], { file });
  if (syscall === undefined || code === 'EPIPE') return error;
  return Object.assign(new Error(`${file}: ${diskFault(error)}`, { cause: error }), { code });
}
