/** HTML in which text stays text: whatever goes into a `markup` template is escaped, unless it is markup already. */
import { printable } from '../../util/printable.js';

export class Markup {
  constructor(readonly source: string) {}
}

/** False and undefined stand for nothing, so that a part can be conditional. */
export type Content = Markup | string | number | false | undefined | readonly Content[];

function sourceOf(content: Content): string {
  if (content === false || content === undefined) return '';
  if (content instanceof Markup) return content.source;
  if (typeof content === 'object') return content.map(sourceOf).join('');
  return printable(String(content)).replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);
}

/** What a reader would see of it, for a terminal. */
export function textOf(content: Content): string {
  const text = sourceOf(content).replace(/<[^>]*>/g, '');
  return text.replace(/&#(\d+);/g, (_, code: string) => String.fromCharCode(Number(code)));
}

/** Not named `html`, which Prettier would reflow, adding white space to the page. */
export function markup(parts: TemplateStringsArray, ...contents: Content[]): Markup {
  return new Markup(parts.reduce((source, part, i) => source + sourceOf(contents[i - 1]) + part));
}
