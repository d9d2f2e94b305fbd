/** From a command's inputs to settings, and from settings to a timeline. */
export { buildTimeline } from './build.js';
export { inputFiles, inputGroups } from './dependence.js';
export { affectsScenario, affectsTimeline, checkKeys, knownKeys } from './keys.js';
export { openScenario } from './open.js';
