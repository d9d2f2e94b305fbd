/** A study, as plain data: what its `study.yaml` says, checked and with the defaults filled in. A manifest holds it so. */
import type { Drawn } from '../report/results.js';

export type Label = string | number;

/** Something that was written on a line of the study's file. */
export interface Written {
  readonly line?: number;
}

export type Assignments = Readonly<Record<string, Written & { readonly value: string }>>;

/** Files that go over a scenario, from the study's folder, and then single settings. */
export interface Layer {
  readonly inputs: readonly string[];
  readonly set: Assignments;
}

/** A strategy or a router, with the settings that are its own. */
export interface Series extends Written {
  readonly label: string;
  readonly strategy?: string;
  readonly replacement?: string;
  readonly router?: string;
  readonly set: Assignments;
  /** A dull scheme that is run beside the rivals. It decides no claim, and is drawn only in a folded copy of a figure. */
  readonly isControl: boolean;
}

/** The dimension whose values are the series' ids, which every figure has. */
export const SERIES = 'series';
/** As a dimension's key, it makes the values replacement policies. */
export const REPLACEMENT = 'replacement';

/** Something that a figure varies. */
export interface Dimension extends Written {
  readonly name: string;
  readonly label?: string;
  readonly values: readonly Label[];
  /** What each value is called in a legend. */
  readonly labels?: readonly string[];
  /** The setting that takes each value, followed by `unit`. */
  readonly key?: string;
  readonly unit: string;
  /** Other settings that go with a value. */
  readonly sets: Readonly<Record<string, Assignments>>;
  /** In place of `sets`, where the user gives a trace. */
  readonly traceSets?: Readonly<Record<string, Assignments>>;
  /** Its values are like draws of generated traffic, so a sample lets the first stand for all. */
  readonly isRepeat?: boolean;
  readonly log?: boolean;
  /** A column or a formula that stands along the x axis in place of the values. */
  readonly metric?: string;
}

/** Keeps only some values of some dimensions. */
export type Where = Readonly<Record<string, readonly Label[]>>;

/** One lettered part of a figure. */
export interface Panel extends Written {
  /** A column or a formula. */
  readonly y: string;
  readonly label?: string;
  readonly title?: string;
  readonly where: Where;
  readonly log?: boolean;
  readonly range?: readonly [number, number];
  /** The series from which paired differences are drawn, in place of the values. */
  readonly differenceFrom?: string;
  readonly intervals?: boolean;
  /** The parts of a stacked bar: a formula for each label. */
  readonly stack?: Readonly<Record<string, string>>;
}

/** A number that a paper gives for some cells of a figure. */
export interface Published {
  readonly y: string;
  readonly where: Where;
  readonly value: number;
}

/** How far two numbers may be apart: outright, or as a share of the published one. */
export interface Tolerance {
  readonly amount: number;
  readonly isShare: boolean;
}

export interface StudyFigure extends Written, Layer {
  readonly title?: string;
  /** For the caption. */
  readonly remark?: string;
  readonly kind: 'lines' | 'columns';
  readonly series: readonly string[];
  readonly controls: readonly string[];
  readonly x?: Dimension;
  /** Each of its values gets a line, or a panel. */
  readonly by?: Dimension;
  readonly across?: Dimension;
  readonly replacement?: string;
  readonly panels: readonly Panel[];
  /** More columns, which are drawn with the controls only. */
  readonly also?: readonly string[];
  readonly published: readonly Published[];
  readonly within?: Tolerance;
}

/** A claim or an anchor: a statement on the mean of `y` over the cells of a figure that `where` leaves. */
interface Statement extends Written {
  readonly id: string;
  /** In words, as a clause. */
  readonly says: string;
  readonly figure: string;
  readonly y: string;
  readonly where?: Where;
}

/** Each value in a rank has a higher `y` than each in the next. They are values of the dimension `along`. */
export interface Order {
  readonly kind: 'order';
  readonly along: string;
  readonly ranks: readonly (readonly Label[])[];
}

/** Along the figure's x axis. */
export interface Trend {
  readonly kind: 'trend';
  readonly direction: 'rises' | 'falls';
  /** Fits the line to the logarithm of x, as the figure draws it. */
  readonly logarithmic?: boolean;
}

interface ClaimBase extends Statement {
  /** What the paper reports. For a value or a gain, this is the number that is judged: `0.416`, `-41.38%`. */
  readonly published: string;
  /** What must happen in a scenario for it to be put to the test. */
  readonly needs?: 'full caches' | 'moving relays';
  /** It follows from the anchors, so a scenario that was fitted to them cannot test it. */
  readonly isFitted?: boolean;
}

