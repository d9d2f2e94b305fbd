/** Writes arguments so that a POSIX shell reads them back as they are. */
export function shellLine(words: readonly string[]): string {
  return words
    .map((word) => (/^[\w@%+,./:-][\w@%+=,./:-]*$/.test(word) ? word : `'${word.replaceAll("'", `'\\''`)}'`))
    .join(' ');
}
