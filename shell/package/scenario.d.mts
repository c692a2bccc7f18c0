// Made from scenario.schema.json by scripts/scenario_types.js. `./run format` makes it again.

export type Numbers = readonly number[] | Float64Array;

export type Bound = number | ("-Infinity" | "Infinity");

export type Range = readonly [Bound, Bound];

/**
 * A string, or strings by language, as {"en": ..., "pt": ...}.
 */
export type Text = string | Record<string, string>;

export type RandomLaw =
  | {
      /**
       * The family of the random law.
       */
      distribution: "uniform";
      min: number;
      max: number;
      /**
       * Cuts the law to this range and renormalises it. The mean and spread describe it before the cut.
       */
      truncate?: Range;
    }
  | {
      /**
       * The family of the random law.
       */
      distribution: "uniform";
      mean: number;
      /**
       * The standard deviation divided by the mean.
       */
      cv: number;
      sd?: never;
      /**
       * Cuts the law to this range and renormalises it. The mean and spread describe it before the cut.
       */
      truncate?: Range;
    }
  | {
      /**
       * The family of the random law.
       */
      distribution: "uniform";
      mean: number;
      cv?: never;
      /**
       * The standard deviation.
       */
      sd: number;
      /**
       * Cuts the law to this range and renormalises it. The mean and spread describe it before the cut.
       */
      truncate?: Range;
    }
  | {
      /**
       * The family of the random law.
       */
      distribution: "normal";
      mean: number;
      /**
       * The standard deviation divided by the mean.
       */
      cv: number;
      sd?: never;
      /**
       * Cuts the law to this range and renormalises it. The mean and spread describe it before the cut.
       */
      truncate?: Range;
    }
  | {
      /**
       * The family of the random law.
       */
      distribution: "normal";
      mean: number;
      cv?: never;
      /**
       * The standard deviation.
       */
      sd: number;
      /**
       * Cuts the law to this range and renormalises it. The mean and spread describe it before the cut.
       */
      truncate?: Range;
    }
  | {
      /**
       * The family of the random law.
       */
      distribution: "gamma" | "weibull" | "lognormal";
      mean: number;
      /**
       * The standard deviation divided by the mean.
       */
      cv: number;
      sd?: never;
      /**
       * Cuts the law to this range and renormalises it. The mean and spread describe it before the cut.
       */
      truncate?: Range;
    }
  | {
      /**
       * The family of the random law.
       */
      distribution: "gamma" | "weibull" | "lognormal";
      mean: number;
      cv?: never;
      /**
       * The standard deviation.
       */
      sd: number;
      /**
       * Cuts the law to this range and renormalises it. The mean and spread describe it before the cut.
       */
      truncate?: Range;
    }
  | {
      /**
       * The family of the random law.
       */
      distribution: "exponential";
      mean: number;
      /**
       * Cuts the law to this range and renormalises it. The mean and spread describe it before the cut.
       */
      truncate?: Range;
    }
  | {
      /**
       * The family of the random law.
       */
      distribution: "maximum-entropy";
      support?: Range;
      mean?: number;
      cv?: never;
      /**
       * The standard deviation.
       */
      sd?: number;
      /**
       * Cuts the law to this range and renormalises it. The mean and spread describe it before the cut.
       */
      truncate?: Range;
    }
  | {
      /**
       * The family of the random law.
       */
      distribution: "maximum-entropy";
      support?: Range;
      mean?: number;
      /**
       * The standard deviation divided by the mean.
       */
      cv?: number;
      sd?: never;
      /**
       * Cuts the law to this range and renormalises it. The mean and spread describe it before the cut.
       */
      truncate?: Range;
    };

export type FuzzyShape =
  | {
      fuzzy: "triangular";
      /**
       * In order: where the grade is 0, 1 and 0.
       */
      points: readonly [number, number, number];
    }
  | {
      fuzzy: "trapezoidal";
      /**
       * In order: where the grade is 0, 1, 1 and 0.
       */
      points: readonly [number, number, number, number];
    }
  | {
      fuzzy: "gaussian";
      center: number;
      /**
       * The bell's s, in exp(-(x - center)^2 / (2 s^2)).
       */
      width: number;
      /**
       * The grade is 0 farther than this from the center. The default is three widths.
       */
      radius?: number;
    };

