// Timing, and the tables that the benchmarks print.
import { spawnSync } from "node:child_process";

export const median = (values) => [...values].sort((a, b) => a - b)[values.length >> 1];

/** Two significant digits, or all of a whole number's. */
export const short = (value) =>
  (value < 100 ? Number(value.toPrecision(2)) : Math.round(value)).toLocaleString("en", {
    maximumFractionDigits: 6,
  });

/** Makes a contender of an action: it runs for a while, and returns its mean milliseconds. */
export const timed = (action) => async () => {
  const started = performance.now();
  let calls = 0;
  do {
    await action();
    calls++;
  } while (performance.now() - started < 20);
  return (performance.now() - started) / calls;
};

/** The median time of each contender. They take turns, so that a busy spell slows all alike. */
export async function race(contenders, seconds = 3) {
  const times = contenders.map(() => []);
  const until = performance.now() + 1000 * seconds;
  // The first round only warms up.
  while (times[0].length < 4 || performance.now() < until) {
    for (const [i, contender] of contenders.entries()) times[i].push(await contender());
  }
  return times.map((each) => median(each.slice(1)));
}

/** What a program prints for a request, both as JSON. */
export function ask(program, args, request) {
  const input = JSON.stringify(request);
  const { status, stdout, stderr } = spawnSync(program, args, { input, maxBuffer: 1e9 });
  if (status !== 0) throw new Error(`${program} failed: ${stderr}`);
  return JSON.parse(stdout);
}

export const runNatively = (scenario, threads = 1) =>
  ask("build/native/poplab", ["run", "-", "--threads", String(threads)], scenario);

export function heading(title, ...columns) {
  console.log(`\n## ${title}\n\n| ${columns.join(" | ")} |\n|${" --- |".repeat(columns.length)}`);
}

/** A row that misses its bound says so, and fails the run. */
export function row(holds, ...cells) {
  console.log(`| ${cells.join(" | ")}${holds ? "" : " (missed)"} |`);
  if (!holds) process.exitCode = 1;
}

/** Ends a row with both times and their ratio. */
export function ratioRow(cells, [peer, own], required) {
  const times = [`${short(peer)} ms`, `${short(own)} ms`, short(peer / own)];
  row(peer / own >= required, ...cells, ...times, required);
}
