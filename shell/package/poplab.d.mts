// The types of poplab.mjs.
import type * as In from "./scenario.mjs";
import type * as Out from "./result.mjs";

export type * from "./scenario.mjs";
export type * from "./result.mjs";

/** Input that poplab will not compute with. */
export class Refusal extends Error implements Out.Message {
  private constructor();
  code: string;
  arguments: Out.Message["arguments"];
}

export interface RunOptions {
  /** How many web workers compute; 0 uses this thread, as Node always does. The result is the same. */
  workers?: number;
}

/** The two ways to ask one kind of question: once, or in a sweep. */
interface Runs<Question, Answer extends Out.SingleResult> {
  /** Answers a scenario. Rejects with a Refusal if it cannot be answered as it stands. */
  (scenario: In.Setting & Question & { sweep?: never }, options?: RunOptions): Promise<Answer>;
  /** Answers a scenario for each value of its sweep. */
  (
    scenario: In.Setting & Question & { sweep: In.Sweep },
    options?: RunOptions,
  ): Promise<Out.SweepResult<Answer>>;
}

/** Answers a scenario, given as an object or as its JSON. The result's type follows the question. */
export const run: Runs<{ analysis?: In.SolveAnalysis }, Out.SolveResult> &
  Runs<{ analysis: In.StabilityAnalysis }, Out.StabilityResult> &
  Runs<{ analysis: In.RandomAnalysis }, Out.RandomResult> &
  Runs<{ analysis: In.FuzzyAnalysis }, Out.FuzzyResult> &
  Runs<{ analysis: In.NoiseAnalysis }, Out.NoiseResult> &
  Runs<{ analysis: In.PassageAnalysis }, Out.PassageResult> &
  Runs<{ analysis: In.LeastSquaresFit }, Out.LeastSquaresResult> &
  Runs<{ analysis: In.GlobalFit }, Out.GlobalResult> &
  Runs<{ analysis: In.PerCapitaFit }, Out.PerCapitaResult> &
  Runs<{ analysis: In.DiffusionFit }, Out.DiffusionResult> &
  ((scenario: In.Scenario | string, options?: RunOptions) => Promise<Out.Result>);

/** Reads a series from the bytes of a CSV, xlsx, ods or xls file, or from text. A doubt rejects with a Refusal. */
export function readTable(
  table: Uint8Array | ArrayBuffer | string,
  options?: In.TableOptions,
): Promise<Out.Series>;
