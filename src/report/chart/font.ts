/** The charts' typeface. PDFs embed it; SVG viewers without it fall back on faces of about the same width. */
import { openSync, type Font } from 'fontkit';
import { createRequire } from 'node:module';

export const FONT_FAMILY = 'DejaVu Sans Condensed, Helvetica, Arial, sans-serif';
export const FONT_SIZE = 12;

export const FONT_FILE = createRequire(import.meta.url).resolve('dejavu-fonts-ttf/ttf/DejaVuSansCondensed.ttf');
export const font: Font = openSync(FONT_FILE);

/** A character that the face lacks counts as a full square, as Chinese and Japanese ones are. */
export function textWidth(text: string, size = FONT_SIZE): number {
  let units = 0;
  for (const character of text) {
    const glyph = font.glyphForCodePoint(character.codePointAt(0)!);
    units += glyph.id === 0 ? font.unitsPerEm : glyph.advanceWidth;
  }
  return (units * size) / font.unitsPerEm;
}

/** The distinct characters of a text that the face lacks. */
export function missingGlyphs(text: string): string[] {
  return [...new Set(text)].filter(
    (character) => character > ' ' && font.glyphForCodePoint(character.codePointAt(0)!).id === 0,
  );
}