export type FuzzyNumber =
  | {
      /**
       * The shape of the fuzzy number.
       */
      fuzzy: "type-2";
      inner: FuzzyShape;
      outer: FuzzyShape;
    }
  | {
      /**
       * The shape of the fuzzy number.
       */
      fuzzy: "triangular";
      /**
       * In order: where the grade is 0, 1 and 0.
       */
      points: readonly [number, number, number];
    }
  | {
      /**
       * The shape of the fuzzy number.
       */
      fuzzy: "trapezoidal";
      /**
       * In order: where the grade is 0, 1, 1 and 0.
       */
      points: readonly [number, number, number, number];
    }
  | {
      /**
       * The shape of the fuzzy number.
       */
      fuzzy: "gaussian";
      center: number;
      /**
       * The bell's s, in exp(-(x - center)^2 / (2 s^2)).
       */
      width: number;
      /**
       * The grade is 0 farther than this from the center. The default is three widths.
       */
      radius?: number;
    };

/**
 * A number, a random law or a fuzzy number.
 */
export type Parameter = number | RandomLaw | FuzzyNumber;

/**
 * The output times: up to `end`, or those listed in `at`.
 */
export type Time =
  | {
      /**
       * The default is the first datum's time, else 0.
       */
      start?: number;
      end?: number;
      /**
       * How many equally spaced times. The default is 201.
       */
      points?: number;
      at?: never;
    }
  | {
      /**
       * The default is the first datum's time, else 0.
       */
      start?: number;
      end?: never;
      points?: never;
      /**
       * Times in any order, none before the start.
       */
      at?: Numbers;
    };

/**
 * A series to compare with or to fit.
 */
export type Data =
  | {
      /**
       * A CSV, xlsx, ods or xls file, relative to the scenario's folder. Only the command line reads it.
       */
      file: string;
      /**
       * The column of times.
       */
      time?: string | number;
      /**
       * The column of values.
       */
      value?: string | number;
      /**
       * Keeps the rows with these texts in these columns.
       */
      where?: Record<string, string | number>;
      /**
       * The sheet of a workbook.
       */
      sheet?: string | number;
      /**
       * Whether the day or the month comes first.
       */
      dates?: "dmy" | "mdy";
      /**
       * The decimal mark.
       */
      decimal?: "." | ",";
    }
  | {
      /**
       * The times.
       */
      t: Numbers;
      /**
       * As many as there are times.
       */
      values: Numbers;
    };

/**
 * Repeats the analysis, for the listed `values` or from `from` to `to`.
 */
export type Sweep =
  | {
      /**
       * A parameter's name, `model`, `calculus` or `method`.
       */
      over: string;
      /**
       * Each stands in for what is swept. One that is refused does not stop the others.
       */
      values: readonly (Parameter | string)[] | Float64Array;
    }
  | {
      /**
       * A parameter's name, `model`, `calculus` or `method`.
       */
      over: string;
      from: number;
      to: number;
      /**
       * How many values.
       */
      points: number;
      /**
       * The default is "linear".
       */
      scale?: "linear" | "log";
    };

export interface Panel {
  scale?: "linear" | "log";
  /**
   * Places in the legend, from 0, of curves to hide or to reveal.
   */
  toggled?: Numbers;
  /**
   * The ends of the horizontal axis.
   */
  x?: Numbers;
  /**
   * The ends of the vertical axis.
   */
  y?: Numbers;
}

/**
 * How the page shows the scenario. It never affects a result.
 */
export interface View {
  /**
   * The figure shown first. An unknown name gives the default.
   */
  figure?: string;
  /**
   * The titles of the axes.
   */
  labels?: {
    t?: Text;
    y?: Text;
  };
  /**
   * Ranges by parameter. In an embed, only these parameters may be changed.
   */
  sliders?: Record<string, readonly [number, number]>;
  /**
   * Parameters whose laws came from one fit.
   */
  estimates?: readonly string[];
  /**
   * Where the slider under a figure starts.
   */
  moment?: number;
  /**
   * For the first figure, and then the one beside it.
   */
  panels?: readonly Panel[];
}

/**
 * What settles the doubts that a table leaves. A column goes by its name, or its place from 1.
 */
