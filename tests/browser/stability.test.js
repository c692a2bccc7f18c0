import assert from "node:assert/strict";
import { test } from "node:test";
import { assertNear, BLUE, ORANGE, PHONE, Visitor } from "../support/visitor.js";

const GREEN = [0x00, 0x9e, 0x73];

async function openExample(visitor, name, isLoaded) {
  await visitor.page.evaluate((example) => (location.hash = `example=${example}`), name);
  await visitor.until(isLoaded);
  await visitor.frames();
}

test("a longer delay takes the roots across the axis, and the solution into a cycle", async (t) => {
  const visitor = await Visitor.open(t, "#example=hutchinson-stability");
  await visitor.assertDrawn(["N\u00a0=\u00a0100", "Unstable side"], [BLUE], 60);
  assert.ok((await visitor.paths()).includes("legend.beside=Equilibrium"));
  await visitor.says("damped oscillations");
  await visitor.retype("parameters.tau:field", "2");
  await visitor.says("keeps swinging");
  assertNear((await visitor.result()).equilibria[1].roots[0][0], 0.0864080014, 1e-8);
  await visitor.assertFigures(60, [["delay-plane", ["Solution", "Unstable"], [BLUE]]]);

  await visitor.load({
    ...(await visitor.scenario()),
    sweep: { over: "tau", from: 1, to: 2, points: 21 },
  });
  await visitor.assertFigures(60, [
    ["bifurcation", ["Stable", "Range of the cycle"], [BLUE, ORANGE]],
    ["sweep-root", ["Stable", "Unstable"], [BLUE, ORANGE]],
  ]);
});

test("a click on the slope field or a tap on the phase plane sets the start", async (t) => {
  const visitor = await Visitor.open(t, "#example=allee");
  await visitor.assertDrawn(["Slopes", "Other starts"], [BLUE, ORANGE, GREEN], 60);
  await visitor.page.mouse.click(...(await visitor.point("figure", 0.3, 0.8)));
  await visitor.until(() => window.poplab.result().series.N.at(-1) < 1);
  assertNear((await visitor.scenario()).parameters.N0, 26, 0.03);
  await visitor.assertFigures(60, [
    ["rate", ["Growth rate", "Stable", "Direction"], [BLUE, ORANGE]],
    ["per-head", ["Per head"], [BLUE]],
  ]);

  const phone = await Visitor.open(t, "#example=predator-prey", PHONE);
  await phone.assertDrawn(["x′ = 0", "y′ = 0", "Direction"], [BLUE, ORANGE, GREEN], 60);
  await phone.press("figure");
  await phone.until(() => window.poplab.result().series.y[0] !== 3);
  assertNear((await phone.scenario()).parameters.x0, 60, 0.02);
});

test("the fuzzy figures: calculator, band, membership and roots", async (t) => {
  const visitor = await Visitor.open(t, "#example=fuzzy-arithmetic");
  await visitor.assertDrawn(["y", "A", "B", "Cut"], [BLUE, ORANGE, GREEN], 60);
  const atHalf = await visitor.countColour(BLUE);
  await visitor.page.mouse.click(...(await visitor.point("figure.time", 0.97)));
  await visitor.frames();
  assert.ok((await visitor.countColour(BLUE)) < atHalf - 300, "a higher cut is shorter");
  await visitor.assertFigures(60, [
    ["union", ["Union"], [BLUE]],
    ["intersection", ["Intersection"], [BLUE]],
    ["complement", ["Not A"], [BLUE]],
  ]);

  await openExample(visitor, "fuzzy-stability", () => window.poplab.result()?.stability);
  await visitor.says("unstable, 0.715");
  await visitor.assertFigures(60, [["roots", ["Most possible", "Unstable side"], [BLUE]]]);
  await visitor.press("parameters.tau.fuzzy=type-2");
  await visitor.until(() => window.poplab.result().inner_cuts && window.poplab.result().stability);
  await visitor.assertFigures(60, [
    ["solution", ["Centroid interval", "Inner"], [ORANGE]],
    ["membership", ["Grade", "Inner"], [BLUE]],
  ]);
});

test("the orbit diagram stands over its exponent, and refines as the wheel zooms", async (t) => {
  const visitor = await Visitor.open(t);
  const sweep = { over: "r", from: 2.5, to: 4, points: 7 };
  await visitor.load({
    model: "x[t+1] = r*x*(1 - x)",
    parameters: { x0: 0.3 },
    analysis: { type: "stability" },
    sweep,
  });
  const [upper, lower] = [await visitor.box("figure"), await visitor.box("figure.beside")];
  assert.deepEqual([lower.x, lower.width], [upper.x, upper.width]);
  assert.ok(lower.y > upper.y + upper.height);

  /** The share of the diagram that is inked, once it is within these bounds. */
  const inkBetween = async (least, most) => {
    let share = NaN;
    for (let tries = 0; tries < 40 && !(share > least && share < most); tries++)
      share = (await visitor.countColour(BLUE)) / (upper.width * upper.height);
    assert.ok(share > least && share < most, `${share} of the diagram is inked`);
    return share;
  };
  // Chaos fills much of the last quarter, which the sweep's seven values could not.
  const whole = await inkBetween(0.08, 0.25);
  // At r = 3.97 and x = 0.5 it is all around. Magnified and not refined, it would be sparse.
  await visitor.page.mouse.move(...(await visitor.point("figure", 0.98, 0.5)));
  await visitor.page.mouse.wheel(0, -1500);
  await inkBetween(0.4, 1);
  assert.deepEqual((await visitor.scenario()).sweep, sweep);
  await visitor.press("figure.reset");
  await inkBetween(0.97 * whole, 1.03 * whole);
});
