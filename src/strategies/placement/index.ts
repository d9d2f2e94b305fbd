import type { Strategy } from '../../plugin/index.js';
import { betw } from './betw.js';
import { cadd } from './cadd.js';
import { cbc } from './cbc.js';
import { ccmp } from './ccmp.js';
import { ccsamp } from './ccsamp.js';
import { cspc } from './cspc.js';
import { dac } from './dac.js';
import { dpc } from './dpc.js';
import { egobetw } from './egobetw.js';
import { fogBetweenness, fogCloseness, fogDegree, fogEigenvector } from './fog-centralities.js';
import { fogLru } from './fog-lru.js';
import { lcd } from './lcd.js';
import { lce, unlimited } from './lce.js';
import { ldcc } from './ldcc.js';
import { nclcc } from './nclcc.js';
import { noFog } from './no-fog.js';
import { none } from './none.js';
import { pccmpv } from './pccmpv.js';
import { pncc } from './pncc.js';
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
  betw,
  egobetw,
  // The five papers' schemes
  ccsamp,
  ccmp,
  cbc,
  cspc,
  pccmpv,
  // Reconstructions of their rivals
  dpc,
  ldcc,
  dac,
  nclcc,
  pncc,
  cadd,
  // CBC's rivals
  fogDegree,
  fogCloseness,
  fogBetweenness,
  fogEigenvector,
  fogLru,
  noFog,
];
