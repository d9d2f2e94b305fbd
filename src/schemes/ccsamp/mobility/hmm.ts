/** A hidden Markov model φ = (π, A, B), trained by Baum-Welch (CCSAMP Eq. 5). */

/**
 * B is kept by observation, without its zeros: observation o can come from the states emitter[e] with probability
 * emission[e], for e from emitterIndex[o] up to emitterIndex[o + 1]. Baum-Welch keeps a zero at zero, so a step costs
 * the square of that number of states and not of all of them.
 */
export interface Hmm {
  readonly states: number;
  /** π. */
  readonly initial: Float64Array;
  /** A, row by row. */
  readonly transition: Float64Array;
  readonly emitterIndex: Uint32Array;
  readonly emitter: Uint32Array;
  readonly emission: Float64Array;
}

/** A sequence of observations, and how many times it was seen. */
export interface Sequence {
  readonly observations: readonly number[];
  weight: number;
}

/** A model from π, A and B, each a list of rows. A row is scaled to sum to 1. */
export function hmmOf(initial: number[], transition: number[][], emission: number[][]): Hmm {
  const scaled = (row: number[]): number[] => {
    const sum = row.reduce((total, value) => total + value, 0);
    return row.map((value) => value / sum);
  };
  const rows = emission.map(scaled);
  const index = [0];
  const emitter: number[] = [];
  const probability: number[] = [];
  for (let observation = 0; observation < (rows[0]?.length ?? 0); observation++) {
    rows.forEach((row, state) => {
      if (row[observation] === 0) return;
      emitter.push(state);
      probability.push(row[observation]);
    });
    index.push(emitter.length);
  }
  return {
    states: initial.length,
    initial: Float64Array.from(scaled(initial)),
    transition: Float64Array.from(transition.flatMap(scaled)),
    emitterIndex: Uint32Array.from(index),
    emitter: Uint32Array.from(emitter),
    emission: Float64Array.from(probability),
  };
}

/**
 * One step of the scaled forward pass. `alpha` has a row for each step, with an entry for each emitter of that step's
 * observation. Fills the row at `at` from that at `before` (or from π, if `previous` is −1), scaled to sum to 1, and
 * returns the scale: the probability of this observation given the earlier ones.
 */
function forward(hmm: Hmm, alpha: Float64Array, before: number, previous: number, at: number, seen: number): number {
  const { states, transition, emitterIndex, emitter, emission } = hmm;
  const first = emitterIndex[seen];
  const count = emitterIndex[seen + 1] - first;
  const from = previous < 0 ? 0 : emitterIndex[previous];
  const fromCount = previous < 0 ? 0 : emitterIndex[previous + 1] - from;
  let scale = 0;
  for (let j = 0; j < count; j++) {
    const state = emitter[first + j];
    let arriving = previous < 0 ? hmm.initial[state] : 0;
    for (let i = 0; i < fromCount; i++) arriving += alpha[before + i] * transition[emitter[from + i] * states + state];
    scale += alpha[at + j] = arriving * emission[first + j];
  }
  if (scale > 0) for (let j = 0; j < count; j++) alpha[at + j] /= scale;
  return scale;
}

/** The sums of Eq. 5, laid out like the model's own tables. */
type Expectation = Pick<Hmm, 'initial' | 'transition' | 'emission'>;

/** The backward pass over one sequence, which adds its η_t(i) and ζ_t(i, j) to the sums. */
function addExpectation(hmm: Hmm, sequence: Sequence, pass: Pass, sums: Expectation): void {
  const { states, transition, emitterIndex, emitter, emission } = hmm;
  const { observations, weight } = sequence;
  const { alpha, beta, scales } = pass;
  for (let t = observations.length - 1; t >= 0; t--) {
    const first = emitterIndex[observations[t]];
    const count = emitterIndex[observations[t] + 1] - first;
    const isLast = t === observations.length - 1;
    const next = isLast ? 0 : emitterIndex[observations[t + 1]];
    const nextCount = isLast ? 0 : emitterIndex[observations[t + 1] + 1] - next;
    const unscale = isLast ? 1 : 1 / scales[t + 1];
    for (let i = 0; i < count; i++) {
      const state = emitter[first + i];
      const reached = weight * alpha[t * states + i];
      let onward = isLast ? 1 : 0;
      for (let j = 0; j < nextCount; j++) {
        const move = state * states + emitter[next + j];
        const share = transition[move] * emission[next + j] * beta[(t + 1) * states + j] * unscale;
        sums.transition[move] += reached * share;
        onward += share;
      }
      beta[t * states + i] = onward;
      sums.emission[first + i] += reached * onward;
      if (t === 0) sums.initial[state] += reached * onward;
    }
  }
}

