import assert from "node:assert/strict";
import { test } from "node:test";
import { assertNear, BLUE, ORANGE, Visitor } from "../support/visitor.js";

const HISTOGRAM = [140, 192, 220];
const GREEN = [0x00, 0x9e, 0x73];

test("each figure of a random input is drawn, with its legend", async (t) => {
  const visitor = await Visitor.open(t, "#example=uniform-start");
  assertNear((await visitor.result()).exact.target_time.mean, 5.964, 1e-4);
  const figures = [
    [
      "solution",
      ["Exact mean", "Middle 95%", "At the mean inputs", "Some replicates"],
      [BLUE, ORANGE],
    ],
    ["variance", ["Exact", "Monte Carlo"], [BLUE]],
    ["density", ["Exact", "Monte Carlo"], [HISTOGRAM, ORANGE]],
    ["waterfall", ["Density at each time, scaled to one height"], [BLUE]],
    ["events", ["Inflection", "Reaching 25", "Monte Carlo", "Mean and middle 95%"], [BLUE, ORANGE]],
  ];
  await visitor.assertFigures(200, figures);
});

test("four laws overlay their densities, which play and follow the time slider", async (t) => {
  const visitor = await Visitor.open(t, "#example=four-laws");
  for (const colour of [BLUE, ORANGE, GREEN]) assert.ok((await visitor.countColour(colour)) > 100);
  const look = async () => {
    await visitor.page.mouse.move(5, 5);
    await visitor.frames();
    return visitor.page.screenshot({ clip: await visitor.box("figure.time") });
  };
  const slideTo = async (share) => {
    await visitor.page.mouse.click(...(await visitor.point("figure.time", share)));
    await visitor.frames();
    return look();
  };
  const atEnd = await slideTo(0.999);
  assert.ok(!atEnd.equals(await slideTo(0.9)));
  await visitor.press("figure.play");
  let tries = 0;
  while (!atEnd.equals(await look())) assert.ok(++tries < 100, "it never played to the end");
});

test("Compare overlays a few values, and plots a result against many", async (t) => {
  const visitor = await Visitor.open(t, "#example=hutchinson");
  await visitor.scrollTo("sweep.over=values:tau");
  await visitor.press("sweep.over=values:tau");
  await visitor.box("legend=τ = 1.5");
  await visitor.scrollTo("sweep.points");
  await visitor.retype("sweep.points", "30\n");
  await visitor.until(() => window.poplab.result().results?.length === 30);
  await visitor.press("view.figure=sweep-late");
  await visitor.box("legend=Highest in the last quarter");
  assert.ok((await visitor.countColour(BLUE)) > 200);
});

test("what is known of a quantity decides its law", async (t) => {
  const visitor = await Visitor.open(t, "#example=spain-mobile-phones");
  await visitor.scrollTo("parameters.N0.sd");
  await visitor.retype("parameters.N0.sd", "1\n");
  await visitor.until(() => Math.abs(window.poplab.result().inputs.N0.sd - 1) < 1e-9);
  await visitor.retype("parameters.N0.sd", "9\n");
  await visitor.says("no maximum-entropy law");
});
