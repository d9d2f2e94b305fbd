/** Progress on standard error: a bar with the time left on a terminal, and an occasional plain line elsewhere. */
import { clearLine, cursorTo } from 'node:readline';
import type { Progress } from '../experiment/execute.js';
import { counted } from '../report/numbers.js';
import { printable } from '../util/printable.js';

const BAR_WIDTH = 24;
const REDRAW_MS = 100;
/** The first runs wait for the workers and the compiler, and say little about the pace. */
const WARM_UP_MS = 2000;
const FIRST_LINE_MS = 2000;
const LONGEST_SILENCE_MS = 60_000;
/** A run that has taken this long is named. */
const LONG_RUN_SECONDS = 3;
const MOST_RUNS_NAMED = 8;

function duration(milliseconds: number): string {
  const seconds = Math.round(milliseconds / 1000);
  if (seconds < 10) return `${(milliseconds / 1000).toFixed(1)} s`;
  if (seconds < 120) return `${seconds} s`;
  const minutes = Math.round(seconds / 60);
  return minutes < 120 ? `${minutes} min` : `${Math.floor(minutes / 60)} h ${minutes % 60} min`;
}

function describeRun({ label, seconds }: NonNullable<Progress['running']>[number]): string {
  return `${printable(label)}, for ${duration(1000 * seconds)}`;
}

type Output = Pick<NodeJS.WriteStream, 'isTTY' | 'columns'> & NodeJS.WritableStream;

export class ProgressDisplay {
  private readonly began = performance.now();
  private readonly hasBar: boolean;
  private latest: Progress = { done: 0, reused: 0, total: 0 };
  /** When the first timeline was ready: the pace is measured from there. */
  private replayingSince: number | undefined;
  private shownAt = this.began;
  private pause = FIRST_LINE_MS;
  private isDrawn = false;

  constructor(private readonly output: Output = process.stderr) {
    this.hasBar = output.isTTY && process.env.TERM !== 'dumb';
  }

  update(progress: Progress): void {
    const now = performance.now();
    const phase = progress.building ?? progress.loading;
    const phaseChanged = phase !== undefined && phase !== (this.latest.building ?? this.latest.loading);
    if (this.latest.building !== undefined && progress.building === undefined) this.replayingSince ??= now;
    this.latest = progress;
    if (this.hasBar) {
      if (phaseChanged || now - this.shownAt >= REDRAW_MS) this.draw(now);
    } else if (now - this.shownAt >= this.pause || (phaseChanged && this.replayingSince === undefined)) {
      this.output.write(`${this.status(now)}\n`);
      this.shownAt = now;
      this.pause = Math.min(this.pause * 1.5, LONGEST_SILENCE_MS);
    }
  }

  /** Takes the bar away, so that something else can be printed. */
  clear(): void {
    if (!this.isDrawn) return;
    cursorTo(this.output, 0);
    clearLine(this.output, 0);
    this.isDrawn = false;
  }

  /** What this command did, and what it found done. */
  summary(): string {
    const { done, reused } = this.latest;
    const made = `${counted(done - reused, 'run')} in ${duration(performance.now() - this.began)}`;
    return reused > 0 ? `${made}; ${reused.toLocaleString('en')} reused from the journal` : made;
  }

  /** Says what Ctrl-C has cost, and which runs were taking long. */
  interrupt(): void {
    const { running = [] } = this.latest;
    const lines = [
      `Interrupted after ${this.summary()}. They are kept, and the same command goes on from there.`,
      ...running.slice(0, MOST_RUNS_NAMED).map((run) => `  Still running: ${describeRun(run)}`),
      ...(running.length > MOST_RUNS_NAMED ? [`  … and ${running.length - MOST_RUNS_NAMED} more`] : []),
      ...(running.length > 0
        ? ['If a run never ends, --run-timeout SECONDS fails it and goes on with the others.']
        : []),
    ];
    this.clear();
    this.output.write(`${lines.join('\n')}\n`);
  }

  private draw(now: number): void {
    const { done, total } = this.latest;
    const [status, columns] = [this.status(now), this.output.columns || 80];
    // The bar gives way to the name of a run.
    const width = Math.max(0, Math.min(BAR_WIDTH, columns - status.length - 2));
    const filled = Math.round((width * done) / Math.max(total, 1));
    const line = `${'█'.repeat(filled)}${'░'.repeat(width - filled)} ${status}`.trimStart();
    this.clear();
    // A line that wraps could not be cleared.
    this.output.write(line.slice(0, columns - 1));
    this.isDrawn = true;
    this.shownAt = now;
  }

  private status(now: number): string {
    const { done, reused, total, loading, building, running = [] } = this.latest;
    if (loading !== undefined) return `loading ${printable(loading)}`;
    const parts = [`${done.toLocaleString('en')}/${counted(total, 'run')}`];
    const elapsed = now - (this.replayingSince ?? now);
    if (done > reused && done < total && elapsed >= WARM_UP_MS) {
      parts.push(`about ${duration((elapsed * (total - done)) / (done - reused))} left`);
    }
    const long = running.filter(({ seconds }) => seconds >= LONG_RUN_SECONDS);
    const others = long.length > 1 ? ` (and ${long.length - 1} more)` : '';
    if (long.length > 0) return `${parts.join(', ')}; running: ${describeRun(long[0])}${others}`;
    if (building === undefined) return parts.join(', ');
    // Until a timeline is there, nobody knows which schemes it supports, and so how many runs there are.
    return [...(done > 0 ? parts : []), `building ${building}`].join(', ');
  }
}
