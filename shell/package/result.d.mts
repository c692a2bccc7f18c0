// What poplab answers. The manual's page on each analysis says what the keys mean.
import type { Bound, Parameter } from "./scenario.mjs";

/** A number, an infinity, or `null` for one that does not exist. */
export type Value = Bound | null;

/** A warning, or the content of a refusal. `code` is stable; `message` is in English. */
export interface Message {
  code: string;
  message: string;
  arguments: Record<string, string | number | null>;
}

export interface Interval<T = Value> {
  lower: T;
  upper: T;
}

export interface DataError {
  mean_relative: Value;
  max_relative: Value;
  rss: Value;
}

interface Answer<Type> {
  version: 1;
  analysis: Type;
  warnings: Message[];
}

interface AnswerOverTime<Type> extends Answer<Type> {
  /** Lists run parallel to it. */
  t: number[];
  data_error?: DataError;
}

export interface SolveResult extends AnswerOverTime<"solve"> {
  /** For each variable and helper. */
  series: Record<string, Value[]>;
  inflection: { t: number; value: Value } | null;
  /** The first local maximum after the start. */
  peak: { t: number; value: Value } | null;
  /** With a `target`: when it is first reached. */
  target_time?: Value;
  /** With a fixed-step method: the reported quantity from the adaptive solver. */
  accurate?: Value[];
  /** With a fixed-step method: the steps themselves, or one in `every` where they are very many. */
  steps?: { every: number; t: number[]; series: Record<string, Value[]>; accurate: Value[] };
}

export interface Equilibrium {
  state: Record<string, number>;
  stability: "stable" | "unstable" | "semistable" | "neutral" | null;
  /** A difference equation has `multipliers` in their place. */
  roots: [re: Value, im: Value][];
  multipliers?: [re: Value, im: Value][];
  /** Without delay: row by row. */
  jacobian?: Value[][];
  /** Without delay, and with two variables or more. */
  kind?: "saddle" | "centre" | "focus" | "node";
  critical_delay: Value;
  oscillation_delay: Value;
}

export interface StabilityResult extends Answer<"stability"> {
  equilibria: Equilibrium[];
  range: Record<string, [low: Value, high: Value]>;
  /** Sums of the variables that never change. The equilibria are those with the start's totals. */
  totals?: { weights: Record<string, number>; value: Value }[];
  /** The parameter that `critical_delay` and `oscillation_delay` are values of. */
  delay?: string;
  cycle: Interval | null;
  /** Of a difference equation: where the start leads. With no period, `sample` has late values. */
  orbit?: {
    period: number | null;
    values: Value[] | null;
    sample?: Value[];
    lyapunov: Value;
  } | null;
  t?: number[];
  series?: Record<string, Value[]>;
  past?: { term: string; variable: string; values: Value[] };
  paths?: Value[][];
}

interface Curves {
  pdf: Value[];
  cdf: Value[];
}

export interface EventLaw extends Interval, Curves {
  probability: Value;
  mean: Value;
  sd: Value;
}

export interface Law extends Interval<Value[]> {
  mean: Value[];
  variance: Value[];
  median: Value[];
  moments: Record<string, Value[]>;
  density: ({ t: number; x: number[] } & Curves) | null;
  inflection_time: EventLaw | null;
  target_time: EventLaw | null;
  snapshots: { t: number; x: Value[]; pdf: Value[] }[];
}

export interface SampledLaw extends Law {
  standard_error: Value[];
  replicates: number;
}

export interface RandomResult extends AnswerOverTime<"random"> {
  /** The solution at the mean inputs. */
  simplified: Value[];
  inputs: Record<string, { mean: Value; sd: Value; entropy: Value }>;
  exact: Law | null;
  monte_carlo: (SampledLaw & { paths: Value[][] }) | null;
}

export interface Cut<T = Value[]> extends Interval<T> {
  level: number;
}

export interface Outline extends Interval<Value[]> {
  level: number[];
}

interface FuzzySnapshot {
  t: number;
  outline: Outline;
  inner_outline?: Outline;
}

