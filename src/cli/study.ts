import type { Argv } from 'yargs';
import { shellLine } from '../util/shell.js';

export function studyCommand(parser: Argv): Argv {
  return parser.command('study', 'Start a study of your own, or print the JSON Schema of one', (yargs) =>
    yargs
      .command(
        'init <dir>',
        'Write a small working study to start from',
        (init) => init.positional('dir', { type: 'string', demandOption: true, describe: 'The folder for it' }),
        async ({ dir }) => {
          const files = await (await import('../study/init.js')).initStudy(dir);
          // A bare name could be that of a shipped study.
          const folder = /[/\\]/.test(dir) || dir === '.' ? dir : `./${dir}`;
          process.stderr.write(
            `wrote ${files.join(', ')}\nTo run it: ${shellLine(['waycache', 'reproduce', folder])}\n`,
          );
        },
      )
      .command('schema', 'Print the JSON Schema of study.yaml, for an editor', {}, async () => {
        process.stdout.write((await import('../study/file/schema.js')).jsonSchema());
      })
      .demandCommand(1, 'name init or schema'),
  );
}
