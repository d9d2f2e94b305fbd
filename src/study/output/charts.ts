/** A study's figures as charts: as the study describes them, and again column by column with the controls. */
import { blaming, type Warn } from '../../errors.js';
import { lettered, type Chart, type Point } from '../../report/chart/model.js';
import { parseMetric } from '../../report/formula.js';
import { chartOfLines, keyAxis, metricAxis, type Line, type LinePoint, type XAxis } from '../../report/lines.js';
import { counted } from '../../report/numbers.js';
import type { Results } from '../../report/results.js';
import { groupBy, isReconstruction } from '../../report/summary.js';
import { select, valueLabel, type MeasuredCell } from '../cells.js';
import { repetitionsIn, type ScenarioFindings, type StudyFindings } from '../findings.js';
import { SERIES, type Dimension, type Panel, type Study, type StudyFigure } from '../model.js';
import { readingInWords } from '../readings.js';
import { publishedAt, publishedIn } from '../values.js';

/** `fig5` is "Figure 5". */
export function figureTitle(name: string, { title }: StudyFigure): string {
  const numbered = name.replace(/^fig(?=\d)/, 'Figure ').replace(/^table(?=\d)/, 'Table ');
  return title === undefined ? numbered : numbered === name ? title : `${numbered}. ${title}`;
}

/** The styles of a study's lines, so that a series has one colour in all its figures. Its own comes first. */
export function stylesOf({ series, own }: Study): string[] {
  const ids = Object.keys(series).filter((id) => id !== own);
  return [own, ...ids.filter((id) => !series[id].isControl), ...ids.filter((id) => series[id].isControl)];
}

export class FigureDrawer {
  private readonly study: Study;
  private readonly figure: StudyFigure;
  private readonly cells: readonly MeasuredCell[];

  constructor(
    found: StudyFindings,
    private readonly scenario: ScenarioFindings,
    private readonly name: string,
    private readonly results: Results,
    private readonly warn: Warn,
  ) {
    this.study = found.study;
    this.figure = found.study.figures[name];
    this.cells = scenario.cells.get(name)!.filter(({ runs }) => runs.rows.length > 0);
  }

  /** The figure as the study describes it: its panels, and its series only. */
  described(file: string, titleSuffix = ''): Chart | undefined {
    const main = this.cells.filter(({ isControl }) => !isControl);
    const parts = this.figure.panels.flatMap((panel) => {
      const cells = select(main, panel.where);
      if (cells.length === 0) return [];
      return blaming({ file: this.study.file, line: panel.line }, () =>
        panel.stack ? this.stacked(panel, cells) : this.panel(panel, cells),
      );
    });
    if (parts.length === 0) return undefined;
    return lettered(
      { name: file, title: figureTitle(this.name, this.figure) + titleSuffix, caption: this.caption(parts) },
      parts,
    );
  }

  /** One column with every series and control, in a small panel for each value of `across`. */
  withControls(y: string, file: string, titleSuffix = '', remark = ''): Chart {
    const chart = this.panel({ y, where: {} }, this.cells, this.figure.across);
    const title = `${figureTitle(this.name, this.figure)}: ${parseMetric(y).label.toLowerCase()}${titleSuffix}`;
    return { ...chart, name: file, title, caption: `${remark} ${this.caption([chart])}`.trim() };
  }

  private panel(panel: Panel, cells: readonly MeasuredCell[], across?: Dimension): Chart {
    const { y, label, log, range, intervals, differenceFrom: baseline } = panel;
    const { x, kind } = this.figure;
    const metric = parseMetric(y);
    const lines = this.lines(y, cells, baseline, across);
    const differenceFrom = baseline && this.study.series[baseline].label;
    const drawn = chartOfLines(
      lines,
      this.xAxis(lines),
      { metric, label, log, range, intervals, differenceFrom },
      this.warn,
    );
    return { name: '', title: panel.title ?? this.titleOf(panel), kind: x ? kind : 'bars', ...drawn };
  }

  private titleOf({ y, label, where }: Panel): string {
    const { across, panels } = this.figure;
    const at = across && where[across.name] && valueLabel(across, where[across.name][0]);
    const what = (label ?? parseMetric(y).label).replace(/ \(.*\)$/, '');
    return at ? (panels.every((other) => other.y === y) ? at : `${what}, ${at}`) : what;
  }

  /** A small panel for each series, in which the parts lie one on another. */
  private stacked(panel: Panel, cells: readonly MeasuredCell[]): Chart {
    const parts = Object.entries(panel.stack!);
    const lines = this.lines(panel.y, cells);
    const points = lines.flatMap((line) =>
      line.points.map((point) => ({ ...point, panel: line.label, published: undefined })),
    );
    const x = this.xAxis(lines, true);
    const sums = parts.map((_, last) => {
      const metric = parseMetric(
        parts
          .slice(0, last + 1)
          .map(([, formula]) => `(${formula})`)
          .join(' + '),
      );
      return chartOfLines(
        [{ label: '', points }],
        x,
        { metric, label: panel.label ?? panel.y, intervals: false },
        this.warn,
      );
    });
    const series = parts.map(([name], i) => ({
      name,
      style: `part ${name}`,
      points: sums[i].series[0].points.map((point, at): Point => ({
        ...point,
        base: sums[i - 1]?.series[0].points[at].y ?? 0,
      })),
    }));
    return { ...sums.at(-1)!, name: '', title: panel.title ?? this.titleOf(panel), kind: 'stacked', series };
  }

