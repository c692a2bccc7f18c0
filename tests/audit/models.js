// Textbook models with ordinary values. A parameter is drawn between two values, evenly in their
// logarithms, and has the powers of the unit of size and of the unit of time that follow them.
const NUMBER = [0, 0];
const SIZE = [1, 0];
const RATE = [0, -1];
const LAG = [0, 1];
const FLOW = [1, -1];
const CONTACT = [-1, -1];
const PER_HEAD = [-1, 0];
/** The span of a difference equation, which every examiner's times divide into whole steps. */
const STEPS = 24;

const growth = { r: [0.2, 1.2, RATE], K: [60, 200, SIZE], N0: [2, 30, SIZE] };
const prey = { ...growth, m: [0.1, 0.5, RATE], P0: [2, 20, SIZE] };
const infection = {
  b: [0.003, 0.02, CONTACT],
  g: [0.1, 0.5, RATE],
  S0: [80, 200, SIZE],
  I0: [0.5, 5, SIZE],
};
const parasitism = {
  a: [0.02, 0.04, PER_HEAD],
  q: [0.8, 1.5, NUMBER],
  N0: [20, 45, SIZE],
  P0: [4, 12, SIZE],
};
const recovered = { w: [0.02, 0.2, RATE], Z0: [0.1, 5, SIZE] };

