import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { exampleNames, readExample } from "../support/examples.js";
import { DESKTOP, newPage, PHONE, site, Visitor } from "../support/visitor.js";

const LOGISTIC = { model: "logistic", parameters: { r: 0.5, K: 100, N0: 10 }, time: { end: 20 } };
const SIDEWAYS = { ...PHONE, viewport: { width: 844, height: 390 }, deviceScaleFactor: 1 };
const lettersIn = async (locator) =>
  (await locator.textContent()).normalize("NFKC").replace(/\s/g, "");

async function openLogistic(t, hash = "", device = DESKTOP) {
  const visitor = await Visitor.open(t, `#example=malthus${hash}`, device);
  await visitor.load(LOGISTIC);
  return visitor;
}

test("the model is typeset, a press edits its text, and a fault leaves the text in sight", async (t) => {
  const visitor = await openLogistic(t);
  const typeset = visitor.page.locator(".typeset");
  assert.equal(await lettersIn(typeset), "dNdt=rN(1−NK)");
  assert.ok(await typeset.isVisible());
  await visitor.retype("model", "N' = r*N/K");
  await typeset.waitFor({ state: "hidden" });
  await visitor.press("figure");
  await typeset.waitFor({ state: "visible" });
  assert.equal(await lettersIn(typeset), "dNdt=rNK");
  await visitor.retype("model", "N' = r*(");
  await visitor.press("figure");
  await visitor.says("Line 1");
  await visitor.frames();
  assert.ok(!(await typeset.isVisible()));
});

test("the tabs follow a slider, and copy as LaTeX", async (t) => {
  const visitor = await openLogistic(t, "", {
    ...DESKTOP,
    permissions: ["clipboard-read", "clipboard-write"],
  });
  const pane = visitor.page.locator(".pane");
  await visitor.press("pane=table");
  // 100/(1 + 9 exp(-2.5))
  await pane.getByRole("row", { name: "5 57.51", exact: true }).waitFor();
  await visitor.press("pane=mathematics");
  await visitor.retype("parameters.K:field", "250");
  await pane.locator("mn", { hasText: "250" }).first().waitFor();
  await pane.getByRole("button", { name: "Copy as LaTeX" }).click();
  await pane.getByRole("button", { name: "Copied" }).waitFor();
  const copied = await visitor.page.evaluate(() => navigator.clipboard.readText());
  assert.ok(copied.includes(String.raw`\frac{250 \cdot 10}{10 + (250 - 10) e^{-0.5 t}}`), copied);
});

test("every example's working is typeset without a fault", async (t) => {
  const visitor = await Visitor.open(t, "#example=malthus&lang=pt");
  await visitor.press("pane=mathematics");
  for (const name of exampleNames) {
    const example = readExample(name);
    if (["random", "noise", "passage"].includes(example.analysis?.type))
      example.analysis.replicates = 64;
    await visitor.load(example);
    assert.ok((await visitor.page.locator(".pane math").count()) > 0, name);
    assert.deepEqual(
      await visitor.page.locator(".pane :is(code, merror)").allTextContents(),
      [],
      name,
    );
  }
});

test("a phone and the plain view reach the same mathematics", async (t) => {
  const phone = await openLogistic(t, "", PHONE);
  await phone.scrollTo("dialog.mathematics");
  await phone.press("dialog.mathematics");
  await phone.page.locator("dialog", { hasText: "Verhulst" }).locator("math").first().waitFor();
  const plain = await openLogistic(t, "&view=html");
  assert.equal(await lettersIn(plain.page.locator(".controls math")), "dNdt=rN(1−NK)");
  await plain.page.locator("summary", { hasText: "Mathematics" }).click();
  await plain.page.locator("details", { hasText: "Verhulst" }).locator("math").first().waitFor();
});

test("a phone held sideways has room for the plot", async (t) => {
  const visitor = await Visitor.open(t, "#example=brazil-fuzzy-delay", SIDEWAYS);
  assert.ok((await visitor.box("figure")).height >= 150);
  assert.ok((await visitor.paths()).includes("model"));
});

test("the figure does not wait for the typesetter, and the page works without it", async (t) => {
  const page = await newPage(t);
  const asked = new Promise((resolve) => page.route("**/poplab-mathematics.js", resolve));
  await page.goto(`${site.address}#example=malthus`, { waitUntil: "commit" });
  const route = await asked;
  assert.notEqual(await page.evaluate(() => window.poplab.result()), null);
  await route.abort();
  await page.evaluate(() => window.poplab.ready);
  await new Visitor(page, false).press("pane=mathematics");
  await page.locator(".pane code", { hasText: "frac" }).first().waitFor();
});

test("the single file carries its typesetter", async (t) => {
  const page = await newPage(t);
  const body = readFileSync("build/site/poplab.html", "utf8");
  await page.route("**/*.js", (route) => route.abort());
  await page.route("**/alone.html", (route) => route.fulfill({ contentType: "text/html", body }));
  await page.goto(`${site.address}alone.html#example=malthus`);
  await page.locator(".typeset math").waitFor();
});
