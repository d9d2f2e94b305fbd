/** Writes a reproduction's folder: the tables of any sweep, the verdicts, the papers' figures and a page. */
import { rm } from 'node:fs/promises';
import { join } from 'node:path';
import { writeAtomically } from '../io/atomic.js';
import type { Figure } from '../report/chart/model.js';
import { Styles } from '../report/chart/style.js';
import { provenanceSections } from '../report/comparison/page.js';
import { drawCharts, writeFigures } from '../report/figures.js';
import type { ReportOptions } from '../report/index.js';
import { markup } from '../report/page/markup.js';
import { renderPage, type Section } from '../report/page/page.js';
import { bullets, gallery, paragraph, sortableTable } from '../report/page/parts.js';
import type { Results } from '../report/results.js';
import { specificationCurve } from '../report/robustness/curve.js';
import { lengthOf } from '../report/robustness/judge.js';
import { writeRobustness, type Measurement } from '../report/robustness/tables.js';
import { QUICK_CAVEAT, type Audit } from './audit.js';
import { chartsOf } from './charts.js';
import { conclusionOn } from './conclusion.js';
import { nearestSample, settingsFileOf } from './nearest.js';
import { cellFor, claimsCsv, READING_GUIDE, tablesOf, tallyTables, verdictsMarkdown, withClaims } from './verdicts.js';

const FIGURES = 'figures';

function verdictSection(audit: Audit): Section {
  const tables = withClaims(audit).map((audited) => [
    markup`<h3>${audited.paper.title}</h3>`,
    paragraph(conclusionOn(audited)),
    tablesOf(audited).map(sortableTable),
  ]);
  const body = [
    bullets(audit.caveats, 'warnings'),
    tallyTables(audit).map(sortableTable),
    paragraph(READING_GUIDE),
    tables,
  ];
  return { title: 'Verdicts', body };
}

/** `samples.csv`, `robustness.csv` and `nearest/`. Without samples, those of an earlier command go. */
async function writeSamples(dir: string, { papers, departures }: Audit): Promise<void> {
  const measured: Measurement[] = [];
  for (const { paper, figures } of papers) {
    for (const figure of figures) {
      const [file, nearest] = [join(dir, 'nearest', `${paper.name}-${figure.name}.txt`), nearestSample(paper, figure)];
      await (nearest
        ? writeAtomically(file, settingsFileOf(paper, figure, nearest, departures))
        : rm(file, { force: true }));
      for (const { sample, judgements } of [...figure.sampled, ...figure.inFull]) {
        for (const claim of paper.claims.filter(({ id }) => judgements.has(id))) {
          measured.push({ id: claim.id, sample, value: cellFor(claim, judgements.get(claim.id)!.measured.mean) });
        }
      }
    }
  }
  const all = papers.flatMap(({ robustness }) => [...robustness.values()]);
  if (all.length > 0) return writeRobustness(dir, all, measured);
  for (const name of ['samples.csv', 'robustness.csv']) await rm(join(dir, name), { force: true });
}

/** Follows the CSV files that every experiment has. */
export async function publishAudit(dir: string, audit: Audit, results: Results, options: ReportOptions): Promise<void> {
  await writeAtomically(join(dir, 'claims.csv'), claimsCsv(audit));
  await writeAtomically(join(dir, 'claims.md'), verdictsMarkdown(audit));
  await writeSamples(dir, audit);
  if (options.figures === false) return;

  const drawn: Figure[] = [];
  const sections = [verdictSection(audit)];
  for (const { paper, figures, robustness } of audit.papers) {
    const charts = figures.flatMap((figure) => chartsOf(paper, figure, results));
    const curves = paper.claims.flatMap(({ id, text, published }) => {
      const judged = robustness.get(id);
      return (judged && specificationCurve(judged, `${id}${lengthOf(judged)}. ${text}: ${published}`)) ?? [];
    });
    const own = [...(await drawCharts(charts, new Styles())), ...curves].map((figure) =>
      audit.departures.quick ? { ...figure, caption: `${QUICK_CAVEAT} ${figure.caption}` } : figure,
    );
    drawn.push(...own);
    sections.push({
      title: paper.title,
      body: [paragraph(`${paper.citation}.`), paragraph(paper.limits), gallery(own, FIGURES)],
    });
  }
  const html = renderPage({
    title: `Reproduction of ${audit.papers.map(({ paper }) => paper.title).join(', ')}`,
    subtitle: audit.caveats.join(' ') || "At the papers' scale.",
    sections: [...sections, ...provenanceSections(results)],
  });
  await writeAtomically(join(dir, 'report.html'), html);
  await writeFigures(join(dir, FIGURES), drawn);
}
