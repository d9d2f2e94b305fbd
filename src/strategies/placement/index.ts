import type { Strategy } from '../../plugin/index.js';
import { lcd } from './lcd.js';
import { lce, unlimited } from './lce.js';
import { none } from './none.js';
import { prob } from './prob.js';
import { probcache } from './probcache.js';

/** The built-in placement strategies, in the order of the reports. */
export const STRATEGIES: readonly Strategy[] = [
  // Bounds and classics
  none,
  unlimited,
  lce,
  lcd,
  prob,
  probcache,
  // The five papers' schemes
  // Reconstructions of their rivals
  // CBC's rivals
];
