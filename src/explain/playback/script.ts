/** Joins the compiled modules of `player/` into one script, since a page in one file has nowhere to import them from. */
import { readFileSync } from 'node:fs';
import { posix } from 'node:path';
import { shipped } from '../../util/package.js';

const ENTRY = 'explain/player/main.js';
/** The player uses only named imports, and exports only declarations. */
const IMPORT = /^import (\{[^}]*\}) from '(.+)';$/gm;
const EXPORT = /^export (?:async )?(?:function|class|const) (?:\[([^\]]+)\]|(\w+))/gm;

export function playerScript(): string {
  const bodies = new Map<string, string>();
  const link = (path: string): string => {
    if (!bodies.has(path)) {
      const source = readFileSync(shipped(`dist/${path}`), 'utf8');
      const exported = [...source.matchAll(EXPORT)].map(([, several, one]) => several ?? one);
      const body = source
        .replace(IMPORT, (_, names: string, from: string) => `const ${names} = ${link(posix.join(path, '..', from))};`)
        .replace(/^export /gm, '');
      bodies.set(path, `modules['${path}'] = (() => {\n${body}\nreturn { ${exported.join(', ')} };\n})();\n`);
    }
    return `modules['${path}']`;
  };
  link(ENTRY);
  // A browser reads every line end as \n before it checks a script's digest.
  return `'use strict';\nconst modules = {};\n${[...bodies.values()].join('')}`.replaceAll('\r', '');
}
