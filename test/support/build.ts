import { execFileSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';

const build = () =>
  void execFileSync(process.execPath, [fileURLToPath(new URL('../../bin/setup.js', import.meta.url))]);

/** Workers and commands run from dist/, which must therefore be as new as the source that the tests import. */
export default function setUp(project) {
  build();
  project.onTestsRerun(build);
}
