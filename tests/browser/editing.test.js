import assert from "node:assert/strict";
import { test } from "node:test";
import { assertNear, BLUE, ORANGE, Visitor } from "../support/visitor.js";

test("Brazil is drawn, and its band follows a slider before it is let go", async (t) => {
  const visitor = await Visitor.open(t, "#example=brazil-fuzzy-delay");
  const { mouse, keyboard } = visitor.page;
  assertNear((await visitor.result()).data_error.mean_relative, 0.00413388, 1e-4);
  assert.ok((await visitor.countColour(ORANGE)) > 500);
  const before = (await visitor.result()).cuts[0].upper[90];

  await mouse.move(...(await visitor.point("parameters.tau.points.2", 0.43)));
  await mouse.down();
  await mouse.move(...(await visitor.point("parameters.tau.points.2", 0.9)), { steps: 8 });
  await visitor.until((old) => window.poplab.result().cuts[0].upper[90] > 1.05 * old, before);
  await mouse.up();
  await visitor.frames();
  const dragged = (await visitor.scenario()).parameters.tau.points;
  assert.ok(dragged[2] > 13 && dragged[2] < 15);

  await keyboard.press("Control+z");
  await visitor.until((old) => window.poplab.result().cuts[0].upper[90] === old, before);
  await visitor.press("redo");
  assert.deepEqual((await visitor.scenario()).parameters.tau.points, dragged);
});

test("a typed equation is solved, with a row for each new name", async (t) => {
  const visitor = await Visitor.open(t, "#example=hutchinson");
  await visitor.retype("model", "x' = ração - x");
  await visitor.says("x goes from");
  await visitor.retype("parameters.ração:field", "2,5\n");
  await visitor.until(() => window.poplab.result().series.x?.at(-1) > 2);
  // It starts from 0.5, since with every new value at 1 it would have stood still.
  assertNear((await visitor.result()).series.x[16], 2.5 - 2 * Math.exp(-1), 1e-7);
  assert.ok(!(await visitor.paths()).includes("parameters.K"));
  await visitor.press("model=logistic");
  assert.deepEqual((await visitor.scenario()).parameters, {
    r: 1.8,
    K: 1,
    tau: 1,
    sigma: 0,
    N0: 0.1,
  });
});

test("a half-typed equation keeps its text and the last good figure, dimmed", async (t) => {
  const visitor = await Visitor.open(t, "#example=hutchinson");
  const good = await visitor.result();
  assert.ok((await visitor.countColour(BLUE)) > 1000);
  await visitor.press("model");
  await visitor.page.keyboard.press("Control+End");
  await visitor.page.keyboard.type("\ng = (");
  await visitor.says("Line 2, column 5");
  assert.match(await visitor.field("model").inputValue(), /sigma\*N\*dW\ng = \($/);
  assert.equal(await visitor.page.locator("mark").textContent(), "(");
  assert.deepEqual((await visitor.result()).series.N, good.series.N);
  assert.equal(await visitor.countColour(BLUE), 0);
  await visitor.page.keyboard.type("N)");
  await visitor.says("N goes from");
  assert.ok((await visitor.countColour(BLUE)) > 1000);
});

test("a bad number is named and stays in its field until it is undone or mended", async (t) => {
  const visitor = await Visitor.open(t, "#example=hutchinson");
  await visitor.retype("parameters.tau:field", "-1\n");
  await visitor.says("parameters.tau is a lag");
  assert.equal(await visitor.field("parameters.tau").getAttribute("aria-invalid"), "true");
  await visitor.page.keyboard.press("Control+z");
  await visitor.says("N goes from");
  assert.equal(await visitor.field("parameters.tau").inputValue(), "1");
  await visitor.retype("parameters.r:field", "1.8.");
  await visitor.page.keyboard.press("Tab");
  await visitor.says("“1.8.” is not a number");
  assert.equal(await visitor.field("parameters.r").inputValue(), "1.8.");
});

test("the arrows above a lesson's notes lead to its neighbours", async (t) => {
  for (const [arrow, name] of Object.entries({ previous: "malthus", next: "growth-laws" })) {
    const visitor = await Visitor.open(t, "#example=verhulst");
    await visitor.press(`lesson.${arrow}`);
    await visitor.page.waitForURL(`**/#example=${name}`);
  }
});

test("the gallery leads to Spain, and Back returns", async (t) => {
  const visitor = await Visitor.open(t);
  await visitor.press("gallery");
  await visitor.scrollTo("example=spain-mobile-phones");
  await visitor.press("example=spain-mobile-phones");
  await visitor.until(() => window.poplab.result().monte_carlo?.replicates === 10000);
  assert.match(visitor.page.url(), /#example=spain-mobile-phones$/);
  await visitor.page.goBack();
  await visitor.until(() => window.poplab.result().analysis === "solve");
});

test("a parameter is made random, then fuzzy", async (t) => {
  const visitor = await Visitor.open(t, "#example=hutchinson");
  await visitor.press("parameters.N0.kind=random");
  await visitor.until(() => window.poplab.result().inputs?.N0.mean === 0.1);
  await visitor.press("parameters.N0.kind=fuzzy");
  await visitor.until(() => window.poplab.result().cuts?.[0].upper[0] === 0.125);
});

test("the figure zooms, pans, resets, hides a curve and pins one", async (t) => {
  const visitor = await Visitor.open(t, "#example=hutchinson");
  const { mouse } = visitor.page;
  const look = async () => {
    await mouse.move(5, 5);
    await visitor.frames();
    return visitor.page.screenshot({ clip: await visitor.box("figure") });
  };
  const first = await look();
  const changesAndComesBack = async (change, undo) => {
    await change();
    assert.ok(!first.equals(await look()));
    await visitor.press(undo);
    assert.ok(first.equals(await look()));
  };
  const zoom = async () => {
    await mouse.move(...(await visitor.point("figure")));
    await mouse.wheel(0, -400);
    await visitor.frames();
  };
  const pan = async () => {
    await mouse.move(...(await visitor.point("figure")));
    await mouse.down();
    await mouse.move(...(await visitor.point("figure", 0.3)), { steps: 3 });
    await mouse.up();
  };
  await changesAndComesBack(zoom, "figure.reset");
  await changesAndComesBack(pan, "figure.reset");
  await changesAndComesBack(() => visitor.press("figure.log"), "figure.log");
  await changesAndComesBack(() => visitor.press("legend=N"), "legend=N");

  await visitor.press("figure.pin");
  await visitor.retype("parameters.tau:field", "0.5\n");
  await visitor.box("legend=Pinned: τ = 1");
});

test("long work refines on screen and can be stopped, and a stuck solution is replaced", async (t) => {
  const visitor = await Visitor.open(t, "#example=spain-mobile-phones");
  await visitor.scrollTo("analysis.replicates");
  await visitor.retype("analysis.replicates", "100 M\n");
  await visitor.until(() => window.poplab.result().monte_carlo.replicates > 20000);
  await visitor.press("stop");
  await visitor.says("Stopped at");
  assert.ok((await visitor.result()).monte_carlo.replicates < 1e8);

  const endless = {
    model: "x' = y; y' = -1e8*x",
    parameters: { x0: 0, y0: 1 },
    time: { end: 1e5 },
  };
  const dropped = assert.rejects(visitor.load(endless));
  await visitor.box("stop");
  assert.deepEqual((await visitor.load({ model: "y = 2 + 2" })).series, { y: [4] });
  await dropped;
});
