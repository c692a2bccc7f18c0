// Scenarios for every analysis: ordinary ones, and the same with a few numbers made extreme.

const EXTREMES = [0, 0, -1, -1e-9, -1e9, 5e-324, 1e-300, 1e-100, 1e-15, 1e-6, 1e6, 1e15, 1e100];
EXTREMES.push(1e300, -1e300, 1.7e308);

/** Each parameter's ordinary range, and its unit as powers of a size and of a time. */
export const PARAMETERS = {
  r: { range: [0.2, 1.5], unit: [0, -1] },
  K: { range: [50, 200], unit: [1, 0] },
  A: { range: [2, 8], unit: [1, 0] },
  N0: { range: [10, 40], unit: [1, 0] },
  P0: { range: [5, 20], unit: [1, 0] },
  H: { range: [0.1, 2], unit: [1, -1] },
  alpha: { range: [0.3, 2], unit: [0, 0] },
  tau: { range: [0.2, 1.5], unit: [0, 1] },
  sigma: { range: [0.05, 0.5], unit: [0, -0.5] },
};

const RATES = [
  "r*N",
  "-r*N",
  "r*N*(1 - N/K)",
  "r*N*log(K/N)",
  "r*N*(1 - (N/K)^alpha)",
  "r*N*(N/A - 1)*(1 - N/K)",
  "r*(K - N)",
  "r*N*(1 - N/K) - H",
  "r*N*(1 - N/K) - H*N^2/(A^2 + N^2)",
  "r*N*exp(-N/K) - r*N/3",
  "r*sqrt(K*N) - r*N",
  "r*N^2/K/20",
];
const OTHER_RATES = [
  "r*N*(1 - N(t - tau)/K)",
  "r*N*log(K/N(t - tau))",
  "-r*N(t - tau)",
  "4*r*N(t - tau)*exp(-N(t - tau)/K) - r*N",
  "r*N*(1 - N/K) - if(N > 2*A, H, 0)",
  "r*N*(1 + sin(t/tau)/2 - N/K)",
];
const NOISES = ["sigma*N", "sigma*N", "sigma*A", "sigma*sqrt(A*abs(N))", "sigma*N*(1 - N/K)"];
const PREDATOR = "dP = r*P*(N/K - 0.3)*dt";

/** The next value of a difference equation, and the draws that may be made around it. */
const NEXT_VALUES = [
  "N*exp(r)",
  "N*exp(r*(1 - N/K))",
  "exp(r)*N/(1 + (exp(r) - 1)*N/K)",
  "N*exp(r*(1 - N[t-1]/K))",
  "N/2 + r*N[t-3]/(1 + N[t-3]/K)",
  "N*exp(r - P/A/2)",
];
const PARASITOID = "P[t+1] = N*(1 - exp(-P/A/2))";
const DRAWS = [
  (mean) => `poisson(${mean})`,
  (mean) => `binomial(round(2*(${mean})), sigma)`,
  (mean) => `(${mean})*lognormal(1, sigma)`,
  (mean) => `normal(${mean}, sigma*A)`,
  (mean) => `(${mean})*uniform(1 - sigma, 1 + sigma)`,
];

function differences(chance, drawn = (mean) => mean) {
  const next = chance.oneOf(NEXT_VALUES);
  return `N[t+1] = ${drawn(next)}${next.includes("P") ? `\n${PARASITOID}` : ""}`;
}

function equations(chance, { noisy, plain }) {
  const rate = chance.oneOf(plain || chance.happens(0.7) ? RATES : OTHER_RATES);
  const noise = noisy ? ` + ${chance.oneOf(NOISES)}*dW` : "";
  if (plain || chance.happens(0.88)) return `dN = (${rate})*dt${noise}`;
  return `dN = (${rate} - r*N*P/K)*dt${noise}\n${PREDATOR}`;
}

function base(chance, model) {
  const parameters = {};
  for (const [name, { range }] of Object.entries(PARAMETERS)) {
    const isUsed = new RegExp(`\\b${name.replace(/(.)0/, "d?$1")}\\b`).test(model);
    if (isUsed) parameters[name] = Number(chance.between(...range).toPrecision(3));
  }
  return { model, parameters, time: { start: 0, end: chance.oneOf([2, 5, 10]), points: 6 } };
}

function law(chance, mean) {
  const distribution = chance.oneOf(["uniform", "normal", "gamma", "weibull", "lognormal"]);
  if (chance.happens(0.1)) return { distribution: "maximum-entropy", support: [0, 3 * mean], mean };
  return { distribution, mean, cv: 0.15 };
}

function fuzzyNumber(chance, middle) {
  if (chance.happens(0.3)) return { fuzzy: "gaussian", center: middle, width: middle / 16 };
  return { fuzzy: "triangular", points: [0.75 * middle, middle, 1.25 * middle] };
}

function withUncertain(chance, scenario, make) {
  const { parameters } = scenario;
  for (let left = chance.happens(0.7) ? 1 : 2; left > 0; left--) {
    const name = chance.oneOf(Object.keys(parameters));
    if (typeof parameters[name] === "number") parameters[name] = make(chance, parameters[name]);
  }
  return scenario;
}

function fit(chance, method, model) {
  const t = Array.from({ length: 9 }, (_, i) => i);
  const values = t.map(
    (age) => (chance.between(0.97, 1.03) * 120) / (1 + 9 * Math.exp(-0.6 * age)),
  );
  const scenario = { model, time: { start: 0, end: 12, points: 4 }, data: { t, values } };
  const [name, value] = chance.oneOf(Object.entries(base(chance, model ?? "r").parameters)) ?? [];
  if (model?.includes("=") && chance.happens(0.3)) scenario.parameters = { [name]: value };
  return { ...scenario, analysis: { type: "fit", method } };
}

