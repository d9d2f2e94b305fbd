/** The pieces that a page's sections are made of. */
import { shellLine } from '../../util/shell.js';
import type { Figure } from '../chart/model.js';
import type { Styles } from '../chart/style.js';
import { asCell, type Table, type TableCell } from '../table.js';
import { Markup, markup, type Content } from './markup.js';

/** A figure wider than this, in pixels, takes a whole row of the page. */
const WIDE = 560;
/** A table with more rows than this scrolls under its head. */
const LONG = 40;

export function paragraph(content: Content): Markup {
  return markup`<p>${content}</p>\n`;
}

export function bullets(items: readonly Content[], kind: 'notes' | 'warnings' = 'notes'): Content {
  return items.length > 0 && markup`<ul class="${kind}">${items.map((item) => markup`<li>${item}</li>`)}</ul>\n`;
}

/** Shown only when the reader asks for it. */
export function folded(summary: string, content: Content): Markup {
  return markup`<details><summary>${summary}</summary>\n${content}</details>\n`;
}

export function facts(entries: Readonly<Record<string, string>>): Markup {
  const items = Object.entries(entries).map(([name, value]) => markup`<dt>${name}</dt><dd>${value}</dd>`);
  return markup`<dl>${items}</dl>\n`;
}

/** The command as it would be typed in a POSIX shell. */
export function commandLine(args: readonly string[]): Markup {
  return markup`<pre><code>${shellLine(['waycache', ...args])}</code></pre>\n`;
}

function cellHtml(
  { text, value, margin, strong, tone, figure, href = figure && `#${figure}` }: TableCell,
  numeric?: boolean,
): Markup {
  const classes = [numeric ? 'number' : !text.includes(' ') && 'word', strong && 'strong', tone]
    .filter(Boolean)
    .join(' ');
  const attributes = [
    classes && markup` class="${classes}"`,
    value !== undefined && markup` data-value="${value === null ? '' : Number(value.toPrecision(9))}"`,
  ];
  const words = href ? markup`<a href="${href}">${text}</a>` : text;
  return markup`<td${attributes}>${words}${margin && markup` <small>± ${margin}</small>`}</td>`;
}

/** A click on a column's head sorts by it. */
export function sortableTable({ columns, rows, caption }: Table): Markup {
  const heads = columns.map(({ head, numeric, help }) => {
    const attributes = [numeric && markup` class="number"`, help && markup` title="${help}"`];
    return markup`<th scope="col"${attributes}><button type="button">${head}</button></th>`;
  });
  const lines = rows.map(
    (row) => markup`<tr>${row.map((cell, i) => cellHtml(asCell(cell), columns[i].numeric))}</tr>\n`,
  );
  const table = markup`<table><thead><tr>${heads}</tr></thead>\n<tbody>${lines}</tbody></table>`;
  return markup`<div class="table${rows.length > LONG && ' long'}">${table}</div>${caption && markup`<p class="caption">${caption}</p>`}\n`;
}

/** `folder` is where the figures' files are, from the page; with it, each figure links to them. */
export function gallery(
  figures: readonly Pick<Figure, 'name' | 'title' | 'caption' | 'svg'>[],
  folder?: string,
  forms: readonly string[] = ['pdf', 'svg', 'csv'],
): Markup {
  const items = figures.map(({ name, title, caption, svg }) => {
    const links = forms.map((type) => markup` <a href="${folder}/${name}.${type}">${type}</a>`);
    const isWide = Number(/ width="([\d.]+)"/.exec(svg)?.[1]) > WIDE;
    return markup`<figure id="${name}"${isWide && markup` class="wide"`}>
<figcaption><b>${title}</b>${folder && markup`<span>${links}</span>`}</figcaption>
${new Markup(svg)}${caption && markup`<p class="caption">${caption}</p>`}</figure>\n`;
  });
  return markup`<div class="gallery">${items}</div>\n`;
}

export function marker(name: string, styles: Styles): Markup {
  const { shape, colour, fill } = styles.of(name);
  const path = markup`<path d="${shape}" fill="${fill}" stroke="${colour}" stroke-width=".3" stroke-linejoin="round"/>`;
  return markup`<svg class="marker" viewBox="-1.5 -1.5 3 3" aria-hidden="true">${path}</svg>`;
}

/** Buttons that pick series out in every figure of the page. */
export function seriesPicker(names: readonly string[], styles: Styles): Markup {
  const buttons = names.map(
    (name) =>
      markup`<button type="button" aria-pressed="false" value="${name}">${marker(name, styles)}${name}</button>`,
  );
  return markup`<div class="picker"><span>Pick out:</span>${buttons}</div>\n`;
}
