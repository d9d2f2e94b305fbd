import { dirname, basename, resolve } from 'node:path';
import type { Argv } from 'yargs';
import { InputError } from '../errors.js';
import { printable } from '../util/printable.js';
import { repeatedFlag, textFlag, warningPrinter } from './shared.js';

/** The files of a sweep's folder that a plot could be given the name of. */
const RESULTS = ['results.csv', 'summary.csv'];

function rangeOf(text: string): [number, number] {
  const ends = text.split(/[,:]/).map((part) => (part.trim() === '' ? NaN : Number(part)));
  if (ends.length === 2 && ends.every(Number.isFinite) && ends[0] < ends[1]) return [ends[0], ends[1]];
  throw new InputError(`expected the lower and the upper end, as in 0,1, not "${text}"`, { file: '--y-range' });
}

function fontSizeOf(text: string): number {
  const points = Number(text.replace(/pt$/, ''));
  if (points >= 4 && points <= 40) return points;
  throw new InputError(`expected 4 to 40 points, not "${text}"`, { file: '--font-size' });
}

export function plotCommand(parser: Argv): Argv {
  return parser.command(
    'plot <dir>',
    'Draw one figure or table for a paper from a finished folder',
    (yargs) =>
      yargs
        .positional('dir', { type: 'string', demandOption: true, describe: 'The folder of a run or a sweep' })
        .option('out', {
          ...repeatedFlag('A .pdf, .svg, .png, .csv or .tex file to write'),
          alias: 'o',
          demandOption: true,
        })
        .option('x', textFlag('The varied key along the x axis [default: none, and a bar for each series]'))
        .option(
          'y',
          textFlag('Columns of results.csv or formulas, one for each panel [default: hit_ratio, or delivery_prob]'),
        )
        .option('x-metric', textFlag('A column or a formula to stand along the x axis, in place of the values of --x'))
        .option('baseline', textFlag('A series to test the others against; a table marks those that differ'))
        .option('difference', { type: 'boolean', describe: 'Draw the paired differences from --baseline' })
        .option('intervals', { type: 'boolean', describe: 'Draw the 95% intervals; --no-intervals leaves them out' })
        .option(
          'series',
          repeatedFlag("The lines in order, with their labels: 'lce=LCE,mine[Key=2]=Ours' [default: all]"),
        )
        .option('where', repeatedFlag('Fix another varied key: Key=value'))
        .option('by', textFlag('Give each value of this varied key a line of its own'))
        .option('x-label', textFlag('The title of the x axis'))
        .option('y-label', textFlag('The title of the y axis. The values follow a unit in it, such as (ms) or (%)'))
        .option('x-log', { type: 'boolean', describe: 'Make the x axis logarithmic' })
        .option('y-log', { type: 'boolean', describe: 'Make the y axis logarithmic' })
        .option('y-range', textFlag('The ends of the y axis, as in 0,1'))
        .option('width', textFlag('In in, cm, mm or pt [default: 3.5in, an IEEE column]'))
        .option('height', textFlag('Likewise [default: what suits the width]'))
        .option('font-size', textFlag("Of a figure's text, in points [default: 8]"))
        .option('caption', textFlag("A table's caption"))
        .option('partial', { type: 'boolean', describe: 'Draw the runs that there are, though some are missing' })
        .example("$0 plot results/city --x Cache.size --series 'lce=LCE,mine=Ours' -o hits.pdf  # A figure", '')
        .example('$0 plot results/city --x Cache.size --where Request.zipf=0.8 -o hits.tex  # A table', ''),
    async (flags) => {
      const { dir, out, width, height, fontSize, yRange, partial } = flags;
      const [{ formOf, plot }, { parseLength }, { readResults }] = await Promise.all([
        import('../report/plot/index.js'),
        import('../report/units.js'),
        import('../experiment/merge.js'),
      ]);
      out.forEach(formOf);
      const taken = out.find((path) => resolve(dirname(path)) === resolve(dir) && RESULTS.includes(basename(path)));
      if (taken) throw new InputError("this is the experiment's own file, which is never overwritten", { file: taken });
      const options = {
        ...flags,
        width: width === undefined ? undefined : parseLength(width, '--width'),
        height: height === undefined ? undefined : parseLength(height, '--height'),
        fontSize: fontSize === undefined ? undefined : fontSizeOf(fontSize),
        yRange: yRange === undefined ? undefined : rangeOf(yRange),
      };
      const warn = warningPrinter();
      const { results } = readResults([dir], { partial });
      const isOnTheRuns = (warning: string): boolean => /^(these (results )?are|builds are mixed)/.test(warning);
      for (const warning of [...results.warnings.filter(isOnTheRuns), ...results.failures.slice(0, 3)]) warn(warning);
      process.stdout.write(`${printable(await plot(results, options, warn))}\n`);
      for (const path of out) process.stderr.write(`wrote ${path}\n`);
    },
  );
}
