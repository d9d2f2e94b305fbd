/** The papers that ship with the package, and the names that pick their figures. */
import { readFileSync } from 'node:fs';
import { InputError } from '../errors.js';
import { shipped } from '../util/package.js';
import { didYouMean } from '../util/suggest.js';
import type { Paper, PaperGap } from './model.js';

/** In the order of the report. */
const NAMES = ['ccsamp', 'ccmp', 'cbc', 'cspc', 'pccmpv'];
const ALL = 'all';

/** The name of the one reading of a paper that needs no others. */
export const SOLE_READING = 'default';

export function paperFile(paper: string, file: string): string {
  return shipped(`configs/papers/${paper}/${file}`);
}

export function loadPapers(): Paper[] {
  return NAMES.map((name) => {
    const read = (file: string): unknown => JSON.parse(readFileSync(paperFile(name, file), 'utf8'));
    const { gaps: files, ...described } = read('paper.json') as { gaps: string[] };
    const gaps = files.flatMap((file) => read(file) as PaperGap[]);
    return { name, readings: { [SOLE_READING]: [] }, ...described, gaps } as unknown as Paper;
  });
}

/** Such as `cspc/fig5`. */
export function figureId(paper: Paper, figure: string): string {
  return `${paper.name}/${figure}`;
}

/** The end of a message on a name that is none of `choices`. */
export function adviceOn(typed: string, choices: readonly string[]): string {
  return didYouMean(typed, choices) || `; choose from ${choices.join(', ')}`;
}

export function noSuchPaper(name: string, choices: readonly string[]): string {
  return `there is no paper "${name}"${adviceOn(name, choices)}`;
}

/** The ids of the figures that `all`, `PAPER` and `PAPER/FIGURE` stand for. */
export function resolveTargets(targets: readonly string[], papers: readonly Paper[]): Set<string> {
  const idsOf = (paper: Paper): string[] => Object.keys(paper.figures).map((figure) => figureId(paper, figure));
  return new Set(
    targets.flatMap((typed) => {
      const target = typed.toLowerCase();
      if (target === ALL) return papers.flatMap(idsOf);
      const [name] = target.split('/');
      const paper = papers.find((candidate) => candidate.name === name);
      if (!paper) throw new InputError(noSuchPaper(name, [...papers.map((known) => known.name), ALL]));
      if (target === name) return idsOf(paper);
      if (idsOf(paper).includes(target)) return [target];
      throw new InputError(`there is no ${typed}; ${name} has ${Object.keys(paper.figures).join(', ')}`);
    }),
  );
}