export interface TableOptions {
  /**
   * The column of times.
   */
  time?: string | number;
  /**
   * The column of values.
   */
  value?: string | number;
  /**
   * Keeps the rows with these texts in these columns.
   */
  where?: Record<string, string | number>;
  /**
   * The sheet of a workbook.
   */
  sheet?: string | number;
  /**
   * Whether the day or the month comes first.
   */
  dates?: "dmy" | "mdy";
  /**
   * The decimal mark.
   */
  decimal?: "." | ",";
}

/**
 * One solution.
 */
export interface SolveAnalysis {
  /**
   * The default is "solve".
   */
  type?: "solve";
  /**
   * The variable or helper that is reported on. The default is the first.
   */
  variable?: string;
  /**
   * The probability between `lower` and `upper`. The default is 0.95.
   */
  level?: number;
  /**
   * The relative error of each step. The default is 1e-8.
   */
  tolerance?: number;
  /**
   * A textbook method with equal steps, in place of the adaptive one.
   */
  method?: "euler" | "heun" | "rk3" | "rk4";
  /**
   * The step of that method.
   */
  step?: number;
  /**
   * Asks when the reported quantity first reaches this value.
   */
  target?: number;
}

/**
 * The law of the solution, when inputs are random.
 */
export interface RandomAnalysis {
  type: "random";
  /**
   * The variable or helper that is reported on. The default is the first.
   */
  variable?: string;
  /**
   * The probability between `lower` and `upper`. The default is 0.95.
   */
  level?: number;
  /**
   * How many to simulate; 0 skips Monte Carlo. The default is 10000.
   */
  replicates?: number;
  /**
   * The same seed gives the same draws. The default is 1.
   */
  seed?: number;
  /**
   * A level whose first crossing is timed.
   */
  target?: number;
  /**
   * Orders of raw moments.
   */
  moments?: Numbers;
  /**
   * Where the density and the distribution function are wanted.
   */
  density?: {
    /**
     * Only a plain formula may leave it out.
     */
    t?: number;
    /**
     * Values of the variable.
     */
    x: Numbers;
  };
}

/**
 * The cuts of the solution, when inputs are fuzzy.
 */
export interface FuzzyAnalysis {
  type: "fuzzy";
  /**
   * The variable or helper that is reported on. The default is the first.
   */
  variable?: string;
  /**
   * The probability between `lower` and `upper`. The default is 0.95.
   */
  level?: number;
  /**
   * The cuts wanted. The default is 0, 0.1, ..., 1.
   */
  levels?: Numbers;
  /**
   * Where grades are wanted.
   */
  membership?: {
    /**
     * The default is the last time.
     */
    t?: number;
    /**
     * By default, values that trace the whole function.
     */
    x?: Numbers;
  };
}

/**
 * Equilibria, their roots and their critical delays.
 */
export interface StabilityAnalysis {
  type: "stability";
  /**
   * The variable or helper that is reported on. The default is the first.
   */
  variable?: string;
  /**
   * The probability between `lower` and `upper`. The default is 0.95.
   */
  level?: number;
  /**
   * Where to look for equilibria, by variable.
   */
  range?: Record<string, Range>;
  /**
   * How many characteristic roots to list. The default is 4.
   */
  roots?: number;
}

/**
 * The law over time and in the long run, under noise.
 */
export interface NoiseAnalysis {
  type: "noise";
  /**
   * The variable or helper that is reported on. The default is the first.
   */
  variable?: string;
  /**
   * The probability between `lower` and `upper`. The default is 0.95.
   */
  level?: number;
  /**
   * How many to simulate; 0 skips Monte Carlo. The default is 10000.
   */
  replicates?: number;
  /**
   * The same seed gives the same draws. The default is 1.
   */
  seed?: number;
  /**
   * The longest step. By default it is chosen so that its bias is below the sampling error.
   */
  step?: number;
  /**
   * How many paths to return. The default is 10.
   */
  paths?: number;
  /**
   * Where the density and the distribution function are wanted.
   */
  density?: {
    /**
     * Only a plain formula may leave it out.
     */
    t?: number;
    /**
     * Values of the variable.
     */
    x: Numbers;
  };
}

/**
 * The time until a threshold is first reached.
 */
