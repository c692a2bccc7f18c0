// The command line and poplab.mjs, as programs use them.
import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { test } from "node:test";
import { run, Refusal } from "../../build/site/poplab.mjs";
import { exampleNames, readExample, taughtWarnings } from "../support/examples.js";

const PROGRAM = "build/native/poplab";
const native = (args, input) =>
  spawnSync(PROGRAM, args, { input, encoding: "utf8", maxBuffer: 1e9 });
const runNative = (scenario, ...options) =>
  native(["run", "-", ...options], JSON.stringify(scenario));

/** The same keys and lengths, and numbers within a relative error of the largest in their list. */
function assertAgree(a, b, path = "result", scale = 0) {
  if (typeof a === "number" && typeof b === "number") {
    // One seed draws the same inputs in both builds, so simulations agree as closely as solutions.
    assert.ok(Math.abs(a - b) <= 1e-5 * Math.max(Math.abs(a), scale), `${path}: ${a} and ${b}`);
  } else if (a && b && typeof a === "object") {
    assert.deepEqual(Object.keys(a), Object.keys(b), path);
    const largest = Array.isArray(a) ? Math.max(0, ...a.filter(Number.isFinite).map(Math.abs)) : 0;
    for (const key of Object.keys(a)) assertAgree(a[key], b[key], `${path}.${key}`, largest / 100);
  } else {
    assert.equal(a, b, path);
  }
}

for (const name of exampleNames) {
  test(`${name} agrees in both builds, with no stray warning, on any number of threads`, async () => {
    const { stdout, status, stderr } = native(["run", `shell/examples/${name}.json`]);
    const { warnings } = JSON.parse(stdout);
    assert.deepEqual(
      warnings.map(({ code }) => code),
      taughtWarnings(name),
    );
    assert.deepEqual([status, stderr], [0, ""]);
    assertAgree(JSON.parse(stdout), await run(readExample(name)));
    for (const threads of ["1", "5"])
      assert.equal(runNative(readExample(name), "--threads", threads).stdout, stdout);
  });
}

test("a search over several fuzzy inputs is the same on any number of threads", () => {
  const scenario = readExample("hutchinson");
  scenario.parameters.r = { fuzzy: "triangular", points: [1, 1.4, 1.7] };
  scenario.parameters.tau = { fuzzy: "triangular", points: [0.7, 1, 1.3] };
  Object.assign(scenario, { time: { end: 6, points: 25 }, analysis: { type: "fuzzy" } });
  const alone = runNative(scenario, "--threads", "1");
  assert.equal(alone.status, 0);
  assert.equal(runNative(scenario, "--threads", "3").stdout, alone.stdout);
});

test("a refusal has the same message in both builds, and the engine goes on working", async () => {
  const scenario = { model: "N' = rN", parameters: { r: 1, N0: 1 }, time: { at: [1] } };
  const { status, stdout, stderr } = runNative(scenario);
  assert.deepEqual([status, stdout], [2, ""]);
  await assert.rejects(run(scenario), (error) => {
    assert.ok(error instanceof Error && error instanceof Refusal);
    assert.deepEqual(
      [error.message, error.code, error.arguments.column],
      [stderr.trim(), "joined-names", 6],
    );
    return true;
  });
  const { series } = await run({ ...scenario, model: "N' = r*N" });
  assert.ok(Math.abs(series.N[0] - Math.E) < 1e-7);
});

test("a refusal in one piece of the work reaches the caller", async () => {
  const a = { fuzzy: "triangular", points: [0, 2, 3] };
  const scenario = {
    model: "x' = x(t - a + 1)",
    parameters: { a, x0: 1 },
    time: { end: 1 },
    analysis: { type: "fuzzy" },
  };
  assert.equal(runNative(scenario).status, 2);
  await assert.rejects(run(scenario), { code: "negative-lag" });
});

test("run takes JavaScript's Infinity, and refuses what is no scenario", async () => {
  const a = { distribution: "normal", mean: 0, sd: 1, truncate: [0, Infinity] };
  const { inputs } = await run({ model: "y = a", parameters: { a }, analysis: { type: "random" } });
  assert.ok(Math.abs(inputs.a.mean - Math.sqrt(2 / Math.PI)) < 1e-10);
  await assert.rejects(run(undefined), { code: "wrong-type" });
  await assert.rejects(run('{"model": 1e999}'), { code: "bad-json" });
});

test("the command line explains itself", () => {
  assert.match(native(["--help"]).stdout, /run +Answer a scenario/);
  assert.match(native(["run", "--help"]).stdout, /standard input/);
  for (const file of ["no-such-file.json", "shell"]) {
    const { status, stderr } = native(["run", file]);
    assert.deepEqual([status, stderr.includes(`${file} cannot be read`)], [2, true]);
  }
});

test("a terminal gets a progress bar, and memory does not grow with the replicates", () => {
  const onTerminal = (replicates) => {
    const scenario = {
      ...readExample("spain-mobile-phones"),
      analysis: { type: "random", replicates },
    };
    const command = `printenv SCENARIO | /usr/bin/time -f 'peak %M' ${PROGRAM} run - --threads 2 >/dev/null`;
    const env = { ...process.env, SCENARIO: JSON.stringify(scenario) };
    return spawnSync("script", ["-qec", command, "/dev/null"], { encoding: "utf8", env }).stdout;
  };
  const peak = (output) => Number(/peak (\d+)/.exec(output)[1]);
  const long = onTerminal(1_000_000);
  assert.match(long, /\[#+\.+\] \d+%/);
  assert.ok(peak(long) < 1.5 * peak(onTerminal(100_000)));
});
