// Loaded into a measured process, to leave its resource usage in a file. The process that makes a sweep's runs adds a line.
import { appendFileSync } from 'node:fs';
import { isMainThread } from 'node:worker_threads';

if (isMainThread)
  process.on('exit', () => appendFileSync(process.env.USAGE_FILE, `${JSON.stringify(process.resourceUsage())}\n`));
