/**
 * DPC, a reconstruction of Deng, Wang, Li and Li, "Distributed Probabilistic Caching strategy in VANETs through Named
 * Data Networking" (2016). A vehicle stores passing Data with probability w1·D + w2·I + w3·M. The three inputs are the
 * paper's; the formulas are ours: see docs/schemes/dpc.md.
 */
import { EgoNetwork } from '../toolkit/graph/ego.js';
import { RequestCounts } from '../toolkit/request-counts.js';
import { BYTES, measuredContacts, signal, signalHop } from '../toolkit/signals.js';
import { weightedChance } from '../toolkit/weighted-chance.js';
import { checkWeights, defineStrategy, Motion, type Packet } from '../../plugin/index.js';

/** Seconds between the beacons in which each node lists its neighbours, from which ego networks are known. */
const BEACON_PERIOD = 1;

export const dpc = defineStrategy({
  name: 'dpc',
  summary: 'Stores by demand, importance in the ego network and relative motion.',
  namespace: 'DPC',
  reconstruction: true,
  uses: ['positions'],
  parameters: {
    weights: {
      default: [1 / 3, 1 / 3, 1 / 3],
      length: 3,
      min: 0,
      max: 1,
      chosenBy: 'waycache',
      help: 'Weights of demand, importance and motion.',
    },
    heading: {
      default: 'apart',
      options: ['apart', 'together'],
      chosenBy: 'waycache',
      help: 'The relative motion that favours storing.',
    },
    pair: {
      default: 'sender-receiver',
      options: ['sender-receiver', 'provider-consumer'],
      chosenBy: 'waycache',
      help: 'Whose motion is compared.',
    },
  },
  check: ({ weights }) => checkWeights('DPC.weights', weights),

  create({ view, control, params, random, field }) {
    const { nodes } = view;
    const counts = new RequestCounts();
    const ego = new EgoNetwork(view);
    const state = new Motion();
    /** Where a packet carries the consumer's heading and the provider's, if they are the pair. */
    const carried = params.pair === 'provider-consumer' ? { consumer: field(NaN), provider: field(NaN) } : undefined;

    /** In radians; NaN for a node that stands still, or has no track. */
    function headingOf(node: number): number {
      return view.locate(node, state) && (state.vx !== 0 || state.vy !== 0) ? Math.atan2(state.vy, state.vx) : NaN;
    }

    /** D. */
    function demand({ node, item }: Packet): number {
      return counts.of(node, item) / Math.max(1, counts.most(node));
    }

    /** I. */
    function importance({ node }: Packet): number {
      const { degree, highestDegree, normalisedBetweenness } = ego.measure(node);
      return degree === 0 ? 0 : (degree / highestDegree + normalisedBetweenness) / 2;
    }

    /** M. */
    function motion({ node, from, fields }: Packet): number {
      const angle = carried ? fields[carried.provider] - fields[carried.consumer] : headingOf(from) - headingOf(node);
      if (Number.isNaN(angle)) return 0.5;
      return (params.heading === 'apart' ? 1 - Math.cos(angle) : 1 + Math.cos(angle)) / 2;
    }

    const terms = [demand, importance, motion].map((value, i) => ({ weight: params.weights[i], value }));
    const headingBytes = view.hasPositions ? BYTES.number : 0;
    const mayStore = (node: number): boolean => nodes.isCaching(node) && !nodes.isFixed(node);
    return {
      onInterest({ node, item, hops, fields }) {
        if (mayStore(node)) counts.add(node, item);
        if (carried && hops === 0) fields[carried.consumer] = headingOf(node);
      },
      onAnswer({ node, fields }) {
        if (carried) fields[carried.provider] = headingOf(node);
      },
      onRunEnd() {
        let neighbourSeconds = 0;
        measuredContacts(view, (_a, _b, seconds) => (neighbourSeconds += 2 * seconds));
        signal(control, Math.floor(neighbourSeconds / BEACON_PERIOD) * BYTES.id);
        if (carried) signal(control, view.totals.interestsSent * headingBytes);
      },
      onData(data) {
        signalHop(control, data, carried ? 2 * headingBytes : headingBytes);
        if (!mayStore(data.node) || view.stores.holds(data.node, data.item)) return;
        if (weightedChance(random, terms, data)) control.store(data);
      },
    };
  },
});
