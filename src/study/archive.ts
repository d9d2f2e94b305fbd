/** The rows of a study's last full run, kept beside it. They are a record, and no cache: nothing resumes from them. */
import { execFileSync } from 'node:child_process';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { gunzipSync, gzipSync } from 'node:zlib';
import { InputError, type Warn } from '../errors.js';
import { Journal } from '../experiment/folder/journal.js';
import { IDENTITY_VERSION, MANIFEST_FORMAT, type Manifest, type PlannedRow } from '../experiment/folder/manifest.js';
import { digestOf } from '../experiment/identity/digest.js';
import type { SweepResults } from '../experiment/results.js';
import { writeAtomically } from '../io/atomic.js';
import type { Results, Row } from '../report/results.js';
import { groupBy } from '../report/summary.js';
import { shipped, VERSION } from '../util/package.js';
import type { Study, Target } from './model.js';
import { checkReadings, repeatedIn, signatureOf, titleOf, type Reproduction } from './plan.js';
import { columnsFor } from './points.js';
import { AS_READ, CALIBRATED, isAsRead } from './readings.js';
import { pathIn } from './scenario.js';
import { STUDY_FORMAT, type StoredStudies, type StoredTarget } from './stored.js';
import { resolveTargets } from './targets.js';

const FORMAT = 'waycache-archive/1';
const ENDING = '.json.gz';

export interface Archive
  extends Pick<Results, 'version' | 'command' | 'schemes' | 'routed'>, Pick<Manifest, 'versions'> {
  readonly format: typeof FORMAT;
  /** The commit of waycache that made the rows, if it ran from a checkout with no change to its code. */
  readonly commit?: string;
  readonly simulates?: StoredTarget['simulates'];
  /** Their figures are named without the study's prefix, and they have no quantiles of the delay. */
  readonly rows: readonly Row[];
}

/** The next best fits go with the calibrated scenario. */
function archiveFor(study: Study, reading: string): string {
  return isAsRead(study, reading) ? AS_READ : reading.startsWith('fit ') ? CALIBRATED : reading;
}

function commitNow(): string | undefined {
  if (!existsSync(shipped('.git'))) return undefined;
  const git = (...args: string[]): string =>
    execFileSync('git', args, { cwd: shipped('.'), encoding: 'utf8', stdio: 'pipe' }).trim();
  try {
    return git('status', '--porcelain', '--', 'src', 'bin') === '' ? git('rev-parse', '--short=7', 'HEAD') : undefined;
  } catch {
    return undefined;
  }
}

/** Refuses, before any run, what would store less than a study's own full run. */
export function checkArchiving({ targets, quick, set = {}, seeds, samples }: Reproduction): void {
  const isPart = resolveTargets(targets).some(
    ({ study, figures }) => figures.length < Object.keys(study.figures).length,
  );
  if (quick || Object.keys(set).length > 0 || seeds !== undefined || samples !== undefined || isPart)
    throw new InputError(
      "it stores a whole study's own run, so it goes without a figure, --quick, --set, --seeds and --samples",
      { file: '--archive' },
    );
}

/** Returns the files written. */
export async function storeArchives(
  { targets }: StoredStudies,
  manifest: Manifest,
  results: SweepResults,
): Promise<string[]> {
  if (results.failures.length > 0)
    throw new InputError('nothing was stored, since some runs failed', { file: '--archive' });
  const { version, command, routed } = results;
  const files: string[] = [];
  for (const { study, prefix, simulates } of targets) {
    const own = results.rows.filter(({ varied }) => varied.figure.startsWith(prefix));
    for (const same of groupBy(own, ({ varied }) => archiveFor(study, varied.reading))) {
      const name = archiveFor(study, same[0].varied.reading);
      const rows = same.map((row) => {
        const reading = name === AS_READ ? name : row.varied.reading;
        return {
          ...row,
          delayQuantiles: [],
          varied: { ...row.varied, reading, figure: row.varied.figure.slice(prefix.length) },
        };
      });
      const schemes = results.schemes.filter((scheme) =>
        rows.some((row) => [row.strategy, row.replacement].includes(scheme.name)),
      );
      const archive: Archive = {
        format: FORMAT,
        version,
        commit: commitNow(),
        versions: manifest.versions,
        command,
        routed,
        simulates,
        schemes,
        rows,
      };
      files.push(pathIn(study, join('archive', name + ENDING)));
      await writeAtomically(files.at(-1)!, gzipSync(JSON.stringify(archive), { level: 9 }));
    }
  }
  return files;
}

