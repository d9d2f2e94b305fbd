/** All that a scheme may import from the engine. */
export { defineReplacement, defineStrategy } from './define.js';
export type { Context, Need, Replacement, Strategy, StrategyContext } from './define.js';
export type { Controller, Packet, Placement, Policy, RequestEnd } from './hooks.js';
export { checkWeights } from './parameters.js';
export type { Parameter } from './parameters.js';
export { defineReport } from './report.js';
export type { Report, ReportContext, Reporting } from './report.js';
export { defineRouter } from './router.js';
export type { Host, Link, Message, Offer, Router, RouterContext, Routing, Verdict } from './router.js';
export type { Foresight, View } from './view.js';
export type { Roads, Social, SocialAttribute } from '../timeline/model.js';
export { Motion } from '../timeline/track-reader.js';
export { Random } from '../util/random.js';
