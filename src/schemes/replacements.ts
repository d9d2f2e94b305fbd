import type { Replacement } from '../plugin/index.js';
import { arc } from './eviction/arc.js';
import { belady } from './references/belady.js';
import { lfuAging } from './eviction/lfu-aging.js';
import { s3fifo } from './eviction/s3fifo.js';
import { sieve } from './eviction/sieve.js';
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
  lfuAging,
  arc,
  s3fifo,
  sieve,
  // From the papers
  popularity,
  socialPopularity,
  ppcr,
  ppccr,
  // A reference
  belady,
];
