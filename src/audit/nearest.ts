/** The sample that comes nearest to a figure's stated numbers. It is chosen after the fact, and decides no verdict. */
import { existsSync } from 'node:fs';
import { resolve } from 'node:path';
import { estimate, isKnown, meanOf } from '../report/statistics.js';
import type { Entry } from '../settings/settings.js';
import type { AuditedFigure, SampledFigure } from './audit.js';
import { select } from './cells.js';
import type { Paper } from './model.js';
import { drawOf, optionsOf, scenarioOf, type Departures } from './scenario.js';

export const AFTER_THE_FACT = 'It was chosen after the fact, and decides no verdict.';

/** The mean of the relative errors; undefined where the paper states no number, or the sample lacks one. */
function distanceOf(
  { claims }: Paper,
  { name, marks = [] }: AuditedFigure,
  { cells, judgements }: SampledFigure,
): number | undefined {
  const stated = claims.filter(({ figure, kind }) => figure === name && (kind === 'value' || kind === 'gain'));
  const pairs = [
    ...stated.map(({ id, kind, published }) => [
      judgements.get(id)!.measured.mean,
      Number.parseFloat(published) / (kind === 'gain' ? 100 : 1),
    ]),
    ...marks.map(({ metric, where, value }) => [
      estimate(select(cells, where).map(({ rows }) => rows[0]?.metrics[metric])).mean,
      value,
    ]),
  ];
  const errors = pairs.map(([ours, theirs]) => (isKnown(ours) ? Math.abs(ours / theirs! - 1) : NaN));
  return errors.length > 0 && errors.every(isKnown) ? meanOf(errors) : undefined;
}

export function nearestSample(paper: Paper, figure: AuditedFigure): (SampledFigure & { distance: number }) | undefined {
  const placed = figure.sampled.map((sampled) => ({ ...sampled, distance: distanceOf(paper, figure, sampled) ?? NaN }));
  return placed.filter(({ distance }) => isKnown(distance)).sort((a, b) => a.distance - b.distance)[0];
}

/** A file that a value names gets its whole path, so that the settings run from any folder. */
function portable({ value, folder = '.' }: Entry): string {
  const path = resolve(folder, value);
  return /[/\\]|\.[a-z]+$/i.test(value) && existsSync(path) ? path.replaceAll('\\', '/') : value;
}

/** The sample's scenario as a settings file, without what the figure varies. */
export function settingsFileOf(
  paper: Paper,
  figure: AuditedFigure,
  { sample }: SampledFigure,
  departures: Departures,
): string {
  const { entries } = scenarioOf(paper, sample, drawOf(sample), departures);
  const own = optionsOf(paper, sample).flatMap(({ schemes = {} }) => Object.entries(schemes));
  const notes = [
    `${paper.title}, ${figure.name}: sample ${sample.sample}, the nearest to the paper's stated numbers. Its scenario is SYNTHETIC.`,
    AFTER_THE_FACT,
    ...Object.entries(sample.drawn).map(([gap, { text }]) => `  ${gap}: ${text}`),
    ...own.map(([strategy, { replacement, set = {} }]) => {
      const flags = [
        ...(replacement ? [`--replacement ${replacement}`] : []),
        ...Object.entries(set).map((pair) => `--set ${pair.join('=')}`),
      ];
      return `  ${strategy} ran with ${flags.join(' ')}`;
    }),
    `To run it: waycache run THIS-FILE --strategy ${paper.name} --seeds 5`,
  ];
  const lines = [...entries].map(([key, entry]) => `${key} = ${portable(entry)}`);
  return `${[...notes.map((note) => `# ${note}`), '', ...lines].join('\n')}\n`;
}
