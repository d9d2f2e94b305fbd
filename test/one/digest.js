import { createHash } from 'node:crypto';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';

/** A report's lines. The ONE shuffles the link changes of a step, so those are sorted unless the run asks for its order. */
export function reportLines(name, text) {
  const lines = text.split(/\r?\n/).slice(0, -1);
  if (!name.includes('ConnectivityONE') || name.startsWith('routed-')) return lines;
  return lines.sort((a, b) => parseFloat(a) - parseFloat(b) || (a < b ? -1 : 1));
}

export function digest(lines) {
  return `${lines.length} lines, ${createHash('sha256').update(lines.join('\n')).digest('hex').slice(0, 16)}`;
}

export function digestOfAll(reports) {
  return digest(Object.entries(reports).flat(2));
}

/** The lines of each report in a folder, by name. */
export function readReports(folder) {
  const names = readdirSync(folder).sort();
  return Object.fromEntries(names.map((name) => [name, reportLines(name, readFileSync(join(folder, name), 'utf8'))]));
}
