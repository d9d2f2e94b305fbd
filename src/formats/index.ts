/** Trace files: which formats there are, which one a file has, and what it holds. */
export { FORMATS, type Format } from './catalog.js';
export { cutTimeline } from './cut.js';
export { detectFormat } from './open.js';
export { openTrace, readParts, readTrace } from './read.js';
