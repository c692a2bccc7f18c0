// What the page does when a worker fails, or a result is more than it can hold.
import assert from "node:assert/strict";
import { test } from "node:test";
import { hashOf } from "../support/course_page.js";
import { assertNear, Visitor } from "../support/visitor.js";

const GROWTH = { model: "N' = r*N", parameters: { r: 1, N0: 1 }, time: { at: [0, 1] } };

/** Each runs in a worker. The first two are how a trap and a full memory look from outside. */
const FAILURES = {
  "an engine that throws": [
    () => {
      Reflect.apply = () => {
        throw new WebAssembly.RuntimeError("unreachable");
      };
    },
    { en: "The computation failed", pt: "O cálculo falhou" },
  ],
  "a worker that dies": [
    () => {
      self.onmessage = () => {
        throw new Error("gone");
      };
    },
    { en: "The computation failed", pt: "O cálculo falhou" },
  ],
  "memory that cannot grow": [
    () => {
      WebAssembly.Memory.prototype.grow = () => {
        throw new RangeError("no memory");
      };
    },
    { en: "ran out of memory", pt: "Faltou memória" },
  ],
};

/**
 * The worker that answers a plain solution. The browser lists workers in the order in which they
 * report to it, which need not be the order in which the page made them.
 */
async function leaderOf(visitor) {
  const hasEnded = () => false;
  const listen = () => addEventListener("message", () => (self.wasAsked = true));
  const workers = visitor.page.workers();
  await Promise.all(workers.map((worker) => worker.evaluate(listen).catch(hasEnded)));
  await visitor.load({ ...GROWTH, time: { at: [0, 1, 2] } });
  const asked = await Promise.all(
    workers.map((worker) => worker.evaluate(() => self.wasAsked).catch(hasEnded)),
  );
  assert.equal(asked.filter(Boolean).length, 1);
  return workers[asked.indexOf(true)];
}

for (const [name, [sabotage, words]] of Object.entries(FAILURES)) {
  for (const lang of ["en", "pt"]) {
    test(`${name} is replaced, the page says so in ${lang}, and nothing is lost`, async (t) => {
      const visitor = await Visitor.open(t, `${hashOf(GROWTH)}&lang=${lang}`);
      const broken = await leaderOf(visitor);
      await broken.evaluate(sabotage);
      const ended = broken.waitForEvent("close");
      const hungry = { ...GROWTH, analysis: { method: "euler", step: 1e-6 } };
      await assert.rejects(visitor.load(hungry));
      await visitor.says(words[lang]);
      assert.deepEqual(await visitor.scenario(), hungry);
      assertNear((await visitor.result()).series.N[1], Math.E, 1e-7);

      await visitor.retype("parameters.N0:field", "2");
      await visitor.until(() => window.poplab.result().series.N[0] === 2);
      assertNear((await visitor.result()).series.N[1], 2 * Math.E, 1e-5);
      await ended;
      assert.ok(!visitor.page.workers().includes(broken));
    });
  }
}
