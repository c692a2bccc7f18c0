// Delay equations against dopri and deSolve, each at the loosest tolerance that gives equal error.
import { createRequire } from "node:module";
import { resolve } from "node:path";
import { run } from "../../build/site/poplab.mjs";
import {
  delayProblems,
  errorOf,
  referenceOf,
  scenarioOf,
  timesOf,
  tolerances,
} from "./delay_problems.js";
import { ask, heading, race, ratioRow, runNatively, timed } from "./timing.js";

const { integrateDDE } = createRequire(resolve("build/peers/package.json"))("dopri");

const REPLICATES = 10_000;
/** The peers solve one replicate after another, so a part of their loop is timed and scaled up. */
const TIMED_IN_DOPRI = 500;
const TIMED_IN_R = 12;

function solveWithDopri(problem, p, tolerance, times) {
  const rates = (t, y, dy, solution) => problem.rates(p, y, solution(t - p.tau), dy);
  // Told of the first kinks, and kept from stepping past its own history, as its manual advises.
  const tcrit = [1, 2, 3, 4].map((k) => k * p.tau);
  const control = { rtol: tolerance, atol: tolerance / 1000, tcrit, stepSizeMax: p.tau };
  const start = Object.values(problem.start);
  const solution = integrateDDE(rates, start, 0, problem.end, {
    ...control,
    maxSteps: 1e6,
    stepSizeMinAllow: true,
  });
  return solution(times).map((y) => y[0]);
}

async function loosest(errorAt, bound) {
  for (const tolerance of tolerances) if ((await errorAt(tolerance)) <= bound) return tolerance;
  throw new Error(`No tolerance gives an error of ${bound}.`);
}

export async function oneDelayEquation() {
  heading(
    "One delay equation to 1e-6, WebAssembly",
    "Equation",
    "dopri",
    "poplab",
    "Ratio",
    "Required",
  );
  for (const problem of delayProblems) {
    const { parameters } = problem;
    const times = timesOf(problem);
    const references = [referenceOf(problem, parameters)];
    const peer = (tolerance) => solveWithDopri(problem, parameters, tolerance, times);
    const own = async (tolerance) =>
      Object.values((await run(scenarioOf(problem, { type: "solve", tolerance }))).series)[0];
    const contenders = [];
    for (const solve of [peer, own]) {
      const tolerance = await loosest(async (at) => errorOf([await solve(at)], references), 1e-6);
      contenders.push(timed(() => solve(tolerance)));
    }
    ratioRow([problem.name], await race(contenders), 3);
  }
}

const lawOf = (value) => ({ distribution: "uniform", min: 0.9 * value, max: 1.1 * value });

/** poplab's Monte Carlo of a problem, with the inputs and the error of the paths that it returns. */
async function monteCarloOf(problem) {
  const laws = problem.random.map((name) => [name, lawOf(problem.parameters[name])]);
  const analysis = { type: "random", replicates: REPLICATES };
  const scenario = scenarioOf(problem, analysis, Object.fromEntries(laws));
  const { paths } = (await run(scenario)).monte_carlo;
  const sets = paths.map(() => ({ ...problem.parameters }));
  // A draw depends only on the seed and the parameter's name, so a formula shows it.
  for (const [name, law] of laws) {
    const shown = await run({ model: `y = ${name}`, parameters: { [name]: law }, analysis });
    for (const [i, [value]] of shown.monte_carlo.paths.entries()) sets[i][name] = value;
  }
  const references = sets.map((p) => referenceOf(problem, p));
  return { scenario, sets, references, error: errorOf(paths, references) };
}

function draw(problem) {
  const p = { ...problem.parameters };
  for (const name of problem.random) p[name] *= 0.9 + 0.2 * Math.random();
  return p;
}

export async function manyDelaysInWebAssembly() {
  heading(
    "10,000 delay solutions, WebAssembly",
    "Equation",
    "Error",
    "dopri",
    "poplab",
    "Ratio",
    "Required",
  );
  for (const problem of delayProblems) {
    const { scenario, sets, references, error } = await monteCarloOf(problem);
    const times = timesOf(problem);
    const pathsAt = (tolerance) => sets.map((p) => solveWithDopri(problem, p, tolerance, times));
    const tolerance = await loosest((at) => errorOf(pathsAt(at), references), error);
    const loop = timed(() => {
      const sums = new Float64Array(times.length);
      for (let i = 0; i < TIMED_IN_DOPRI; i++) {
        solveWithDopri(problem, draw(problem), tolerance, times).forEach((x, k) => (sums[k] += x));
      }
    });
    const peer = async () => ((await loop()) * REPLICATES) / TIMED_IN_DOPRI;
    ratioRow(
      [problem.name, error.toExponential(0)],
      await race([peer, timed(() => run(scenario))]),
      10,
    );
  }
}

function solveInR(problem, sets, tolerance) {
  const list = (p) => `list(${Object.entries(p).map((pair) => pair.join(" = "))})`;
  const program = `rates <- function(p, y, past) ${problem.inR}
    sets <- list(${sets.map(list)}); start <- c(${Object.values(problem.start)})
    times <- c(${timesOf(problem)}); tolerance <- ${tolerance}`;
  return ask("Rscript", ["tests/bench/peers/desolve.R"], program);
}

export async function manyDelaysNatively() {
  heading(
    "10,000 delay solutions, native",
    "Equation",
    "Error",
    "deSolve",
    "poplab",
    "Ratio",
    "Required",
  );
  for (const problem of delayProblems) {
    const { scenario, sets, references, error } = await monteCarloOf(problem);
    // R is slow to start, so this search halves its range.
    let [loose, tight] = [0, tolerances.length - 1];
    while (tight - loose > 1) {
      const middle = (loose + tight) >> 1;
      const { paths } = solveInR(problem, sets, tolerances[middle]);
      [loose, tight] = errorOf(paths, references) <= error ? [loose, middle] : [middle, tight];
    }
    const peer = () => {
      const drawn = Array.from({ length: TIMED_IN_R }, () => draw(problem));
      return (solveInR(problem, drawn, tolerances[tight]).milliseconds * REPLICATES) / TIMED_IN_R;
    };
    const times = await race([peer, timed(() => runNatively(scenario))]);
    ratioRow([problem.name, error.toExponential(0)], times, 100);
  }
}
