/** `manifest.json`: what an experiment is, and which rows it has. With the journal, it is all that a report needs. */
import { InputError } from '../../errors.js';
import type { Sampled, SchemeNote } from '../../report/results.js';
import { didYouMean } from '../../util/suggest.js';

/** Names the layout of the whole folder, journals included. */
export const MANIFEST_FORMAT = 'waycache-experiment/1';

/** Says how the digests were taken. A manifest without it has those of an earlier release, which cannot be taken again. */
export const IDENTITY_VERSION = 2;

/** What makes two commands the same experiment. Values, seeds, schemes and the inputs' contents may change within one. */
export interface Signature {
  /** An input is the same if it has been edited or moved, but not both. */
  readonly inputs: readonly { readonly path: string; readonly sha256?: string }[];
  /** What must match exactly, by a name that is fit for a message. */
  readonly fixed: Readonly<Record<string, string>>;
}

export interface PlannedRow {
  readonly strategy: string;
  readonly replacement: string;
  readonly seed: number;
  readonly series?: string;
  readonly varied: Readonly<Record<string, string>>;
  /** Its index into the experiment's points. */
  readonly point: number;
  /** The digests under which the journal holds its outcome, its chosen defaults and the facts of its timeline. */
  readonly run: string;
  readonly setup: string;
  readonly timeline: string;
}

export interface OlderBuild {
  readonly version: string;
  readonly build: string;
  readonly runs: number;
}

export interface Manifest {
  readonly format: typeof MANIFEST_FORMAT;
  /** The version of waycache, and the digest of its build. */
  readonly version: string;
  readonly code: string;
  readonly identityVersion?: number;
  /** Of Node, and of Python and the packages that a strategy imported. */
  readonly versions?: Readonly<Record<string, string>>;
  /** Set if `--reuse-older` kept runs of other builds: how many each of those made. */
  readonly mixedBuilds?: readonly OlderBuild[];
  /** The last round of `--redo` that the results take in. */
  readonly round?: number;
  /** The digest of the rows. Shards belong together if they agree on it. */
  readonly plan: string;
  readonly title: string;
  readonly command: readonly string[];
  readonly identity: Signature;
  readonly inputs: readonly { readonly path: string; readonly sha256: string }[];
  /** The resolved settings that all rows share. */
  readonly settings: Readonly<Record<string, string>>;
  /** The defaults that were chosen for the trace. Known once the runs are done. */
  readonly chosen?: Readonly<Record<string, string>>;
  readonly varied: readonly string[];
  /** The varied keys whose values are repetitions. */
  readonly repeated?: readonly string[];
  /** The pairings that were added as controls, each as `strategy/replacement`. */
  readonly controls?: readonly string[];
  readonly samples?: readonly Sampled[];
  /** Set if the rows are of routers. Each then has its router as `strategy`, and no replacement. */
  readonly routed?: boolean;
  readonly seeds: readonly number[];
  readonly schemes: readonly SchemeNote[];
  readonly baseline?: string;
  readonly warnings: readonly string[];
  /** For a reproduction or a calibration, the studies themselves, so that it can be reported anywhere. */
  readonly study?: object;
  /** The number of shards, if it was split. */
  readonly shards?: number;
  readonly rows: readonly PlannedRow[];
}

/** The entry of a signature that says at what scale some studies ran. */
export const SCALE = 'reproduce';

export function isOfStudies({ identity }: Pick<Manifest, 'identity'>): boolean {
  return SCALE in identity.fixed;
}

export function describeValues(values: Readonly<Record<string, string>>): string[] {
  return Object.entries(values).map(([key, value]) => `${key}=${value}`);
}

export function labelOf({
  strategy,
  replacement,
  seed,
  varied,
}: Pick<PlannedRow, 'strategy' | 'replacement' | 'seed' | 'varied'>): string {
  return [replacement ? `${strategy} with ${replacement}` : strategy, `seed ${seed}`, ...describeValues(varied)].join(
    ', ',
  );
}

/** A baseline is a strategy, or `strategy/replacement`. */
export function checkBaseline(baseline: string | undefined, rows: readonly PlannedRow[]): void {
  const names = new Set(rows.flatMap(({ strategy, replacement }) => [strategy, `${strategy}/${replacement}`]));
  if (baseline === undefined || names.has(baseline)) return;
  const kind = rows[0].replacement ? 'strategies' : 'routers';
  throw new InputError(`${baseline} is not among the ${kind}${didYouMean(baseline, names)}`, { file: '--baseline' });
}

/** Says in which entry two tables first differ. */
export function firstDifference(
  there: Readonly<Record<string, string>>,
  here: Readonly<Record<string, string>>,
): string | undefined {
  const name = Object.keys({ ...there, ...here }).find((key) => there[key] !== here[key]);
  return name && `${name}: ${there[name] ?? 'not set'} there, ${here[name] ?? 'not set'} here`;
}

/** Says what makes these two different experiments, if anything does. */
export function signatureDifference(there: Signature, here: Signature): string | undefined {
  const sameInputs =
    there.inputs.length === here.inputs.length &&
    there.inputs.every(({ path, sha256 }, i) => {
      return path === here.inputs[i].path || (sha256 !== undefined && sha256 === here.inputs[i].sha256);
    });
  if (sameInputs) return firstDifference(there.fixed, here.fixed);
  const [before, now] = [there, here].map(({ inputs }) => inputs.map(({ path }) => path).join(' ') || 'none');
  return `inputs: ${before} there, ${now} here`;
}
