/** Finds the way that mattered among the steps of a request or a message, which in a flood are thousands. */
import {
  ANSWER,
  ASK,
  DATA,
  DROP,
  EXPIRE,
  FETCH,
  INTEREST,
  KEEP,
  RELAY,
  type Journeys,
  type Steps,
} from '../playback/model.js';

/** For each kind of step, the kinds that can have brought the packet to where it starts, the likelier first. */
const CAUSES: Readonly<Record<number, readonly (readonly number[])[]>> = {
  [INTEREST]: [[INTEREST, ASK]],
  [ANSWER]: [[INTEREST, ASK]],
  // Data that another request brought has no earlier Data of its own.
  [DATA]: [
    [DATA, FETCH, ANSWER],
    [INTEREST, ASK],
  ],
  [FETCH]: [[ANSWER]],
  [RELAY]: [[RELAY, ASK]],
  [DROP]: [[RELAY, ASK]],
  [KEEP]: [[RELAY, ASK]],
};

function stepsOf({ index }: Journeys, journey: number): number[] {
  return Array.from({ length: index[journey + 1] - index[journey] }, (_, i) => index[journey] + i);
}

/** The steps among `all` that led to `last`, in order. */
function wayTo({ kind, from, to, server }: Steps, all: readonly number[], last: number | undefined): number[] {
  const causeOf = (step: number): number | undefined => {
    const earlier = all.slice(0, step - all[0]);
    const isOfIt = (other: number): boolean => server[other] < 0 || server[other] === server[step];
    for (const kinds of CAUSES[kind[step]] ?? []) {
      const cause = earlier.findLast(
        (other) => to[other] === from[step] && kinds.includes(kind[other]) && isOfIt(other),
      );
      if (cause !== undefined) return cause;
    }
    // A gateway that answers for another has not seen the Interest.
    return kind[step] === ANSWER ? earlier.findLast((other) => kind[other] <= INTEREST) : undefined;
  };
  const way = [];
  for (let step = last; step !== undefined; step = causeOf(step)) way.push(step);
  return way.reverse();
}

/** The way of the first Data to arrive; or else to the last place that the request reached, and then how it ended. */
export function requestRoute(journeys: Journeys, journey: number): number[] {
  const { steps, node } = journeys;
  const { kind, to, time } = steps;
  const all = stepsOf(journeys, journey);
  const ending = all.find((step) => kind[step] >= EXPIRE);
  if (ending === undefined) {
    const atHome = all.filter((step) => to[step] === node[journey]);
    const arrival = atHome.find((step) => kind[step] === DATA || kind[step] === FETCH);
    // A requester that asks again may by then hold the item itself, and no Data arrives.
    return wayTo(steps, all, arrival ?? atHome.findLast((step) => kind[step] <= INTEREST));
  }
  const furthest = [[DATA, FETCH, ANSWER], [INTEREST], [ASK]]
    .map((kinds) => all.findLast((step) => kinds.includes(kind[step]) && time[step] <= time[ending]))
    .find((step) => step !== undefined);
  return [...wayTo(steps, all, furthest), ending];
}

/** The way of the first copy to arrive; or else of the copy with the most hops, among those that survive if any do. */
export function messageRoute(journeys: Journeys, journey: number): number[] {
  const { steps, peer } = journeys;
  const { kind, from, to } = steps;
  const all = stepsOf(journeys, journey);
  const arrival = all.find((step) => kind[step] === RELAY && to[step] === peer[journey]);
  if (arrival !== undefined) return wayTo(steps, all, arrival);

  const survives = all.some((step) => kind[step] === KEEP);
  const hopsAt = new Map<number, number>();
  let [furthest, most] = [all[0], 0];
  for (const step of all) {
    if (kind[step] === RELAY) hopsAt.set(to[step], (hopsAt.get(from[step]) ?? 0) + 1);
    const hops = hopsAt.get(to[step]) ?? 0;
    if (hops >= most && (!survives || kind[step] === KEEP)) [furthest, most] = [step, hops];
  }
  return wayTo(steps, all, furthest);
}
