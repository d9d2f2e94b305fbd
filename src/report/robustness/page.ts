/** `report.html` for `sweep --samples`. */
import { provenanceSections, type Comparison } from '../comparison/page.js';
import { counted } from '../numbers.js';
import { renderPage } from '../page/page.js';
import { bullets, gallery, sortableTable } from '../page/parts.js';
import type { Results } from '../results.js';
import { assumptions, footnotes, summarise } from '../summary.js';
import { specificationCurve } from './curve.js';
import { robustnessInSweep, robustnessTable } from './sweep.js';

export function drawSamples(results: Results, folder: string): Comparison {
  const found = robustnessInSweep(results);
  const figures = found.verdicts.flatMap((one) => specificationCurve(one, `${one.id} ${found.claim}`) ?? []);
  const notes = bullets([...footnotes(summarise(results)), ...assumptions(results)]);
  const sections = [
    {
      title: 'How often each strategy wins',
      body: [sortableTable(robustnessTable(found)), notes, gallery(figures, folder)],
    },
    ...provenanceSections(results),
  ];
  const subtitle = `${counted(results.rows.length, 'run')} · ${counted(results.samples?.length ?? 0, 'sample')}`;
  return { html: renderPage({ title: results.title, subtitle, sections }), figures, tables: [] };
}
