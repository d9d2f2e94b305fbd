/** What the readers of places share. */
import type { Warn } from '../../errors.js';
import type { NetworkFrame, Projection } from '../../formats/common/projection.js';
import type { Roads } from '../../timeline/model.js';
import type { Site } from './sites.js';

/** What places the sites among the other nodes. */
export interface Frames {
  /** That of a trace that was in degrees. */
  readonly projection?: Projection;
  readonly network?: NetworkFrame;
  readonly networkFile?: string;
  readonly roads?: Roads;
  /** The user's names for a table's columns. */
  readonly columns?: readonly string[];
  readonly explain?: Warn;
}

export interface ListedSite extends Site {
  readonly line?: number;
  /** Whether the file says so. */
  readonly inDegrees?: boolean;
}
