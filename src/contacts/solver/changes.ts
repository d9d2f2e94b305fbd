/** One window's link changes. They are counted into moments, each state's downs and then its ups, and sorted there. */
import { Column } from './memory';

/** What `sortedChanges` has for each: the moment, the two ends and the channel. */
const FIELDS = 4;
/** Sorting by insertion begins with the greatest gap that leaves lists at least this long. */
const SHORT_LIST = 16;

/** Earlier states have been reported. */
export let unreported = 0;
let hostBits: u64 = 0;
let channelBits: u64 = 0;
/** Each moment's count, then its start in `sorted`, and once that is filled its end. */
let marks = changetype<Column<i32>>(0);

let count = 0;
let room = 0;
let moments = changetype<Column<i32>>(0);
/** The two ends and the channel, packed into a number that sorts as they should be reported. */
let links = changetype<Column<u64>>(0);
let sorted = changetype<Column<u64>>(0);
let unpacked = changetype<Column<i32>>(0);

export function makeChanges(hosts: i32, channels: i32, first: i32, longestWindow: i32): void {
  hostBits = 32 - clz(hosts);
  channelBits = 32 - clz(channels);
  unreported = first;
  marks = Column.of<i32>(2 * (longestWindow + 1));
}

export function addChange(state: i32, a: i32, b: i32, channel: i32, up: bool): void {
  if (state < unreported) return;
  if (count === room) enlarge();
  const moment = 2 * (state - unreported) + i32(up);
  marks[moment] += 1;
  moments[count] = moment;
  links[count] = (((u64(min(a, b)) << hostBits) | u64(max(a, b))) << channelBits) | u64(channel);
  count++;
}

/** Sorts the changes, which go up to the state `last`, into `sortedChanges`. Returns how many there are. */
export function closeWindow(last: i32): i32 {
  const momentCount = 2 * (last + 1 - unreported);
  const total = count;
  for (let moment = 0, start = 0; moment < momentCount; moment++) {
    const size = marks[moment];
    marks[moment] = start;
    start += size;
  }
  for (let i = 0; i < total; i++) {
    const place = marks[moments[i]];
    marks[moments[i]] = place + 1;
    sorted[place] = links[i];
  }
  for (let moment = 0, start = 0; start < total; start = marks[moment++]) {
    const end = marks[moment];
    sort(start, end);
    for (let i = start; i < end; i++) unpack(i, moment);
  }
  marks.clear(momentCount);
  count = 0;
  unreported = last + 1;
  return total;
}

export function sortedChanges(): Column<i32> {
  return unpacked;
}

/** Shell's sort, which for the few changes that most moments have is plain insertion. */
function sort(start: i32, end: i32): void {
  const values = sorted;
  let gap = 1;
  while (gap * SHORT_LIST < end - start) gap = 3 * gap + 1;
  for (; gap > 0; gap /= 3) {
    for (let i = start + gap; i < end; i++) {
      const link = values[i];
      let at = i;
      for (; at - gap >= start && values[at - gap] > link; at -= gap) values[at] = values[at - gap];
      values[at] = link;
    }
  }
}

function unpack(i: i32, moment: i32): void {
  const link = sorted[i];
  const pair = link >> channelBits;
  const a = pair >> hostBits;
  unpacked[i * FIELDS] = moment;
  unpacked[i * FIELDS + 1] = i32(a);
  unpacked[i * FIELDS + 2] = i32(pair - (a << hostBits));
  unpacked[i * FIELDS + 3] = i32(link - (pair << channelBits));
}

function enlarge(): void {
  room = max(256, 2 * room);
  moments = moments.enlarged(count, room);
  links = links.enlarged(count, room);
  sorted = Column.of<u64>(room);
  unpacked = Column.of<i32>(room * FIELDS);
}
