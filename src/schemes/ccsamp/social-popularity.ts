/**
 * CCSAMP's replacement (Yao, Wang, Wang and Wu, section 4.3). Each Interest raises an item's popularity, which then
 * decays, and more slowly the more the node is like the requester. The least popular item goes.
 */
import { Encounters } from './social/encounters.js';
import { InterestRecords } from '../toolkit/interest-records.js';
import { KineticMinimum } from './social/kinetic-minimum.js';
import { attributesParameter, SocialSimilarity } from './social/similarity.js';
import { defineReplacement, type Packet } from '../../plugin/index.js';
import { withRoom } from '../../util/grow.js';

export const socialPopularity = defineReplacement({
  name: 'social-popularity',
  summary: "CCSAMP's: evicts the least popular item; popularity lasts longer when like-minded nodes ask.",
  namespace: 'CCSAMP',
  uses: ['social'],
  parameters: {
    theta: { default: 0.1, above: 0, chosenBy: 'paper', help: 'Popularity that an Interest adds.' },
    lambda: { default: 0.0005, min: 0, chosenBy: 'waycache', help: 'Decay of popularity, per second.' },
    attributes: attributesParameter,
  },

  create({ view, params: { theta, lambda, attributes } }) {
    const { nodes, stores } = view;
    const similarity = SocialSimilarity.of(view, attributes);
    const records = new InterestRecords(lambda);
    /** For each store, the logarithms of its copies' popularities; and each copy's place among them. */
    const orders = new Array<KineticMinimum | undefined>(nodes.count).fill(undefined);
    let placeOf = new Int32Array(0);
    const lastUse = (copy: number): number => stores.lastUse(copy);
    const orderOf = (node: number): KineticMinimum => (orders[node] ??= new KineticMinimum(lastUse));

    /** λ / (SS + 1) for a vehicle (Eq. 7), and λ for a fixed node (Eq. 8). */
    function decayFor({ node, requester }: Packet): number {
      return similarity && !nodes.isFixed(node) ? lambda / (similarity.between(node, requester) + 1) : lambda;
    }

    function rank(copy: number, node: number, record: number): void {
      const decay = records.decay(record);
      const height = Math.log(records.popularity(record)) + decay * (records.time(record) - view.start);
      orderOf(node).set(placeOf[copy], copy, height, decay);
    }

    return {
      afterTraining() {
        if (similarity) Encounters.of(view).skipTraining();
      },
      onInterest(interest) {
        const { node, item } = interest;
        if (!nodes.isCandidate(node)) return;
        const { now } = view;
        const record = records.open(node, item, now);
        const decay = decayFor(interest);
        records.write(record, records.decayed(record, now, decay) + theta, now, decay);
        const copy = interest.hit ? stores.find(node, item) : -1;
        if (copy >= 0) rank(copy, node, record);
      },
      onStore(copy) {
        const node = stores.nodeOf(copy);
        if (copy >= placeOf.length) placeOf = withRoom(placeOf, copy);
        placeOf[copy] = orderOf(node).enter();
        rank(copy, node, records.open(node, stores.itemOf(copy), view.now));
      },
      onHit: (copy) => orderOf(stores.nodeOf(copy)).replay(placeOf[copy]),
      onRemove: (copy) => orderOf(stores.nodeOf(copy)).leave(placeOf[copy]),
      victim: (node) => orderOf(node).lowest(view.now - view.start),
    };
  },
});
