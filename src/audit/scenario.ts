/** A paper's scenario as settings: under one reading, or with its gaps filled as a sample drew them. */
import { drawHypercube, type Gap } from '../experiment/plan/hypercube.js';
import type { Sampled } from '../report/results.js';
import { replayKeys } from '../settings/keys/replay.js';
import { scenarioKeys } from '../settings/keys/one.js';
import { traceKeys } from '../settings/keys/trace.js';
import { readSettings } from '../settings/parse.js';
import { Settings } from '../settings/settings.js';
import type { Assignments, Label, Option, Paper } from './model.js';
import { paperFile } from './papers.js';

/** How a command departs from the papers. */
export interface Departures {
  readonly quick?: boolean;
  /** These go over the scenario, and under what a figure varies. */
  readonly set?: Readonly<Record<string, string>>;
}

/** A sample's movement is none of the primary scenario's. */
const FIRST_SAMPLED_DRAW = 1000;

export function isOnTrace({ set = {} }: Departures): boolean {
  return traceKeys.file.name in set;
}

export function primaryReading({ readings }: Paper): string {
  return Object.keys(readings)[0];
}

/** What the `reading` column says in the rows of a sample. */
export function readingOf({ sample, isFull }: Pick<Sampled, 'sample' | 'isFull'>): string {
  return `sample ${sample}${isFull ? ' at full length' : ''}`;
}

/** Whether the samples are shorter than the primary scenario. A quick run, or `--set`, may give both one length. */
export function isShortened({ name, sampled }: Paper, { quick, set = {} }: Departures): boolean {
  if (!sampled || quick) return false;
  return [...readSettings([paperFile(name, sampled)]).entries].some(([key]) => !(key in set));
}

export function drawOf({ sample }: Sampled): number {
  return FIRST_SAMPLED_DRAW + sample;
}

function layered(paper: Paper, reading: string, departures: Departures, isShort: boolean): Settings {
  const more = [isShort && paper.sampled, isOnTrace(departures) && paper.withTrace, departures.quick && paper.quick];
  const files = [...paper.settings, ...paper.readings[reading], ...more.filter((file) => typeof file === 'string')];
  return readSettings(files.map((file) => paperFile(paper.name, file)));
}

/** The options that a sample drew, each with the value that it drew filled in. */
export function optionsOf(paper: Paper, { drawn }: Sampled): Option[] {
  return paper.gaps.flatMap(({ name, options }) => {
    const { text, option } = drawn[name] ?? {};
    const fill = (value: Label): string =>
      String(value).replace(/\{(?:\*(\d+))?\}/g, (_, times?: string) =>
        times ? String(Number(text) * Number(times)) : text,
      );
    const chosen = options[option];
    const set = Object.entries(chosen?.set ?? {}).map(([key, value]) => [key, fill(value)]);
    return chosen ? { ...chosen, set: Object.fromEntries(set) as Assignments } : [];
  });
}

/** `draw` is the number of the movement. */
export function scenarioOf(paper: Paper, which: string | Sampled, draw: number, departures: Departures): Settings {
  const options = typeof which === 'string' ? [] : optionsOf(paper, which);
  const reading = typeof which === 'string' ? which : options.find(({ reading }) => reading)?.reading;
  const drawn = options.flatMap(({ set = {} }) =>
    Object.entries(set).map(([key, value]) => {
      const entry = {
        value: String(value),
        place: { file: paperFile(paper.name, 'gaps.json') },
        folder: paperFile(paper.name, ''),
      };
      return [key, entry] as const;
    }),
  );
  const base = layered(paper, reading ?? primaryReading(paper), departures, typeof which !== 'string' && !which.isFull);
  const moved = new Settings([...base.entries, ...drawn]).with(
    isOnTrace(departures) ? {} : { [scenarioKeys.seed.name]: draw },
  );
  const settings = moved.with(departures.set ?? {});
  const range = settings.text(traceKeys.range.name);
  return paper.rangeKey && range
    ? settings.with({ [paper.rangeKey]: range }, paperFile(paper.name, 'scenario.txt'))
    : settings;
}

/** Both lengths draw alike, except that a share of the measured time grows with it. */
export function drawSamples(paper: Paper, count: number, departures: Departures, isFull = false): Sampled[] {
  const settings = layered(paper, primaryReading(paper), departures, !isFull).with(departures.set ?? {});
  const measured = (): number => settings.get(scenarioKeys.endTime) - settings.get(replayKeys.training);
  const bound = (end: Label): number => (typeof end === 'number' ? end : (Number.parseFloat(end) / 100) * measured());
  // What the user has fixed is no longer open.
  const open = paper.gaps.filter(
    ({ options }) => !options.some(({ set = {} }) => Object.keys(set).some((key) => key in (departures.set ?? {}))),
  );
  const gaps = open.map(({ name, options }): Gap => ({
    name,
    options: options.map(({ label = '', range }) =>
      range ? { ...range, from: bound(range.from), to: bound(range.to) } : label,
    ),
  }));
  return drawHypercube(gaps, count, paper.name).map((drawn, i) => ({
    paper: paper.name,
    sample: i + 1,
    drawn,
    ...(isFull && { isFull }),
  }));
}
