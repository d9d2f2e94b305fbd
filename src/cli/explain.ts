import type { Argv } from 'yargs';
import { InputError } from '../errors.js';
import { flagArguments, itemsOf } from './experiment-flags.js';
import { overridesFrom, repeatedFlag, textFlag, warningPrinter, wholeNumber, withSettingFlags } from './shared.js';
import { shorthandValues, withTraceFlags } from './trace-flags.js';

interface WindowFlags {
  readonly start?: string;
  readonly end?: string;
  readonly html?: string;
}

async function windowOf(flags: WindowFlags): Promise<{ start?: number; end?: number }> {
  const { parseNumber } = await import('../settings/values.js');
  const [start, end] = (['start', 'end'] as const).map((name) => {
    const [text, place] = [flags[name], { file: `--${name}` }];
    if (text === undefined) return undefined;
    // Under `run` these flags cut the trace. Passing over them here would give other counts, with no word said.
    if (flags.html === undefined) {
      throw new InputError(
        `this chooses the window of --html; to cut the trace, use --set Trace.${name}=${text}`,
        place,
      );
    }
    const time = parseNumber(text);
    if (!Number.isFinite(time)) throw new InputError(`expected seconds on the trace's clock, not "${text}"`, place);
    return time;
  });
  if (start! >= end!) throw new InputError('this must come after --start', { file: '--end' });
  return { start, end };
}

export function explainCommand(parser: Argv): Argv {
  return parser.command(
    'explain <inputs..>',
    'Repeat one run in detail: where requests went and why, with a playback',
    (yargs) =>
      withTraceFlags(withSettingFlags(yargs), ['start', 'end'])
        .positional('inputs', {
          type: 'string',
          array: true,
          demandOption: true,
          describe: 'Settings files, or a trace',
        })
        .option('strategy', repeatedFlag('A name or a plug-in file, or two to see where they part [default: lce]'))
        .option('replacement', repeatedFlag("Replacement policies to pair with each [default: the strategy's own]"))
        .option('router', repeatedFlag("One or two of the ONE's routers or plug-in files, in place of --strategy"))
        .option('seed', textFlag('The seed of the run [default: 1]'))
        .option('csv', textFlag('Write a row for each measured request or message to this file'))
        .option('html', textFlag('Write a page that plays the run to this file'))
        .option('start', textFlag("Where the page's window begins, in seconds on the trace's clock"))
        .option('end', textFlag('Where it ends. Neither changes the run; --set Trace.end=S cuts the trace'))
        .example('$0 explain city.txt --strategy lce,./mine.ts  # Why does mine lose?', '')
        .example('$0 explain city.txt --html run.html --start 600  # Watch it from the tenth minute', ''),
    async (flags) => {
      const { inputs, range, strategy, replacement, router, seed, csv, html, start, end } = flags;
      for (const name of ['csv', 'html'] as const) {
        if (flags[name] === '') throw new InputError('the name is empty', { file: `--${name}` });
      }
      const shorthands = Object.entries(shorthandValues({ ...flags, start: undefined, end: undefined }));
      const set = [...(flags.set ?? []), ...shorthands.map((pair) => pair.join('='))];
      const repeated = { range, set, strategy, replacement, router, seed, html, start, end };
      const asFlags = Object.fromEntries(Object.entries(repeated).map(([name, value]) => [`--${name}`, value]));
      const options = {
        inputs,
        set: await overridesFrom({ set, range }),
        strategies: itemsOf('--strategy', strategy),
        replacements: itemsOf('--replacement', replacement),
        routers: itemsOf('--router', router),
        seed: wholeNumber('--seed', seed),
        csv,
        html,
        window: await windowOf(flags),
        command: ['explain', ...inputs, ...flagArguments(asFlags)],
      };
      const [{ explain }, { printChosen }] = await Promise.all([
        import('../explain/index.js'),
        import('./print-results.js'),
      ]);
      const { text, chosen } = await explain(options, warningPrinter());
      printChosen(chosen);
      process.stdout.write(`${text}\n`);
      for (const path of [csv, html]) if (path) process.stderr.write(`wrote ${path}\n`);
    },
  );
}
