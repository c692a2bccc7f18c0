// The limits, in both builds, in a gigabyte. `node tests/bench/limits.js` times every case.
import assert from "node:assert/strict";
import { test } from "node:test";
import { run } from "../../build/site/poplab.mjs";
import { inBothBuilds, runCapped } from "../support/capped.js";
import { readExample } from "../support/examples.js";
import { INSIDE, PAST } from "../support/limit_cases.js";
import { longModels } from "../support/long_models.js";

/** The others take several seconds each, and use their memory in the same ways as these. */
const QUICK_OR_TIGHT = [
  "20 MB of notes, swept",
  "200 variables",
  "an expression 199 deep",
  "20,000,000 numbers from a sweep",
  "12 fuzzy inputs",
  "10,000,000 steps",
  "200 MB of table",
];

function assertClose(value, wanted, relative) {
  assert.ok(Math.abs(value / wanted - 1) < relative, `${value} is not ${wanted}`);
}

for (const [name, [make, words]] of Object.entries(PAST)) {
  test(`past a limit, the refusal names it: ${name}`, async () => {
    for (const answer of Object.values(inBothBuilds(make())))
      await assert.rejects(answer, new RegExp(`(?=.*limit is).*\\b${words}\\b`));
  });
}

for (const name of QUICK_OR_TIGHT) {
  test(`just inside a limit, there is an answer: ${name}`, async () => {
    const [make, read, value] = INSIDE[name];
    for (const answer of Object.values(inBothBuilds(make())))
      assertClose(read(await answer()), value, 1e-6);
  });
}

test("a table that needs more than the gigabyte is refused in words", async () => {
  for (const answer of Object.values(inBothBuilds(Buffer.alloc(99e6, "1,2\n"))))
    await assert.rejects(answer, /ran out of memory/);
});

test("under the cap, a thousand threads give the answer of one", () => {
  const scenario = JSON.stringify(readExample("spain-mobile-phones"));
  const [many, one] = [1000, 1].map((n) => runCapped(["run", "-", `--threads=${n}`], scenario));
  assert.deepEqual([many.status, many.stdout], [0, one.stdout]);
});

for (const [type, scenario, read, value] of longModels(1200)) {
  test(`long and deep expressions need little stack in ${type}`, async () => {
    const native = runCapped(["run", "-"], JSON.stringify(scenario), { stackInKb: 256 });
    assert.equal(native.status, 0, native.stderr);
    for (const result of [JSON.parse(native.stdout), await run(scenario)])
      assertClose(read(result), value, 1e-3);
  });
}

test("run refuses an object too deep for JavaScript itself", async () => {
  let title = [];
  for (let depth = 0; depth < 100_000; depth++) title = [title];
  await assert.rejects(run({ title }), /64 levels/);
});

test("run reads a scenario as Notepad saves it, as text or as bytes", async () => {
  const model = "# população\r\nN' = 2\r\n";
  const text = JSON.stringify({ model, parameters: { N0: 1 }, time: { at: [3] } }, null, 2);
  const saved = `\uFEFF${text.replaceAll("\n", "\r\n")}`;
  const wide = () => Buffer.from(saved, "utf16le");
  const forms = [saved, Buffer.from(saved), wide(), wide().swap16(), wide().subarray(2)];
  forms.push(Buffer.from(text, "latin1"), new Uint8Array(wide()).buffer);
  for (const form of forms) assertClose((await run(form)).series.N[0], 7, 1e-12);
});
