/** SUMO's floating car data as XML: `<timestep>`s of `<vehicle>`s, `<person>`s and `<container>`s. */
import { InputError } from '../errors.js';
import { decimalAt, notANumber, parseTime } from '../io/numbers.js';
import { attributeKey, escapeXml, XmlScanner } from '../io/xml.js';
import { Course } from './common/course.js';
import type { TraceInput } from './common/input.js';
import { cached, type FrameWriter, type Target } from './common/target.js';
import type { Samples } from './samples/samples.js';

export const SUMO_KINDS = ['vehicle', 'person', 'container'] as const;

/** A vehicle's group is its type. Persons and containers each form one group. */
export function sumoKindOf(group: string): (typeof SUMO_KINDS)[number] {
  return group === 'person' || group === 'container' ? group : 'vehicle';
}

export const NO_POSITIONS = 'so the trace holds no positions; run SUMO with x and y among its --fcd-output.attributes';

const OTHER_DOCUMENTS = new Map([
  ['netstate', "SUMO's netstate dump, which has no x and y; run SUMO with --fcd-output"],
  ['net', 'a SUMO network; name it in Trace.network, beside a trace'],
  ['routes', "SUMO's routes; run SUMO on them with --fcd-output"],
  ['configuration', 'a SUMO configuration; run SUMO on it with --fcd-output'],
]);

export function notFcd(root: string): string {
  return `this is not a trace, but ${OTHER_DOCUMENTS.get(root) ?? `XML whose root is <${root.slice(0, 40)}>`}`;
}

const [ID, X, Y, SPEED, TYPE, LANE, EDGE, TIME] = 'id x y speed type lane edge time'.split(' ').map(attributeKey);

export async function readSumoFcd(input: TraceInput, samples: Samples): Promise<void> {
  const xml = new XmlScanner(input);
  input.place = xml;
  const { keys, starts, ends, parents } = xml;
  const unescape = (text: string): string => xml.unescape(text);
  const [vehicles, persons, containers] = SUMO_KINDS.map((kind) => samples.book.table(unescape, kind));
  const [lanes, edges] = (['lane', 'edge'] as const).map((kind) => samples.placeTable(kind, unescape));
  let time = NaN;
  let located = false;

  const number = (attribute: number, what: string): number => {
    const value = decimalAt(xml.bytes, starts[attribute], ends[attribute]);
    if (Number.isNaN(value)) throw xml.fault(notANumber(what, xml.value(attribute)));
    return value;
  };

  const readStep = (): void => {
    time = NaN;
    const at = keys.slice(0, xml.count).indexOf(TIME);
    const text = at < 0 ? '' : xml.value(at);
    time = parseTime(text.trim());
    if (Number.isNaN(time)) throw xml.fault(notANumber('the time', text));
    samples.step(time);
  };

  const readSample = (): void => {
    const { name, bytes } = xml;
    const ids = name === 'vehicle' ? vehicles : name === 'person' ? persons : name === 'container' && containers;
    if (!ids) {
      // Real output goes beyond the schema. Only an element with a position could be a node that is being lost.
      const placed = keys.slice(0, xml.count).includes(X);
      if (placed) input.warn('left out elements that have a position, but are no vehicle, person or container');
      return;
    }
    if (parents[1] !== 'timestep' || Number.isNaN(time)) throw xml.fault(`<${name}> is in no <timestep> with a time`);
    let node = -1;
    let type = -1;
    let place = -1;
    let x = NaN;
    let y = NaN;
    let speed = NaN;
    for (let i = 0; i < xml.count; i++) {
      const key = keys[i];
      if (key === ID) node = ids.lookUp(bytes, starts[i], ends[i]);
      else if (key === X) x = number(i, 'x');
      else if (key === Y) y = number(i, 'y');
      else if (key === SPEED) speed = number(i, 'the speed');
      else if (key === TYPE) type = i;
      else if (key === LANE) place = lanes.lookUp(bytes, starts[i], ends[i]);
      else if (key === EDGE && place < 0) place = edges.lookUp(bytes, starts[i], ends[i]);
    }
    if (node < 0) throw xml.fault(`<${name}> has no id`);
    if (Number.isNaN(x) && Number.isNaN(y) && !located) {
      throw new InputError(`<${name}> has no x and y, ${NO_POSITIONS}`, xml);
    }
    if (Number.isNaN(x + y)) throw xml.fault(`<${name}> has no ${Number.isNaN(x) ? 'x' : 'y'}`);
    located = true;
    samples.groups[node] ??=
      ids === vehicles && type >= 0 ? samples.book.textOf(bytes.subarray(starts[type], ends[type]), unescape) : name;
    samples.add(time, node, x, y, speed, place);
  };

  await xml.scan({
    comment(text) {
      // Only the run's configuration, which SUMO copies into a comment, tells degrees from metres.
      if (/<fcd-output\.geo\s+value=["'](true|1|yes|on)["']/i.test(text)) samples.coordinates.declareSumoGeo();
    },
    element() {
      if (parents.length === 0) {
        if (xml.name !== 'fcd-export') throw new InputError(notFcd(xml.name), xml);
      } else if (xml.name === 'timestep') readStep();
      else readSample();
    },
  });
}

export function sumoFcdWriter(target: Target): FrameWriter {
  const { out, roster } = target;
  const course = new Course();
  const opening = cached(
    (node) => `        <${sumoKindOf(roster.groups[node])} id="${escapeXml(roster.ids[node])}" x="`,
  );
  const type = cached((node) => {
    const group = roster.groups[node];
    return `"${sumoKindOf(group) === 'vehicle' ? ` type="${escapeXml(group)}"` : ''} speed="`;
  });
  const road = cached((place) => {
    const { lane, edge } = roster.places[place];
    return lane === undefined ? `" edge="${escapeXml(edge)}` : `" lane="${escapeXml(lane)}`;
  });
  out.text('<?xml version="1.0" encoding="UTF-8"?>\n<fcd-export>\n');
  return {
    step(frame) {
      out.text('    <timestep time="').number(frame.time).text('">\n');
      for (let i = 0; i < frame.count; i++) {
        course.follow(frame, i);
        out.text(opening(frame.node[i])).number(frame.x[i]).text('" y="').number(frame.y[i]);
        out.text('" angle="').number(course.angle).text(type(frame.node[i])).number(course.speed);
        if (frame.place[i] >= 0) out.text(road(frame.place[i]));
        out.text('"/>\n');
      }
      out.text('    </timestep>\n');
    },
    finish: () => void out.text('</fcd-export>\n'),
  };
}
