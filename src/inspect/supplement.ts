/** Inputs that only go beside a trace: social attributes and road networks. */
import { existsSync, statSync } from 'node:fs';
import { join } from 'node:path';
import type { Warn } from '../errors.js';
import { isObserverFile } from '../formats/haggle.js';
import { readProfiles } from '../formats/social/index.js';
import { attributeHeader } from '../formats/social/table.js';
import { TRIPLE_COLUMNS } from '../io/columns/names.js';
import { isPoint } from '../io/columns/place-columns.js';
import { filesInFolder } from '../io/files.js';
import { contentLines, findHeader, guessDialect, isNumeric, rowsBelow } from '../io/layout.js';
import { readHead } from '../io/text.js';
import { readRoads } from '../scenario/network.js';
import { columnsOf } from '../scenario/social.js';
import { roadFacts, socialFacts } from './inventory.js';
import type { Survey } from './survey.js';

const TIMELESS = { nodes: 0, contacts: 0, start: null, end: null, warnings: [] };

async function surveyProfiles(format: string, path: string, warn: Warn): Promise<Survey> {
  const { attributes, people } = await readProfiles(path, warn);
  const profiles = [...people.values()];
  const columns = [...attributes].map(([key, name]) => ({ name, ...columnsOf(profiles, key) }));
  const social = socialFacts({ attributes: columns }, people.size);
  return { facts: { format, ...TIMELESS, nodes: people.size, social } };
}

async function surveyRoads(format: string, path: string, warn: Warn): Promise<Survey> {
  const roads = await readRoads(path, warn);
  return { facts: { format, ...TIMELESS, roads: roadFacts(roads) }, roads };
}

/** The data set's own folder has them under `forms`. */
async function holdsForms(folder: string): Promise<boolean> {
  if (existsSync(join(folder, 'settings.txt'))) return false;
  const first = filesInFolder(folder).find(isObserverFile);
  if (first === undefined) return existsSync(join(folder, 'forms'));
  const [line = ''] = contentLines(await readHead(first).catch(() => []));
  return /^\s*[A-Za-z][\w -]*=/.test(line);
}

/** The reader takes any table, so this must tell it from a trace: it names its ids, no time or place, and holds words. */
function isAttributeTable(head: readonly string[]): boolean {
  const { separator } = guessDialect(head, TRIPLE_COLUMNS);
  if (findHeader(head, separator, TRIPLE_COLUMNS)) return true;
  const header = attributeHeader(head);
  if (!header || separator === ' ') return false;
  const cells = rowsBelow(head, header.line, separator).flatMap((row) => row.toSpliced(header.idColumn, 1));
  const filled = cells.filter(Boolean);
  if (filled.some(isPoint)) return false;
  // No trace has only two columns.
  return header.cells.length === 2 || filled.filter(isNumeric).length < (filled.length * 2) / 3;
}

/** Undefined for anything else, which is then read, or refused, as a trace or as settings. */
export async function surveySupplement(path: string, warn: Warn): Promise<Survey | undefined> {
  if (!existsSync(path)) return undefined;
  const status = statSync(path);
  if (status.isDirectory()) return (await holdsForms(path)) ? surveyProfiles('haggle-forms', path, warn) : undefined;
  // A pipe can be read only once.
  const head = status.isFile() ? await readHead({ path }).catch(() => []) : [];
  if (head.some((line) => /^\s*<net[\s>]/.test(line))) return surveyRoads('sumo-net', path, warn);
  if (head.some((line) => /^\s*(MULTI)?LINESTRING\s*\(/i.test(line))) return surveyRoads('wkt', path, warn);
  return isAttributeTable(head) ? surveyProfiles('attribute-table', path, warn) : undefined;
}
