/**
 * When predictors learn. The papers learn once, from weeks of training. A vehicle that appears later, or a run with
 * little training, has no such history: it learns from what it has, and again each time that this has doubled.
 */
import type { Controller, View } from '../../../plugin/index.js';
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

/** What learning needs of a strategy's context. */
export interface Learning {
  readonly view: View;
  readonly control: Pick<Controller, 'after'>;
}

/** Calls `action` now, and at each later lesson of what has been there from the start. All runs have those alike. */
function atEachLesson({ view, control }: Learning, action: (until: number) => void): void {
  function give({ until, expires }: Lesson): void {
    action(until);
    if (expires < Infinity)
      control.after(Math.max(0, expires - view.now), () => give(lessonAt(view.start, view.trainingEnd, expires)));
  }
  give(lessonAt(view.start, view.trainingEnd, view.now));
}

/** Plain data that is learnt from the movement of all the vehicles. Make it when training ends. */
export class Learnt<T> {
  private readonly lessons = new Map<number, T>();
  private readonly view: View;
  private latest: T | undefined;
  private expires = -Infinity;

  /** Runs share the lessons under `name` and `inputs`, as for `View.shared`. */
  constructor(
    learning: Learning,
    name: string,
    inputs: unknown,
    private readonly learn: (until: number) => T,
  ) {
    const view = (this.view = learning.view);
    atEachLesson(learning, (until) =>
      this.lessons.set(
        until,
        view.shared(name, inputs, () => learn(until)),
      ),
    );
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
    return this.latest as T;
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
  private readonly view: View;
  /** The models that runs share: those of the nodes that were present, and had a lesson, at `until`. */
  private common: { readonly until: number; readonly models: readonly (Model | null)[] } | undefined;
  /** The nodes that have a predictor, and how many there may be before those that have left lose theirs. */
  private holders: number[] = [];
  private tidyAt = 4096;

  constructor(
    learning: Learning,
    private readonly learner: Learner<Model, Predictor>,
  ) {
    const view = (this.view = learning.view);
    this.predictors = new Array<undefined>(view.nodes.count).fill(undefined);
    this.expires = new Float64Array(view.nodes.count).fill(-Infinity);
    atEachLesson(learning, (until) => {
      const isDue = (node: number): boolean =>
        view.nodes.isPresent(node) && !view.nodes.isRoadside(node) && this.lessonOf(node).until === until;
      const models = view.shared(learner.name, learner.inputs, () =>
        this.predictors.map((_, node) => (isDue(node) ? learner.learn(node, until) : null)),
      );
      this.common = { until, models };
    });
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
    const { common, learner } = this;
    if (this.holders.length >= this.tidyAt) this.forgetAbsent();
    if (this.predictors[node] === undefined) this.holders.push(node);
    const { until, expires } = this.lessonOf(node);
    const trained = until === common?.until ? common.models[node] : null;
    this.predictors[node] = learner.open(trained ?? learner.learn(node, until));
    this.expires[node] = expires;
  }

  private lessonOf(node: number): Lesson {
    const { view } = this;
    return lessonAt(Math.min(firstSeen(view, node), view.now), view.trainingEnd, view.now);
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
