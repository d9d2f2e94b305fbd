/** Keys that say which trace to read, and which part of it. */
import type { Key } from '../key.js';
import { list, number, path, text } from '../values.js';

export const traceKeys = {
  file: { name: 'Trace.file', type: path, help: 'A trace to use in place of the movement models.' },
  format: { name: 'Trace.format', type: text, automatic: 'from the content', help: 'The format of Trace.file.' },
  range: { name: 'Trace.range', type: number({ above: 0 }), default: '100', help: 'Radio range, in metres.' },
  rate: { name: 'Trace.rate', type: number({ above: 0 }), default: '750k', help: 'Link rate, in bytes a second.' },
  start: { name: 'Trace.start', type: number(), help: 'Leave out what comes before this time, in seconds.' },
  end: { name: 'Trace.end', type: number(), help: 'Leave out what comes after this time, in seconds.' },
  area: { name: 'Trace.area', type: list(number(), 4), help: 'Keep only the box minX, minY, maxX, maxY.' },
  sample: { name: 'Trace.sample', type: number({ above: 0, max: 1 }), help: 'Keep a seeded share of the nodes.' },
} satisfies Record<string, Key>;
