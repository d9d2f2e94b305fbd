import { errorToData, type ErrorData } from '../../errors.js';
import { writeRun, type BatchTask } from './run.js';

export type RunResult = { readonly paths: string[] } | { readonly fault: ErrorData };

export default async function work(task: BatchTask): Promise<RunResult> {
  try {
    return { paths: await writeRun(task) };
  } catch (error) {
    return { fault: errorToData(error) };
  }
}
