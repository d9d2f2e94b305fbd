import fc from 'fast-check';
import { Component } from '../../src/schemes/toolkit/graph/component.js';

/** The part of the view that a component is read from. */
export function graphView(nodes, edges) {
  const lists = Array.from({ length: nodes }, () => new Set());
  for (const [a, b] of edges) {
    lists[a].add(b);
    lists[b].add(a);
  }
  return {
    neighbours(node, into) {
      into.set([...lists[node]]);
      return lists[node].size;
    },
  };
}

/** The component of node 0. */
export function componentOf(nodes, edges) {
  const component = new Component(graphView(nodes, edges), nodes);
  component.read(0);
  return component;
}

/** Scores by vertex, as a list by node. */
export function byNode(component, scores) {
  return Array.from({ length: component.size }, (_, node) => scores[component.vertexOf(node)]);
}

/** A random tree with further random edges. */
export const connectedGraphs = fc
  .tuple(fc.array(fc.nat(), { minLength: 1, maxLength: 11 }), fc.array(fc.tuple(fc.nat(), fc.nat()), { maxLength: 12 }))
  .map(([parents, extra]) => {
    const nodes = parents.length + 1;
    const tree = parents.map((parent, i) => [parent % (i + 1), i + 1]);
    const others = extra.map(([a, b]) => [a % nodes, b % nodes]).filter(([a, b]) => a !== b);
    return { nodes, edges: [...tree, ...others] };
  });

/** By brute force: every shortest path from a node to the nearest of `ends`. */
export function allShortestPaths(edges, start, ends) {
  const next = (node) => [...new Set(edges.flatMap(([a, b]) => (a === node ? [b] : b === node ? [a] : [])))];
  for (let paths = [[start]]; paths.length > 0;) {
    const arrived = paths.filter((path) => ends.includes(path.at(-1)));
    if (arrived.length > 0) return arrived;
    paths = paths.flatMap((path) =>
      next(path.at(-1)).flatMap((node) => (path.includes(node) ? [] : [[...path, node]])),
    );
  }
  return [];
}

/** Adds each path's share to the nodes inside it. */
export function creditPaths(scores, paths) {
  for (const path of paths) for (const node of path.slice(1, -1)) scores[node] += 1 / paths.length;
}
