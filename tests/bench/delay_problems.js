// Delay equations as poplab, dopri and deSolve each take them, and their reference solutions.
import { median } from "./timing.js";

/** `random` names the parameters that vary between replicates, uniformly by a tenth either way. */
export const delayProblems = [
  {
    name: "Hutchinson",
    model: "N' = r*N*(1 - N(t - tau)/K)",
    parameters: { r: 1.8, K: 1, tau: 1 },
    start: { N: 0.1 },
    end: 50,
    random: ["r", "tau"],
    rates: (p, y, past, dy) => void (dy[0] = p.r * y[0] * (1 - past[0] / p.K)),
    inR: "p$r * y * (1 - past / p$K)",
  },
  {
    name: "Mackey and Glass",
    model: "x' = b*x(t - tau)/(1 + x(t - tau)^n) - g*x",
    parameters: { b: 0.2, g: 0.1, n: 9.65, tau: 10 },
    start: { x: 0.5 },
    end: 300,
    random: ["b", "tau"],
    rates: (p, y, past, dy) => void (dy[0] = (p.b * past[0]) / (1 + past[0] ** p.n) - p.g * y[0]),
    inR: "p$b * past / (1 + past^p$n) - p$g * y",
  },
  {
    name: "Nicholson's blowflies",
    model: "N' = P*N(t - tau)*exp(-N(t - tau)/M) - d*N",
    parameters: { P: 8, M: 1000, d: 0.175, tau: 15 },
    start: { N: 100 },
    end: 300,
    random: ["P", "tau"],
    rates: (p, y, past, dy) => void (dy[0] = p.P * past[0] * Math.exp(-past[0] / p.M) - p.d * y[0]),
    inR: "p$P * past * exp(-past / p$M) - p$d * y",
  },
  {
    name: "Predator and prey",
    model: "x' = r*x*(1 - x/K) - a*x*y\ny' = b*x(t - tau)*y(t - tau) - m*y",
    parameters: { r: 1, K: 10, a: 0.5, b: 0.2, m: 0.5, tau: 0.5 },
    start: { x: 5, y: 1 },
    end: 60,
    random: ["r", "tau"],
    rates(p, y, past, dy) {
      dy[0] = p.r * y[0] * (1 - y[0] / p.K) - p.a * y[0] * y[1];
      dy[1] = p.b * past[0] * past[1] - p.m * y[1];
    },
    inR: "c(p$r * y[1] * (1 - y[1] / p$K) - p$a * y[1] * y[2], p$b * past[1] * past[2] - p$m * y[2])",
  },
];

export const timesOf = ({ end }) => Array.from({ length: 201 }, (_, k) => (end * k) / 200);

export function scenarioOf({ model, parameters, start, end }, analysis, changed = {}) {
  const starts = Object.entries(start).map(([name, value]) => [`${name}0`, value]);
  const all = { ...parameters, ...Object.fromEntries(starts), ...changed };
  return { model, parameters: all, time: { end }, analysis };
}

/**
 * The first variable at the output times, by the method of steps: classical Runge-Kutta with 1,000
 * steps to a lag, and cubics between them.
 */
export function referenceOf(problem, p) {
  const perLag = 1000;
  const h = p.tau / perLag;
  const first = Object.values(problem.start);
  const values = [first];
  const slopes = [];
  const between = (n, s) =>
    n < 0
      ? first
      : values[n].map((from, i) => {
          const change = values[n + 1][i] - from;
          const bend = (1 - s) * (h * slopes[n][i] - change) - s * (h * slopes[n + 1][i] - change);
          return from + s * change + s * (1 - s) * bend;
        });
  for (let n = 0; n * h < problem.end + 2 * h; n++) {
    const stage = (s, slope) => {
      const rates = [];
      const y = values[n].map((value, i) => value + s * h * slope[i]);
      problem.rates(p, y, between(n - perLag, s), rates);
      return rates;
    };
    const a = (slopes[n] = stage(0, first));
    const b = stage(0.5, a);
    const c = stage(0.5, b);
    const d = stage(1, c);
    values.push(values[n].map((y, i) => y + (h * (a[i] + 2 * b[i] + 2 * c[i] + d[i])) / 6));
  }
  return timesOf(problem).map((t) => between(Math.floor(t / h), (t / h) % 1)[0]);
}

/** The largest relative error along each path, and of those the median. */
export const errorOf = (paths, references) =>
  median(
    paths.map((path, i) => Math.max(...path.map((x, k) => Math.abs(x / references[i][k] - 1)))),
  );

/** Eight to a factor of ten, from loose to tight. */
export const tolerances = Array.from({ length: 72 }, (_, k) => 10 ** (-3 - k / 8));
