declare module 'd3-force' {
  export interface Force {
    strength(strength: number): Force;
  }
  export interface Simulation {
    force(name: string, force: Force): Simulation;
    alphaDecay(decay: number): Simulation;
    stop(): Simulation;
    tick(iterations: number): Simulation;
  }
  export function forceSimulation(nodes: object[]): Simulation;
  export function forceLink(links: { source: object; target: object }[]): Force;
  export function forceManyBody(): Force;
  export function forceX(): Force;
  export function forceY(): Force;
}
