/** What `list` shows. Each listing comes from the table that the program itself works by. */
import { routerKeys } from '../simulation/routers.js';
import { FORMATS } from '../formats/catalog.js';
import { ROUTERS } from '../one/routing/routers/index.js';
import type { Scheme, Strategy } from '../plugin/define.js';
import { keysOf } from '../plugin/keys.js';
import { knownKeys } from '../scenario/index.js';
import { REPLACEMENTS, STRATEGIES } from '../schemes/registry.js';
import { SHIPPED_NAMES, shippedStudy } from '../study/targets.js';

export interface Listing {
  readonly title: string;
  readonly items: readonly { readonly name: string; readonly text: string }[];
}

const WIDEST = 120;
const LEAST_TEXT_WIDTH = 40;

function sentences(...parts: (string | false | undefined)[]): string {
  return parts.flatMap((part) => (part ? [part.endsWith('.') ? part : `${part}.`] : [])).join(' ');
}

function describeScheme({ summary, needs = [], uses = [], reconstruction }: Scheme): string {
  return sentences(
    summary,
    needs.length > 0 && `Needs: ${needs.join(', ')}`,
    uses.length > 0 && `Runs in a reduced form without: ${uses.join(', ')}`,
    reconstruction && 'A reconstruction from a second-hand description',
  );
}

function describeStrategy(strategy: Strategy): string {
  const { assumes, replacement } = strategy;
  return sentences(
    describeScheme(strategy),
    assumes && `Assumes: ${assumes}`,
    replacement && `Replacement: ${replacement}`,
  );
}

export function strategies(): Listing {
  return {
    title: 'Strategies (--strategy); the replacement is lru unless one is named',
    items: STRATEGIES.map((strategy) => ({ name: strategy.name, text: describeStrategy(strategy) })),
  };
}

export function replacements(): Listing {
  return {
    title: 'Replacement policies (--replacement)',
    items: REPLACEMENTS.map((policy) => ({ name: policy.name, text: describeScheme(policy) })),
  };
}

export function routers(): Listing {
  return {
    title: 'Routers (--router, Group.router)',
    items: ROUTERS.map((router) => ({ name: router.name, text: describeScheme(router) })),
  };
}

export function formats(): Listing {
  const items = FORMATS.map(({ name, summary, holds, readable, writable }) => ({
    name,
    text: sentences(summary, `Holds: ${holds.join(', ')}`, !writable && 'Read only', !readable && 'Written only'),
  }));
  return { title: 'Formats (Trace.format, convert --from and --to)', items };
}

export function papers(): Listing {
  const items = SHIPPED_NAMES.map(shippedStudy).map(({ name, title, citation = title, figures, claims }) => ({
    name,
    text: sentences(
      citation,
      `Figures: ${Object.keys(figures).join(', ')}`,
      claims.length > 0 && `${claims.length} claims`,
    ),
  }));
  return { title: 'Papers (reproduce NAME or NAME/FIGURE); all is the first five, and gallery the others', items };
}

export function keys(): Listing {
  // Schemes of one family share their keys.
  const known = knownKeys([
    ...[...STRATEGIES, ...REPLACEMENTS].flatMap((scheme) => keysOf(scheme)),
    ...ROUTERS.flatMap(routerKeys),
  ]);
  const items = [...new Map(known.map((key) => [key.name, key])).values()].map((key) => {
    const fallback = key.default ?? key.automatic;
    const text = sentences(key.help, `Takes ${key.type.expects}`, fallback && `Default: ${fallback}`);
    return { name: key.name.replaceAll('#', '[N]'), text };
  });
  return { title: 'Keys (--set, --vary, settings files); IFACE names an interface, a policy or an application', items };
}

function wrapped(text: string, width: number): string[] {
  return text.match(new RegExp(`\\S.{0,${width - 1}}(?= |$)|\\S+`, 'g')) ?? [''];
}

/** Wraps for a terminal. Elsewhere each item keeps to one line, for grep. */
export function layOut({ title, items }: Listing): string {
  const indent = Math.max(...items.map(({ name }) => name.length)) + 4;
  const { isTTY, columns } = process.stdout;
  const width = Math.max(Math.min(columns, WIDEST) - indent - 1, LEAST_TEXT_WIDTH);
  const lines = items.map(({ name, text }) => {
    const body = isTTY ? wrapped(text, width).join(`\n${' '.repeat(indent)}`) : text;
    return (`  ${name}`.padEnd(indent) + body).trimEnd();
  });
  return [title, ...lines].join('\n');
}
