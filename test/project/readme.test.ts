import { cpSync, existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, it } from 'vitest';
import { root, scratch, waycache } from '../support/cli.js';

const docs = readdirSync(join(root, 'docs'), { recursive: true }).filter((name) => name.endsWith('.md'));
const pages = ['README.md', ...docs.map((name) => join('docs', name))];
const examples = readFileSync(join(root, 'README.md'), 'utf8').match(/```sh\n.*?```/gs);
const commands = examples.join('\n').match(/^waycache .*/gm);

it.each(commands)('%s', (command) => {
  const cwd = scratch();
  for (const folder of ['configs', 'traces']) cpSync(join(root, folder), join(cwd, folder), { recursive: true });
  const ran = waycache(command.split(' ').slice(1), { cwd });
  expect(ran.status, ran.stderr).toBe(0);
  expect(ran.stderr).not.toMatch(/nothing was delivered|unknown key/);
  expect(readdirSync(cwd).length).toBeGreaterThan(2);
});

it('the saved help is what the parser prints', () => {
  expect(waycache(['--help']).stdout).toBe(waycache(['--help', '--help']).stdout);
});

it('every link between the pages leads to a file', () => {
  const broken = pages.flatMap((page) =>
    [...readFileSync(join(root, page), 'utf8').matchAll(/\]\((?!https?:|#)([^)#]+)/g)]
      .filter(([, target]) => !existsSync(join(root, dirname(page), target)))
      .map(([, target]) => `${page}: ${target}`),
  );
  expect(broken).toEqual([]);
});

it('every link to a heading finds it', () => {
  const read = (path) => readFileSync(join(root, path), 'utf8');
  const slug = (heading) =>
    heading
      .replace(/\]\(.*?\)|[^\w -]/g, '')
      .trim()
      .toLowerCase()
      .replaceAll(' ', '-');
  const broken = pages.flatMap((page) =>
    [...read(page).matchAll(/\]\(([\w./-]+\.md)?#([^)]+)\)/g)]
      .filter(
        ([, file, heading]) =>
          !read(file ? join(dirname(page), file) : page)
            .match(/^#+ .*/gm)
            .map(slug)
            .includes(heading),
      )
      .map(([link]) => `${page}: ${link}`),
  );
  expect(broken).toEqual([]);
});

it('every source path that the pages name exists', () => {
  const areas = readdirSync(join(root, 'src')).join('|');
  const path = new RegExp(
    `\`((?:src|test|bin|configs|traces|${areas})/[\\w./-]*|\\w[\\w.-]*/[a-z0-9./-]*\\.ts)\``,
    'g',
  );
  const named = pages.flatMap((page) =>
    [...readFileSync(join(root, page), 'utf8').matchAll(path)].map(([, name]) => ({ page, name })),
  );
  expect(named.length).toBeGreaterThan(50);
  expect(named.filter(({ name }) => !existsSync(join(root, name)) && !existsSync(join(root, 'src', name)))).toEqual([]);
});