export interface FuzzyResult extends AnswerOverTime<"fuzzy"> {
  cuts: Cut[];
  centroid: Value[];
  inner_cuts?: Cut[];
  centroid_interval?: Interval<Value[]>;
  membership?: FuzzySnapshot & { x: Value[]; grade: Value[]; inner_grade?: Value[] };
  snapshots: FuzzySnapshot[];
  stability: {
    stable: Value;
    unstable: Value;
    cuts: Cut<Value>[];
    outline: Outline;
    roots: { grade: Value[]; re: Value[]; im: Value[] };
  } | null;
}

export interface Boundary {
  value: Value;
  attracting: boolean;
  attainable: boolean;
  reflecting: boolean;
}

export interface StationaryLaw extends Interval {
  mean: Value;
  variance: Value;
  mode: Value;
  median: Value;
  pdf: Value[] | null;
  curve: { x: Value[]; pdf: Value[] };
}

export interface NoiseResult extends AnswerOverTime<"noise"> {
  paths: Value[][];
  step: Value;
  exact: Law | null;
  monte_carlo: SampledLaw | null;
  boundaries: Interval<Boundary> | null;
  extinction_probability: Value;
  stationary: StationaryLaw | null;
  densities: { x: Value[]; scale: Value[]; speed: Value[] } | null;
}

export interface PassageLaw extends Curves {
  probability: Value;
  probability_upper_first: Value;
  mean: Value;
  sd: Value;
  median: Value;
}

export interface PassageResult extends AnswerOverTime<"passage"> {
  exact: PassageLaw | null;
  monte_carlo: (PassageLaw & { replicates: number }) | null;
  step: Value;
  paths: Value[][];
  band: (Interval<Value[]> & { median: Value[] }) | null;
}

interface Fit<Method, Parameters = Record<string, Value>> extends Answer<"fit"> {
  method: Method;
  parameters: Parameters;
  /** In order of time. */
  data: { t: number[]; values: number[] };
}

type Forecast = { t: number[]; value: Value[] } & Interval<Value[] | null>;

interface FittedCurve {
  /** At the data's times, in ascending order. */
  fitted: Value[];
  data_error: DataError;
  /** It has `round`, the same at round times, unless the scenario chose the times or their number. */
  forecast: (Forecast & { round?: Forecast }) | null;
}

interface Precision {
  standard_errors: Record<string, Value>;
  intervals: Record<string, Interval | null>;
  aicc: Value;
}

export interface LeastSquaresResult extends Fit<"least-squares">, FittedCurve, Precision {
  rss: Value;
}

export interface GlobalResult
  extends Fit<"global", { X1: Value; X2: Value; coefficients: Value[] }>, FittedCurve {
  error_percent: Value;
  budget: Value;
  region?: ({ X1: Value[] } & Interval<Value[]>)[];
}

export interface PerCapitaResult extends Fit<"per-capita">, FittedCurve {
  r_squared: Value;
  regression: {
    values: Value[];
    rates: Value[];
    line: { values: Value[]; rates: Value[] };
    estimated: string[];
  };
  scan: { alphas: number[]; r_squared: Value[] } | null;
}

export interface DiffusionResult extends Fit<"diffusion">, Precision {
  log_likelihood: Value;
  log_growth: {
    mean: Value;
    variance: Value;
    mean_interval: Interval | null;
    variance_interval: Interval | null;
  } | null;
  one_step: { t: number[]; median: Value[]; score: Value[] } & Interval<Value[] | null>;
}

export type SingleResult =
  | SolveResult
  | StabilityResult
  | RandomResult
  | FuzzyResult
  | NoiseResult
  | PassageResult
  | LeastSquaresResult
  | GlobalResult
  | PerCapitaResult
  | DiffusionResult;

export interface SweepResult<Each extends SingleResult = SingleResult> extends Answer<
  Each["analysis"]
> {
  sweep: { over: string; values: (Parameter | string)[] };
  results: (Each | { refused: string })[];
  /** Parallel to `results`, if any is refused. */
  refusals?: (Message | null)[];
}

export type Result = SingleResult | SweepResult;

export interface Series {
  /** Ascending. */
  t: number[];
  values: number[];
  warnings: Message[];
}