function readArchive(file: string): Archive {
  let archive: Partial<Archive> | undefined;
  try {
    archive = JSON.parse(gunzipSync(readFileSync(file)).toString()) as Partial<Archive>;
  } catch {
    // It is named as damaged below.
  }
  const isRow = (row: Partial<Row>): boolean =>
    typeof row.metrics === 'object' && typeof row.varied?.figure === 'string';
  if (archive?.format === FORMAT && Array.isArray(archive.schemes) && archive.rows?.every(isRow))
    return archive as Archive;
  throw new InputError('this archive is damaged, or a newer waycache wrote it', { file });
}

/** Each of a study's archives, by its reading. */
export function archivesOf(study: Study): Map<string, Archive> {
  const folder = pathIn(study, 'archive');
  const names = existsSync(folder) ? readdirSync(folder).filter((name) => name.endsWith(ENDING)) : [];
  return new Map(names.sort().map((name) => [name.slice(0, -ENDING.length), readArchive(join(folder, name))]));
}

function chosenArchives({ study }: Target, readings: readonly string[] | undefined): Archive[] {
  const wanted = readings?.map((reading) => archiveFor(study, reading));
  return [...archivesOf(study)].flatMap(([name, archive]) => (wanted?.includes(name) === false ? [] : archive));
}

/** The archives as the manifest and the journal of a finished experiment, which is then reported like any other. */
export function fromArchives(
  request: Reproduction,
  command: readonly string[],
  warn: Warn,
): { manifest: Manifest; journal: Journal } {
  const { quick, set = {}, seeds, samples, nextFits, readings } = request;
  if (quick || Object.keys(set).length > 0 || (seeds ?? samples ?? nextFits) !== undefined)
    throw new InputError('it replays nothing, so it goes without --quick, --set, --seeds, --samples and --next-fits', {
      file: '--archived',
    });
  const all = resolveTargets(request.targets);
  checkReadings(readings ?? [], all);
  const found = all.map((target) => ({ target, archives: chosenArchives(target, readings) }));
  const lacking = found.filter(({ archives }) => archives.length === 0).map(({ target }) => target.study.name);
  const advice = `there is no archive of ${lacking.join(', ')}; without this flag it is run, and --archive stores one`;
  if (lacking.length === found.length) throw new InputError(advice, { file: '--archived' });
  if (lacking.length > 0) warn(`--archived: ${advice}`);

  const present = found.filter(({ archives }) => archives.length > 0);
  const journal = new Journal();
  const rows = present.flatMap(({ target: { prefix, figures }, archives }) =>
    archives
      .flatMap((archive) => archive.rows.filter(({ varied }) => figures.includes(varied.figure)))
      .map((row, point): PlannedRow => {
        const { strategy, replacement, seed, series, varied: own, ...outcome } = row;
        const varied = { ...own, figure: prefix + own.figure };
        const run = digestOf(['archived', varied, row]);
        journal.add({ kind: 'done', digest: run, outcome });
        return { strategy, replacement, seed, series, varied, point, run, setup: '', timeline: '' };
      }),
  );
  const targets = present.map(({ target, archives }): StoredTarget => {
    return {
      ...target,
      simulates: archives[0].simulates,
      archivedAt: archives.map(({ commit, version }) => commit ?? `unknown (waycache ${version})`),
    };
  });
  const archives = present.flatMap((one) => one.archives);
  const study: StoredStudies = { format: STUDY_FORMAT, targets, departures: {} };
  const manifest: Manifest = {
    format: MANIFEST_FORMAT,
    version: VERSION,
    code: 'archived',
    identityVersion: IDENTITY_VERSION,
    versions: archives[0].versions,
    plan: digestOf(rows),
    title: titleOf('reproduce', request.targets, targets, 'archived'),
    command,
    identity: signatureOf(targets, 'archived', {}),
    inputs: [],
    settings: {},
    varied: columnsFor(targets),
    repeated: repeatedIn(targets, {}),
    ...(archives[0].routed && { routed: true }),
    seeds: [...new Set(rows.map(({ seed }) => seed))],
    schemes: [
      ...new Map(archives.flatMap(({ schemes }) => schemes).map((scheme) => [JSON.stringify(scheme), scheme])).values(),
    ],
    warnings: [],
    study,
    rows,
  };
  return { manifest, journal };
}
