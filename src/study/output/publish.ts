/** Writes what a reproduction has beside the tables of any sweep: the verdicts, the studies' figures and a page. */
import { existsSync } from 'node:fs';
import { rm } from 'node:fs/promises';
import { join } from 'node:path';
import type { Warn } from '../../errors.js';
import { writeAtomically } from '../../io/atomic.js';
import { unprintableNames, writeFigures } from '../../report/figures.js';
import { parseMetric } from '../../report/formula.js';
import { metricsOf } from '../../report/metrics.js';
import { writeRobustness, type Measurement } from '../../report/robustness/tables.js';
import { didYouMean } from '../../util/suggest.js';
import { formulasOf } from '../file/check.js';
import type { Findings } from '../findings.js';
import { nearestSample, settingsFileOf } from '../nearest.js';
import { Scenarios } from '../scenario.js';
import { anchorsCsv, cellFor, claimsCsv, valuesCsv } from './csv.js';
import { documentOf } from './document.js';
import { drawStudy, figuresIn, NO_DRAWINGS, type Drawings } from './drawings.js';
import { studyMarkdown } from './markdown.js';
import { FIGURES, studyPage } from './page.js';

/** `samples.csv`, `robustness.csv` and `nearest/`. Without samples, those of an earlier command go. */
async function writeSamples(dir: string, { studies, departures }: Findings): Promise<void> {
  const measured: Measurement[] = [];
  for (const found of studies) {
    const { study, figures, samples, inFull } = found;
    for (const figure of figures) {
      const [file, nearest] = [join(dir, 'nearest', `${study.name}-${figure}.txt`), nearestSample(found, figure)];
      if (!nearest) await rm(file, { force: true });
      // Its settings come from the study's own files, which a folder that has moved lacks.
      else if (existsSync(study.file)) {
        const scenarios = await Scenarios.open(study, departures, () => undefined);
        await writeAtomically(file, settingsFileOf(scenarios, figure, nearest, departures));
      }
    }
    for (const { sample, claims } of [...samples, ...inFull])
      for (const {
        claim,
        measured: { mean },
      } of claims)
        measured.push({ id: claim.id, sample, value: cellFor(claim, mean) });
  }
  const all = studies.flatMap(({ robustness }) => [...robustness.values()]);
  if (all.length > 0) return writeRobustness(dir, all, measured);
  for (const name of ['samples.csv', 'robustness.csv']) await rm(join(dir, name), { force: true });
}

/** Whether a plug-in returns a column shows only once it has run. */
function warnOfMissingColumns({ studies, results }: Findings, warn: Warn): void {
  const known = metricsOf(results.rows).map(({ name }) => name);
  for (const { study, figures } of studies) {
    const run = {
      ...study,
      figures: Object.fromEntries(figures.map((name) => [name, study.figures[name]])),
      claims: [],
      anchors: [],
      open: [],
    };
    for (const { y, line } of formulasOf(run)) {
      const missing = parseMetric(y).columns.find((column) => !known.includes(column));
      if (missing) warn(`${study.file}:${line}: no run has the column ${missing}${didYouMean(missing, known)}`);
    }
  }
}

export async function publishStudies(dir: string, findings: Findings, withFigures: boolean, warn: Warn): Promise<void> {
  const { studies, results } = findings;
  warnOfMissingColumns(findings, warn);
  const scenarios = studies.flatMap(({ prefix, readings }) =>
    readings.map(({ reading, anchors }) => ({ prefix, reading: reading.name, anchors })),
  );
  await writeAtomically(join(dir, 'claims.csv'), claimsCsv(findings));
  await writeAtomically(join(dir, 'values.csv'), valuesCsv(findings));
  await writeAtomically(join(dir, 'anchors.csv'), anchorsCsv(scenarios));
  await writeSamples(dir, findings);

  const drawings: Drawings[] = [];
  for (const found of studies) drawings.push(withFigures ? await drawStudy(found, findings, warn) : NO_DRAWINGS);
  const document = documentOf(findings, drawings);
  await writeAtomically(join(dir, 'claims.md'), studyMarkdown(document, results.command));
  if (!withFigures) return;
  const figures = drawings.flatMap(figuresIn);
  await writeAtomically(join(dir, 'report.html'), studyPage(document, results));
  await writeFigures(join(dir, FIGURES), figures);
  for (const message of await unprintableNames(figures)) warn(message);
}
