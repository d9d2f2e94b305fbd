import type { Argv } from 'yargs';

export function cacheCommand(parser: Argv): Argv {
  return parser.command(
    'cache',
    'Show or clear the timelines and predictors that are kept between commands',
    (yargs) => yargs.option('clear', { type: 'boolean', describe: 'Remove them all' }),
    async ({ clear }) => {
      const { cacheEntries, cacheFolder, cacheLimit, trimCache } = await import('../experiment/cache/folder.js');
      const { counted, quantity } = await import('../report/numbers.js');
      const limit = cacheLimit();
      if (clear) await trimCache(0);
      const entries = await cacheEntries();
      const size = quantity(
        entries.reduce((sum, { bytes }) => sum + bytes, 0),
        'bytes',
      );
      const state = limit > 0 ? `the limit is ${quantity(limit, 'bytes')}` : 'the cache is off';
      process.stdout.write(`${cacheFolder()}: ${counted(entries.length, 'entry', 'entries')}, ${size}; ${state}\n`);
    },
  );
}
