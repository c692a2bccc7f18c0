import { test } from "node:test";
import { readExample } from "../support/examples.js";
import { assertNear, BLUE, ORANGE, Visitor } from "../support/visitor.js";

const HISTOGRAM = [140, 192, 220];
const BAND = [204, 227, 240];

test("each figure of a noisy population is drawn, and follows the calculus", async (t) => {
  const visitor = await Visitor.open(t, "#example=stationary-logistic");
  assertNear((await visitor.result()).stationary.mean, 84, 1e-8);
  await visitor.assertFigures(100, [
    ["paths", ["Some paths", "Mean", "Median", "Middle 95%"], [BLUE, ORANGE]],
    ["stationary", ["Stationary density"], [HISTOGRAM, ORANGE]],
    ["density", [], [HISTOGRAM]],
    ["scale", ["Scale density", "Speed density"], [BLUE, ORANGE]],
  ]);
  await visitor.scrollTo("calculus=stratonovich");
  await visitor.press("calculus=stratonovich");
  await visitor.until(() => Math.abs(window.poplab.result().stationary.mean - 100) < 1e-6);

  await visitor.load({
    ...(await visitor.scenario()),
    analysis: { type: "noise", replicates: 0 },
    sweep: { over: "sigma", from: 0.1, to: 0.6, points: 8 },
    view: { figure: "sweep-stationary" },
  });
  await visitor.assertDrawn(["Long-run mean", "Most likely value"], [BLUE, ORANGE], 100);
});

test("each figure of a passage is drawn, and a threshold past the start is explained", async (t) => {
  const visitor = await Visitor.open(t, "#example=recovery-or-extinction");
  await visitor.assertFigures(100, [
    ["paths", ["Some paths", "Passage", "Threshold", "Middle 95%"], [BAND, ORANGE]],
    ["risk", ["Exact", "Monte Carlo"], [BLUE]],
    ["passage-time", ["Exact", "Monte Carlo", "Mean", "Median"], [BLUE]],
  ]);
  await visitor.scrollTo("analysis.lower");
  await visitor.retype("analysis.lower:field", "30\n");
  await visitor.says("set lower to less than 24");

  await visitor.load({
    ...readExample("recovery-or-extinction"),
    analysis: { ...readExample("recovery-or-extinction").analysis, replicates: 0 },
    sweep: { over: "N0", from: 21, to: 28, points: 8 },
    view: { figure: "sweep-risk" },
  });
  await visitor.assertDrawn(["Lower threshold first (%)"], [BLUE], 100);
});

test("the time is plotted against the initial size, and Itô beside Stratonovich", async (t) => {
  const visitor = await Visitor.open(t, "#example=extinction-time-logistic");
  // With r = sigma^2 the mean is K (1/threshold - 1/N0)/r.
  assertNear((await visitor.result()).results.at(-1).exact.mean, 9, 1e-8);
  await visitor.assertFigures(100, [
    ["sweep-passage", ["Mean time", "Standard deviation"], [BLUE, ORANGE]],
  ]);
  await visitor.scrollTo("sweep.over=calculus");
  await visitor.press("sweep.over=calculus");
  await visitor.until(() => window.poplab.result().results?.length === 2);
  await visitor.assertFigures(100, [["risk", ["Itô", "Stratonovich"], [BLUE, ORANGE]]]);
});
