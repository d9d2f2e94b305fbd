/** `claims.md`: the page in Markdown, in the same order, fit to be published as it is. */
import type { Figure } from '../../report/chart/model.js';
import { capitalised } from '../../report/numbers.js';
import type { Table } from '../../report/table.js';
import { escapeMarkdown, tableMarkdown } from '../../report/text-table.js';
import { shellLine } from '../../util/shell.js';
import type { Answer, Block, Document } from './document.js';
import { FIGURES } from './page.js';

const addressOf = (name: string): string => `${FIGURES}/${name}.svg`;
const tableOf = (table: Table): string => tableMarkdown(table, addressOf);

function pictureOf({ name, title, caption = '' }: Figure): string {
  return `![${escapeMarkdown(title)}](${addressOf(name)})\n\n${escapeMarkdown(`${title}. ${caption}`.trim())}`;
}

function answerOf({ verdict, sentence, numbers }: Answer): string {
  return `- **${escapeMarkdown(capitalised(verdict.text))}.** ${escapeMarkdown([sentence, numbers].filter(Boolean).join(' '))}`;
}

function markdownOf(block: Block): string[] {
  switch (block.kind) {
    case 'lead':
    case 'text':
      return [escapeMarkdown(block.text)];
    case 'heading':
      return [`### ${escapeMarkdown(block.text)}`];
    case 'table':
      return [tableOf(block.table)];
    case 'figures':
      return block.figures.map(pictureOf);
    case 'answers': {
      const { answers, table, figure } = block;
      return [
        answers.map(answerOf).join('\n'),
        ...(figure ? [pictureOf(figure)] : []),
        ...(table ? [tableOf(table)] : []),
      ];
    }
    case 'folded':
      return ['<details>', `<summary>${block.title}</summary>`, ...block.blocks.flatMap(foldedOf), '</details>'];
  }
}

/** A folded part links to its pictures, so that a viewer need not load them all. */
function foldedOf(block: Block): string[] {
  if (block.kind !== 'figures') return markdownOf(block);
  return [block.figures.map(({ name, title }) => `- [${escapeMarkdown(title)}](${addressOf(name)})`).join('\n')];
}

/** `command` holds the arguments of `waycache` that write it again. */
export function studyMarkdown({ title, notes, chapters }: Document, command: readonly string[]): string {
  const written =
    command.length > 0
      ? [`This page is written by:\n\n    ${shellLine(['waycache', ...command]).replaceAll('\n', '\n    ')}`]
      : [];
  const body = chapters.flatMap((chapter) => [
    `## ${escapeMarkdown(chapter.title)}`,
    ...chapter.blocks.flatMap(markdownOf),
  ]);
  return `${[`# ${escapeMarkdown(title)}`, ...(notes.length > 0 ? [escapeMarkdown(notes.join(' '))] : []), ...body, ...written].join('\n\n')}\n`;
}
