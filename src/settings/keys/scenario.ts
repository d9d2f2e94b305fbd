/** Keys that add to a timeline: social attributes, roads and fixed nodes. */
import type { Key } from '../key.js';
import { choice, columnNames, list, number, parseNumber, path, text, type ValueType } from '../values.js';

const siteCount = number({ min: 0, max: 1e6, whole: true });

/** Text that is not a number names a file; find it with `Settings.path`. */
const countOrFile: ValueType<number | string> = {
  expects: `${siteCount.expects}, or a file with the columns x, y and perhaps id`,
  parse: (value) => (parseNumber(value) === undefined ? value : siteCount.parse(value)),
};

export const scenarioKeys = {
  social: { name: 'Trace.social', type: path, help: 'Social attributes: a table, or a folder of Haggle forms.' },
  attributes: {
    name: 'Trace.attributes',
    type: list(text),
    automatic: "CCSAMP's six where the source has them, otherwise all",
    help: 'The social attributes to keep.',
  },
  socialSeed: {
    name: 'Trace.socialSeed',
    type: number({ whole: true }),
    default: '1',
    help: 'Decides which profile a node without one draws.',
  },
  socialDraw: {
    name: 'Trace.socialDraw',
    type: choice('any', 'filled'),
    automatic: 'any, with a warning',
    help: 'Says that nodes which Trace.social does not list are meant to draw a profile: any, or only one that is not blank.',
  },
  socialByGroup: {
    name: 'Trace.socialByGroup',
    type: number({ min: 0, max: 1 }),
    default: '0',
    help: 'The share of the drawn profiles that are dealt so that similar ones go to one group, such as a district.',
  },
  network: { name: 'Trace.network', type: path, help: 'Roads: a SUMO network or a WKT map.' },
  rsus: {
    name: 'Trace.rsus',
    type: countOrFile,
    help: 'Roadside units to add: a count, placed where the traffic is, or a file of positions.',
  },
  parked: {
    name: 'Trace.parked',
    type: countOrFile,
    help: 'Parked vehicles to add: a count, spread evenly along the roads, or a file of positions.',
  },
  siteColumns: {
    name: 'Trace.siteColumns',
    type: columnNames,
    automatic: 'the header, or x, y with or without an id first',
    help: 'Names the columns of a table in Trace.rsus or Trace.parked, such as id, -, lat, lon.',
  },
  rsuRange: {
    name: 'Trace.rsuRange',
    type: number({ above: 0 }),
    automatic: "the other nodes' range",
    help: 'The range of every link with an added roadside unit, in metres.',
  },
  rsuRate: {
    name: 'Trace.rsuRate',
    type: number({ above: 0 }),
    automatic: "the other nodes' rate",
    help: 'The rate of those links, in bytes a second.',
  },
} satisfies Record<string, Key>;
