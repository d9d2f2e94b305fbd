/** `Request.fit`: a log from elsewhere, such as MovieLens' ratings, laid over a trace. */
import { sharedCopy } from '../../timeline/column.js';
import type { Nodes } from '../../timeline/model.js';
import { Random } from '../../util/random.js';
import type { Period, Requests } from '../model.js';

/** The first request comes when training ends and the last at the end, and the gaps keep their proportions. */
export function stretched(log: Requests, { trainingEnd, end }: Period): Requests {
  const [first, last] = [log.time[0], log.time[log.time.length - 1]];
  const scale = last > first ? (end - trainingEnd) / (last - first) : 0;
  const time = log.time.map((own) => Math.min(end, trainingEnd + (own - first) * scale));
  return { ...log, time: sharedCopy(Float64Array, time) };
}

/**
 * Users are dealt to the requesters that are present, in turn, as each first asks. A user keeps that node until it leaves
 * the trace, and is then dealt again. A request is lost only if no requester is present.
 */
export function dealt(log: Requests, nodes: Nodes, requesters: Uint32Array, seed: number): Requests {
  const { presenceIndex, presentFrom, presentUntil } = nodes;
  const stays = [...new Random(seed, 'users').shuffle(requesters.slice())].flatMap((node) =>
    Array.from({ length: presenceIndex[node + 1] - presenceIndex[node] }, (_, i) => ({
      node,
      stay: presenceIndex[node] + i,
    })),
  );
  const waiting = stays.sort((p, q) => presentFrom[p.stay] - presentFrom[q.stay]).reverse();
  type Seat = (typeof stays)[number];
  /** Those that have had no user in this round of dealing, and those that have. */
  let [due, served]: Seat[][] = [[], []];
  const nextSeat = (now: number): Seat | undefined => {
    while (waiting.length > 0 && presentFrom[waiting[waiting.length - 1].stay] <= now) due.push(waiting.pop()!);
    while (due.length + served.length > 0) {
      if (due.length === 0) [due, served] = [served.reverse(), []];
      const seat = due.pop()!;
      if (presentUntil[seat.stay] <= now) continue;
      served.push(seat);
      return seat;
    }
    return undefined;
  };

  const seats = new Map<number, Seat>();
  const [time, node, item] = [log.time.slice(), log.node.slice(), log.item.slice()];
  const user = log.node.slice();
  let count = 0;
  log.time.forEach((now, row) => {
    const own = seats.get(log.node[row]);
    const seat = own && presentUntil[own.stay] > now ? own : nextSeat(now);
    if (!seat) return;
    seats.set(log.node[row], seat);
    time[count] = now;
    node[count] = seat.node;
    user[count] = log.node[row];
    item[count++] = log.item[row];
  });
  return { time: time.subarray(0, count), node: node.subarray(0, count), item: item.subarray(0, count), user };
}
