import { InputError } from '../../../errors.js';

/** About 2 GB of tables. */
const MOST_HOSTS = 15_000;

/** Refuses a run that is too large for a router which keeps a number for every pair of hosts. */
export function checkPairLimit(router: string, hostCount: number): void {
  if (hostCount <= MOST_HOSTS) return;
  const cause = `${router} keeps a number for every pair of hosts, and takes at most ${MOST_HOSTS}, not ${hostCount}`;
  throw new InputError(`${cause}; cut a trace with Trace.sample, Trace.area or Trace.end`);
}
