/**
 * CCSAMP: Yao, Wang, Wang and Wu, "Cooperative Caching in Vehicular Content Centric Network based on Social Attributes
 * and Mobility". A node stores passing Data with a probability (Eq. 6) that weighs its social similarity to the
 * requester, its bridging centrality and its chance of entering a hot zone. Departures: docs/schemes/ccsamp.md.
 */
import { Bridging } from './social/bridging.js';
import { Encounters } from './social/encounters.js';
import { attributesParameter, SocialSimilarity } from './social/similarity.js';
import { weightedChance, type Term } from '../toolkit/weighted-chance.js';
import { ZoneForecast } from './mobility/zone-forecast.js';
import { checkWeights, defineStrategy, type Packet } from '../../plugin/index.js';

const FACTORS = ['social', 'centrality', 'trajectory'] as const;

/** α, β and γ. Those of β and γ that are not set share what the others leave. */
function weightsOf(params: { alpha: number; beta?: number; gamma?: number }): number[] {
  const { alpha, beta, gamma } = params;
  const rest = Math.max(0, 1 - alpha - (beta ?? 0) - (gamma ?? 0));
  const share = beta === undefined && gamma === undefined ? rest / 2 : rest;
  return [alpha, beta ?? share, gamma ?? share];
}

export const ccsamp = defineStrategy({
  name: 'ccsamp',
  summary: 'Stores by social similarity, bridging centrality and the chance of entering a hot zone.',
  namespace: 'CCSAMP',
  uses: ['social', 'positions'],
  replacement: 'social-popularity',
  parameters: {
    alpha: { default: 0.6, min: 0, max: 1, chosenBy: 'paper', help: 'Weight of social similarity.' },
    beta: {
      default: 0.2,
      automatic: 'shares with gamma what alpha leaves',
      min: 0,
      max: 1,
      chosenBy: 'paper',
      help: 'Weight of bridging centrality.',
    },
    gamma: {
      default: 0.2,
      automatic: 'shares with beta what alpha leaves',
      min: 0,
      max: 1,
      chosenBy: 'paper',
      help: 'Weight of the trajectory.',
    },
    factors: {
      default: 'all',
      options: ['all', 'none', ...FACTORS, 'social+centrality', 'social+trajectory', 'centrality+trajectory'],
      chosenBy: 'paper',
      help: 'The factors that are on; their weights are scaled to sum to 1.',
    },
    noFactorChance: {
      default: 0.5,
      min: 0,
      max: 1,
      chosenBy: 'waycache',
      help: 'Chance of storing with no factor on.',
    },
    attributes: attributesParameter,
    hotZoneRatio: { default: 0.5, min: 0, max: 1, chosenBy: 'paper', help: 'Share of the zones that are hot.' },
    zoneSize: { default: 1000, min: 1, chosenBy: 'waycache', help: 'Side of a zone (m) without roadside units.' },
    period: { default: 10, above: 0, chosenBy: 'paper', help: 'Seconds between trajectory points.' },
    observations: { default: 5, min: 1, whole: true, chosenBy: 'paper', help: 'Points that a prediction rests on.' },
    sample: { default: 2000, min: 1, whole: true, chosenBy: 'waycache', help: 'Stretches that an HMM trains on.' },
    rounds: { default: 10, min: 0, whole: true, chosenBy: 'waycache', help: 'Rounds of Baum-Welch.' },
  },
  check: (params) => checkWeights('CCSAMP.alpha, CCSAMP.beta and CCSAMP.gamma', weightsOf(params)),

  create({ view, control, params, random }) {
    const encounters = Encounters.of(view);
    const similarity = SocialSimilarity.of(view, params.attributes);
    const bridging = new Bridging(encounters);
    let forecast: ZoneForecast;
    const hotChance = ({ node }: Packet): number => forecast.hotChance(node);

    /** SS, BRC and Σ p(i → j), as far as the timeline allows. */
    const factors = [
      similarity && (({ node, requester }: Packet) => similarity.between(node, requester)),
      ({ node }: Packet) => bridging.of(node),
      view.hasPositions && hotChance,
    ];

    /** The terms of Eq. 6 that are on, weighted to sum to 1. */
    function equation6(): Term[] {
      const on = weightsOf(params).flatMap((weight, i) => {
        const factor = factors[i];
        const isOn = params.factors === 'all' || params.factors.includes(FACTORS[i]);
        return factor && isOn && weight > 0 ? [{ weight, factor }] : [];
      });
      if (on.length === 0) return [{ weight: 1, factor: () => params.noFactorChance }];
      const total = on.reduce((sum, { weight }) => sum + weight, 0);
      return on.map(({ weight, factor }) => ({ weight: weight / total, factor }));
    }
    const terms = equation6();

    return {
      ...encounters.hooks(),
      afterTraining() {
        if (terms.some(({ factor }) => factor === hotChance)) forecast = new ZoneForecast({ view, control }, params);
      },
      onData(data) {
        const { node, item } = data;
        if (!view.nodes.isCaching(node) || view.stores.holds(node, item)) return;
        // Eq. 6 is for vehicles. A roadside unit leaves the choice to its replacement (Eq. 8).
        if (view.nodes.isRoadside(node) || weightedChance(random, terms, data)) control.store(data);
      },
    };
  },
});
