/**
 * The inner half of the contact solver, in AssemblyScript. The build compiles it to WebAssembly for the sake of its
 * vector instructions, and ../solver.ts runs it.
 */
import { makeChanges } from './changes';
import { judgeChannel, judgeWindow } from './judge';
import { allocate as allocateBytes, Column } from './memory';
import { boundWindow, makeHosts } from './motion';
import { makeSweep, sweep } from './sweep';

export { closeWindow, sortedChanges } from './changes';
export { openBlock } from './motion';

export function begin(hosts: i32, channels: i32, firstState: i32, longestWindow: i32): void {
  makeHosts(hosts);
  makeSweep(hosts);
  makeChanges(hosts, channels, firstState, longestWindow);
}

export function allocate(bytes: f64): usize {
  return allocateBytes(u64(bytes));
}

export function openWindow(first: i32, last: i32): void {
  boundWindow(first, last);
  judgeWindow(first, last);
}

/** Finds a channel's changes in the open window. Returns the side of the square that holds its hosts. */
export function solveChannel(channel: i32, hosts: Column<i32>, count: i32, hubs: i32, range: f64, doubt: f64): f64 {
  judgeChannel(channel, range, doubt);
  return sweep(hosts, count, hubs, range + doubt);
}
