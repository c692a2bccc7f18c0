// What is wrong with a result, judged without knowing the right one.
import { PARAMETERS } from "./scenarios.js";

/** These say nothing of the answer's accuracy, so they excuse nothing. */
const REMARKS = ["uncertainty-ignored", "truncated", "value-replaced", "nothing-estimated"];
export const isWarned = ({ warnings }) => warnings.some(({ code }) => !REMARKS.includes(code));

/** Where the manual says that null means "there is none". */
const MAY_BE_NULL = new RegExp(
  [
    "^(inflection|peak|exact|monte_carlo|stability|cycle|orbit|step|band|scan|log_growth|forecast|aicc)$",
    "^(boundaries|extinction_probability|stationary|densities)\\b",
    "(critical_delay|oscillation_delay|probability_upper_first|density|_time)$",
    "^forecast\\.(lower|upper)$",
    "_time\\.(mean|sd|lower|upper|pdf)",
    "\\.pdf\\.",
    "^paths\\.", // one that escapes ends there
    "^exact\\.(lower|median|upper)\\.", // where the solution is not monotone in the input
  ].join("|"),
);

function* leaves(value, path = "") {
  if (value === null || typeof value !== "object") yield [path, value];
  else for (const key in value) yield* leaves(value[key], path ? `${path}.${key}` : key);
}

const at = (result, path) => path.split(".").reduce((value, key) => value?.[key], result);
const isBelow = (a, b) => a !== null && b !== null && Number(a) < b - 1e-6 * Math.abs(b) - 1e-290;

function* gaps(result) {
  const never = (path) => /^\w+\.(mean|sd|median)$/.test(path) && at(result, path.split(".")[0]);
  for (const [path, value] of leaves(result)) {
    if (value === null && !MAY_BE_NULL.test(path) && !(never(path)?.probability < 0.01))
      yield `null at ${path}`;
    const isUnbounded = /^(boundaries|stationary|densities|range|inputs.*entropy|exact.(mean|sd)$)/;
    if (
      /Infinity/.test(value) &&
      !isUnbounded.test(path) &&
      !/pdf|_time|warnings|roots|jacobian/.test(path)
    )
      yield `infinity at ${path}`;
  }
}

function* contradictions(result) {
  for (const [path, value] of leaves(result)) {
    if (value === null || path.startsWith("warnings")) continue;
    if (/probability|cdf|grade|stable$/.test(path) && !(value >= 0 && value <= 1 + 1e-9))
      yield `no probability at ${path}`;
    if (/variance\b|\.sd$|pdf|standard_error|rss/.test(path) && value < 0) yield `negative ${path}`;
    for (const above of /(?<!boundaries.)\blower\b/.test(path) ? ["median", "upper"] : []) {
      if (isBelow(at(result, path.replace("lower", above)), value)) yield `disorder at ${path}`;
    }
    const before = path.replace(/\d+$/, (k) => k - 1);
    if (/(?<!density)\.cdf/.test(path) && value < at(result, before) - 1e-6) yield `${path} falls`;
  }
}

/** A simulation and an exact law, which share no method, must agree. */
function* disagreements({ exact, monte_carlo: sample }) {
  if (!exact || !sample) return;
  for (const path of ["cdf", "target_time.cdf"]) {
    for (const [k, share] of (at(exact, path) ?? []).entries()) {
      if (share !== null && Math.abs(share - at(sample, path)[k]) > 0.17) yield `two ${path}.${k}`;
    }
  }
  for (const [k, median] of (Array.isArray(sample.median) ? sample.median : []).entries()) {
    const slack = 1e-4 * Math.abs(median) + 1e-7 * Math.abs(sample.median[0]);
    if (isBelow(median + slack, exact.lower[k]) || isBelow(exact.upper[k], median - slack))
      yield `two medians at ${k}`;
  }
}

