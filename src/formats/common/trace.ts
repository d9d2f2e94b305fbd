import type { Warn } from '../../errors.js';
import type { ListedFile } from '../../io/files.js';
import type { Settings } from '../../settings/settings.js';
import type { NetworkFrame } from './projection.js';

/** A trace whose files and format are settled. */
export interface Trace {
  /** The first path that the user gave. */
  readonly path: string;
  readonly files: readonly ListedFile[];
  /** Whether it is a folder, an archive or several files, whose names may then be ids. */
  readonly isCollection: boolean;
  readonly format: string;
  /** The format whose reader it needs: for Parquet, that of the table inside. */
  readonly content: string;
  readonly settings: Settings;
  /** What choosing the files gave rise to. */
  readonly warnings: readonly string[];
  /** Hears how the files were understood. `inspect` shows this; what is doubtful is a warning as well. */
  readonly explain: Warn;
  /** Set if `Trace.network` is a SUMO network. */
  readonly network?: NetworkFrame;
}
