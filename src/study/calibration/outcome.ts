/** What a calibration has found so far, and the files that say so. */
import { existsSync } from 'node:fs';
import { rm } from 'node:fs/promises';
import { dirname, isAbsolute, join, relative, resolve } from 'node:path';
import { writeAtomically } from '../../io/atomic.js';
import { counted, inWords, rounded } from '../../report/numbers.js';
import type { Results } from '../../report/results.js';
import type { Entry } from '../../settings/settings.js';
import { errorOf, fitOf, isMet, measureAnchor, type AnchorResult } from '../anchors.js';
import { RowIndex } from '../findings.js';
import { FITS, type Candidate, type Study } from '../model.js';
import { anchorsCsv } from '../output/csv.js';
import { anchorTable } from '../output/tables.js';
import { tableText } from '../../report/text-table.js';
import { CALIBRATED_FILE, drawnReading } from '../readings.js';
import { entriesOf, Scenarios } from '../scenario.js';
import { describeDraw, settingsText } from '../settings-file.js';
import type { StoredStudies } from '../stored.js';
import { CALIBRATION_FILE, calibrationCsv } from './files.js';

export interface Trial extends Candidate {
  /** Counts from 0, in the order in which the scenarios were drawn. */
  readonly index: number;
  readonly anchors: readonly AnchorResult[];
}

export const scenarioName = (index: number): string => `scenario ${index + 1}`;

/** Best first: by the fit, and then by the error. */
export function trialsOf({ targets: [target], calibration }: StoredStudies, results: Results): Trial[] {
  const { study } = target;
  const rows = new RowIndex(results);
  const trials = calibration!.scenarios.map((drawn, index): Trial => {
    const reading = drawnReading(study, scenarioName(index), drawn);
    const cells = new Map(target.figures.map((figure) => [figure, rows.cells(target, figure, reading)]));
    const anchors = study.anchors.map((anchor) => measureAnchor(study, anchor, cells.get(anchor.figure)!));
    return { index, drawn, anchors, error: errorOf(anchors), fit: fitOf(anchors) };
  });
  return trials.sort((a, b) => FITS.indexOf(a.fit) - FITS.indexOf(b.fit) || a.error - b.error || a.index - b.index);
}

/** A file that a value names is given from the study's folder, where the settings are to lie. */
function fromStudy({ file }: Study, { value, folder = '.' }: Entry): string {
  const path = resolve(folder, value);
  const isFile = !isAbsolute(value) && /[/\\]|\.[a-z]+$/i.test(value) && existsSync(path);
  return isFile ? relative(dirname(file), path).replaceAll('\\', '/') : value;
}

async function calibratedText(study: Study, best: Trial, tried: number): Promise<string> {
  const reading = drawnReading(study, '', best.drawn);
  const hasFiles = reading.layer?.inputs.length;
  const layered = hasFiles
    ? (await Scenarios.open(study, {}, () => undefined)).entriesIn(reading.layer)
    : entriesOf(study, reading.layer?.set ?? {});
  const entries = new Map([...layered, ...reading.options.flatMap(({ set }) => entriesOf(study, set))]);
  const notes = [
    `${study.title}, CALIBRATED: these values were fitted to the study's anchors, and are not the paper's.`,
    `The best of ${counted(tried, 'scenario')}. The fit is "${best.fit}", with an error of ${rounded(best.error)}.`,
    ...describeDraw(best.drawn, reading),
  ];
  return settingsText(
    notes,
    [...entries].map(([key, entry]) => [key, fromStudy(study, entry)]),
  );
}

/** Which anchors stand in the way, where none of the scenarios fits. */
export function describeNoFit(trials: readonly Trial[]): string {
  const [{ anchors }] = trials;
  const idsOf = (some: readonly AnchorResult[]): string => inWords(some.map(({ anchor }) => anchor.id));
  const never = anchors.filter((_, i) => !trials.some((trial) => isMet(trial.anchors[i])));
  if (never.length > 0) return `No scenario meets ${idsOf(never)}.`;
  const apart = anchors.flatMap((first, i) =>
    anchors.flatMap((second, j) =>
      j > i && !trials.some((trial) => isMet(trial.anchors[i]) && isMet(trial.anchors[j]))
        ? [idsOf([first, second])]
        : [],
    ),
  );
  return apart.length > 0
    ? `No scenario meets both ${apart.join('; nor both ')}.`
    : 'Each two anchors are met somewhere, but never all together.';
}

/** Writes `calibration.csv`, `anchors.csv` and, once the search has ended in a fit, `calibrated.txt`. Returns what to tell the user. */
export async function publishCalibration(
  dir: string,
  stored: StoredStudies,
  trials: readonly Trial[],
): Promise<string> {
  const [{ study }] = stored.targets;
  const { wave, waves } = stored.calibration!;
  const [best] = trials;
  const settings = join(dir, CALIBRATED_FILE);
  await writeAtomically(join(dir, CALIBRATION_FILE), calibrationCsv(trials));
  const each = trials.map(({ index, anchors }) => ({ prefix: '', reading: scenarioName(index), anchors }));
  await writeAtomically(join(dir, 'anchors.csv'), anchorsCsv(each));
  if (wave < waves || best.fit === 'no') await rm(settings, { force: true });
  else await writeAtomically(settings, await calibratedText(study, best, trials.length));

  const error = Number.isFinite(best.error) ? `an error of ${rounded(best.error)}` : 'runs that gave no value';
  const verdict = `The best of ${counted(trials.length, 'scenario')} has ${error}. Fit: ${best.fit}.`;
  const next =
    wave < waves
      ? `This is after wave ${wave} of ${waves}; give the calibrate command again for the next.`
      : best.fit === 'no'
        ? describeNoFit(trials)
        : `To use it, copy ${CALIBRATED_FILE} and ${CALIBRATION_FILE} to the study's folder.`;
  const values = Object.entries(best.drawn).map(([name, { text }]) => [name, text]);
  const tables = [
    { columns: [{ head: 'Open value' }, { head: 'Best' }], rows: values },
    anchorTable([{ head: 'Ours', anchors: best.anchors }]),
  ];
  return [...tables.map(tableText), `${verdict} ${next}`].join('\n\n');
}
