/** The page that `inspect --html` writes. */
import type { Axis, Chart, Point } from '../report/chart/model.js';
import { Styles } from '../report/chart/style.js';
import { drawCharts } from '../report/figures.js';
import { timeScaleFor, withUnit } from '../report/numbers.js';
import { markup } from '../report/page/markup.js';
import { renderPage } from '../report/page/page.js';
import { bullets, facts as factList, gallery, sortableTable } from '../report/page/parts.js';
import { VERSION } from '../util/package.js';
import type { Activity } from './activity.js';
import { overviewOf, tablesOf } from './describe.js';
import type { Histogram } from './histogram.js';
import { mapOf } from './map.js';
import type { Survey } from './survey.js';

/** With one point, a curve would be invisible. */
function curve(title: string, x: Axis, y: Axis, points: readonly Point[], caption: string): Chart {
  return {
    name: title,
    title,
    caption,
    kind: points.length > 1 ? 'curves' : 'lines',
    x,
    y,
    series: [{ name: 'all', points }],
  };
}

function activityCharts({ times, present, linked }: Activity, start: number, end: number): Chart[] {
  const scale = timeScaleFor(end - start);
  const x = { title: withUnit('Time since the start', scale), domain: [0, (end - start) / scale.divisor] } as const;
  const overTime = (title: string, values: readonly number[], caption: string): Chart => {
    const points = values.map((y, bin) => ({ x: (times[bin] - start) / scale.divisor, y }));
    return curve(title, x, { title, fromZero: true }, points, caption);
  };
  const neighbours = linked.map((contacts, bin) => (2 * contacts) / present[bin]);
  return [
    overTime('Nodes present', present, `Means over ${times.length} equal parts of the span.`),
    overTime('Contacts up', linked, 'A contact of no length does not show here.'),
    overTime('Neighbours of a node', neighbours, 'The mean over the nodes that are present.'),
  ];
}

function tailChart(title: string, axis: string, histogram: Histogram, caption: string): Chart {
  const y = { title: 'Share at this value or above', scale: 'log' } as const;
  return curve(title, { title: axis, scale: 'log' }, y, histogram.tail(), caption);
}

function chartsOf({ timeline, activity, histograms }: Survey): Chart[] {
  if (!timeline || !activity || !histograms) return [];
  return [
    ...activityCharts(activity, timeline.start, timeline.end),
    tailChart('Contact duration', 'Duration (s)', histograms.durations, 'Of the contacts that end.'),
    tailChart('Inter-contact time', 'Time apart (s)', histograms.gaps, "From the end of a pair's contact to its next."),
    tailChart('Degree', 'Others ever met', histograms.degrees, 'Over the whole span.'),
  ];
}

export async function inspectionPage(survey: Survey, title: string): Promise<string> {
  const { facts } = survey;
  const figures = await drawCharts(chartsOf(survey));
  const findings =
    facts.warnings.length > 0 ? bullets(facts.warnings, 'warnings') : markup`<p>Nothing suspect was found.</p>`;
  const sections = [
    { title: 'Overview', body: [factList(overviewOf(facts)), findings] },
    { title: 'Map', body: mapOf(survey, new Styles(facts.groups?.map(({ name }) => name))) },
    { title: 'Charts', body: figures.length > 0 && gallery(figures) },
    ...tablesOf(facts).map((table) => ({ title: table.title, body: sortableTable(table) })),
  ];
  return renderPage({
    title,
    subtitle: `Inspected by waycache ${VERSION}`,
    sections: sections.filter(({ body }) => body),
  });
}