export interface PassageAnalysis {
  type: "passage";
  /**
   * The variable or helper that is reported on. The default is the first.
   */
  variable?: string;
  /**
   * The probability between `lower` and `upper`. The default is 0.95.
   */
  level?: number;
  /**
   * A threshold below the start.
   */
  lower?: number;
  /**
   * A threshold above the start.
   */
  upper?: number;
  /**
   * How many to simulate; 0 skips Monte Carlo. The default is 0.
   */
  replicates?: number;
  /**
   * The same seed gives the same draws. The default is 1.
   */
  seed?: number;
  /**
   * The longest step. By default it is chosen so that its bias is below the sampling error.
   */
  step?: number;
  /**
   * How many paths to return. The default is 10.
   */
  paths?: number;
}

/**
 * Estimates the parameters that have no value.
 */
export interface LeastSquaresFit {
  type: "fit";
  /**
   * The default is "least-squares".
   */
  method?: "least-squares";
  /**
   * The variable or helper that is reported on. The default is the first.
   */
  variable?: string;
  /**
   * The probability between `lower` and `upper`. The default is 0.95.
   */
  level?: number;
  /**
   * Parameters to estimate although they have a value, which becomes a first guess.
   */
  free?: readonly string[];
  /**
   * `relative` is least squares on logarithms. The default is "additive".
   */
  errors?: "additive" | "relative";
}

/**
 * Fits a floor and a ceiling, with no equation.
 */
export interface GlobalFit {
  type: "fit";
  method: "global";
  /**
   * The variable or helper that is reported on. The default is the first.
   */
  variable?: string;
  /**
   * The probability between `lower` and `upper`. The default is 0.95.
   */
  level?: number;
  /**
   * The greatest ceiling. The default is five times the last value.
   */
  ceiling_limit?: number;
  /**
   * The greatest sum of errors, in per cent, of a curve in the envelope.
   */
  budget?: number;
}

/**
 * Regresses growth per head on a power of the size.
 */
export interface PerCapitaFit {
  type: "fit";
  method: "per-capita";
  /**
   * The variable or helper that is reported on. The default is the first.
   */
  variable?: string;
  /**
   * The probability between `lower` and `upper`. The default is 0.95.
   */
  level?: number;
  /**
   * Parameters to estimate although they have a value, which becomes a first guess.
   */
  free?: readonly string[];
  /**
   * The exponents to scan.
   */
  alphas?: {
    /**
     * The default is 0.01.
     */
    from?: number;
    /**
     * The default is 2.08.
     */
    to?: number;
    /**
     * The default is 0.01.
     */
    step?: number;
  };
}

/**
 * Maximum likelihood for one variable with noise.
 */
export interface DiffusionFit {
  type: "fit";
  method: "diffusion";
  /**
   * The variable or helper that is reported on. The default is the first.
   */
  variable?: string;
  /**
   * The probability between `lower` and `upper`. The default is 0.95.
   */
  level?: number;
  /**
   * Parameters to estimate although they have a value, which becomes a first guess.
   */
  free?: readonly string[];
}

/**
 * The question, and its options.
 */
export type Analysis =
  | SolveAnalysis
  | RandomAnalysis
  | FuzzyAnalysis
  | StabilityAnalysis
  | NoiseAnalysis
  | PassageAnalysis
  | LeastSquaresFit
  | GlobalFit
  | PerCapitaFit
  | DiffusionFit;

/**
 * All of a scenario but its question.
 */
export interface Setting {
  /**
   * Where an editor finds this schema. poplab does not open it.
   */
  $schema?: string;
  /**
   * The version of the format.
   */
  version?: 1;
  title?: Text;
  notes?: Text;
  /**
   * The name of a built-in, or equations, one statement a line.
   */
  model?: string;
  /**
   * The sense of the noise terms. The default is "ito".
   */
  calculus?: "ito" | "stratonovich";
  /**
   * Values by name. The initial value of N is N0.
   */
  parameters?: Record<string, Parameter>;
  /**
   * Parameters whose random laws are cut at 0, and whose estimates stay above it.
   */
  positive?: readonly string[];
  time?: Time;
  data?: Data;
  view?: View;
}

export interface Scenario extends Setting {
  analysis?: Analysis;
  sweep?: Sweep;
}
