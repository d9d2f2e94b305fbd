/** `calibration.csv`, as a calibration writes it and as a study reads it from its folder. */
import { parse } from 'csv-parse/sync';
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { InputError, messageOf } from '../../errors.js';
import { defuseCell } from '../../io/csv-text.js';
import { readTextFile } from '../../io/decode.js';
import { csvOf } from '../../report/csv.js';
import type { Drawn } from '../../report/results.js';
import { FITS, type Candidate, type Fit, type OpenValue, type Study } from '../model.js';
import { CALIBRATED_FILE } from '../readings.js';

export const CALIBRATION_FILE = 'calibration.csv';
/** The calibrated scenario, and the four next best. */
const KEPT = 5;

/** `candidates` come best first. A scenario with a run that gave no value has no error. */
export function calibrationCsv(candidates: readonly Candidate[]): string {
  const names = Object.keys(candidates[0].drawn);
  const cellOf = ({ text, number }: Drawn): string | number => (text === String(number) ? number! : text);
  const rows = candidates.map(({ drawn, error, fit }) => [
    ...names.map((name) => cellOf(drawn[name])),
    Number(error.toPrecision(4)),
    fit,
  ]);
  return csvOf([[...names, 'error', 'fit'], ...rows]);
}

function drawnFrom({ options }: OpenValue, cell: string): Drawn | undefined {
  const labelled = options.findIndex(({ label }) => label !== undefined && [label, defuseCell(label)].includes(cell));
  if (labelled >= 0) return { text: options[labelled].label!, option: labelled };
  const number = parseFloat(cell);
  const option = options.findIndex(
    ({ range }) => range && number >= range.from.amount && (range.to.isOfRun || number <= range.to.amount),
  );
  return option < 0 ? undefined : { text: cell, option, number };
}

export function readCalibration(folder: string, open: readonly OpenValue[]): Study['calibrated'] {
  const [file, hasSettings] = [join(folder, CALIBRATION_FILE), existsSync(join(folder, CALIBRATED_FILE))];
  if (!existsSync(file)) return hasSettings ? { hasSettings, best: [], tried: 0 } : undefined;
  let rows: Record<string, string>[];
  try {
    rows = parse(readTextFile(file), { columns: true, skip_empty_lines: true });
  } catch (error) {
    throw new InputError(messageOf(error), { file });
  }
  const best = rows.slice(0, KEPT).map(({ error, fit, ...cells }, i): Candidate => {
    const fault = (reason: string): InputError =>
      new InputError(`${reason}; calibrate the study again`, { file, line: i + 2 });
    if (!FITS.includes(fit as Fit)) throw fault(`fit must be one of ${FITS.join(', ')}`);
    const drawn = Object.entries(cells).map(([name, cell]) => {
      const value = open.find((one) => defuseCell(one.name) === name);
      const found = value && drawnFrom(value, cell);
      if (!found) throw fault(`the study no longer leaves ${name} = ${cell} open`);
      return [value.name, found] as const;
    });
    return { drawn: Object.fromEntries(drawn), error: Number(error || Infinity), fit: fit as Fit };
  });
  if (best.length === 0) throw new InputError('this has no scenario', { file });
  return { hasSettings, best, tried: rows.length };
}
