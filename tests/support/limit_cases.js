// Inputs just inside each limit and just past it. Each is made only when it is asked for.
import { gzipSync } from "node:zlib";

const MEGABYTE = 1_000_000;
const listOf = (length, item) => Array.from({ length }, (_, i) => item(i));
const named = (length, entry) => Object.fromEntries(listOf(length, entry));
const triangle = (middle) => ({ fuzzy: "triangular", points: [middle - 1, middle, middle + 1] });

const decay = (more) => ({ model: "x' = -x", parameters: { x0: 1 }, time: { at: [1] }, ...more });
const noisy = (analysis, time = { at: [1] }) =>
  decay({ model: "dx = -x*dt + 0.1*dW", time, analysis: { type: "noise", ...analysis } });
const uncertain = (analysis, time) => ({
  model: "y = a + t",
  parameters: { a: { distribution: "uniform", min: 0, max: 2 } },
  time,
  analysis: { type: "random", ...analysis },
});

/** Each variable is exp(-t). */
const system = (count, time = { at: [1] }) => ({
  model: listOf(count, (i) => `x${i}v' = -x${i}v`).join("\n"),
  parameters: named(count, (i) => [`x${i}v0`, 1]),
  time,
});
const fuzzySum = (count) => ({
  model: `y = ${listOf(count, (i) => `a${i}`).join(" + ")}`,
  parameters: named(count, (i) => [`a${i}`, triangle(2)]),
  analysis: { type: "fuzzy" },
});
const swept = (points, time) => decay({ time, sweep: { over: "x0", from: 1, to: 2, points } });
const nested = (depth) => decay({ model: `x' = -${"(".repeat(depth)}x${")".repeat(depth)}` });
const padded = (scenario, bytes) => JSON.stringify(scenario).padEnd(bytes);
const manyTimes = (count) => decay({ time: { at: listOf(count, (i) => (i + 1) / count) } });
const withList = (item, bytes, scenario) =>
  JSON.stringify(scenario).replace(
    '"LIST"',
    `[${`${item},`.repeat(bytes / (item.length + 1))}${item}]`,
  );

/** A table of exactly this size: the rows, then `row` again and again, then empty lines. */
function filled(bytes, rows, row) {
  const table = Buffer.alloc(bytes, "\n");
  const start = table.write(rows);
  return table.fill(row, start, bytes - ((bytes - start) % row.length));
}
const CENSUS = "Place,Year,People\nPeru,1990,22\nPeru,2000,26\n";
const ELSEWHERE = "Somewhere else,1990,123456\n";

/** By what they try: the input, and the words that must name the limit. Bytes are a table. */
export const PAST = {
  "20 MB of scenario": [() => padded(decay(), 20 * MEGABYTE + 1), "20 MB"],
  "100 MB of scenario": [() => padded(decay(), 100 * MEGABYTE), "20 MB"],
  "JSON 65 deep": [() => "[".repeat(65) + "]".repeat(65), "64 levels"],
  "JSON millions deep": [() => "[".repeat(20 * MEGABYTE), "64 levels"],
  "100 kB of model": [() => decay({ model: "x' = -x".padEnd(100_001) }), "100 kB"],
  "201 lags from the state": [
    () => decay({ model: `x' = -${listOf(201, (i) => `x(t - x - ${i})`).join(" - ")}` }),
    "limit is 200",
  ],
  "201 variables": [() => system(201), "limit is 200"],
  "an expression 201 deep": [() => nested(201), "200 levels"],
  "an expression 49,000 deep": [() => nested(49_000), "200 levels"],
  "a tower of powers": [() => decay({ model: `x' = ${"x^".repeat(49_000)}x` }), "200 levels"],
  "a run of signs": [() => decay({ model: `x' = ${"-".repeat(99_000)}x` }), "200 levels"],
  "1,000,001 times": [() => decay({ time: { end: 1, points: 1_000_001 } }), "1000000"],
  "1e300 times": [() => decay({ time: { end: 1, points: 1e300 } }), "1000000"],
  "20 MB of listed times": [
    () => withList("1", 19.9 * MEGABYTE, decay({ time: { at: "LIST" } })),
    "1000000",
  ],
  "variables by times": [() => system(20, { end: 1, points: 1e6 }), "20000000 numbers"],
  "sweep values by times": [() => swept(10_000, { end: 1, points: 1001 }), "20000000 numbers"],
  "a sweep whose every value is too large": [
    () => ({
      ...system(200, { end: 1, points: 1e6 }),
      sweep: { over: "x0v0", from: 1, to: 2, points: 1e4 },
    }),
    "20000000 numbers",
  ],
  "a sweep whose later models are larger": [
    () =>
      decay({
        time: { end: 1, points: 1e6 },
        sweep: {
          over: "model",
          values: listOf(9, (i) => `x' = -x; ${listOf(2 * i, (k) => `h${k} = x`).join(";")}`),
        },
      }),
    "20000000 numbers",
  ],
  "paths by times": [() => noisy({ paths: 100_000 }, { end: 1 }), "20000000 numbers"],
  "moments by times": [
    () => uncertain({ moments: listOf(100_000, (i) => i) }, { end: 1 }),
    "20000000 numbers",
  ],
  "fuzzy levels by times": [
    () => ({ ...fuzzySum(1), time: { end: 1, points: 1e6 } }),
    "20000000 numbers",
  ],
  "100,000,001 replicates": [() => noisy({ replicates: 100_000_001 }), "100000000 replicates"],
  "10,001 sweep values": [() => swept(10_001, { at: [1] }), "10000"],
  "20 MB of sweep values": [
    () => withList("{}", 19.9 * MEGABYTE, decay({ sweep: { over: "x0", values: "LIST" } })),
    "10000",
  ],
  "13 fuzzy inputs": [() => fuzzySum(13), "12 fuzzy inputs"],
  "200 MB of table": [() => filled(200 * MEGABYTE + 1, CENSUS, ELSEWHERE), "200 MB"],
  "200 MB once unzipped": [
    () => gzipSync(Buffer.alloc(200 * MEGABYTE + 1), { level: 1 }),
    "200 MB",
  ],
  "100,000,000 cells": [() => filled(200 * MEGABYTE, "t,n\n", "1,2\n"), "50000000"],
  "100,000,000 cells between spaces": [() => filled(200 * MEGABYTE, "t n\n", "1 2\n"), "50000000"],
  "20 MB of empty objects": [
    () => withList("{}", 19.9 * MEGABYTE, decay({ view: { panels: "LIST" } })),
    "4000000",
  ],
  "a row of 100,000,000 cells": [() => filled(200 * MEGABYTE, "", "1,"), "limit is"],
};