const CLOSED_FORMS = {
  "r*N": ({ r, N0 }, t) => N0 && Math.sign(N0) * Math.exp(Math.log(Math.abs(N0)) + r * t),
  "r*(K - N)": ({ r, K, N0 }, t) => N0 * Math.exp(-r * t) - K * Math.expm1(-r * t),
  "r*N*(1 - N/K)": ({ r, K, N0 }, t) => 1 / (Math.exp(-r * t) / N0 - Math.expm1(-r * t) / K),
  "r*N*log(K/N)": ({ r, K, N0 }, t) =>
    Math.exp(Math.log(N0) * Math.exp(-r * t) - Math.log(K) * Math.expm1(-r * t)),
};
/** Difference equations that take those solutions' values at every step. */
const STEPPED_FORMS = {
  "N[t+1] = N*exp(r)": CLOSED_FORMS["r*N"],
  "N[t+1] = exp(r)*N/(1 + (exp(r) - 1)*N/K)": CLOSED_FORMS["r*N*(1 - N/K)"],
};

function* errors({ model, parameters, time, analysis }, { t, series }) {
  const solution = STEPPED_FORMS[model] ?? CLOSED_FORMS[/^dN = \((.*)\)\*dt$/.exec(model)?.[1]];
  if (!solution || !series || analysis.method) return;
  for (const [k, value] of series.N.entries()) {
    const right = solution(parameters, t[k] - time.start);
    if (Math.abs(value - right) > 1e-4 * Math.abs(right) + 1e-290) yield `N.${k} is not ${right}`;
  }
}

export function faultsOf(scenario, result) {
  if (result.sweep) {
    return result.results.flatMap((each, i) => {
      const { over, values } = result.sweep;
      const parameters = { ...scenario.parameters, [over]: values[i] };
      return each.refused ? [] : faultsOf({ ...scenario, parameters }, each);
    });
  }
  const faults = [...contradictions(result)];
  if (isWarned(result)) return faults;
  return [...faults, ...gaps(result), ...disagreements(result), ...errors(scenario, result)];
}

/** The unit of each main number of a result, as powers of a size and of a time. */
const UNITS = [
  [/^(series|simplified|centroid|fitted|forecast\.(value|lower|upper))\b/, [1, 0]],
  [/^(exact|monte_carlo)\.(mean|lower|median|upper)\.\d/, [1, 0]],
  [/^(cuts\.\d+\.(lower|upper)|stationary\.(mean|median|lower|upper)|inflection\.value)/, [1, 0]],
  [/^equilibria\.\d+\.state/, [1, 0]],
  [/^equilibria\.\d+\.roots\.0|^stability\.cuts\.\d\.(lower|upper)/, [0, -1]],
  [/_delay$|^inflection\.t$|^exact\.(\w+_time\.)?(mean|sd|median)$/, [0, 1]],
  [/probability|cdf|stab(le|ility)$|attainable|attracting|r_squared|error_percent/, [0, 0]],
  [/^(inflection|stationary|boundaries|exact)$/, [0, 0]],
  ...Object.entries(PARAMETERS).map(([name, { unit }]) => [
    new RegExp(`^(parameters|standard_errors)\\.${name}$`),
    unit,
  ]),
];

/** Where the answer to the same question in other units is another answer. */
export function* differences(result, other, size, time) {
  if (result.equilibria?.length !== other.equilibria?.length) return yield "other equilibria";
  for (const [path, value] of leaves(result)) {
    const unit = UNITS.find(([pattern]) => pattern.test(path))?.[1];
    if (!unit) continue;
    const found = at(other, path);
    if (typeof value !== "number" || typeof found !== "number") {
      if (found !== value) yield `${path} is ${found}, not ${value}`;
      continue;
    }
    const back = found / size ** unit[0] / time ** unit[1];
    const share = path.startsWith("monte_carlo") ? 0.2 : /^standard/.test(path) ? 0.02 : 1e-3;
    const slack = share * (Math.abs(value) + (path.startsWith("monte_carlo") ? 1 : 1e-3));
    if (!(Math.abs(back - value) <= slack)) yield `${path} is ${back}, not ${value}`;
  }
}
