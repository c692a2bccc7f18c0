// For each analysis: `ask` gives the scenario in some wording, `read` gives the numbers that no
// wording may change, each with its tolerance, and `check` tries another route to the same answer.
import { Chance } from "../support/chance.js";
import { iterator } from "./iteration.js";
import { withNoise } from "./models.js";

const REPLICATES = 2000;

export const warns = (result, ...codes) => result.warnings.some(({ code }) => codes.includes(code));
const greatest = (values) => Math.max(...values.filter(Number.isFinite).map(Math.abs));
const seriesOf = (wording, result, name) => result.series[wording.name(name)].map(wording.readSize);

/** A list, to a share of its greatest value. */
const listed = (label, values, share) =>
  values.map((value, k) => [`${label} ${k}`, value, share * greatest(values)]);
const single = (label, value, share) => [label, value, share * Math.abs(value)];

/** Paths of a difference equation's first variable, and the steps at which a result reports. */
function ownSample({ model, readMoment }, result) {
  const iterate = iterator(model, new Chance(model.pick));
  return {
    paths: Array.from({ length: REPLICATES }, () => iterate(model.span)[0]),
    steps: result.t.map(readMoment),
  };
}

const solve = {
  ask: (wording) => wording.scenario({ type: "solve" }),
  read: (wording, result) =>
    wording.model.variables.flatMap((name) => listed(name, seriesOf(wording, result, name), 1e-4)),
  async *check(wording, result, run) {
    const [name] = wording.model.variables;
    const values = seriesOf(wording, result, name);
    const size = greatest(values);
    if (warns(result, "crosses-zero", "sensitive")) return;
    if (!values.every((value) => value > -1e-6 * size)) yield "a population is negative or missing";
    if (wording.model.isMap) {
      const [path] = iterator(wording.model)(wording.model.span);
      const gaps = values.map((value, k) => value - path[wording.readMoment(result.t[k])]);
      if (!gaps.every((gap) => Math.abs(gap) <= 1e-9 * size)) yield "a plain iteration differs";
      return;
    }
    if (/>/.test(wording.model.lines[0])) return;
    const step = (wording.model.span * wording.changes.time) / 2000;
    const other = await run(wording.scenario({ type: "solve", method: "rk4", step }));
    const gaps = seriesOf(wording, other, name).map((value, k) => value - values[k]);
    if (!(greatest(gaps) <= 1e-3 * size)) yield "the adaptive solver and Runge-Kutta differ";
  },
};

function equilibriaOf(wording, result) {
  const points = result.equilibria.map((point) => ({
    ...point,
    state: wording.model.variables.map((name) => wording.readSize(point.state[wording.name(name)])),
  }));
  const rank = ({ state }) => state.reduce((sum, value, k) => sum + value / (k + 1.37), 0);
  return points.sort((a, b) => rank(a) - rank(b));
}

/** Each equilibrium of a difference equation must stay put, and a nudge must do as its verdict says. */
function* checkFixedPoints(model, points) {
  const iterate = iterator(model);
  for (const { state, stability: verdict, multipliers } of points) {
    const size = greatest([...state, 1]);
    const distances = (steps, start) =>
      iterate(steps, start).flatMap((path, i) =>
        path.slice(-20).map((x) => Math.abs(x - state[i]) / size),
      );
    if (!distances(1, state).every((gap) => gap < 1e-8)) yield "an equilibrium moves";
    const isSlow = multipliers.some((pair) => Math.abs(Math.hypot(...pair) - 1) < 0.005);
    const nudged = state.map((x, i) => x + 1e-6 * size * (i + 1));
    const returns = distances(2000, nudged).every((gap) => gap < 1e-7);
    if (!isSlow && returns !== (verdict === "stable")) yield "a nudge belies a verdict";
  }
}

const stability = {
  suits: (model) => !model.values.T,
  ask: (wording, given) => ({
    ...wording.scenario({ type: "stability" }, { given }),
    time: undefined,
  }),
  read: (wording, result) => [
    ["count of equilibria", result.equilibria.length, 0],
    ...equilibriaOf(wording, result).flatMap((point, k) => [
      ...listed(`equilibrium ${k}`, point.state, 1e-6),
      [`verdict ${k}`, ["stable", "unstable", "neutral"].indexOf(point.stability), 0],
      single(`critical delay ${k}`, wording.readDuration(point.critical_delay), 1e-5),
      single(`oscillation delay ${k}`, wording.readDuration(point.oscillation_delay), 1e-4),
    ]),
  ],
  async *check(wording, result, run) {
    const { model } = wording;
    const points = equilibriaOf(wording, result);
    if (model.isMap) yield* checkFixedPoints(model, points);
    // Every step of a difference equation is needed, or a cycle could look like rest.
    const span = 40 * model.span;
    const long = await run(
      wording.scenario({ type: "solve" }, { span, points: model.isMap ? span + 1 : 48 }),
    );
    const paths = model.variables.map((name) => seriesOf(wording, long, name));
    const size = greatest(paths.flat());
    const end = paths.map((path) => path.at(-1));
    const hasSettled = paths.every((path, i) =>
      path.slice(-8).every((value) => Math.abs(value - end[i]) < 1e-7 * size),
    );
    const isEnd = (point) =>
      point.stability !== "unstable" &&
      point.state.every((x, i) => Math.abs(x - end[i]) < 1e-4 * size);
    // A crash of Nicholson and Bailey's hosts can underflow, and then they rest on a saddle.
    const hasUnderflowed = model.isMap && end[0] === 0;
    if (hasSettled && !hasUnderflowed && !points.some(isEnd) && !warns(result, "rate-jumps"))
      yield "a long solution settles where no stable equilibrium is listed";
    for (const point of result.equilibria.filter(({ critical_delay }) => critical_delay)) {
      const verdictsAt = async (share) => {
        const { equilibria } = await run(
          stability.ask(wording, { tau: share * point.critical_delay }),
        );
        return equilibria.map((each) => each.stability).join();
      };
      if ((await verdictsAt(0.99)) === (await verdictsAt(1.01)))
        yield "nothing changes at a critical delay";
    }
  },
};

