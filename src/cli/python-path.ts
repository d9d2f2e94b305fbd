import type { Argv } from 'yargs';

export function pythonPathCommand(parser: Argv): Argv {
  return parser.command(
    'python-path',
    'Print the folder that holds the Python module',
    (yargs) => yargs.example('export PYTHONPATH=$($0 python-path)  # Lets Python import waycache', ''),
    async () => void process.stdout.write(`${(await import('../python/interpreter.js')).MODULE_FOLDER}\n`),
  );
}
