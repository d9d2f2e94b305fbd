/** BonnMotion's movements: one line a node, of repeated `time x y`; under a first line `#3D`, of `time x y z`. */
import { closeSync, readSync, writeFileSync } from 'node:fs';
import { PerNode } from '../contacts/frame.js';
import { openScratchFile } from '../io/scratch.js';
import { PLAIN_WORDS, type TraceInput } from './common/input.js';
import { Bounds } from './common/options.js';
import { jumpSeconds, Points, type PathWriter, type Point } from './common/paths.js';
import type { Target } from './common/target.js';
import type { Waypoints } from './common/waypoints.js';

export async function readBonnMotion(input: TraceInput, waypoints: Waypoints): Promise<void> {
  let width = 3;
  let lines = 0;
  await input.scan(PLAIN_WORDS, {
    remark(text) {
      if (/^#\s*3D$/i.test(text)) width = 4;
    },
    row(row) {
      // The line's place is the node's id, even if an earlier line is skipped.
      const id = String(lines++);
      if (row.count % width !== 0) {
        throw row.fault(`${row.ended ? '' : 'the file is cut short: '}${row.count} values do not make whole waypoints`);
      }
      const values = Array.from({ length: row.count }, (_, cell) => row.number(cell, `value ${cell + 1}`));
      const back = values.findIndex((time, at) => at % width === 0 && time < values[at - width]);
      if (back >= 0) throw row.fault(`the time goes back, to ${values[back]}`);
      const node = waypoints.book.numberOf(id);
      for (let at = 0; at < values.length; at += width) waypoints.add(node, values[at], values[at + 1], values[at + 2]);
    },
  });
}

const HELD_POINTS = 2 ** 18;

/** Text for many lines at once. It goes to a scratch file in batches, so that memory does not grow with the trace. */
class Lines {
  private fd: number | undefined;
  private size = 0;
  private heldCount = 0;
  private readonly held = new Map<number, string>();
  /** For each line, the offset and the length of each piece in the scratch file. */
  private readonly pieces: number[][] = [];

  append(line: number, text: string): void {
    this.held.set(line, (this.held.get(line) ?? '') + text);
    if (++this.heldCount < HELD_POINTS) return;
    for (const [number, { length }] of this.held) {
      (this.pieces[number] ??= []).push(this.size, length);
      this.size += length;
    }
    writeFileSync((this.fd ??= openScratchFile()), [...this.held.values()].join(''));
    this.held.clear();
    this.heldCount = 0;
  }

  textOf(line: number): string {
    const pieces = this.pieces[line] ?? [];
    let text = '';
    for (let at = 0; this.fd !== undefined && at < pieces.length; at += 2) {
      const piece = Buffer.allocUnsafe(pieces[at + 1]);
      readSync(this.fd, piece, 0, piece.length, pieces[at]);
      text += piece.toString('latin1');
    }
    return text + (this.held.get(line) ?? '');
  }

  close(): void {
    if (this.fd !== undefined) closeSync(this.fd);
  }
}

export function bonnMotionWriter(target: Target): PathWriter {
  const { out } = target;
  const lines = new Lines();
  const bounds = new Bounds();
  /** Each node's last point is held back, since BonnMotion allows no two at one time: a jump must start a little early. */
  const held = new Points();
  const written = new PerNode(-Infinity);
  const write = (node: number, { time, x, y }: Point): void => {
    bounds.add(x, y);
    written.set(node, time);
    lines.append(Number(target.nameOf(node)), ` ${time} ${x} ${y}`);
  };
  const add = (node: number, point: Point): void => {
    const before = held.get(node);
    if (before.time < point.time) write(node, before);
    else if (before.time === point.time && !before.samePlaceAs(point) && written.get(node) > -Infinity) {
      write(node, before.set(before.time - jumpSeconds(before.time - written.get(node)), before.x, before.y));
    }
    held.set(node, point);
  };
  return {
    enter: add,
    move: (node, _from, to) => add(node, to),
    leave() {},
    finish(start, end) {
      const count = target.roster.ids.length;
      for (let node = 0; node < count; node++) if (!Number.isNaN(held.get(node).time)) write(node, held.get(node));
      for (let line = 0; line < count; line++) {
        // BonnMotion's tools expect every line to span the whole scenario.
        const text = lines.textOf(line).slice(1) || `${start} 0 0`;
        const first = text.split(' ', 3);
        const last = text.slice(-100).split(' ').slice(-3);
        if (Number(first[0]) > start) out.text(`${start} ${first[1]} ${first[2]} `);
        out.text(text).text(Number(last[0]) < end ? ` ${end} ${last[1]} ${last[2]}\n` : '\n');
      }
      lines.close();
      if (!/\.movements(\.gz)?$/.test(out.path)) return;
      const params = target.beside(out.path.replace(/^.*[\\/]/, '').replace(/movements(\.gz)?$/, 'params'));
      params.text(
        `model=waycache\nignore=0\nx=${bounds.maxX}\ny=${bounds.maxY}\nduration=${end}\nnn=${count}\ncircular=false\n`,
      );
    },
  };
}
