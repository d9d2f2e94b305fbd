// The reference pages come from the code's own tables. `npx vitest run test/project -u` writes them again.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { format } from 'prettier';
import { expect, it } from 'vitest';
import { routerKeys } from '../../src/simulation/routers.js';
import { ROUTERS } from '../../src/one/routing/routers/index.js';
import { keysOf } from '../../src/plugin/keys.js';
import { METRICS } from '../../src/replay/outcome.js';
import { ROUTING_METRICS } from '../../src/report/routing-metrics.js';
import { agentKeys } from '../../src/settings/keys/agent.js';
import { replayKeys } from '../../src/settings/keys/replay.js';
import { scenarioKeys } from '../../src/settings/keys/scenario.js';
import { traceKeys } from '../../src/settings/keys/trace.js';
import { REPLACEMENTS, STRATEGIES } from '../../src/schemes/registry.js';
import { root, waycache } from '../support/cli.js';
import { membersOf } from '../support/members.js';

const code = (text) => `\`${text}\``;
const table = (header, rows) =>
  [header, header.map(() => '---'), ...rows]
    .map((cells) => `| ${cells.map((cell) => String(cell).replaceAll('|', '\\|')).join(' | ')} |`)
    .join('\n');

const KEY_HEADS = ['Key', 'Default', 'Takes', 'Meaning'];
const keyRow = (key) => [
  code(key.name.replace('#', 'N')),
  key.default ? code(key.default) : (key.automatic ?? ''),
  key.type.expects,
  key.help,
];
const keyTable = (keys) => table(KEY_HEADS, keys.map(keyRow));

/** The keys of each heading begin with these. */
const SCHEME_HEADINGS = {
  CCSAMP: /^CCSAMP/,
  CCMP: /^CCMP/,
  CBC: /^CBC/,
  CSPC: /^(CSPC|PPCR)/,
  PCCMPV: /^PCCMPV/,
  Reconstructions: /^(DPC|LDCC|DAC|NCLCC|PNCC|CADD)/,
  'Classics and references': /./,
};

function schemeTables() {
  const rows = [...STRATEGIES, ...REPLACEMENTS].flatMap((scheme) =>
    Object.values(scheme.parameters ?? {}).map(({ chosenBy = '' }, i) => {
      const key = keysOf(scheme)[i];
      return [key.name, [...keyRow(key), chosenBy.replace('paper', 'the paper')]];
    }),
  );
  const headingOf = (name) => Object.keys(SCHEME_HEADINGS).find((heading) => SCHEME_HEADINGS[heading].test(name));
  return Object.keys(SCHEME_HEADINGS)
    .map((heading) => {
      const own = [...new Map(rows)].filter(([name]) => headingOf(name) === heading).map(([, row]) => row);
      return `### ${heading}\n\n${table([...KEY_HEADS, 'Chosen by'], own)}`;
    })
    .join('\n\n');
}

function remarks({ needs, uses, assumes, reconstruction }) {
  const parts = [
    needs?.length && `Needs ${needs.join(', ')}.`,
    uses?.length && `Reduced without ${uses.join(' or ')}.`,
    assumes && `Assumes: ${assumes}.`,
    reconstruction && '**Reconstruction.**',
  ];
  return parts.filter(Boolean).join(' ').replaceAll('..', '.');
}

function commandHelp() {
  const help = (...args) => waycache([...args, '--help']).stdout.trim();
  const commands = [...help().matchAll(/^ {2}waycache ([\w-]+)/gm)]
    .map((match) => match[1])
    .filter((name) => name !== 'completion');
  return commands.map((name) => `## ${name}\n\n\`\`\`text\n${help(name)}\n\`\`\``).join('\n\n');
}

