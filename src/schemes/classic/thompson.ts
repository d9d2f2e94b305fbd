/**
 * Thompson sampling (Thompson, "On the likelihood that one unknown probability exceeds another in view of the evidence of
 * two samples", Biometrika 1933), with each item as an arm. A cache's belief about the items' shares of its requests is
 * Dirichlet(prior + n_v(c)). It keeps the items whose draws from that belief are highest.
 */
import { defineStrategy, type Random } from '../../plugin/index.js';
import { signal } from '../toolkit/signals.js';
import { withRoom } from '../../util/grow.js';
import { PairIndex } from '../../util/pair-index.js';
import { LeastValued } from '../toolkit/copies/least-valued.js';

/** A Dirichlet draw is a Gamma draw for each item, scaled; the scale changes no order. Marsaglia and Tsang's method. */
export function gammaDraw(shape: number, random: Random): number {
  const d = shape - 1 / 3;
  for (;;) {
    const normal = Math.sqrt(-2 * Math.log(1 - random.next())) * Math.cos(2 * Math.PI * random.next());
    const root = 1 + normal / Math.sqrt(9 * d);
    const v = root * root * root;
    const u = random.next();
    const square = normal * normal;
    if (v > 0 && (u < 1 - 0.0331 * square * square || Math.log(u) < square / 2 + d * (1 - v + Math.log(v))))
      return d * v;
  }
}

export const thompson = defineStrategy({
  name: 'thompson',
  summary: 'Keeps the items whose sampled popularity is highest; a gateway also fetches them, once a round.',
  namespace: 'Thompson',
  replacement: 'own',
  parameters: {
    period: { default: 60, above: 0, period: true, chosenBy: 'waycache', help: 'Seconds in a round at a gateway.' },
    prior: { default: 1, min: 0, chosenBy: 'waycache', help: 'The requests that each item is credited with at first.' },
  },

  create({ view, control, params, random }) {
    const { nodes, stores, catalogue } = view;
    signal(control, 0);
    // An arm is a node and an item that it has been asked for.
    const arms = new PairIndex();
    let counts = new Int32Array(0);
    let draws = new Float64Array(0);
    const askedAt = new Map([...nodes.gateways].map((gateway): [number, number[]] => [gateway, []]));
    const drawOf = (node: number, item: number): number => {
      const arm = arms.get(node, item);
      return arm < 0 ? 0 : draws[arm];
    };
    const policy = new LeastValued(view, drawOf);

    function redraw(node: number, item: number, arm: number): void {
      draws[arm] = gammaDraw(params.prior + counts[arm], random);
      policy.revalue(node, item);
    }

    /** Draws every arm again, and fetches those of the best that are missing. */
    function playRound(items: number[], gateway: number): void {
      if (!nodes.isCaching(gateway) || !nodes.isPresent(gateway)) return;
      for (const item of items) redraw(gateway, item, arms.get(gateway, item));
      let room = stores.capacity(gateway);
      for (const item of items.sort((a, b) => drawOf(gateway, b) - drawOf(gateway, a))) {
        room -= catalogue.size(item);
        if (room < 0) return;
        if (!stores.holds(gateway, item)) control.fetch(gateway, item);
      }
    }

    /** A gateway that has heard nothing since its last round has learnt nothing, and sits the next one out. */
    const due = new Set<number>();

    return {
      policy,
      afterTraining() {
        if (askedAt.size === 0) return;
        control.every(params.period, () => {
          for (const gateway of due) playRound(askedAt.get(gateway)!, gateway);
          due.clear();
        });
      },
      onInterest({ node, item }) {
        if (!nodes.isCaching(node)) return;
        const arm = arms.intern(node, item);
        counts = withRoom(counts, arm);
        draws = withRoom(draws, arm);
        if (counts[arm]++ === 0) askedAt.get(node)?.push(item);
        if (nodes.isGateway(node)) due.add(node);
        redraw(node, item, arm);
      },
      onData(data) {
        if (!policy.refuses(data.node, data.item)) control.store(data);
      },
    };
  },
});