/** The parameter that is made uncertain. */
const inputOf = (model) => {
  const names = Object.keys(model.values).filter((name) => name !== "c");
  return names[model.pick % names.length];
};

const random = {
  ask(wording) {
    const { model } = wording;
    const input = inputOf(model);
    const distribution = ["lognormal", "gamma", "uniform"][model.pick % 3];
    const given = { [input]: { distribution, mean: wording.value(input), cv: 0.15 } };
    const analysis = { type: "random", replicates: REPLICATES };
    if (model.pick % 4 > 0) return wording.scenario(analysis, { given, points: 4 });
    // The size of the population, counted only in a narrow range of the input.
    const [low, high] = [1.02, 1.025].map((share) => share * wording.value(input));
    const helpers = [
      `seen = ${wording.name(model.variables[0])}*(${low} < ${wording.name(input)} < ${high})`,
    ];
    return wording.scenario({ ...analysis, variable: "seen" }, { given, points: 4, helpers });
  },
  read: (wording, { exact }) => [
    ...listed("mean", exact.mean.map(wording.readSize), 1e-4),
    ...listed("median", exact.median.map(wording.readSize), 1e-4),
  ],
  async *check(wording, result) {
    const { exact, monte_carlo: sample } = result;
    if (warns(result, "heavy-tail", "failed-replicates", "exact-incomplete")) return;
    const isOff = (mean, k) => {
      const error = Math.sqrt(Math.max(exact.variance[k], sample.variance[k]) / REPLICATES);
      const isBlind = mean === 0 && sample.mean[k] !== 0;
      return isBlind || Math.abs(mean - sample.mean[k]) > 5 * error + 1e-5 * greatest(exact.mean);
    };
    if (exact.mean.some(isOff)) yield "the exact and the simulated means differ";
  },
};

const fuzzy = {
  ask(wording) {
    const input = inputOf(wording.model);
    const points = [0.85, 1, 1.1].map((share) => share * wording.value(input));
    const given = { [input]: { fuzzy: "triangular", points } };
    return wording.scenario({ type: "fuzzy", levels: [0, 0.5] }, { given, points: 4 });
  },
  read: (wording, { cuts }) =>
    listed(
      "cuts",
      cuts.flatMap(({ lower, upper }) => [...lower, ...upper].map(wording.readSize)),
      1e-3,
    ),
  async *check(wording, result, run) {
    const input = inputOf(wording.model);
    const [{ lower, upper }] = result.cuts;
    const slack = 1e-3 * greatest(upper.map(Number));
    if (warns(result, "search-incomplete", "sensitive", "undefined", "blow-up")) return;
    for (const share of [0.85, 0.93, 1.06]) {
      const given = { [input]: share * wording.value(input) };
      const crisp = await run(wording.scenario({ type: "solve" }, { given, points: 4 }));
      const values = crisp.series[wording.name(wording.model.variables[0])];
      if (values.some((value, k) => value < lower[k] - slack || value > upper[k] + slack))
        yield "a crisp solution lies outside the fuzzy band";
    }
  },
};

