/**
 * CCSAMP: Yao, Wang, Wang and Wu, "Cooperative Caching in Vehicular Content Centric Network based on Social Attributes
 * and Mobility". A node stores passing Data with a probability (Eq. 6) that weighs its social similarity to the
 * requester, its bridging centrality and its chance of entering a hot zone. Departures: docs/schemes/ccsamp.md.
 */
import { checkWeights, defineStrategy, type Packet } from '../../plugin/index.js';
import { weightedChance, type Factor, type Term } from '../toolkit/weighted-chance.js';
import { BYTES, signalHop } from '../toolkit/signals.js';
import { countMessages } from './messages.js';
import { ZoneForecast } from './mobility/zone-forecast.js';
import { FACTORS, parameters, weightsOf } from './parameters.js';
import { Bridging } from './social/bridging.js';
import { Encounters } from './social/encounters.js';
import { chooseAttributes, SocialSimilarity } from './social/similarity.js';

export const ccsamp = defineStrategy({
  name: 'ccsamp',
  summary: 'Stores by social similarity, bridging centrality and the chance of entering a hot zone.',
  namespace: 'CCSAMP',
  uses: ['social', 'positions'],
  replacement: 'social-popularity',
  parameters,
  check: (params) => checkWeights('CCSAMP.alpha, CCSAMP.beta and CCSAMP.gamma', weightsOf(params)),

  create({ view, control, params, random }) {
    const encounters = Encounters.of(view);
    const similarity = SocialSimilarity.of(view, params.attributes);
    const bridging = new Bridging(encounters);
    let forecast: ZoneForecast;
    const hotChance = ({ node }: Packet): number => forecast.hotChance(node);

    /** SS, BRC and Σ p(i → j), as far as the timeline allows. */
    const factors: (Factor | undefined)[] = [
      similarity && { value: ({ node, requester }) => similarity.between(node, requester) },
      { value: ({ node }) => bridging.of(node), atMost: ({ node }) => bridging.atMost(node) },
      view.hasPositions ? { value: hotChance } : undefined,
    ];

    /** The terms of Eq. 6 that are on, weighted to sum to 1. */
    function equation6(): Term[] {
      const on = weightsOf(params).flatMap((weight, i) => {
        const factor = factors[i];
        const isOn = params.factors === 'all' || params.factors.includes(FACTORS[i]);
        return factor && isOn && weight > 0 ? [{ weight, factor }] : [];
      });
      if (on.length === 0) return [{ weight: 1, value: () => params.noFactorChance }];
      const total = on.reduce((sum, { weight }) => sum + weight, 0);
      return on.map(({ weight, factor }) => ({ weight: weight / total, value: factor.value, atMost: factor.atMost }));
    }
    const terms = equation6();
    const [isSocial, isCentral, isMobile] = factors.map((factor) => terms.some(({ value }) => value === factor?.value));
    const profile = isSocial ? chooseAttributes(view.social!, params.attributes).length * BYTES.id : 0;
    let declareMessages: (() => void) | undefined;

    return {
      afterTraining() {
        encounters.skipTraining();
        if (isMobile) forecast = new ZoneForecast({ view, control }, params);
        const trajectory = isMobile ? params : undefined;
        declareMessages = countMessages({ view, control }, { profile, centrality: isCentral, trajectory });
      },
      onRunEnd: () => declareMessages?.(),
      onData(data) {
        const { node, item } = data;
        signalHop(control, data, profile);
        if (!view.nodes.isCaching(node) || view.stores.holds(node, item)) return;
        // Eq. 6 is for vehicles. A roadside unit leaves the choice to its replacement (Eq. 8).
        if (view.nodes.isRoadside(node) || weightedChance(random, terms, data)) control.store(data);
      },
    };
  },
});
