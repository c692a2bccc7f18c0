// Times whole calls of run(), JSON included, in WebAssembly on one core.
import { run } from "../../build/site/poplab.mjs";
import { readExample } from "../support/examples.js";
import { orbitDiagram } from "./orbits.js";
import { ask, heading, race, row, short, timed } from "./timing.js";

const MOST_MEGABYTES = 100;

const spain = readExample("spain-mobile-phones");
const logistic = { ...readExample("uniform-start"), view: {} };
const simulated = (replicates, time) => ({
  ...logistic,
  time,
  analysis: { type: "random", replicates },
});

const census = readExample("us-census-models").data;
const twentyCensuses = {
  model: "logistic",
  data: { t: census.t.slice(0, 20), values: census.values.slice(0, 20) },
  time: { end: 2050 },
  analysis: { type: "fit" },
};

const noisy = (time, analysis) => ({
  model: "logistic",
  parameters: { r: 0.5, K: 100, sigma: 0.4, N0: 50 },
  time,
  analysis,
});
const extinction = { type: "passage", lower: 10 };
const thousandSteps = { replicates: 10_000, step: 0.02 };

const triangle = (...points) => ({ fuzzy: "triangular", points });
const hutchinson = (type, parameters, time) => ({
  model: "logistic",
  parameters,
  time,
  analysis: { type },
});
const narrow = {
  r: triangle(1.6, 1.8, 2),
  tau: triangle(0.9, 1, 1.1),
  K: triangle(0.9, 1, 1.1),
  N0: 0.1,
};
const wide = { r: triangle(1, 1.4, 1.7), tau: triangle(0.7, 1, 1.3), K: 10, N0: triangle(2, 3, 4) };

const cases = [
  ["Hutchinson's equation to t = 50", 1, { ...readExample("hutchinson"), time: { end: 50 } }],
  ["The Brazil band", 16, readExample("brazil-fuzzy-delay")],
  ["10,000 Spain replicates, with the exact law", 150, spain],
  ["Spain's exact law at 201 times", 16, { ...spain, analysis: { type: "random", replicates: 0 } }],
  ["1,000,000 draws for one histogram", 3000, simulated(1_000_000, { at: [10] })],
  ["50,000 paths at 800 times", 3000, simulated(50_000, { end: 40, points: 800 })],
  [
    "Stability of Hutchinson's equation, with its cycle and solution",
    5,
    hutchinson("stability", { r: 1.8, K: 1, tau: 1, N0: 0.1 }, { end: 50 }),
  ],
  [
    "Hutchinson to t = 20 with r, τ and K fuzzy by a tenth",
    1000,
    hutchinson("fuzzy", narrow, { end: 20 }),
  ],
  [
    "The same with r, τ and N0 fuzzy by about a third",
    1000,
    hutchinson("fuzzy", wide, { end: 20 }),
  ],
  ["A logistic fit to 20 points, with its band", 20, twentyCensuses],
  ["India's global model, with its envelope", 100, readExample("india-global")],
  ["The exact moments and median of a passage", 2, noisy({ at: [0] }, extinction)],
  ["Its density at 201 times", 16, noisy(undefined, extinction)],
  [
    "10,000 noisy paths of 1,000 steps, at 21 times",
    250,
    noisy({ end: 20, points: 21 }, { type: "noise", ...thousandSteps }),
  ],
  ["The same, watched for a passage", 250, noisy({ end: 20 }, { ...extinction, ...thousandSteps })],
  [
    "1,000,000 noisy paths of 50 steps",
    3000,
    noisy({ at: [5] }, { type: "noise", replicates: 1_000_000, step: 0.1 }),
  ],
];

export async function budgets() {
  heading("Everyday work, WebAssembly", "Work", "Time", "Budget");
  const actions = [
    ...cases.map(([name, budget, scenario]) => [name, budget, () => run(scenario)]),
    ["Ricker's orbit diagram, 1,000 values by 1,000 steps", 30, await orbitDiagram()],
  ];
  for (const [name, budget, action] of actions) {
    const [time] = await race([timed(action)], 2);
    row(time <= budget, name, `${short(time)} ms`, `${short(budget)} ms`);
  }
  const scenarios = cases.map(([, , scenario]) => scenario);
  const megabytes = ask(process.execPath, ["tests/bench/memory.js"], scenarios);
  row(
    megabytes <= MOST_MEGABYTES,
    "Memory for all of these",
    `${megabytes} MB`,
    `${MOST_MEGABYTES} MB`,
  );
}
