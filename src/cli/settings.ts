import type { Argv } from 'yargs';
import { overridesFrom, textFlag, warningPrinter, wholeNumber, withSettingFlags } from './shared.js';

export function settingsCommand(parser: Argv): Argv {
  return parser.command(
    'settings <files..>',
    'Show each resolved setting with the file and line that it comes from',
    (command) =>
      withSettingFlags(command)
        .positional('files', { type: 'string', array: true, demandOption: true, describe: 'Later files win' })
        .option('run', textFlag('The run index that picks from [a; b; c] arrays, counting from 0'))
        .option('json', { type: 'boolean', describe: 'Print {key: {value, source}}' }),
    async (flags) => {
      const run = wholeNumber('--run', flags.run, 0) ?? 0;
      const [{ explainSettings }, { REPLACEMENTS, STRATEGIES }, { keysOf }, { printable }] = await Promise.all([
        import('../scenario/explain.js'),
        import('../schemes/registry.js'),
        import('../plugin/keys.js'),
        import('../util/printable.js'),
      ]);
      const schemeKeys = [...STRATEGIES, ...REPLACEMENTS].flatMap((scheme) => keysOf(scheme));
      const request = { files: flags.files, overrides: await overridesFrom(flags), run, schemeKeys };
      const resolved = explainSettings(request, warningPrinter());
      if (flags.json) return void process.stdout.write(`${JSON.stringify(resolved, null, 2)}\n`);

      const rows = Object.entries(resolved).map(([name, { value, source }]) => [`${name} = ${value}`, source]);
      const width = rows.reduce((widest, [text]) => (text.length > 70 ? widest : Math.max(widest, text.length)), 0);
      process.stdout.write(rows.map(([text, source]) => `${printable(`${text.padEnd(width)}  ${source}`)}\n`).join(''));
    },
  );
}