const noise = {
  prepare: withNoise,
  ask: (wording) =>
    wording.scenario({ type: "noise", replicates: REPLICATES, paths: 0 }, { points: 3 }),
  read(wording, result) {
    const { mean, standard_error: errors } = result.monte_carlo;
    const means = mean.map((value, k) => [
      `mean ${k}`,
      wording.readSize(value),
      wording.readSize(7 * errors[k] + 1e-3 * greatest(mean)),
    ]);
    return [
      ...(warns(result, "heavy-tail", "step-bias", "failed-replicates") ? [] : means),
      ["extinction", result.extinction_probability ?? NaN, 1e-6],
      single("stationary mean", wording.readSize(result.stationary?.mean ?? null), 1e-5),
    ];
  },
  async *check(wording, result) {
    const { exact, monte_carlo: sample } = result;
    if (wording.model.isMap && !warns(result, "heavy-tail")) {
      const { paths, steps } = ownSample(wording, result);
      const isApart = (step, k) => {
        const mean = paths.reduce((sum, path) => sum + path[step], 0) / REPLICATES;
        const squares = paths.reduce((sum, path) => sum + (path[step] - mean) ** 2, 0);
        const error = Math.hypot(
          Math.sqrt(squares) / REPLICATES,
          wording.readSize(sample.standard_error[k]),
        );
        return !(Math.abs(mean - wording.readSize(sample.mean[k])) <= 5 * error + 1e-9 * mean);
      };
      if (steps.some(isApart)) yield "a plain simulation has another mean";
    }
    if (!exact || warns(result, "heavy-tail", "step-bias")) return;
    const isOff = (mean, k) =>
      Math.abs(mean - sample.mean[k]) > 5 * Math.sqrt(exact.variance[k] / REPLICATES) + 1e-9 * mean;
    if (exact.mean.some(isOff)) yield "the exact and the simulated means differ";
  },
};

/** How far apart two simulations of a risk may be. */
const slackOf = (risk) => 7 * Math.sqrt((risk * (1 - risk)) / REPLICATES) + 10 / REPLICATES;
const thresholdOf = ({ pick }, start) =>
  pick % 3 > 0 ? { lower: 0.6 * start } : { upper: 3 * start };

const passage = {
  prepare: withNoise,
  ask(wording) {
    const { model } = wording;
    const threshold = thresholdOf(model, wording.value(`${model.variables[0]}0`));
    return wording.scenario(
      { type: "passage", ...threshold, replicates: REPLICATES, paths: 0 },
      { points: 4 },
    );
  },
  read(wording, result) {
    const { exact, monte_carlo: sample } = result;
    if (exact)
      return [
        ...listed("risk", exact.cdf, 1e-5),
        single("median", wording.readMoment(exact.median), 1e-4),
      ];
    return sample.cdf.map((risk, k) => [`risk ${k}`, risk, slackOf(risk)]);
  },
  async *check(wording, result) {
    const { exact, monte_carlo: sample } = result;
    if (wording.model.isMap) {
      const { paths, steps } = ownSample(wording, result);
      const { lower = -Infinity, upper = Infinity } = thresholdOf(wording.model, paths[0][0]);
      const isApart = (step, k) => {
        const hasPassed = (path) => path.slice(0, step + 1).some((x) => x <= lower || x >= upper);
        const risk = paths.filter(hasPassed).length / REPLICATES;
        return !(Math.abs(risk - sample.cdf[k]) <= slackOf(risk));
      };
      if (steps.some(isApart)) yield "a plain simulation has another risk";
    }
    if (!exact || warns(result, "step-bias")) return;
    const isOff = (risk, k) =>
      Math.abs(risk - sample.cdf[k]) >
      4.5 * Math.sqrt((risk * (1 - risk)) / REPLICATES) + 5 / REPLICATES;
    if (exact.cdf.some(isOff)) yield "the exact and the simulated risks differ";
  },
};

const fit = {
  suits: (model) => model.estimated.length > 0,
  /** Counts from the model itself, with errors of 3% of their greatest value. */
  async prepare(model, chance, run, plain) {
    const points = model.isMap ? model.span + 1 : chance.oneOf([16, 21, 31]);
    const { series } = await run(plain.scenario({ type: "solve" }, { points }));
    const truth = series[model.variables[0]];
    const error = () =>
      0.03 * greatest(truth) * (chance.share() + chance.share() - 1) * Math.sqrt(6);
    const counts = truth.map((value) => value + error());
    const rss = counts.reduce((sum, count, k) => sum + (count - truth[k]) ** 2, 0);
    const others = Object.keys(model.values).filter((name) => !model.estimated.includes(name));
    const more = others.filter(() => chance.happens(0.25)).slice(0, 2);
    return { ...model, counts, rss, estimated: [...model.estimated, ...more] };
  },
  ask(wording) {
    const { counts, estimated, span } = wording.model;
    const given = Object.fromEntries(estimated.map((name) => [name, undefined]));
    const t = counts.map((_, k) => wording.moment((k * span) / (counts.length - 1)));
    const data = { t, values: counts.map(wording.size) };
    return { ...wording.scenario({ type: "fit" }, { given }), time: undefined, data };
  },
  // Two valleys may be nearly as low as each other, and either is a fair answer.
  read: (wording, result) => [single("rss", result.rss / wording.changes.size ** 2, 0.25)],
  async *check(wording, result) {
    if (result.rss / wording.changes.size ** 2 <= 1.001 * wording.model.rss) return;
    yield warns(result, "poor-fit")
      ? "warned: the search missed the truth"
      : "the search missed the truth";
  },
};

export const EXAMINERS = { solve, stability, random, fuzzy, noise, passage, fit };
