import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { run } from "../../build/site/poplab.mjs";
import { EQUATIONS } from "../../shell/page/dialogs/help_equations.js";
import { assertAccessible, focused, hashOf, MARKUP, tabTo } from "../support/course_page.js";
import { exampleNames, readExample } from "../support/examples.js";
import { DESKTOP, newPage, PHONE, site, Visitor } from "../support/visitor.js";

const course = Object.values(JSON.parse(readFileSync("shell/course.json", "utf8"))).flat();

test("the first Tab stop leads to the plain view, with real controls, an SVG and a table", async (t) => {
  const scenario = {
    ...readExample("malthus"),
    title: MARKUP,
    notes: MARKUP,
    view: { labels: { y: MARKUP } },
  };
  const visitor = await Visitor.open(t, hashOf(scenario));
  const { page } = visitor;
  await page.keyboard.press("Tab");
  await page.keyboard.press("Enter");
  await page.getByRole("heading", { level: 1, name: MARKUP }).waitFor();
  await page.getByRole("img", { name: MARKUP }).waitFor();
  assert.match(page.url(), /&view=html$/);
  assert.equal(await page.locator("canvas, img").count(), 0);
  await page
    .getByRole("paragraph")
    .filter({ hasText: "Horizontal axis: Time, from 0 to 100." })
    .waitFor();

  await page.getByRole("textbox", { name: "r, Growth rate" }).fill("0,01");
  await page.getByText("The figure as a table").click();
  await page.getByRole("row", { name: "100 271.8" }).waitFor();
  await visitor.says("to 272");
  await page.getByRole("slider", { name: "r, Growth rate" }).focus();
  for (let presses = 0; presses < 3; presses++) {
    await page.keyboard.press("ArrowRight");
    await visitor.frames();
  }
  assert.equal((await visitor.scenario()).parameters.r, 0.0115);
  assert.equal(await focused(page), "parameters.r");

  const equations = page.getByRole("textbox", { name: "Equations" });
  await equations.press("Control+End");
  await page.keyboard.type(" - (", { delay: 30 });
  await visitor.says("Line 1, column");
  assert.equal(await equations.getAttribute("aria-invalid"), "true");
  await assertAccessible(page, "with a fault");
  await page.keyboard.type("h)");
  await page.getByRole("slider", { name: "h", exact: true }).waitFor();
  assert.equal(await equations.inputValue(), "N' = r*N - (h)");
});

test("without WebGL the plain view shows every lesson, in Portuguese, and axe finds nothing", async (t) => {
  const page = await newPage(t, { ...DESKTOP, locale: "pt-BR" });
  await page.addInitScript(() => {
    const { getContext } = HTMLCanvasElement.prototype;
    HTMLCanvasElement.prototype.getContext = function (kind, ...rest) {
      return kind.includes("webgl") ? null : getContext.call(this, kind, ...rest);
    };
  });
  await page.goto(`${site.address}#example=${course[0]}`);
  await page.getByText("não tem WebGL").waitFor();
  await page.getByRole("button", { name: "Próxima lição" }).click();
  await page.getByRole("heading", { name: `Lição 2 de ${exampleNames.length}` }).waitFor();
  const kinds = new Set();
  for (const name of exampleNames) {
    const example = readExample(name);
    const { analysis } = await page.evaluate((given) => window.poplab.load(given), example);
    assert.equal(await page.getByRole("heading", { level: 1 }).textContent(), example.title.pt);
    assert.ok(
      (await page.locator(".picture svg :is(polyline, circle, polygon)").count()) > 0,
      name,
    );
    assert.ok((await page.locator("td").count()) > 0, name);
    const spill = await page
      .locator(".picture")
      .evaluateAll((pictures) =>
        Math.max(...pictures.map((picture) => picture.scrollHeight - picture.clientHeight)),
      );
    assert.ok(spill <= 1, `The figure of ${name} runs ${spill} pixels over the text below it`);
    if (!kinds.has(analysis)) await assertAccessible(page, name);
    kinds.add(analysis);
  }
});

