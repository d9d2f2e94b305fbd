/** From a command's inputs to settings, and from settings to a timeline. */
export { buildTimeline } from './build.js';
export { affectsTimeline, inputFiles } from './dependence.js';
export { checkKeys, knownKeys } from './keys.js';
export { openScenario } from './open.js';
