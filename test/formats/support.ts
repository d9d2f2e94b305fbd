import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { convert } from '../../src/convert/index.js';
import { readTrace } from '../../src/formats/index.js';
import { Settings } from '../../src/settings/settings.js';
import { root, scratch } from '../support/cli.js';

export const GRID = join(root, 'traces/grid.fcd.xml.gz');

/** Settings for a trace; `keys` are Trace keys without their prefix. */
export function settingsFor(file, keys = {}) {
  const prefixed = Object.entries({ file, ...keys }).map(([name, value]) => [`Trace.${name}`, value]);
  return Settings.of(Object.fromEntries(prefixed));
}

export function read(file, keys) {
  return readTrace(settingsFor(file, keys), () => {});
}

export function rows(...lines) {
  return `${lines.join('\n')}\n`;
}

export function fileOf(content, name = 'trace') {
  return join(scratch({ [name]: content }), name);
}

export function readText(content, keys) {
  return read(fileOf(content), keys);
}

/** Converts a file, and returns the output's path, its text and the warnings. */
export async function converted(file, to, { keys, name = 'out', folder = scratch(), ...options } = {}) {
  const warnings = [];
  const out = join(folder, name);
  const files = await convert(settingsFor(file, keys), { to, out, ...options }, (text) => warnings.push(text));
  return { out, files, warnings: warnings.join('\n'), text: readFileSync(files[0], 'utf8') };
}

/** Sorted lines `a b start end`, by id. */
export function contactsOf({ nodes, contacts }, rename = (id) => id, latest = Infinity) {
  return Array.from(contacts.start, (start, row) => {
    const pair = [contacts.a[row], contacts.b[row]].map((node) => rename(nodes.ids[node])).sort();
    return `${pair.join(' ')} ${start} ${Math.min(latest, contacts.end[row])}`;
  }).sort();
}

export function staysOf({ nodes }, id) {
  const node = nodes.ids.indexOf(id);
  const [first, last] = nodes.presenceIndex.subarray(node, node + 2);
  return Array.from(nodes.presentFrom.subarray(first, last), (from, i) => [from, nodes.presentUntil[first + i]]);
}

/** Contacts by testing every pair at every step. A step is `[time, [[id, x, y], …]]`. */
export function bruteForce(steps, range) {
  const found = [];
  const up = new Map();
  for (const [time, samples] of steps) {
    const near = new Set();
    for (const [a, ax, ay] of samples) {
      for (const [b, bx, by] of samples) {
        if (a < b && Math.sqrt((ax - bx) ** 2 + (ay - by) ** 2) <= range) near.add(`${a} ${b}`);
      }
    }
    for (const [pair, start] of up) if (!near.has(pair) && up.delete(pair)) found.push(`${pair} ${start} ${time}`);
    for (const pair of near) if (!up.has(pair)) up.set(pair, time);
  }
  return [...found, ...[...up].map(([pair, start]) => `${pair} ${start} Infinity`)].sort();
}

export function fcdOf(steps) {
  const escape = (id) => id.replace(/[&<"]/g, (sign) => `&#${sign.charCodeAt(0)};`);
  const body = steps.map(([time, samples]) => {
    const vehicles = samples.map(([id, x, y]) => `<vehicle id="${escape(id)}" x="${x}" y="${y}"/>\n`);
    return `<timestep time="${time}">\n${vehicles.join('')}</timestep>\n`;
  });
  return `<fcd-export>\n${body.join('')}</fcd-export>\n`;
}
