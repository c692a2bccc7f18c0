import assert from "node:assert/strict";
import { test } from "node:test";
import { coursePage, focused, FrameVisitor, sandboxed } from "../support/course_page.js";
import { BLUE, PHONE, site } from "../support/visitor.js";

const heard = async (page, subject, condition = "true") =>
  (
    await page.waitForFunction(`heard.findLast((m) => m.subject === "${subject}" && ${condition})`)
  ).jsonValue();

test("an embed shares the wheel, the Tab key and the mouse with its course page", async (t) => {
  const page = await coursePage(
    t,
    `<button id="before">Before</button><br>${sandboxed("#example=verhulst&embed=controls")}<button id="after">After</button>`,
  );
  const visitor = await FrameVisitor.enter(page);
  const { mouse, keyboard } = page;
  assert.ok((await visitor.countColour(BLUE)) > 300);
  const { height } = await heard(page, "lti.frameResize");
  assert.ok(height > 400 && height < 700, String(height));

  await mouse.move(...(await visitor.point("figure")));
  await mouse.wheel(0, 40);
  await page.waitForFunction(() => scrollY === 40);
  assert.ok(!(await visitor.paths()).includes("figure.reset"));
  await keyboard.down("Control");
  await mouse.wheel(0, -100);
  await keyboard.up("Control");
  await visitor.box("figure.reset");
  assert.equal(await page.evaluate(() => scrollY), 40);

  await mouse.move(...(await visitor.point("parameters.r")));
  await mouse.down();
  await mouse.move(1100, 300, { steps: 4 });
  await mouse.up();
  await visitor.until(() => window.poplab.scenario().parameters.r === 1);
  await mouse.move(...(await visitor.point("parameters.r", 0.2)), { steps: 4 });
  await visitor.frames();
  assert.equal((await visitor.scenario()).parameters.r, 1);
  await visitor.press("restart");
  assert.equal((await visitor.scenario()).parameters.r, 0.3);

  await page.focus("#before");
  const visited = [];
  while (!(await page.evaluate(() => document.activeElement.id === "after"))) {
    assert.ok(visited.length < 40, "Tab never left the frame");
    await keyboard.press("Tab");
    await visitor.frames(1);
    visited.push(await focused(visitor.page));
  }
  for (const path of ["figure", "parameters.K", "restart"]) assert.ok(visited.includes(path), path);
});

test("a finger scrolls the course page from the figure, and slides and pinches inside", async (t) => {
  const page = await coursePage(t, sandboxed("#example=verhulst&embed=controls", 360), PHONE);
  const visitor = await FrameVisitor.enter(page, undefined, true);
  const at = (across, down) => visitor.point("figure", across, down);
  await visitor.swipe([
    await visitor.point("parameters.r"),
    await visitor.point("parameters.r", 0.9),
  ]);
  assert.ok((await visitor.scenario()).parameters.r > 0.8);
  await visitor.swipe([await at(0.4), await at(0.2)], [await at(0.6), await at(0.8)]);
  await visitor.press("figure.reset");

  const [x, y] = await visitor.point("parameters.K");
  await visitor.swipe([
    [x, y],
    [x, y - 60],
  ]);
  assert.ok((await visitor.point("parameters.K"))[1] < y - 30);
  assert.equal(await page.evaluate(() => scrollY), 0);
  await visitor.swipe([await at(0.5, 0.9), await at(0.5, 0.3)]);
  await page.waitForFunction(() => scrollY > 30);
});

test("twenty widgets all show their figure, and respond after losing their context", async (t) => {
  const frames = sandboxed("#example=malthus&embed=figure", 300, 240).repeat(20);
  // All are in sight: just after a scroll, Chromium sends a click to the frame that was there before.
  const page = await coursePage(t, frames, { viewport: { width: 1520, height: 1000 } });
  page.setDefaultTimeout(120_000);
  const visitors = [];
  for (const iframe of await page.locator("iframe").all())
    visitors.push(await FrameVisitor.enter(page, iframe));
  const isLost = () => document.querySelector("canvas").getContext("webgl").isContextLost();
  const lost = [];
  for (const visitor of visitors) {
    assert.ok((await visitor.countColour(BLUE)) > 100);
    if (await visitor.page.evaluate(isLost)) lost.push(visitor);
  }
  assert.ok(lost.length > 0, "the browser took no context back, so this shows nothing");
  // With so many frames, a press and the new context may take more than a few frames to show.
  const blueOnce = async (isExpected) => {
    let count = await lost[0].countColour(BLUE);
    for (let tries = 0; tries < 20 && !isExpected(count); tries++) {
      await lost[0].frames();
      count = await lost[0].countColour(BLUE);
    }
    return count;
  };
  await lost[0].press("legend=N");
  await page.mouse.move(1510, 5);
  assert.equal(await blueOnce((count) => count === 0), 0);
  await lost[0].press("legend=N");
  assert.ok((await blueOnce((count) => count > 100)) > 100);
});

test("a frame takes scenarios from its parent alone, and reports what follows", async (t) => {
  const page = await coursePage(
    t,
    `${sandboxed("#example=malthus&embed=figure")}<iframe srcdoc="Another"></iframe>`,
  );
  const visitor = await FrameVisitor.enter(page);
  await heard(page, "poplab.ready");
  const load = (a) => ({
    subject: "poplab.load",
    scenario: { model: "y = 2*a", parameters: { a } },
  });
  const send = (from, message) =>
    from.evaluate((data) => top.frames[0].postMessage(data, "*"), message);
  await send(page.frames()[2], load(1));
  await send(page, { ...load(2), subject: "poplab.other" });
  await send(page, null);
  await visitor.frames();
  assert.equal((await visitor.scenario()).parameters.N0, 100);
  await send(page, load(3));
  const { result, scenario } = await heard(page, "poplab.result", "m.result.series.y");
  assert.deepEqual([result.series.y, scenario], [[6], load(3).scenario]);
  await send(page, { subject: "poplab.load", scenario: site.address });
  assert.equal((await heard(page, "poplab.refusal")).refusal.code, "bad-json");
});

test("<poplab-figure> shows the scenario inside it, grows to fit, and loads another", async (t) => {
  const scenario = { model: "y = 2*a", parameters: { a: 4 } };
  const page = await coursePage(
    t,
    `<script src="${site.address}poplab-figure.js"></script>
     <poplab-figure lang="pt" label="Dobro"><script type="application/json">${JSON.stringify(scenario)}</script></poplab-figure>`,
  );
  await page.waitForFunction(
    () => document.querySelector("poplab-figure").result?.series.y[0] === 8,
  );
  await (await FrameVisitor.enter(page)).page.locator('[aria-label="Recomeçar"]').waitFor();
  assert.equal(
    Number(await page.getByTitle("Dobro").getAttribute("height")),
    (await heard(page, "lti.frameResize")).height,
  );
  const answer = (type, given) =>
    page.locator("poplab-figure").evaluate(
      (figure, [type, given]) =>
        new Promise((resolve) => {
          figure.addEventListener(type, ({ detail }) => resolve(detail));
          figure.load(given);
        }),
      [type, given],
    );
  assert.deepEqual((await answer("result", { model: "y = 1 + 2" })).result.series, { y: [3] });
  assert.equal((await answer("refusal", { model: "y = (" })).arguments.line, 1);
});
