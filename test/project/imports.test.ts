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
    return [file, own.map((name) => posix.join(posix.dirname(file), name.replace(/(\.js)?$/, '.ts')))];
  }),
);
const areaOf = (file) => file.split('/')[0].replace('.ts', '');
const isScheme = (file) => /^schemes\/.+\//.test(file);
/** A paper's folder, one rival, `classic`, `eviction` or `toolkit`. */
const folderOf = (file) => file.match(/^schemes\/(rivals\/[^/.]+|[^/]+)/)[1];
const PAPERS = ['ccsamp', 'ccmp', 'cbc', 'cspc', 'pccmpv'];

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
    'formats one python replay',
    'scenario schemes',
    'convert report',
    'simulation',
    'experiment inspect',
    'study explain library',
    'cli index',
  ];
  const layerOf = (file) => layers.findIndex((layer) => layer.split(' ').includes(areaOf(file)));
  const upward = [...importsOf].flatMap(([file, imported]) =>
    imported.filter((other) => layerOf(other) > layerOf(file)).map((other) => `${file} → ${other}`),
  );
  expect(upward).toEqual([]);
});

it('lets schemes see the engine only through the plug-in interface', () => {
  const isAllowed = (file) => isScheme(file) || /^(util|timeline\/roads)\//.test(file) || file === 'plugin/index.ts';
  expect(
    files.filter(isScheme).flatMap((file) =>
      importsOf
        .get(file)
        .filter((other) => !isAllowed(other))
        .map((other) => `${file} → ${other}`),
    ),
  ).toEqual([]);
});

it("keeps each paper's and each rival's files to itself", () => {
  const isCommon = (file) => ['toolkit', 'eviction', 'classic'].includes(folderOf(file));
  const borrowed = files.filter(isScheme).flatMap((file) =>
    importsOf
      .get(file)
      .filter((other) => isScheme(other) && !isCommon(other) && folderOf(other) !== folderOf(file))
      .map((other) => `${file} → ${other}`),
  );
  expect(borrowed).toEqual([]);
});

it('has in the toolkit only what two or more folders use', () => {
  const usersOf = (used) =>
    files
      .filter((file) => isScheme(file) && importsOf.get(file).includes(used))
      .flatMap((file) => (folderOf(file) === 'toolkit' ? usersOf(file) : [folderOf(file)]));
  const toolkit = files.filter((file) => file.startsWith('schemes/toolkit/'));
  expect(toolkit.length).toBeGreaterThan(0);
  expect(toolkit.filter((file) => new Set(usersOf(file)).size < 2)).toEqual([]);
});

it.each(PAPERS)('opens the folder of %s with a rule that fits two screens', (paper) => {
  const lines = readFileSync(join(root, 'src', 'schemes', paper, `${paper}.ts`), 'utf8').split('\n');
  expect(lines.length).toBeLessThanOrEqual(140);
});

it('has no file that nothing uses', () => {
  const used = new Set([...importsOf.values()].flat());
  const isEntry = (file) =>
    ['index.ts', 'cli/main.ts', 'explain/player/main.ts', 'contacts/solver/index.ts'].includes(file) ||
    /(worker|\.d)\.ts$/.test(file);
  expect(files.filter((file) => !used.has(file) && !isEntry(file))).toEqual([]);
});
