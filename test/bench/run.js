// npm run bench [-- AREA...]: runs every AREA.bench.js, or those named. Each exports a function of a scratch folder.
import { mkdtempSync, readdirSync, rmSync } from 'node:fs';
import { availableParallelism, cpus, tmpdir } from 'node:os';
import { join } from 'node:path';

const areas = readdirSync(new URL('.', import.meta.url)).flatMap((name) => name.match(/^.+(?=\.bench\.js$)/) ?? []);
const chosen = process.argv.length > 2 ? process.argv.slice(2) : areas;
const unknown = chosen.find((area) => !areas.includes(area));
if (unknown) {
  console.error(`no benchmark "${unknown}"; there are: ${areas.join(', ')}`);
  process.exit(2);
}

// A timeline that is kept would pass for a fast one.
process.env.WAYCACHE_CACHE = 'off';
console.log(`Node ${process.version}, ${availableParallelism()} cores, ${cpus()[0]?.model}`);
for (const area of chosen) {
  console.log(`\n${area}`);
  const folder = mkdtempSync(join(tmpdir(), 'waycache-bench-'));
  try {
    await (await import(`./${area}.bench.js`)).default(folder);
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}
