/**
 * CCMP: Yao et al., "Cooperative Caching based on Mobility Prediction" for vehicular content-centric networks. The
 * vehicles expected to stay longest in hot regions become the caching nodes, and roadside units in those regions push
 * new contents to them. Departures: docs/schemes/ccmp.md.
 */
import { learnHotRegions, regionAt, type HotRegion, type RegionRules } from '../toolkit/mobility/hot-regions.js';
import { NodePredictors, type Learnt } from '../toolkit/mobility/learning.js';
import { MovingRoles } from '../toolkit/moving-roles.js';
import { rankPresent, rolesAreScarce } from '../toolkit/present-roles.js';
import { signal, trajectoryBytes } from '../toolkit/signals.js';
import { expectedSojourn } from './sojourn.js';
import { cellAt, cellCentre, pastVisits } from '../toolkit/mobility/trajectories.js';
import { defineStrategy, type Controller, type View } from '../../plugin/index.js';
import { parameters } from './parameters.js';
import { Pushes } from './pushes.js';

interface Rules extends RegionRules {
  readonly cellSize: number;
  readonly slice: number;
  readonly skip: number;
}

/** Algorithm 3's ST for each second of a vehicle's history, so that histories of unequal length compare. */
function sojournShare(view: View, node: number, until: number, regions: HotRegion[], rules: Rules): number {
  const { cellSize, slice, skip } = rules;
  const since = view.trainingEnd - view.start >= 2 * skip ? view.start + skip : view.start;
  const { trips, x, y } = pastVisits(view, node, { period: slice, since, until }, (x, y) => cellAt(x, y, cellSize));
  const regionOf = x.map((_, cell) => regionAt(regions, cellCentre(x[cell], cellSize), cellCentre(y[cell], cellSize)));
  const predictions = trips.reduce((sum, trip) => sum + trip.length - 1, 0);
  return predictions === 0 ? 0 : expectedSojourn(trips, regionOf, slice) / (predictions * slice);
}

/** Lines 30-33 of Algorithm 3. It is done again each time slice, until every candidate is there with a full history. */
function selectCachingNodes(
  view: View,
  control: Controller,
  roles: MovingRoles,
  regions: Learnt<HotRegion[]>,
  rules: Rules,
): void {
  const { nodes } = view;
  const { range, radiusStep, threshold, cellSize, slice, skip } = rules;
  const sojourns = new NodePredictors<number, number>(
    { view, control },
    {
      name: 'sojourn times',
      inputs: [range, radiusStep, threshold, cellSize, slice, skip],
      learn: (node, until) => sojournShare(view, node, until, regions.at(until), rules),
      open: (share) => share,
    },
  );
  let isFinal = false;
  function select(): void {
    if (isFinal) return;
    const ranking = rankPresent(view, (node) => sojourns.of(node));
    roles.choose(ranking);
    const isSettled = (node: number): boolean => nodes.isRoadside(node) || sojourns.isFinal(node);
    isFinal = ranking.length === nodes.candidates.length && ranking.every(isSettled);
  }
  select();
  if (!isFinal) control.every(slice, select);
}

export const ccmp = defineStrategy({
  name: 'ccmp',
  summary: 'Caches on the vehicles that PPM expects to stay longest in hot regions; roadside units push to them.',
  namespace: 'CCMP',
  needs: ['positions'],
  uses: ['rsus'],
  replacement: 'popularity',
  parameters,

  create({ view, control, params, random }) {
    let pushes: Pushes | undefined;
    const roles = new MovingRoles({ view, control }, params.sticky);
    return {
      afterTraining() {
        const regions = learnHotRegions({ view, control }, params);
        if (rolesAreScarce(view)) selectCachingNodes(view, control, roles, regions, params);
        if (params.push) pushes = new Pushes(view, control, regions, random);
        pushes?.announce();
      },
      onRunEnd: () => signal(control, trajectoryBytes(view, params.slice)),
      onRoleLost: roles.handOver,
      onRenewal: () => pushes?.announce(),
      onContact: (a, b) => pushes?.meet(a, b),
      onPush(pushed) {
        const { from, node } = pushed;
        if (control.store(pushed)) pushes?.offer(from, node);
      },
      onData(data) {
        if (view.nodes.isRoadside(data.node) && !data.overheard) pushes?.passOn(data.node, data.item);
        // Before a cloud, the units have no catalogue of their own, and cache like the others.
        if (!view.nodes.isRoadside(data.node) || view.nodes.isGateway(data.node)) control.store(data);
      },
    };
  },
});
