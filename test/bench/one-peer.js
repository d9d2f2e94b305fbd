import { delimiter, join } from 'node:path';
import { timed } from './measure.js';

/** A folder that holds the ONE, compiled into target/. */
export const ONE_HOME = process.env.ONE_HOME;

/** Runs the ONE's batch mode in a folder. It exits with 0 even where one of its own checks has ended a run early. */
export function timedOne(args, cwd) {
  const classPath = ['target', 'lib/ECLA.jar', 'lib/DTNConsoleConnection.jar'].map((part) => join(ONE_HOME, part));
  const ran = timed('java', ['-Xmx512M', '-cp', classPath.join(delimiter), 'core.DTNSim', ...args], { cwd });
  if (ran.stderr.includes('SimError')) throw new Error(`the ONE stopped: ${ran.stderr.split('\n')[0]}`);
  return ran;
}
