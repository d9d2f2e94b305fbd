import { readdirSync, readFileSync } from 'node:fs';
import { join, posix, sep } from 'node:path';
import ts from 'typescript';
import { expect, it } from 'vitest';
import { root } from '../support/cli.js';

const files = readdirSync(join(root, 'src'), { recursive: true })
  .map((name) => name.replaceAll(sep, '/'))
  .filter((name) => name.endsWith('.ts'));

/** Each source file's imports from the project, those of types and the lazy ones included. */
const importsOf = new Map(
  files.map((file) => {
    const { importedFiles } = ts.preProcessFile(readFileSync(join(root, 'src', file), 'utf8'));
    const own = importedFiles.map(({ fileName }) => fileName).filter((name) => name.startsWith('.'));
    return [file, own.map((name) => posix.join(posix.dirname(file), name.replace(/\.js$/, '.ts')))];
  }),
);
const areaOf = (file) => file.split('/')[0].replace('.ts', '');

it('has no import cycle', () => {
  const cleared = new Set();
  const cycles = [];
  const visit = (file, path) => {
    if (path.includes(file)) cycles.push([...path.slice(path.indexOf(file)), file].join(' → '));
    else if (!cleared.has(file)) for (const next of importsOf.get(file)) visit(next, [...path, file]);
    cleared.add(file);
  };
  for (const file of files) visit(file, []);
  expect(cycles).toEqual([]);
});

it('imports only downward', () => {
  const layers = [
    'errors',
    'util',
    'io',
    'settings',
    'timeline',
    'contacts plugin',
    'formats mobility replay analysis',
    'scenario strategies',
    'convert report',
    'experiment inspect',
    'library',
    'cli index',
  ];
  const layerOf = (file) => layers.findIndex((layer) => layer.split(' ').includes(areaOf(file)));
  const upward = [...importsOf].flatMap(([file, imported]) =>
    imported.filter((other) => layerOf(other) > layerOf(file)).map((other) => `${file} → ${other}`),
  );
  expect(upward).toEqual([]);
});

it('lets schemes see the engine only through the plug-in interface', () => {
  const isScheme = (file) => /^(analysis|strategies\/(placement|replacement))\//.test(file);
  const isAllowed = (file) => isScheme(file) || areaOf(file) === 'util' || file === 'plugin/index.ts';
  expect(
    files.filter(isScheme).flatMap((file) =>
      importsOf
        .get(file)
        .filter((other) => !isAllowed(other))
        .map((other) => `${file} → ${other}`),
    ),
  ).toEqual([]);
});

it('has no file that nothing uses', () => {
  const used = new Set([...importsOf.values()].flat());
  const isEntry = (file) => ['index.ts', 'cli/main.ts'].includes(file) || /(worker|\.d)\.ts$/.test(file);
  expect(files.filter((file) => !used.has(file) && !isEntry(file))).toEqual([]);
});
