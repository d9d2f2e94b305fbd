import type { Replacement } from '../../plugin/index.js';
import { fifo } from './fifo.js';
import { lfu } from './lfu.js';
import { lru } from './lru.js';
import { popularity } from './popularity.js';
import { ppccr } from './ppccr.js';
import { ppcr } from './ppcr.js';
import { random } from './random.js';
import { socialPopularity } from './social-popularity.js';

/** The built-in replacement policies. */
export const REPLACEMENTS: readonly Replacement[] = [
  // Classics
  lru,
  lfu,
  fifo,
  random,
  // From the papers
  popularity,
  socialPopularity,
  ppcr,
  ppccr,
];
