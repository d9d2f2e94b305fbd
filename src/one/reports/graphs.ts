/** Reports for Graphviz. */
import { JavaHashMap } from '../java/hash-map.js';
import { doubleText } from '../java/text.js';
import { WarmupMessages } from '../routing/statistics.js';
import { pathText } from './deliveries.js';
import type { ReportMaker } from './report.js';

/** An edge for each ordered pair of the host that made a link and its peer, weighted by how often it did. */
export const adjacencyGraph: ReportMaker = (file, { names }) => {
  let edges = new JavaHashMap<{ readonly ends: string; weight: number }>();
  const finish = (): void => {
    file.line('graph adjgraph {');
    for (const { ends, weight } of edges.values()) file.line(`\t${ends} [weight=${weight}];`);
    file.line('}');
  };
  return {
    link(time, a, b, up, _, maker) {
      if (!up || time < file.warmup) return;
      if (file.isDue(time)) {
        finish();
        file.turnOver(time);
        edges = new JavaHashMap();
      }
      const ends = [names[maker], names[a + b - maker]];
      const edge = edges.get(ends.join('<->'));
      if (edge) edge.weight++;
      else edges.set(ends.join('<->'), { ends: ends.join('--'), weight: 1 });
    },
    finish,
  };
};

/** The path of each delivered message. */
export const messageGraph: ReportMaker = (file, { moment }) => {
  const early = new WarmupMessages(file.warmup, moment);
  let paths: string[] = [];
  const finish = (): void => {
    file.line(`/* scenario ${file.scenario}`);
    file.line(`${paths.length} messages delivered at sim time ${doubleText(moment.time)} */`);
    file.line('digraph msggraph {');
    for (const path of paths) file.line(`\t${path};`);
    file.line('}');
  };
  return {
    created: (message) => early.note(message),
    transferred(message, _from, _to, delivered) {
      if (!delivered || early.has(message)) return;
      if (file.isDue(moment.time)) {
        finish();
        file.turnOver(moment.time);
        paths = [];
      }
      paths.push(pathText(message));
    },
    finish,
  };
};