/** By name: the equations, the parameters, the span, and the parameters that a fit estimates. */
export const FAMILIES = {
  malthus: ["N' = r*N", { r: [0.03, 0.3, RATE], N0: [2, 30, SIZE] }, 15, "r N0"],
  logistic: ["N' = r*N*(1 - N/K)", growth, 25, "r K N0"],
  gompertz: ["N' = r*N*log(K/N)", growth, 12, "r K N0"],
  richards: ["N' = r*N*(1 - (N/K)^q)", { ...growth, q: [0.4, 3, NUMBER] }, 25, "r K q N0"],
  allee: [
    "N' = r*N*(N/A - 1)*(1 - N/K)",
    { ...growth, r: [0.05, 0.3, RATE], A: [8, 25, SIZE], N0: [10, 50, SIZE] },
    20,
    "r A K N0",
  ],
  bertalanffy: [
    "N' = a*N^(2/3) - m*N",
    { a: [1, 4, [1 / 3, -1]], m: [0.3, 0.9, RATE], N0: [1, 10, SIZE] },
    30,
    "a m N0",
  ],
  seasons: [
    "N' = r*N*(1 - N/(K*(1 + q*sin(2*pi*(t - c)/T))))",
    { ...growth, q: [0.2, 0.6, NUMBER], T: [4, 10, LAG], c: [0.1, 3, [0, 1, "moment"]] },
    30,
    "r K q T N0",
  ],
  quota: ["N' = r*N*(1 - N/K) - H", { ...growth, H: [3, 25, FLOW], N0: [40, 150, SIZE] }, 20, ""],
  "guarded quota": [
    "N' = r*N*(1 - N/K) - H*(N > 0)",
    { ...growth, H: [3, 25, FLOW], N0: [20, 100, SIZE] },
    200,
    "",
  ],
  escapement: [
    "N' = r*N*(1 - N/K) - if(N > A, E*N, 0)",
    { ...growth, A: [35, 55, SIZE], E: [0.1, 1, RATE] },
    30,
    "",
  ],
  budworm: [
    "N' = r*N*(1 - N/K) - H*N^2/(A^2 + N^2)",
    { ...growth, r: [0.35, 0.7, RATE], H: [8, 12, FLOW], A: [8, 12, SIZE] },
    40,
    "r K N0",
  ],
  competition: [
    "N' = r*N*(1 - (N + a*M)/K); M' = s*M*(1 - (M + q*N)/L)",
    {
      ...growth,
      s: [0.2, 1, RATE],
      L: [60, 200, SIZE],
      a: [0.3, 1.8, NUMBER],
      q: [0.3, 1.8, NUMBER],
      M0: [2, 30, SIZE],
    },
    40,
    "r K a s",
  ],
  patches: [
    "N' = r*N*(1 - N/K) + D*(M - N); M' = D*(N - M) - m*M",
    { ...growth, D: [0.05, 0.5, RATE], m: [0.05, 0.6, RATE], M0: [1, 10, SIZE] },
    40,
    "r K D N0",
  ],
  volterra: [
    "N' = r*N - a*N*P; P' = b*N*P - m*P",
    {
      r: [0.5, 1.2, RATE],
      a: [0.05, 0.15, CONTACT],
      b: [0.02, 0.08, CONTACT],
      m: [0.5, 1.5, RATE],
      N0: [10, 40, SIZE],
      P0: [4, 15, SIZE],
    },
    30,
    "r b m N0 P0",
  ],
  rosenzweig: [
    "N' = r*N*(1 - N/K) - a*N*P/(A + N); P' = s*N*P/(A + N) - m*P",
    { ...prey, r: [0.5, 1.2, RATE], a: [1, 2, RATE], s: [0.5, 1, RATE], A: [20, 60, SIZE] },
    60,
    "r K s m",
  ],
  "food chain": [
    "N' = r*N*(1 - N/K) - a*N*P; P' = a*N*P/2 - m*P - b*P*Q; Q' = b*P*Q/2 - w*Q",
    {
      ...prey,
      a: [0.01, 0.04, CONTACT],
      b: [0.02, 0.06, CONTACT],
      w: [0.05, 0.3, RATE],
      Q0: [1, 5, SIZE],
    },
    50,
    "r K a m",
  ],
  chemostat: [
    "N' = N*(r*C/(A + C) - D); C' = D*(K - C) - 2*r*N*C/(A + C)",
    { ...growth, A: [5, 40, SIZE], D: [0.1, 0.4, RATE], N0: [1, 8, SIZE], C0: [20, 100, SIZE] },
    40,
    "r D K N0",
  ],
  sis: ["I' = b*S*I - g*I; S' = g*I - b*S*I", infection, 30, "b g I0"],
  sirs: [
    "I' = b*S*I - g*I; S' = w*Z - b*S*I; Z' = g*I - w*Z",
    { ...infection, ...recovered },
    60,
    "b g w I0",
  ],
  seirs: [
    "I' = s*E - g*I; E' = b*S*I - s*E; S' = w*Z - b*S*I; Z' = g*I - w*Z",
    { ...infection, ...recovered, s: [0.2, 1, RATE], E0: [0.5, 3, SIZE] },
    80,
    "b g w",
  ],
  "sir with births": [
    "I' = b*S*I - g*I - m*I; S' = B - b*S*I - m*S",
    { ...infection, B: [2, 8, FLOW], m: [0.02, 0.06, RATE] },
    60,
    "b g B I0",
  ],
  hutchinson: [
    "N' = r*N*(1 - N(t - tau)/K)",
    { ...growth, r: [0.4, 1, RATE], tau: [0.6, 2, LAG] },
    40,
    "r K tau N0",
  ],
  blowflies: [
    "N' = r*N(t - tau)*exp(-N(t - tau)/K) - m*N",
    { ...growth, r: [2, 8, RATE], m: [0.15, 0.4, RATE], tau: [3, 12, LAG] },
    120,
    "r K m tau",
  ],
  "mackey-glass": [
    "N' = r*N(t - tau)/(1 + (N(t - tau)/K)^q) - m*N",
    {
      ...growth,
      r: [0.2, 0.3, RATE],
      m: [0.08, 0.12, RATE],
      q: [6, 10, NUMBER],
      tau: [4, 12, LAG],
      N0: [30, 90, SIZE],
    },
    150,
    "r m tau K",
  ],
  maturation: [
    "N' = r*exp(-m*tau)*N(t - tau) - a*N^2",
    {
      r: [1, 5, RATE],
      m: [0.1, 1, RATE],
      a: [0.01, 0.1, CONTACT],
      tau: [0.5, 3, LAG],
      N0: [1, 10, SIZE],
    },
    20,
    "r a tau",
  ],
  gestation: [
    "N' = r*N*(1 - N/K) - a*N*P; P' = b*N(t - tau)*P(t - tau) - m*P",
    { ...prey, a: [0.02, 0.06, CONTACT], b: [0.005, 0.02, CONTACT], tau: [0.3, 2, LAG] },
    60,
    "r b m tau",
  ],
  ricker: ["N[t+1] = N*exp(r*(1 - N/K))", { ...growth, r: [0.3, 2.6, NUMBER] }, STEPS, "r K N0"],
  "beverton-holt": [
    "N[t+1] = R*N/(1 + (R - 1)*N/K)",
    { R: [1.2, 4, NUMBER], K: growth.K, N0: growth.N0 },
    STEPS,
    "R K N0",
  ],
  "lagged ricker": [
    "N[t+1] = N*exp(r*(1 - N[t-1]/K))",
    { ...growth, r: [0.3, 1.2, NUMBER] },
    STEPS,
    "r K N0",
  ],
  "lagged recruitment": [
    "N[t+1] = s*N + b*N[t-3]/(1 + N[t-3]/K)",
    { s: [0.3, 0.85, NUMBER], b: [0.4, 2, NUMBER], K: growth.K, N0: growth.N0 },
    STEPS,
    "s b K",
  ],
  "nicholson-bailey": [
    "N[t+1] = R*N*exp(-a*P); P[t+1] = q*N*(1 - exp(-a*P))",
    { ...parasitism, R: [1.1, 1.5, NUMBER] },
    STEPS,
    "R a q",
  ],
  beddington: [
    "N[t+1] = N*exp(r*(1 - N/K) - a*P); P[t+1] = q*N*(1 - exp(-a*P))",
    { ...parasitism, r: [0.4, 1.5, NUMBER], K: [40, 100, SIZE] },
    STEPS,
    "r K a",
  ],
};

