import type { Argv } from 'yargs';
import { withSettingFlags } from './shared.js';

const TOPICS = ['strategies', 'replacements', 'routers', 'formats', 'papers', 'keys'] as const;

export function listCommand(parser: Argv): Argv {
  return parser.command(
    'list [topic]',
    'Show the strategies, policies, routers, formats, papers and keys, with what each needs',
    (yargs) =>
      withSettingFlags(yargs)
        .hide('set')
        .hide('range')
        .positional('topic', { choices: TOPICS, describe: 'Only this list' })
        .example('$0 list strategies  # What --strategy takes', ''),
    async ({ topic }) => {
      const listings = await import('./listings.js');
      const sections = (topic ? [topic] : TOPICS).map((name) => listings.layOut(listings[name]()));
      process.stdout.write(`${sections.join('\n\n')}\n`);
    },
  );
}