interface Pass {
  readonly alpha: Float64Array;
  readonly beta: Float64Array;
  readonly scales: Float64Array;
}

/** Eq. 5's quotients. A state that the sequences say nothing about keeps its old rows. */
function reestimate(hmm: Hmm, sums: Expectation): void {
  const { states, emitter } = hmm;
  const normalise = (into: Float64Array, from: Float64Array, at: number): void => {
    let total = 0;
    for (let j = 0; j < states; j++) total += from[at + j];
    if (total > 0) for (let j = 0; j < states; j++) into[at + j] = from[at + j] / total;
  };
  normalise(hmm.initial, sums.initial, 0);
  for (let i = 0; i < states; i++) normalise(hmm.transition, sums.transition, i * states);
  const visits = new Float64Array(states);
  emitter.forEach((state, e) => (visits[state] += sums.emission[e]));
  emitter.forEach((state, e) => {
    if (visits[state] > 0) hmm.emission[e] = sums.emission[e] / visits[state];
  });
}

/**
 * One round of Baum-Welch, in place. Returns the log-likelihood of the sequences under the model as it was before.
 * Each sequence must be possible under it.
 */
export function baumWelch(hmm: Hmm, sequences: readonly Sequence[]): number {
  const { states } = hmm;
  const longest = sequences.reduce((most, { observations }) => Math.max(most, observations.length), 0);
  const pass: Pass = {
    alpha: new Float64Array(longest * states),
    beta: new Float64Array(longest * states),
    scales: new Float64Array(longest),
  };
  const sums: Expectation = {
    initial: new Float64Array(states),
    transition: new Float64Array(states * states),
    emission: new Float64Array(hmm.emission.length),
  };
  let logLikelihood = 0;
  for (const sequence of sequences) {
    const { observations, weight } = sequence;
    for (let t = 0; t < observations.length; t++) {
      const previous = t === 0 ? -1 : observations[t - 1];
      pass.scales[t] = forward(hmm, pass.alpha, (t - 1) * states, previous, t * states, observations[t]);
      logLikelihood += weight * Math.log(pass.scales[t]);
    }
    addExpectation(hmm, sequence, pass, sums);
  }
  reestimate(hmm, sums);
  return logLikelihood;
}

/** For each state, the probability that one of the next `steps` observations is among those `wanted`. */
export function nextStepChances(hmm: Hmm, wanted: (observation: number) => boolean, steps = 1): Float64Array {
  const { states, transition, emitterIndex, emitter, emission } = hmm;
  const emitsWanted = new Float64Array(states);
  for (let observation = 0; observation + 1 < emitterIndex.length; observation++) {
    if (!wanted(observation)) continue;
    for (let e = emitterIndex[observation]; e < emitterIndex[observation + 1]; e++) {
      emitsWanted[emitter[e]] += emission[e];
    }
  }
  // A wanted observation comes within k steps if the next state shows one, or else within k − 1 steps from there.
  let chances = new Float64Array(states);
  for (let step = 0; step < steps; step++) {
    const fromNext = emitsWanted.map((p, j) => p + (1 - p) * chances[j]);
    chances = fromNext.map((_, i) => fromNext.reduce((sum, p, j) => sum + transition[i * states + j] * p, 0));
  }
  return chances;
}

/** Follows observations as they come, and so knows how likely each hidden state is now. */
export class HmmFilter {
  private alpha = new Float64Array(0);
  private row = 0;
  private last = -1;

  /** Whether the model can account for the latest observation. */
  get isTracking(): boolean {
    return this.last >= 0;
  }

  reset(): void {
    this.last = -1;
  }

  /** An observation that cannot follow the earlier ones starts afresh; −1 stands for one that the model lacks. */
  observe(hmm: Hmm, seen: number): void {
    if (this.alpha.length < 2 * hmm.states) this.alpha = new Float64Array(2 * hmm.states);
    const before = this.row;
    this.row = before === 0 && this.isTracking ? hmm.states : 0;
    const isPossible =
      seen >= 0 &&
      (forward(hmm, this.alpha, before, this.last, this.row, seen) > 0 ||
        forward(hmm, this.alpha, before, -1, this.row, seen) > 0);
    this.last = isPossible ? seen : -1;
  }

  /** The mean of a value for each state, by how likely the states are. Only while `isTracking`. */
  mean({ emitterIndex, emitter }: Hmm, values: Float64Array): number {
    const first = emitterIndex[this.last];
    let sum = 0;
    for (let e = first; e < emitterIndex[this.last + 1]; e++)
      sum += this.alpha[this.row + e - first] * values[emitter[e]];
    return sum;
  }
}
