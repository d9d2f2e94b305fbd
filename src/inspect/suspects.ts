/** What a trace's numbers suggest has gone wrong. The thresholds are loose, so that a sound trace raises nothing. */
import { IMPLAUSIBLE_SPEED } from '../formats/plausible/moves.js';
import { counted, duration, fixed, percent, rounded } from '../report/numbers.js';
import type { Timeline } from '../timeline/model.js';
import type { Durations } from './encounters.js';
import type { Inspection } from './model.js';
import type { Movement } from './movement.js';

/** Shares say little about a handful of nodes or contacts. */
const FEW = 20;

function aboutContacts({ nodes, contacts, density, tracks, start, end }: Inspection): string | false {
  // Nodes that are there for one sample each would not meet at any range.
  const mayBeRange = tracks && nodes > 1 && (start === end || tracks.kind === 'trips' || tracks.count > nodes);
  if (contacts === 0) return `no two nodes ever meet${mayBeRange ? '; is the radio range too short?' : ''}`;
  if (nodes < FEW || !density) return false;
  if (density.isolated > nodes / 2) return `${fixed(density.isolated)} of ${counted(nodes, 'node')} meet nobody`;
  if (density.largestComponent < nodes / 2) {
    return `the network falls apart: no chain of contacts joins more than ${percent(density.largestComponent / nodes)} of the nodes`;
  }
  const isClique = tracks !== undefined && (density.linkDensity ?? 0) > 0.9;
  return (
    isClique && 'nearly every pair is in contact all the time; are the positions in metres, and is the range right?'
  );
}

function aboutSilence({ contacts, start, end }: Timeline, { silence }: Durations): string | false {
  const isLong = contacts.a.length >= FEW && silence.seconds > (end - start) / 2;
  return (
    isLong &&
    `no contact is up for ${duration(silence.seconds)} from ${silence.from} s, most of the span; is a time wrong?`
  );
}

function aboutJumps({ nodes }: Timeline, movement?: Movement): string | false {
  if (!movement || movement.jumps.count === 0) return false;
  const { count, node, time } = movement.jumps;
  const first = `first node ${nodes.ids[node]} at ${time} s`;
  return `nodes jump at over ${IMPLAUSIBLE_SPEED} m/s in ${counted(count, 'step')}, ${first}: teleports, or wrong units`;
}

function aboutStep({ step = 0, tracks, links = [] }: Inspection): string | false {
  const stride = tracks?.kind === 'samples' ? step * (tracks.speed?.median ?? 0) : 0;
  const range = Math.min(...links.map((link) => link.range ?? Infinity));
  return (
    stride > range &&
    `a typical node moves ${rounded(stride)} m in a step, more than the range of ${range} m, so contacts are missed`
  );
}

export function suspectsIn(facts: Inspection, timeline: Timeline, durations: Durations, movement?: Movement): string[] {
  const findings = [
    aboutContacts(facts),
    aboutSilence(timeline, durations),
    aboutJumps(timeline, movement),
    aboutStep(facts),
  ];
  return findings.filter((finding) => finding !== false);
}
