import { existsSync, realpathSync, statSync } from 'node:fs';
import { sep } from 'node:path';

/** Also true of another name for the same file, and of a file inside an input folder. */
export function isInput(path: string, inputs: readonly string[]): boolean {
  if (!existsSync(path)) return false;
  const { dev, ino } = statSync(path, { bigint: true });
  return inputs.some((input) => {
    const stats = statSync(input, { bigint: true });
    if (stats.isDirectory()) return realpathSync(path).startsWith(realpathSync(input) + sep);
    return stats.isFile() && stats.dev === dev && stats.ino === ino;
  });
}
