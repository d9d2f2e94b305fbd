/** The formats, and what each can hold. */

/** What a trace may have, and a format may lose. */
export type Feature =
  'positions' | 'contacts' | 'presence' | 'groups' | 'lanes' | 'rates' | 'rateTable' | 'roads' | 'social';

export interface Format {
  readonly name: string;
  readonly summary: string;
  readonly holds: readonly Feature[];
  readonly readable: boolean;
  readonly writable: boolean;
}

function format(name: string, holds: readonly Feature[], summary: string, only?: 'read' | 'write'): Format {
  return { name, summary, holds, readable: only !== 'write', writable: only !== 'read' };
}

const SUMO: readonly Feature[] = ['positions', 'presence', 'groups', 'lanes'];
const MOVEMENT: readonly Feature[] = ['positions', 'presence'];
const SCENARIO: readonly Feature[] = ['positions', 'contacts', 'presence', 'rates'];

export const FORMATS: readonly Format[] = [
  format('one-settings', [...SCENARIO, 'groups', 'roads'], 'A scenario for the ONE, which is simulated', 'read'),
  format('one-events', ['contacts'], "The ONE's connection events: time CONN a b up|down"),
  format('one-movement', MOVEMENT, "The ONE's external movement: bounds, then time id x y"),
  format('one-paths', MOVEMENT, "The ONE's external paths, with an activity file"),
  format('one-scenario', SCENARIO, 'A folder with settings.txt and its data, which the ONE runs'),
  format('sumo-fcd', SUMO, "SUMO's floating car data, as XML"),
  format('sumo-csv', SUMO, "SUMO's floating car data, as CSV"),
  format('cologne', MOVEMENT, 'The TAPASCologne text trace: time id x y speed'),
  format('haggle', ['contacts'], 'Haggle sightings: observer seen start end, or a folder of observers'),
  format('ns2', MOVEMENT, 'ns-2 movement commands, which ns-3 reads too'),
  format('bonnmotion', ['positions'], "BonnMotion's waypoints: one line a node"),
  format('contacts-csv', ['contacts'], 'A table with the columns a, b, start, end, or of sightings: time, a, b'),
  format('positions-csv', MOVEMENT, 'A table with the columns time, id, x, y'),
  format('gpx', MOVEMENT, 'GPS tracks: one file a node', 'read'),
  format('geolife', MOVEMENT, "GeoLife's .plt files: one folder a node", 'read'),
  format('parquet', [...MOVEMENT, 'groups'], 'Any of the tables as Parquet; written as time, id, x, y, group'),
  format('sumo-parquet', SUMO, "SUMO's floating car data, as Parquet", 'write'),
  format('contacts-parquet', ['contacts'], 'Parquet with the columns a, b, start, end', 'write'),
  format('timeline', [...SCENARIO, 'rateTable', 'groups', 'lanes', 'roads', 'social'], "waycache's own binary file"),
  format('graphml', ['contacts', 'positions', 'groups'], 'The contact graph at one instant, as GraphML', 'write'),
  format('edge-list', ['contacts'], 'The contact graph at one instant, one pair a line', 'write'),
  format('requests-csv', [], "A run's requests, as Request.file reads them: time, node, content", 'write'),
];
