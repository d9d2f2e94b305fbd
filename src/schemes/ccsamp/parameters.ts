import { attributesParameter } from './social/similarity.js';

export const FACTORS = ['social', 'centrality', 'trajectory'] as const;

/** α, β and γ. Those of β and γ that are not set share what the others leave. */
export function weightsOf(params: { alpha: number; beta?: number; gamma?: number }): number[] {
  const { alpha, beta, gamma } = params;
  const rest = Math.max(0, 1 - alpha - (beta ?? 0) - (gamma ?? 0));
  const share = beta === undefined && gamma === undefined ? rest / 2 : rest;
  return [alpha, beta ?? share, gamma ?? share];
}

export const parameters = {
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
  period: { default: 10, above: 0, period: true, chosenBy: 'paper', help: 'Seconds between trajectory points.' },
  observations: { default: 5, min: 1, whole: true, chosenBy: 'paper', help: 'Points that a prediction rests on.' },
  lookAhead: {
    default: 10,
    automatic: 'one period',
    above: 0,
    max: 86_400,
    chosenBy: 'waycache',
    help: 'Seconds within which entering a hot zone counts.',
  },
  sample: { default: 2000, min: 1, whole: true, chosenBy: 'waycache', help: 'Stretches that an HMM trains on.' },
  rounds: { default: 10, min: 0, whole: true, chosenBy: 'waycache', help: 'Rounds of Baum-Welch.' },
} as const;
