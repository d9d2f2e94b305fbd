import { isInputError } from '../../errors.js';
import { writeRun, type BatchTask } from './run.js';

/** An InputError comes back as its message, since it would lose its name between threads. */
export type RunResult = { readonly paths: string[] } | { readonly fault: string };

export default async function work(task: BatchTask): Promise<RunResult> {
  try {
    return { paths: await writeRun(task) };
  } catch (error) {
    if (isInputError(error)) return { fault: error.message };
    throw error;
  }
}