const VIEW = [
  ['`view`', 'plugin/view.ts', 'View'],
  ['`view.totals`', 'plugin/view.ts', 'Totals'],
  ['`view.rules`', 'plugin/view.ts', 'LookupRules'],
  ['`view.nodes`', 'plugin/view.ts', 'NodeView'],
  ['`view.catalogue`', 'plugin/view.ts', 'CatalogueView'],
  ['`view.graph`', 'plugin/view.ts', 'GraphView'],
  ['`view.stores`', 'plugin/view.ts', 'StoreView', 'A _copy_ is a small number that stands for one item in one store.'],
  ['`view.roads`', 'timeline/model.ts', 'Roads'],
  ['Each of `view.social.attributes`', 'timeline/model.ts', 'SocialAttribute'],
  ['`Motion`', 'timeline/track-reader.ts', 'Motion'],
  ['A packet', 'plugin/hooks.ts', 'Packet'],
  ['`foresight()`', 'plugin/view.ts', 'Foresight', 'Only a scheme that declares what it `assumes` can call this.'],
];

function viewMembers() {
  const item = ([call, type, comment]) => `- **${code(call)}**${type === 'void' ? '' : ` (${code(type)})`}: ${comment}`;
  return VIEW.map(
    ([title, file, name, opening = '']) => `## ${title}\n\n${opening}\n\n${membersOf(file, name).map(item).join('\n')}`,
  ).join('\n\n');
}

/** The members of an interface for routers or reports, with the types of their arguments. */
const signatures = (file, name) => () =>
  membersOf(`plugin/${file}.ts`, name, true)
    .map(([call, type, comment]) => `- ${code(type === 'void' ? call : `${call}: ${type}`)}. ${comment}`)
    .join('\n');

const helpPage = commandHelp();
const PAGES = {
  'commands.md': { help: () => helpPage },
  'view.md': { members: viewMembers },
  'settings.md': {
    trace: () => keyTable([...Object.values(traceKeys), ...Object.values(scenarioKeys)]),
    replay: () => keyTable([...Object.values(replayKeys), ...Object.values(agentKeys)]),
    schemes: schemeTables,
  },
  'replay.md': {
    metrics: () =>
      table(
        ['Column', 'Meaning'],
        Object.entries(METRICS).map(([name, { help }]) => [code(name), help]),
      ),
  },
  'routers.md': {
    routers: () =>
      table(
        ['Name', 'What it does'],
        ROUTERS.map((router) => [code(router.name), router.summary]),
      ),
    metrics: () =>
      table(
        ['Column', 'Meaning'],
        Object.entries(ROUTING_METRICS).map(([name, { help }]) => [code(name), help]),
      ),
    parameters: () => keyTable(ROUTERS.flatMap(routerKeys)),
    ...Object.fromEntries([
      ...['Routing', 'RouterContext', 'Message', 'Host', 'Link', 'Offer'].map((name) => [
        name,
        signatures('router', name),
      ]),
      ...['Reporting', 'ReportContext'].map((name) => [name, signatures('report', name)]),
    ]),
  },
  'schemes.md': {
    placement: () =>
      table(
        ['Name', 'What it does', 'Replacement', 'Remarks'],
        STRATEGIES.map((s) => [code(s.name), s.summary, code(s.replacement ?? 'lru'), remarks(s)]),
      ),
    replacement: () =>
      table(
        ['Name', 'What it does', 'Remarks'],
        REPLACEMENTS.map((s) => [code(s.name), s.summary, remarks(s)]),
      ),
  },
};

it.each(Object.entries(PAGES))('docs/%s is up to date', async (page, parts) => {
  const path = join(root, 'docs', page);
  let text = readFileSync(path, 'utf8');
  for (const [name, make] of Object.entries(parts)) {
    const marked = new RegExp(`(?<=<!-- generated: ${name} -->).*?(?=<!-- end -->)`, 's');
    expect(text).toMatch(marked);
    text = text.replace(marked, () => `\n\n${make()}\n\n`);
  }
  await expect(await format(text, { parser: 'markdown', printWidth: 120, singleQuote: true })).toMatchFileSnapshot(
    path,
  );
});

it('keeps each example of a command on one line', () => {
  const lines = [...helpPage.matchAll(/^Examples:\n(.*?)\n(?:\n|```)/gms)].flatMap(([, block]) => block.split('\n'));
  expect(lines.length).toBeGreaterThan(15);
  expect(lines.filter((line) => !/^ {2}(waycache|export) .* # \S/.test(line))).toEqual([]);
});
