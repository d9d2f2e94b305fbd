import type { Argv } from 'yargs';
import { diskFault, InputError, isInputError, messageOf } from '../errors.js';
import { VERSION } from '../util/package.js';
import { stackInSource } from '../util/stack.js';
import { cacheCommand } from './cache.js';
import { calibrateCommand } from './calibrate.js';
import { convertCommand } from './convert.js';
import { yargsWithDash } from './dash.js';
import { explainCommand } from './explain.js';
import { inspectCommand } from './inspect.js';
import { listCommand } from './list.js';
import { oneCommand } from './one.js';
import { plotCommand } from './plot.js';
import { pythonPathCommand } from './python-path.js';
import { reportCommand } from './report.js';
import { reproduceCommand } from './reproduce.js';
import { runCommand } from './run.js';
import { settingsCommand } from './settings.js';
import { studyCommand } from './study.js';
import { sweepCommand } from './sweep.js';

/** Each adds one command, in the order of the help. Handlers import their work lazily, so that `--help` starts fast. */
const COMMANDS: ((parser: Argv) => Argv)[] = [
  runCommand,
  sweepCommand,
  explainCommand,
  reportCommand,
  plotCommand,
  reproduceCommand,
  calibrateCommand,
  studyCommand,
  inspectCommand,
  settingsCommand,
  convertCommand,
  oneCommand,
  listCommand,
  cacheCommand,
  pythonPathCommand,
];

function parserFor(args: string[]): Argv {
  // yargs lays out a command's help on every run, and wrapping it is the slow part.
  const wantsHelp = args.some((arg) => ['--help', '-h', 'help'].includes(arg));
  return COMMANDS.reduce((parser, addCommand) => addCommand(parser), yargsWithDash(args))
    .scriptName('waycache')
    .usage('$0 <command>\n\nReplay vehicular and opportunistic network traces against caching strategies.')
    .locale('en')
    .parserConfiguration({ 'dot-notation': false, 'parse-numbers': false, 'parse-positional-numbers': false })
    .completion('completion', 'Print a script for bash or zsh that completes commands and flags')
    .demandCommand(1, 'name a command')
    .recommendCommands()
    .strict()
    .version(VERSION)
    .alias('help', 'h')
    .wrap(wantsHelp ? Math.min(110, process.stdout.columns ?? 110) : null)
    .exitProcess(false)
    .fail((message, error) => {
      throw error && error.name !== 'YError' ? error : new InputError(`${message ?? error.message} (see --help)`);
    });
}

/** A reader that has seen enough, such as `head`, is no fault. The printing ends, and the files are still written. */
function surviveClosedPipes(): void {
  let isReported = false;
  process.stderr.on('error', () => undefined);
  process.stdout.on('error', (error: NodeJS.ErrnoException) => {
    if (error.code !== 'EPIPE' && !isReported) {
      process.stderr.write(`waycache: standard output: ${diskFault(error)}\n`);
      process.on('exit', () => (process.exitCode ||= 1));
    }
    isReported = true;
  });
}

/** Runs the command line and returns the exit code: 0, 2 for bad input or usage, 1 for anything else. */
export async function main(args: string[]): Promise<number> {
  surviveClosedPipes();
  try {
    await parserFor(args).parseAsync();
    return Number(process.exitCode ?? 0);
  } catch (error) {
    const detail = process.env.WAYCACHE_DEBUG && error instanceof Error ? stackInSource(error) : messageOf(error);
    process.stderr.write(`waycache: ${detail}\n`);
    return isInputError(error) ? 2 : 1;
  }
}
