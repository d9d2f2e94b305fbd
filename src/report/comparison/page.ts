/** `report.html` and `figures/` for a run or a sweep. */
import type { Chart, Figure } from '../chart/model.js';
import { Styles } from '../chart/style.js';
import { drawCharts, QUICK_FORMS, type TextFile } from '../figures.js';
import { latexTable } from '../latex.js';
import { byInterest, metricsOf, type Metric } from '../metrics.js';
import { counted } from '../numbers.js';
import { markup, type Content } from '../page/markup.js';
import { renderPage, type Section } from '../page/page.js';
import { bullets, commandLine, facts, folded, gallery, paragraph, seriesPicker, sortableTable } from '../page/parts.js';
import type { Results } from '../results.js';
import { assumptions, describeIntervals, footnotes, summarise, type Summary } from '../summary.js';
import * as charts from './charts.js';
import { contestIn, type Contest } from './contest.js';
import { keyViews } from './slices.js';
import { differencesTable, meansTable, winnersTable } from './tables.js';
import { headline, verdictCard } from './verdict.js';

/** Keys after this many get charts of the headline metrics alone. */
const THE_OTHERS =
  'Only the opening charts were drawn. Give this folder to "waycache report" for all of them, also as PDF.';
const MOST_KEYS_IN_FULL = 4;
const MOST_WARNINGS = 100;
const WARNINGS_AT_THE_TOP = 3;

export interface Comparison {
  readonly html: string;
  readonly figures: readonly Figure[];
  readonly tables: readonly TextFile[];
}

interface ChartGroup {
  readonly title: string;
  readonly charts: readonly Chart[];
}

function chartGroups(summary: Summary, metrics: readonly Metric[]): ChartGroup[] {
  const general = metrics.filter(({ group }) => group === undefined);
  const groups = metrics.filter(({ group }) => group !== undefined);
  const views = keyViews(summary);
  const central = views[0]?.middle.points ?? summary.points;
  const middle = central[(central.length - 1) >> 1];
  const byKey = views.map((view, i) => ({
    title: `Against ${view.key}`,
    charts: [
      ...(i < MOST_KEYS_IN_FULL ? general : summary.subject.headline).map((metric) =>
        charts.metricAgainstKey(metric, view, summary),
      ),
      ...(view.slices.length > 1 ? [charts.metricInPanels(general[0], view, summary)] : []),
    ],
  }));
  return [
    ...(views.length > 0
      ? byKey
      : [{ title: 'The other metrics', charts: general.map((metric) => charts.metricBars(metric, middle)) }]),
    {
      title: groups.length > 0 ? 'Delay and storage' : 'Delay',
      charts: [charts.delayDistribution(middle, summary.subject), charts.storageByGroup(groups, middle)],
    },
  ];
}

function someOf(warnings: readonly string[], most: number, rest: string): Content {
  const more = warnings.length > most ? [`… and ${counted(warnings.length - most, 'more warning')}${rest}.`] : [];
  return bullets([...warnings.slice(0, most), ...more], 'warnings');
}

function verdictBody(
  results: Results,
  { summary, standings, costs }: Contest,
  styles: Styles,
  opening: Content,
): Content {
  const hasSettings = summary.keys.length + summary.repeated.length < results.varied.length;
  const settings =
    hasSettings &&
    "Each setting of a scheme's own parameters competes on its own, and the best was picked after the fact.";
  return [
    markup`<p class="lead">${headline(standings, summary, costs?.beside)}</p>\n`,
    bullets([...(costs?.qualifications() ?? []), settings].filter(Boolean)),
    opening,
    markup`<div class="cards">${standings.map((standing) => verdictCard(standing, summary, styles))}</div>`,
    bullets([describeIntervals(summary), ...footnotes(summary), ...assumptions(results)]),
    someOf(results.warnings, WARNINGS_AT_THE_TOP, ', listed under Warnings'),
    costs && summary.baseline && markup`<h3>What each hit ratio costs</h3>${sortableTable(costs.table())}`,
  ];
}

