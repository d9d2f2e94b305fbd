/** Finds the way that mattered among the steps of a request or a message, which in a flood are thousands. */
import { ANSWER, ASK, DATA, DROP, FETCH, INTEREST, RELAY, type Journeys } from '../playback/model.js';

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
};

/** The steps that led to the first arrival, or else to the furthest that it got, in order. */
export function routeOf({ index, steps, node, peer }: Journeys, journey: number, succeeded: boolean): number[] {
  const { kind, from, to, server } = steps;
  const all = Array.from({ length: index[journey + 1] - index[journey] }, (_, i) => index[journey] + i);
  const isData = (step: number): boolean => kind[step] === DATA || kind[step] === FETCH;
  const isArrival = (step: number): boolean =>
    isData(step) ? to[step] === node[journey] : kind[step] === RELAY && to[step] === peer[journey];
  const furthest = [[DATA, FETCH, ANSWER], [INTEREST], [RELAY, DROP], [ASK]]
    .map((kinds) => all.findLast((step) => kinds.includes(kind[step])))
    .find((step) => step !== undefined);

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
  const route = [];
  // A requester that asks again may by then hold the item itself, and no Data arrives.
  const atHome = all.findLast((step) => kind[step] <= INTEREST && to[step] === node[journey]);
  const last = succeeded ? (all.find(isArrival) ?? atHome) : furthest;
  for (let step = last; step !== undefined; step = causeOf(step)) route.push(step);
  return route.reverse();
}