test("the canvas works by keyboard alone, and axe finds nothing in it or its dialogs", async (t) => {
  const visitor = await Visitor.open(t, "#example=hutchinson", { ...DESKTOP, colorScheme: "dark" });
  const { page } = visitor;
  const { keyboard } = page;
  await assertAccessible(page, "the canvas");
  await tabTo(page, "parameters.r");
  await keyboard.press("ArrowLeft");
  await keyboard.press("Shift+ArrowLeft");
  await visitor.until(() => window.poplab.scenario().parameters.r === 1.74);
  await keyboard.press("Control+z");
  await visitor.until(() => window.poplab.scenario().parameters.r === 1.8);

  assert.ok(!(await visitor.paths()).includes("time.end"));
  await tabTo(page, "analysis.method=heun");
  await keyboard.press("Space");
  await visitor.until(() => window.poplab.scenario().analysis.method === "heun");
  await tabTo(page, "time.end");
  await visitor.box("time.end");

  await tabTo(page, "figure");
  const look = async () => {
    await visitor.frames();
    return page.screenshot({ clip: await visitor.box("figure") });
  };
  const before = await look();
  await keyboard.press("ArrowRight");
  assert.ok(!before.equals(await look()), "no readout appeared");
  await keyboard.press("+");
  await visitor.box("figure.reset");

  for (const name of ["share", "export", "help", "lesson", "menu"]) {
    await page.locator(`[data-control="dialog.${name}"]`).press("Enter");
    await page.locator(`dialog[data-name=${name}]`).waitFor();
    await assertAccessible(page, name);
    await keyboard.press("Escape");
    assert.equal(await focused(page), `dialog.${name}`);
  }
  await tabTo(page, "gallery", "Shift+Tab");
  await keyboard.press("Enter");
  await page.locator(`[data-control="example=${course.at(-1)}"]`).focus();
  await visitor.box(`example=${course.at(-1)}`);
  await keyboard.press("Enter");
  await page.waitForURL(`**/#example=${course.at(-1)}`);
});

test("on a phone the targets are of 44 px, and the menu switches to Portuguese", async (t) => {
  const visitor = await Visitor.open(t, "#example=brazil-fuzzy-delay", PHONE);
  const { page } = visitor;
  const small = (selector) =>
    page
      .locator(selector)
      .evaluateAll((nodes) =>
        nodes
          .filter((node) => Math.min(node.offsetWidth, node.offsetHeight) < 44)
          .map((node) => node.outerHTML),
      );
  assert.ok((await page.locator(".stops > [aria-label]").count()) > 50);
  assert.deepEqual(await small(".stops > [aria-label]"), []);
  await visitor.press("dialog.menu");
  assert.deepEqual(await small("dialog button"), []);
  await page.getByRole("button", { name: "Português" }).tap();
  await visitor.says("pode ter qualquer valor de 221,9\u00a0mi");
  assert.equal(await visitor.field("parameters.r").inputValue(), "4,05");
  await visitor.field("parameters.tau.points.0").fill("-0,5");
  await visitor.says("é um retardo, que não pode ser negativo, mas chega a -0,5");
  await page.waitForURL(/s=.*lang=pt/);
  await page.reload();
  await visitor.says("é um retardo");
  assert.equal(await page.locator("html").getAttribute("lang"), "pt");
});

test("every example is a lesson, in both languages: idea, equation, things to try, source", () => {
  assert.deepEqual([...course].sort(), [...exampleNames].sort());
  for (const [code, starts] of Object.entries({
    en: ["Try:", "Source:"],
    pt: ["Experimente:", "Fonte:"],
  })) {
    const titles = exampleNames.map((name) => readExample(name).title[code]);
    assert.equal(new Set(titles).size, exampleNames.length);
    for (const name of exampleNames) {
      const paragraphs = readExample(name).notes[code].split("\n\n");
      assert.deepEqual(
        paragraphs.slice(2).map((text) => text.split(" ")[0]),
        starts,
        name,
      );
    }
  }
});

test("every equation in the help is one that poplab reads", async () => {
  for (const model of Object.values(EQUATIONS).flatMap(Object.keys))
    await run({ model, time: { end: 1 } }).catch(({ code }) =>
      assert.equal(code, "missing-parameter", model),
    );
});
