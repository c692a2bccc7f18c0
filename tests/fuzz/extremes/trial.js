import { runCapped } from "../../support/capped.js";
import { Chance } from "../../support/chance.js";
import { differences, faultsOf, isWarned } from "./faults.js";
import { extremeScenario, KIND_NAMES, ordinaryScenario, rescaled } from "./scenarios.js";

/** Powers of ten by which a change of units may multiply sizes, and times. */
const SIZES = [-60, -20, -9, -3, 0, 3, 9, 20, 60];
const TIMES = [-30, -9, -3, 0, 3, 9, 30];

function answer(scenario, seconds) {
  const text = JSON.stringify(scenario);
  const { status, signal, stdout, stderr } = runCapped(["run", "-", "--threads=1"], text, {
    seconds,
  });
  if (status === 0) {
    const result = JSON.parse(stdout);
    return { result, faults: faultsOf(scenario, result) };
  }
  const isRefused = status === 2 && !/out of memory/.test(stderr);
  return { refusal: stderr, faults: isRefused ? [] : [`ended by ${signal ?? stderr.trim()}`] };
}

/**
 * The scenario of this seed, and its faults. Two in three have extreme numbers. The third is an
 * ordinary one in extreme units, which must give the same answer.
 */
export function trial(seed, seconds) {
  const chance = new Chance(seed);
  const kind = KIND_NAMES[seed % KIND_NAMES.length];
  if (seed % 3 !== 0) {
    const scenario = extremeScenario(chance, kind);
    return { kind, scenario, faults: answer(scenario, seconds).faults };
  }
  const ordinary = ordinaryScenario(chance, kind);
  const first = answer(ordinary, seconds);
  if (!first.result || first.faults.length > 0) return { kind, scenario: ordinary, ...first };
  // An individual is the unit of a count, and a step a difference equation's unit of time.
  const sizes = /poisson|binomial/.test(ordinary.model) ? [0] : SIZES;
  const times = /\[t\+1\]/.test(ordinary.model) ? [0] : TIMES;
  const [size, time] = [sizes, times].map((powers) => 10 ** chance.oneOf(powers));
  const scenario = rescaled(ordinary, size, time);
  const { result, refusal, faults } = answer(scenario, seconds);
  if (!result) faults.push(`in other units: ${refusal.trim()}`);
  else if (!isWarned(first.result) && !isWarned(result))
    faults.push(...differences(first.result, result, size, time));
  return { kind, scenario, faults };
}
