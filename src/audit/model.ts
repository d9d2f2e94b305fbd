/** A paper as its `configs/papers/NAME/paper.json` describes it: the scenario, the figures and the claims. */

export type Label = string | number;

export type Assignments = Readonly<Record<string, Label>>;

/** Something that a figure varies. Those named `strategy` and `replacement` have schemes as their values. */
export interface Dimension {
  readonly name: string;
  readonly title: string;
  readonly values: readonly Label[];
  /** The setting that takes each value, followed by `suffix`. */
  readonly key?: string;
  readonly suffix?: string;
  /** Other settings that go with a value. */
  readonly sets?: Readonly<Record<string, Assignments>>;
  /** In place of `sets`, where the user gives a trace. */
  readonly traceSets?: Readonly<Record<string, Assignments>>;
  /** Its values are like draws of generated traffic, so a sample lets the first stand for all. */
  readonly isRepeat?: boolean;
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
  /** Controls that it leaves out. */
  readonly without?: readonly string[];
  /** For the caption. */
  readonly remark?: string;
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
  /** What must happen in a scenario for it to be put to the test. */
  readonly needs?: 'full caches' | 'moving relays';
}

interface DirectedClaim extends ClaimBase {
  /** Its direction as a clause, without any size. */
  readonly says: string;
}

export interface ValueClaim extends ClaimBase {
  readonly kind: 'value';
  /** Takes the best cell in place of the mean. */
  readonly largest?: boolean;
}

/** The metric of `subject` relative to each of `against`, which are values of the dimension `along`. */
export interface GainClaim extends DirectedClaim {
  readonly kind: 'gain';
  readonly along: string;
  readonly subject: Label;
  readonly against: readonly Label[];
  /** Takes the comparison that goes furthest in the published direction, in place of the mean. */
  readonly largest?: boolean;
}

/** Each value in a rank has a higher metric than each in the next. */
export interface OrderClaim extends DirectedClaim {
  readonly kind: 'order';
  readonly along: string;
  readonly ranks: readonly (readonly Label[])[];
}

/** Along the figure's x axis. */
export interface TrendClaim extends DirectedClaim {
  readonly kind: 'trend';
  readonly direction: 'rises' | 'falls';
  /** Fits the line to the logarithm of x, as the figure draws it. */
  readonly logarithmic?: boolean;
}

export type Claim = ValueClaim | GainClaim | OrderClaim | TrendClaim;

export function isAlong(claim: Claim, dimension: string): boolean {
  return 'along' in claim && claim.along === dimension;
}

/** A scheme that is run beside a paper's rivals, and decides no order. */
export interface Control {
  readonly strategy: string;
  readonly replacement?: string;
  /** The plug-in, in the paper's folder, for a strategy that is not built in. */
  readonly file?: string;
}

/** What one way of filling a gap changes. */
export interface Option {
  readonly label?: string;
  /** In place of a label. An end such as `25%` is a share of the measured time. */
  readonly range?: { readonly from: Label; readonly to: Label; readonly log?: boolean; readonly whole?: boolean };
  /** In a value, `{}` stands for what was drawn, and `{*4}` for four times that. */
  readonly set?: Assignments;
  readonly reading?: string;
  /** Changes for single strategies, which go over those of a figure. */
  readonly schemes?: Readonly<Record<string, { readonly set?: Assignments; readonly replacement?: string }>>;
  /** Metrics to judge in place of others. */
  readonly metrics?: Readonly<Record<string, string>>;
}

/** Something that a paper leaves open, as its `gaps.json` describes it. */
export interface PaperGap {
  readonly name: string;
  readonly why: string;
  readonly options: readonly Option[];
}

export interface Paper {
  readonly name: string;
  readonly title: string;
  readonly citation: string;
  /** What limits the comparison with it. */
  readonly limits: string;
  /** Files, from the paper's folder. They layer in this order: `settings`, a reading, `sampled`, `withTrace`, `quick`. */
  readonly settings: readonly string[];
  /** The first is the primary one. */
  readonly readings: Readonly<Record<string, readonly string[]>>;
  readonly quick: string;
  /** Shortens the scenario for the samples. */
  readonly sampled?: string;
  /** Goes with a `Trace.file` of the user's. */
  readonly withTrace?: string;
  /** The key that takes the value of `Trace.range` where the traffic is generated. */
  readonly rangeKey?: string;
  /** Whether its own trace can be had, so that its absolute values can be tested. */
  readonly hasPublicTrace?: boolean;
  readonly seeds: number;
  readonly controls: readonly Control[];
  readonly gaps: readonly PaperGap[];
  readonly figures: Readonly<Record<string, PaperFigure>>;
  readonly claims: readonly Claim[];
}
