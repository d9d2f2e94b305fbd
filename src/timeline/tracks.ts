import type { Timeline } from './model.js';
import { SampleTrackReader } from './sample-tracks.js';
import type { TrackReader } from './track-reader.js';
import { TripTrackReader } from './trip-tracks-reader.js';

/** A new reader for the timeline's tracks, if it has any. */
export function readTracks({ tracks, roads }: Timeline): TrackReader | undefined {
  if (!tracks) return undefined;
  return tracks.kind === 'samples' ? new SampleTrackReader(tracks, roads) : new TripTrackReader(tracks);
}

/** The radio range in metres, where contacts came from positions; the shortest, if interfaces differ. */
export function shortestRange({ contacts }: Timeline): number | undefined {
  const ranges = contacts.links.flatMap(({ range }) => range ?? []);
  return ranges.length > 0 ? Math.min(...ranges) : undefined;
}
