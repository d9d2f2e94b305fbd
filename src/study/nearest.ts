/** The sample that comes nearest to a figure's stated numbers. It is chosen after the fact, and decides no verdict. */
import { existsSync } from 'node:fs';
import { resolve } from 'node:path';
import { parseMetric } from '../report/formula.js';
import { estimate, isKnown, meanOf } from '../report/statistics.js';
import type { Entry } from '../settings/settings.js';
import { select } from './cells.js';
import type { SampleFindings, StudyFindings } from './findings.js';
import type { Study } from './model.js';
import { drawOf } from './plan.js';
import { describeDraw, settingsText } from './settings-file.js';
import { repetitionsOf, type Departures, type Scenarios } from './scenario.js';

export const AFTER_THE_FACT = 'It was chosen after the fact, and decides no verdict.';

/** The mean of the relative errors; undefined where the paper states no number, or the sample lacks one. */
function distanceOf({ figures }: Study, figure: string, { cells, claims }: SampleFindings): number | undefined {
  const stated = claims.filter(
    ({ claim }) => claim.figure === figure && (claim.kind === 'value' || claim.kind === 'gain'),
  );
  const pairs = [
    ...stated.map(({ claim, measured }) => [
      measured.mean,
      parseFloat(claim.published) / (claim.kind === 'gain' ? 100 : 1),
    ]),
    ...figures[figure].published.map(({ y, where, value }) => [
      estimate(select(cells.get(figure)!, where).map(({ runs }) => runs.estimate(parseMetric(y)).mean)).mean,
      value,
    ]),
  ];
  const errors = pairs.map(([ours, theirs]) => (isKnown(ours) ? Math.abs(ours / theirs! - 1) : NaN));
  return errors.length > 0 && errors.every(isKnown) ? meanOf(errors) : undefined;
}

export function nearestSample(
  { study, samples }: StudyFindings,
  figure: string,
): (SampleFindings & { distance: number }) | undefined {
  const placed = samples.map((found) => ({ ...found, distance: distanceOf(study, figure, found) ?? NaN }));
  return placed.filter(({ distance }) => isKnown(distance)).sort((a, b) => a.distance - b.distance)[0];
}

/** A file that a value names gets its whole path, so that the settings run from any folder. */
function portable({ value, folder = '.' }: Entry): string {
  const path = resolve(folder, value);
  return /[/\\]|\.[a-z]+$/i.test(value) && existsSync(path) ? path.replaceAll('\\', '/') : value;
}

/** The sample's scenario as a settings file, without what the figure varies. */
export function settingsFileOf(
  scenarios: Scenarios,
  figure: string,
  { sample, reading }: SampleFindings,
  departures: Departures,
): string {
  const { study } = scenarios;
  const all = repetitionsOf(study, [drawOf(sample)], departures);
  const { entries } = scenarios.settings(reading, all[(sample.sample - 1) % all.length].set, study.sampled);
  const { strategy, router } = study.series[study.own];
  const notes = [
    `${study.title}, ${figure}: sample ${sample.sample}, the nearest to the paper's stated numbers.`,
    ...(study.synthetic ? [`SYNTHETIC: ${study.synthetic}`] : []),
    AFTER_THE_FACT,
    ...describeDraw(sample.drawn, reading),
    `To run it: waycache run THIS-FILE ${router ? `--router ${router}` : `--strategy ${strategy}`} --seeds 5`,
  ];
  return settingsText(
    notes,
    [...entries].map(([key, entry]) => [key, portable(entry)]),
  );
}
