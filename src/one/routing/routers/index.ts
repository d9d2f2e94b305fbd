import type { Router } from '../../../plugin/router.js';
import { directDelivery, epidemic, firstContact, passive } from './flooding.js';
import { life } from './life.js';
import { maxProp, maxPropWithEstimation } from './maxprop.js';
import { epidemicOracle } from './oracle.js';
import { prophet, prophetV2, prophetWithEstimation } from './prophet.js';
import { sprayAndWait } from './spray-and-wait.js';
import { wave } from './wave.js';

/** The ONE's stock routers, under the names of its classes. */
export const ROUTERS: readonly Router[] = [
  directDelivery,
  firstContact,
  epidemic,
  sprayAndWait,
  prophet,
  prophetV2,
  prophetWithEstimation,
  maxProp,
  maxPropWithEstimation,
  life,
  wave,
  epidemicOracle,
  passive,
];
