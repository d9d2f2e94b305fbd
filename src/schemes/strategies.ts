import type { Strategy } from '../plugin/index.js';
import { betw } from './classic/betw.js';
import { cadd } from './rivals/cadd.js';
import { cbc } from './cbc/cbc.js';
import { ccmp } from './ccmp/ccmp.js';
import { ccsamp } from './ccsamp/ccsamp.js';
import { cspc } from './cspc/cspc.js';
import { dac } from './rivals/dac/dac.js';
import { dpc } from './rivals/dpc.js';
import { egobetw } from './classic/egobetw.js';
import { fogBetweenness, fogCloseness, fogDegree, fogEigenvector } from './cbc/rivals/fog-centralities.js';
import { fogLru } from './cbc/rivals/fog-lru.js';
import { lcd } from './classic/lcd.js';
import { lce, unlimited } from './classic/lce.js';
import { ldcc } from './rivals/ldcc/ldcc.js';
import { nclcc } from './rivals/nclcc/nclcc.js';
import { noFog } from './cbc/rivals/no-fog.js';
import { none } from './classic/none.js';
import { oracle } from './references/oracle.js';
import { pccmpv } from './pccmpv/pccmpv.js';
import { pncc } from './rivals/pncc/pncc.js';
import { prob } from './classic/prob.js';
import { probcache } from './classic/probcache.js';
import { staticFill } from './classic/static.js';
import { thompson } from './classic/thompson.js';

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
  staticFill,
  thompson,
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
  // A reference
  oracle,
];
