import { expect, it } from 'vitest';
import { unprintableNames } from '../../src/report/figures.js';
import { escapeLatex, latexTable } from '../../src/report/latex.js';

const tableOf = (name) => latexTable({ columns: [{ head: 'Strategy' }], rows: [[name]] }, 'summary');
const warningsFor = (name) =>
  unprintableNames([{ svg: `<svg><text>${name}</text></svg>` }], [{ name: 'summary.tex', text: tableOf(name) }]);

it('writes Greek and mathematics as LaTeX does, and leaves Western accents alone', async () => {
  expect(escapeLatex('α-cache Δ₂ ≈ Αé')).toBe('$\\alpha$-cache $\\Delta$$_2$ $\\approx$ Aé');
  expect(await warningsFor('α-café')).toEqual([]);
  expect(tableOf('α-café')).not.toContain('XeLaTeX');
});

it('warns of what pdfLaTeX or the PDF font cannot show', async () => {
  expect(tableOf('缓存').split('\n')[1]).toMatch(/^% .*XeLaTeX.*缓 存/);
  expect(await warningsFor('缓存')).toEqual([
    expect.stringMatching(/PDF figures lacks 缓 存/),
    expect.stringMatching(/^summary.tex needs XeLaTeX/),
  ]);
  expect(await warningsFor('кэш')).toEqual([expect.stringMatching(/^summary.tex needs XeLaTeX.*к э ш/)]);
});
