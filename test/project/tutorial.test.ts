import { spawnSync } from 'node:child_process';
import { readFileSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { launcher, root, scratch } from '../support/cli.js';
import { hasPython } from '../support/python.js';

const blocksOf = (page) => [
  ...readFileSync(join(root, 'docs', page), 'utf8').matchAll(
    /(?:Save\sthis\sas\s`(\S+)`:\n\n)?^```(\w+)\n(.*?)^```/gms,
  ),
];
const squeezed = (text) => text.replace(/ +/g, ' ');

/** Does what a reader does, in one shell: saves each named file, and types each command. */
function follow(blocks, more = '') {
  const cwd = scratch();
  for (const folder of ['traces', 'configs']) symlinkSync(join(root, folder), join(cwd, folder));
  const steps = blocks.map(([, file, language, text]) =>
    file ? `cat > ${file} <<'END'\n${text}END\n` : language === 'sh' ? text : '',
  );
  const script = `waycache() { "$NODE" "$LAUNCHER" "$@"; }\n${steps.join('')}${more}`;
  const env = { ...process.env, NODE: process.execPath, LAUNCHER: launcher };
  const ran = spawnSync('bash', ['-ec', script], { cwd, env, encoding: 'utf8' });
  expect(ran.status, ran.stderr).toBe(0);
  return { ...ran, cwd };
}

it('the tutorial runs as written, and prints what it shows', { timeout: 400_000 }, () => {
  const blocks = blocksOf('tutorial.md');
  const { stdout, stderr, cwd } = follow(blocks);
  expect(stderr).not.toContain('warning');
  const shown = blocks.filter(([, , language]) => language === 'text');
  expect(shown).toHaveLength(2);
  for (const [, , , text] of shown) expect(squeezed(stdout)).toContain(squeezed(text));
  for (const file of ['figure.pdf', 'artifact/figures/fig1.pdf'])
    expect(readFileSync(join(cwd, 'results/tutorial', file), 'latin1')).toMatch(/^%PDF/);
});

it.skipIf(!hasPython)(
  "the Python page's strategy has the same hit ratio under explain and in its loop over Env",
  () => {
    const blocks = blocksOf('python.md');
    const [, , , loop] = blocks.find(([, , , text]) => text.includes('with waycache.Env'));
    const { stdout } = follow(
      [blocks[0]],
      `waycache explain configs/edge.txt --strategy ./mine.py --set Cache.size=5%
PYTHONPATH=$(waycache python-path) "\${WAYCACHE_PYTHON:-python3}" -B - <<'END'\n${loop}END\n`,
    );
    const stepped = Number(stdout.trim().split('\n').at(-1));
    expect(stepped).toBeGreaterThan(0);
    expect(squeezed(stdout)).toContain(`hit_ratio ${stepped.toFixed(3)}`);
  },
);
