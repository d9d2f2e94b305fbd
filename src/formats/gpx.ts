/** GPX tracks. A file is one node, unless its tracks overlap in time: then each track is. */
import { notANumber, parseDecimal, parseTime } from '../io/numbers.js';
import { readWholeText } from '../io/text.js';
import { XmlTree, type XmlElement } from '../io/xml-tree.js';
import { idOfFile } from './common/file-ids.js';
import type { TraceInput } from './common/input.js';
import type { Samples } from './samples/samples.js';

const TAGS = ['gpx', 'trk', 'name', 'trkseg', 'trkpt', 'time'] as const;
type Tag = (typeof TAGS)[number];

interface Track {
  readonly name: string;
  readonly points: readonly XmlElement<Tag>[];
  readonly times: readonly number[];
}

function overlap(tracks: readonly Track[]): boolean {
  const spans = tracks.map(({ times }) => Float64Array.from(times.filter(Number.isFinite)).sort());
  const ordered = spans.filter(({ length }) => length > 0).sort((p, q) => p[0] - q[0]);
  return ordered.some((span, at) => at > 0 && (span[0] < ordered[at - 1].at(-1)! || span[0] === ordered[at - 1][0]));
}

function idsOf(input: TraceInput, tracks: readonly Track[]): string[] {
  const file = idOfFile(input);
  const names = tracks.map(({ name }) => name.replace(/\s+/g, ' '));
  if (!overlap(tracks)) return names.map(() => file);
  input.trace.explain('tracks that overlap in time are nodes of their own');
  const areIds = new Set(names).size === names.length && !names.includes('');
  if (areIds && !input.trace.isCollection) return names;
  return names.map((name, at) => `${file}:${areIds ? name : at + 1}`);
}

export async function readGpx(input: TraceInput, samples: Samples): Promise<void> {
  const xml = new XmlTree(await readWholeText(input), input.file, 'file', TAGS);
  const [gpx] = xml.top.gpx ?? [];
  if (!gpx) throw input.fault('this is not GPX: its root element is not <gpx>');
  const tracks = (gpx.trk ?? []).map((track): Track => {
    const points = (track.trkseg ?? []).flatMap(({ trkpt = [] }) => trkpt);
    return { name: xml.textIn(track, 'name'), points, times: points.map((p) => parseTime(xml.textIn(p, 'time'))) };
  });
  const timed = tracks.filter(({ points }) => points.some(({ time }) => time));
  if (timed.length === 0) throw input.fault('no <trkpt> has a <time>, so this is a route or a map, not a trace');
  if (timed.length < tracks.length) input.warn('left out tracks that have no times');
  samples.coordinates.declareDegrees();

  const number = ({ $ }: XmlElement<Tag>, name: string): number => {
    const value = parseDecimal($?.[name]?.trim() ?? '');
    if (Number.isNaN(value)) throw input.badRow(notANumber(name, $?.[name] ?? ''));
    return value;
  };
  idsOf(input, timed).forEach((id, track) => {
    const node = samples.book.numberOf(samples.book.textOf(Buffer.from(id), (text) => text));
    const { points, times } = timed[track];
    points.forEach((point, at) => {
      input.place = xml.placeOf(point);
      try {
        if (Number.isNaN(times[at])) throw input.badRow(notANumber('the time', xml.textIn(point, 'time')));
        samples.add(times[at], node, number(point, 'lon'), number(point, 'lat'));
      } catch (error) {
        input.badRows.drop(error);
      }
    });
  });
}
