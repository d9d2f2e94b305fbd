/** Writes a reproduction's folder: the tables of any sweep, the verdicts, the papers' figures and a page. */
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
import type { Audit } from './audit.js';
import { chartsOf } from './charts.js';
import { claimsCsv, READING_GUIDE, tallyTable, verdictsMarkdown, verdictTable } from './verdicts.js';

const FIGURES = 'figures';

function verdictSection(audit: Audit): Section {
  const tables = audit.papers
    .filter(({ findings }) => findings.length > 0)
    .map((audited) => [markup`<h3>${audited.paper.title}</h3>`, sortableTable(verdictTable(audited))]);
  const body = [bullets(audit.caveats, 'warnings'), sortableTable(tallyTable(audit)), paragraph(READING_GUIDE), tables];
  return { title: 'Verdicts', body };
}

/** Follows the CSV files that every experiment has. */
export async function publishAudit(dir: string, audit: Audit, results: Results, options: ReportOptions): Promise<void> {
  await writeAtomically(join(dir, 'claims.csv'), claimsCsv(audit));
  await writeAtomically(join(dir, 'claims.md'), verdictsMarkdown(audit));
  if (options.figures === false) return;

  const drawn: Figure[] = [];
  const sections = [verdictSection(audit)];
  for (const { paper, figures } of audit.papers) {
    const charts = figures.flatMap((figure) => chartsOf(paper, figure, results));
    const own = await drawCharts(charts, new Styles());
    drawn.push(...own);
    const limits = `${paper.limits} There is no radio interference.`;
    sections.push({
      title: paper.title,
      body: [paragraph(`${paper.citation}.`), paragraph(limits), gallery(own, FIGURES)],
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
