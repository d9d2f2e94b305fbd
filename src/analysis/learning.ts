/**
 * When predictors learn. The papers learn once, from weeks of training. A vehicle that appears later, or a run with
 * little training, has no such history: it learns from what it has, and again each time that this has doubled.
 */
import type { View } from '../plugin/index.js';
import { firstSeen } from './trajectories.js';

/** The age, in seconds, at which a newcomer first learns again. */
const FIRST_LESSON = 60;
/** What is learnt from a history this long, a day, is final. */
const ENOUGH_HISTORY = 86_400;

export interface Lesson {
  /** The history to learn from ends here. */
  readonly until: number;
  /** When the next lesson is due; Infinity after the last. */
  readonly expires: number;
}

/** The latest lesson, by `time`, of something whose history begins at `born`. */
export function lessonAt(born: number, trainingEnd: number, time: number): Lesson {
  let until = Math.max(born, trainingEnd);
  for (let age = FIRST_LESSON; until - born < ENOUGH_HISTORY; age *= 2) {
    if (born + age > time) return { until, expires: born + age };
    until = Math.max(until, born + age);
  }
  return { until, expires: Infinity };
}

/** Plain data that is learnt from the movement of all the vehicles. Make it when training ends. */
export class Learnt<T> {
  private readonly lessons = new Map<number, T>();
  private latest: T;
  private expires: number;

  /** Runs share the first lesson under `name` and `inputs`, as for `View.shared`. */
  constructor(
    private readonly view: View,
    name: string,
    inputs: unknown,
    private readonly learn: (until: number) => T,
  ) {
    const { until, expires } = lessonAt(view.start, view.trainingEnd, view.now);
    this.latest = view.shared(name, inputs, () => learn(until));
    this.lessons.set(until, this.latest);
    this.expires = expires;
  }

  /** What was known at a time from the end of training up to now. */
  at(time: number): T {
    const { until } = lessonAt(this.view.start, this.view.trainingEnd, time);
    if (!this.lessons.has(until)) this.lessons.set(until, this.learn(until));
    return this.lessons.get(until) as T;
  }

  /** The same object until the next lesson. */
  current(): T {
    const { start, trainingEnd, now } = this.view;
    if (now >= this.expires) {
      this.latest = this.at(now);
      this.expires = lessonAt(start, trainingEnd, now).expires;
    }
    return this.latest;
  }
}

export interface Learner<Model, Predictor> {
  /** The name and the inputs under which runs share the models, as for `View.shared`. */
  readonly name: string;
  readonly inputs: unknown;
  /** A node's model, as plain data, from the history up to `until`. */
  learn(node: number, until: number): Model;
  /** Wraps a model for use in this run. */
  open(model: Model): Predictor;
}

/** A predictor for each node, made when it is first asked for. Make it when training ends. */
export class NodePredictors<Model, Predictor> {
  private readonly predictors: (Predictor | undefined)[];
  private readonly expires: Float64Array;
  /** The models of the nodes that are there when training ends, which are the ones that cost much. */
  private readonly trained: readonly (Model | null)[];
  /** The nodes that have a predictor, and how many there may be before those that have left lose theirs. */
  private holders: number[] = [];
  private tidyAt = 4096;

  constructor(
    private readonly view: View,
    private readonly learner: Learner<Model, Predictor>,
  ) {
    this.predictors = new Array<undefined>(view.nodes.count).fill(undefined);
    this.expires = new Float64Array(view.nodes.count).fill(-Infinity);
    const { nodes } = view;
    this.trained = view.shared(learner.name, learner.inputs, () =>
      this.predictors.map((_, node) =>
        nodes.isPresent(node) && !nodes.isRoadside(node) ? learner.learn(node, view.trainingEnd) : null,
      ),
    );
  }

  of(node: number): Predictor {
    if (this.view.now >= this.expires[node]) this.renew(node);
    return this.predictors[node] as Predictor;
  }

  /** Whether the predictor that `of` last gave for a node will never change. */
  isFinal(node: number): boolean {
    return this.expires[node] === Infinity;
  }

  private renew(node: number): void {
    const { view, learner } = this;
    if (this.holders.length >= this.tidyAt) this.forgetAbsent();
    if (this.predictors[node] === undefined) this.holders.push(node);
    const born = Math.min(firstSeen(view, node), view.now);
    const { until, expires } = lessonAt(born, view.trainingEnd, view.now);
    const trained = until === view.trainingEnd ? this.trained[node] : null;
    this.predictors[node] = learner.open(trained ?? learner.learn(node, until));
    this.expires[node] = expires;
  }

  private forgetAbsent(): void {
    this.holders = this.holders.filter((node) => {
      if (this.view.nodes.isPresent(node)) return true;
      this.predictors[node] = undefined;
      this.expires[node] = -Infinity;
      return false;
    });
    this.tidyAt = Math.max(this.tidyAt, 2 * this.holders.length);
  }
}
