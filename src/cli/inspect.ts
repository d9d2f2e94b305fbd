import type { Argv } from 'yargs';
import { InputError } from '../errors.js';
import { overridesFrom, textFlag, warningPrinter, withSettingFlags } from './shared.js';
import { shorthandValues, withTraceFlags } from './trace-flags.js';

export function inspectCommand(parser: Argv): Argv {
  return parser.command(
    'inspect <inputs..>',
    'Say what is in a trace or a scenario, and what is suspect',
    (yargs) =>
      withTraceFlags(withSettingFlags(yargs))
        .positional('inputs', {
          type: 'string',
          array: true,
          demandOption: true,
          describe: 'A trace (- for standard input), settings files, social attributes or a road network',
        })
        .option('json', { type: 'boolean', describe: 'Print the findings as JSON' })
        .option('html', textFlag('Also write a page with charts and a map to this file'))
        .example('$0 inspect fcd.xml.gz --range 100 --html fcd.html  # The contacts at 100 m, and a map', ''),
    async (flags) => {
      const { inputs, html } = flags;
      if (html === '') throw new InputError('the name is empty', { file: '--html' });
      const { inspect, inspectionText } = await import('../inspect/index.js');
      const overrides = { ...(await overridesFrom(flags)), ...shorthandValues(flags) };
      const facts = await inspect(inputs, { overrides, html, warn: warningPrinter() });
      process.stdout.write(`${flags.json ? JSON.stringify(facts, null, 2) : inspectionText(facts)}\n`);
      if (html !== undefined) process.stderr.write(`wrote ${html}\n`);
    },
  );
}
