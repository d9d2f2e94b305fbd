/** Places for a trace that has none: each node is drawn near those with which it spends most time. */
import { forceLink, forceManyBody, forceSimulation, forceX, forceY } from 'd3-force';
import type { Timeline } from '../../timeline/model.js';
import { presentSeconds } from '../../timeline/presence.js';
import type { TrackReader } from '../../timeline/track-reader.js';
import type { Spans } from './model.js';
import type { Window } from './window.js';

/** With all its partners pulling at each node, a dense trace would be one lump. */
const PARTNERS = 3;
/** Nodes times rounds: a few seconds' work. */
const EFFORT = 300_000;

interface Body {
  x?: number;
  y?: number;
  /** The ticks that it is in contact with each other node. */
  readonly together: Map<Body, number>;
}

export function layOut({ nodes }: Timeline, { from, until }: Window, contacts: Spans): TrackReader {
  const bodies = nodes.ids.map((): Body => ({ together: new Map() }));
  contacts.length.forEach((ticks, i) => {
    const [a, b] = [bodies[contacts.node[i]], bodies[contacts.other[i]]];
    const total = (a.together.get(b) ?? 0) + ticks;
    a.together.set(b, total);
    b.together.set(a, total);
  });
  const drawn = bodies.filter(
    ({ together }, node) => together.size > 0 || presentSeconds(nodes, node, from, until) > 0,
  );
  const links = drawn.flatMap((source) => {
    const closest = [...source.together].sort(([, p], [, q]) => q - p).slice(0, PARTNERS);
    return closest.map(([target]) => ({ source, target }));
  });
  const rounds = Math.max(10, Math.min(300, Math.round(EFFORT / drawn.length)));
  forceSimulation(drawn)
    .stop()
    .alphaDecay(1 - 0.001 ** (1 / rounds))
    .force('links', forceLink(links))
    .force('apart', forceManyBody().strength(-80))
    .force('x', forceX().strength(0.05))
    .force('y', forceY().strength(0.09))
    .tick(rounds);
  return {
    locate(node, _, into) {
      [into.x, into.y] = [bodies[node].x ?? 0, bodies[node].y ?? 0];
      return true;
    },
  };
}