  private lines(y: string, cells: readonly MeasuredCell[], baseline?: string, across?: Dimension): Line[] {
    const { study, figure } = this;
    const { x, by } = figure;
    const published = publishedIn(study, this.name);
    const pointOf = (cell: MeasuredCell): LinePoint => {
      const { at, runs } = cell;
      const place = Object.entries({ ...at, [SERIES]: baseline ?? '' }).map(
        ([name, value]) => [name, [value]] as const,
      );
      return {
        x: x && `${at[x.name]}${x.unit}`,
        runs,
        baseline:
          baseline && at[SERIES] !== baseline
            ? select(this.scenario.cells.get(this.name)!, Object.fromEntries(place))[0]?.runs
            : undefined,
        published: publishedAt(published, y, cell),
        panel: across && valueLabel(across, at[across.name]),
      };
    };
    const hasSeveral = new Set(cells.map(({ at }) => at[SERIES])).size > 1;
    return groupBy(cells, ({ at }) => [at[SERIES], by && at[by.name]]).map((own): Line => {
      const [{ at }] = own;
      const id = String(at[SERIES]);
      const name = study.series[id].label + this.marksOf(own);
      const variant = by && valueLabel(by, at[by.name]);
      const label = variant === undefined ? name : hasSeveral ? `${name} (${variant})` : variant;
      return {
        label,
        style: variant === undefined ? id : label,
        isOwn: id === study.own && !by,
        points: own.map(pointOf),
      };
    });
  }

  private marksOf(cells: readonly MeasuredCell[]): string {
    const rows = cells.flatMap(({ runs }) => runs.rows);
    return (isReconstruction(this.results, rows[0]) ? '†' : '') + (rows.some(({ form }) => form) ? '‡' : '');
  }

  private xAxis(lines: readonly Line[], isCategorical = this.figure.kind === 'columns'): XAxis | undefined {
    const { x } = this.figure;
    if (!x) return undefined;
    if (x.metric) return metricAxis(parseMetric(x.metric), lines, x, this.warn);
    const texts = x.values.map((value) => `${value}${x.unit}`);
    const along = keyAxis(x.key ?? x.name, texts, x, this.warn);
    if (!isCategorical && !x.labels) return along;
    const placeOf: XAxis['placeOf'] = (point) => x.labels?.[texts.indexOf(point.x!)] ?? String(along.placeOf(point));
    return { axis: { ...along.axis, scale: 'category' }, placeOf };
  }

  private caption(parts: readonly Chart[]): string {
    const series = parts.flatMap((part) => part.series);
    const hasIntervals = series.some(({ points }) => points.some(({ low = null }) => low !== null));
    const repetitions = repetitionsIn({ ...this.scenario, cells: new Map([['', this.cells]]) });
    const isMarked = (mark: string): boolean =>
      series.some(({ name, points }) => name.includes(mark) || points[0]?.panel?.includes(mark));
    const sentences = [
      repetitions > 1
        ? `Means of ${counted(repetitions, 'repetition')}${hasIntervals ? ', with 95% intervals' : ''}.`
        : 'One repetition.',
      this.figure.remark,
      series.some(({ published }) => published?.length) && 'Rings are the published values.',
      isMarked('†') && '† A reconstruction.',
      isMarked('‡') && '‡ In a reduced form.',
    ];
    return sentences.filter(Boolean).join(' ');
  }
}

/** Each published gain beside ours, under every reading that was run. */
export function gainsChart({ study, readings }: StudyFindings, file: string): Chart | undefined {
  const gains = readings.map(({ claims }) => claims.filter(({ claim }) => claim.kind === 'gain'));
  if (!gains[0]?.length) return undefined;
  const percent = (share: number | null): number | null => (share === null ? null : 100 * share);
  const labelOf = (id: string): string => id.replace(`${study.name}-`, '');
  const ours = readings.map(({ reading }, i) => ({
    name: `Ours, ${readingInWords(study, reading.name)}`,
    points: gains[i].map(({ claim, measured: { mean, low, high } }) => ({
      x: labelOf(claim.id),
      y: percent(mean),
      low: percent(low),
      high: percent(high),
    })),
  }));
  const published = {
    name: 'Published',
    points: gains[0].map(({ claim }) => ({ x: labelOf(claim.id), y: parseFloat(claim.published) })),
  };
  return {
    name: file,
    title: 'Each published gain beside ours',
    caption: 'The change against the rival that each claim names, with its 95% interval.',
    kind: 'lines',
    x: { title: 'Claim', scale: 'category' },
    y: { title: 'Change (%)', fromZero: true },
    series: [published, ...ours],
  };
}
