// Jobs done with only what is in sight.
import assert from "node:assert/strict";
import { test } from "node:test";
import { assertNear, BLUE, DESKTOP, PHONE, Visitor } from "../support/visitor.js";

const WITH_CLIPBOARD = { ...DESKTOP, permissions: ["clipboard-read", "clipboard-write"] };
/** The logistic curve with r = 0.8, K = 600 and a start of 30. */
const COUNTS = `day\tcells\n${Array.from({ length: 9 }, (_, t) => `${t}\t${(600 / (1 + 19 * Math.exp(-0.8 * t))).toFixed(4)}`).join("\n")}`;

async function paste(visitor, text) {
  await visitor.page.evaluate((given) => navigator.clipboard.writeText(given), text);
  await visitor.page.keyboard.press("Control+v");
}

test("a first visit draws a logistic curve, and one press gives its value at t = 5", async (t) => {
  const visitor = await Visitor.open(t);
  await visitor.assertDrawn([], [BLUE], 500);
  await visitor.press("pane=table");
  const value = (100 / (1 + 9 * Math.exp(-2.5))).toFixed(2);
  await visitor.page.getByRole("row", { name: `5 ${value}`, exact: true }).waitFor();
});

test("the three ways on are in sight, in both views and on a phone", async (t) => {
  for (const [hash, device] of [
    ["", DESKTOP],
    ["", PHONE],
    ["#view=html", DESKTOP],
  ]) {
    const visitor = await Visitor.open(t, hash, device);
    await visitor.press("start.data");
    await visitor.page.locator('dialog[data-name="data"]').waitFor();
    await visitor.page.keyboard.press("Escape");
    await visitor.press("start.equation");
    await visitor.page.keyboard.type("N' = r*N");
    await visitor.until(() => window.poplab.scenario().model === "N' = r*N");
    await visitor.press("start.course");
    await visitor.until(() => location.hash.includes("example=malthus"));
  }
});

test("New leaves nothing of a lesson, and Undo brings it back", async (t) => {
  const visitor = await Visitor.open(t, "#example=brazil-fuzzy-delay");
  const lesson = await visitor.scenario();
  await visitor.press("new");
  await visitor.says("N goes from 10");
  assert.deepEqual(Object.keys(await visitor.scenario()), [
    "version",
    "model",
    "parameters",
    "time",
  ]);
  await visitor.press("undo");
  assert.deepEqual(await visitor.scenario(), lesson);
});

test("a pasted table leads to a forecast in one more press, and outlasts a stray one", async (t) => {
  const visitor = await Visitor.open(t, "", WITH_CLIPBOARD);
  const dialog = visitor.page.locator('dialog[data-name="data"]');
  await paste(visitor, COUNTS);
  await dialog.locator("button.primary:enabled").waitFor();
  await visitor.page.mouse.click(2, 2);
  await dialog.locator("button.primary:enabled").click();
  await visitor.until(() => window.poplab.result()?.forecast);
  assertNear((await visitor.result()).parameters.K, 600, 1e-4);

  await visitor.scrollTo("dialog.data");
  await visitor.press("dialog.data");
  await dialog.locator("textarea").click();
  await paste(visitor, "t\tn\n1\t2\n3\t4");
  assert.equal(await dialog.locator("textarea").inputValue(), "t\tn\n1\t2\n3\t4");
});
