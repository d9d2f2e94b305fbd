import { describePlace, InputError, type Place, type Warn } from '../../../errors.js';
import { readTextFile } from '../../../io/decode.js';

const MOST_WARNINGS = 3;

export interface Point {
  readonly x: number;
  readonly y: number;
}

export interface Shape {
  readonly points: readonly Point[];
  readonly place: Place;
}

export type ShapeType = 'POINT' | 'LINESTRING' | 'MULTILINESTRING';

/** The shapes of the wanted types in a file of well-known text. Each part of a MULTILINESTRING is one shape. */
export function readShapes(file: string, types: readonly ShapeType[], warn: Warn): Shape[] {
  const text = readTextFile(file).replace(/\r\n?/g, '\n');
  const shapes: Shape[] = [];
  const doubts = new Map<string, Place>();
  let [line, counted] = [1, 0];
  for (let at = 0, open; (open = text.indexOf('(', at)) >= 0;) {
    for (; counted < open; counted++) if (text[counted] === '\n') line++;
    const place = { file, line };
    const label = text.slice(at, open).trimStart();
    const words = label.split(/[\s,;"]+/);
    at = afterClosing(text, open, place);

    let doubt: string | undefined;
    if (types.some((type) => type === words[0].toUpperCase())) {
      if (!/^[A-Z]+\s/.test(label)) doubt = 'the ONE misreads a shape unless its type is in capitals before a space';
      const parts = text.slice(open, at).match(/\([^()]*\)/g) ?? [];
      for (const part of parts) shapes.push({ points: pointsOf(part.slice(1, -1), place), place });
    } else if (types.some((type) => words.includes(type))) {
      doubt = 'this shape is left out, as in the ONE, because other text comes before it';
    } else if (!/^(MULTI)?(POINT|LINESTRING|POLYGON)$/i.test(words[0])) {
      doubt = `a shape of the type "${words[0].slice(0, 40)}" is left out, as in the ONE`;
    }
    if (doubt && !doubts.has(doubt) && doubts.size < MOST_WARNINGS) doubts.set(doubt, place);
  }
  for (const [doubt, place] of doubts) warn(`${describePlace(place)}: ${doubt}`);
  if (shapes.length === 0 && !types.includes('MULTILINESTRING')) throw new InputError(`holds no ${types[0]}`, { file });
  return shapes;
}

function afterClosing(text: string, open: number, place: Place): number {
  for (let at = open, depth = 0; at < text.length; at++) {
    if (text[at] === '(') depth++;
    else if (text[at] === ')' && --depth === 0) return at + 1;
  }
  throw new InputError('a bracket is never closed', place);
}

function pointsOf(list: string, place: Place): Point[] {
  return list
    .replace(/,\s*$/, '')
    .split(',')
    .map((pair) => {
      const [x, y] = pair.trim().split(/\s+/).map(Number);
      if (Number.isFinite(x) && Number.isFinite(y)) return { x, y };
      throw new InputError(`expected a point "x y", not "${pair.trim().slice(0, 40)}"`, place);
    });
}
