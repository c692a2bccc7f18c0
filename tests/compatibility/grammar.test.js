// Whatever text release 0.1.0 accepted keeps its meaning. TEXTS names a longer run of seeds:
// TEXTS=0-50000 node --test tests/compatibility/grammar.test.js
import assert from "node:assert/strict";
import { test } from "node:test";
import { run } from "../../build/site/poplab.mjs";
import { isClose, releasedModel, WORDS } from "./grammar/models.js";

const [FIRST, END] = (process.env.TEXTS ?? "0-2000").split("-").map(Number);
const models = Array.from({ length: END - FIRST }, (_, k) => releasedModel(FIRST + k));

async function faultOf({ scenario, series }) {
  const result = await run(scenario).catch((refusal) => refusal);
  if (!result.series) return result.message;
  const names = new Set([...Object.keys(series), ...Object.keys(result.series)]);
  const differs = (name) =>
    !series[name]?.every((value, k) => isClose(result.series[name]?.[k], value));
  const name = [...names].find(differs);
  return name && `${name} is ${result.series[name]}, not ${series[name]}`;
}

test("generated texts of the first release's grammar mean what they did", async () => {
  const found = [];
  for (const model of models) {
    const fault = await faultOf(model);
    if (fault) found.push(`${JSON.stringify(model.scenario)}: ${fault}`);
  }
  const shortest = found.sort((a, b) => a.length - b.length).slice(0, 5);
  assert.deepEqual(shortest, []);
});

test("a fit estimates a parameter called e, also where it is squared", async () => {
  const t = [0, 1, 2];
  const estimate = async (model, curve) =>
    (await run({ model, data: { t, values: t.map(curve) }, analysis: { type: "fit" } })).parameters
      .e;
  assert.ok(isClose(await estimate("y = e*t + g; g = e^2", (x) => 3 * x + 9), 3));
  assert.ok(isClose(await estimate("y = e*e^t", (x) => 3 * Math.exp(x)), 3));
});

test("each word is met as a parameter, a helper and a variable", () => {
  const roleOf = (word, { scenario: { parameters }, series }) => {
    if (word in series) return `${word}0` in parameters ? "variable" : "helper";
    return word in parameters ? "parameter" : "absent";
  };
  for (const word of WORDS)
    assert.equal(new Set(models.map((model) => roleOf(word, model))).size, 4, word);
});

test("the judge sees another value, another quantity and a refusal", async () => {
  const judged = (model) =>
    faultOf({ scenario: { model, time: { at: [1] } }, series: { y: [-4] } });
  assert.equal(await judged("y = -2^2"), undefined);
  for (const model of ["y = (-2)^2", "z = -4", "y = -4; z = 1", "y = 0/0", "y = -"])
    assert.ok(await judged(model), model);
});
