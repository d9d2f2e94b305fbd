/** Trace files: which formats there are, which one a file has, and what it holds. */
export { FORMATS, type Format } from './catalog.js';
export { cutTimeline } from './cut.js';
export { detectFormat } from './detect.js';
export { readTrace } from './read.js';
