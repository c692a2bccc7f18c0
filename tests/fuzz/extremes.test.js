// Every analysis on generated models with extreme numbers. EXTREMES names a longer run of seeds:
// EXTREMES=0-5000 node --test tests/fuzz/extremes.test.js
import assert from "node:assert/strict";
import { test } from "node:test";
import { faultsOf } from "./extremes/faults.js";
import { trial } from "./extremes/trial.js";

const [FIRST, END] = (process.env.EXTREMES ?? "0-260").split("-").map(Number);
/** Enough to reach the limit on steps many times over. */
const HUNG_AFTER_SECONDS = 300;

test("extreme numbers get a finite answer, a warning or a refusal, and units change nothing", () => {
  const found = [];
  for (let seed = FIRST; seed < END; seed++) {
    const { scenario, faults } = trial(seed, HUNG_AFTER_SECONDS);
    if (faults.length > 0) found.push(`Seed ${seed}: ${faults[0]} in ${JSON.stringify(scenario)}`);
  }
  assert.deepEqual(found, []);
});

test("the judge sees a gap, a contradiction and a wrong curve", () => {
  const scenario = {
    model: "dN = (r*N)*dt",
    parameters: { r: 1, N0: 1 },
    time: { start: 0 },
    analysis: {},
  };
  const judged = (result) => faultsOf(scenario, { warnings: [], t: [1], ...result }).length;
  assert.equal(judged({ series: { N: [Math.E] } }), 0);
  assert.equal(judged({ series: { N: [2.7] } }), 1);
  assert.equal(judged({ centroid: [null] }), 1);
  assert.equal(judged({ cuts: [{ lower: [2], upper: [1] }] }), 1);
});
