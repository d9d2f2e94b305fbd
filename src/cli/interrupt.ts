let latest: (() => void) | undefined;

/**
 * Lets the latest `lastWords` run on Ctrl-C, and then dies of the signal. The handler stays for good, because Node drops a signal
 * that is on its way when the handler is taken off.
 */
export function onInterrupt(lastWords: () => void): void {
  const isFirst = latest === undefined;
  latest = lastWords;
  if (!isFirst) return;
  process.once('SIGINT', () => {
    latest?.();
    process.kill(process.pid, 'SIGINT');
  });
}