const E = Math.exp(-1);
const last = (list) => list.at(-1);

/** The input, one number of its result, and what that must be. */
export const INSIDE = {
  "20 MB of scenario": [() => padded(manyTimes(1e6), 20 * MEGABYTE), (r) => last(r.series.x), E],
  "20 MB of notes, swept": [
    () => ({ ...swept(10_000, { at: [1] }), notes: "n".repeat(19.9 * MEGABYTE) }),
    (r) => last(r.results).series.x[0],
    2 * E,
  ],
  "20 MB of data": [
    () =>
      decay({
        data: { t: listOf(1e6, () => 1), values: listOf(1e6, () => 2.0000000001) },
        time: { start: 0, end: 1 },
      }),
    (r) => r.data_error.mean_relative,
    1 - E / 2,
  ],
  "200 variables": [() => system(200), (r) => r.series.x199v[0], E],
  "an expression 199 deep": [() => nested(199), (r) => r.series.x[0], E],
  "20,000,000 numbers": [() => system(19, { end: 1, points: 1e6 }), (r) => last(r.series.x18v), E],
  "20,000,000 numbers from a sweep": [
    () => swept(10_000, { end: 1, points: 999 }),
    (r) => last(last(r.results).series.x),
    2 * E,
  ],
  "20,000,000 numbers from a few large values": [
    () => swept(9, { end: 1, points: 1e6 }),
    (r) => last(last(r.results).series.x),
    2 * E,
  ],
  "20,000,000 numbers in paths": [
    () => noisy({ paths: 99_000, replicates: 0 }, { end: 1 }),
    (r) => r.paths.length,
    99_000,
  ],
  "1,000,000 noisy times": [
    () => noisy({ paths: 8, replicates: 0 }, { end: 1, points: 990_000 }),
    (r) => last(r.exact.mean),
    E,
  ],
  "1,000,000 fuzzy times": [
    () =>
      decay({
        parameters: { x0: triangle(2) },
        time: { end: 1, points: 1e6 },
        analysis: { type: "fuzzy", levels: [0, 1] },
      }),
    (r) => last(r.cuts[0].upper),
    3 * E,
  ],
  "100,000,000 replicates": [
    () => uncertain({ replicates: 1e8 }, { at: [1] }),
    (r) => Math.round(1000 * r.monte_carlo.mean[0]),
    2000,
  ],
  "12 fuzzy inputs": [() => fuzzySum(12), (r) => r.cuts[0].upper[0], 36],
  "10,000,000 steps": [
    () => decay({ analysis: { method: "euler", step: 1e-8 } }),
    (r) => r.warnings[0].arguments.t,
    0.1,
  ],
  "50,000,000 cells": [
    () =>
      filled(
        199 * MEGABYTE,
        "Place,Year,People,Area,Code,Age,Sex\nPeru,2000,26,1,1,1,1\n",
        "Chile,1990,1234,756,152,34,1\n",
      ),
    (r) => r.values[0],
    26,
  ],
  "200 MB of table": [() => filled(200 * MEGABYTE, CENSUS, ELSEWHERE), (r) => r.values[1], 26],
};

export const TABLE_OPTIONS = { time: "Year", value: "People", where: { Place: "Peru" } };
export const TABLE_FLAGS = ["--time=Year", "--value=People", "--where=Place=Peru"];
