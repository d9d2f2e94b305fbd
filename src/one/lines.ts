import { InputError, type Place } from '../errors.js';
import { decodeUnmarked } from '../io/decode.js';
import { readWholeLines } from '../io/text.js';

/** A line of a text file, split at white space. */
export class Line implements Place {
  constructor(
    readonly file: string,
    readonly line: number,
    readonly words: readonly string[],
  ) {}

  /** The words from `first` on as numbers, one for each of `names`. */
  numbers(names: readonly string[], first = 0, words = this.words): number[] {
    return names.map((name, i) => {
      const word = words[first + i] ?? '';
      if (word !== '' && Number.isFinite(Number(word))) return Number(word);
      throw this.fault(
        word === '' ? `${name} is missing` : `expected a number for ${name}, not "${word.slice(0, 40)}"`,
      );
    });
  }

  fault(cause: string): InputError {
    return new InputError(cause, this);
  }
}

/** Visits each line that is neither blank nor a `#` comment, and returns the number of lines in the file. */
export async function forEachLine(file: string, visit: (line: Line) => void): Promise<number> {
  let count = 0;
  for await (const chunk of readWholeLines({ path: file }, () => count + 1)) {
    const lines = decodeUnmarked(chunk).split(/\r\n|\r|\n/);
    if (lines.at(-1) === '') lines.pop();
    for (const text of lines) {
      count++;
      const words = text.trim().split(/\s+/);
      if (words[0] !== '' && !words[0].startsWith('#')) visit(new Line(file, count, words));
    }
  }
  return count;
}
