/** The library's whole surface. What is exported here keeps working in every later release. */

export { calibrate, convert, loadTimeline, replay, reproduce } from './library.js';
export type { ConvertOptions, ReplayOptions, SettingOptions } from './library.js';
export type { Metrics, Outcome } from './replay/outcome.js';

export { run, sweep } from './experiment/sweep.js';
export type { SweepOptions } from './experiment/sweep.js';
export { mergeReports } from './experiment/merge.js';
export type { MergeOptions } from './experiment/merge.js';
export type { Progress } from './experiment/execute.js';
export type { SweepResults } from './experiment/results.js';
export type { Row } from './report/results.js';

export type { CalibratedScenario, CalibrateOptions, ReproduceOptions, StudyResults } from './study/reproduce.js';

export { saveTimeline } from './timeline/file.js';
export type { Timeline } from './timeline/model.js';
export { readTracks } from './timeline/tracks.js';

export { InputError } from './errors.js';

export * from './plugin/index.js';
