/** A drawn chart as a one-page vector PDF. */
import { buffer } from 'node:stream/consumers';
import PDFDocument from 'pdfkit';
import drawSvg from 'svg-to-pdfkit';
import { font } from './font.js';
import type { Figure } from './model.js';

const FONT_NAME = 'chart';

/** The font is embedded, as publishers demand. The date is fixed, so that the same figure is the same bytes. */
export function renderPdf({ svg, title }: Figure): Promise<Buffer> {
  const [size, ...sides] = / width="([\d.]+)(?:pt)?" height="([\d.]+)(?:pt)?"/.exec(svg)!;
  const [width, height] = sides.map(Number);
  // With a unit, the library would take the size for one in pixels.
  const drawing = svg.replace(size, size.replaceAll('pt', ''));
  const info = { Title: title, Creator: 'waycache', CreationDate: new Date(0) };
  const document = new PDFDocument({ size: [width, height], margin: 0, font: '', info });
  // pdfkit takes a parsed font, though its types do not say so; parsing it anew would cost more than the drawing.
  document.registerFont(FONT_NAME, font as unknown as Buffer).font(FONT_NAME);
  drawSvg(document, drawing, 0, 0, { width, height, assumePt: true, fontCallback: () => FONT_NAME });
  document.end();
  return buffer(document);
}