/** A model of the seed's family. Its first variable is the reported one. */
export function drawModel(seed, chance) {
  const names = Object.keys(FAMILIES);
  const family = names[seed % names.length];
  const [text, ranges, span, estimated] = FAMILIES[family];
  const model = { family, lines: text.split("; "), values: {}, powers: {}, span };
  for (const [name, [low, high, powers]] of Object.entries(ranges)) {
    model.values[name] = Number((low * (high / low) ** chance.share()).toPrecision(3));
    model.powers[name] = powers;
  }
  model.variables = model.lines.map((line) => line.match(/^\w+/)[0]);
  model.isMap = text.includes("[t+1]");
  model.estimated = estimated.split(" ").filter(Boolean);
  return model;
}

function withDraws(model, chance) {
  const [left, mean] = model.lines[0].split(" = ");
  const rest = model.lines.slice(1);
  if (chance.happens(0.5))
    return { ...model, lines: [`${left} = poisson(${mean})`, ...rest], isCounted: true };
  return {
    ...model,
    lines: [`${left} = (${mean})*lognormal(1, z)`, ...rest],
    values: { ...model.values, z: Number(chance.between(0.05, 0.3).toFixed(2)) },
    powers: { ...model.powers, z: NUMBER },
  };
}

/** The same with environmental or demographic noise in its first variable. */
export function withNoise(model, chance) {
  if (model.isMap) return withDraws(model, chance);
  const [name, rate] = model.lines[0].split("' = ");
  const isDemographic = chance.happens(0.3);
  const noise = isDemographic ? `sqrt(${name})` : name;
  const strength = Number(chance.between(0.1, 0.4).toFixed(2)) * (isDemographic ? 4 : 1);
  return {
    ...model,
    lines: [`d${name} = (${rate})*dt + z*${noise}*dW`, ...model.lines.slice(1)],
    values: { ...model.values, z: strength },
    powers: { ...model.powers, z: [isDemographic ? 0.5 : 0, -0.5] },
  };
}