const FITTED = RATES.slice(0, 7).filter((rate) => !/A|-r/.test(rate));
const KINDS = {
  solve(chance) {
    const analysis = chance.happens(0.15) ? { method: "rk4", step: 0.0625 } : {};
    return { ...base(chance, equations(chance, {})), analysis };
  },
  stability: (chance) => ({
    ...base(chance, equations(chance, {})),
    analysis: { type: "stability" },
  }),
  random: (chance) => ({
    ...withUncertain(chance, base(chance, equations(chance, {})), law),
    analysis: { type: "random", replicates: 200, target: 45, density: { t: 1, x: [20, 50] } },
  }),
  fuzzy: (chance) => ({
    ...withUncertain(chance, base(chance, equations(chance, {})), fuzzyNumber),
    analysis: { type: "fuzzy", levels: [0, 0.5, 1] },
  }),
  noise: (chance) => ({
    ...base(chance, equations(chance, { noisy: true })),
    calculus: chance.oneOf(["ito", "ito", "stratonovich"]),
    analysis: { type: "noise", replicates: 256, paths: 1, density: { t: 1, x: [20, 50] } },
  }),
  passage: (chance) => ({
    ...base(chance, equations(chance, { noisy: true })),
    analysis: {
      type: "passage",
      replicates: 256,
      ...chance.oneOf([{ lower: 9 }, { upper: 45 }, { lower: 9, upper: 45 }]),
    },
  }),
  "least-squares": (chance) => fit(chance, "least-squares", `dN/dt = ${chance.oneOf(FITTED)}`),
  global: (chance) => fit(chance, "global"),
  "per-capita": (chance) =>
    fit(chance, "per-capita", chance.oneOf(["logistic", "gompertz", "montroll"])),
  diffusion: (chance) =>
    fit(chance, "diffusion", `dN = ${chance.oneOf(FITTED.slice(0, 3))}*dt + sigma*N*dW`),
};

/** A scenario of that kind, with a difference equation as its model. */
function inSteps(chance, kind, model) {
  const { type, method, ...options } = KINDS[kind](chance).analysis;
  const scenario = { ...base(chance, model), analysis: method ? {} : { type, ...options } };
  scenario.time.end = chance.oneOf([5, 10, 40]);
  return scenario;
}

KINDS.map = (chance) =>
  chance.happens(0.25)
    ? fit(chance, "least-squares", `N[t+1] = ${chance.oneOf(NEXT_VALUES.slice(0, 4))}`)
    : inSteps(chance, chance.oneOf(["solve", "stability"]), differences(chance));
KINDS["uncertain map"] = (chance) => {
  const [kind, make] = chance.oneOf(Object.entries({ random: law, fuzzy: fuzzyNumber }));
  return withUncertain(chance, inSteps(chance, kind, differences(chance)), make);
};
KINDS["map with draws"] = (chance) =>
  inSteps(chance, chance.oneOf(["noise", "passage"]), differences(chance, chance.oneOf(DRAWS)));
export const KIND_NAMES = Object.keys(KINDS);

export const ordinaryScenario = (chance, kind) => KINDS[kind](chance);

/** Every place that holds a number, but for counts, whose limits have tests of their own. */
function places(holder) {
  return Object.entries(holder).flatMap(([key, value]) => {
    if (["replicates", "paths", "levels"].includes(key)) return [];
    if (typeof value === "number") return key === "points" ? [] : [[holder, key]];
    return value && typeof value === "object" ? places(value) : [];
  });
}

export function extremeScenario(chance, kind) {
  const scenario = ordinaryScenario(chance, kind);
  const { parameters = {}, data } = scenario;
  if (data && chance.happens(0.3)) {
    const extreme = chance.oneOf(EXTREMES);
    const change = chance.oneOf([() => extreme, (x) => x + extreme, (x) => x * (extreme % 1e303)]);
    const key = chance.oneOf(["t", "values"]);
    data[key] = data[key].map(change);
    if (key === "t") delete scenario.time;
    return scenario;
  }
  for (let left = chance.happens(0.7) ? 1 : 2; left > 0; left--) {
    const among = chance.happens(0.6) && !data ? parameters : scenario;
    const [holder, key] = chance.oneOf(places(among));
    // The end of a difference equation is a count too: of steps, for each value of an input.
    if (key === "end" && kind === "uncertain map") continue;
    holder[key] = chance.oneOf(EXTREMES);
    if (key === "start") holder.end += holder.start;
    if (Array.isArray(holder) && holder.length <= 3) holder.sort((a, b) => a - b);
  }
  const over = chance.oneOf(Object.keys(parameters));
  if (over && chance.happens(0.08)) scenario.sweep = { over, values: [1, chance.oneOf(EXTREMES)] };
  return scenario;
}

/** The same question in other units: sizes are multiplied by `size`, and times by `time`. */
export function rescaled(scenario, size, time) {
  const copy = structuredClone(scenario);
  const scale = (holder, keys, factor) => {
    for (const key of keys.filter((each) => holder?.[each] !== undefined)) {
      const value = holder[key];
      holder[key] = Array.isArray(value) ? value.map((x) => x * factor) : value * factor;
    }
  };
  for (const [name, value] of Object.entries(copy.parameters ?? {})) {
    const factor = size ** PARAMETERS[name].unit[0] * time ** PARAMETERS[name].unit[1];
    if (typeof value === "number") copy.parameters[name] *= factor;
    else scale(value, ["mean", "support", "points", "center", "width"], factor);
  }
  for (const holder of [copy.time, copy.data, copy.analysis, copy.analysis.density]) {
    scale(holder, ["start", "end", "t", "step"], time);
    scale(holder, ["values", "x", "target", "lower", "upper"], size);
  }
  return copy;
}
