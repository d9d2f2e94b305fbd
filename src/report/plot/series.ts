/** Which rows make each line of a plot. Nothing is averaged but repetitions. */
import { InputError } from '../../errors.js';
import { parseNumber } from '../../settings/values.js';
import { didYouMean } from '../../util/suggest.js';
import { keyLabel } from '../key-labels.js';
import { subjectOf } from '../metrics.js';
import type { Results, Row } from '../results.js';
import { dependsOn, groupBy, summarise, type Contender } from '../summary.js';

export interface Selection {
  /** The key along the x axis. */
  readonly x?: string;
  /** As `--series` takes them: `name[Key=value]=Label`, with commas between. By default, all. */
  readonly series?: readonly string[];
  /** Each `Key=value`. */
  readonly where?: readonly string[];
  /** A key for each of whose values a series gets a line of its own. */
  readonly by?: string;
}

interface Choice {
  readonly label: string;
  readonly contender: Contender;
  readonly rows: readonly Row[];
}

export interface ChosenSeries extends Choice {
  /** The same for lines whose runs differ only in the scheme and its parameters, so that they are rivals. */
  readonly scenario: string;
}

const REPLACEMENT = 'replacement';
const MOST_LISTED = 40;

/** Says that a name is wrong, and lists the right ones. */
export function unknown(what: string, name: string, known: readonly string[], flag: string): InputError {
  const listed = known.slice(0, MOST_LISTED).join(', ') + (known.length > MOST_LISTED ? ', …' : '');
  const advice = known.length > 0 ? `${didYouMean(name, known) || '.'} There are: ${listed}` : '. There are none';
  return new InputError(`there is no ${what} "${name}"${advice}`, { file: flag });
}

function valuesOf(rows: readonly Row[], key: string): string[] {
  return [...new Set(rows.map((row) => (key === REPLACEMENT ? row.replacement : row.varied[key])))].filter(Boolean);
}

function checkVaried({ varied }: Results, key: string, flag: string): void {
  if (!varied.includes(key)) throw unknown('varied key', key, varied, flag);
}

/** 0.8 is 0.80, and 1M is 1000k. */
function isSame(a: string, b: string): boolean {
  const meaning = (text: string): string =>
    text.replace(/[^,%]+/g, (part) => String(parseNumber(part.trim()) ?? part.trim()));
  return meaning(a) === meaning(b);
}

function restricted(results: Results, rows: readonly Row[], assignment: string, flag: string): readonly Row[] {
  const [, key, wanted] = /^\s*([^=]+?)\s*=\s*(.*?)\s*$/s.exec(assignment) ?? [];
  if (!key) throw new InputError(`expected Key=value, not "${assignment}"`, { file: flag });
  if (!results.varied.includes(key) && key !== REPLACEMENT) {
    const common = [results.settings, results.chosen].find((table) => Object.hasOwn(table, key))?.[key];
    if (common === undefined) checkVaried(results, key, flag);
    else if (isSame(common, wanted)) return rows;
    throw new InputError(`${key} was not varied: it is ${common} in every run`, { file: flag });
  }
  const values = valuesOf(rows, key);
  const value = values.find((one) => one === wanted) ?? values.find((one) => isSame(one, wanted));
  if (value === undefined) throw unknown(`run with ${key} =`, wanted, values, flag);
  return rows.filter((row) => (key === REPLACEMENT ? row.replacement : row.varied[key]) === value);
}

/** Splits at the commas that are outside brackets. `\,` is a comma that does not split. */
export function splitSeries(text: string): string[] {
  const parts = [''];
  let depth = 0;
  for (const [piece] of text.matchAll(/\\,|./gs)) {
    depth = Math.max(0, depth + Number('[('.includes(piece)) - Number('])'.includes(piece)));
    if (piece === ',' && depth === 0) parts.push('');
    else parts[parts.length - 1] += piece === '\\,' ? ',' : piece;
  }
  return parts.map((part) => part.trim());
}

