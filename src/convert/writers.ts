/** The writer of each format, by what it takes: frames, paths, or a whole timeline. */
import { bonnMotionWriter } from '../formats/bonnmotion.js';
import type { PathWriter } from '../formats/common/paths.js';
import type { FrameWriter, Naming, Target } from '../formats/common/target.js';
import { writeContactsCsv } from '../formats/tables/contacts.js';
import { writeEdgeList, writeGraphMl } from '../formats/graph.js';
import { writeHaggle } from '../formats/haggle.js';
import { ns2Writer } from '../formats/ns2/write.js';
import { writeOneEvents } from '../formats/one-events.js';
import { oneMovementWriter } from '../formats/one-movement.js';
import { onePathsWriter } from '../formats/one-paths.js';
import { writeOneScenario } from '../formats/one-scenario.js';
import { cologneWriter, positionsCsvWriter } from '../formats/tables/positions.js';
import { sumoCsvWriter } from '../formats/sumo-csv.js';
import { sumoFcdWriter } from '../formats/sumo-fcd.js';
import type { Settings } from '../settings/settings.js';
import { encodeTimeline } from '../timeline/file.js';
import type { Timeline } from '../timeline/model.js';
import { rateTableOf } from '../timeline/rates.js';
import { writeRequests } from './requests.js';

/** What some writers need beside the timeline. */
export interface Choices {
  readonly settings: Settings;
  readonly at: number;
  readonly seed: number;
}

export type Writer = { readonly naming: Naming } & (
  | { readonly takes: 'frames'; readonly open: (target: Target) => FrameWriter }
  | { readonly takes: 'paths'; readonly open: (target: Target) => PathWriter }
  | {
      /** `contacts` needs no tracks, `instant` needs a time, and `run` a seed. */
      readonly takes: 'timeline' | 'contacts' | 'instant' | 'run';
      readonly write: (target: Target, timeline: Timeline, choices: Choices) => void | Promise<void>;
    }
);

function writeTimeline({ out }: Target, timeline: Timeline, { settings }: Choices): void {
  // Rates that no run could use are refused now, and not when the file is opened.
  rateTableOf(timeline, settings);
  for (const piece of encodeTimeline(timeline)) out.bytes(piece);
}

/** Loaded only when it is needed. */
function parquet(): Promise<typeof import('../formats/tables/parquet.js')> {
  return import('../formats/tables/parquet.js');
}

type WriterOrLoader = Writer | (() => Promise<Writer>);

export const WRITERS: ReadonlyMap<string, WriterOrLoader> = new Map<string, WriterOrLoader>([
  ['sumo-fcd', { naming: 'any', takes: 'frames', open: sumoFcdWriter }],
  ['sumo-csv', { naming: 'any', takes: 'frames', open: sumoCsvWriter }],
  ['positions-csv', { naming: 'any', takes: 'frames', open: positionsCsvWriter }],
  ['cologne', { naming: 'word', takes: 'frames', open: cologneWriter }],
  ['one-movement', { naming: 'word', takes: 'frames', open: oneMovementWriter }],
  ['one-paths', { naming: 'index', takes: 'paths', open: onePathsWriter }],
  ['ns2', { naming: 'index', takes: 'paths', open: ns2Writer }],
  ['bonnmotion', { naming: 'index', takes: 'paths', open: bonnMotionWriter }],
  ['one-events', { naming: 'whole', takes: 'contacts', write: writeOneEvents }],
  ['haggle', { naming: 'whole', takes: 'contacts', write: writeHaggle }],
  ['contacts-csv', { naming: 'any', takes: 'contacts', write: writeContactsCsv }],
  ['parquet', async () => ({ naming: 'any', takes: 'frames', open: (await parquet()).parquetWriter })],
  ['sumo-parquet', async () => ({ naming: 'any', takes: 'frames', open: (await parquet()).sumoParquetWriter })],
  [
    'contacts-parquet',
    async () => ({ naming: 'any', takes: 'contacts', write: (await parquet()).writeContactsParquet }),
  ],
  ['one-scenario', { naming: 'place', takes: 'timeline', write: writeOneScenario }],
  ['timeline', { naming: 'any', takes: 'timeline', write: writeTimeline }],
  ['graphml', { naming: 'any', takes: 'instant', write: writeGraphMl }],
  ['edge-list', { naming: 'word', takes: 'instant', write: writeEdgeList }],
  ['requests-csv', { naming: 'any', takes: 'run', write: writeRequests }],
]);

export async function writerOf(format: string): Promise<Writer | undefined> {
  const entry = WRITERS.get(format);
  return typeof entry === 'function' ? entry() : entry;
}
