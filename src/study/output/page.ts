/** A study's page in HTML. */
import { provenanceSections } from '../../report/comparison/page.js';
import { capitalised } from '../../report/numbers.js';
import { markup, type Content } from '../../report/page/markup.js';
import { renderPage } from '../../report/page/page.js';
import { folded, gallery, paragraph, sortableTable } from '../../report/page/parts.js';
import type { Results } from '../../report/results.js';
import type { Answer, Block, Document } from './document.js';

export const FIGURES = 'figures';

const STYLE = `
.answers { display: grid; grid-template-columns: minmax(0, 1fr) minmax(0, 2fr); gap: 8px 28px; align-items: start; margin: 20px 0; }
.answers:has(table) { grid-template-columns: minmax(0, 1fr) minmax(0, 1fr); }
.answers .gallery { display: block; margin: 0; }
.answer { margin: 0 0 14px; font-size: 16px; }
.answer small { display: block; font-size: 13.5px; }
@media (max-width: 900px) { .answers { display: block; } }
`;

function answerOf({ verdict, sentence, numbers }: Answer): Content {
  const mark = markup`<b class="${verdict.tone ?? 'strong'}">${capitalised(verdict.text)}.</b>`;
  return markup`<p class="answer">${mark} ${sentence}${numbers && markup`<small>${numbers}</small>`}</p>\n`;
}

function htmlOf(block: Block): Content {
  switch (block.kind) {
    case 'lead':
      return markup`<p class="lead">${block.text}</p>\n`;
    case 'text':
      return paragraph(block.text);
    case 'heading':
      return markup`<h3>${block.text}</h3>\n`;
    case 'table':
      return sortableTable(block.table);
    case 'figures':
      return gallery(block.figures, FIGURES);
    case 'answers': {
      const { answers, table, figure } = block;
      return markup`<div class="answers"><div>${answers.map(answerOf)}${table && sortableTable(table)}</div>${figure && gallery([figure], FIGURES)}</div>\n`;
    }
    case 'folded':
      return folded(block.title, block.blocks.map(htmlOf));
  }
}

export function studyPage({ title, notes, chapters }: Document, results: Results): string {
  const provenance = provenanceSections(results).map((section) => folded(section.title, section.body));
  const sections = chapters.map((chapter) => ({ title: chapter.title, body: chapter.blocks.map(htmlOf) }));
  return renderPage({
    title,
    subtitle: notes.join(' '),
    sections: [...sections, { title: 'This run', body: provenance }],
    style: STYLE,
  });
}
