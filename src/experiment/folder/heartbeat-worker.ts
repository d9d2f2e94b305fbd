/** Keeps a claim on a folder fresh, from a thread that no timeline and no report can block. */
import { utimes } from 'node:fs';
import { workerData } from 'node:worker_threads';

const { path, interval } = workerData as { path: string; interval: number };
setInterval(() => utimes(path, new Date(), new Date(), () => undefined), interval);
