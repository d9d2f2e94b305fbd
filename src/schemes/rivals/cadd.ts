/**
 * CADD, Caching-Assisted Data Delivery (Abdelhamid, Hassanein, Takahara, Farahat, "Caching-assisted access for
 * vehicular resources", LCN 2014). A reconstruction: see docs/schemes/cadd.md.
 */
import { MultiHopPush } from '../toolkit/multi-hop-push.js';
import { defineStrategy, type Packet, type View } from '../../plugin/index.js';
import { BYTES, signal, signalHop } from '../toolkit/signals.js';
import { LeastRequested } from '../toolkit/copies/least-requested.js';

/** Two spots, each with its centrality. */
const MARK_BYTES = 2 * (BYTES.id + BYTES.number);

/** The road caching spots: the roadside units that may cache, or else the other fixed nodes that may. */
function cachingSpots({ nodes }: View): number[] {
  // An origin of part of the catalogue may cache, but it ends paths and is seldom on one.
  const origins = new Set(nodes.origins);
  const fixed = [...nodes.candidates].filter((node) => nodes.isFixed(node) && !origins.has(node));
  const roadside = fixed.filter((node) => nodes.isRoadside(node));
  return roadside.length > 0 ? roadside : fixed;
}

export const cadd = defineStrategy({
  name: 'cadd',
  namespace: 'CADD',
  summary: 'Stores a reply at the busiest fixed caching spot that its Interest passed, and evicts to the least busy.',
  reconstruction: true,
  replacement: 'own',
  parameters: {
    secondChance: {
      default: true,
      chosenBy: 'paper',
      help: 'Whether an item that a full spot gives up is sent to the least central spot.',
    },
  },
  create(context) {
    const { view, control, params, random, field } = context;
    const { nodes, stores } = view;
    const spots = cachingSpots(view);
    if (spots.length > 0) control.chooseCaches(random.shuffle(spots));

    const policy = new LeastRequested(view);
    const multiHop = new MultiHopPush(context);
    /** The Interests that each spot has received. */
    const centrality = new Float64Array(nodes.count);
    // The two marks of an Interest, which its reply inherits.
    const [mostCentral, highest] = [field(-1), field(-Infinity)];
    const [leastCentral, lowest] = [field(-1), field(Infinity)];
    const passedMark = field();
    /** Where evictions go while a reply is being stored; otherwise −1. */
    let overflow = -1;

    function storeReply(reply: Packet): void {
      if (params.secondChance && reply.fields[leastCentral] !== reply.node) overflow = reply.fields[leastCentral];
      control.store(reply);
      overflow = -1;
    }

    /** A scheme cannot steer a reply by way of its mark, so the requester sends a copy back if it came another way. */
    function sendToMark({ node, item, fields }: Packet): void {
      const spot = fields[mostCentral];
      const sent = spot < 0 || stores.holds(spot, item) ? undefined : multiHop.send(node, spot, item);
      if (!sent) return;
      sent[mostCentral] = spot;
      sent[leastCentral] = fields[leastCentral];
    }

    return {
      policy,
      form: spots.length > 0 ? undefined : 'with moving nodes as caching spots',
      onInterest(interest) {
        const { node, fields } = interest;
        if (!nodes.isCaching(node)) return;
        const count = ++centrality[node];
        policy.count(interest);
        if (interest.hit) return;
        // Ties leave a mark with the spot nearer the requester.
        if (count > fields[highest]) {
          fields[mostCentral] = node;
          fields[highest] = count;
        }
        if (count < fields[lowest]) {
          fields[leastCentral] = node;
          fields[lowest] = count;
        }
      },
      onRunEnd: () => signal(control, view.totals.interestsSent * MARK_BYTES),
      onData(data) {
        signalHop(control, data, 2 * BYTES.id + BYTES.small);
        if (data.node === data.fields[mostCentral]) {
          data.fields[passedMark] = 1;
          storeReply(data);
        } else if (data.node === data.requester && !data.overheard && !data.fields[passedMark]) sendToMark(data);
      },
      onEvict(node, item) {
        if (overflow >= 0 && !stores.holds(overflow, item)) multiHop.send(node, overflow, item);
      },
      onPush(pushed) {
        if (!multiHop.hasArrived(pushed)) return;
        if (pushed.node === pushed.fields[mostCentral]) storeReply(pushed);
        else if (policy.welcomes(pushed.node, pushed.item)) control.store(pushed);
      },
    };
  },
});
