/** How things look on the map, and in its key. */
import { element } from './dom.js';

export type Pen = CanvasRenderingContext2D;

export interface Mark {
  readonly shape: 'circle' | 'square' | 'diamond' | 'line';
  readonly radius: number;
  readonly fill?: string;
  readonly stroke?: string;
}

/** Okabe and Ito's colours, which colour-blind readers can tell apart. */
export const MARKS = {
  node: { shape: 'circle', radius: 3, fill: '#9aa3ad' },
  cache: { shape: 'circle', radius: 3.6, fill: '#2b333b' },
  fixed: { shape: 'square', radius: 3, fill: '#9aa3ad' },
  fixedCache: { shape: 'square', radius: 3.4, fill: '#2b333b' },
  holder: { shape: 'circle', radius: 7, fill: '#f0c94a', stroke: '#9a7400' },
  source: { shape: 'diamond', radius: 8, fill: '#009e73', stroke: '#00513b' },
  contact: { shape: 'line', radius: 7, stroke: '#a9d3ee' },
  interest: { shape: 'line', radius: 7, stroke: '#0072b2' },
  data: { shape: 'line', radius: 7, stroke: '#d55e00' },
} as const satisfies Record<string, Mark>;

const FONT = '13px system-ui, sans-serif';
const SPRITE = 20;
const sprites = new Map<Mark, HTMLCanvasElement>();

function paint({ shape, radius, fill, stroke }: Mark): HTMLCanvasElement {
  const size = Math.ceil(SPRITE * devicePixelRatio);
  const canvas = element('canvas', { width: size, height: size });
  const pen = canvas.getContext('2d')!;
  pen.setTransform(size / SPRITE, 0, 0, size / SPRITE, size / 2, size / 2);
  if (shape === 'diamond') pen.rotate(Math.PI / 4);
  const half = shape === 'diamond' ? radius * Math.SQRT1_2 : radius;
  if (shape === 'circle') pen.arc(0, 0, radius, 0, 2 * Math.PI);
  else if (shape === 'line') pen.rect(-radius, -0.5, 2 * radius, 1);
  else pen.rect(-half, -half, 2 * half, 2 * half);
  pen.fillStyle = fill ?? 'transparent';
  pen.strokeStyle = stroke ?? 'transparent';
  pen.fill();
  pen.stroke();
  return canvas;
}

/** Copying a small picture is many times quicker than filling a shape. */
export function stamp(pen: Pen, mark: Mark, x: number, y: number, scale: number): void {
  if (!sprites.has(mark)) sprites.set(mark, paint(mark));
  const size = SPRITE * scale;
  pen.drawImage(sprites.get(mark)!, x - size / 2, y - size / 2, size, size);
}

export function keyEntry(mark: Mark, text: string): HTMLElement {
  return element('span', {}, paint(mark), text);
}

export function label(pen: Pen, text: string, x: number, y: number): void {
  pen.font = FONT;
  pen.lineJoin = 'round';
  pen.lineWidth = 4;
  pen.strokeStyle = '#ffffff';
  pen.fillStyle = '#1c2127';
  pen.strokeText(text, x, y);
  pen.fillText(text, x, y);
}

/** A label at whichever corner of a point is free of the `boxes` of earlier labels, or else at the first. */
export function labelApart(pen: Pen, text: string, [x, y]: readonly [number, number], boxes: DOMRect[]): void {
  pen.font = FONT;
  const { width } = pen.measureText(text);
  const corners = [x + 10, x - 10 - width].flatMap((left) =>
    [y - 22, y + 7].map((top) => new DOMRect(left, top, width, 15)),
  );
  const overlap = (a: DOMRect, b: DOMRect): boolean =>
    a.left < b.right && b.left < a.right && a.top < b.bottom && b.top < a.bottom;
  const box = corners.find((corner) => !boxes.some((other) => overlap(corner, other))) ?? corners[0];
  boxes.push(box);
  label(pen, text, box.left, box.bottom - 3);
}
