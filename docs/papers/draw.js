// Writes the shipped studies' pages in this folder from their archives, and the table of the papers in the manual.
// `npm run pages` runs it.
import { execFileSync } from 'node:child_process';
import { cpSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import prettier from 'prettier';

const root = fileURLToPath(new URL('../..', import.meta.url));
const work = mkdtempSync(join(tmpdir(), 'waycache-'));
const PAPERS = ['ccsamp', 'ccmp', 'cbc', 'cspc', 'pccmpv'];

function reproduce(name, ...flags) {
  const out = join(work, name);
  execFileSync(process.execPath, [
    join(root, 'bin/waycache.js'),
    'reproduce',
    name,
    '--archived',
    '--out',
    out,
    ...flags,
  ]);
  return readFileSync(join(out, 'claims.md'), 'utf8');
}

function drawPage(name) {
  const folder = join(root, 'docs/papers', name);
  // The controls' table stays. Their many charts are left to the command.
  const withoutCharts = (fold) => fold.replace(/^- \[.*\n/gm, '');
  const page = reproduce(name).replace(/<summary>Controls.*?<\/details>/gs, withoutCharts);
  rmSync(folder, { recursive: true, force: true });
  for (const file of new Set(page.match(/figures\/[\w.-]+\.svg/g))) cpSync(join(work, name, file), join(folder, file));
  writeFileSync(join(folder, 'README.md'), page.replace(/\n{3,}/g, '\n\n'));
}

/** `papers` leads from the page to this folder. */
async function placeTable(table, page, papers) {
  const file = join(root, page);
  const linked = table.replace(
    /^\| ([A-Z]+) \|/gm,
    (_, title) => `| [${title}](${papers}/${title.toLowerCase()}/README.md) |`,
  );
  const text = readFileSync(file, 'utf8').replace(/^(\| Study +\| Main claim.*\n)(\|.*\n)*/m, () => linked);
  writeFileSync(file, await prettier.format(text, { ...(await prettier.resolveConfig(file)), filepath: file }));
}

try {
  for (const name of [...PAPERS, 'gallery']) drawPage(name);
  const [table] = /^(\|.*\n)+/m.exec(reproduce('all', '--no-figures'));
  await placeTable(table, 'README.md', 'docs/papers');
  await placeTable(table, 'docs/reproduction.md', 'papers');
} finally {
  rmSync(work, { recursive: true, force: true });
}
