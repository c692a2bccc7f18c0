// What users kept from any release still opens whole. When this fails, mend poplab, not the fixture.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { inflateRawSync } from "node:zlib";
import { coursePage, FrameVisitor } from "../support/course_page.js";
import { exampleNames } from "../support/examples.js";
import { NATIVE, succeed } from "../support/programs.js";
import { figuresOf, keysOf, readJson, releases, scenariosIn } from "../support/releases.js";
import { site, Visitor } from "../support/visitor.js";

const lacking = (recorded, present) => recorded.split(" ").filter((key) => !present.includes(key));

/** Read as the manual describes it, without the page's code. */
const scenarioIn = (link) =>
  JSON.parse(inflateRawSync(Buffer.from(/#s=([\w-]+)/.exec(link)[1], "base64url")));

test("this version has its fixtures", () => {
  assert.ok(releases.some(({ version }) => version === readJson("package.json").version));
});

for (const { version, folder } of releases) {
  const record = readJson(`${folder}/record.json`);
  const scenarios = scenariosIn(folder).map((each) => ({
    ...each,
    ...record.scenarios[each.name],
  }));
  const inPage = scenarios.filter(({ link }) => link);
  const saved = scenarios.find(({ name }) => name === "saved-by-the-page");

  test(`${version}: no scenario is lost, and its examples keep their names`, () => {
    assert.deepEqual(
      scenarios.map(({ name }) => name).sort(),
      Object.keys(record.scenarios).sort(),
    );
    assert.deepEqual(lacking(record.examples.join(" "), exampleNames), []);
  });

  test(`${version}: its files give the result keys and the figures that they gave`, () => {
    for (const { name, file, keys, figures } of scenarios) {
      assert.deepEqual(lacking(keys, keysOf(JSON.parse(succeed(NATIVE, ["run", file])))), [], name);
      assert.deepEqual(lacking(figures, figuresOf(file)), [], name);
    }
  });

  /** Waits until the page holds all of the scenario, and shows a result with all of the keys. */
  async function assertShows(visitor, scenario, { name, keys }, open = () => {}) {
    const before = JSON.stringify(await visitor.result());
    if (await open())
      await visitor.until((old) => JSON.stringify(window.poplab.result()) !== old, before);
    assert.deepEqual(await visitor.scenario(), scenario, name);
    const missing = async () => lacking(keys, keysOf(await visitor.result()));
    // A long computation shows provisional results first.
    for (let tries = 0; tries < 300 && (await missing()).length > 0; tries++)
      await visitor.frames();
    assert.deepEqual(await missing(), [], name);
  }

  test(`${version}: its links open in the page`, async (t) => {
    const visitor = await Visitor.open(t);
    for (const each of inPage) {
      const follow = () => visitor.page.evaluate((link) => (location.hash = link), each.link);
      await assertShows(visitor, scenarioIn(each.link), each, follow);
    }
  });

  test(`${version}: its files open in the page`, async (t) => {
    const visitor = await Visitor.open(t, "#example=malthus");
    for (const each of inPage) {
      const drop = () =>
        visitor.page.evaluate(
          (text) => {
            const dataTransfer = new DataTransfer();
            dataTransfer.items.add(new File([text], "kept.json"));
            document.body.dispatchEvent(new DragEvent("drop", { dataTransfer, bubbles: true }));
            return true;
          },
          readFileSync(each.file, "utf8"),
        );
      await assertShows(visitor, each.scenario, each, drop);
    }
  });

  test(`${version}: its embed code keeps its language, sliders and scale`, async (t) => {
    const code = record.embed.replace("index.html", site.address);
    const reader = await FrameVisitor.enter(await coursePage(t, code));
    await assertShows(reader, scenarioIn(code), saved);
    assert.equal(await reader.page.locator("html").getAttribute("lang"), "pt");
    const paths = await reader.paths();
    assert.ok(paths.some((path) => path.startsWith("parameters.")) && !paths.includes("model"));
    const log = reader.page.locator('[data-control="figure.log"]');
    assert.equal(await log.getAttribute("aria-pressed"), "true");
  });

  test(`${version}: a link keeps the options of its address`, async (t) => {
    const visitor = await Visitor.open(
      t,
      `${saved.link}&embed=figure&lang=pt&view=html&theme=dark`,
    );
    await assertShows(visitor, scenarioIn(saved.link), saved);
    const { page } = visitor;
    assert.equal(await page.locator("html").getAttribute("lang"), "pt");
    assert.ok(await page.locator("svg").count());
    assert.equal(await page.locator("canvas:visible, input[type=range]").count(), 0);
    const scheme = () => getComputedStyle(document.documentElement).colorScheme;
    assert.equal(await page.evaluate(scheme), "dark");
  });

  test(`${version}: a scenario kept in a tab's history survives a reload`, async (t) => {
    const visitor = await Visitor.open(t, "#example=malthus");
    const keep = (scenario) => history.replaceState({ scenario }, "", "#");
    await visitor.page.evaluate(keep, JSON.stringify(saved.scenario));
    await visitor.page.reload();
    await visitor.page.evaluate(() => window.poplab.ready);
    await assertShows(visitor, saved.scenario, saved);
  });
}