function tablesBody(summary: Summary, metrics: readonly Metric[]): Content {
  const ranked = metrics.filter(({ better }) => better);
  return [
    folded('Every mean, with its interval', sortableTable(meansTable(summary, metrics))),
    summary.baseline &&
      folded(`Differences from ${summary.baseline.label}`, sortableTable(differencesTable(summary, ranked))),
    summary.baseline &&
      summary.points.length > 1 &&
      folded('The best at each point', sortableTable(winnersTable(summary, summary.subject.headline))),
  ];
}

/** The scenario, the warnings and the command that repeats the experiment. */
export function provenanceSections(results: Results): Section[] {
  const block = (title: string, entries: Results['settings']): Content =>
    Object.keys(entries).length > 0 && folded(title, facts(entries));

  const repeat =
    results.command.length > 0 ? commandLine(results.command) : paragraph('This was run from the library.');
  return [
    {
      title: 'Scenario',
      body: [
        facts(results.scenario),
        block('Settings given', results.settings),
        block('Defaults chosen', results.chosen),
      ],
    },
    { title: 'Warnings', body: someOf(results.warnings, MOST_WARNINGS, '') || paragraph('None.') },
    { title: 'To repeat this', body: [repeat, paragraph(`Made by waycache ${results.version}.`)] },
  ];
}

/** `folder` is where the figures will be, from the page. */
export async function drawComparison(results: Results, folder: string, onlyOpening = false): Promise<Comparison> {
  const summary = summarise(results);
  const names = summary.contenders.map(({ label }) => label);
  const styles = new Styles(names);
  const metrics = byInterest(metricsOf(results.rows), summary.subject);

  const contest = contestIn(results, summary);
  const { standings } = contest;
  const differences = standings.map((standing) => charts.differenceBars(standing, contest.summary));
  const groups = [
    { title: 'Paired differences from the baseline', charts: differences },
    ...(results.rows.length > 0 ? chartGroups(summary, metrics) : []),
  ];
  // The headline metrics come first among the charts against the first key, or among the bars.
  const leading = groups[1]?.charts.slice(0, standings.length) ?? [];
  const figures = await drawCharts(onlyOpening ? leading : groups.flatMap((group) => group.charts), styles);
  const drawn = (wanted: readonly Chart[]): Figure[] =>
    figures.filter(({ series }) => wanted.some((chart) => chart.series === series));
  const picker = names.length > 1 && seriesPicker(names, styles);
  const opening = [picker, gallery(drawn(leading), folder, onlyOpening ? QUICK_FORMS : undefined)];
  const galleries = groups.map(({ title, charts: all }) => {
    const rest = drawn(all.filter((chart) => !leading.includes(chart)));
    return rest.length > 0 && folded(`${title}: ${counted(rest.length, 'chart')}`, gallery(rest, folder));
  });

  const sections = [
    { title: 'Who won', body: verdictBody(results, contest, styles, opening) },
    {
      title: 'More charts',
      body: onlyOpening ? paragraph(THE_OTHERS) : galleries,
    },
    { title: 'Tables', body: tablesBody(summary, metrics) },
    ...provenanceSections(results),
  ];
  const subtitle = [
    counted(results.rows.length, 'run'),
    counted(names.length, summary.subject.noun, summary.subject.plural),
    ...(summary.keys.length > 0 ? [`${counted(summary.points.length, 'point')} of ${summary.keys.join(' × ')}`] : []),
    counted(summary.repetitions, 'repetition'),
  ].join(' · ');
  const latex = latexTable(meansTable(summary, summary.subject.brief), 'summary');
  const tables = [{ name: 'summary.tex', title: 'The summary as a LaTeX table', text: latex }];
  return { html: renderPage({ title: results.title, subtitle, sections }), figures, tables };
}
