/**
 * Finds the pairs among some hosts whose boxes come within reach of each other, and has them judged. Boxes are scaled
 * to whole numbers and compared four at a time by their signs, so hardly a branch depends on where the hosts are.
 */
import { judge } from './judge';
import { Column } from './memory';
import { Host, xOf, yOf } from './motion';

/** Coordinates are scaled to whole numbers below 2 to this power. */
const GRID_BITS = 29;
const LANES = 4;
/** Up to so many hubs are each compared with every host. With more, all pairs are swept. */
const FEW_HUBS = 256;
/** Near pairs are gathered, and judged once there are about so many groups of them. */
const BATCH = 1024;

// The boxes in the order of the sweep, each grown by the reach on its upper sides, and whose they are.
let lefts = changetype<Column<i32>>(0);
let rights = changetype<Column<i32>>(0);
let bottoms = changetype<Column<i32>>(0);
let tops = changetype<Column<i32>>(0);
let owners = changetype<Column<i32>>(0);
/** Each box's place in the channel's list of hosts. */
let ranks = changetype<Column<i32>>(0);
/** Boxes are put in order of x by counting them into strips. */
let stripEnds = changetype<Column<i32>>(0);
// A group is a box, and the first of four others together with a bit for each of them that is near.
let groupBoxes = changetype<Column<i32>>(0);
let groupOthers = changetype<Column<i32>>(0);

export function makeSweep(hosts: i32): void {
  lefts = Column.of<i32>(hosts + LANES);
  rights = Column.of<i32>(hosts);
  bottoms = Column.of<i32>(hosts);
  tops = Column.of<i32>(hosts);
  owners = Column.of<i32>(hosts);
  ranks = Column.of<i32>(hosts);
  stripEnds = Column.of<i32>(2 * hosts + 1);
  groupBoxes = Column.of<i32>(BATCH + hosts);
  groupOthers = Column.of<i32>(BATCH + hosts);
}

/**
 * A pair needs one of the first `hubs` of the hosts. A pair that is a hair out of reach may be judged too. Returns the
 * side of the square that holds the boxes.
 */
export function sweep(hosts: Column<i32>, count: i32, hubs: i32, reach: f64): f64 {
  if (count === 0) return 0;
  let origin = f64x2.splat(Infinity);
  let corner = f64x2.splat(-Infinity);
  for (let i = 0; i < count; i++) {
    origin = f64x2.pmin(origin, Host.at(hosts[i]).low);
    corner = f64x2.pmax(corner, Host.at(hosts[i]).high);
  }
  const extent = max(xOf(corner) - xOf(origin), yOf(corner) - yOf(origin));
  const scale = f64x2.splat(f64((1 << GRID_BITS) - 2) / (extent + reach));
  const inStrips = hubs === count || hubs > FEW_HUBS;
  const stripShift = GRID_BITS - (32 - clz(count));

  if (inStrips) countStrips(hosts, count, origin, scale, stripShift);
  for (let i = 0; i < count; i++) {
    const host = Host.at(hosts[i]);
    const low = onGrid(f64x2.sub(host.low, origin), scale);
    const high = onGrid(f64x2.add(f64x2.sub(host.high, origin), f64x2.splat(reach)), scale);
    const left = i32x4.extract_lane(low, 0);
    const place = inStrips ? takePlace(left >> stripShift) : i;
    lefts[place] = left;
    bottoms[place] = i32x4.extract_lane(low, 1);
    rights[place] = i32x4.extract_lane(high, 0);
    tops[place] = i32x4.extract_lane(high, 1);
    owners[place] = hosts[i];
    ranks[place] = i;
  }
  // A vector that reaches past the last box must find nothing there.
  for (let lane = 0; lane < LANES; lane++) lefts[count + lane] = 2 << GRID_BITS;

  let groups = 0;
  for (let box = 0, boxes = inStrips ? count : hubs; box < boxes; box++) {
    groups = gather(box, inStrips ? stripEnds[rights[box] >> stripShift] : count, groups);
    if (groups < BATCH && box + 1 < boxes) continue;
    judgeGroups(groups, hubs);
    groups = 0;
  }
  return extent;
}

function onGrid(offset: v128, scale: v128): v128 {
  return i32x4.trunc_sat_f64x2_s_zero(f64x2.mul(offset, scale));
}

/** Leaves each strip's start in `stripEnds`. Filling the strip moves that to its end. */
function countStrips(hosts: Column<i32>, count: i32, origin: v128, scale: v128, stripShift: i32): void {
  const strips = 1 << (GRID_BITS - stripShift);
  const ends = stripEnds;
  ends.clear(strips + 1);
  for (let i = 0; i < count; i++) {
    const left = i32x4.extract_lane(onGrid(f64x2.sub(Host.at(hosts[i]).low, origin), scale), 0);
    ends[(left >> stripShift) + 1] += 1;
  }
  for (let strip = 1, sum = 0; strip <= strips; strip++) {
    sum += ends[strip];
    ends[strip] = sum;
  }
}

function takePlace(strip: i32): i32 {
  const place = stripEnds[strip];
  stripEnds[strip] = place + 1;
  return place;
}

/** Adds to the groups the later boxes, up to `end`, that overlap a box. Returns how many groups there are then. */
function gather(box: i32, end: i32, groups: i32): i32 {
  const left = i32x4.splat(lefts[box]);
  const right = i32x4.splat(rights[box]);
  const bottom = i32x4.splat(bottoms[box]);
  const top = i32x4.splat(tops[box]);
  for (let other = box + 1; other < end; other += LANES) {
    const acrossX = v128.or(i32x4.sub(right, lefts.vectorAt(other)), i32x4.sub(rights.vectorAt(other), left));
    const acrossY = v128.or(i32x4.sub(top, bottoms.vectorAt(other)), i32x4.sub(tops.vectorAt(other), bottom));
    const near = i32x4.bitmask(v128.not(v128.or(acrossX, acrossY)));
    groupBoxes[groups] = box;
    groupOthers[groups] = (other << LANES) | near;
    groups += i32(near !== 0);
  }
  return groups;
}

function judgeGroups(groups: i32, hubs: i32): void {
  for (let group = 0; group < groups; group++) {
    const box = groupBoxes[group];
    const first = groupOthers[group] >>> LANES;
    for (let near = groupOthers[group] & ((1 << LANES) - 1); near !== 0; near &= near - 1) {
      const other = first + ctz(near);
      if (min(ranks[box], ranks[other]) < hubs) judge(owners[box], owners[other]);
    }
  }
}