export interface ValueClaim extends ClaimBase {
  readonly kind: 'value';
  /** Takes the best cell in place of the mean. */
  readonly largest?: boolean;
}

/** The `y` of `subject` relative to each of `against`, which are values of the dimension `along`. */
export interface GainClaim extends ClaimBase {
  readonly kind: 'gain';
  readonly along: string;
  readonly subject: Label;
  readonly against: readonly Label[];
  /** Takes the comparison that goes furthest in the published direction, in place of the mean. */
  readonly largest?: boolean;
}

export type OrderClaim = ClaimBase & Order;
export type TrendClaim = ClaimBase & Trend;
export type Claim = ValueClaim | GainClaim | OrderClaim | TrendClaim;

export function isAlong(statement: Claim | Anchor, dimension: string): boolean {
  return 'along' in statement && statement.along === dimension;
}

/** What a paper says of how its network behaved. With `over`, `y` is divided by that series' own. */
export type Anchor = Statement &
  (
    | { readonly kind: 'value'; readonly value: number; readonly within: Tolerance; readonly over?: string }
    | { readonly kind: 'bound'; readonly atLeast?: number; readonly atMost?: number }
    | Order
    | Trend
  );

/** An end of a range. */
export interface End {
  readonly amount: number;
  /** Makes the amount a share of the measured time, which differs between a short run and a full one. */
  readonly isOfRun?: boolean;
}

/** What one way of filling a gap changes. */
export interface Option {
  readonly label?: string;
  /** In place of a label. `unit` follows a number that is drawn from it. */
  readonly range?: {
    readonly from: End;
    readonly to: End;
    readonly unit: string;
    readonly log?: boolean;
    readonly whole?: boolean;
  };
  /** In a value, `{}` stands for what was drawn, and `{*4}` for four times that. */
  readonly set: Assignments;
  readonly reading?: string;
  /** Changes for single series, which go over those of a figure. */
  readonly series?: Readonly<Record<string, { readonly set: Assignments; readonly replacement?: string }>>;
  /** Columns to judge in place of others. */
  readonly columns?: Readonly<Record<string, string>>;
}

/** Something that a paper leaves open. */
export interface OpenValue extends Written {
  readonly name: string;
  readonly why?: string;
  /** Whether a calibration may choose it. Samples draw it either way. */
  readonly isFitted: boolean;
  readonly options: readonly Option[];
}

export const FITS = ['yes', 'roughly', 'no'] as const;
export type Fit = (typeof FITS)[number];

/** A scenario that a calibration has tried. */
export interface Candidate {
  readonly drawn: Readonly<Record<string, Drawn>>;
  readonly error: number;
  readonly fit: Fit;
}

export interface Study extends Layer {
  readonly name: string;
  /** Its `study.yaml`, from whose folder its paths lead. */
  readonly file: string;
  readonly title: string;
  readonly citation?: string;
  /** What in it is synthetic, and what else limits the comparison. */
  readonly synthetic?: string;
  readonly limits?: string;
  /** Set where the scenario only stands in for the paper's, so that absolute values cannot be tested. */
  readonly standIn?: 'always' | 'without a trace';
  /** Over `inputs` and `set` go a reading, then `sampled` or `calibration`, then `withTrace`, then `quick`. */
  readonly readings: Readonly<Record<string, Layer>>;
  readonly sampled?: Layer;
  readonly calibration: Layer & { readonly repetitions?: number };
  readonly withTrace?: Layer;
  readonly quick?: Layer;
  /** Keys that take the value of another key, whoever has set that. */
  readonly follows: Readonly<Record<string, string>>;
  /** Its repetitions: movements that each have a seed of their own, or else each of `repeat` with all `seeds`. */
  readonly movements?: number;
  readonly repeat: readonly Assignments[];
  readonly seeds: readonly number[];
  readonly series: Readonly<Record<string, Series>>;
  /** The series that the study is about. */
  readonly own: string;
  readonly figures: Readonly<Record<string, StudyFigure>>;
  readonly claims: readonly Claim[];
  readonly mainClaim?: string;
  readonly open: readonly OpenValue[];
  readonly anchors: readonly Anchor[];
  /** From the files that a calibration wrote, if they lie beside it: the best scenarios, and how many were tried. */
  readonly calibrated?: { readonly hasSettings: boolean; readonly best: readonly Candidate[]; readonly tried: number };
}

/** A study that a command takes part of, or all. */
export interface Target {
  readonly study: Study;
  /** Goes before its figures' names, where those could be another study's: `cspc/`. */
  readonly prefix: string;
  readonly figures: readonly string[];
}
