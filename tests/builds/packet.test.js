// run() takes a result out of WebAssembly as numbers, and the package's command prints it as text.
import assert from "node:assert/strict";
import { test } from "node:test";
import { run } from "../../build/site/poplab.mjs";
import { readExample } from "../support/examples.js";
import { succeed } from "../support/programs.js";

const scenarios = {
  "names beyond ASCII": { model: "população = t\nα = -0*t", time: { end: 1, points: 3 } },
  "a name that every object has": { model: "constructor = t", time: { at: [2] } },
  "infinities and gaps": { model: "a = 1/t\nb = -1/t\nc = sqrt(-1 - t)", time: { at: [0, 1] } },
  "a negative zero": { model: "y = -t", time: { at: [0] } },
  "the longest numbers": {
    model: "a = -t/3\nb = -1/(3*t)",
    time: { at: [1e-308, 1e-5, 3e15, 1e21, 1e308] },
  },
  "flags and nested lists": readExample("predator-prey"),
  "a sweep": readExample("delayed-malthus"),
  "more than a million numbers": { model: "y = t/3", time: { end: 1, points: 500_001 } },
};

for (const [name, scenario] of Object.entries(scenarios)) {
  test(`a result with ${name} is what its JSON would be`, async () => {
    const input = JSON.stringify(scenario);
    const text = succeed(process.execPath, ["build/command/poplab.cjs", "run", "-"], { input });
    assert.deepEqual(await run(scenario), JSON.parse(text));
  });
}
