import fc from 'fast-check';
import Graph from 'graphology';
import peer from 'graphology-metrics/centrality/index.js';
import { describe, expect, test } from 'vitest';
import { betweenness, closeness, degree, eigenvector } from '../../../src/schemes/toolkit/graph/centrality.js';
import { Component } from '../../../src/schemes/toolkit/graph/component.js';
import { LiveBetweenness } from '../../../src/schemes/classic/live-betweenness.js';
import { Random } from '../../../src/util/random.js';
import {
  allShortestPaths,
  byNode,
  componentOf,
  connectedGraphs,
  creditPaths,
  graphView,
} from '../../support/graphs.js';

const close = (values, digits = 9) => values.map((value) => expect.closeTo(value, digits));
const chain = (nodes) => Array.from({ length: nodes - 1 }, (_, i) => [i, i + 1]);

test.each([
  ['degree', degree, (graph) => graph.nodes().map((node) => graph.degree(node)), 9],
  ['closeness', closeness, (graph) => peer.closeness(graph), 9],
  ['betweenness', betweenness, (graph) => peer.betweenness(graph, { normalized: false, getEdgeWeight: null }), 9],
  ['eigenvector', eigenvector, (graph) => peer.eigenvector(graph, { maxIterations: 1e5, tolerance: 1e-13 }), 6],
])('%s agrees with graphology', (_, ours, theirs, digits) => {
  const agrees = ({ nodes, edges }) => {
    const graph = new Graph({ type: 'undirected' });
    for (let node = 0; node < nodes; node++) graph.addNode(node);
    for (const [a, b] of edges) graph.mergeEdge(a, b);
    const component = componentOf(nodes, edges);
    expect(byNode(component, ours(component))).toEqual(close(Object.values(theirs(graph)), digits));
  };
  fc.assert(fc.property(connectedGraphs, agrees), { seed: 1, numRuns: 60 });
});

test('betweenness equals a count of every shortest path', () => {
  const agrees = ({ nodes, edges }) => {
    const expected = new Array(nodes).fill(0);
    for (let a = 0; a < nodes; a++) for (let b = 0; b < a; b++) creditPaths(expected, allShortestPaths(edges, a, [b]));
    const component = componentOf(nodes, edges);
    expect(byNode(component, betweenness(component))).toEqual(close(expected));
  };
  fc.assert(fc.property(connectedGraphs, agrees), { seed: 2, numRuns: 40 });
});

test('a lone node has finite scores', () => {
  const alone = componentOf(1, []);
  expect([degree, closeness, betweenness, eigenvector].map((centrality) => centrality(alone)[0])).toEqual([0, 0, 0, 1]);
});

test('each component with a wanted node is visited once', () => {
  const component = new Component(graphView(7, [...chain(3), [3, 4]]), 7);
  const found = [];
  component.forEach(
    (node) => [1, 2, 6].includes(node),
    () => found.push([...component.nodes.subarray(0, component.size)].sort()),
  );
  expect(found).toEqual([[0, 1, 2], [6]]);
  expect(component.vertexOf(1)).toBe(-1);
});

describe('betweenness on a changing graph', () => {
  function changing(nodes, effort) {
    const view = { now: 0, nodes: { count: nodes }, graph: { version: () => version, neighbours: undefined } };
    let version = 0;
    const become = (now, edges) => {
      view.now = now;
      view.graph.neighbours = graphView(nodes, edges).neighbours;
      version++;
    };
    return { become, live: new LiveBetweenness(view, new Random(1, 'test'), effort) };
  }

  test('a small component follows every change', () => {
    const { become, live } = changing(5, { sources: 5, refresh: 10 });
    become(0, chain(5));
    expect([0, 1, 2].map((node) => live.of(node))).toEqual([0, 3, 4]);
    become(0, chain(3));
    expect([0, 1, 2, 3].map((node) => live.of(node))).toEqual([0, 1, 0, 0]);
  });

  test('a large one is estimated, and the estimate stands until it lapses', () => {
    const { become, live } = changing(402, { sources: 100, refresh: 10 });
    become(0, chain(400));
    const estimate = live.of(100);
    expect(Math.abs(estimate / (100 * 299) - 1)).toBeLessThan(0.15);
    become(9, chain(402));
    expect([live.of(400), live.of(100)]).toEqual([0, estimate]);
    become(10, chain(402));
    expect(live.of(400)).toBeGreaterThan(0);
  });
});
