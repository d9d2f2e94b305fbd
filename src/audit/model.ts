/** A paper as its `configs/papers/NAME/paper.json` describes it: the scenario, the figures and the claims. */

export type Label = string | number;

/** Something that a figure varies. Those named `strategy` and `replacement` have schemes as their values. */
export interface Dimension {
  readonly name: string;
  readonly title: string;
  readonly values: readonly Label[];
  /** The setting that takes each value, followed by `suffix`. */
  readonly key?: string;
  readonly suffix?: string;
  /** Other settings that go with a value. */
  readonly sets?: Readonly<Record<string, Readonly<Record<string, Label>>>>;
  readonly scale?: 'log';
}

/** Keeps only some values of some dimensions. */
export type Where = Readonly<Record<string, readonly Label[]>>;

/** A number that a paper's text gives for part of a figure. */
export interface Mark {
  readonly metric: string;
  readonly where?: Where;
  readonly value: number;
}

/** A figure or a table. Unless a dimension says otherwise, the strategy is the one that the paper is named for. */
export interface PaperFigure {
  readonly title: string;
  readonly metrics: readonly string[];
  readonly x: Dimension;
  readonly series?: Dimension;
  readonly panel?: Dimension;
  readonly replacement?: string;
  /** Published values beyond those of the claims. */
  readonly marks?: readonly Mark[];
}

interface ClaimBase {
  readonly id: string;
  readonly figure: string;
  readonly metric: string;
  /** What is measured, in our words. */
  readonly text: string;
  /** What the paper reports. For a value or a gain, this is the number that is judged: `0.416`, `-41.38%`. */
  readonly published: string;
  /** The claim is about the mean over the cells that this leaves. */
  readonly where?: Where;
}

export interface ValueClaim extends ClaimBase {
  readonly kind: 'value';
  /** Takes the best cell in place of the mean. */
  readonly largest?: boolean;
}

/** The metric of `subject` relative to each of `against`, which are values of the dimension `along`. */
export interface GainClaim extends ClaimBase {
  readonly kind: 'gain';
  readonly along: string;
  readonly subject: Label;
  readonly against: readonly Label[];
  /** Takes the comparison that goes furthest in the published direction, in place of the mean. */
  readonly largest?: boolean;
}

/** Each value in a rank has a higher metric than each in the next. */
export interface OrderClaim extends ClaimBase {
  readonly kind: 'order';
  readonly along: string;
  readonly ranks: readonly (readonly Label[])[];
}

/** Along the figure's x axis. */
export interface TrendClaim extends ClaimBase {
  readonly kind: 'trend';
  readonly direction: 'rises' | 'falls';
}

export type Claim = ValueClaim | GainClaim | OrderClaim | TrendClaim;

export interface Paper {
  readonly name: string;
  readonly title: string;
  readonly citation: string;
  /** What limits the comparison with it. */
  readonly limits: string;
  /** Files, from the paper's folder. They layer in this order: `settings`, a reading, `quick`. */
  readonly settings: readonly string[];
  readonly readings: Readonly<Record<string, readonly string[]>>;
  readonly quick: string;
  readonly seeds: number;
  readonly figures: Readonly<Record<string, PaperFigure>>;
  readonly claims: readonly Claim[];
}
