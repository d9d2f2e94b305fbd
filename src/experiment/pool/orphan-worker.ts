/** Ends the process that makes the runs once its command is gone, whatever its other threads are doing. */
import { workerData } from 'node:worker_threads';

const LOOK_MS = 100;

setInterval(() => process.ppid === workerData || process.kill(process.pid, 'SIGKILL'), LOOK_MS);
