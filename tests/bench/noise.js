// Noisy paths against NumPy, and the exact law of a passage against poplab's own Monte Carlo.
import { run } from "../../build/site/poplab.mjs";
import { ask, heading, median, race, ratioRow, runNatively, timed } from "./timing.js";

const ENSEMBLE = { replicates: 10_000, step: 0.005, end: 20, points: 21 };

const problems = [
  {
    name: "Logistic",
    model: "dx = r*x*(1 - x/K)*dt + s*x*dW",
    parameters: { r: 0.5, K: 100, s: 0.4, x0: 50 },
    inNumPy: "x + r*x*(1 - x/K)*dt + s*x*dW",
    lower: 30,
  },
  {
    name: "Gompertz",
    model: "dx = r*x*log(K/x)*dt + s*x*dW",
    parameters: { r: 0.5, K: 100, s: 0.4, x0: 50 },
    inNumPy: "x + r*x*log(K/x)*dt + s*x*dW",
    lower: 30,
  },
  {
    name: "Logistic with demographic noise",
    model: "dx = r*x*(1 - x/K)*dt + s*sqrt(x)*dW",
    parameters: { r: 0.5, K: 100, s: 2, x0: 50 },
    inNumPy: "maximum(x + r*x*(1 - x/K)*dt + s*sqrt(x)*dW, 0)",
    lower: 40,
  },
  {
    name: "Double well",
    model: "dx = (a*x - x^3)*dt + s*dW",
    parameters: { a: 1, s: 0.7, x0: 1 },
    inNumPy: "x + (a*x - x*x*x)*dt + s*dW",
    lower: 0,
  },
];

async function noisyPaths(title, runOwn, required) {
  heading(title, "Equation", "NumPy", "poplab", "Ratio", "Required");
  for (const problem of problems) {
    const { replicates, step, end, points } = ENSEMBLE;
    const { model, parameters } = problem;
    const analysis = { type: "noise", replicates, step };
    const scenario = { model, parameters, time: { end, points }, analysis };
    const numPy = () =>
      ask("/usr/bin/python3", ["tests/bench/peers/euler_maruyama.py"], { ...problem, ...ENSEMBLE });
    const { mean, variance } = numPy();
    const gap = (await runOwn(scenario)).monte_carlo.mean.at(-1) - mean;
    if (!(Math.abs(gap) < 5 * Math.sqrt((2 * variance) / replicates)))
      throw new Error(`The means of ${problem.name} differ by ${gap}.`);
    const times = await race([() => numPy().milliseconds, timed(() => runOwn(scenario))]);
    ratioRow([problem.name], times, required);
  }
}

export const noisyPathsInWebAssembly = () =>
  noisyPaths("10,000 noisy paths of 4,000 steps, WebAssembly", run, 2);
export const noisyPathsNatively = () =>
  noisyPaths("10,000 noisy paths of 4,000 steps, native", runNatively, 5);

/** The median over the times, since smoothing keeps a sharp peak off by more at any sample size. */
const densityError = ({ exact, monte_carlo }) =>
  median(exact.pdf.map((value, k) => Math.abs(monte_carlo.pdf[k] - value) / (value || 1)));

export async function passageDensity() {
  heading(
    "The density of a passage time, WebAssembly",
    "Equation",
    "Replicates for 1%",
    "Monte Carlo",
    "Exact",
    "Ratio",
    "Required",
  );
  // The other two would take minutes to simulate.
  for (const { name, model, parameters, lower } of problems.slice(0, 2)) {
    const passage = (replicates) =>
      run({
        model,
        parameters,
        time: { end: 20 },
        analysis: { type: "passage", lower, replicates },
      });
    let replicates = 12_500;
    while (densityError(await passage(replicates)) > 0.01) {
      replicates *= 2;
      if (replicates > 1e7) throw new Error(`The simulation of ${name} does not converge.`);
    }
    const times = await race([timed(() => passage(replicates)), timed(() => passage(0))], 1);
    ratioRow([name, replicates.toLocaleString("en")], times, 100);
  }
}
