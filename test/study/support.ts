import { parse } from 'csv-parse/sync';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { RunSet } from '../../src/report/run-set.js';
import { scratch } from '../support/cli.js';

export const runsOf = (rows) =>
  RunSet.of(
    rows.map((row) => ({ varied: {}, ...row })),
    [],
  );

/** One cache in front of an origin, whose hit ratio Che's approximation knows. */
const ONE_CACHE = {
  'link.csv': 'a,b,start,end\norigin,user,0,100000\n',
  'scenario.txt': `Trace.file = link.csv
Content.count = 100
Content.size = 1
Content.origins = origin
Request.hosts = user
Request.zipf = 0.8
Request.interval = 1
Request.duration = 6000
Request.ttl = 1
Cache.training = 0
Cache.warmup = 500
Cache.hosts = user
Cache.size = 10
Forwarding.mode = shortest-path
`,
};

/** Nine lines, so what a test adds begins on line 10. */
export const STUDY = `inputs: scenario.txt
series:
  lru: { strategy: lce/lru, label: LRU }
  fifo: { strategy: lce/fifo }
figures:
  fig1:
    x: { key: Cache.size, values: [5%, 20%] }
    y: [hit_ratio, 1 - hit_ratio]
    title: One cache
`;

/** A folder with a study in `study/`. */
export function studyIn(yaml, files = {}) {
  const own = Object.entries({ ...ONE_CACHE, 'study.yaml': yaml, ...files }).map(([name, text]) => [
    `study/${name}`,
    text,
  ]);
  const cwd = scratch(Object.fromEntries(own));
  const read = (name) => readFileSync(join(cwd, name), 'utf8');
  return { cwd, study: join(cwd, 'study'), read, table: (name) => parse(read(name), { columns: true }) };
}
