// How time and memory grow with the work, and time shrinks with threads.
import { run } from "../../build/site/poplab.mjs";
import { ask, heading, race, ratioRow, row, runNatively, short, timed } from "./timing.js";

const delays = ({ replicates = 2000, points = 201, end = 50 }) => ({
  model: "N' = r*N*(1 - N(t - tau))",
  parameters: { r: { distribution: "uniform", min: 1.6, max: 2 }, tau: 1, N0: 0.1 },
  time: { end, points },
  analysis: { type: "random", replicates },
});

const noise = ({ replicates = 10_000, points = 201, end = 50 }) => ({
  model: "logistic",
  parameters: { r: 0.5, K: 100, sigma: 0.4, N0: 50 },
  time: { end, points },
  analysis: { type: "noise", replicates, step: 0.025 },
});

const kinds = { "Random delays": delays, "Noisy paths": noise };

export const longWork = {
  "Random delays": delays({ replicates: 40_000 }),
  "Noisy paths": noise({ replicates: 200_000 }),
};

export async function twoThreads() {
  heading("Two threads, native", "Work", "One", "Two", "Ratio", "Required");
  for (const [name, scenario] of Object.entries(longWork)) {
    const on = (threads) => timed(() => runNatively(scenario, threads));
    ratioRow([name], await race([on(1), on(2)]), 1.7);
  }
}

export async function tenTimesTheWork() {
  heading(
    "Ten times the work, WebAssembly",
    "Work",
    "Ten times the",
    "Before",
    "After",
    "Ratio",
    "Bound",
  );
  for (const [name, make] of Object.entries(kinds)) {
    const replicates = 10 * make({}).analysis.replicates;
    const changes = {
      replicates: { replicates },
      "output times": { points: 2001 },
      horizon: { end: 500 },
    };
    for (const [what, change] of Object.entries(changes)) {
      const [before, after] = await race(
        [{}, change].map((each) => timed(() => run(make(each)))),
        1,
      );
      const times = [`${short(before)} ms`, `${short(after)} ms`, short(after / before)];
      // A tenth is allowed for the clock.
      row(after / before <= 11, name, what, ...times, 11);
    }
  }
  // The quantiles' windows reach their full size at some 100,000 replicates.
  heading("Memory, WebAssembly", "Work", "200,000 replicates", "2,000,000 replicates");
  for (const [name, make] of Object.entries(kinds)) {
    const [few, many] = [200_000, 2_000_000].map((replicates) =>
      ask(process.execPath, ["tests/bench/memory.js"], [make({ replicates, end: 2 })]),
    );
    row(many <= 1.25 * few, name, `${few} MB`, `${many} MB`);
  }
}
