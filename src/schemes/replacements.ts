import type { Replacement } from '../plugin/index.js';
import { fifo } from './eviction/fifo.js';
import { lfu } from './eviction/lfu.js';
import { lru } from './eviction/lru.js';
import { popularity } from './ccmp/popularity.js';
import { ppccr } from './cspc/ppccr.js';
import { ppcr } from './cspc/ppcr.js';
import { random } from './eviction/random.js';
import { socialPopularity } from './ccsamp/social-popularity.js';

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