function lineOf(results: Results, all: readonly Choice[], text: string): Choice {
  const namesOf = ({ contender }: Choice): string[] => [
    contender.name,
    `${contender.strategy}/${contender.replacement}`,
  ];
  // A scheme's own name may hold brackets or an equals sign.
  const name =
    all
      .flatMap(namesOf)
      .filter((one) => text.startsWith(one) && /^\s*([[(=]|$)/.test(text.slice(one.length)))
      .sort((a, b) => b.length - a.length)[0] ?? /^[^[(=]*/.exec(text)![0].trim();
  const line = all.find((one) => namesOf(one).includes(name));
  const known = all.map(({ contender }) => contender.name);
  if (!line) throw unknown(subjectOf(results).noun, name, known, '--series');
  const rest = /^\s*(?:[[(](.*?)[\])])?\s*(?:=\s*(.+))?$/s.exec(text.slice(name.length));
  if (!rest) throw new InputError(`expected name[Key=value]=Label, not "${text}"`, { file: '--series' });

  // A value may hold commas, so a comma parts two settings only before a key.
  const settings = rest[1]?.split(/[,;](?=[^,;=]*=)/) ?? [];
  const rows = settings.reduce((kept, setting) => restricted(results, kept, setting, '--series'), line.rows);
  return { ...line, rows, label: rest[2] ?? (rest[1] ? `${line.label} (${rest[1]})` : line.label) };
}

/** Whether a line would be the same at every value of a key, since that is a parameter of another scheme. */
function ignores(results: Results, { rows }: Choice, key: string): boolean {
  return (results.parameters?.includes(key) ?? false) && !dependsOn(key, rows);
}

function splitBy(results: Results, line: Choice, key: string): Choice[] {
  const values = valuesOf(line.rows, key);
  if (values.length < 2 || ignores(results, line, key)) return [line];
  const words = results.parameters?.includes(key) ? key.slice(key.indexOf('.') + 1) : keyLabel(key).words;
  return values.map((value) => ({
    ...line,
    label: `${line.label} (${words} = ${value})`,
    rows: line.rows.filter(({ varied }) => varied[key] === value),
  }));
}

/** Refuses a line that has several values of a key at one x. Keys that change in step with x have one. */
function settled(results: Results, line: Choice, keys: readonly string[], x: string | undefined): Choice {
  for (const key of keys) {
    const values = valuesOf(line.rows, key);
    if (groupBy(line.rows, ({ varied }) => x && varied[x]).every((same) => valuesOf(same, key).length < 2)) continue;
    if (ignores(results, line, key)) {
      line = { ...line, rows: line.rows.filter(({ varied }) => varied[key] === values[0]) };
      continue;
    }
    const ways = [!x && `--x ${key}`, `--where '${key}=${values[0]}'`, `--by ${key}`].filter(Boolean).join(', ');
    throw new InputError(
      `${key} is varied (${values.slice(0, MOST_LISTED).join('; ')}), and a mean over it would stand for no run. ` +
        `Use ${ways} or --series '${line.contender.name}[${key}=${values[0]}]'`,
    );
  }
  return line;
}

export function chooseSeries(results: Results, { x, series, where = [], by }: Selection): ChosenSeries[] {
  if (x !== undefined) checkVaried(results, x, '--x');
  if (by !== undefined) checkVaried(results, by, '--by');
  if (by !== undefined && by === x) throw new InputError('this key is on the x axis already', { file: '--by' });
  const rows = where.reduce((kept, assignment) => restricted(results, kept, assignment, '--where'), results.rows);
  const { contenders, keys } = summarise({ ...results, rows });
  const all = contenders.map((contender) => ({
    contender,
    label: contender.label,
    rows: rows.filter((row) => row.strategy === contender.strategy && row.replacement === contender.replacement),
  }));
  const named = series?.flatMap(splitSeries).map((text) => lineOf(results, all, text)) ?? all;
  const lines = named.flatMap((line) => (by === undefined ? line : splitBy(results, line, by)));
  const twice = lines.find(({ label }, i) => lines.findIndex((other) => other.label === label) < i);
  if (twice) throw new InputError(`two lines have the label "${twice.label}"`, { file: '--series' });
  const ofScenario = keys.filter((key) => key !== x && !results.parameters?.includes(key));
  return lines.map((line) => ({
    ...settled(results, line, keys, x),
    scenario: JSON.stringify(ofScenario.map((key) => valuesOf(line.rows, key))),
  }));
}
