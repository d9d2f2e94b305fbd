import { isInputError } from '../../errors.js';
import { writeRun, type RunTask } from '../../one/reports/write.js';

/** An InputError comes back as its message, since it would lose its name between threads. */
export type RunResult = { readonly paths: string[] } | { readonly fault: string };

export default async function work(task: RunTask): Promise<RunResult> {
  try {
    return { paths: await writeRun(task) };
  } catch (error) {
    if (isInputError(error)) return { fault: error.message };
    throw error;
  }
}
