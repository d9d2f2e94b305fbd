import { fileURLToPath } from 'node:url';
import { isInputError, messageOf } from '../errors.js';
import { shipped } from '../util/package.js';
import { stackInSource } from '../util/stack.js';

const OURS = [shipped('dist/'), shipped('src/')];
const FRAME = /^\s+at (?:.*? \()?(.+?):(\d+):\d+\)?$/gm;

/** One line on what a scheme threw, with the place that it came from. A run with a `plugin` never points into waycache. */
export function describeFailure(error: unknown, plugin?: string): string {
  const message = messageOf(error).split('\n')[0];
  if (!(error instanceof Error) || isInputError(error)) return message;
  const places = [...stackInSource(error).matchAll(FRAME)]
    .map(([, file, line]) => `${file.startsWith('file:') ? fileURLToPath(file) : file}:${line}`)
    .filter((place) => !place.startsWith('node:') && !/node_modules.(piscina|jiti)/.test(place));
  const place = places.find((candidate) => !OURS.some((folder) => candidate.startsWith(folder))) ?? plugin ?? places[0];
  return place === undefined ? message : `${message} (${place})`;
}
