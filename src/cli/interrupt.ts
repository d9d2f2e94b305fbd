/**
 * Lets `lastWords` run on Ctrl-C, and then dies of the signal. The handler stays for good, because Node drops a signal
 * that is on its way when the handler is taken off.
 */
export function onInterrupt(lastWords: () => void): void {
  process.once('SIGINT', () => {
    lastWords();
    process.kill(process.pid, 'SIGINT');
  });
}
