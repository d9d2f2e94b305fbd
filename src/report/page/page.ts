/** A page in one file that needs no network. */
import { createHash } from 'node:crypto';
import { Markup, markup, type Content } from './markup.js';
import { SCRIPT } from './script.js';
import { STYLESHEET } from './stylesheet.js';

export interface Section {
  readonly title: string;
  readonly body: Content;
}

export interface Page {
  readonly title: string;
  readonly subtitle: string;
  readonly sections: readonly Section[];
  /** What it needs beside the styles and the script of every page. These are ours, not a user's text. */
  readonly style?: string;
  readonly script?: string;
}

export function renderPage({ title, subtitle, sections, style = '', script = '' }: Page): string {
  const code = script ? `${SCRIPT}(() => {\n${script}})();\n` : SCRIPT;
  // The browser itself holds the page to its promise: it fetches nothing, and runs no script but ours.
  const digest = createHash('sha256').update(code).digest('base64');
  const policy = `default-src 'none'; img-src data:; style-src 'unsafe-inline'; script-src 'sha256-${digest}'`;
  return markup`<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="${policy}">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${title}</title>
<link rel="icon" href="data:,">
<style>${new Markup(STYLESHEET + style)}</style>
</head>
<body>
<header><h1>${title}</h1><p>${subtitle}</p>
<nav>${sections.map((section, i) => markup`<a href="#section-${i + 1}">${section.title}</a>`)}</nav></header>
<main>
${sections.map((section, i) => markup`<section id="section-${i + 1}"><h2>${section.title}</h2>\n${section.body}</section>\n`)}</main>
<script>${new Markup(code)}</script>
</body>
</html>
`.source;
}
