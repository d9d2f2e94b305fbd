/**
 * CSPC: Zhao, Qin, Gao, Foh and Chao, "An Efficient Cache Strategy in Information Centric Networking Vehicle-to-Vehicle
 * Scenario" (2017). Data may be stored once in so many hops, fewer for a popular item, and then with a probability
 * made of community similarity and privacy rating. Departures: docs/schemes/cspc.md.
 */
import { ContentSimilarity } from './measures/content-similarity.js';
import { MovingSimilarity } from './measures/moving-similarity.js';
import { PopularityLevels } from './measures/popularity-level.js';
import { PrivacyRatings, VEHICLE_2, VEHICLE_3 } from './measures/privacy-rating.js';
import { checkWeights, defineStrategy, type Packet } from '../../plugin/index.js';
import { BYTES, signal, signalHop } from '../toolkit/signals.js';
import { parameters } from './parameters.js';

export const cspc = defineStrategy({
  name: 'cspc',
  summary: 'Stores at hop intervals set by popularity, with a probability from community similarity and privacy.',
  namespace: 'CSPC',
  replacement: 'ppccr',
  parameters,
  check({ weights, thresholds }) {
    if (thresholds[0] < thresholds[1]) return 'the first of CSPC.thresholds must not be below the second';
    return checkWeights('CSPC.weights', weights);
  },
  create({ view, params, random, control, field }) {
    const { nodes, catalogue } = view;
    const ratings = new PrivacyRatings(nodes.count, (node) => nodes.discardClass(node), params.thresholds);
    const content = new ContentSimilarity(params.window);
    const moving = new MovingSimilarity(params.window);
    const levels = new PopularityLevels(nodes.count, catalogue.count, params.history, params.levels);
    // The fields of Fig. 4.
    const hopInterval = field();
    const hopCountTag = field();
    signal(control, 0);

    const second = (): number => Math.floor(view.now - view.start);
    const period = (): number => Math.floor((view.now - view.start) / params.ratingPeriod);
    const category = (item: number): number => item % params.categories;

    /** Eq. 10 and 11. */
    function amendedInterval(interval: number, set: number): number {
      if (set === VEHICLE_2) return interval;
      return set === VEHICLE_3 ? interval + params.gamma : Math.max(interval + params.lambda, 0);
    }

    /** Eq. 6, with Eq. 3. */
    function probability({ node, from, item }: Packet, set: number): number {
      return (
        params.weights[0] * content.of(node, category(item), second()) +
        params.weights[1] * moving.of(node, from, view.now) +
        params.weights[2] * params.utilities[set]
      );
    }

    return {
      onContact: (a, b) => moving.linkUp(a, b, view.now),
      onContactEnd: (a, b) => moving.linkDown(a, b, view.now),
      onInterest: ({ node, item }) => levels.record(node, item),
      onDiscard: ({ node }) => ratings.record(node, period(), false),
      onAnswer({ node, item, fields }) {
        // Eq. 9, in which the level of the most popular item is 1.
        fields[hopInterval] = levels.of(node, item) - 1;
      },
      onData(data) {
        const { node, fields } = data;
        signalHop(control, data, 2 * BYTES.small);
        if (node !== data.requester && !data.overheard) ratings.record(node, period(), true);
        const set = ratings.setOf(node, period());
        const due = nodes.isCaching(node) && fields[hopCountTag] >= amendedInterval(fields[hopInterval], set);
        const stored = due && random.chance(probability(data, set)) && control.store(data);
        fields[hopCountTag] = stored ? 0 : fields[hopCountTag] + 1;
        content.record(node, category(data.item), second());
      },
    };
  },
});
