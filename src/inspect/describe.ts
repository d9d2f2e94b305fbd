/** An inspection in words and tables, for the terminal and for the page. */
import { counted, duration, fixed, NO_VALUE, percent, quantity, rounded } from '../report/numbers.js';
import type { Table, TableCell } from '../report/table.js';
import type { Distribution } from './histogram.js';
import type { Density, Inspection } from './model.js';
import type { Box } from './movement.js';

const MOST_LINES = 40;
const LONGEST_VALUE = 24;

type Fact = readonly [name: string, text: string | false | undefined];

export interface TitledTable extends Table {
  readonly title: string;
}

function seconds(time: number): string {
  return String(Number(time.toFixed(3)));
}

function metres(length: number): string {
  return length < 10_000 ? `${rounded(length)} m` : `${rounded(length / 1000)} km`;
}

function extent({ minX, minY, maxX, maxY }: Box): string {
  return `${metres(maxX - minX)} × ${metres(maxY - minY)} from (${Math.round(minX)}, ${Math.round(minY)})`;
}

function spanOf({ start, end, step }: Inspection): string | false {
  if (start === null || end === null) return false;
  if (start === end) return `a snapshot at ${seconds(start)} s`;
  return `${seconds(start)} to ${seconds(end)} s (${duration(end - start)})${step ? `, in steps of ${seconds(step)} s` : ''}`;
}

function densityFacts({ nodes, contacts, tracks }: Inspection, density: Density): Fact[] {
  const { meanPresent, meanDegree, linkDensity, instantaneousContacts, neverEndingContacts } = density;
  const area = tracks ? ((tracks.box.maxX - tracks.box.minX) * (tracks.box.maxY - tracks.box.minY)) / 1e6 : 0;
  const unusual = [
    instantaneousContacts > 0 && `; ${fixed(instantaneousContacts)} of no length`,
    neverEndingContacts > 0 && `; ${fixed(neverEndingContacts)} still up at the end`,
  ];
  const crowding = area > 0 ? `; ${rounded(meanPresent / area)} nodes/km²` : '';
  return [
    ['Contacts', `${fixed(contacts)} between ${counted(density.pairs, 'pair')}${unusual.filter(Boolean).join('')}`],
    ['Present', `${rounded(meanPresent)} nodes on average, ${fixed(density.peakPresent)} at most${crowding}`],
    [
      'Density',
      linkDensity !== null &&
        `${rounded(meanDegree ?? 0)} neighbours a node on average; ${percent(linkDensity)} of pairs in contact`,
    ],
    [
      'Reach',
      nodes > 0 &&
        `contacts join ${percent(density.largestComponent / nodes)} of the nodes; ${counted(density.isolated, 'meets', 'meet')} nobody`,
    ],
  ];
}

export function overviewOf(facts: Inspection): Record<string, string> {
  const { density, tracks, roads, social } = facts;
  const lines: Fact[] = [
    ['Format', facts.format],
    ['Nodes', (facts.nodes > 0 || !roads) && fixed(facts.nodes)],
    ['Span', spanOf(facts)],
    ...(density ? densityFacts(facts, density) : []),
    ['Tracks', tracks ? `${fixed(tracks.count)} ${tracks.kind} over ${extent(tracks.box)}` : density && 'none'],
    [
      'Roads',
      roads
        ? `${counted(roads.segments, 'segment')} (${metres(roads.length)}) and ${counted(roads.junctions, 'junction')} over ${extent(roads.box)}`
        : density && 'none',
    ],
    [
      'Social',
      social
        ? `${counted(social.attributes.length, 'attribute')} for ${counted(social.nodes, 'node')}`
        : density && 'none',
    ],
  ];
  return Object.fromEntries(lines.flatMap(([name, text]) => (text ? [[name, text]] : [])));
}

function count(value: number): TableCell {
  return { text: fixed(value), value };
}

/** Heads that start with # are of numeric columns. */
function tableOf(title: string, heads: readonly string[], rows: Table['rows'] = []): TitledTable[] {
  const columns = heads.map((head) => ({ head: head.replace(/^#/, ''), numeric: head.startsWith('#') }));
  const caption =
    rows.length > MOST_LINES ? `… and ${fixed(rows.length - MOST_LINES)} more; --json has them all.` : undefined;
  return rows.length > 0 ? [{ title, columns, rows: rows.slice(0, MOST_LINES), caption }] : [];
}

function distributionRow(name: string, values: Distribution | null | undefined): Table['rows'] {
  if (!values) return [];
  const { min, median, mean, p90, p99, max } = values;
  return [
    [
      name,
      count(values.count),
      ...[min, median, mean, p90, p99, max].map((value) => ({ text: rounded(value), value })),
    ],
  ];
}

function shortened(text: string): string {
  return text.length > LONGEST_VALUE ? `${text.slice(0, LONGEST_VALUE - 1)}…` : text;
}

export function tablesOf(facts: Inspection): TitledTable[] {
  const distributions = [
    ...distributionRow('Contact duration (s)', facts.contactDuration),
    ...distributionRow('Inter-contact time (s)', facts.interContactTime),
    ...distributionRow('Degree (others ever met)', facts.degree),
    ...distributionRow('Speed when moving (m/s)', facts.tracks?.speed),
  ];
  const groups = facts.groups?.map(({ name, role = '', nodes, first = NO_VALUE, last = first }) => [
    name,
    count(nodes),
    first === last ? first : `${first} … ${last}`,
    role,
  ]);
  const links = facts.links?.map(({ name, rate, range, contacts }) => [
    name || NO_VALUE,
    count(contacts),
    { text: rate < Infinity ? `${quantity(rate, 'bytes')}/s` : NO_VALUE, value: rate },
    { text: range === undefined ? NO_VALUE : metres(range), value: range ?? null },
  ]);
  const attributes = facts.social?.attributes.map(({ name, nodes, values, commonest }) => [
    name,
    count(nodes),
    count(values),
    commonest.map((tally) => `${shortened(tally.value)} (${fixed(tally.nodes)})`).join(', '),
  ]);
  return [
    ...tableOf(
      'Distributions',
      ['Quantity', '#Count', '#Min', '#Median', '#Mean', '#90%', '#99%', '#Max'],
      distributions,
    ),
    ...tableOf('Groups', ['Group', '#Nodes', 'Ids', 'Role'], groups),
    ...tableOf('Links', ['Interface', '#Contacts', '#Rate', '#Range'], links),
    ...tableOf('Social attributes', ['Attribute', '#Nodes', '#Values', 'Commonest'], attributes),
    ...tableOf(
      'Guesses',
      ['Read as'],
      facts.guesses?.map((guess) => [guess]),
    ),
  ];
}
