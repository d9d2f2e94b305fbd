/** Draws all of a study's charts, and says which is which. */
import type { Warn } from '../../errors.js';
import type { Chart, Figure } from '../../report/chart/model.js';
import { Styles } from '../../report/chart/style.js';
import { drawCharts } from '../../report/figures.js';
import { percent } from '../../report/numbers.js';
import { specificationCurve } from '../../report/robustness/curve.js';
import { lengthOf } from '../../report/robustness/judge.js';
import { QUICK_CAVEAT, type Findings, type ScenarioFindings, type StudyFindings } from '../findings.js';
import { AFTER_THE_FACT, nearestSample } from '../nearest.js';
import { readingInWords } from '../readings.js';
import { publishedIn } from '../values.js';
import { FigureDrawer, gainsChart, stylesOf } from './charts.js';

export interface Drawings {
  /** By figure, under the reading that gives the answer. */
  readonly described: ReadonlyMap<string, Figure>;
  readonly otherReadings: readonly Figure[];
  readonly gains: readonly Figure[];
  readonly withControls: readonly Figure[];
  readonly ofSamples: readonly Figure[];
}

export const NO_DRAWINGS: Drawings = {
  described: new Map(),
  otherReadings: [],
  gains: [],
  withControls: [],
  ofSamples: [],
};

export function figuresIn({ described, otherReadings, gains, withControls, ofSamples }: Drawings): Figure[] {
  return [...described.values(), ...otherReadings, ...gains, ...withControls, ...ofSamples];
}

export async function drawStudy(
  found: StudyFindings,
  { studies, results, departures }: Findings,
  warn: Warn,
): Promise<Drawings> {
  const { study, figures, readings, robustness } = found;
  const [lead, ...others] = readings;
  const own = studies.length > 1 ? `${study.name}-` : '';
  const drawer = (scenario: ScenarioFindings, figure: string): FigureDrawer =>
    new FigureDrawer(found, scenario, figure, results, warn);
  const caveated = (figure: Figure): Figure =>
    departures.quick ? { ...figure, caption: `${QUICK_CAVEAT} ${figure.caption}` } : figure;
  const draw = async (
    charts: readonly (Chart | undefined)[],
    styles = new Styles(stylesOf(study)),
  ): Promise<Figure[]> =>
    (
      await drawCharts(
        charts.filter((chart) => chart !== undefined),
        styles,
      )
    ).map(caveated);
  const columnsOf = (figure: string): string[] => {
    const { panels, also = [] } = study.figures[figure];
    return [...new Set([...panels.flatMap(({ y, stack }) => (stack ? [] : y)), ...also])];
  };

  const described = new Map<string, Figure>();
  for (const figure of lead ? figures : []) {
    const suffix = lead.reading.isFitted || others.length > 0 ? ` (${readingInWords(study, lead.reading.name)})` : '';
    for (const drawn of await draw([drawer(lead, figure).described(own + figure, suffix)]))
      described.set(figure, drawn);
  }
  const otherReadings = others.flatMap((other) =>
    figures.map((figure) =>
      drawer(other, figure).described(
        `${own}${figure}-${other.reading.name}`,
        ` (${readingInWords(study, other.reading.name)})`,
      ),
    ),
  );
  const hasControls = Object.values(study.series).some(({ isControl }) => isControl);
  const withControls = (lead ? figures : [])
    .filter((figure) => hasControls || study.figures[figure].also)
    .flatMap((figure) =>
      columnsOf(figure).map((y) => drawer(lead, figure).withControls(y, `${study.name}-${figure}-${y}`)),
    );
  const nearest = figures.flatMap((figure) => {
    const sample = nearestSample(found, figure);
    if (!sample) return [];
    const stated = [
      ...publishedIn(study, figure),
      ...study.claims.filter((claim) => claim.figure === figure && claim.kind === 'gain'),
    ];
    const which = `Sample ${sample.sample.sample} comes nearest to the stated numbers, off by ${percent(sample.distance)} on average.`;
    const remark = `${which} ${AFTER_THE_FACT} Its settings are in nearest/${study.name}-${figure}.txt.`;
    return [...new Set(stated.map(({ y }) => y))].map((y) =>
      drawer(sample, figure).withControls(y, `${study.name}-${figure}-${y}-nearest`, ', in the nearest sample', remark),
    );
  });
  const curves = study.claims.flatMap(({ id, says, published }) => {
    const judged = robustness.get(id);
    return (judged && specificationCurve(judged, `${id}${lengthOf(judged)}: ${says} (${published})`)) ?? [];
  });
  return {
    described,
    otherReadings: await draw(otherReadings),
    gains: await draw([gainsChart(found, `${study.name}-gains`)], new Styles()),
    withControls: await draw(withControls),
    ofSamples: [...curves.map(caveated), ...(await draw(nearest))],
  };
}
