import { test } from "node:test";
import { assertNear, BLUE, ORANGE, Visitor } from "../support/visitor.js";

test("the global model shows its envelope, its region and its growth function", async (t) => {
  const visitor = await Visitor.open(t, "#example=india-global");
  await visitor.assertFigures(40, [
    ["growth", ["Along the fit", "Equilibria"], [BLUE]],
    ["residuals", [], [BLUE]],
    ["fit", ["Envelope", "Error within 2.1%"], [BLUE]],
  ]);
  await visitor.scrollTo("analysis.budget");
  await visitor.retype("analysis.budget", "1\n");
  await visitor.says("below the error of the best curve");
});

test("four models are ranked, and the best becomes the model", async (t) => {
  const visitor = await Visitor.open(t, "#example=us-census-models");
  await visitor.assertFigures(40, [
    ["ranking", ["Montroll", "Close to the best"], [BLUE, ORANGE]],
    ["fit", ["Malthus", "Gompertz", "Data"], [BLUE, ORANGE]],
  ]);
  const best = (await visitor.result()).results[3].forecast.value.at(-1);
  await visitor.scrollTo("fit.use.crisp");
  await visitor.press("fit.use.crisp");
  await visitor.until(() => window.poplab.result().analysis === "solve");
  assertNear((await visitor.result()).series.N.at(-1), best, 1e-4);
});

test("the per-capita regression has its scan, and least squares its switches", async (t) => {
  const visitor = await Visitor.open(t, "#example=brazil-per-capita");
  await visitor.assertFigures(40, [["regression", ["Regression", "Best"], [BLUE]]]);
  await visitor.press("model=logistic");
  await visitor.scrollTo("analysis.method=least-squares");
  await visitor.press("analysis.method=least-squares");
  await visitor.box("legend=95% prediction band");
  await visitor.page.mouse.wheel(0, -2000);
  await visitor.frames(20);
  await visitor.press("parameters.K.role=fixed");
  await visitor.until(() => !("K" in window.poplab.result().standard_errors));
  assertNear((await visitor.scenario()).parameters.K, 2.1761e8, 1e-4);
});

test("the grizzlies' counts lead to their risk of extinction", async (t) => {
  const visitor = await Visitor.open(t, "#example=yellowstone-grizzlies");
  await visitor.assertFigures(40, [["fit", ["Expected from the count before"], [BLUE]]]);
  const { r, sigma } = (await visitor.result()).parameters;
  await visitor.scrollTo("fit.use.risk");
  await visitor.press("fit.use.risk");
  await visitor.until(() => window.poplab.result().analysis === "passage");
  const { lower } = (await visitor.scenario()).analysis;
  const risk = (lower / 99) ** ((2 * r) / sigma ** 2 - 1);
  assertNear((await visitor.result()).exact.probability, risk, 1e-3);
});
