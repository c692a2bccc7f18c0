// A brief audit: every family of models, with each costly analysis on a few. See ./run audit.
import assert from "node:assert/strict";
import { test } from "node:test";
import { run } from "../../build/site/poplab.mjs";
import { EXAMINERS } from "./examiners.js";
import { FAMILIES } from "./models.js";
import { audit, trial } from "./trial.js";

const FAMILY_COUNT = Object.keys(FAMILIES).length;

test("no answer depends on the wording, and independent routes agree", async () => {
  const { asked, faults } = await audit(
    Array.from({ length: 3 * FAMILY_COUNT }, (_, seed) => seed),
  );
  assert.deepEqual(faults, []);
  assert.deepEqual(Object.keys(asked).sort(), Object.keys(EXAMINERS).sort());
});

test("the audit sees a difference equation with a wrong value, verdict, mean or risk", async () => {
  const seed = Object.keys(FAMILIES).indexOf("beverton-holt");
  for (const [only, spoil, fault] of [
    [
      "solve",
      ({ series }) => Object.values(series).forEach((list) => (list[3] *= 1.001)),
      /plain iteration/,
    ],
    [
      "stability",
      ({ equilibria }) => equilibria?.forEach((each) => (each.stability = "stable")),
      /nudge/,
    ],
    ["noise", ({ monte_carlo: { mean } }) => (mean[2] *= 1.1), /another mean/],
    ["passage", ({ monte_carlo: { cdf } }) => (cdf[3] = Math.abs(cdf[3] - 0.9)), /another risk/],
  ]) {
    const spoiled = async (scenario) => {
      const result = await run(JSON.parse(JSON.stringify(scenario)));
      spoil(result);
      return result;
    };
    const { faults } = await trial(seed, { run: spoiled, only });
    assert.match(faults.map(({ what }) => what).join(), fault);
  }
});

test("the audit sees a lost equilibrium, and a curve that depends on the origin of time", async () => {
  const faultsWith = async (only, spoil) => {
    const spoiled = async (scenario) => spoil(await run(JSON.parse(JSON.stringify(scenario))));
    const { faults } = await trial(Object.keys(FAMILIES).indexOf("logistic"), {
      run: spoiled,
      only,
    });
    return faults.map(({ what }) => what).join();
  };
  assert.equal(await faultsWith("solve", (result) => result), "");
  const lose = (result) => ({ ...result, equilibria: result.equilibria?.slice(0, 1) });
  assert.match(await faultsWith("stability", lose), /no stable equilibrium is listed/);
  const shift = (result) => {
    for (const values of Object.values(result.series)) values[3] *= result.t[0] === 0 ? 1 : 1.01;
    return result;
  };
  assert.match(await faultsWith("solve", shift), /changes with "origin"/);
});
