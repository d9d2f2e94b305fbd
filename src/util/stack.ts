/** Maps a stack from the build to the source. Node could do so itself, but would read every map at every start. */
import { existsSync, readFileSync } from 'node:fs';
import { SourceMap, type SourceMapPayload } from 'node:module';
import { dirname, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';

const PLACE = /(file:\/\/[^\s()]+\.js):(\d+):(\d+)/g;

export function stackInSource({ stack = '' }: Error): string {
  return stack.replace(PLACE, (place, url: string, line: string, column: string) => {
    const path = `${fileURLToPath(url)}.map`;
    if (!existsSync(path)) return place;
    const map = new SourceMap(JSON.parse(readFileSync(path, 'utf8')) as SourceMapPayload);
    const origin = map.findOrigin(Number(line), Number(column));
    if (!('fileName' in origin)) return place;
    return `${resolve(dirname(path), origin.fileName)}:${origin.lineNumber}:${origin.columnNumber}`;
  });
}
