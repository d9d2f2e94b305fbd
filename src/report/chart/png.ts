/** A drawn chart as a picture for print. */
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { crc32 } from 'node:zlib';
import { FONT_FILE } from './font.js';
import type { Figure } from './model.js';

/** What we use of resvg, whose own types need those of a browser. */
interface Resvg {
  initWasm(module: Uint8Array): Promise<void>;
  Resvg: new (svg: string, options: object) => { render(): { asPng(): Uint8Array } };
}

const DOTS_AN_INCH = 600;
/** The signature and the header chunk, after which the resolution belongs. */
const HEAD_BYTES = 33;

const require = createRequire(import.meta.url);
const resvg = require('@resvg/resvg-wasm') as Resvg;
await resvg.initWasm(readFileSync(require.resolve('@resvg/resvg-wasm/index_bg.wasm')));

/** With it, LaTeX and Word place the picture at the size that it was drawn for. */
function resolutionChunk(): Buffer {
  const chunk = Buffer.alloc(21);
  chunk.writeUInt32BE(9);
  chunk.write('pHYs', 4);
  for (const at of [8, 12]) chunk.writeUInt32BE(Math.round(DOTS_AN_INCH / 0.0254), at);
  chunk[16] = 1;
  chunk.writeUInt32BE(crc32(chunk.subarray(4, 17)), 17);
  return chunk;
}

/** `width` is in points. */
export function renderPng({ svg }: Figure, width: number): Buffer {
  const options = {
    fitTo: { mode: 'width', value: Math.round((width * DOTS_AN_INCH) / 72) },
    font: { fontBuffers: [readFileSync(FONT_FILE)] },
    background: '#ffffff',
  };
  const png = new resvg.Resvg(svg, options).render().asPng();
  return Buffer.concat([png.subarray(0, HEAD_BYTES), resolutionChunk(), png.subarray(HEAD_BYTES)]);
}
