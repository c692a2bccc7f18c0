// The logistic rate, written as long or as deep as a model may be.
const listOf = (length, item) => Array.from({ length }, (_, i) => item(i));

/**
 * Each helper equals N. A length of 8,400 all but fills the 100 kB. The padding is a parameter:
 * N - N would widen every interval, and the search for equilibria would run to its limit of work.
 */
const helpers = (length) => `
  sum = N${"+u-u".repeat(length)}
  product = sum${"*u/u".repeat(length)}
  deep = ${"log(exp(".repeat(95)}product${"))".repeat(95)}
  g = ${listOf(190, (i) => `if(N > ${i + 50}, 0, `).join("")}h0${")".repeat(190)}
  ${listOf(length / 6, (i) => `h${i}=h${i + 1}+u-u`).join("\n")}
  h${length / 6} = deep`;

/** From 1, towards a capacity of 4 at a rate of 1. */
const logistic = (t) => 4 / (1 + 3 * Math.exp(-t));
const t = [0, 1, 2, 3, 4];
const data = { t, values: t.map(logistic) };
const QUESTIONS = {
  solve: [{}, {}, (r) => r.series.N[0], logistic(1)],
  stability: [{}, { range: { N: [2, 5] } }, (r) => r.equilibria[0].state.N, 4],
  random: [
    { N0: { distribution: "uniform", min: 0.999, max: 1.001 } },
    { replicates: 64 },
    (r) => r.monte_carlo.mean[0],
    logistic(1),
  ],
  fuzzy: [
    { N0: { fuzzy: "triangular", points: [1, 1, 2] } },
    {},
    (r) => r.cuts[0].lower[0],
    logistic(1),
  ],
  noise: [{ s: 0.001 }, { replicates: 64, step: 0.02 }, (r) => r.monte_carlo.mean[0], logistic(1)],
  passage: [{ s: 0.01 }, { upper: 2 }, (r) => r.exact.mean, Math.log(3)],
  fit: [{}, { free: ["N0"] }, (r) => r.parameters.N0, 1],
};

/** For each analysis: its name, the scenario, one number of the result, and what that must be. */
export const longModels = (length) =>
  Object.entries(QUESTIONS).map(([type, [parameters, options, read, value]]) => [
    type,
    {
      model: `dN = N*(1 - g/4)*dt + s*N*dW${helpers(length)}`,
      parameters: { N0: 1, s: 0, u: 1, ...parameters },
      time: { start: 0, at: [1] },
      ...(type === "fit" && { data }),
      analysis: { type, ...options },
    },
    read,
    value,
  ]);
