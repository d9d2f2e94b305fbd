/** The centrality-based rivals in the CBC paper (section IV-A): its Algorithm 1, in the order of a graph centrality. */
import { betweenness, type Centrality, closeness, degree, eigenvector } from '../../toolkit/graph/centrality.js';
import { defineStrategy, type Strategy } from '../../../plugin/index.js';
import { collaborate } from '../cbc.js';
import { FogOperator } from '../fog-operator.js';
import { FOG_SCHEME } from '../parameters.js';

function fogBy(measure: string, centrality: Centrality): Strategy {
  const name = `fog-${measure}`;
  return defineStrategy({
    ...FOG_SCHEME,
    name,
    summary: `Fogs share out the popular items, in order of ${measure} centrality.`,
    create(context) {
      const operator = new FogOperator(context);
      return collaborate(operator, (fog) => operator.graphScores(fog, name, centrality));
    },
  });
}

export const fogDegree = fogBy('degree', degree);
export const fogCloseness = fogBy('closeness', closeness);
export const fogBetweenness = fogBy('betweenness', betweenness);
export const fogEigenvector = fogBy('eigenvector', eigenvector);
