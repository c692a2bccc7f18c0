// The types of a scenario as release 0.1.0 had them, which programs have been written against.

/** JSON has no infinity. `run` also takes JavaScript's own. */
export type Bound = number | "-Infinity" | "Infinity";
export type Range = readonly [low: Bound, high: Bound];
export type Numbers = readonly number[] | Float64Array;
/** A string, or strings by language, as `{ en, pt }`. */
export type Text = string | Record<string, string>;

/** `cv` is `sd` divided by the mean. */
type Spread = { cv: number; sd?: never } | { sd: number; cv?: never };

export type RandomLaw = {
  /** Cuts the law and renormalises it. The mean and spread describe it before the cut. */
  truncate?: Range;
} & (
  | ({
      distribution: "uniform" | "normal" | "gamma" | "weibull" | "lognormal";
      mean: number;
    } & Spread)
  | { distribution: "uniform"; min: number; max: number }
  | { distribution: "exponential"; mean: number }
  | ({ distribution: "maximum-entropy"; support?: Range; mean?: number } & Partial<Spread>)
);

export type FuzzyShape =
  | { fuzzy: "triangular"; points: readonly [number, number, number] }
  | { fuzzy: "trapezoidal"; points: readonly [number, number, number, number] }
  | { fuzzy: "gaussian"; center: number; width: number; radius?: number };
export type FuzzyNumber = FuzzyShape | { fuzzy: "type-2"; inner: FuzzyShape; outer: FuzzyShape };

export type Parameter = number | RandomLaw | FuzzyNumber;

/** The output times: `points` of them (default 201) up to `end`, or those listed in `at`. */
export type Time = { start?: number } & (
  { end?: number; points?: number; at?: never } | { at: Numbers; end?: never; points?: never }
);

/** What settles the doubts that a table leaves. A column goes by its name, or its place from 1. */
export interface TableOptions {
  sheet?: string | number;
  time?: string | number;
  value?: string | number;
  /** Keeps the rows with these texts in these columns. */
  where?: Record<string, string | number>;
  dates?: "dmy" | "mdy";
  decimal?: "." | ",";
}

/** Only the command line reads `file`. For `run`, take `t` and `values` from `readTable`. */
export type Data = { t: Numbers; values: Numbers } | ({ file: string } & TableOptions);

interface CommonOptions {
  /** The variable or helper that is reported on. The default is the first. */
  variable?: string;
  /** The probability between `lower` and `upper`. The default is 0.95. */
  level?: number;
}

interface SimulationOptions extends CommonOptions {
  /** 0 skips Monte Carlo. The default is 10,000, and 0 for a passage. */
  replicates?: number;
  seed?: number;
}

interface PathOptions extends SimulationOptions {
  /** The longest step. By default its bias is below the sampling error. */
  step?: number;
  /** How many to return. The default is 10. */
  paths?: number;
}

export interface SolveAnalysis extends CommonOptions {
  type?: "solve";
  /** The relative error of each step. The default is 1e-8. */
  tolerance?: number;
  /** A textbook method with equal steps, in place of the adaptive one. */
  method?: "euler" | "heun" | "rk3" | "rk4";
  step?: number;
}

export interface StabilityAnalysis extends CommonOptions {
  type: "stability";
  /** Where to look for equilibria, by variable. */
  range?: Record<string, Range>;
  /** How many characteristic roots to list. The default is 4. */
  roots?: number;
}

export interface RandomAnalysis extends SimulationOptions {
  type: "random";
  /** A level whose first crossing is timed. */
  target?: number;
  /** Orders of raw moments. */
  moments?: Numbers;
  density?: { t?: number; x: Numbers };
}

export interface FuzzyAnalysis extends CommonOptions {
  type: "fuzzy";
  /** The cuts wanted. The default is 0, 0.1, ..., 1. */
  levels?: Numbers;
  membership?: { t?: number; x?: Numbers };
}

export interface NoiseAnalysis extends PathOptions {
  type: "noise";
  density?: { t: number; x: Numbers };
}

/** Needs one threshold or both. */
export interface PassageAnalysis extends PathOptions {
  type: "passage";
  lower?: number;
  upper?: number;
}

interface ModelFit extends CommonOptions {
  type: "fit";
  /** Parameters to estimate although they have a value, which becomes a first guess. */
  free?: readonly string[];
}

export interface LeastSquaresFit extends ModelFit {
  method?: "least-squares";
  errors?: "additive" | "relative";
}

export interface GlobalFit extends CommonOptions {
  type: "fit";
  method: "global";
  ceiling_limit?: number;
  /** In per cent. */
  budget?: number;
}

export interface PerCapitaFit extends ModelFit {
  method: "per-capita";
  alphas?: { from?: number; to?: number; step?: number };
}

export interface DiffusionFit extends ModelFit {
  method: "diffusion";
}

export type Analysis =
  | SolveAnalysis
  | StabilityAnalysis
  | RandomAnalysis
  | FuzzyAnalysis
  | NoiseAnalysis
  | PassageAnalysis
  | LeastSquaresFit
  | GlobalFit
  | PerCapitaFit
  | DiffusionFit;

export type Sweep = {
  /** A parameter's name, `model`, `calculus` or `method`. */
  over: string;
} & (
  | { values: readonly (Parameter | string)[] | Float64Array }
  | { from: number; to: number; points: number; scale?: "linear" | "log" }
);

/** How the page shows a scenario. It never affects a result. */
export interface View {
  figure?: string;
  labels?: { t?: Text; y?: Text };
  sliders?: Record<string, readonly [low: number, high: number]>;
  estimates?: readonly string[];
  moment?: number;
  panels?: readonly { scale?: "linear" | "log"; toggled?: Numbers; x?: Numbers; y?: Numbers }[];
}

/** All of a scenario but its question. */
export interface Setting {
  $schema?: string;
  version?: 1;
  title?: Text;
  notes?: Text;
  /** `malthus`, `logistic`, `gompertz`, `montroll`, `allee`, or equations. */
  model?: string;
  calculus?: "ito" | "stratonovich";
  /** By name. The initial value of `N` is `N0`. */
  parameters?: Record<string, Parameter>;
  /** Parameters whose random laws are cut at 0, and whose estimates stay above it. */
  positive?: readonly string[];
  time?: Time;
  data?: Data;
  view?: View;
}

export interface Scenario extends Setting {
  analysis?: Analysis;
  sweep?: Sweep;
}
