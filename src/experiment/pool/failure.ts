import { fileURLToPath } from 'node:url';
import { isInputError, messageOf } from '../../errors.js';
import { shipped } from '../../util/package.js';

const FRAME = /^\s+at (?:.*? \()?(.+?):(\d+):\d+\)?$/gm;

/** One line on what a scheme threw, with the place in a plug-in that it came from. */
export function describeFailure(error: unknown): string {
  const message = messageOf(error).split('\n')[0];
  if (!(error instanceof Error) || isInputError(error)) return message;
  const places = [...(error.stack ?? '').matchAll(FRAME)]
    .map(([, file, line]) => `${file.startsWith('file:') ? fileURLToPath(file) : file}:${line}`)
    .filter((place) => !place.startsWith('node:') && !place.includes('piscina'));
  const place = places.find((candidate) => !candidate.startsWith(shipped('dist'))) ?? places[0];
  return place === undefined ? message : `${message} (${place})`;
}
