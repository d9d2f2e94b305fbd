import { spawnSync } from 'node:child_process';

/** Only Python strategies need an interpreter, so their tests are skipped where there is none. */
export const hasPython = spawnSync(process.env.WAYCACHE_PYTHON || 'python3', ['-V']).status === 0;
